/* Times the runners as whole processes, in turns. lcdemu-bench-runners [--quick] prints each one's best CPU time against the time that
 * it simulated. It fails unless every run passes with no warning. */
#define _DEFAULT_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define AVR_BOARD "--freq=16MHz"

static struct Work {
    const char *name;
    double seconds;
    const char *command[5];
    double best;
} works[] = {
    {"Arduino host, Serial at 115200 baud in every loop", 60, {CHATTY}, 0},
    {"Arduino host, a backpack without pause", 300, {BACKPACK}, 0},
#ifdef PICO
    {"Pico SDK, a pin at a time without pause", 120, {PICO}, 0},
#endif
#ifdef AVR
    {"lcdemu-avr, data on PD4-PD7", 2, {AVR, ELF_PD4, AVR_BOARD, "--pins=rs=PB0,e=PB1,d4=PD4,d5=PD5,d6=PD6,d7=PD7"}, 0},
    {"lcdemu-avr, data on PD2-PD5", 2, {AVR, ELF_PD2, AVR_BOARD, "--pins=rs=PB0,e=PB1,d4=PD2,d5=PD3,d6=PD4,d7=PD5"}, 0},
#endif
};

/* Returns the CPU time, the kernel's included. */
static double run(const struct Work *work, double seconds)
{
    char length[32];
    snprintf(length, sizeof length, "--for=%gs", seconds);
    const char *arguments[8] = {work->command[0], length, "--expect=Busy", "--fail-on=warning"};
    memcpy(arguments + 4, work->command + 1, 4 * sizeof *arguments);

    pid_t child = fork();
    if (child == 0) {
        int nowhere = open("/dev/null", O_WRONLY);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        execv(arguments[0], (char **)arguments);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (wait4(child, &status, 0, &usage) != child || status != 0) {
        fprintf(stderr, "This run did not pass: %s\n", work->name);
        exit(1);
    }
    return usage.ru_utime.tv_sec + usage.ru_stime.tv_sec + (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

int main(int argc, char **argv)
{
    int is_quick = argc > 1 && strcmp(argv[1], "--quick") == 0;
    struct Work *end = works + sizeof works / sizeof *works;
    for (int turn = 0; turn < (is_quick ? 1 : 5); turn++) {
        for (struct Work *work = works; work < end; work++) {
            work->seconds = is_quick ? 0.2 : work->seconds;
            double time = run(work, work->seconds);
            work->best = turn == 0 || time < work->best ? time : work->best;
        }
    }
    for (const struct Work *work = works; work < end; work++)
        printf("%-52s %5g s in %6.3f s: %7.1fx real time\n", work->name, work->seconds, work->best, work->seconds / work->best);
    return 0;
}
