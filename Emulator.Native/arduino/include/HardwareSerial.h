// What a sketch prints goes to standard error, whatever the baud rate. Nothing ever arrives.
#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

class HardwareSerial : public Stream {
public:
    void begin(unsigned long) {}
    void end() {}
    explicit operator bool() const { return true; }

    using Print::write;
    size_t write(uint8_t value) override;
    int available() override;
    int read() override { return peek(); }
    int peek() override;
};

extern HardwareSerial Serial;

#endif
