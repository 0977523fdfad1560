// How an SDK's program starts, and what its own code costs.
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "console.h"
#include "restart.h"
#include "scheduler.h"

using namespace lcdemu::runtime;

extern "C" int __wrap_main(int argc, char **argv);

namespace {

// Assumed: the shortest counting loop on a Cortex-M is a subtraction and a taken branch, which come to three or four cycles.
// Under gcc, one turn of a plain `for` loop is two blocks.
constexpr int cycles_per_block = 4;

// The linker may give the runner the program's copy of a template, whose blocks are counted too.
bool is_running;

thread_local std::uintptr_t stack_floor;

std::string explain_crash(int signal, std::uintptr_t address, const std::string &place)
{
    constexpr std::uintptr_t first_register = 0x3FF0'0000, last_register = 0xFFFF'FFFF;
    char bad_address[128];
    std::snprintf(bad_address, sizeof bad_address, "it used the address 0x%jX, where there is no memory.%s", std::uintmax_t{address},
                  address >= first_register && address <= last_register ? " Registers at fixed addresses are not modelled." : "");
    return "The program crashed" + place + ": "
           + (signal == SIGFPE ? "it divided by zero." : signal == SIGABRT ? "it aborted." : bad_address);
}

// A global constructor may already talk to the module, so this runs ahead of all others. glibc passes it the command line.
__attribute__((constructor(101))) void start(int argc, char **argv)
{
    prepare_restart(__wrap_main, argc, argv);
    setenv("TZ", "UTC0", 1);
    power_on({"firmware", sdk.board, sdk.cores, cycles_per_block, format_as_newlib, explain_crash}, argc, argv);
    lcdemu_nops = 0;

    // After a restart, the calls that it has cut off are still on this stack, and do not count.
    stack_floor = 0;
    is_running = true;
    open_console();
    sdk.reset();
    catch_up();
}

}

extern "C" {

int __real_main(int argc, char **argv);

// The compiler calls this at the start of each basic block of the program (-fsanitize-coverage=trace-pc).
void __sanitizer_cov_trace_pc()
{
    auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    if (!is_running || lcdemu::Runner::is_in_library)
        return;
    if (!stack_floor)
        stack_floor = frame - deepest_stack;
    if (frame < stack_floor) {
        is_running = false;
        overflow_stack();
    }
    owe_block();
}

// When main() returns on a microcontroller, no destructor runs, and interrupts and other tasks go on.
int __wrap_main(int, char **argv)
{
    __real_main(1, argv);
    delete_task(current_task());
    return 0;
}
}
