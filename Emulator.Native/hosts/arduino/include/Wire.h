// The I2C master of the AVR core: 100 kHz after begin(), and 32 bytes a transfer. No other master ever addresses the sketch.
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT

class __attribute__((visibility("default"))) TwoWire : public Stream {
public:
    void begin();
    void begin(int /* own address */) { begin(); }
    void begin(int /* sda */, int /* scl */) { begin(); }
    void end();
    void setClock(uint32_t hertz);
    void onReceive(void (*)(int)) {}
    void onRequest(void (*)()) {}

    // The second argument has no effect.
    void setWireTimeout(uint32_t microseconds = 25000, bool /* resets */ = false)
    {
        timeout_ = microseconds, clearWireTimeoutFlag();
    }
    bool getWireTimeoutFlag() { return has_timed_out_; }
    void clearWireTimeoutFlag() { has_timed_out_ = false; }

    void beginTransmission(int address);

    // 0 for success, 2 if nothing answers to the address, 3 if a byte is refused, 4 for another error and 5 for a timeout.
    uint8_t endTransmission(bool stop = true);

    uint8_t requestFrom(int address, int count, bool stop = true);

    // First writes the last `size` bytes of `place`, high byte first.
    uint8_t requestFrom(int address, int count, uint32_t place, uint8_t size, bool stop);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    int available() override;
    int read() override;
    int peek() override;

private:
    uint8_t prepare(int count);

    uint32_t timeout_ = 0;
    bool has_timed_out_ = false;
    bool is_queuing_ = false;
    int address_ = 0;
    uint8_t outgoing_[BUFFER_LENGTH] = {};
    uint8_t incoming_[BUFFER_LENGTH] = {};
    int queued_ = 0, received_ = 0, taken_ = 0;
};

extern __attribute__((visibility("default"))) TwoWire Wire;

#endif
