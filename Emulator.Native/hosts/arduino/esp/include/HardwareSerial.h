// The UARTs. What Serial prints goes to standard error, and what it reads comes from the script. Nothing is on the other ports.
#pragma once

#include <Stream.h>

// The value of a format is the number of bits in its frame.
#define SERIAL_7N1 9
#define SERIAL_7E1 10
#define SERIAL_7O1 10
#define SERIAL_8N1 10
#define SERIAL_8N2 11
#define SERIAL_8E1 11
#define SERIAL_8O1 11
#define SERIAL_8E2 12
#define SERIAL_8O2 12

class HardwareSerial : public Stream {
public:
    HardwareSerial(int port) : port_(port) {}

#ifdef ESP8266
    enum Mode { full, receive_only, transmit_only };
#define SERIAL_FULL HardwareSerial::full
#define SERIAL_RX_ONLY HardwareSerial::receive_only
#define SERIAL_TX_ONLY HardwareSerial::transmit_only
    void begin(unsigned long baud, uint32_t format = SERIAL_8N1, Mode mode = full)
    {
        open(baud, format, port_ == 0 && mode != transmit_only ? 3 : -1, mode == receive_only ? -1 : port_ == 0 ? 1 : 2);
    }
#else
    void begin(unsigned long baud, uint32_t format = SERIAL_8N1, int8_t receivePin = -1, int8_t transmitPin = -1, bool inverts = false);
#endif
    void end() { flush(), baud_ = 0; }
    void updateBaudRate(unsigned long baud) { baud_ = static_cast<uint32_t>(baud); }
    uint32_t baudRate() { return baud_; }
    operator bool() const { return baud_ != 0; }

    // These two have no effect.
    void setDebugOutput(bool) {}
    size_t setRxBufferSize(size_t size) { return size; }

    using Print::write;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(const uint8_t *bytes, size_t count) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    int availableForWrite() override;
    void flush() override;

    int available() override;
    int read() override;
    int peek() override;

private:
    void open(unsigned long baud, uint32_t frameBits, int receivePin, int transmitPin);
    int64_t byteTime() const;

    int port_;
    uint32_t baud_ = 0, frame_bits_ = SERIAL_8N1;
    int64_t all_sent_at_ = 0;
};

extern HardwareSerial Serial, Serial1;
#ifdef ESP32
extern HardwareSerial Serial2;
#endif
