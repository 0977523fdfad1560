/* What stacks.c offers to the other C files of the library. */
#ifndef STACKS_H
#define STACKS_H

#include <stddef.h>
#include <stdint.h>

#define SELDOM(condition) __builtin_expect(!!(condition), 0)

/* Past MOST_STACKS different stacks, as a deep recursion might make, a new one is not named. */
enum { DEEPEST = 40, MOST_STACKS = 1 << 14, BUCKET_BITS = 15 };

struct stack {
    size_t depth;
    uintptr_t returns[DEEPEST];
};

/* On x86-64 and AArch64, what a frame pointer points to. */
struct frame {
    const struct frame *caller;
    uintptr_t return_address;
};

/* Where a thread's frames can lie. With zeros, nowhere. */
struct stack_bounds {
    uintptr_t lowest, highest;
};

/* A hash table of the stacks' numbers. A bucket that has been filled never changes, so reading it needs no lock. */
extern __attribute__((visibility("hidden"))) int32_t stack_buckets[1 << BUCKET_BITS];
extern __attribute__((visibility("hidden"))) uint64_t stack_hashes[MOST_STACKS];

/* The same number for the same stack, or 0 once there are too many. */
int32_t stack_number(const struct stack *stack);

/* The number of the stack from one of this thread's frames outwards. It sets `bounds` to the thread's. */
int32_t stack_walk(const struct frame *frame, struct stack_bounds *bounds);

static inline uint64_t stack_hash_with(uint64_t hash, uintptr_t return_address)
{
    return (hash + return_address) * UINT64_C(0x9E3779B97F4A7C15);
}

static inline int stack_holds(struct stack_bounds bounds, const struct frame *frame)
{
    return (uintptr_t)frame >= bounds.lowest && (uintptr_t)frame <= bounds.highest;
}

/* Code that keeps no frame pointer, such as the C library's, leaves any value in its place. */
static inline int stack_goes_on(const struct frame *frame, struct stack_bounds bounds)
{
    uintptr_t caller = (uintptr_t)frame->caller;
    return caller > (uintptr_t)frame && caller <= bounds.highest && caller % sizeof caller == 0;
}

/* stack_walk() with no copy of the stack, which is known by its 64-bit hash. It may return 0, as it does for any new stack. */
static inline int32_t stack_recall(const struct frame *frame, struct stack_bounds bounds)
{
    if (SELDOM(!stack_holds(bounds, frame)))
        return 0;
    uint64_t hash = stack_hash_with(0, frame->return_address);
    for (int depth = 1; stack_goes_on(frame, bounds) && depth < DEEPEST; depth++) {
        frame = frame->caller;
        hash = stack_hash_with(hash, frame->return_address);
    }
    int32_t number = __atomic_load_n(&stack_buckets[hash >> (64 - BUCKET_BITS)], __ATOMIC_ACQUIRE);
    return SELDOM(stack_hashes[number] != hash) ? 0 : number;
}

#endif
