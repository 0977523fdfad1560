#include "rig.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <unistd.h>

namespace lcdemu {

constexpr const char *module_options[] = {
    "power-on", "vdd", "fosc", "logic-high", "edge-time", "pull-up", "bus-capacitance", "on-busy", "start", "rom", "address", "backpack",
};

int checked(int result)
{
    if (result < 0)
        refuse(lcdemu_last_error());
    return result;
}

std::FILE *reserve_output(int elsewhere)
{
    std::FILE *report = fdopen(dup(STDOUT_FILENO), "w");
    if (!report)
        refuse("Cannot write the report: standard output is closed.");
    dup2(elsewhere, STDOUT_FILENO);
    return report;
}

Rig::Rig(Arguments &arguments, std::string defaults)
    : wiring_(arguments.take("pins")),
      format_(LCDEMU_TEXT + arguments.take_choice("format", {"text", "json", "junit"})),
      expected_(arguments.take_all("expect"))
{
    std::optional<std::string> module = arguments.take("module"), vcd = arguments.take("vcd");
    std::vector<std::string> allowed = arguments.take_all("allow");
    int threshold = LCDEMU_ERROR - arguments.take_choice("fail-on", {"error", "warning"});
    for (std::string name : module_options) {
        if (std::optional<std::string> value = arguments.take(name))
            defaults += ' ' + name + '=' + replace_all(*value, " ", "");
    }
    arguments.finish();

    checked(lcdemu_create(&lcd_, module ? module->c_str() : nullptr, wiring_.bus, defaults.c_str()));
    checked(lcdemu_fail_on(lcd_, threshold));
    for (const std::string &list : allowed) {
        for (const std::string &rule : split_list(list))
            checked(lcdemu_allow(lcd_, rule.c_str()));
    }
    if (wiring_.bus == LCDEMU_SPI && !(wiring_.lines & LCDEMU_CSB))
        checked(lcdemu_write(lcd_, LCDEMU_CSB, 0));
    if (vcd)
        checked(lcdemu_record(lcd_, vcd->c_str()));
}

lcdemu_handle Rig::at(Picoseconds time)
{
    if (Picoseconds lag = time - now(); lag > 0)
        checked(lcdemu_wait(lcd_, lag));
    return lcd_;
}

void Rig::set_pins(Picoseconds time, PinStates pins)
{
    if (pins.outputs == pins_.outputs && pins.latches == pins_.latches)
        return;
    pins_ = pins;
    apply(time);
}

void Rig::apply(Picoseconds time)
{
    std::uint32_t lines = wiring_.lines & ~taken_;
    if (lines == 0)
        return;

    // A pull-up holds a line high, but gives way to the chip in a read.
    std::uint32_t yielding = pins_.latches & LCDEMU_RW ? LCDEMU_DATA : 0;
    std::uint32_t held = lines & (pins_.outputs | (pins_.latches & ~yielding));
    checked(lcdemu_write(at(time), held, pins_.latches));

    // The SPI lines have no floating state, and keep their last level.
    if (held != lines && wiring_.bus != LCDEMU_SPI)
        checked(lcdemu_release(lcd_, lines & ~held));
}

std::uint32_t Rig::read_pins(Picoseconds time, std::uint32_t lines)
{
    if (wiring_.bus == LCDEMU_I2C)
        return checked(lcdemu_read(at(time), lines));

    // A port is also read for its other pins. Only a look at a DB input while R/W is high is a look at the chip.
    std::uint32_t inputs = lines & LCDEMU_DATA & ~pins_.outputs;
    std::uint32_t high = inputs && (pins_.latches & LCDEMU_RW) ? checked(lcdemu_read(at(time), inputs)) : inputs;
    return high | (lines & ~inputs & pins_.latches);
}

void Rig::use_i2c(Picoseconds time, bool is_on)
{
    constexpr std::uint32_t lines = LCDEMU_SCL | LCDEMU_SDA;
    if (wiring_.bus != LCDEMU_I2C || is_on == (taken_ != 0))
        return;
    taken_ = is_on ? lines : 0;
    checked(lcdemu_release(at(time), lines));
    apply(time);
}

void Rig::use_spi(Picoseconds time, const std::optional<SpiFormat> &format)
{
    spi_ = format;
    if (wiring_.bus != LCDEMU_SPI)
        return;
    taken_ = format ? LCDEMU_SCLK | LCDEMU_SID : 0;
    if (format)
        checked(lcdemu_write(at(time), LCDEMU_SCLK, format->idles_high ? LCDEMU_SCLK : 0));
    apply(time);
}

void Rig::shift_out(Picoseconds time, std::uint8_t byte)
{
    if (wiring_.bus != LCDEMU_SPI || !spi_)
        return;
    std::uint32_t idle = spi_->idles_high ? LCDEMU_SCLK : 0;
    std::uint32_t first_half = spi_->shifts_on_leading_edge ? ~idle & LCDEMU_SCLK : idle;
    at(time);
    for (int i = 0; i < 8; i++) {
        std::uint32_t sid = byte >> (spi_->lsb_first ? i : 7 - i) & 1 ? LCDEMU_SID : 0;
        for (std::uint32_t clock : {first_half, first_half ^ LCDEMU_SCLK}) {
            checked(lcdemu_write(lcd_, LCDEMU_SCLK | LCDEMU_SID, clock | sid));
            checked(lcdemu_wait(lcd_, spi_->half_period));
        }
    }
    checked(lcdemu_write(lcd_, LCDEMU_SCLK, idle));
}

void Rig::finish(Picoseconds time, std::FILE *output)
{
    at(time);
    require_traffic();
    for (const std::string &text : expected_)
        checked(lcdemu_expect(lcd_, replace_all(text, "\\n", "\n").c_str()));

    std::size_t size = 0;
    lcdemu_report(lcd_, format_, nullptr, 0, &size);
    std::vector<char> report(size);
    checked(lcdemu_report(lcd_, format_, report.data(), size, nullptr));
    int verdict = checked(lcdemu_verdict(lcd_));
    checked(lcdemu_destroy(lcd_));

    if (std::fprintf(output, report[size - 2] == '\n' ? "%s" : "%s\n", report.data()) < 0 || std::fflush(output) != 0)
        refuse(std::string("Cannot write the report: ") + std::strerror(errno) + ".");
    std::_Exit(verdict == LCDEMU_OK ? 0 : 1);
}

void Rig::abandon(const std::string &message)
{
    lcdemu_destroy(lcd_);
    refuse(message);
}

std::int64_t Rig::get(int property) const
{
    std::int64_t value;
    checked(lcdemu_get(lcd_, property, &value));
    return value;
}

// A run in which nothing happened has shown nothing, and must not pass.
void Rig::require_traffic()
{
    if (get(LCDEMU_INSTRUCTIONS) > 0 || checked(lcdemu_verdict(lcd_)) == LCDEMU_FAILED)
        return;
    abandon(wiring_.lines ? "Nothing reached the module. Check --pins, and that --for is long enough."
                          : "Nothing reached the module over I2C. If it is on another bus, give --pins; or try a longer --for.");
}

}
