/* Prints "SPI" in mode 3 at an eighth of the CPU clock, with RS on PB1 and CSB on PB2. */
#include <avr/io.h>
#include <util/delay.h>

int main(void)
{
    PORTB = _BV(PB2);
    DDRB = _BV(PB1) | _BV(PB2) | _BV(PB3) | _BV(PB5);
    SPCR = _BV(SPE) | _BV(MSTR) | _BV(CPOL) | _BV(CPHA) | _BV(SPR0);
    SPSR = _BV(SPI2X);
    for (const char *next = "\x38\x0C\x01\x06SPI"; *next; next++) {
        PORTB = *next > 0x40 ? _BV(PB1) : 0;
        SPDR = *next;
        loop_until_bit_is_set(SPSR, SPIF);
        PORTB |= _BV(PB2);
        _delay_ms(10);
    }
    return 0;
}
