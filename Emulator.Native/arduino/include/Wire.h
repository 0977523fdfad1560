// The I2C master of the AVR core: 100 kHz after begin(), and 32 bytes a transfer.
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#define BUFFER_LENGTH 32

class TwoWire : public Stream {
public:
    void begin();
    void begin(int /* sda */, int /* scl */) { begin(); }
    void end();
    void setClock(uint32_t hertz);

    void beginTransmission(int address);

    // 0 for success, 2 if nothing answers, and 4 before begin().
    uint8_t endTransmission(bool stop = true);
    uint8_t requestFrom(int address, int count, bool stop = true);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    int available() override;
    int read() override;
    int peek() override;

private:
    template <class Transfer> bool run(Transfer transfer);

    bool is_on_ = false;
    uint32_t clock_ = 0;
    int address_ = 0;
    uint8_t outgoing_[BUFFER_LENGTH] = {};
    uint8_t incoming_[BUFFER_LENGTH] = {};
    int queued_ = 0, received_ = 0, taken_ = 0;
};

extern TwoWire Wire;

#endif
