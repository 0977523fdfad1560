/* Prints "Ports" from EEPROM on an 8-bit bus, in ways that look wrong to a careless simulator, and then sleeps for good. */
#include <avr/eeprom.h>
#include <avr/sleep.h>
#include <util/delay.h>

enum { RS = _BV(PB0), RW = _BV(PB1), E = _BV(PB2) };

static uint8_t script[] EEMEM = "\x38\x0C\x01Ports";

/* Writing 1 to a bit of PINx toggles that pin alone. */
#define TOGGLE_E() __asm__ volatile("sbi %0, %1" : : "I"(_SFR_IO_ADDR(PINB)), "I"(PB2))

static void write(uint8_t byte)
{
    PORTB = byte > 0x40 ? RS : 0;

    /* The port is read for its other pins while R/W is low. */
    (void)PIND;

    /* The ones come from the pull-ups. */
    PORTD = byte;
    DDRD = ~byte;
    TOGGLE_E();
    _delay_us(1);
    TOGGLE_E();
}

static uint8_t is_busy(void)
{
    DDRD = 0;
    PORTD = 0xFF;
    PORTB = RW;
    TOGGLE_E();
    (void)PINB;
    _delay_us(1);

    /* Only DB7 is looked at, and the synchroniser holds it as it was just before E fell. */
    uint8_t busy = 0;
    __asm__ volatile("cbi %1, %2\n sbic %3, 7\n inc %0" : "+r"(busy) : "I"(_SFR_IO_ADDR(PORTB)), "I"(PB2), "I"(_SFR_IO_ADDR(PIND)));
    return busy;
}

int main(void)
{
    DDRB = RS | RW | E;
    for (uint8_t i = 0; i < 3; i++) {
        write(0x30);
        _delay_ms(5);
    }
    for (uint8_t i = 0; i < sizeof script - 1; i++) {
        write(eeprom_read_byte(script + i));
        while (is_busy()) {}
    }
    sleep_mode();
    return 0;
}
