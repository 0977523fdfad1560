/* Shows the voltage on A0 of an Uno, and sends it on the serial port. It has a fault: it waits too little after Clear Display. */
#include <stdio.h>

#include "lcd.h"

static uint16_t millivolts(void)
{
    ADMUX = _BV(REFS0);
    ADCSRA = _BV(ADEN) | _BV(ADSC) | 7; /* the slowest clock */
    while (ADCSRA & _BV(ADSC)) {}
    return ADC * 5000UL / 1023;
}

static void send(const char *text)
{
    for (; *text; UDR0 = *text++)
        while (!(UCSR0A & _BV(UDRE0))) {}
}

int main(void)
{
    UBRR0 = F_CPU / 16 / 9600 - 1;
    UCSR0B = _BV(TXEN0);
    start_lcd();
    for (;;) {
        char reading[16];
        uint16_t level = millivolts();
        sprintf(reading, "%u.%02u V", level / 1000, level % 1000 / 10);

        write(0, CLEAR);
        _delay_us(1200);
        print("Battery level");
        write(0, SECOND_ROW);
        print(reading);

        send(reading);
        send("\r\n");
        _delay_ms(500);
    }
}
