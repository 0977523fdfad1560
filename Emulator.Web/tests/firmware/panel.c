/*
 * The first row shows the count of presses on PB0, the last key, and the level on PC5. The second shows what comes on the serial port,
 * which is sent back in capitals. A ! there clears the screen with no wait, and a ~ crashes the program. A > writes to a third row.
 */
#include <ctype.h>
#include <stdio.h>

#include "firmware/lcd.h"

/* The rows are PC0 to PC3, and the columns PB1, PB2 and PB5. */
static char scan(char last)
{
    static const uint8_t columns[] = {_BV(PB1), _BV(PB2), _BV(PB5)};
    for (uint8_t row = 0; row < 4; row++) {
        DDRC = _BV(row);
        _delay_us(5);
        for (uint8_t column = 0; column < 3; column++)
            last = PINB & columns[column] ? last : "123456789*0#"[3 * row + column];
    }
    DDRC = 0;
    return last;
}

static void take(char received)
{
    static uint8_t column;
    UDR0 = toupper(received);
    if (received == '~')
        __asm__ volatile(".word 0x0001"); /* reserved */
    if (received == '!')
        write(0, CLEAR);
    if (received > ' ') {
        write(0, received == '>' ? FIRST_ROW + 20 : SECOND_ROW + column++);
        write(RS, received);
    }
}

int main(void)
{
    uint8_t presses = 0, was_down = 0;
    char key = '-';
    UBRR0 = F_CPU / 16 / 9600 - 1;
    UCSR0B = _BV(TXEN0) | _BV(RXEN0);
    PORTB = _BV(PB0) | _BV(PB1) | _BV(PB2) | _BV(PB5);
    ADMUX = _BV(REFS0) | 5;
    start_lcd();
    for (;;) {
        uint8_t is_down = !(PINB & _BV(PB0));
        presses += is_down && !was_down;
        was_down = is_down;
        key = scan(key);
        ADCSRA = _BV(ADEN) | _BV(ADSC) | 7;
        while (ADCSRA & _BV(ADSC)) {}

        char row[20];
        sprintf(row, "n=%u k=%c a=%-4u", presses, key, ADC);
        write(0, FIRST_ROW);
        print(row);
        for (uint8_t i = 0; i < 40; i++) {
            if (UCSR0A & _BV(RXC0))
                take(UDR0);
            _delay_ms(1);
        }
    }
}
