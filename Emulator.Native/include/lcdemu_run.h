/* The runners' interface to liblcdemu. NOT A STABLE INTERFACE: it serves lcdemu's own runners, and may change in any release.
 *
 * A runner turns a program's pin calls and delays into these calls. The library does the rest: options, the board with its nets,
 * buses and devices, scripts, sweeps, pictures and the report. Statuses and lcdemu_last_error() are those of lcdemu.h.
 * A run is used by one thread at a time.
 *
 *     open -> start -> (pins, waits and transfers, until one says LCDEMU_RUN_ENDED or the program returns) -> finish -> close
 *
 * Times are in picoseconds. Only waits and transfers move the clock: the runner spends LCDEMU_RUN_PIN_TIME itself.
 */
#ifndef LCDEMU_RUN_H
#define LCDEMU_RUN_H

#include "lcdemu.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A run is also a module's handle for the functions of lcdemu.h that look or judge: screen, dots, get, expect, allow, fail_on,
 * verdict, report and the findings. They cover the run so far. lcdemu_destroy() closes it, and lcdemu_now() reads its clock. */
typedef lcdemu_handle lcdemu_run;

enum lcdemu_run_status {
    LCDEMU_RUN_ENDED = 4,       /* the run's time is up: stop the program, and call lcdemu_run_finish() */
    LCDEMU_RUN_INPUT = 5,       /* a wait stopped early: take the inputs, then wait again */
    LCDEMU_RUN_RESTARTED = 6    /* the host was reset, and its start-up time has passed: start the program over */
};

/* ---- Opening and finishing ---- */

/* Writes the frames of a caller (see lcdemu_run_set_caller) as UTF-8 with a final NUL, innermost first, one on each line:
 * "file\tline\tfunction\n". The file and the line may be empty. It is asked only about callers that a report shows. */
typedef void lcdemu_run_describe(void *context, int32_t caller, char *buffer, size_t size);

/* Strings are copied, and any pointer may be null. */
struct lcdemu_run_setup {
    const char *usage;              /* what --help prints above the options: "Usage: ...\n\nRuns ...\n" */
    const char *options;            /* the runner's own, one on each line: "mcu\tNAME\tSuch as atmega328p\n". A flag has no NAME */
    const char *const *arguments;   /* the command line after the program's name, then a null pointer */
    const char *const *command;     /* what starts this program afresh, less `arguments`, then a null pointer. --sweep needs it */
    lcdemu_run_describe *describe;  /* without it, callers are the numbers of lcdemu_run_call_stack() */
    void *context;
    int32_t operands;               /* how many arguments that are not options it takes at most. Those after "--" count too */
    int32_t output;                 /* the file descriptor for the report, --help and --watch, or -1 for none */
    int32_t is_endless;             /* a test fixture: without --for, the run goes on until it is finished */
};

/* Reads the command line. With --help it prints the help and returns LCDEMU_RUN_ENDED: exit with 0. */
int lcdemu_run_open(lcdemu_run *run, const struct lcdemu_run_setup *setup);

/* Chooses the board (`board`, unless --board is given), checks the wiring and the script, and powers the module on.
 * With --sweep it runs `command` at every corner and returns LCDEMU_RUN_ENDED: do not run the program, but finish at once. */
int lcdemu_run_start(lcdemu_run run, const char *board);

/* Runs the clock and the script to the end, writes the files that were asked for, and prints the report.
 * Returns the exit code, LCDEMU_OK or LCDEMU_FAILED; or an error, which is exit code 2. A single run can still be looked at. */
int lcdemu_run_finish(lcdemu_run run);

enum lcdemu_run_text_kind {
    /* Once open. An option that was not given is LCDEMU_NO_VALUE, and a flag that was given is "". */
    LCDEMU_RUN_OPTION = 1,          /* the last value of the option named `key`, such as "mcu" or "board" */
    LCDEMU_RUN_OPERAND = 2,         /* the operand numbered `index` from 0, or LCDEMU_NO_VALUE */
    /* Once started. */
    LCDEMU_RUN_BOARD = 3,           /* the board's name */
    LCDEMU_RUN_PIN_NAME = 4,        /* of pin `index` */
    LCDEMU_RUN_CORNERS = 5,         /* those of --sweep, the typical one first: on each line, arguments with spaces between them */
    LCDEMU_RUN_CALLER = 6,          /* the frames of caller `index` as a report gives them, one on each line */
    /* Once open. A runner with a `describe` loads these, and calls lcdemu_attach() before the start. */
    LCDEMU_RUN_DEVICE_SOURCE = 7    /* the source file numbered `index` among those that --device names, or LCDEMU_NO_VALUE */
};

int lcdemu_run_text(lcdemu_run run, int what, const char *key, int index, char *buffer, size_t size, size_t *needed);

enum lcdemu_run_value_kind {
    LCDEMU_RUN_PIN_TIME = 2,        /* what a pin call costs on this board */
    LCDEMU_RUN_CALL_TIME = 3,       /* what any other call costs, such as reading the clock */
    LCDEMU_RUN_CPU_HERTZ = 4,
    LCDEMU_RUN_HORIZON = 5,         /* until this time no wait stops early or ends the run, unless a call reaches a device first */
    LCDEMU_RUN_PIN_USE = 6,         /* of pin `index`: a sum of lcdemu_run_pin_use */
    LCDEMU_RUN_I2C_IS_STUCK = 7,    /* 1 while the controller is on and its SCL or SDA is held low. A whole write then fails, and is lost */
    LCDEMU_RUN_I2C_REFUSED = 8,     /* after a whole write that was refused: 0 if its address was, 1 if its first byte, and so on */
    LCDEMU_RUN_NEEDS_BOARD = 9      /* 1 if the program calls what auto has yet to attach. Finish the run then, even if it has crashed */
};

/* --pins names it; the script does; and it is the module's serial clock, its serial data, or an E. */
enum lcdemu_run_pin_use { LCDEMU_RUN_WIRED = 1, LCDEMU_RUN_SCRIPTED = 2, LCDEMU_RUN_CLOCK = 4, LCDEMU_RUN_DATA = 8, LCDEMU_RUN_E = 16 };

/* Once started. Returns the value, which is never negative, or an error. */
int64_t lcdemu_run_value(lcdemu_run run, int what, int index);

/* Has the report say what the host has worked out, as in "CONFIG_FREERTOS_HZ=1000", and how, as in "Taken from sdkconfig:7". */
int lcdemu_run_infer(lcdemu_run run, const char *setting, const char *source);

/* All of lcdemu-avr, given the command line after the program's name, then a null pointer. It returns as lcdemu_run_finish() does. */
int lcdemu_run_avr(const char *const *arguments);

/* All of lcdemu-headers, in the same way. */
int lcdemu_run_headers(const char *const *arguments);

/* ---- Time ---- */

/* Lets time pass until `time`; one that has passed lets none. Returns LCDEMU_OK, LCDEMU_RUN_INPUT or LCDEMU_RUN_ENDED.
 * It costs a few nanoseconds below the horizon. Call it after a transfer too, which may have run past an input or the end. */
int lcdemu_run_wait_until(lcdemu_run run, int64_t time);

/* Says that the caller is about to delay for so long. It moves no clock, and serves to name a wait that is too short. */
int lcdemu_run_note_delay(lcdemu_run run, int64_t length) LCDEMU_FREQUENT;

/* ---- Pins ---- All changes at one time happen at one instant. */

/* A pin is a number below this: Arduino's pin number, the GPIO number, or on an STM32 16 * port + bit with port A as 0. */
#define LCDEMU_RUN_PINS 256

/* Returns the number of a pin from any of its names on the board, such as "A5", "GP4" or "PB4"; or an error. */
int lcdemu_run_pin(lcdemu_run run, const char *name);

/* What the program does with a pin. All float at first. An open-drain output is LOW, or else one of the inputs. */
enum lcdemu_run_drive {
    LCDEMU_RUN_LOW = 0,
    LCDEMU_RUN_HIGH = 1,
    LCDEMU_RUN_FLOAT = 2,
    LCDEMU_RUN_PULL_UP = 3,
    LCDEMU_RUN_PULL_DOWN = 4
};

/* Returns LCDEMU_RUN_INPUT if a device may have answered, and so brought the horizon forward. A transfer may always do so. */
int lcdemu_run_set_pin(lcdemu_run run, int pin, int drive);

/* lcdemu_run_stamp(), then lcdemu_run_set_pin(). */
int lcdemu_run_stamp_pin(lcdemu_run run, int pin, int drive) LCDEMU_FREQUENT;

/* Returns the pin's latest lcdemu_run_drive, or an error. */
int lcdemu_run_drive_of(lcdemu_run run, int pin);

/* Returns the level, 0 or 1, from the program's own output, a device, the script or a pull; or an error. A floating pin is 0. */
int lcdemu_run_read_pin(lcdemu_run run, int pin);

/* One read of a port of up to 30 pins. Bit i of the result is the level of pins[i]. */
int lcdemu_run_read_pins(lcdemu_run run, const uint8_t *pins, int count);

/* Returns the pin's ADC counts, or `unset` if nothing has set them; or an error. */
int lcdemu_run_read_analog(lcdemu_run run, int pin, int unset);

/* ---- Without a call ---- */

/* What a runner needs at every step of a program. Only lcdemu_run_try_wait_until() may change it. */
struct lcdemu_run_view {
    int64_t now;                        /* as lcdemu_now() */
    int64_t horizon;                    /* as LCDEMU_RUN_HORIZON */
    uint8_t drives[LCDEMU_RUN_PINS];    /* as lcdemu_run_drive_of() */
};

/* The view stays up to date until the run is closed. */
int lcdemu_run_get_view(lcdemu_run run, struct lcdemu_run_view **view);

/* lcdemu_run_wait_until(), for a wait that ends before the horizon. For any other it does nothing, and returns 0. */
static inline int lcdemu_run_try_wait_until(struct lcdemu_run_view *view, int64_t time)
{
    int64_t end = time > view->now ? time : view->now;
    if (end >= view->horizon)
        return 0;
    view->now = end;
    return 1;
}

/* ---- Inputs ---- */

/* Says that the program has a handler for the pin's edges, so that --explore works it though it is never read. */
int lcdemu_run_note_interrupt(lcdemu_run run, int pin);

/* For a test that moves the program's inputs itself, as a script's `set` and `analog` do. */
int lcdemu_run_hold(lcdemu_run run, int pin, int is_high);
int lcdemu_run_set_analog(lcdemu_run run, int pin, int counts);

#define LCDEMU_RUN_SERIAL_PORT (-1)

/* An edge that a device or the script has made on a pin, or a byte for the serial port. A text comes all at once: the runner paces it. */
struct lcdemu_run_input {
    int32_t pin;                    /* or LCDEMU_RUN_SERIAL_PORT */
    int32_t value;                  /* the new level, or the byte */
};

/* Takes the oldest input, or returns LCDEMU_NO_VALUE. Some may be there straight after lcdemu_run_start(). */
int lcdemu_run_next_input(lcdemu_run run, struct lcdemu_run_input *input);

/* The program has sent these bytes on a serial port or its console, where a script may expect them. */
int lcdemu_run_send_serial(lcdemu_run run, const uint8_t *bytes, size_t count);

/* ---- The I2C and SPI controllers ---- Transfers let their time pass, whether or not a device is on that bus. */

/* Say which pins a controller has, before each lcdemu_run_use_i2c() or lcdemu_run_use_spi() that finds it on others. It does not reach
 * a module that is wired elsewhere, and a program that only calls it there gets pin-taken. With -1, as at first, it has the module's. */
int lcdemu_run_route_i2c(lcdemu_run run, int scl, int sda);
int lcdemu_run_route_spi(lcdemu_run run, int clock, int data);

/* Turns the controller on at a clock rate, or off with 0. While it is on it has SCL and SDA, and pins wired to them do not.
 * Unless it `has_pins`, its transfers reach no bus. */
int lcdemu_run_use_i2c(lcdemu_run run, uint32_t hertz, int has_pins);

/* As their namesakes in lcdemu.h. */
int lcdemu_run_i2c_write(lcdemu_run run, int address, const uint8_t *bytes, size_t count, int stop);
int lcdemu_run_i2c_read(lcdemu_run run, int address, uint8_t *bytes, size_t count, int stop);
int lcdemu_run_i2c_start(lcdemu_run run);
int lcdemu_run_i2c_send(lcdemu_run run, uint8_t byte);
int lcdemu_run_i2c_receive(lcdemu_run run, int acknowledge);
int lcdemu_run_i2c_stop(lcdemu_run run);

/* Added to a mode from 0 to 3 (2 * CPOL + CPHA). The last two are for a controller whose pin has not been made an output. */
enum lcdemu_run_spi { LCDEMU_RUN_LSB_FIRST = 4, LCDEMU_RUN_NO_CLOCK = 8, LCDEMU_RUN_NO_DATA = 16 };

/* Turns the controller on, or off with 0. While it is on it has the clock and data lines. Chip select is an ordinary pin. */
int lcdemu_run_use_spi(lcdemu_run run, uint32_t hertz, int mode);

/* Shifts bytes out with no pause between them, and replaces each by the one that came in: 0xFF unless a device answers. */
int lcdemu_run_spi_transfer(lcdemu_run run, uint8_t *bytes, size_t count);

/* ---- What only the host can tell ---- Each finding is blamed on the present caller. `message` and `fix` are whole sentences. */

#define LCDEMU_RUN_SPI_BUS (-1)

/* A write of these bytes to an I2C address, or to LCDEMU_RUN_SPI_BUS, sent nothing or was cut short. Say so after any part that was sent.
 * It is transfer-lost if it was for the module, unless the next write there repeats it. On SPI a write begins at lcdemu_run_use_spi(). */
int lcdemu_run_lose_transfer(lcdemu_run run, int address, const uint8_t *bytes, size_t count, const char *message, const char *fix);

/* The program can never go on. Returns LCDEMU_RUN_ENDED. */
int lcdemu_run_hang(lcdemu_run run, const char *message, const char *fix);

/* A write was lost or spoilt just now, because something else has one of the module's pins. */
int lcdemu_run_take_pin(lcdemu_run run, const char *message, const char *fix);

/* Makes a pass partial. `words` go in the last line, as in "a loop's time is assumed", and `sentence` in `unproven`. */
int lcdemu_run_leave_unproven(lcdemu_run run, const char *words, const char *sentence);

/* ---- Faults ---- Those of lcdemu.h take a run too. */

/* Before the run starts: the runner heeds LCDEMU_RUN_RESTARTED. Without it, a script's `restart` and --recover-within are refused. */
int lcdemu_run_allow_restart(lcdemu_run run);

/* Returns 1 if a program that has ended may yet be restarted, so that the runner should wait before it finishes; else 0. */
int lcdemu_run_awaits_restart(lcdemu_run run);

/* The program has stopped on an error. While the module is unplugged that is no-recovery. Otherwise this returns LCDEMU_NO_VALUE. */
int lcdemu_run_stop_on_error(lcdemu_run run, const char *reason);

/* ---- A Python driver as a property ---- */

/* A reply that is not done has a line that names the exception, or an empty one, and then frames as lcdemu_run_describe writes them. */
enum lcdemu_run_reply { LCDEMU_RUN_DONE = 1, LCDEMU_RUN_RAISED = 2, LCDEMU_RUN_HUNG = 3 };

/* Carries out a request, writes its reply with a final NUL, and sets `outcome` to an lcdemu_run_reply. Leaving that unset cancels the
 * check. A request is a JSON array:
 *     ["open", "fosc", "190000", ...]  ends the last run, and starts one with these options too. The reply is its handle, in decimal
 *     ["start"]                        starts a driver. The reply is the names of its actions, with spaces between them
 *     ["wait", picoseconds]
 *     ["move_to", 1, 0]                or another action of struct lcdemu_driver. A glyph's rows are in hex
 */
typedef void lcdemu_run_serve(const char *request, int *outcome, char *reply, size_t size);

/* lcdemu_check_driver() on the module of a run that has started. `options` are the check's own, then a null pointer. */
int lcdemu_run_check_driver(lcdemu_run run, const char *const *options, lcdemu_run_serve *serve);

/* ---- Callers ---- */

/* Stamps the pin changes, reads and transfers that follow. The number is the runner's own for a chain of calls, below 2^21;
 * 0 is none. */
int lcdemu_run_set_caller(lcdemu_run run, int32_t caller);

#define LCDEMU_RUN_HANDLER 1023

/* Says who runs from now on: 0 for the main program, as at first; a task's number; or LCDEMU_RUN_HANDLER, the highest. */
int lcdemu_run_set_writer(lcdemu_run run, int writer);

/* The number of the present call stack, for a run with no `describe`. It follows frame pointers, so compile with them. */
int32_t lcdemu_run_call_stack(void);

/* lcdemu_run_set_caller() with that number, in one call. */
int lcdemu_run_stamp(lcdemu_run run) LCDEMU_FREQUENT;

/* With --break, say this of each call stack that is taken. LCDEMU_FAILED means that this is a call at fault: stop in the debugger. */
int lcdemu_run_reach(lcdemu_run run, int32_t caller);

#ifdef __cplusplus
}
#endif

#endif
