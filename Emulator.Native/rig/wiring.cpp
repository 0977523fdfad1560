#include "wiring.h"

#include <lcdemu.h>

#include "arguments.h"

namespace lcdemu {
namespace {

struct Name {
    const char *text;
    std::uint32_t line;
};

// A line's first name is the one that messages use.
constexpr Name names[] = {
    {"rs", LCDEMU_RS},   {"rw", LCDEMU_RW},   {"e", LCDEMU_E},     {"e1", LCDEMU_E},      {"en", LCDEMU_E},    {"e2", LCDEMU_E2},
    {"d0", LCDEMU_DB0},  {"d1", LCDEMU_DB1},  {"d2", LCDEMU_DB2},  {"d3", LCDEMU_DB3},
    {"d4", LCDEMU_DB4},  {"d5", LCDEMU_DB5},  {"d6", LCDEMU_DB6},  {"d7", LCDEMU_DB7},
    {"scl", LCDEMU_SCL}, {"sda", LCDEMU_SDA}, {"csb", LCDEMU_CSB}, {"sclk", LCDEMU_SCLK}, {"sid", LCDEMU_SID},
};

std::uint32_t line_named(const std::string &text)
{
    std::string key = lower_case(text);
    if (key.compare(0, 2, "db") == 0)
        key.erase(1, 1);
    for (const Name &name : names) {
        if (key == name.text)
            return name.line;
    }
    refuse("--pins: '" + text + "' is not a line of the module. The lines are rs, rw, e, e2, d0-d7, scl, sda, csb, sclk and sid.");
}

std::string list(std::uint32_t lines)
{
    std::string text;
    for (const Name &name : names) {
        if (lines & name.line)
            text += (text.empty() ? "" : ", ") + std::string(name.text);
        lines &= ~name.line;
    }
    return text;
}

void require(std::uint32_t lines, const std::string &bus, std::uint32_t required, std::uint32_t optional)
{
    if (std::uint32_t foreign = lines & ~(required | optional))
        refuse("--pins mixes buses: the " + bus + " bus has no " + list(foreign) + ".");
    if (std::uint32_t missing = required & ~lines)
        refuse("--pins: the " + bus + " bus also needs " + list(missing) + ".");
}

int bus_of(std::uint32_t lines)
{
    constexpr std::uint32_t i2c = LCDEMU_SCL | LCDEMU_SDA, shifted = LCDEMU_SCLK | LCDEMU_SID;
    if (lines & i2c) {
        require(lines, "I2C", i2c, LCDEMU_CSB);
        return LCDEMU_I2C;
    }
    if ((lines & (LCDEMU_CSB | shifted)) || lines == LCDEMU_RS) {
        require(lines, "SPI", LCDEMU_RS | (lines & shifted ? shifted : 0), LCDEMU_CSB);
        return LCDEMU_SPI;
    }
    std::uint32_t data = lines & LCDEMU_DATA & ~LCDEMU_HIGH_NIBBLE ? LCDEMU_DATA : LCDEMU_HIGH_NIBBLE;
    require(lines, "parallel", LCDEMU_RS | LCDEMU_E | data, LCDEMU_RW | LCDEMU_E2);
    return LCDEMU_PARALLEL;
}

}

Wiring::Wiring(const std::optional<std::string> &pins) : bus(LCDEMU_I2C)
{
    if (!pins)
        return;
    for (const std::string &pair : split_list(*pins)) {
        std::size_t equals = pair.find('=');
        if (equals == std::string::npos)
            refuse("--pins: '" + pair + "' is not of the form line=pin.");

        Connection connection{line_named(pair.substr(0, equals)), pair.substr(equals + 1)};
        if (lines & connection.line)
            refuse("--pins names " + list(connection.line) + " twice.");
        lines |= connection.line;
        connections.push_back(connection);
    }
    bus = bus_of(lines);
}

}
