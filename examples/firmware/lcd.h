/* A write-only driver for a module with RS on PB4, E on PB3, and DB4 to DB7 on PD4 to PD7. */
#pragma once

#include <avr/io.h>
#include <util/delay.h>

enum { RS = _BV(PB4), E = _BV(PB3), DB = 0xF0, CLEAR = 0x01, FIRST_ROW = 0x80, SECOND_ROW = 0xC0 };

static void write_nibble(uint8_t rs, uint8_t bits)
{
    PORTB = (PORTB & ~RS) | rs;
    PORTD = (PORTD & ~DB) | (bits & DB);
    PORTB |= E;
    _delay_us(1);
    PORTB &= ~E;
    _delay_us(1);
}

static void write(uint8_t rs, uint8_t byte)
{
    write_nibble(rs, byte);
    write_nibble(rs, byte << 4);
    _delay_us(70);
}

static void print(const char *text)
{
    while (*text)
        write(RS, *text++);
}

static void start_lcd(void)
{
    DDRB |= RS | E;
    DDRD |= DB;
    _delay_ms(50);
    for (uint8_t i = 0; i < 4; i++) {
        write_nibble(0, i < 3 ? 0x30 : 0x20);
        _delay_ms(5);
    }
    write(0, 0x28); /* 4 bits, 2 lines */
    write(0, 0x0C); /* display on */
    write(0, CLEAR);
    _delay_ms(3);
}
