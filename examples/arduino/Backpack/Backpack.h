// A driver for a two-row module behind a PCF8574 backpack.
#pragma once

#include <Arduino.h>

class Backpack : public Print {
public:
    explicit Backpack(uint8_t address) : address_(address) {}

    void begin();
    void setCursor(uint8_t column, uint8_t row);
    size_t write(uint8_t character) override;

private:
    bool strobe(uint8_t ports);
    bool send(uint8_t value, uint8_t rs = 0);

    uint8_t address_;
};
