#include "machine.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "restart.h"
#include "scheduler.h"
#include "signals.h"

std::uint64_t lcdemu_nops;

namespace lcdemu::runtime {

Runner *the_runner;

namespace {

// A longer lead costs less CPU time, but lets a loop see later what another core has stored. It ends at a device's next event.
constexpr Picoseconds longest_lead = 100 * microsecond;

__extension__ using Wide = unsigned __int128;

Host the_host;
std::uint32_t hertz;
Picoseconds block_time, pin_time, call_time;

// The length of a cycle if that is a whole number, which saves a division; else 0.
Picoseconds whole_cycle;

// The program has run `lead` beyond `level`, the time when it last caught up, and may go on until that is `allowance`.
Picoseconds level, lead, allowance = never;

// When a byte in the background last ended, and how far the program's own time was behind that.
Picoseconds overlap_end = -1, overlap;

std::array<void (*)(), 5> watchers;
std::size_t watcher_count;

Picoseconds free_time() { return level == overlap_end ? overlap : 0; }

void spend_refreshed(Picoseconds until)
{
    keep_busy_until(std::max(std::min(until, never), now()));
    overlap = std::max<Picoseconds>(overlap_end - until, 0);
    refresh_registers();
}

void start_run(int argc, char **argv)
{
    RunnerSetup setup;
    setup.usage +=
        "\nRuns " + std::string(the_host.program) + " with an emulated LCD module, and checks the traffic against the datasheets.\n";
    the_runner = new Runner(argc, argv, setup);
    the_runner->on_restart = can_restart() ? restart_program : nullptr;
    the_runner->start(the_host.board);
}

}

void power_on(const Host &host, int argc, char **argv)
{
    the_host = host;
    catch_crashes();
    auto &lasting_runner = nonvolatile<Runner *>("the runner");
    the_runner = lasting_runner;
    if (!the_runner)
        start_run(argc, argv);
    lasting_runner = the_runner;
    set_cpu_hertz(static_cast<std::uint32_t>(the_runner->value(LCDEMU_RUN_CPU_HERTZ)));
    start_scheduler();
    catch_empty_loops();
    std::atexit([] { the_runner->finish(); });
}

const Host &host() { return the_host; }

Picoseconds times(std::uint64_t count, Picoseconds unit)
{
    return static_cast<Picoseconds>(std::min<Wide>(Wide{count} * unit, never));
}

// A loop on a counter does this at each step, so it is done in parts that need no slow division of 128 bits.
std::uint64_t periods_in(Picoseconds time, std::uint32_t rate)
{
    std::uint64_t seconds = time / second, microseconds = time % second / microsecond, rest = time % microsecond;
    return rate * seconds + (rate * microseconds + rate * rest / microsecond) / (second / microsecond);
}

Picoseconds time_of(std::uint64_t periods, std::uint32_t rate)
{
    return static_cast<Picoseconds>(std::min<Wide>((Wide{periods} * second + rate - 1) / rate, never));
}

std::uint32_t cpu_hertz() { return hertz; }
Picoseconds cycles(std::uint64_t count) { return whole_cycle ? times(count, whole_cycle) : time_of(count, hertz); }

// The board's costs are those at its own clock, and go with the clock that the program sets.
void set_cpu_hertz(std::uint32_t rate)
{
    hertz = std::max(rate, 1u);
    whole_cycle = second % hertz == 0 ? second / hertz : 0;
    auto scaled = [](Picoseconds time) { return static_cast<Picoseconds>(Wide(time) * runner().value(LCDEMU_RUN_CPU_HERTZ) / hertz); };
    block_time = cycles(the_host.cycles_per_block);
    pin_time = scaled(runner().pin_time());
    call_time = scaled(runner().call_time());
}

Picoseconds now() { return level + lead; }

Picoseconds read_clock()
{
    owe(call_time);
    return now() - free_time();
}

void owe(Picoseconds time)
{
    refresh_registers();
    Picoseconds free = std::min(free_time(), time);
    overlap -= free;
    lead += time - free;
    if (lead >= allowance)
        catch_up();
}

void owe_block() { owe(block_time); }

void spend_until(Picoseconds time)
{
    refresh_registers();
    spend_refreshed(time);
}

void spend(Picoseconds time)
{
    refresh_registers();
    spend_refreshed(now() - free_time() + std::min(time, never));
}

void note_delay(Picoseconds length)
{
    refresh_registers();
    runner().note_delay(std::min(length, never));
}

void overlap_program() { overlap_end = board_time(); }
void end_overlap() { overlap = 0; }

void spend_call() { spend(call_time); }
void spend_pin_call() { spend(pin_time); }

void resume_program(Picoseconds time, Picoseconds next_event)
{
    level = time;
    lead = 0;
    allowance = std::min(next_event - time, runner().quiet_time(longest_lead));
}

void limit_lead(Picoseconds next_event) { allowance = std::min(allowance, next_event - level); }

void watch_registers(void (*refresh)())
{
    auto end = watchers.begin() + watcher_count;
    if (std::find(watchers.begin(), end, refresh) == end)
        watchers.at(watcher_count++) = refresh;
}

void refresh_registers()
{
    for (std::size_t i = 0; i < watcher_count; i++)
        watchers[i]();
    if (lcdemu_nops)
        lead += cycles(std::exchange(lcdemu_nops, 0));
}

void overflow_stack()
{
    runner().refuse("The program overflowed its stack" + place_of_call() + ". A function may be calling itself without end.");
}

void stop(const std::string &reason)
{
    if (Runner::is_in_library)
        runner().refuse("A device stopped" + place_of_call() + ": " + reason);
    catch_up();
    std::string message = "The program stopped" + place_of_call() + ": " + reason;
    if (runner().stop_on_error(reason))
        runner().finish();

    // A program that stopped before its first write is refused, and not failed for writing nothing.
    if (!runner().has_error_besides("no-writes") && !runner().value(LCDEMU_RUN_NEEDS_BOARD))
        runner().refuse(message);
    std::fprintf(stderr, "%s\n", message.c_str());
    runner().finish();
}

}
