#include "Backpack.h"

#include <Wire.h>

static const uint8_t RS = B0001, E = B0100, BACKLIGHT = B1000;

void Backpack::begin()
{
    // The ports are all high at power-on, so the first write also brings E down.
    delay(40);
    for (int i = 0; i < 3; i++) {
        strobe(0x30);
        delay(5);
    }
    strobe(0x20);
    send(0x28); // 4 bits, 2 lines
    send(0x0C); // display on
    send(0x01); // clear
    delay(3);
}

void Backpack::setCursor(uint8_t column, uint8_t row) { send(0x80 + 0x40 * row + column); }

size_t Backpack::write(uint8_t character) { return send(character, RS); }

// RS has to settle before E rises, which takes a write of its own. At 100 kHz that also outlasts an instruction.
bool Backpack::strobe(uint8_t ports)
{
    Wire.beginTransmission(address_);
    Wire.write(ports | BACKLIGHT);
    Wire.write(ports | BACKLIGHT | E);
    Wire.write(ports | BACKLIGHT);
    return Wire.endTransmission() == 0;
}

bool Backpack::send(uint8_t value, uint8_t rs) { return strobe((value & 0xF0) | rs) && strobe((value << 4) | rs); }
