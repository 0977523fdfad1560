/* Redraws a row without pause, a pin at a time, with DB4 to DB7 on GP4 to GP7, RS on GP8 and E on GP9. */
#include <pico/stdlib.h>

enum { DB4 = 4, RS = 8, E = 9 };

static void strobe(bool is_data, int nibble)
{
    gpio_put(RS, is_data);
    for (int bit = 0; bit < 4; bit++)
        gpio_put(DB4 + bit, nibble >> bit & 1);
    gpio_put(E, true);
    busy_wait_us(2);
    gpio_put(E, false);
}

static void send(bool is_data, int byte, int then_wait_us)
{
    strobe(is_data, byte >> 4);
    strobe(is_data, byte & 0x0F);
    busy_wait_us(then_wait_us);
}

int main(void)
{
    gpio_init_mask(0x3F << DB4);
    gpio_set_dir_out_masked(0x3F << DB4);
    sleep_ms(40);
    for (int i = 0; i < 4; i++) {
        strobe(false, i < 3 ? 3 : 2);
        sleep_ms(5);
    }
    for (const char *next = "\x28\x0C\x01\x06"; *next; next++)
        send(false, *next, 3000);
    for (;;) {
        send(false, 0x80, 60);
        for (const char *next = "Busy 0123456789"; *next; next++)
            send(true, *next, 60);
    }
}
