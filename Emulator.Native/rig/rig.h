// A module wired to a simulated microcontroller, from the command line to the report. The Arduino layer and lcdemu-avr share it.
#pragma once

#include <cstdio>
#include <lcdemu.h>

#include "arguments.h"
#include "wiring.h"

namespace lcdemu {

// The host's pins as masks of the module's lines. As on an AVR, an input whose latch is set has its pull-up on.
struct PinStates {
    std::uint32_t outputs = 0;
    std::uint32_t latches = 0;

    void set(std::uint32_t line, bool is_output, bool latch)
    {
        outputs = is_output ? outputs | line : outputs & ~line;
        latches = latch ? latches | line : latches & ~line;
    }
};

struct SpiFormat {
    bool idles_high;
    bool shifts_on_leading_edge;
    bool lsb_first;
    Picoseconds half_period;

    // `mode` holds CPOL and CPHA where an AVR's SPCR does.
    static SpiFormat of_avr(unsigned mode, bool lsb_first, Picoseconds period)
    {
        return {(mode & 0x08) != 0, (mode & 0x04) != 0, lsb_first, (period + 1) / 2};
    }
};

// Returns the result of a call to the library, or refuses with its error.
int checked(int result);

// Keeps standard output for the report, which it returns. Whatever else is printed there goes to the file descriptor `elsewhere`.
std::FILE *reserve_output(int elsewhere);

// Times are the host's. A transfer takes the module ahead of it, and whatever the host does meanwhile happens when that ends.
class Rig {
public:
    // Takes all the options that are left. `defaults` are module options that they may override.
    Rig(Arguments &arguments, std::string defaults);

    const Wiring &wiring() const { return wiring_; }
    Picoseconds now() const { return lcdemu_now(lcd_); }

    // The module, brought up to a time.
    lcdemu_handle at(Picoseconds time);

    void set_pins(Picoseconds time, PinStates pins);

    // The host reads the pins of some lines. Returns those that are high.
    std::uint32_t read_pins(Picoseconds time, std::uint32_t lines);

    // The host's I2C or SPI peripheral takes its two lines from the pins, or gives them back.
    void use_i2c(Picoseconds time, bool is_on);
    void use_spi(Picoseconds time, const std::optional<SpiFormat> &format);

    void shift_out(Picoseconds time, std::uint8_t byte);

    // Prints the report and exits with the verdict.
    [[noreturn]] void finish(Picoseconds time, std::FILE *output);

    // Ends the recording, which shows what led up to the trouble, and refuses.
    [[noreturn]] void abandon(const std::string &message);

private:
    void apply(Picoseconds time);
    std::int64_t get(int property) const;
    void require_traffic();

    Wiring wiring_;
    lcdemu_handle lcd_ = 0;
    int format_;
    std::vector<std::string> expected_;
    PinStates pins_;
    std::uint32_t taken_ = 0;
    std::optional<SpiFormat> spi_;
};

}
