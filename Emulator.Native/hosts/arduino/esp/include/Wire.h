// The I2C masters: 100 kHz after begin(), and 128 bytes a transfer.
#ifndef TwoWire_h
#define TwoWire_h

#include <Arduino.h>

#define I2C_BUFFER_LENGTH 128
#ifdef ESP8266
#define BUFFER_LENGTH I2C_BUFFER_LENGTH
#else
#define WIRE_HAS_END 1
#endif

class TwoWire : public Stream {
public:
    TwoWire(uint8_t /* controller */ = 0) {}

    bool begin() { return begin(-1, -1); }
    bool begin(int sda, int scl, uint32_t hertz = 0) { return open(sda < 0 ? sda_ : sda, scl < 0 ? scl_ : scl, hertz); }
    bool setPins(int sda, int scl) { return !is_open_ && (sda_ = sda, scl_ = scl, true); }
    void pins(int sda, int scl) { sda_ = sda, scl_ = scl; }
    bool end();
    bool setClock(uint32_t hertz);
    uint32_t getClock() { return hertz_; }

    void setTimeOut(uint16_t milliseconds) { timeout_ = milliseconds; }
    // It has no effect.
    void setClockStretchLimit(uint32_t /* microseconds */) {}

    void beginTransmission(int address);

    // 0 for success, 2 if a byte is not acknowledged (on an ESP8266, 3 for a data byte), 4 for another error and 5 for a timeout.
    uint8_t endTransmission(bool stop = true);
    uint8_t requestFrom(int address, int count, bool stop = true);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    int available() override { return received_ - taken_; }
    int read() override { return available() ? incoming_[taken_++] : -1; }
    int peek() override { return available() ? incoming_[taken_] : -1; }
    void flush() override { queued_ = received_ = taken_ = 0; }

private:
    // A pin below 0 is the board's own.
    bool open(int sda, int scl, uint32_t hertz);
    uint8_t send(bool stop);

    uint16_t timeout_ = 50;
    void lock();
    void unlock();

    int sda_ = -1, scl_ = -1;
    uint32_t hertz_ = 100000;
    bool is_open_ = false, is_write_pending_ = false;
    void *owner_ = nullptr;
    int address_ = 0;
    uint8_t outgoing_[I2C_BUFFER_LENGTH] = {}, incoming_[I2C_BUFFER_LENGTH] = {};
    int queued_ = 0, received_ = 0, taken_ = 0;
};

extern TwoWire Wire;
#ifdef ESP32
extern TwoWire Wire1;
#endif

#endif
