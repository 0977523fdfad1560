#include <lcdemu.h>
#include <stdio.h>

#include "lcd.h"

extern lcdemu_handle lcd;

int main(void)
{
    static char report[16384];

    if (lcdemu_create(&lcd, "MC21605AB6W-GPTLY", LCDEMU_PARALLEL, NULL) != LCDEMU_OK) {
        puts(lcdemu_last_error());
        return 2;
    }
    lcdemu_fail_on(lcd, LCDEMU_WARNING);

    lcd_init();
    lcd_print(0, "Hello");
    lcd_print(1, "from C");

    lcdemu_expect(lcd, "Hello\nfrom C");
    puts(lcdemu_report(lcd, LCDEMU_TEXT, report, sizeof report, NULL) == LCDEMU_OK ? report : lcdemu_last_error());
    return lcdemu_verdict(lcd) != LCDEMU_OK;
}
