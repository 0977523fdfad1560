/* A run reports the same, callers included, by the calls that spare a runner time and by those that they stand for. */
#include <lcdemu_run.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>

#include "../check.h"

enum { DB4 = 4, RS = 8, E = 9, LED = 13, STROBES = 400 };

static lcdemu_run run;
static struct lcdemu_run_view *view;
static int is_short;
static uint32_t state;

static int below(int limit) { return (int)((state = state * 1664525u + 1013904223u) >> 8) % limit; }

/* A macro, so that both ways are called from one line. */
#define SET_PIN(pin, drive) \
    (is_short ? lcdemu_run_stamp_pin(run, pin, drive) \
              : (lcdemu_run_set_caller(run, lcdemu_run_call_stack()), lcdemu_run_set_pin(run, pin, drive)))
#define STAMP() (is_short ? lcdemu_run_stamp(run) : lcdemu_run_set_caller(run, lcdemu_run_call_stack()))

static void wait(int64_t length)
{
    int64_t end = lcdemu_now(run) + length;
    CHECK(view->now == end - length);
    if (!is_short || !lcdemu_run_try_wait_until(view, end))
        CHECK(lcdemu_run_wait_until(run, end) == LCDEMU_OK);

    /* On the long way nothing stays in the queue. */
    if (!is_short)
        CHECK(lcdemu_run_value(run, LCDEMU_RUN_HORIZON, 0) == view->horizon);
}

static void set(int pin, int drive)
{
    CHECK(SET_PIN(pin, drive) >= 0 && view->drives[pin] == drive);
    wait((below(30) ? 600 : below(2) * 30) * LCDEMU_NS);
}

static void strobe(int rs, int nibble)
{
    set(RS, rs);
    for (int bit = 0; bit < 4; bit++)
        set(DB4 + bit, below(200) ? nibble >> bit & 1 : LCDEMU_RUN_FLOAT);
    set(LED, below(2));
    set(E, 1);
    set(E, 0);

    int64_t delay = (below(10) ? 60 : 10) * LCDEMU_US;
    CHECK(STAMP() == LCDEMU_OK && lcdemu_run_note_delay(run, delay) == LCDEMU_OK);
    wait(delay);
}

/* Some stacks are deeper than what is kept of one. */
static void strobe_at_depth(int depth)
{
    if (depth == 0)
        strobe(below(4) > 0, below(16));
    else if (depth % 2)
        strobe_at_depth(depth - 1);
    else
        strobe_at_depth(depth / 2);
}

static void strobe_deeply(int depth)
{
    if (depth == 0)
        strobe_at_depth(below(8));
    else
        strobe_deeply(depth - 1);
}

static void *strobe_in_thread(void *unused)
{
    strobe_at_depth(below(8));
    return unused;
}

static void strobe_on_signal_stack(int signal) { strobe(signal == SIGUSR1, below(16)); }

static void play(uint32_t seed, char *report, size_t size)
{
    const char *arguments[] = {"--module=hd44780-16x2", "--power-on=-1s", "--pins=rs=8,e=9,d4=4,d5=5,d6=6,d7=7", NULL};
    struct lcdemu_run_setup setup = {.arguments = arguments, .output = -1, .is_endless = 1};
    CHECK(lcdemu_run_open(&run, &setup) == LCDEMU_OK && lcdemu_run_start(run, "uno") == LCDEMU_OK);
    CHECK(lcdemu_run_get_view(run, &view) == LCDEMU_OK);
    state = seed;
    for (int i = 0; i < STROBES; i++) {
        pthread_t thread;
        int place = below(8);
        if (place == 0)
            CHECK(pthread_create(&thread, NULL, strobe_in_thread, NULL) == 0 && pthread_join(thread, NULL) == 0);
        else if (place == 1)
            raise(SIGUSR1);
        else
            strobe_deeply(place == 2 ? 30 + below(15) : 0);
    }
    CHECK(lcdemu_report(run, LCDEMU_JSON, report, size, NULL) == LCDEMU_OK && lcdemu_destroy(run) == LCDEMU_OK);
}

static int32_t stack_at_depth(int depth) { return depth == 0 ? lcdemu_run_call_stack() : stack_at_depth(depth - 1); }

/* A stack is walked when it first comes, and known by its hash from then on. Its innermost 40 frames tell it from others. */
static void check_recall(void)
{
    enum { KEPT = 40, DEPTHS = KEPT + 5 };
    int32_t numbers[2][DEPTHS];
    for (int i = 0; i < 2 * DEPTHS; i++)
        numbers[i / DEPTHS][i % DEPTHS] = stack_at_depth(i % DEPTHS);
    for (int depth = 0; depth < DEPTHS; depth++) {
        CHECK(numbers[0][depth] > 0 && numbers[1][depth] == numbers[0][depth]);
        for (int less = 0; less < depth; less++)
            CHECK((numbers[1][depth] == numbers[1][less]) == (less >= KEPT - 1));
    }
}

int main(void)
{
    check_recall();
    static char reports[2][1 << 22], signal_stack[1 << 20];
    struct sigaction action = {.sa_handler = strobe_on_signal_stack, .sa_flags = SA_ONSTACK};
    CHECK(sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL) == 0);
    CHECK(sigaction(SIGUSR1, &action, NULL) == 0);
    for (uint32_t seed = 0; seed < 4; seed++) {
        for (is_short = 0; is_short < 2; is_short++)
            play(seed, reports[is_short], sizeof reports[is_short]);
        CHECK(strcmp(reports[0], reports[1]) == 0 && strstr(reports[1], "strobe_at_depth"));
    }
    return 0;
}
