// What --pins says: which pin of the host each line of the module is on, and so which bus is used.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lcdemu {

struct Connection {
    std::uint32_t line;
    std::string pin;
};

struct Wiring {
    explicit Wiring(const std::optional<std::string> &pins);

    std::vector<Connection> connections;
    std::uint32_t lines = 0;
    int bus;
};

}
