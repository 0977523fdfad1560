// The SPI master: 4 MHz in mode 0 until it is told otherwise. The module has no output, so a byte read is 0xFF unless a device answers.
#ifndef _SPI_H_INCLUDED
#define _SPI_H_INCLUDED

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1
#define SPI_HAS_NOTUSINGINTERRUPT 1

// The values are the AVR's CPOL and CPHA bits.
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C

// Divisors of 16 MHz. The values are the AVR's SPI2X and SPR bits.
#define SPI_CLOCK_DIV2 0x04
#define SPI_CLOCK_DIV4 0x00
#define SPI_CLOCK_DIV8 0x05
#define SPI_CLOCK_DIV16 0x01
#define SPI_CLOCK_DIV32 0x06
#define SPI_CLOCK_DIV64 0x02
#define SPI_CLOCK_DIV128 0x03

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

class __attribute__((visibility("default"))) SPIClass {
public:
    static void begin();
    static void end();
    static void beginTransaction(SPISettings settings);
    static void endTransaction() {}
    static void usingInterrupt(uint8_t) {}
    static void notUsingInterrupt(uint8_t) {}
    static void setBitOrder(uint8_t order);
    static void setDataMode(uint8_t mode);
    static void setClockDivider(uint8_t divider);

    static uint8_t transfer(uint8_t value);
    static uint16_t transfer16(uint16_t value);
    static void transfer(void *bytes, size_t count);
};

extern __attribute__((visibility("default"))) SPIClass SPI;

#endif
