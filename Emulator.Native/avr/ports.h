// The AVR's port pins that --pins wires to the module.
#pragma once

#include <list>

#include "rig.h"
#include "simavr.h"

namespace lcdemu {

class Ports {
public:
    Ports(avr_t &avr, Rig &rig);

    // Called after each instruction, since a pin changes at the end of the one that writes it.
    void update();

private:
    struct Port {
        Ports *owner;
        avr_ioport_t *registers;
        avr_io_read_t simavr_read;
        std::uint32_t lines[8];
        std::uint8_t ddr, port;
    };

    void connect(const Connection &connection);
    Port &hook(avr_ioport_t *registers);
    std::uint8_t read(const Port &port);

    avr_t &avr_;
    Rig &rig_;
    std::list<Port> ports_;
    PinStates states_;
};

}
