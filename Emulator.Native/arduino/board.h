// The simulated board under a sketch: its clock, its pins, and the module wired to them.
#pragma once

#include <array>

#include "rig.h"

namespace lcdemu {

struct Costs {
    Picoseconds start_up;
    Picoseconds pin_call;
    Picoseconds other_call;

    // Whether SPI can only divide 16 MHz by a power of two.
    bool has_avr_spi;
};

class Board {
public:
    explicit Board(Arguments &arguments);

    const Costs costs;

    Rig &rig() { return rig_; }
    Picoseconds now() const { return now_; }

    // Lets time pass, and ends the run when its time is up.
    void spend(Picoseconds time);

    // Waits for a transfer to end.
    void catch_up() { spend(rig_.now() - now_); }

    void set_pin(std::uint8_t pin, std::optional<bool> is_output, std::optional<bool> latch);
    bool read_pin(std::uint8_t pin);

    [[noreturn]] void finish();

private:
    struct Pin {
        std::uint32_t line = 0;
        bool latch = false;
    };

    const Picoseconds end_;
    Picoseconds now_;
    Rig rig_;
    std::array<Pin, 256> pins_;
    PinStates states_;
};

// It exists before any of the sketch's global constructors run.
Board &board();

}
