/* Threads that make, use and destroy their own modules see only their own screens and errors. */
#include <pthread.h>

#include "support.h"

enum { THREADS = 8, ROUNDS = 200 };

static void *work(void *number)
{
    for (int round = 0; round < ROUNDS; round++) {
        char name[32];
        snprintf(name, sizeof name, "t%d-%03d", *(int *)number, round);
        lcdemu_handle lcd = create_running();
        CHECK(lcdemu_allow(lcd, name) == LCDEMU_BAD_ARGUMENT);
        print(lcd, name);
        CHECK(lcdemu_expect(lcd, name) == LCDEMU_OK && get(lcd, LCDEMU_FINDINGS) == 0);
        CHECK(last_error_has(name));
        CHECK(lcdemu_destroy(lcd) == LCDEMU_OK);
    }
    return NULL;
}

int main(void)
{
    pthread_t threads[THREADS];
    int numbers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        numbers[i] = i;
        CHECK(pthread_create(&threads[i], NULL, work, &numbers[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
    CHECK(strcmp(lcdemu_last_error(), "") == 0);
    return 0;
}
