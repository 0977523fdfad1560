// The TWI as a master at 100 kHz, from the ATmega328P datasheet, "2-wire Serial Interface". Each byte is sent when it is written.
#pragma once

#include <Arduino.h>
#include <util/twi.h>

class TwoWire {
public:
    void begin() { TWBR = (F_CPU / 100000 - 16) / 2; }
    void beginTransmission(uint8_t address) { isAcknowledged_ = call(address << 1 | TW_WRITE) == TW_MT_SLA_ACK; }
    void write(uint8_t value) { isAcknowledged_ = isAcknowledged_ && send(value) == TW_MT_DATA_ACK; }
    int read() const { return received_; }

    uint8_t endTransmission()
    {
        TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
        while (TWCR & _BV(TWSTO)) {}
        return !isAcknowledged_;
    }

    // It reads one byte, however many are asked for, and returns how many it has read.
    uint8_t requestFrom(uint8_t address, uint8_t)
    {
        isAcknowledged_ = call(address << 1 | TW_READ) == TW_MR_SLA_ACK && step(0) == TW_MR_DATA_NACK;
        received_ = TWDR;
        return endTransmission() == 0;
    }

private:
    static uint8_t step(uint8_t control)
    {
        TWCR = _BV(TWINT) | _BV(TWEN) | control;
        while (!(TWCR & _BV(TWINT))) {}
        return TW_STATUS;
    }

    static uint8_t send(uint8_t value)
    {
        TWDR = value;
        return step(0);
    }

    static uint8_t call(uint8_t addressAndDirection)
    {
        step(_BV(TWSTA));
        return send(addressAndDirection);
    }

    bool isAcknowledged_;
    uint8_t received_;
};

extern TwoWire Wire;
