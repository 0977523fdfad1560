/* Comes ahead of each of a firmware's sources. It includes nothing, so that the program's own feature macros still count. */
#pragma once

/* The C library's calls that would read the PC's clock or take no simulated time go to lcdemu's. */
#pragma redefine_extname clock lcdemu_clock
#pragma redefine_extname clock_gettime lcdemu_clock_gettime
#pragma redefine_extname gettimeofday lcdemu_gettimeofday
#pragma redefine_extname nanosleep lcdemu_nanosleep
#pragma redefine_extname settimeofday lcdemu_settimeofday
#pragma redefine_extname sleep lcdemu_sleep
#pragma redefine_extname time lcdemu_time
#pragma redefine_extname usleep lcdemu_usleep

#pragma redefine_extname printf lcdemu_printf
#pragma redefine_extname putchar lcdemu_putchar
#pragma redefine_extname puts lcdemu_puts
#pragma redefine_extname snprintf lcdemu_snprintf
#pragma redefine_extname sprintf lcdemu_sprintf
#pragma redefine_extname vprintf lcdemu_vprintf
#pragma redefine_extname vsnprintf lcdemu_vsnprintf
#pragma redefine_extname vsprintf lcdemu_vsprintf
#pragma redefine_extname __assert_fail lcdemu_assert_fail

/* The Pico SDK and ESP-IDF always optimise, so their programs may have inline functions that exist only where they are inlined. */
#if !defined __cplusplus && !defined USE_HAL_DRIVER
#define inline inline __attribute__((__always_inline__))
#define __inline inline
#endif

/* A row of NOPs is a delay, so each is counted. On a PC that is not an x86-64 they take no time. */
#ifdef __x86_64__
__asm__(".macro nop\n incq lcdemu_nops(%rip)\n.endm");
#endif

/* Such a thread would run outside simulated time, so the link fails. */
#pragma redefine_extname pthread_create lcdemu_does_not_support_pthread_create

/* These would reach the PC's own network, so the link fails. */
#pragma redefine_extname socket lcdemu_does_not_support_socket
#pragma redefine_extname getaddrinfo lcdemu_does_not_support_getaddrinfo
#pragma redefine_extname gethostbyname lcdemu_does_not_support_gethostbyname
#pragma redefine_extname gethostbyname_r lcdemu_does_not_support_gethostbyname_r
