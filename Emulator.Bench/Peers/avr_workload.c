/* An Arduino program that shows a count after each round. A round computes, or with -DWAITS=1 is a delay(). It ends asleep. */
#include <Arduino.h>
#include <avr/sleep.h>

#include "four_bit_lcd.h"

#define WITHOUT_MAIN
#include "../../Emulator.Tests/Processors/Avr/workload.c"

enum { ROUNDS = 240 };

void loop(void)
{
    for (int round = 1; round <= ROUNDS; round++) {
        for (uint8_t i = 0; i < (WAITS ? 0 : 80); i++)
            compute();
        delay(WAITS ? 500 : 0);
        send(0x80, 0);
        for (const char *next = itoa(round, text, 10); *next; next++)
            send(*next, 1);
    }
    cli();
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sleep_mode();
}
