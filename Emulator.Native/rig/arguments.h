// The command line that lcdemu-avr and the sketch tests share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lcdemu {

using Picoseconds = std::int64_t;
constexpr Picoseconds second = 1'000'000'000'000;

// Ends the program with one message and exit code 2: the check could not be made.
[[noreturn]] void refuse(const std::string &message);

std::string lower_case(std::string text);
std::string replace_all(std::string text, const std::string &part, const std::string &replacement);

// The items of a list with commas, less their spaces.
std::vector<std::string> split_list(const std::string &list);

// Options are taken out by name. Every option has a value, as "--name value" or "--name=value".
class Arguments {
public:
    // With --help, prints the program's own usage and then the shared options, and exits.
    Arguments(int argc, char **argv, const char *usage);

    std::vector<std::string> take_all(const std::string &name);
    std::optional<std::string> take(const std::string &name);
    std::optional<Picoseconds> take_time(const std::string &name);
    std::optional<std::uint32_t> take_frequency(const std::string &name);

    // The place of the option's value among `choices`, whose first is the default.
    int take_choice(const std::string &name, const std::vector<std::string> &choices);

    std::optional<std::string> take_operand();

    // Refuses whatever has not been taken.
    void finish() const;

private:
    using Option = std::pair<std::string, std::string>;

    std::vector<Option> options_;
    std::vector<std::string> operands_;
};

}
