/* Tasks that do to one another, at random, all that decides which of them runs. Each step is printed with its task and its time. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"
#include "freertos/task.h"

#ifdef ESP_PLATFORM
#include "esp_timer.h"
#else
#include "stm32f4xx_hal.h"
#endif

enum { MOST_TASKS = 5, PRIORITIES = 3 };

static TaskHandle_t tasks[MOST_TASKS];
static SemaphoreHandle_t mutex;
static uint32_t state;
static int task_count, steps;

/* The tasks share it, so one turn out of order changes all that follows. */
static int below(int limit) { return (int)((state = state * 1664525u + 1013904223u) >> 8) % limit; }

static void compute(int calls)
{
    while (calls--)
        vTaskPrioritySet(NULL, uxTaskPriorityGet(NULL));
}

static void take_step(TaskHandle_t other)
{
    switch (below(12)) {
    case 0:
        vTaskDelay(below(3));
        break;
    case 1:
        vTaskPrioritySet(other, 1 + below(PRIORITIES));
        break;
    case 2:
        if (xSemaphoreTake(mutex, 2)) {
            compute(below(400));
            xSemaphoreGive(mutex);
        }
        break;
    case 3:
        xTaskNotifyGive(other);
        break;
    case 4:
        ulTaskNotifyTake(pdTRUE, below(8));
        break;
    case 5:
        /* The first task is never suspended, and lets the others go on. */
        if (other != tasks[0])
            vTaskSuspend(other);
        break;
    case 6:
    case 7:
        vTaskResume(other);
        break;
    case 8:
        vTaskSuspendAll();
        compute(below(100));
        xTaskResumeAll();
        break;
    case 9:
        vPortEnterCritical();
        compute(below(100));
        vPortExitCritical();
        break;
    case 10:
        /* It may outlast a time slice. */
        compute(below(8) ? 0 : below(8000));
        break;
    default:
        compute(below(400));
    }
}

static void work(void *number)
{
    for (;;) {
        struct timespec time;
        take_step(tasks[below(task_count)]);
        clock_gettime(CLOCK_MONOTONIC, &time);
        fprintf(stderr, "step %d: task %d at %ld ns\n", ++steps, (int)(intptr_t)number, time.tv_nsec);
    }
}

static void interrupt(void *unused)
{
    (void)unused;
    if (tasks[1] && below(2))
        vTaskNotifyGiveFromISR(tasks[1], NULL);
}

static void create_tasks(void)
{
    state = getenv("SEED") ? (uint32_t)atoi(getenv("SEED")) : 0;
    task_count = 2 + below(MOST_TASKS - 1);
    mutex = xSemaphoreCreateMutex();
    vTaskSuspendAll();
    for (intptr_t i = 0; i < task_count; i++) {
#ifdef ESP_PLATFORM
        xTaskCreatePinnedToCore(work, "work", 4096, (void *)i, 1 + below(PRIORITIES), &tasks[i], below(3) ? below(2) : tskNO_AFFINITY);
#else
        xTaskCreate(work, "work", 4096, (void *)i, 1 + below(PRIORITIES), &tasks[i]);
#endif
    }
    xTaskResumeAll();
}

#ifdef ESP_PLATFORM
void app_main(void)
{
    esp_timer_handle_t timer;
    create_tasks();
    esp_timer_create(&(esp_timer_create_args_t){.callback = interrupt}, &timer);
    esp_timer_start_periodic(timer, below(2) ? 730 : 37000);
}
#else
void SysTick_Handler(void)
{
    HAL_IncTick();
    interrupt(NULL);
}

int main(void)
{
    HAL_Init();
    create_tasks();
    vTaskStartScheduler();
}
#endif
