#include "spi.h"

namespace lcdemu {
namespace {

enum : std::uint8_t { SPE = 0x40, DORD = 0x20, MSTR = 0x10, SPR = 0x03, SPI2X = 0x01 };

constexpr unsigned divisors[] = {4, 16, 64, 128};

}

Spi::Spi(avr_t &avr, avr_spi_t &registers, Rig &rig) : avr_(avr), registers_(registers), rig_(rig)
{
    on_write<&Spi::write_control>(avr, registers.r_spcr, this);
    on_write<&Spi::write_data>(avr, registers.r_spdr, this);
}

void Spi::write_control(std::uint8_t value)
{
    avr_.data[registers_.r_spcr] = value;
    configure();
}

void Spi::write_data(std::uint8_t value)
{
    avr_clear_interrupt(&avr_, &registers_.spi);

    // A byte written during a transfer is lost.
    if (avr_cycle_timer_status(&avr_, timer_for<&Spi::complete, Spi>, this) || !configure())
        return;
    rig_.shift_out(time_of(avr_), value);
    avr_cycle_timer_register(&avr_, cycles_until(avr_, rig_.now()) + 1, timer_for<&Spi::complete, Spi>, this);
}

bool Spi::configure()
{
    std::uint8_t control = avr_.data[registers_.r_spcr];
    bool is_master = (control & SPE) && (control & MSTR);
    Picoseconds period = time_of(avr_, divisors[control & SPR] >> (avr_.data[registers_.r_spsr] & SPI2X));
    rig_.use_spi(time_of(avr_), is_master ? std::optional(SpiFormat::of_avr(control, control & DORD, period)) : std::nullopt);
    return is_master;
}

void Spi::complete() { avr_raise_interrupt(&avr_, &registers_.spi); }

}
