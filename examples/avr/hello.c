/* Polls the busy flag, and copies the first row backwards into the second by reading DDRAM. */
#include <avr/io.h>
#include <util/delay.h>

#ifndef E_HIGH_US
#define E_HIGH_US 0.5
#endif

/* The control lines are on port B, and DB4-DB7 on PD4-PD7. */
enum { RW = _BV(PB2), E = _BV(PB3), RS = _BV(PB4), DB = 0xF0, BUSY = 0x80 };

static uint8_t pulse(void)
{
    PORTB |= E;
    _delay_us(E_HIGH_US);
    uint8_t nibble = PIND & DB;
    PORTB &= ~E;
    _delay_us(0.7);
    return nibble;
}

static uint8_t read(uint8_t rs)
{
    DDRD &= ~DB;
    PORTB = RW | rs;
    uint8_t high = pulse();
    return high | pulse() >> 4;
}

static void write_nibble(uint8_t rs, uint8_t nibble)
{
    PORTB = rs;
    PORTD = (PORTD & ~DB) | nibble << 4;
    DDRD |= DB;
    pulse();
}

static void await_ready(void)
{
    while (read(0) & BUSY) {}
}

static void write(uint8_t rs, uint8_t byte)
{
    await_ready();
    write_nibble(rs, byte >> 4);
    write_nibble(rs, byte);
}

int main(void)
{
    static const char text[] = "Hello, AVR";
    const uint8_t last = sizeof text - 2;

    /* BF cannot be read until the width is settled. */
    DDRB = RW | E | RS;
    _delay_ms(40);
    for (uint8_t i = 0; i < 4; i++) {
        write_nibble(0, i < 3 ? 0x3 : 0x2);
        _delay_ms(4.1);
    }
    write(0, 0x28); /* 4 bits, 2 lines */
    write(0, 0x0C); /* display on */
    write(0, 0x01); /* clear */

    for (uint8_t i = 0; i <= last; i++)
        write(RS, text[i]);
    for (uint8_t i = 0; i <= last; i++) {
        write(0, 0x80 + i);
        await_ready();
        uint8_t character = read(RS);
        write(0, 0xC0 + last - i);
        write(RS, character);
    }
    for (;;) {}
}
