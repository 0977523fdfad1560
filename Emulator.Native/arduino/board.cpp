#include "board.h"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <sys/time.h>
#include <unistd.h>

#include "include/pins_arduino.h"

#if !defined(__GLIBC__) && !defined(__APPLE__)
#error "The Arduino layer needs a C library that passes the command line to constructors, as glibc does."
#endif

extern "C" void setup(), loop();

namespace lcdemu {
namespace {

constexpr Picoseconds ns = LCDEMU_NS, ms = LCDEMU_MS;

// The start-up delay is that of the ATmega328P's crystal fuses, as an Uno sets them. The calls are rounded down from the AVR core's.
constexpr Costs uno{65 * ms, 3000 * ns, 1000 * ns, true};

// Assumed, at the quick end of 32-bit boards.
constexpr Costs fast{5 * ms, 50 * ns, 50 * ns, false};

const char usage[] = R"([OPTIONS]

Runs a sketch with an emulated LCD module, and checks the traffic against the datasheets.

  --board uno|fast         A 16 MHz AVR, or a fast 32-bit board
  --for TIME               When the run ends, from power-on. The default is 2s.
)";

Board *the_board;
std::FILE *report;
volatile std::sig_atomic_t has_called_core;

std::uint8_t pin_named(const std::string &name)
{
    bool is_analog = !name.empty() && (name[0] == 'A' || name[0] == 'a');
    std::string digits = name.substr(is_analog || (!name.empty() && (name[0] == 'D' || name[0] == 'd')));
    bool is_number = !digits.empty() && digits.size() <= 3 && digits.find_first_not_of("0123456789") == std::string::npos;
    if (!is_number || std::stoi(digits) > (is_analog ? A7 - A0 : 255))
        refuse("--pins: '" + name + "' is not a pin. Give a number from 0 to 255, or A0 to A7.");
    return static_cast<std::uint8_t>(std::stoi(digits) + (is_analog ? A0 : 0));
}

// A sketch that stops in `while (1);` never calls the core again, so only the host's clock can end its run.
void watch_for_halt()
{
    std::signal(SIGVTALRM, [](int) {
        if (!has_called_core)
            board().finish();
        has_called_core = false;
    });
    itimerval every_second{{1, 0}, {1, 0}};
    setitimer(ITIMER_VIRTUAL, &every_second, nullptr);
}

// A library's constructor may already talk to the module, so this runs ahead of all others.
__attribute__((constructor(101))) void power_on(int argc, char **argv)
{
    Arguments arguments(argc, argv, usage);
    the_board = new Board(arguments);
    report = reserve_output(STDERR_FILENO);
    std::atexit([] { board().finish(); });
    watch_for_halt();
}

}

Board &board()
{
    has_called_core = true;
    return *the_board;
}

Board::Board(Arguments &arguments)
    : costs(arguments.take_choice("board", {"uno", "fast"}) == 0 ? uno : fast),
      end_(arguments.take_time("for").value_or(2 * second)),
      now_(costs.start_up),
      rig_(arguments, "")
{
    for (const Connection &connection : rig_.wiring().connections) {
        Pin &pin = pins_[pin_named(connection.pin)];
        if (pin.line)
            rig_.abandon("--pins puts two lines on " + connection.pin + ".");
        pin.line = connection.line;
    }
}

void Board::spend(Picoseconds time)
{
    if (time >= end_ - now_)
        finish();
    now_ += std::max<Picoseconds>(time, 0);
}

void Board::set_pin(std::uint8_t number, std::optional<bool> is_output, std::optional<bool> latch)
{
    Pin &pin = pins_[number];
    pin.latch = latch.value_or(pin.latch);
    states_.set(pin.line, is_output.value_or(states_.outputs & pin.line), pin.latch);
    rig_.set_pins(now_, states_);
}

bool Board::read_pin(std::uint8_t number)
{
    const Pin &pin = pins_[number];
    return pin.line ? rig_.read_pins(now_, pin.line) != 0 : pin.latch;
}

void Board::finish()
{
    std::signal(SIGVTALRM, SIG_IGN);
    std::fflush(stdout);
    rig_.finish(end_, report);
}

}

int main()
{
    setup();
    for (;;) {
        loop();
        lcdemu::board().spend(LCDEMU_US);
    }
}
