void send(bool rs, uint8_t value)
{
    while (readStatus() & 0x80) {}
    strobe(rs, value);
}

void strobe(bool rs, uint8_t value)
{
    digitalWrite(RS, rs);
    digitalWrite(RW, LOW);
    for (int pin = 0; pin < 8; pin++) {
        // The level comes first, and must outlast the change of mode.
        digitalWrite(pin, bitRead(value, pin));
        pinMode(pin, OUTPUT);
    }
    digitalWrite(E, HIGH);
    digitalWrite(E, LOW);
}

uint8_t readStatus()
{
    for (int pin = 0; pin < 8; pin++)
        pinMode(pin, INPUT_PULLUP);
    digitalWrite(RS, LOW);
    digitalWrite(RW, HIGH);
    digitalWrite(E, HIGH);
    delayMicroseconds(1);
    uint8_t status = 0;
    for (int pin = 0; pin < 8; pin++)
        status |= digitalRead(pin) << pin;
    digitalWrite(E, LOW);
    return status;
}
