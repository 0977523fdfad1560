#include "pins.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace lcdemu::runtime {
namespace {

std::int64_t reads_since_change;
std::uint64_t edges_at_last_read;

// A loop that only polls a button would read it tens of millions of times in a simulated second, so it is slowed step by step.
// A driver that polls the busy flag changes E between reads, and is not. One that times a pulse sees its edge at once.
void pace_polling()
{
    constexpr std::int64_t unpaced_reads = 1000;
    if (std::exchange(edges_at_last_read, runner().edges()) != runner().edges())
        reads_since_change = 0;
    if (++reads_since_change > unpaced_reads)
        spend(runner().quiet_time(std::min((reads_since_change - unpaced_reads) * LCDEMU_NS, 20 * microsecond)));
}

}

void set_drive(int pin, lcdemu_run_drive drive, const std::int32_t *caller)
{
    end_overlap();
    if (!runner().set_pin(pin, drive, caller))
        return;
    reads_since_change = 0;
    limit_lead(now() + runner().quiet_time(never - now()));
}

bool read_pin(int pin)
{
    pace_polling();
    return runner().read_pin(pin);
}

std::uint32_t read_pins(int first, int count)
{
    std::array<std::uint8_t, 32> pins{};
    std::iota(pins.begin(), pins.end(), first);
    pace_polling();
    return runner().read_pins(pins.data(), count);
}

}
