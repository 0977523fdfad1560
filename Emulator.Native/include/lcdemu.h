/* liblcdemu: an emulated character LCD module that checks a driver against the datasheets. C99 and C++.
 *
 * A driver's mistake becomes a finding in the report. A caller's mistake gives a negative lcdemu_status, and
 * lcdemu_last_error() says what it was. Unless its comment says more, a function returns LCDEMU_OK or such an error.
 *
 * Time is simulated, in picoseconds. It passes only in lcdemu_wait() and in I2C and SPI transfers.
 *
 * Separate handles may be used on separate threads. One handle must not be used on two threads at once.
 *
 * A function that fills a buffer ends in (buffer, size, needed). `needed`, unless null, receives the size of the
 * whole answer. If `size` is less, the result is LCDEMU_SHORT_BUFFER and no part of the answer is written, so
 * (NULL, 0, &needed) asks for the size. Text is UTF-8, and its size counts the final NUL.
 *
 * From one release to the next, the ABI only grows.
 */
#ifndef LCDEMU_H
#define LCDEMU_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The functions that a driver calls most often are so short that a jump through the linker's table would be much of their time. */
#if defined __GNUC__ && __GNUC__ >= 6 && defined __ELF__ && defined __x86_64__
#define LCDEMU_FREQUENT __attribute__((noplt))
#else
#define LCDEMU_FREQUENT
#endif

/* One module. 0 is never a handle, and no handle is given out twice. */
typedef uint64_t lcdemu_handle;

enum lcdemu_status {
    LCDEMU_OK = 0,
    LCDEMU_FAILED = 1,          /* the run has a finding that fails it */
    LCDEMU_NACK = 2,            /* an I2C address or byte was not acknowledged */
    LCDEMU_NO_VALUE = 3,        /* the property is unknown, or does not apply */
    LCDEMU_BAD_HANDLE = -1,     /* null, destroyed, or not from lcdemu_create() */
    LCDEMU_BAD_ARGUMENT = -2,
    LCDEMU_WRONG_BUS = -3,      /* the module has no such bus, or was created on another */
    LCDEMU_SHORT_BUFFER = -4,
    LCDEMU_FILE_ERROR = -5,
    LCDEMU_INTERNAL_ERROR = -6
};

/* The message of this thread's latest error, or "". It is valid until this thread's next error. */
const char *lcdemu_last_error(void);

/* The library's version, such as "1.2.3". */
const char *lcdemu_version(void);

/* ---- Modules ---- */

enum lcdemu_bus {
    LCDEMU_PARALLEL = 1,
    LCDEMU_I2C = 2,             /* the controller's own, or else a backpack's */
    LCDEMU_SPI = 3              /* the controller's own, or a 74HC595 backpack's: SID is DAT, SCLK is CLK and CSB is LAT */
};

/* Powers a module on at time zero, and connects one of its buses. On an error *lcd is 0.
 *
 * module:  a catalogue name, a generic name such as "hd44780-20x4", a Midas part number or a module file.
 *          NULL is MC21605AB6W-GPTLY.
 * options: NULL, or key=value pairs with spaces between them, such as "fosc=190kHz power-on=-65ms". The keys are the
 *          options of `lcdemu check`: vdd, fosc, logic-high, edge-time, pull-up, bus-capacitance, power-on (a time,
 *          or "unknown"), on-busy, start, rom, address and backpack; and these:
 *          pin-time  the time that each pin call takes
 *          board     a preset for power-on and pin-time, such as uno, stm32, pico or esp32
 *          log       "on" keeps the log for lcdemu_log()
 *          callers   "on" names the calls behind each finding. It makes pin calls and transfers much slower
 */
int lcdemu_create(lcdemu_handle *lcd, const char *module, int bus, const char *options);

/* Ends any recording and frees the module. The handle is spent even if the recording gives an error. */
int lcdemu_destroy(lcdemu_handle lcd);

/* Records the bus as a VCD file from now on. NULL ends the recording, and so do another path and exit().
 * The file is also whole up to each verdict or report. */
int lcdemu_record(lcdemu_handle lcd, const char *path);

/* ---- Time ---- */

#define LCDEMU_NS INT64_C(1000)
#define LCDEMU_US (1000 * LCDEMU_NS)
#define LCDEMU_MS (1000 * LCDEMU_US)

/* Lets time pass, up to 20 days in all: lcdemu_wait(lcd, 40 * LCDEMU_US). */
int lcdemu_wait(lcdemu_handle lcd, int64_t picoseconds) LCDEMU_FREQUENT;

/* Returns the time in picoseconds, or an error. */
int64_t lcdemu_now(lcdemu_handle lcd);

/* ---- Pins ---- All changes between two waits happen at one instant, in whatever order they are made. */

enum lcdemu_line {
    /* Parallel. The lines float at first. R/W counts as tied low, and DB0-DB3 as open, until they are driven. */
    LCDEMU_DB0 = 0x0001,
    LCDEMU_DB1 = 0x0002,
    LCDEMU_DB2 = 0x0004,
    LCDEMU_DB3 = 0x0008,
    LCDEMU_DB4 = 0x0010,
    LCDEMU_DB5 = 0x0020,
    LCDEMU_DB6 = 0x0040,
    LCDEMU_DB7 = 0x0080,
    LCDEMU_HIGH_NIBBLE = 0x00F0,
    LCDEMU_DATA = 0x00FF,
    LCDEMU_RS = 0x0100,         /* also on SPI, where it starts low */
    LCDEMU_RW = 0x0200,
    LCDEMU_E = 0x0400,
    LCDEMU_E2 = 0x0800,         /* the lower two rows of a 40x4 module */
    /* I2C. Both are open drain: high lets the line go. */
    LCDEMU_SCL = 0x1000,
    LCDEMU_SDA = 0x2000,
    /* SPI. CSB and SCLK start high, and SID low. CSB is also on I2C, where it starts low. */
    LCDEMU_CSB = 0x4000,
    LCDEMU_SCLK = 0x8000,
    LCDEMU_SID = 0x10000
};

/* Drives `lines`, like a write to a port: those that are also in `high` go high, and the rest low.
 * `high` is a mask, so lcdemu_write(lcd, LCDEMU_E, 1) drives E low. For a level, use lcdemu_set(). */
int lcdemu_write(lcdemu_handle lcd, uint32_t lines, uint32_t high) LCDEMU_FREQUENT;

/* Drives `lines` to one level: high unless `is_high` is 0. */
int lcdemu_set(lcdemu_handle lcd, uint32_t lines, int is_high) LCDEMU_FREQUENT;

/* Stops driving parallel or I2C lines, as when pins are made inputs. */
int lcdemu_release(lcdemu_handle lcd, uint32_t lines);

/* Samples parallel or I2C lines. Returns those of them that are high, or an error. A DB line that nothing drives is high. */
int lcdemu_read(lcdemu_handle lcd, uint32_t lines);

/* ---- Transfers ---- These make waveforms that are legal for their clock rate, and let their time pass. */

/* Sets the rate of SCL (100 kHz at first) or of SCLK (250 kHz at first). */
int lcdemu_set_clock(lcdemu_handle lcd, uint32_t hertz);

/* A START, a 7-bit address and bytes, then a STOP unless `stop` is 0. Returns LCDEMU_NACK, after a STOP, if nothing answers. */
int lcdemu_i2c_write(lcdemu_handle lcd, int address, const uint8_t *bytes, size_t count, int stop);
int lcdemu_i2c_read(lcdemu_handle lcd, int address, uint8_t *bytes, size_t count, int stop);

/* The same a step at a time. The first byte after a START is the address, shifted left, with 1 added for a read. */
int lcdemu_i2c_start(lcdemu_handle lcd);
int lcdemu_i2c_send(lcdemu_handle lcd, uint8_t byte);       /* may return LCDEMU_NACK */
int lcdemu_i2c_receive(lcdemu_handle lcd, int acknowledge); /* returns the byte, or an error */
int lcdemu_i2c_stop(lcdemu_handle lcd);

/* Sets RS, selects the chip, sends the bytes in mode 3 with no pause between them, and deselects it. */
int lcdemu_spi_write(lcdemu_handle lcd, int is_data, const uint8_t *bytes, size_t count);

/* ---- Faults ---- A fault and its direct effects are no finding. Judging goes on once the module is initialised or in step again. */

/* One stray pulse on E, with the other lines as they are. A controller on its own I2C or SPI port gets it on the clock. */
int lcdemu_glitch(lcdemu_handle lcd);

/* Between these two the module keeps its supply and its screen, but hears nothing and does not answer. */
int lcdemu_unplug(lcdemu_handle lcd);
int lcdemu_plug_in(lcdemu_handle lcd);

/* The supply of the module and its backpack goes down and comes up again. */
int lcdemu_power_cycle(lcdemu_handle lcd);

/* The host is reset wherever it is, and lets go of the parallel and I2C lines. Start the driver again after it. */
int lcdemu_restart_host(lcdemu_handle lcd);

/* ---- The screen ---- */

/* What a person reads: one character for each cell, with a line feed between rows. Custom glyphs are U+2080 to U+2087. */
int lcdemu_screen(lcdemu_handle lcd, char *buffer, size_t size, size_t *needed);

/* A byte for each dot, 1 where it is on, row by row from the top left, with no gaps between characters. */
int lcdemu_dots(lcdemu_handle lcd, uint8_t *buffer, size_t size, size_t *needed);

enum lcdemu_property {
    LCDEMU_COLUMNS = 1,
    LCDEMU_ROWS = 2,
    LCDEMU_DOT_COLUMNS = 3,
    LCDEMU_DOT_ROWS = 4,
    LCDEMU_DISPLAY_ON = 5,      /* 0 or 1, like the next three */
    LCDEMU_CURSOR = 6,
    LCDEMU_BLINK = 7,
    LCDEMU_BACKLIGHT = 8,       /* only with a backpack */
    LCDEMU_ADDRESS_COUNTER = 9,
    LCDEMU_INSTRUCTIONS = 10,   /* how many instructions, data writes and data reads were executed */
    LCDEMU_FINDINGS = 11        /* how many findings there are */
};

/* Reads an lcdemu_property. With LCDEMU_NO_VALUE, *value is 0. */
int lcdemu_get(lcdemu_handle lcd, int property, int64_t *value);

/* ---- The controller ---- `controller` is 0, or 1 for the lower two rows of a 40x4 module. */

/* The 80 bytes of DDRAM in the order of their addresses: in 2-line mode, 0x00 to 0x27 and then 0x40 to 0x67. */
int lcdemu_ddram(lcdemu_handle lcd, int controller, uint8_t *buffer, size_t size, size_t *needed);

/* The 64 bytes of CGRAM. In both, a byte whose value is unknown is given as 0. */
int lcdemu_cgram(lcdemu_handle lcd, int controller, uint8_t *buffer, size_t size, size_t *needed);

/* The latest 4096 bytes that crossed the interface, oldest first. Each is a line of the JSON of `lcdemu decode`, or of text, as
 * `format` says. The log is kept only with the option "log=on". */
int lcdemu_log(lcdemu_handle lcd, int format, char *buffer, size_t size, size_t *needed);

/* ---- The report ---- It covers the run so far, and the run can go on afterwards. */

enum lcdemu_severity { LCDEMU_NOTE = 0, LCDEMU_WARNING = 1, LCDEMU_ERROR = 2 };

/* Unless a row now contains the text, adds an expected-text error and returns LCDEMU_FAILED. With line feeds in the text,
 * each part must be in the row after the one before. An empty text is a bad argument. */
int lcdemu_expect(lcdemu_handle lcd, const char *text);

/* Turns the findings of a rule, such as "init-wait", into notes. */
int lcdemu_allow(lcdemu_handle lcd, const char *rule);

/* Chooses what fails the run: LCDEMU_ERROR, as at first, or LCDEMU_WARNING too. */
int lcdemu_fail_on(lcdemu_handle lcd, int severity);

/* Returns LCDEMU_OK if the run passes, LCDEMU_FAILED if it does not, or an error. */
int lcdemu_verdict(lcdemu_handle lcd);

enum lcdemu_format { LCDEMU_TEXT = 1, LCDEMU_JSON = 2, LCDEMU_JUNIT = 3, LCDEMU_SVG = 4 };

/* The screen, findings and margins in an lcdemu_format, as `lcdemu check` prints them. LCDEMU_SVG is a picture of the module. */
int lcdemu_report(lcdemu_handle lcd, int format, char *buffer, size_t size, size_t *needed);

enum lcdemu_field {
    /* For lcdemu_finding_text(). */
    LCDEMU_RULE = 1,
    LCDEMU_MESSAGE = 2,
    LCDEMU_FIX = 3,
    LCDEMU_SOURCE = 4,
    /* For lcdemu_finding_value(). */
    LCDEMU_SEVERITY = 5,
    LCDEMU_COUNT = 6,
    LCDEMU_TIME = 7,            /* of the first breach, in picoseconds like the next two */
    LCDEMU_MEASURED = 8,        /* the worst interval, if the rule measures one */
    LCDEMU_LIMIT = 9
};

/* An lcdemu_field of one finding. Findings are numbered from 0, the gravest first. With LCDEMU_NO_VALUE, *value is 0. */
int lcdemu_finding_text(lcdemu_handle lcd, size_t index, int field, char *buffer, size_t size, size_t *needed);
int lcdemu_finding_value(lcdemu_handle lcd, size_t index, int field, int64_t *value);

/* ---- A driver as a property ---- */

/* What a driver can do. Set `size` to sizeof(struct lcdemu_driver), give start and print, and leave null what the driver lacks.
 * Rows and columns count from 0. The callbacks run one at a time, on threads of the library's own. They must return: neither
 * longjmp(), as in a test framework's assertion, nor a C++ exception may leave them. */
struct lcdemu_driver {
    size_t size;
    void *context;
    void (*start)(void *context, lcdemu_handle lcd);    /* initialises the driver afresh on this module, which the library destroys */
    void (*print)(void *context, const char *text);     /* writes at the cursor. The text is never empty */
    void (*move_to)(void *context, int row, int column);
    void (*clear)(void *context);
    void (*home)(void *context);
    void (*define_glyph)(void *context, int slot, const uint8_t *rows); /* glyph 0 to 7, from eight rows of five dots */
    void (*print_glyph)(void *context, int slot);
    void (*show_display)(void *context, int is_on);
    void (*show_cursor)(void *context, int is_on);
    void (*blink)(void *context, int is_on);
    void (*backlight)(void *context, int is_on);
};

/* Makes fixed and random series of calls to the driver, each on a new module at an in-spec corner. After every call the screen must
 * be right, with no error or warning. If it is not, or the driver hangs, the result is LCDEMU_FAILED, and lcdemu_last_error() has
 * the fewest calls that show it. Compile with -gdwarf-4 for their source lines.
 *
 * options: NULL, or those of lcdemu_create(), where vdd, fosc, start and on-busy each fix an axis of the corners; and these:
 *          seed, cases         of the random series: 1 and 100 by default
 *          wrap                what becomes of text that passes the end of a row: none is given, clip, next-row or around
 *          alphabet            the characters to print, in double quotes if one is a space. By default, ASCII
 *          glyph-keeps-cursor  "on" if define_glyph must leave the cursor where it was, and not at the top left
 *          restarts            "on" also calls start between calls, as after a reset of the host
 *          allow               rules that may be broken, with commas between them
 *          timeout             the real time after which a callback that does not use the module has hung: 5s by default
 */
int lcdemu_check_driver(const char *module, int bus, const struct lcdemu_driver *driver, const char *options);

/* The options for lcdemu_create() at one of a module's corners: `options`, and those of the corner. Corners are numbered from 0,
 * the typical one first. Past the last, the result is LCDEMU_NO_VALUE. */
int lcdemu_corner(const char *module, int bus, const char *options, size_t index, char *buffer, size_t size, size_t *needed);

#ifdef __cplusplus
}
#endif

#endif
