#include "arguments.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace lcdemu {
namespace {

const char shared_usage[] = R"(  --pins rs=PIN,e=PIN,...  The wiring: rs, rw, e, e2 and d0-d7; or scl and sda; or rs, csb, sclk and sid.
                           Without it, the module is on the hardware I2C bus.
  --module NAME            A catalogue name, generic name, Midas part number or module file
  --expect TEXT            Fail unless a row ends up containing the text; \n starts the next row. May be repeated
  --allow RULE             Let a rule be broken. May be repeated, or a list with commas
  --fail-on error|warning  What fails the run
  --format text|json|junit
  --vcd FILE               Record the bus
  --power-on, --vdd, --fosc, --logic-high, --edge-time, --pull-up, --bus-capacitance, --on-busy,
  --start, --rom, --address, --backpack
                           As for `lcdemu check`

Exit code 0: passed. 1: failed. 2: could not check.
)";

const char *program = "lcdemu";

// A number times the worth of its unit, or NaN.
double quantity(const std::string &text, const std::vector<std::pair<const char *, double>> &units)
{
    char *end;
    double number = std::strtod(text.c_str(), &end);
    std::string unit = replace_all(lower_case(end), " ", "");
    for (auto [name, worth] : units) {
        if (unit == name)
            return number * worth;
    }
    return NAN;
}

}

void refuse(const std::string &message)
{
    std::string plain = message;
    std::replace_if(plain.begin(), plain.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
    std::fprintf(stderr, "%s: %s\n", program, plain.c_str());

    // No destructor runs, since a sketch's might use the module again.
    std::_Exit(2);
}

std::string lower_case(std::string text)
{
    for (char &c : text)
        c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return text;
}

std::string replace_all(std::string text, const std::string &part, const std::string &replacement)
{
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += replacement.size())
        text.replace(at, part.size(), replacement);
    return text;
}

std::vector<std::string> split_list(const std::string &list)
{
    std::vector<std::string> items(1);
    for (char c : replace_all(list, " ", "")) {
        if (c == ',')
            items.emplace_back();
        else
            items.back() += c;
    }
    return items;
}

Arguments::Arguments(int argc, char **argv, const char *usage)
{
    program = argv[0] + (std::string(argv[0]).rfind('/') + 1);
    for (int i = 1; i < argc; i++) {
        std::string word = argv[i];
        std::size_t equals = word.find('=');
        if (word == "--help" || word == "-h") {
            std::printf("Usage: %s %s%s", program, usage, shared_usage);
            std::exit(0);
        }
        if (word.compare(0, 2, "--") != 0)
            operands_.push_back(word);
        else if (equals != std::string::npos)
            options_.emplace_back(word.substr(2, equals - 2), word.substr(equals + 1));
        else if (++i < argc)
            options_.emplace_back(word.substr(2), argv[i]);
        else
            refuse(word + " needs a value. --help lists the options.");
    }
}

std::vector<std::string> Arguments::take_all(const std::string &name)
{
    std::vector<std::string> values;
    for (Option &option : std::exchange(options_, {})) {
        if (option.first == name)
            values.push_back(option.second);
        else
            options_.push_back(option);
    }
    return values;
}

std::optional<std::string> Arguments::take(const std::string &name)
{
    std::vector<std::string> values = take_all(name);
    return values.empty() ? std::nullopt : std::optional(values.back());
}

std::optional<Picoseconds> Arguments::take_time(const std::string &name)
{
    std::optional<std::string> text = take(name);
    if (!text)
        return {};
    double time = quantity(*text, {{"ns", 1e3}, {"us", 1e6}, {"µs", 1e6}, {"ms", 1e9}, {"s", 1e12}});
    if (!(time >= 1 && time <= 86400e12))
        refuse("--" + name + ": '" + *text + "' is not a time of up to a day. Give a number and a unit (ns, us, ms or s), such as 200ms.");
    return std::llround(time);
}

std::optional<std::uint32_t> Arguments::take_frequency(const std::string &name)
{
    std::optional<std::string> text = take(name);
    if (!text)
        return {};
    double hertz = quantity(*text, {{"", 1}, {"hz", 1}, {"khz", 1e3}, {"k", 1e3}, {"mhz", 1e6}, {"m", 1e6}});
    if (!(hertz >= 1e3 && hertz <= 1e8))
        refuse("--" + name + ": '" + *text + "' is not a frequency from 1 kHz to 100 MHz. Give a number and a unit, such as 16MHz.");
    return static_cast<std::uint32_t>(std::lround(hertz));
}

int Arguments::take_choice(const std::string &name, const std::vector<std::string> &choices)
{
    std::string value = take(name).value_or(choices[0]);
    std::string all;
    for (std::size_t i = 0; i < choices.size(); i++) {
        if (choices[i] == lower_case(value))
            return static_cast<int>(i);
        all += (i == 0 ? "" : i + 1 < choices.size() ? ", " : " or ") + choices[i];
    }
    refuse("--" + name + " takes " + all + ", not '" + value + "'.");
}

std::optional<std::string> Arguments::take_operand()
{
    if (operands_.empty())
        return {};
    std::string operand = operands_.front();
    operands_.erase(operands_.begin());
    return operand;
}

void Arguments::finish() const
{
    if (!options_.empty() || !operands_.empty())
        refuse("'" + (options_.empty() ? operands_[0] : "--" + options_[0].first) + "' is not an option. --help lists them.");
}

}
