/* Times the C library on the traffic of the FourBitPins benchmark: a 16x2 screen redrawn over four data lines.
 *
 * lcdemu-bench [--quick] prints, for each path, the best CPU time for one instruction. It fails unless every run is legal.
 */
#define _POSIX_C_SOURCE 200809L
#include <lcdemu_run.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { RS = 0x100, REFRESHES = 100, REFRESH_LENGTH = 34 };

static const int64_t step = 250 * LCDEMU_NS, execution = 53 * LCDEMU_US;
static lcdemu_handle lcd;
static struct lcdemu_run_view *view;

/* Twelve calls for an instruction. */
static void strobe_lines(int code, int64_t then_wait)
{
    lcdemu_write(lcd, LCDEMU_RS | LCDEMU_HIGH_NIBBLE, code & (RS | 0xF0));
    lcdemu_wait(lcd, step);
    lcdemu_write(lcd, LCDEMU_E, LCDEMU_E);
    lcdemu_wait(lcd, step);
    lcdemu_write(lcd, LCDEMU_E, 0);
    lcdemu_wait(lcd, then_wait);
}

static inline void run_wait(int64_t time)
{
    if (!lcdemu_run_try_wait_until(view, view->now + time))
        lcdemu_run_wait_until(lcd, view->now + time);
}

/* The library's share of Runner::set_pin: a pin at a time, and each change with its call stack. A program also pays for its SDK, the
 * scheduler, a note of each delay and a deeper stack. runners/pico.c has all of those. */
static inline void write_pin(int pin, int is_high)
{
    if (view->drives[pin] != (is_high != 0))
        lcdemu_run_stamp_pin(lcd, pin, is_high != 0);
    run_wait(step);
}

static void strobe_pins(int code, int64_t then_wait)
{
    write_pin(8, code & RS);
    for (int bit = 4; bit < 8; bit++)
        write_pin(bit, code >> bit & 1);
    write_pin(9, 1);
    write_pin(9, 0);
    run_wait(then_wait);
}

/* As the common backpack libraries do it: a transfer for each change of the port. */
static void strobe_backpack(int code, int64_t then_wait)
{
    for (int e = 0; e < 3; e++) {
        uint8_t port = (uint8_t)((code & 0xF0) | 0x08 | (e == 1) << 2 | (code & RS) >> 8);
        lcdemu_run_stamp(lcd);
        lcdemu_run_i2c_write(lcd, 0x27, &port, 1, 1);
    }
    run_wait(then_wait);
}

static inline void send(void (*strobe)(int, int64_t), int code, int64_t then_wait)
{
    strobe(code, step);
    strobe((code & RS) | (code << 4 & 0xF0), then_wait);
}

static inline void write_row(void (*strobe)(int, int64_t), int address, const char *text)
{
    send(strobe, address, execution);
    while (*text)
        send(strobe, RS | *text++, execution);
}

static double nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e9 + now.tv_nsec;
}

static void require(int holds)
{
    static char report[1 << 14];
    if (holds)
        return;
    fputs(lcdemu_report(lcd, LCDEMU_TEXT, report, sizeof report, NULL) == LCDEMU_OK ? report : lcdemu_last_error(), stderr);
    exit(1);
}

static void open_run(const char *pins)
{
    const char *arguments[] = {"--module=hd44780-16x2", "--power-on=-1s", pins, NULL};
    struct lcdemu_run_setup setup = {.arguments = arguments, .output = -1, .is_endless = 1};
    require(lcdemu_run_open(&lcd, &setup) == LCDEMU_OK && lcdemu_run_start(lcd, "uno") == LCDEMU_OK);
    require(lcdemu_run_get_view(lcd, &view) == LCDEMU_OK);
}

static inline void measure(const char *name, void (*strobe)(int, int64_t), double seconds)
{
    for (int i = 0; i < 4; i++)
        strobe(i < 3 ? 0x30 : 0x20, 5 * LCDEMU_MS);
    for (const char *code = "\x28\x0C\x01\x06"; *code; code++)
        send(strobe, *code, 5 * LCDEMU_MS);

    double best = 1e9, simulated, first = nanoseconds();
    int64_t count;
    do {
        double start = nanoseconds();
        int64_t then = lcdemu_now(lcd);
        for (int i = 0; i < REFRESHES; i++) {
            write_row(strobe, 0x80, "Speed  120 km/h ");
            write_row(strobe, 0xC0, "Fuel      37 %  ");
        }

        /* A look at the module empties the queue, so that all the work is inside the time. */
        lcdemu_get(lcd, LCDEMU_ROWS, &count);
        double each = (nanoseconds() - start) / (REFRESHES * REFRESH_LENGTH);
        best = each < best ? each : best;
        simulated = (double)(lcdemu_now(lcd) - then) / LCDEMU_NS / (REFRESHES * REFRESH_LENGTH);
    } while (nanoseconds() - first < seconds * 1e9);

    lcdemu_fail_on(lcd, LCDEMU_WARNING);
    require(lcdemu_expect(lcd, "Speed  120 km/h\nFuel") == LCDEMU_OK && lcdemu_verdict(lcd) == LCDEMU_OK);
    lcdemu_destroy(lcd);
    printf("%s %.3f ns, %.0f times real time\n", name, best, simulated / best);
}

int main(int argc, char **argv)
{
    double seconds = argc > 1 && strcmp(argv[1], "--quick") == 0 ? 0 : 2;
    require(lcdemu_create(&lcd, "hd44780-16x2", LCDEMU_PARALLEL, "power-on=-1s") == LCDEMU_OK);
    measure("CPins", strobe_lines, seconds);

    open_run("--pins=rs=8,e=9,d4=4,d5=5,d6=6,d7=7");
    measure("RunnerPins", strobe_pins, seconds);

    open_run(NULL);
    lcdemu_run_use_i2c(lcd, 100000, 1);
    measure("RunnerBackpack", strobe_backpack, seconds);
    return 0;
}
