// lcdemu-avr: runs compiled firmware on simavr with an emulated module attached. It links to simavr, which is under the GPL.
#include <cstdarg>
#include <cstdlib>
#include <fcntl.h>

#include "firmware.h"
#include "ports.h"
#include "spi.h"
#include "twi.h"

using namespace lcdemu;

namespace {

const char usage[] = R"(FIRMWARE --mcu NAME --freq FREQUENCY [OPTIONS]

Runs an ELF or Intel HEX file with an emulated LCD module, and checks the traffic against the datasheets.

  --mcu NAME               Such as atmega328p
  --freq FREQUENCY         The CPU clock, such as 16MHz
  --for TIME               How long to run. The default is 2s.
)";

const char *fault;

// simavr tells only its log why a program went wrong, and it runs on past an invalid opcode.
void watch_log(avr_t *, int, const char *format, va_list)
{
    if (std::strstr(format, "Invalid Opcode"))
        fault = "it ran into an invalid opcode";
    else if (std::strstr(format, "Invalid write address"))
        fault = "it wrote outside RAM";
    else if (std::strstr(format, "Invalid read address"))
        fault = "it read outside RAM";
}

// simavr reports an access outside memory but still makes it, so each memory gets all that its addresses can reach.
void widen(std::uint8_t *&memory, std::size_t size, std::size_t reach)
{
    auto *wider = static_cast<std::uint8_t *>(std::calloc(reach, 1));
    std::memcpy(wider, memory, size);
    std::free(std::exchange(memory, wider));
}

avr_t &make_mcu(const std::string &name, std::uint32_t frequency)
{
    avr_global_logger_set(watch_log);
    avr_t *avr = avr_make_mcu_by_name(lower_case(name).c_str());
    if (!avr)
        refuse("--mcu: simavr has no '" + name + "'. Give a name as for avr-gcc, such as atmega328p, atmega2560 or attiny85.");
    avr_init(avr);
    avr->frequency = frequency;
    widen(avr->data, avr->ramend + 1, 1 << 16);
    widen(avr->flash, avr->flashend + 1, 1 << 24);

    // Neither a sleeping CPU nor one that polls a UART is to wait on the host's clock.
    avr->sleep = [](avr_t *, avr_cycle_count_t) {};
    for (avr_uart_t *uart : peripherals<avr_uart_t>(*avr, "uart"))
        uart->flags = 0;
    return *avr;
}

void run(avr_t &avr, Ports &ports, Rig &rig, Picoseconds end)
{
    for (avr_cycle_count_t last = cycles_until(avr, end); avr.cycle < last && avr.state != cpu_Done;) {
        avr_flashaddr_t address = avr.pc;
        int nesting = avr.interrupts.running_ptr;
        if (avr_run(&avr) == cpu_Crashed || fault) {
            char place[80];
            std::snprintf(place, sizeof place, "after %.3f ms, at address 0x%04X", time_of(avr) / 1e9, address);
            rig.abandon(std::string("The firmware crashed ") + place + ": " + (fault ? fault : "it ran off the end of flash")
                        + ". Check that it was built for this --mcu.");
        }
        ports.update();

        // simavr enters an interrupt in no time, and the chip takes a cycle for each byte that it pushes and two more.
        if (avr.interrupts.running_ptr > nesting)
            avr.cycle += avr.address_size + 2;
    }
}

}

int main(int argc, char **argv)
{
    Arguments arguments(argc, argv, usage);
    std::optional<std::string> firmware = arguments.take_operand(), mcu = arguments.take("mcu");
    std::optional<std::uint32_t> frequency = arguments.take_frequency("freq");
    Picoseconds end = arguments.take_time("for").value_or(2 * second);
    if (!firmware || !mcu || !frequency)
        refuse(std::string(!firmware ? "The firmware" : !mcu ? "--mcu" : "--freq") + " is missing. --help shows the usage.");

    // Parts of simavr print to standard output.
    std::FILE *report = reserve_output(open("/dev/null", O_WRONLY));
    avr_t &avr = make_mcu(*mcu, *frequency);
    load_firmware(avr, *firmware);

    // The fuses decide how long the supply has been up when the first instruction runs.
    Rig rig(arguments, "power-on=unknown");
    Ports ports(avr, rig);
    std::optional<Twi> twi;
    std::optional<Spi> spi;
    if (auto found = peripherals<avr_twi_t>(avr, "twi"); rig.wiring().bus == LCDEMU_I2C && !found.empty())
        twi.emplace(avr, *found[0], rig);
    if (auto found = peripherals<avr_spi_t>(avr, "spi"); rig.wiring().bus == LCDEMU_SPI && !found.empty())
        spi.emplace(avr, *found[0], rig);
    if (!twi && rig.wiring().lines == 0)
        rig.abandon("The " + *mcu + " has no TWI, so --pins must say how the module is wired.");

    run(avr, ports, rig, end);
    rig.finish(end, report);
}
