#include <Arduino.h>
#include <Wire.h>
#include <avr/sleep.h>
#include <util/atomic.h>
#include <util/delay_basic.h>

TwoWire Wire;

static volatile unsigned long ticks;
static void (*volatile onEdge)();

ISR(TIMER0_COMPA_vect) { ticks = ticks + 1; }

ISR(INT0_vect) { onEdge(); }

__attribute__((noinline)) static uint8_t bitOf(uint8_t pin) { return _BV(pin % 8); }

static void setBit(volatile uint8_t &port, uint8_t pin, bool isSet) { port = isSet ? port | bitOf(pin) : port & ~bitOf(pin); }

void digitalWrite(uint8_t pin, uint8_t level) { setBit(pin < 8 ? PORTD : PORTB, pin, level); }

int digitalRead(uint8_t pin)
{
    const volatile uint8_t *port = pin < 8 ? &PIND : &PINB;
    uint8_t bit = bitOf(pin);
    return (*port & bit) != 0;
}

void pinMode(uint8_t pin, uint8_t mode)
{
    setBit(pin < 8 ? DDRD : DDRB, pin, mode == OUTPUT);
    if (mode != OUTPUT)
        digitalWrite(pin, mode == INPUT_PULLUP);
}

unsigned long millis()
{
    unsigned long now;
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) now = ticks;
    return now;
}

// The first tick may come at once, so it does not count.
void delay(unsigned long milliseconds)
{
    for (unsigned long start = millis(); millis() - start <= milliseconds;)
        sleep_mode();
}

// A round of the loop takes four cycles.
void delayMicroseconds(unsigned microseconds) { _delay_loop_2(microseconds * (F_CPU / 4000000)); }

void attachInterrupt(uint8_t, void (*handler)(), uint8_t edge)
{
    onEdge = handler;
    EICRA = edge;
    EIMSK = _BV(INT0);
}

int main()
{
    // A tick each millisecond.
    TCCR0A = _BV(WGM01);
    OCR0A = F_CPU / 64 / 1000 - 1;
    TIMSK0 = _BV(OCIE0A);
    TCCR0B = _BV(CS01) | _BV(CS00);
    sei();
    setup();
    for (;;)
        loop();
}
