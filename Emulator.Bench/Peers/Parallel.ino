// Redraws a row without pause.
#include "four_bit_lcd.h"

void loop()
{
    static uint8_t frame;
    frame++;
    send(0x80, 0);
    for (uint8_t column = 0; column < 16; column++)
        send('A' + (frame + column) % 26, 1);
}
