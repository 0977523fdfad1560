// Redraws a row without pause over four data lines, with the calls that LiquidCrystal makes.
enum { RS = 8, E = 9, D4 = 4 };

static void strobe(uint8_t nibble)
{
    for (uint8_t bit = 0; bit < 4; bit++)
        digitalWrite(D4 + bit, nibble >> bit & 1);
    digitalWrite(E, HIGH);
    delayMicroseconds(1);
    digitalWrite(E, LOW);
    delayMicroseconds(100);
}

static void send(uint8_t value, uint8_t isData)
{
    digitalWrite(RS, isData);
    strobe(value >> 4);
    strobe(value);
}

void setup()
{
    for (uint8_t pin = D4; pin <= E; pin++)
        pinMode(pin, OUTPUT);
    delay(50);
    for (const char *next = "\3\3\3\2"; *next; next++, delay(5))
        strobe(*next);
    for (const char *next = "\x28\x0C\x01\x06"; *next; next++, delay(3))
        send(*next, 0);
}

void loop()
{
    static uint8_t frame;
    frame++;
    send(0x80, 0);
    for (uint8_t column = 0; column < 16; column++)
        send('A' + (frame + column) % 26, 1);
}
