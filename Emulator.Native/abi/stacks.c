/* Call stacks as small numbers, and those numbers as source lines. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <lcdemu_run.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <unwind.h>

#ifdef __GLIBC__
#include <link.h>
#endif

#ifdef HAS_LIBBACKTRACE
#include <backtrace.h>
#endif

#include "stacks.h"

/* Number 0 is no stack. Pages that are never touched take no memory. */
static struct stack stacks[MOST_STACKS];
uint64_t stack_hashes[MOST_STACKS];
int32_t stack_buckets[1 << BUCKET_BITS];
static int32_t stack_count;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* The number of the stack with this hash, or 0 and the bucket where it belongs. */
static int32_t find(uint64_t hash, int32_t **bucket)
{
    for (size_t at = hash >> (64 - BUCKET_BITS);; at++) {
        *bucket = &stack_buckets[at % (1 << BUCKET_BITS)];
        int32_t number = __atomic_load_n(*bucket, __ATOMIC_ACQUIRE);
        if (!number || stack_hashes[number] == hash)
            return number;
    }
}

int32_t stack_number(const struct stack *stack)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < stack->depth; i++)
        hash = stack_hash_with(hash, stack->returns[i]);
    int32_t *bucket, number = find(hash, &bucket);
    if (number)
        return number;
    pthread_mutex_lock(&lock);
    number = find(hash, &bucket);
    if (!number && stack_count + 1 < MOST_STACKS) {
        number = ++stack_count;
        stacks[number] = *stack;
        stack_hashes[number] = hash;
        __atomic_store_n(bucket, number, __ATOMIC_RELEASE);
    }
    pthread_mutex_unlock(&lock);
    return number;
}

static _Unwind_Reason_Code add_return(struct _Unwind_Context *context, void *argument)
{
    struct stack *stack = argument;
    stack->returns[stack->depth++] = _Unwind_GetIP(context);
    return stack->depth < DEEPEST ? _URC_NO_REASON : _URC_END_OF_STACK;
}

/* By the unwind tables: it takes microseconds, and asks nothing of the caller's compiler options. */
int32_t stack_unwind(void)
{
    struct stack stack;
    stack.depth = 0;
    _Unwind_Backtrace(add_return, &stack);
    return stack_number(&stack);
}

/* Where frames are not laid out as in struct frame, or the C library does not tell, they hold no frame. */
static struct stack_bounds find_bounds(void)
{
    struct stack_bounds bounds = {1, 1};
#if defined(__GLIBC__) && (defined(__x86_64__) || defined(__aarch64__))
    pthread_attr_t attributes;
    void *lowest;
    size_t size;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return bounds;
    if (pthread_attr_getstack(&attributes, &lowest, &size) == 0)
        bounds = (struct stack_bounds){(uintptr_t)lowest, (uintptr_t)lowest + size - sizeof(struct frame)};
    pthread_attr_destroy(&attributes);
#endif
    return bounds;
}

static __thread struct stack_bounds thread_bounds;

int32_t stack_walk(const struct frame *frame, struct stack_bounds *bounds)
{
    if (!thread_bounds.lowest)
        thread_bounds = find_bounds();
    *bounds = thread_bounds;
    if (!stack_holds(*bounds, frame))
        return stack_unwind();

    struct stack stack;
    stack.returns[0] = frame->return_address;
    for (stack.depth = 1; stack_goes_on(frame, *bounds) && stack.depth < DEEPEST; stack.depth++) {
        frame = frame->caller;
        stack.returns[stack.depth] = frame->return_address;
    }
    return stack_number(&stack);
}

/* The local bounds keep the walk from being a tail call, which would give up the frame that it starts from. */
int32_t lcdemu_run_call_stack(void)
{
    struct stack_bounds bounds = thread_bounds;
    int32_t number = stack_recall(__builtin_frame_address(0), bounds);
    return number ? number : stack_walk(__builtin_frame_address(0), &bounds);
}

struct text {
    char *next;
    size_t room;
    int is_named;
};

static void add_frame(struct text *text, const char *file, int line, const char *symbol)
{
    /* A program with C++ names has the demangler. */
    char *(*demangle)(const char *, char *, size_t *, int *);
    *(void **)&demangle = dlsym(RTLD_DEFAULT, "__cxa_demangle");
    char *name = demangle && !strncmp(symbol, "_Z", 2) ? demangle(symbol, NULL, NULL, NULL) : NULL;
    int length = snprintf(text->next, text->room, "%s\t%d\t%s\n", file ? file : "", line, name ? name : symbol);
    free(name);
    if (length > 0 && (size_t)length < text->room) {
        text->next += length;
        text->room -= (size_t)length;
    }
    *text->next = '\0';
    text->is_named = 1;
}

/* gcc 12's libbacktrace misses lines wherever two files' address ranges nest, as they do around an inline function that both use.
 * binutils' addr2line does not, so it is asked about what is left in the program itself. */
static void ask_addr2line(struct text *text, uintptr_t address)
{
#ifdef __GLIBC__
    Dl_info symbol;
    struct link_map *object;
    if (!dladdr1((void *)address, &symbol, (void **)&object, RTLD_DL_LINKMAP) || object->l_name[0])
        return;

    char command[128], function[1024], place[4096];
    snprintf(command, sizeof command, "addr2line -fi -e /proc/%d/exe %#jx 2>/dev/null",
             (int)getpid(), (uintmax_t)(address - object->l_addr));
    FILE *output = popen(command, "r");
    while (output && fgets(function, sizeof function, output) && fgets(place, sizeof place, output)) {
        char *colon = strrchr(place, ':');
        if (!colon || atoi(colon + 1) <= 0)
            continue;
        *colon = function[strcspn(function, "\n")] = '\0';
        add_frame(text, place, atoi(colon + 1), function);
    }
    if (output)
        pclose(output);
#else
    (void)text, (void)address;
#endif
}

#ifdef HAS_LIBBACKTRACE
static void on_error(void *text, const char *message, int code) { (void)text, (void)message, (void)code; }

static int on_line(void *text, uintptr_t address, const char *file, int line, const char *function)
{
    (void)address;
    if (function)
        add_frame(text, file, line, function);
    return 0;
}

static void on_symbol(void *text, uintptr_t address, const char *name, uintptr_t start, uintptr_t size)
{
    (void)address, (void)start, (void)size;
    if (name)
        add_frame(text, NULL, 0, name);
}

static void add_frames(struct text *text, uintptr_t address)
{
    static struct backtrace_state *state;
    if (!state && !(state = backtrace_create_state(NULL, 0, on_error, NULL)))
        return;
    backtrace_pcinfo(state, address, on_line, on_error, text);
    if (!text->is_named)
        ask_addr2line(text, address);
    if (!text->is_named)
        backtrace_syminfo(state, address, on_symbol, on_error, text);
}
#else
static void add_frames(struct text *text, uintptr_t address) { ask_addr2line(text, address); }
#endif

/* This library, and the system's that start a program or a thread. */
static int is_runtime(const char *path)
{
    static const char *const names[] = {"/liblcdemu.", "/libc.so", "/libstdc++.", "/libpthread.", "/ld-linux", "/libasan."};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strstr(path, names[i]))
            return 1;
    }
    return 0;
}

/* As lcdemu_run_describe. */
void stack_describe(int32_t number, char *buffer, size_t size)
{
    struct text text = {buffer, size, 0};
    *buffer = '\0';
    pthread_mutex_lock(&lock);
    for (size_t i = 0; number > 0 && number <= stack_count && i < stacks[number].depth; i++) {
        /* The return address itself may belong to the next line. */
        uintptr_t call = stacks[number].returns[i] - 1;
        Dl_info object;
        if (!dladdr((void *)call, &object) || is_runtime(object.dli_fname))
            continue;
        text.is_named = 0;
        add_frames(&text, call);
        if (!text.is_named && object.dli_sname)
            add_frame(&text, NULL, 0, object.dli_sname);
    }
    pthread_mutex_unlock(&lock);
}
