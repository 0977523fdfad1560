#include "scheduler.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>
#include <vector>

namespace lcdemu::runtime {
namespace {

// The tests compare a run with one that has no short cut.
#ifdef LCDEMU_ALWAYS_SCHEDULE
constexpr bool has_short_cut = false;
#else
constexpr bool has_short_cut = true;
#endif

struct Interrupt {
    int id;
    Level level;
    std::function<void()> handler;
};

struct State {
    Picoseconds start = runner().now();
    std::vector<Task *> tasks;
    std::vector<Task *> running;
    Task *current = nullptr;
    std::uint64_t turns = 0;
    Picoseconds time_slice = 0;
    Picoseconds slice_end = never;
    int tasks_started = 0;
    int locks = 0;

    std::multimap<Picoseconds, Interrupt> interrupts;
    int last_id = 0;
    std::uint64_t interrupts_taken = 0;
    Picoseconds handler_entered = 0;
    Level level = Level::task;

    // The highest level that is shut out.
    Level mask = Level::task;
};

// Never destroyed, since the threads of parked tasks outlive main().
State *state;

auto next_interrupt()
{
    auto &all = state->interrupts;
    return std::find_if(all.begin(), all.end(), [](const auto &entry) { return can_interrupt(entry.second.level); });
}

Picoseconds next_interrupt_time()
{
    auto next = state->interrupts.empty() ? state->interrupts.end() : next_interrupt();
    return next == state->interrupts.end() ? never : next->first;
}

void take_interrupts()
{
    while (next_interrupt_time() <= board_time()) {
        Interrupt interrupt = std::move(state->interrupts.extract(next_interrupt()).mapped());
        Level interrupted = std::exchange(state->level, interrupt.level);
        int writer = runner().writer();
        if (writer != LCDEMU_RUN_HANDLER)
            state->handler_entered = board_time();
        runner().set_writer(LCDEMU_RUN_HANDLER);
        state->interrupts_taken++;
        resume_program(board_time(), next_interrupt_time());
        end_overlap();
        interrupt.handler();
        catch_up();
        state->level = interrupted;
        runner().set_writer(writer);
    }
}

int priority_of(const Task &task)
{
    int priority = task.priority;
    for (const Task *other : state->tasks)
        if (other->held_up_by && *other->held_up_by == &task)
            priority = std::max(priority, other->priority);
    return priority;
}

// Wakes the tasks whose wait is over, and gives the cores out. Returns when that may next change by time alone.
Picoseconds assign_cores(Picoseconds time)
{
    bool is_new_slice = time >= state->slice_end;
    if (is_new_slice)
        state->slice_end += ((time - state->slice_end) / state->time_slice + 1) * state->time_slice;

    Picoseconds next = never;
    for (Task *task : state->tasks) {
        if (task->awaited && (task->until <= time || (*task->awaited)())) {
            task->awaited = nullptr;
            task->until = time;
            task->turn = ++state->turns;
        }
        if (task->awaited)
            next = std::min(next, task->until);
    }
    if (is_new_slice)
        for (Task *task : state->running)
            task->turn = ++state->turns;

    std::vector<Task *> &ready = state->running;
    ready.clear();
    std::copy_if(state->tasks.begin(), state->tasks.end(), std::back_inserter(ready),
                 [](Task *task) { return !task->awaited && !task->is_suspended; });
    std::sort(ready.begin(), ready.end(),
              [](Task *a, Task *b) { return std::pair(-priority_of(*a), a->turn) < std::pair(-priority_of(*b), b->turn); });

    int placed = 0;
    unsigned taken = 0;
    for (Task *task : ready) {
        unsigned core = task->core == any_core ? 0 : 1u << task->core;
        if (placed == host().cores || (taken & core)) {
            next = std::min(next, state->slice_end);
            continue;
        }
        taken |= core;
        ready[placed++] = task;
    }
    ready.resize(placed);
    return next;
}

void await_baton(Task &task)
{
    while (sem_wait(&task.baton) != 0) {
    }
}

// Lets time pass, and other tasks run, until the current task has a core and nothing left to wait for.
void schedule()
{
    Task &self = *state->current;
    for (;;) {
        take_interrupts();
        Picoseconds time = board_time(), next = assign_cores(time);
        auto first = std::min_element(state->running.begin(), state->running.end(), [](Task *a, Task *b) { return a->until < b->until; });
        Picoseconds due = first == state->running.end() ? never : (*first)->until;
        if (due > time) {
            runner().wait_for_input_until(state->start + std::min({due, next, next_interrupt_time()}));
            continue;
        }
        resume_program(time, std::min(next, next_interrupt_time()));
        if (*first != &self) {
            state->current = *first;
            runner().set_writer(state->current->number);
            sem_post(&state->current->baton);
            await_baton(self);
        }
        return;
    }
}

bool may_switch() { return host().cores > 0 && state->level == Level::task && !are_interrupts_masked() && state->locks == 0; }

// Whether a task needs the current task's core, and has too low a priority to get it.
bool is_outranked(const Task &task)
{
    const Task &current = *state->current;
    return (host().cores == 1 || (task.core != any_core && task.core == current.core)) && priority_of(task) < current.priority;
}

// What assign_cores() would return, if it is plain that the current task alone runs until `time`. Otherwise 0.
Picoseconds runs_alone_until(Picoseconds time)
{
    if (!may_switch())
        return never;
    if (state->running.size() != 1 || state->current->is_suspended || time >= state->slice_end)
        return 0;
    Picoseconds next = never;
    for (const Task *task : state->tasks) {
        if (task == state->current || (task->is_suspended && !task->awaited))
            continue;
        if (task->awaited ? (*task->awaited)() : !is_outranked(*task))
            return 0;
        next = std::min(next, task->awaited ? task->until : state->slice_end);
    }
    return next;
}

// Lets time pass with only interrupts running.
template <class Condition> void hold_until(Picoseconds deadline, const Condition &condition)
{
    for (;;) {
        Picoseconds time = board_time(), next = next_interrupt_time();
        if (next <= time)
            take_interrupts();
        else if (time >= deadline || condition())
            return resume_program(time, next);
        else if (runner().wait_for_input_until(state->start + std::min(deadline, next)) && deadline < next)
            return resume_program(deadline, next);
    }
}

void add(Task &task)
{
    sem_init(&task.baton, 0, 0);
    task.turn = ++state->turns;
    task.until = now();
    state->tasks.push_back(&task);
}

void *run_task(void *argument)
{
    Task &task = *static_cast<Task *>(argument);
    await_baton(task);
    task.body();
    delete_task(task);
    return nullptr;
}

}

void start_scheduler()
{
    state = new State;
    state->current = new Task;
    state->current->name = "main";
    state->current->core = 0;
    state->current->thread = pthread_self();
    add(*state->current);
    runner().on_finish = [] {
        if (runner().writer() == LCDEMU_RUN_HANDLER && board_time() - state->handler_entered > second)
            runner().leave_unproven("an interrupt handler never returned",
                                    "The run ended inside an interrupt handler that had been running for over a second. It may have hung.");
    };
}

Picoseconds board_time() { return runner().now() - state->start; }

Task &current_task() { return *state->current; }

void start_task(Task &task, std::function<void()> body)
{
    task.body = std::move(body);
    task.number = state->tasks_started++ % (LCDEMU_RUN_HANDLER - 1) + 1;
    add(task);
    if (int error = pthread_create(&task.thread, nullptr, run_task, &task))
        runner().refuse("The task '" + task.name + "' could not be started: " + std::strerror(error) + ".");
    spend_call();
}

// Its thread stays parked: to unwind it would run destructors that the real kernel does not.
void delete_task(Task &task)
{
    catch_up();
    state->tasks.erase(std::remove(state->tasks.begin(), state->tasks.end(), &task), state->tasks.end());
    if (&task == state->current)
        schedule();
}

void set_time_slice(Picoseconds start, Picoseconds length)
{
    state->time_slice = length;
    state->slice_end = start + length;
}

void yield_turn()
{
    state->current->turn = ++state->turns;
    spend_call();
}

void keep_busy_until(Picoseconds time)
{
    // Most calls take a moment in which nothing else happens.
    Picoseconds end = std::max(time, board_time()), next = std::min(next_interrupt_time(), runs_alone_until(end));
    if (has_short_cut && end < next && runner().try_wait_until(state->start + end))
        return resume_program(end, next);
    if (!may_switch())
        return hold_until(time, [] { return false; });
    state->current->until = time;
    schedule();
}

bool poll_until(Picoseconds deadline, const std::function<bool()> &condition)
{
    refresh_registers();
    hold_until(std::min(deadline, never), condition);
    end_overlap();
    refresh_registers();
    return condition();
}

bool block_until(Picoseconds deadline, const std::function<bool()> &condition)
{
    spend_call();
    while (!condition() && now() < deadline) {
        if (may_switch()) {
            state->current->awaited = &condition;
            state->current->until = std::min(deadline, never);
            schedule();
        } else {
            hold_until(std::min(deadline, never), condition);
        }
        end_overlap();
        refresh_registers();
    }
    return condition();
}

void sleep_until(Picoseconds time)
{
    block_until(time, [] { return false; });
}

void lock_scheduler()
{
    catch_up();
    state->locks++;
}

void unlock_scheduler()
{
    catch_up();
    state->locks = std::max(state->locks - 1, 0);
    catch_up();
}

bool mask_interrupts(bool masked)
{
    catch_up();
    bool was_masked = are_interrupts_masked();
    set_interrupt_mask(masked);
    catch_up();
    return was_masked;
}

void mask_up_to(Level level)
{
    catch_up();
    state->mask = std::max(state->mask, level);
    catch_up();
}

void set_interrupt_mask(bool masked) { state->mask = masked ? Level::system_tick : Level::task; }
bool are_interrupts_masked() { return state->mask != Level::task; }
bool can_interrupt(Level level) { return level > std::max(state->level, state->mask); }
bool is_in_interrupt() { return state->level != Level::task; }
Level set_level(Level level) { return std::exchange(state->level, level); }
std::uint64_t interrupts_taken() { return state->interrupts_taken; }

int interrupt_at(Picoseconds time, std::function<void()> handler, Level level)
{
    state->interrupts.emplace(std::min(time, never), Interrupt{++state->last_id, level, std::move(handler)});
    limit_lead(time);
    return state->last_id;
}

bool cancel_interrupt(int id)
{
    auto &all = state->interrupts;
    auto found = std::find_if(all.begin(), all.end(), [id](const auto &entry) { return entry.second.id == id; });
    if (found == all.end())
        return false;
    all.erase(found);
    return true;
}

void wait_for_interrupt()
{
    // A masked interrupt still wakes the core.
    Picoseconds first = state->interrupts.empty() ? never : state->interrupts.begin()->first;
    block_until(first, [taken = state->interrupts_taken] { return state->interrupts_taken != taken; });
}

}
