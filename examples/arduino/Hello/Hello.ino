#include <Backpack.h>
#include <Wire.h>

#ifndef I2C_CLOCK
#define I2C_CLOCK 100000
#endif

Backpack lcd(0x27);

void setup()
{
    Wire.begin();
    Wire.setClock(I2C_CLOCK);
    lcd.begin();
    lcd.print(F("Hello, Arduino"));
}

void loop()
{
    showUptime(millis() / 1000);
    delay(200);
}

void showUptime(unsigned long seconds)
{
    lcd.setCursor(0, 1);
    lcd.print("up " + String(seconds) + " s");
}
