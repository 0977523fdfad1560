// An RW1063 on hardware SPI. An Uno rounds 2.5 MHz down to 2 MHz, which is in spec, and the fast board does not.
#include <SPI.h>

void setup()
{
    digitalWrite(SS, HIGH);
    pinMode(SS, OUTPUT);
    pinMode(9, OUTPUT);
    SPI.begin();
    SPI.beginTransaction(SPISettings(2500000, MSBFIRST, SPI_MODE3));
    for (uint8_t value : "\x38\x0C\x01\x06SPI") {
        delay(40);
        digitalWrite(9, value > 0x40);
        digitalWrite(SS, LOW);
        SPI.transfer(value);
        digitalWrite(SS, HIGH);
    }
}

void loop() {}
