// The pins of a 32-bit microcontroller. The caller has spent the call's time.
#pragma once

#include "machine.h"

namespace lcdemu::runtime {

struct Pad {
    bool is_output = false;
    bool is_open_drain = false;
    bool latch = false;
    bool pulls_up = false;
    bool pulls_down = false;

    lcdemu_run_drive drive() const
    {
        if (is_output && !(is_open_drain && latch))
            return latch ? LCDEMU_RUN_HIGH : LCDEMU_RUN_LOW;
        return pulls_up ? LCDEMU_RUN_PULL_UP : pulls_down ? LCDEMU_RUN_PULL_DOWN : LCDEMU_RUN_FLOAT;
    }
};

// `caller` is from Runner::capture_caller(), for a change that the program asked for earlier. Without it, the change is this call's.
void set_drive(int pin, lcdemu_run_drive drive, const std::int32_t *caller);
inline void set_pad(int pin, const Pad &pad, const std::int32_t *caller = nullptr) { set_drive(pin, pad.drive(), caller); }

bool read_pin(int pin);

// Bit i is the level of pin first + i.
std::uint32_t read_pins(int first, int count);

}
