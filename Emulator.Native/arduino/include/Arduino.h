/* The part of the Arduino core that LCD libraries and their sketches use, on simulated time. */
#ifndef Arduino_h
#define Arduino_h

#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "avr/pgmspace.h"
#include "binary.h"
#include "pins_arduino.h"

#ifndef F_CPU
#define F_CPU 16000000L
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define LSBFIRST 0
#define MSBFIRST 1

#define PI 3.14159265358979323846
#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define sq(x) ((x) * (x))
#define lowByte(w) ((uint8_t)(w))
#define highByte(w) ((uint8_t)((w) >> 8))
#define bit(n) (1UL << (n))
#define _BV(n) (1 << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= bit(n))
#define bitClear(value, n) ((value) &= ~bit(n))
#define bitWrite(value, n, level) ((level) ? bitSet(value, n) : bitClear(value, n))

/* No interrupt is simulated, so there is none to hold off. */
#define interrupts() ((void)0)
#define noInterrupts() ((void)0)

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void analogWrite(uint8_t pin, int duty);
int analogRead(uint8_t pin);
void shiftOut(uint8_t dataPin, uint8_t clockPin, uint8_t order, uint8_t value);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned int microseconds);
void yield(void);

char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);

#ifdef __cplusplus
}

#include "HardwareSerial.h"

template <class A, class B> auto min(A a, B b) -> decltype(a + b) { return b < a ? b : a; }
template <class A, class B> auto max(A a, B b) -> decltype(a + b) { return a < b ? b : a; }

long map(long value, long fromLow, long fromHigh, long toLow, long toHigh);
long random(long limit);
long random(long low, long limit);
void randomSeed(unsigned long seed);
#endif

#endif
