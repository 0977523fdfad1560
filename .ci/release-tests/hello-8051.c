/* For an 8051 at 12 MHz: data on P1, RS on P2.0 and E on P2.2. */
#include <8051.h>

static void send(__bit rs, unsigned char value)
{
    P2_0 = rs;
    P1 = value;
    P2_2 = 1;
    P2_2 = 0;
    for (volatile unsigned turn = 0; turn < 600; turn++)
        ;
}

void main(void)
{
    P2_2 = 0;
    for (volatile unsigned turn = 0; turn < 6000; turn++)
        ;
    for (const char *code = "\x38\x38\x38\x38\x0C\x01\x06"; *code; code++)
        send(0, *code);
    for (const char *letter = "Hello, 8051"; *letter; letter++)
        send(1, *letter);
    for (;;)
        ;
}
