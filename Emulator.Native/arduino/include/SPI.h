// The SPI master: 4 MHz in mode 0 until it is told otherwise. The module has no output, so every byte read is 0xFF.
#ifndef _SPI_H_INCLUDED
#define _SPI_H_INCLUDED

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

// The values are the AVR's CPOL and CPHA bits.
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C

// Divisors of 16 MHz.
#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

class SPISettings {
public:
    constexpr SPISettings(uint32_t hertz = 4000000, uint8_t order = MSBFIRST, uint8_t mode = SPI_MODE0)
        : hertz_(hertz), order_(order), mode_(mode)
    {
    }

private:
    friend class SPIClass;
    uint32_t hertz_;
    uint8_t order_, mode_;
};

class SPIClass {
public:
    void begin();
    void end();
    void beginTransaction(SPISettings settings);
    void endTransaction() {}
    void setBitOrder(uint8_t order) { beginTransaction({settings_.hertz_, order, settings_.mode_}); }
    void setDataMode(uint8_t mode) { beginTransaction({settings_.hertz_, settings_.order_, mode}); }
    void setClockDivider(uint8_t divisor) { beginTransaction({16000000u / max(divisor, 1u), settings_.order_, settings_.mode_}); }

    uint8_t transfer(uint8_t value);
    void transfer(void *bytes, size_t count);

private:
    SPISettings settings_;
};

extern SPIClass SPI;

#endif
