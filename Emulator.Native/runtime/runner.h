// What a runner written in C++ needs around lcdemu_run.h: the process, errors as exit code 2, inputs, and the call stack.
#pragma once

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <deque>
#include <functional>
#include <lcdemu_run.h>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

namespace lcdemu {

using Picoseconds = std::int64_t;
constexpr Picoseconds second = 1'000'000'000'000;

// The pins of an I2C or SPI controller. Where they are not known, it has the module's.
struct BusPins {
    int clock = -1, data = -1;
};

struct RunnerSetup {
    // Follows "Usage: PROGRAM " in --help.
    std::string usage = "[OPTIONS]\n";

    // As in lcdemu_run_setup.
    const char *options = nullptr;
};

// There is one in a process, and it is never destroyed. Any call may end the process: with the report, or with exit code 2.
class Runner {
public:
    // Reads the command line. Standard output is kept for the report, and whatever else is printed there goes to standard error.
    Runner(int argc, char **argv, const RunnerSetup &setup = {});

    std::optional<std::string> option(const char *name) const;

    // Powers the board on: `board`, unless --board names another. With --sweep it does not return.
    void start(const char *board);

    // Has the report name a setting that the user did not give, and where it is from.
    void infer(const std::string &setting, const char *source) const;

    // Prints the report and exits with the verdict.
    [[noreturn]] void finish();

    // Whether the run so far has an error of another rule than this.
    bool has_error_besides(const std::string &rule) const;

    // Ends any recording, prints one message and exits with 2: the check could not be made.
    [[noreturn]] void refuse(const std::string &message) const;

    // Called by finish() before the report is made.
    std::function<void()> on_finish;

    // Starts the program over after a reset of the host, and never returns. If it is not set before start(), a restart is refused.
    void (*on_restart)() = nullptr;

    // The program has stopped on an error. Returns whether that is a finding, since an injected fault explains it.
    bool stop_on_error(const std::string &reason);

    // ---- What only the host can tell ---- As in lcdemu_run.h. Messages and fixes are whole sentences.

    [[noreturn]] void hang(const std::string &message, const std::string &fix);
    void lose_transfer(int address, const std::uint8_t *bytes, std::size_t count, const std::string &message, const std::string &fix);
    void take_pin(std::int32_t caller, const std::string &message, const std::string &fix);
    void leave_unproven(const char *words, const std::string &sentence) const;

    // ---- The board ----

    const std::string &board() const { return board_; }
    Picoseconds pin_time() const { return pin_time_; }
    Picoseconds call_time() const { return call_time_; }
    std::int64_t value(lcdemu_run_value_kind what, int index = 0) const;
    std::optional<int> find_pin(const std::string &name) const;
    std::string pin_name(int pin) const;

    // ---- Time ---- Only waits and transfers take any.

    Picoseconds now() const { return view_->now; }
    void wait_until(Picoseconds time);

    // Waits only if nothing can come in the meantime, and returns whether it did.
    bool try_wait_until(Picoseconds time) { return !is_in_library && lcdemu_run_try_wait_until(view_, time); }

    // The program is about to delay for so long.
    void note_delay(Picoseconds length);

    // Stops early, and returns false, once an input has come.
    bool wait_for_input_until(Picoseconds time);

    // For how long no device will move a pin. It is `longest` until one has shown itself.
    Picoseconds quiet_time(Picoseconds longest) const
    {
        return has_device_on_pins_ || edges_ > 0 ? std::clamp<Picoseconds>(view_->horizon - now(), 0, longest) : longest;
    }

    // ---- Pins ----

    // Returns whether that is a change. `caller` is from capture_caller(), for a change that the program asked for earlier.
    bool set_pin(int pin, lcdemu_run_drive drive, const std::int32_t *caller = nullptr)
    {
        if (pin >= 0 && pin < LCDEMU_RUN_PINS && view_->drives[pin] == drive)
            return false;
        change_pin(pin, drive, caller);
        return true;
    }
    bool read_pin(int pin);
    std::uint32_t read_pins(const std::uint8_t *pins, int count);
    int read_analog(int pin) const;
    std::uint64_t pin_reads() const { return pin_reads_; }

    // Whether --pins or the script gives the pin this use.
    bool is(lcdemu_run_pin_use use, int pin) const { return value(LCDEMU_RUN_PIN_USE, pin) & use; }

    // ---- Inputs ----

    // Called inside a wait, at the input's time: for an edge that a device or the script has made, and after `serial` has got a byte.
    std::function<void(int pin, bool rose)> on_edge;
    std::function<void()> on_serial;

    std::deque<std::uint8_t> serial;

    // How many edges have come.
    std::uint64_t edges() const { return edges_; }

    // What the program sends on a serial port, or prints on its console.
    void send_serial(std::string_view text) const;

    // The program has a handler for the pin's edges.
    void note_interrupt(int pin) const;

    // ---- Peripherals ---- A result of true means acknowledged.

    void use_i2c(std::uint32_t hertz, bool has_pins = true, BusPins pins = {});
    bool i2c_write(int address, const std::uint8_t *bytes, std::size_t count, bool stop = true);
    bool i2c_read(int address, std::uint8_t *bytes, std::size_t count, bool stop = true);
    void i2c_start();
    bool i2c_send(std::uint8_t byte);
    std::uint8_t i2c_receive(bool acknowledge);
    void i2c_stop();

    void use_spi(std::uint32_t hertz, int mode, BusPins pins = {});

    // Replaces each byte by the one that comes in.
    void spi_transfer(std::uint8_t *bytes, std::size_t count);

    // ---- Callers ----

    // Each call above is stamped with the call stack, less the frames of lcdemu's own sources.

    // For a change that is noticed only after the program has made it: takes the call stack now, to stamp the change with later.
    std::int32_t capture_caller() const { return has_break_ ? capture_and_break() : lcdemu_run_call_stack(); }

    // Who runs now, as for lcdemu_run_set_writer().
    int writer() const { return writer_; }
    void set_writer(int writer) { lcdemu_run_set_writer(run_, writer_ = writer); }

    // While this is set it stands for the call stack, for a transfer that goes on after its call has returned.
    std::optional<std::int32_t> lasting_caller;

    // As in "main.c:42 in loop", innermost first, one on each line.
    std::string frames_of(std::int32_t caller) const { return *text(LCDEMU_RUN_CALLER, nullptr, caller); }

    // While this is set, only a signal's handler or a device of the user's can run. Neither may call the runner.
    static inline volatile std::sig_atomic_t is_in_library;

private:
    template <class Function, class... Arguments> std::int64_t call(Function function, Arguments... arguments) const;
    template <class Function, class... Arguments> int transfer(Function function, Arguments... arguments);
    std::optional<std::string> text(lcdemu_run_text_kind what, const char *key, int index) const;
    std::int32_t capture_and_break() const;
    [[noreturn]] void refuse_last_error() const;
    [[noreturn]] void refuse_call_from_device() const;
    void change_pin(int pin, lcdemu_run_drive drive, const std::int32_t *caller);
    void stamp();
    void take_inputs();
    void restart();

    std::string program_;
    lcdemu_run run_ = 0;
    lcdemu_run_view *view_ = nullptr;
    std::string board_;
    Picoseconds pin_time_ = 0;
    Picoseconds call_time_ = 0;
    std::tuple<std::uint32_t, bool, int, int> i2c_setting_{0, true, -1, -1};
    std::pair<int, int> spi_pins_{-1, -1};
    std::uint64_t pin_reads_ = 0, edges_ = 0;
    bool has_device_on_pins_ = false, has_break_ = false;
    int writer_ = 0;
};

}
