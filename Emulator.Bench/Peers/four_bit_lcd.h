/* An Arduino driver on four data lines, and the setup() that initialises the module. */
#include <Arduino.h>

enum { RS = 8, E = 9, D4 = 4 };

static void strobe(uint8_t nibble)
{
    for (uint8_t bit = 0; bit < 4; bit++)
        digitalWrite(D4 + bit, nibble >> bit & 1);
    digitalWrite(E, HIGH);
    digitalWrite(E, LOW);
    delayMicroseconds(60);
}

static void send(uint8_t byte, uint8_t is_data)
{
    digitalWrite(RS, is_data);
    strobe(byte >> 4);
    strobe(byte);
}

void setup(void)
{
    for (uint8_t pin = D4; pin <= E; pin++)
        pinMode(pin, OUTPUT);
    delay(50);
    for (const char *next = "\3\3\3\2"; *next; next++, delay(5))
        strobe(*next);
    for (const char *next = "\x28\x0C\x01\x06"; *next; next++, delay(3))
        send(*next, 0);
}
