#include "runner.h"

#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <unistd.h>
#include <vector>

namespace lcdemu {
namespace {

std::string own_path(const char *name)
{
    char path[4096];
    ssize_t length = readlink("/proc/self/exe", path, sizeof path);
    return length > 0 ? std::string(path, length) : name;
}

}

template <class Function, class... Arguments>
__attribute__((always_inline)) inline std::int64_t Runner::call(Function function, Arguments... arguments) const
{
    std::sig_atomic_t was_in_library = is_in_library;
    is_in_library = 1;
    std::int64_t result = function(run_, arguments...);
    is_in_library = was_in_library;
    if (result < 0)
        refuse_last_error();
    return result;
}

// A transfer may run past an input, or past the end.
template <class Function, class... Arguments> int Runner::transfer(Function function, Arguments... arguments)
{
    stamp();
    int result = static_cast<int>(call(function, arguments...));
    wait_until(now());
    return result;
}

Runner::Runner(int argc, char **argv, const RunnerSetup &setup)
{
    program_ = argv[0] + (std::string(argv[0]).rfind('/') + 1);
    int output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (output < 0)
        refuse("Cannot write the report: standard output is closed.");
    dup2(STDERR_FILENO, STDOUT_FILENO);

    std::string usage = "Usage: " + program_ + ' ' + setup.usage, path = own_path(argv[0]);
    std::vector<const char *> arguments(argv + 1, argv + argc);
    arguments.push_back(nullptr);
    const char *command[] = {path.c_str(), nullptr};
    lcdemu_run_setup run{usage.c_str(), setup.options, arguments.data(), command, nullptr, nullptr, 0, output, false};
    int status = lcdemu_run_open(&run_, &run);
    if (status < 0)
        refuse_last_error();
    if (status == LCDEMU_RUN_ENDED)
        std::_Exit(0);
    call(lcdemu_run_get_view, &view_);
}

std::optional<std::string> Runner::text(lcdemu_run_text_kind what, const char *key, int index) const
{
    // No argument of a process is longer, nor are the frames of a caller.
    std::vector<char> text(1 << 18);
    if (call(lcdemu_run_text, what, key, index, text.data(), text.size(), nullptr) == LCDEMU_NO_VALUE)
        return {};
    return text.data();
}

std::optional<std::string> Runner::option(const char *name) const { return text(LCDEMU_RUN_OPTION, name, 0); }

void Runner::start(const char *board)
{
    if (on_restart)
        call(lcdemu_run_allow_restart);
    if (call(lcdemu_run_start, board) == LCDEMU_RUN_ENDED)
        finish();
    board_ = *text(LCDEMU_RUN_BOARD, nullptr, 0);
    pin_time_ = value(LCDEMU_RUN_PIN_TIME);
    call_time_ = value(LCDEMU_RUN_CALL_TIME);
    has_break_ = option("break").has_value();
    take_inputs();
}

void Runner::infer(const std::string &setting, const char *source) const { call(lcdemu_run_infer, setting.c_str(), source); }

// No destructor runs, since a program's might use the module again.
void Runner::finish()
{
    if (call(lcdemu_run_awaits_restart)) {
        on_edge = nullptr, on_serial = nullptr;
        wait_until(INT64_MAX);
    }
    if (on_finish)
        std::exchange(on_finish, nullptr)();
    std::fflush(stdout);
    int code = static_cast<int>(call(lcdemu_run_finish));
    call(lcdemu_destroy);
    std::_Exit(code);
}

void Runner::hang(const std::string &message, const std::string &fix)
{
    stamp();
    call(lcdemu_run_hang, message.c_str(), fix.c_str());
    on_finish = nullptr;
    finish();
}

void Runner::lose_transfer(int address, const std::uint8_t *bytes, std::size_t count, const std::string &message, const std::string &fix)
{
    stamp();
    if (bytes && count > 0)
        call(lcdemu_run_lose_transfer, address, bytes, count, message.c_str(), fix.c_str());
}

void Runner::take_pin(std::int32_t caller, const std::string &message, const std::string &fix)
{
    lcdemu_run_set_caller(run_, caller);
    call(lcdemu_run_take_pin, message.c_str(), fix.c_str());
}

void Runner::leave_unproven(const char *words, const std::string &sentence) const
{
    call(lcdemu_run_leave_unproven, words, sentence.c_str());
}

bool Runner::has_error_besides(const std::string &rule) const
{
    std::int64_t count = 0, severity = 0;
    call(lcdemu_get, LCDEMU_FINDINGS, &count);
    for (std::int64_t i = 0; i < count; i++) {
        char id[64];
        call(lcdemu_finding_value, i, LCDEMU_SEVERITY, &severity);
        call(lcdemu_finding_text, i, LCDEMU_RULE, id, sizeof id, nullptr);
        if (severity == LCDEMU_ERROR && id != rule)
            return true;
    }
    return false;
}

void Runner::refuse(const std::string &message) const
{
    is_in_library = 1;
    std::string plain = message;
    std::replace_if(plain.begin(), plain.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
    std::fflush(stdout);
    std::fprintf(stderr, "%s: %s\n", program_.c_str(), plain.c_str());
    lcdemu_destroy(run_);
    std::_Exit(2);
}

void Runner::refuse_last_error() const { refuse(lcdemu_last_error()); }

std::int64_t Runner::value(lcdemu_run_value_kind what, int index) const { return call(lcdemu_run_value, what, index); }

std::optional<int> Runner::find_pin(const std::string &name) const
{
    int pin = lcdemu_run_pin(run_, name.c_str());
    return pin < 0 ? std::nullopt : std::optional(pin);
}

std::string Runner::pin_name(int pin) const { return *text(LCDEMU_RUN_PIN_NAME, nullptr, pin); }

void Runner::wait_until(Picoseconds time)
{
    while (!wait_for_input_until(time)) {
    }
}

// A delay that rounds down to nothing is still the one to lengthen.
void Runner::note_delay(Picoseconds length)
{
    stamp();
    call(lcdemu_run_note_delay, std::max<Picoseconds>(length, LCDEMU_NS));
}

bool Runner::wait_for_input_until(Picoseconds time)
{
    if (try_wait_until(time))
        return true;
    if (is_in_library)
        refuse_call_from_device();
    std::int64_t status = call(lcdemu_run_wait_until, time);
    if (status == LCDEMU_OK)
        return true;
    if (status == LCDEMU_RUN_ENDED)
        finish();
    if (status == LCDEMU_RUN_RESTARTED)
        restart();
    take_inputs();
    return false;
}

void Runner::send_serial(std::string_view text) const
{
    call(lcdemu_run_send_serial, reinterpret_cast<const std::uint8_t *>(text.data()), text.size());
}

void Runner::restart()
{
    on_finish = nullptr, on_edge = nullptr, on_serial = nullptr;
    serial.clear();
    lasting_caller.reset();
    i2c_setting_ = {0, true, -1, -1};
    writer_ = 0;
    take_inputs();
    on_restart();
}

bool Runner::stop_on_error(const std::string &reason)
{
    stamp();
    return call(lcdemu_run_stop_on_error, reason.c_str()) == LCDEMU_OK;
}

void Runner::take_inputs()
{
    for (lcdemu_run_input input; call(lcdemu_run_next_input, &input) == LCDEMU_OK;) {
        if (input.pin == LCDEMU_RUN_SERIAL_PORT) {
            serial.push_back(static_cast<std::uint8_t>(input.value));
            if (on_serial)
                on_serial();
        } else {
            edges_++;
            if (on_edge)
                on_edge(input.pin, input.value != 0);
        }
    }
}

std::int32_t Runner::capture_and_break() const
{
    std::int32_t caller = lcdemu_run_call_stack();
    if (!is_in_library && call(lcdemu_run_reach, caller) == LCDEMU_FAILED)
        std::raise(SIGTRAP);
    return caller;
}

void Runner::refuse_call_from_device() const
{
    std::string frames = frames_of(capture_caller());
    refuse("A device calls the program's SDK at " + frames.substr(0, frames.find('\n')) + ". It has only the lcdemu_device_ functions.");
}

void Runner::stamp()
{
    if (is_in_library)
        refuse_call_from_device();
    if (lasting_caller || has_break_)
        lcdemu_run_set_caller(run_, lasting_caller ? *lasting_caller : capture_caller());
    else
        call(lcdemu_run_stamp);
}

void Runner::change_pin(int pin, lcdemu_run_drive drive, const std::int32_t *caller)
{
    if (is_in_library)
        refuse_call_from_device();
    std::int64_t status;
    if (caller || has_break_) {
        lcdemu_run_set_caller(run_, caller ? *caller : capture_caller());
        status = call(lcdemu_run_set_pin, pin, drive);
    } else {
        status = call(lcdemu_run_stamp_pin, pin, drive);
    }
    has_device_on_pins_ |= status == LCDEMU_RUN_INPUT;
}

bool Runner::read_pin(int pin)
{
    stamp();
    pin_reads_++;
    return call(lcdemu_run_read_pin, pin);
}

std::uint32_t Runner::read_pins(const std::uint8_t *pins, int count)
{
    stamp();
    pin_reads_++;
    return static_cast<std::uint32_t>(call(lcdemu_run_read_pins, pins, count));
}

void Runner::note_interrupt(int pin) const { call(lcdemu_run_note_interrupt, pin); }

int Runner::read_analog(int pin) const { return static_cast<int>(call(lcdemu_run_read_analog, pin, 0)); }

void Runner::use_i2c(std::uint32_t hertz, bool has_pins, BusPins pins)
{
    std::tuple setting(hertz, has_pins, pins.clock, pins.data);
    if (std::exchange(i2c_setting_, setting) == setting)
        return;
    call(lcdemu_run_route_i2c, pins.clock, pins.data);
    call(lcdemu_run_use_i2c, hertz, has_pins);
}

bool Runner::i2c_write(int address, const std::uint8_t *bytes, std::size_t count, bool stop)
{
    return transfer(lcdemu_run_i2c_write, address, bytes, count, stop) == LCDEMU_OK;
}

bool Runner::i2c_read(int address, std::uint8_t *bytes, std::size_t count, bool stop)
{
    return transfer(lcdemu_run_i2c_read, address, bytes, count, stop) == LCDEMU_OK;
}

void Runner::i2c_start() { transfer(lcdemu_run_i2c_start); }

bool Runner::i2c_send(std::uint8_t byte) { return transfer(lcdemu_run_i2c_send, byte) == LCDEMU_OK; }

std::uint8_t Runner::i2c_receive(bool acknowledge) { return static_cast<std::uint8_t>(transfer(lcdemu_run_i2c_receive, acknowledge)); }

void Runner::i2c_stop() { transfer(lcdemu_run_i2c_stop); }

void Runner::use_spi(std::uint32_t hertz, int mode, BusPins pins)
{
    stamp();
    if (std::exchange(spi_pins_, {pins.clock, pins.data}) != std::pair(pins.clock, pins.data))
        call(lcdemu_run_route_spi, pins.clock, pins.data);
    call(lcdemu_run_use_spi, hertz, mode);
}

void Runner::spi_transfer(std::uint8_t *bytes, std::size_t count) { transfer(lcdemu_run_spi_transfer, bytes, count); }

}
