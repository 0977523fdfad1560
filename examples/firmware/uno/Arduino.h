// As much of Arduino's API as the thermostat uses, for an Uno. With it the page's build of that example needs none of Arduino's code.
#pragma once

#include <avr/interrupt.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum : uint8_t { LOW, HIGH };
enum : uint8_t { INPUT, OUTPUT, INPUT_PULLUP };
enum : uint8_t { FALLING = 2 };
enum : uint8_t { B0001 = 1, B0100 = 4, B1000 = 8 };

void setup();
void loop();

// Pins 0 to 13.
void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);

unsigned long millis();
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);

// Only pin 2 has a handler.
void attachInterrupt(uint8_t interrupt, void (*handler)(), uint8_t edge);
inline uint8_t digitalPinToInterrupt(uint8_t pin) { return pin - 2; }
inline void interrupts() { sei(); }
inline void noInterrupts() { cli(); }

inline int constrain(int value, int least, int most) { return value < least ? least : value > most ? most : value; }

// It holds one row of the display.
class String {
public:
    String(const char *text = "") { strlcpy(text_, text, sizeof text_); }
    explicit String(int number) { itoa(number, text_, 10); }

    const char *c_str() const { return text_; }
    unsigned length() const { return strlen(text_); }
    bool operator==(const String &other) const { return strcmp(text_, other.text_) == 0; }
    void operator+=(const String &more) { strlcat(text_, more.text_, sizeof text_); }

    void operator+=(char character)
    {
        const char more[] = {character, '\0'};
        *this += more;
    }

private:
    char text_[17];
};

inline String operator+(String left, const String &right)
{
    left += right;
    return left;
}

inline String operator+(const String &left, int right) { return left + String(right); }

class Print {
public:
    virtual size_t write(uint8_t character) = 0;

    void print(const String &text)
    {
        for (const char *next = text.c_str(); *next; next++)
            write(*next);
    }
};
