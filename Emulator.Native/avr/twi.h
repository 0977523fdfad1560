// The TWI as a master, after the ATmega328P datasheet. It replaces simavr's, whose timing ignores TWBR.
//
// Not emulated: the slave modes, arbitration, and the write collision flag.
#pragma once

#include "rig.h"
#include "simavr.h"

namespace lcdemu {

class Twi {
public:
    Twi(avr_t &avr, avr_twi_t &registers, Rig &rig);

private:
    void write_control(std::uint8_t value);
    void write_data(std::uint8_t value);
    void write_status(std::uint8_t value);
    void act(std::uint8_t control);
    std::uint8_t transfer(lcdemu_handle lcd, bool acknowledge);
    void complete();
    void show(std::uint8_t status);
    void release();

    avr_t &avr_;
    avr_twi_t &registers_;
    Rig &rig_;

    // That of the last step, which may still be under way.
    std::uint8_t status_;
    std::uint8_t received_ = 0;
};

}
