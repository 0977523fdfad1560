// Wire and SPI.
#include "board.h"

#include <SPI.h>
#include <Wire.h>

using lcdemu::board;
using lcdemu::checked;

// Neither needs a constructor to run, so a sketch's global constructors can use them.
TwoWire Wire;
SPIClass SPI;

void TwoWire::begin()
{
    is_on_ = true;
    clock_ = 100000;
    board().rig().use_i2c(board().now(), true);
}

void TwoWire::end()
{
    is_on_ = false;
    board().rig().use_i2c(board().now(), false);
}

void TwoWire::setClock(uint32_t hertz) { clock_ = max(hertz, 1u); }

void TwoWire::beginTransmission(int address)
{
    address_ = address;
    queued_ = 0;
}

size_t TwoWire::write(uint8_t value)
{
    if (queued_ == BUFFER_LENGTH) {
        setWriteError();
        return 0;
    }
    outgoing_[queued_++] = value;
    return 1;
}

// With the module on another bus, nothing is there to answer.
template <class Transfer> bool TwoWire::run(Transfer transfer)
{
    yield();
    if (!is_on_ || board().rig().wiring().bus != LCDEMU_I2C)
        return false;
    lcdemu_handle lcd = board().rig().at(board().now());
    checked(lcdemu_set_clock(lcd, clock_));
    bool acknowledged = checked(transfer(lcd)) == LCDEMU_OK;
    board().catch_up();
    return acknowledged;
}

// Like the hardware, both directions drop the eighth bit of an address.
uint8_t TwoWire::endTransmission(bool stop)
{
    bool acknowledged = run([&](lcdemu_handle lcd) { return lcdemu_i2c_write(lcd, address_ & 0x7F, outgoing_, queued_, stop); });
    queued_ = 0;
    return acknowledged ? 0 : is_on_ ? 2 : 4;
}

uint8_t TwoWire::requestFrom(int address, int count, bool stop)
{
    count = constrain(count, 0, BUFFER_LENGTH);
    received_ = run([&](lcdemu_handle lcd) { return lcdemu_i2c_read(lcd, address & 0x7F, incoming_, count, stop); }) ? count : 0;
    taken_ = 0;
    return received_;
}

int TwoWire::available()
{
    yield();
    return received_ - taken_;
}

int TwoWire::peek() { return available() ? incoming_[taken_] : -1; }

int TwoWire::read() { return available() ? incoming_[taken_++] : -1; }

void SPIClass::begin() { beginTransaction(settings_); }

void SPIClass::end() { board().rig().use_spi(board().now(), std::nullopt); }

void SPIClass::beginTransaction(SPISettings settings)
{
    settings_ = settings;
    uint32_t hertz = max(settings.hertz_, 1u);
    if (board().costs.has_avr_spi) {
        for (hertz = 8000000; hertz > settings.hertz_ && hertz > 125000;)
            hertz /= 2;
    }
    yield();
    board().rig().use_spi(board().now(), lcdemu::SpiFormat::of_avr(settings.mode_, settings.order_ == LSBFIRST, lcdemu::second / hertz));
}

uint8_t SPIClass::transfer(uint8_t value)
{
    yield();
    board().rig().shift_out(board().now(), value);
    board().catch_up();
    return 0xFF;
}

void SPIClass::transfer(void *bytes, size_t count)
{
    for (uint8_t *next = static_cast<uint8_t *>(bytes); count > 0; count--, next++)
        *next = transfer(*next);
}
