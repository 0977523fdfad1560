// Pins, time and the other free functions of Arduino.h.
#include <random>

#include "board.h"

#include <Arduino.h>
#include <util/delay.h>

using lcdemu::board;

namespace {

lcdemu::Board &after_pin_call()
{
    board().spend(board().costs.pin_call);
    return board();
}

// The sequence of avr-libc's random(), and the same in every run.
std::minstd_rand0 &generator()
{
    static std::minstd_rand0 generator;
    return generator;
}

}

void pinMode(uint8_t pin, uint8_t mode)
{
    // An output keeps the level that was written before it became one.
    after_pin_call().set_pin(pin, mode == OUTPUT, mode == OUTPUT ? std::nullopt : std::optional(mode == INPUT_PULLUP));
}

void digitalWrite(uint8_t pin, uint8_t level) { after_pin_call().set_pin(pin, std::nullopt, level != LOW); }

int digitalRead(uint8_t pin) { return after_pin_call().read_pin(pin); }

void analogWrite(uint8_t pin, int duty) { after_pin_call().set_pin(pin, true, duty >= 128); }

int analogRead(uint8_t)
{
    after_pin_call();
    return 0;
}

void shiftOut(uint8_t dataPin, uint8_t clockPin, uint8_t order, uint8_t value)
{
    for (int i = 0; i < 8; i++) {
        digitalWrite(dataPin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clockPin, HIGH);
        digitalWrite(clockPin, LOW);
    }
}

void yield() { board().spend(board().costs.other_call); }

unsigned long micros()
{
    yield();
    return static_cast<unsigned long>((board().now() - board().costs.start_up) / LCDEMU_US);
}

unsigned long millis() { return micros() / 1000; }

void _delay_us(double microseconds) { board().spend(llround(fmin(microseconds * LCDEMU_US, 1e18))); }

void delayMicroseconds(unsigned int microseconds) { _delay_us(microseconds); }

void delay(unsigned long milliseconds)
{
    yield();
    _delay_ms(milliseconds);
}

long map(long value, long fromLow, long fromHigh, long toLow, long toHigh)
{
    return fromHigh == fromLow ? toLow : (value - fromLow) * (toHigh - toLow) / (fromHigh - fromLow) + toLow;
}

long random(long limit) { return limit == 0 ? 0 : static_cast<long>(generator()()) % limit; }

long random(long low, long limit) { return low >= limit ? low : low + random(limit - low); }

void randomSeed(unsigned long seed)
{
    if (seed != 0)
        generator().seed(seed);
}

HardwareSerial Serial;

size_t HardwareSerial::write(uint8_t value)
{
    yield();
    return fputc(value, stderr) != EOF;
}

int HardwareSerial::available() { return peek() >= 0; }

int HardwareSerial::peek()
{
    yield();
    return -1;
}
