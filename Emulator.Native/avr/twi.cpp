#include "twi.h"

namespace lcdemu {
namespace {

enum : std::uint8_t { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWEN = 0x04, TWIE = 0x01, TWPS = 0x03 };

// Each status of a byte that was acknowledged is followed by the one for a byte that was not.
enum : std::uint8_t {
    started = 0x08,
    restarted = 0x10,
    write_address = 0x18,
    data_sent = 0x28,
    read_address = 0x40,
    data_received = 0x50,
    not_acknowledged = 0x08,
    idle = 0xF8,
};

}

Twi::Twi(avr_t &avr, avr_twi_t &registers, Rig &rig) : avr_(avr), registers_(registers), rig_(rig), status_(idle)
{
    on_write<&Twi::write_control>(avr, registers.r_twcr, this);
    on_write<&Twi::write_data>(avr, registers.r_twdr, this);
    on_write<&Twi::write_status>(avr, registers.r_twsr, this);
    unhook_read(avr, registers.r_twdr);

    // Entering the handler leaves TWINT set.
    registers.twi.raise_sticky = 1;
    show(idle);
}

void Twi::write_data(std::uint8_t value) { avr_.data[registers_.r_twdr] = value; }

void Twi::write_status(std::uint8_t value) { avr_.data[registers_.r_twsr] = (avr_.data[registers_.r_twsr] & ~TWPS) | (value & TWPS); }

void Twi::show(std::uint8_t status) { avr_.data[registers_.r_twsr] = status | (avr_.data[registers_.r_twsr] & TWPS); }

void Twi::write_control(std::uint8_t value)
{
    std::uint8_t &control = avr_.data[registers_.r_twcr];
    std::uint8_t before = control;

    // TWEN is also cleared by a reset of the MCU, which can cut a transfer short.
    if (!(value & before & TWEN))
        release();
    rig_.use_i2c(time_of(avr_), value & TWEN);

    // Writing 1 clears TWINT, and TWSTO stays set until the STOP is over.
    control = (value & ~TWINT) | (before & ~value & TWINT) | (value & TWEN ? before & TWSTO : 0);
    if (value & TWINT)
        avr_clear_interrupt(&avr_, &registers_.twi);
    else if ((control & TWINT) && (control & TWIE))
        avr_raise_interrupt(&avr_, &registers_.twi);

    bool is_held = before & TWINT;
    if ((value & TWEN) && !(control & TWINT) && (is_held || status_ == idle))
        act(value);
}

void Twi::release()
{
    avr_cycle_timer_cancel(&avr_, timer_for<&Twi::complete, Twi>, this);
    show(status_ = idle);
}

void Twi::act(std::uint8_t control)
{
    if (status_ == idle && !(control & (TWSTA | TWSTO)))
        return;

    unsigned period = 16 + 2 * avr_.data[registers_.r_twbr] * (1 << 2 * (avr_.data[registers_.r_twsr] & TWPS));
    lcdemu_handle lcd = rig_.at(time_of(avr_));
    checked(lcdemu_set_clock(lcd, avr_.frequency / period + (avr_.frequency < period)));
    if (control & TWSTO) {
        checked(lcdemu_i2c_stop(lcd));
        status_ = idle;
    }
    if (control & TWSTA) {
        checked(lcdemu_i2c_start(lcd));
        status_ = status_ == idle ? started : restarted;
    } else if (status_ != idle) {
        status_ = transfer(lcd, control & TWEA);
    }
    show(idle);
    avr_cycle_timer_register(&avr_, cycles_until(avr_, rig_.now()), timer_for<&Twi::complete, Twi>, this);
}

std::uint8_t Twi::transfer(lcdemu_handle lcd, bool acknowledge)
{
    if (status_ >= read_address) {
        received_ = static_cast<std::uint8_t>(checked(lcdemu_i2c_receive(lcd, acknowledge)));
        return data_received + (acknowledge ? 0 : not_acknowledged);
    }
    std::uint8_t byte = avr_.data[registers_.r_twdr];
    std::uint8_t step = status_ > restarted ? data_sent : byte & 1 ? read_address : write_address;
    return step + (checked(lcdemu_i2c_send(lcd, byte)) == LCDEMU_OK ? 0 : not_acknowledged);
}

void Twi::complete()
{
    avr_.data[registers_.r_twcr] &= ~TWSTO;
    if (status_ == idle)
        return;
    if (status_ >= data_received)
        write_data(received_);
    show(status_);
    avr_.data[registers_.r_twcr] |= TWINT;
    avr_raise_interrupt(&avr_, &registers_.twi);
}

}
