// The microcontroller that a program built for the PC runs on: its clock, and the time that the program's own code takes.
#pragma once

#include <cstdarg>
#include <limits>
#include <runner.h>

// How many NOP instructions the program has run that are not in its lead yet.
extern "C" std::uint64_t lcdemu_nops;

namespace lcdemu::runtime {

constexpr Picoseconds microsecond = LCDEMU_US, millisecond = LCDEMU_MS;
constexpr Picoseconds never = std::numeric_limits<Picoseconds>::max() / 2;

// What sets one host apart.
struct Host {
    // For --help, as in "Runs a sketch".
    const char *program;

    // Unless --board names another.
    const char *board;

    // How many tasks can run at once, or 0 where the program cannot start any.
    int cores;
    int cycles_per_block;

    // What its vsprintf() writes.
    std::string (*format)(const char *pattern, std::va_list arguments);

    // The message for a signal such as SIGSEGV. `place` is from place_of_call().
    std::string (*explain_crash)(int signal, std::uintptr_t address, const std::string &place);
};

// Reads the command line, and makes the caller the first task. It must come before the program's global constructors.
void power_on(const Host &host, int argc, char **argv);

const Host &host();

extern __attribute__((visibility("hidden"))) Runner *the_runner;
inline Runner &runner() { return *the_runner; }

// count * unit, or `never` if that is more.
Picoseconds times(std::uint64_t count, Picoseconds unit);

std::uint32_t cpu_hertz();
void set_cpu_hertz(std::uint32_t hertz);
Picoseconds cycles(std::uint64_t count);

// How many periods of a clock fit in a time, and the least time that holds so many.
std::uint64_t periods_in(Picoseconds time, std::uint32_t hertz);
Picoseconds time_of(std::uint64_t periods, std::uint32_t hertz);

// The time since the program started. The program's own code runs a little ahead of the runner's clock, and this includes that lead.
Picoseconds now();

// The same, as a call that reads a timer sees it. The call takes time, so a loop that waits for the timer ends.
Picoseconds read_clock();

// These keep the CPU busy. Interrupts and other tasks run meanwhile, and the runner's clock is level with the program afterwards.
void spend(Picoseconds time);
void spend_until(Picoseconds time);
void spend_call();
void spend_pin_call();
inline void catch_up() { spend(0); }

// Comes at the start of each of the program's delays, so that a wait which is too short can be named.
void note_delay(Picoseconds length);

// A byte of a transfer in the background has just moved the clock on. The program did not wait for it, so it gets that time free.
void overlap_program();

// The program acts on the board or wakes up, and so is level with it.
void end_overlap();

// Adds to the program's lead, as its own code does.
void owe(Picoseconds time);
void owe_block();

// For the scheduler: the program's code goes on from `time`, and must catch up by `next_event`.
void resume_program(Picoseconds time, Picoseconds next_event);
void limit_lead(Picoseconds next_event);

// Has `refresh` called at each step of the program, to notice writes to a register in memory and to keep a counter there up to date.
void watch_registers(void (*refresh)());
void refresh_registers();

// No microcontroller has a stack so deep. The PC's own is several times deeper, which leaves room for the message.
constexpr std::uintptr_t deepest_stack = 1 << 20;
[[noreturn]] void overflow_stack();

// The program has given up, as on a failed assertion. That ends the run with the report if there is an error to show, or else with code 2.
[[noreturn]] void stop(const std::string &reason);

}

// For a function that a program may define itself instead, as it may on the microcontroller.
#define LCDEMU_REPLACEABLE __attribute__((weak))
