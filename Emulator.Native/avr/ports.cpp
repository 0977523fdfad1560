#include "ports.h"

namespace lcdemu {

Ports::Ports(avr_t &avr, Rig &rig) : avr_(avr), rig_(rig)
{
    for (const Connection &connection : rig.wiring().connections)
        connect(connection);
}

void Ports::connect(const Connection &connection)
{
    std::string name = lower_case(connection.pin), letters;
    if (name.size() == 3 && name[0] == 'p')
        name.erase(0, 1);
    for (avr_ioport_t *registers : peripherals<avr_ioport_t>(avr_, "port")) {
        letters += (letters.empty() ? "" : ", ") + std::string(1, registers->name);
        if (name.size() != 2 || name[0] != registers->name - 'A' + 'a' || name[1] < '0' || name[1] > '7')
            continue;
        std::uint32_t &line = hook(registers).lines[name[1] - '0'];
        if (line)
            rig_.abandon("--pins puts two lines on " + connection.pin + ".");
        line = connection.line;
        return;
    }
    rig_.abandon("--pins: '" + connection.pin + "' is not a pin of this MCU. Write it like PB4. The ports are " + letters + ".");
}

Ports::Port &Ports::hook(avr_ioport_t *registers)
{
    for (Port &port : ports_) {
        if (port.registers == registers)
            return port;
    }
    auto &hook = avr_.io[AVR_DATA_TO_IO(registers->r_pin)].r;
    ports_.push_back({this, registers, hook.c, {}, 0, 0});
    hook.param = &ports_.back();
    hook.c = [](avr_t *, avr_io_addr_t, void *port) { return static_cast<Port *>(port)->owner->read(*static_cast<Port *>(port)); };
    return ports_.back();
}

void Ports::update()
{
    bool has_changed = false;
    for (Port &port : ports_) {
        std::uint8_t ddr = avr_.data[port.registers->r_ddr], latches = avr_.data[port.registers->r_port];
        if (ddr == port.ddr && latches == port.port)
            continue;
        has_changed = true;
        port.ddr = ddr;
        port.port = latches;
        for (int bit = 0; bit < 8; bit++)
            states_.set(port.lines[bit], ddr >> bit & 1, latches >> bit & 1);
    }
    if (has_changed)
        rig_.set_pins(time_of(avr_), states_);
}

std::uint8_t Ports::read(const Port &port)
{
    // CBI (98), SBIC (99), SBI (9A) and SBIS (9B) name one bit. simavr runs CBI and SBI as a read and a write, which on PINx would
    // toggle every pin that is high.
    std::uint8_t operation = avr_.flash[avr_.pc + 1];
    if (operation == 0x98 || operation == 0x9A)
        return 0;
    std::uint8_t wanted = operation == 0x99 || operation == 0x9B ? 1 << (avr_.flash[avr_.pc] & 7) : 0xFF;

    std::uint32_t lines = 0;
    for (int bit = 0; bit < 8; bit++)
        lines |= wanted >> bit & 1 ? port.lines[bit] : 0;

    // The input synchroniser latches the pins half a cycle before the instruction starts.
    std::uint32_t high = rig_.read_pins(time_of(avr_) - time_of(avr_, 1) / 2, lines);
    std::uint8_t value = port.simavr_read(&avr_, port.registers->r_pin, port.registers);
    for (int bit = 0; bit < 8; bit++) {
        if (port.lines[bit] & lines)
            value = (value & ~(1 << bit)) | (port.lines[bit] & high ? 1 << bit : 0);
    }
    return value;
}

}
