// The SPI as a master. It replaces the writes of simavr's, in which every byte takes 100 µs and moves no pin.
#pragma once

#include "rig.h"
#include "simavr.h"

namespace lcdemu {

class Spi {
public:
    Spi(avr_t &avr, avr_spi_t &registers, Rig &rig);

private:
    void write_control(std::uint8_t value);
    void write_data(std::uint8_t value);
    bool configure();
    void complete();

    avr_t &avr_;
    avr_spi_t &registers_;
    Rig &rig_;
};

}
