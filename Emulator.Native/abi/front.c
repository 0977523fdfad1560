/* The calls that a driver makes most often, answered without entering .NET.
 *
 * A call that cannot fail moves the clock or joins a queue, which the managed side empties before it does anything else with the
 * handle. Any other call goes to its managed twin, so an error comes back from the call that caused it.
 */
#include <lcdemu_run.h>

#include "stacks.h"

enum { FRONTS = 64, QUEUE = 512, UNKNOWN = 0xFF };

/* As in Caller and Front.Change. */
enum { CHAIN_BITS = 21, CHAIN = (1 << CHAIN_BITS) - 1, LONGEST_DELAY = INT32_MAX };
#define DELAY 0x80000000u

/* These two are laid out as in Front.cs, which describes the fields. */
struct change {
    int64_t time;
    uint32_t what;
    uint32_t detail;
};

struct front {
    lcdemu_handle handle;
    int64_t wait_limit;
    int64_t pin_time;
    uint32_t writable;
    uint32_t pins;
    int32_t caller;
    uint32_t count;
    uint32_t timeless_room;
    struct stack_bounds stack_bounds;
    struct lcdemu_run_view view;
    uint8_t levels[LCDEMU_RUN_PINS];
    uint8_t skips_queue[LCDEMU_RUN_PINS];
    struct change queue[QUEUE];
};

int managed_wait(lcdemu_handle lcd, int64_t picoseconds);
int64_t managed_now(lcdemu_handle lcd);
int managed_write(lcdemu_handle lcd, uint32_t lines, uint32_t high);
int managed_run_wait_until(lcdemu_run run, int64_t time);
int managed_run_note_delay(lcdemu_run run, int64_t length);
int managed_run_set_pin(lcdemu_run run, int pin, int drive);
int managed_run_drive_of(lcdemu_run run, int pin);
int managed_run_read_pin(lcdemu_run run, int pin);
int managed_run_set_caller(lcdemu_run run, int32_t caller);
int managed_run_set_writer(lcdemu_run run, int writer);

/* A free front is all zeros, and so takes no call even from the null handle. */
static struct front fronts[FRONTS];

struct front *front_for(lcdemu_handle handle) { return &fronts[handle % FRONTS]; }

/* The handle's front, or null. The front may be another thread's, so only its handle is read. */
static inline struct front *own_front(lcdemu_handle handle)
{
    struct front *front = &fronts[handle % FRONTS];

    /* Hides where the pointer came from, or gcc works it out again for each store, and runs out of registers. */
    __asm__("" : "+r"(front));
    if (!front)
        __builtin_unreachable();
    return __atomic_load_n(&front->handle, __ATOMIC_RELAXED) == handle ? front : NULL;
}

int lcdemu_wait(lcdemu_handle lcd, int64_t picoseconds)
{
    struct front *front = own_front(lcd);
    if (SELDOM(!front || picoseconds < 0 || picoseconds >= front->wait_limit - front->view.now))
        return managed_wait(lcd, picoseconds);
    front->view.now += picoseconds;
    return LCDEMU_OK;
}

int64_t lcdemu_now(lcdemu_handle lcd)
{
    struct front *front = own_front(lcd);
    return front && lcd ? front->view.now : managed_now(lcd);
}

static __attribute__((noinline)) int write_in_time(lcdemu_handle lcd, uint32_t lines, uint32_t high)
{
    struct front *front = own_front(lcd);
    if (!front || (lines & ~front->writable) || front->count == QUEUE || front->pin_time >= front->wait_limit - front->view.now)
        return managed_write(lcd, lines, high);
    front->view.now += front->pin_time;
    front->queue[front->count++] = (struct change){front->view.now, lines, high};
    return LCDEMU_OK;
}

static inline int write_lines(lcdemu_handle lcd, uint32_t lines, uint32_t high)
{
    struct front *front = own_front(lcd);
    if (SELDOM(!front || (lines & ~front->writable) || front->count >= front->timeless_room))
        return write_in_time(lcd, lines, high);
    front->queue[front->count++] = (struct change){front->view.now, lines, high};
    return LCDEMU_OK;
}

/* A 1 that is no line of the mask may have been meant as a level, which the managed side points out. */
int lcdemu_write(lcdemu_handle lcd, uint32_t lines, uint32_t high)
{
    return SELDOM(high == 1) && !(lines & 1) ? managed_write(lcd, lines, high) : write_lines(lcd, lines, high);
}

int lcdemu_set(lcdemu_handle lcd, uint32_t lines, int is_high) { return write_lines(lcd, lines, is_high ? lines : 0); }

int lcdemu_run_wait_until(lcdemu_run run, int64_t time)
{
    struct front *front = own_front(run);
    return front && lcdemu_run_try_wait_until(&front->view, time) ? LCDEMU_OK : managed_run_wait_until(run, time);
}

int lcdemu_run_note_delay(lcdemu_run run, int64_t length)
{
    struct front *front = own_front(run);
    if (!front || !front->pins || front->count == QUEUE || length < 0 || length / LCDEMU_NS > LONGEST_DELAY)
        return managed_run_note_delay(run, length);
    front->queue[front->count++] = (struct change){front->view.now, DELAY | (uint32_t)(length / LCDEMU_NS), (uint32_t)front->caller};
    return LCDEMU_OK;
}

static inline int set_pin(lcdemu_run run, struct front *front, uint32_t pin, uint32_t drive)
{
    if (SELDOM(pin >= front->pins || drive > LCDEMU_RUN_PULL_DOWN || front->count == QUEUE || front->skips_queue[pin]))
        return managed_run_set_pin(run, (int)pin, (int)drive);
    if (SELDOM(front->view.drives[pin] == drive))
        return LCDEMU_OK;
    front->queue[front->count++] = (struct change){front->view.now, pin | drive << 8, (uint32_t)front->caller};
    front->view.drives[pin] = (uint8_t)drive;
    front->levels[pin] = UNKNOWN;
    return LCDEMU_OK;
}

int lcdemu_run_set_pin(lcdemu_run run, int pin, int drive)
{
    struct front *front = own_front(run);
    return front ? set_pin(run, front, (uint32_t)pin, (uint32_t)drive) : managed_run_set_pin(run, pin, drive);
}

int lcdemu_run_drive_of(lcdemu_run run, int pin)
{
    struct front *front = own_front(run);
    return front && (uint32_t)pin < front->pins ? front->view.drives[pin] : managed_run_drive_of(run, pin);
}

int lcdemu_run_read_pin(lcdemu_run run, int pin)
{
    struct front *front = own_front(run);
    return front && (uint32_t)pin < front->pins && front->levels[pin] != UNKNOWN ? front->levels[pin] : managed_run_read_pin(run, pin);
}

static inline void set_caller(struct front *front, int32_t caller) { front->caller = (front->caller & ~CHAIN) | (caller & CHAIN); }

int lcdemu_run_set_caller(lcdemu_run run, int32_t caller)
{
    struct front *front = own_front(run);
    if (!front || !front->pins)
        return managed_run_set_caller(run, caller);
    set_caller(front, caller);
    return LCDEMU_OK;
}

static inline int32_t walk(lcdemu_run run, const struct frame *frame)
{
    struct front *front = own_front(run);
    struct stack_bounds unkept;
    return stack_walk(frame, front && front->pins ? &front->stack_bounds : &unkept);
}

/* The long way, for a stack that is new or is another thread's. As tail calls, these two see the stack that their callers saw. */
static __attribute__((noinline)) int stamp(lcdemu_run run) { return lcdemu_run_set_caller(run, walk(run, __builtin_frame_address(0))); }

static __attribute__((noinline)) int stamp_pin(lcdemu_run run, int pin, int drive)
{
    int status = lcdemu_run_set_caller(run, walk(run, __builtin_frame_address(0)));
    return status < 0 ? status : lcdemu_run_set_pin(run, pin, drive);
}

int lcdemu_run_stamp(lcdemu_run run)
{
    struct front *front = own_front(run);
    int32_t caller = front ? stack_recall(__builtin_frame_address(0), front->stack_bounds) : 0;
    if (SELDOM(!caller))
        return stamp(run);
    set_caller(front, caller);
    return LCDEMU_OK;
}

int lcdemu_run_stamp_pin(lcdemu_run run, int pin, int drive)
{
    struct front *front = own_front(run);
    int32_t caller = front ? stack_recall(__builtin_frame_address(0), front->stack_bounds) : 0;
    if (SELDOM(!caller))
        return stamp_pin(run, pin, drive);
    set_caller(front, caller);
    return set_pin(run, front, (uint32_t)pin, (uint32_t)drive);
}

int lcdemu_run_set_writer(lcdemu_run run, int writer)
{
    struct front *front = own_front(run);
    if (!front || !front->pins || (uint32_t)writer > LCDEMU_RUN_HANDLER)
        return managed_run_set_writer(run, writer);
    front->caller = (front->caller & CHAIN) | writer << CHAIN_BITS;
    return LCDEMU_OK;
}
