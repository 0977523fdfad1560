// The ports. The HAL's calls and the program's own stores both change the registers, and the pins follow from those.
#include <algorithm>
#include <cstring>
#include <utility>

#include "console.h"
#include "gpio.h"
#include "nvic.h"
#include "pins.h"
#include "signals.h"

using namespace lcdemu;
using namespace lcdemu::runtime;

// The program's, if it has them.
#define LCDEMU_EXTI_HANDLERS(each) each(0) each(1) each(2) each(3) each(4) each(9_5) each(15_10) each(0_1) each(2_3) each(4_15)
#define LCDEMU_DECLARE(lines) extern "C" __attribute__((weak)) void EXTI##lines##_IRQHandler();
LCDEMU_EXTI_HANDLERS(LCDEMU_DECLARE)

namespace {

constexpr int port_count = sizeof lcdemu_gpio / sizeof *lcdemu_gpio, port_width = 16;

// Assumed: a store to the port over the bus, and loading its value.
constexpr int access_cycles = 3;

// A pin's four bits in an F1's CRL or CRH after a reset.
constexpr std::uint32_t floating_input = 4;

// The registers as the pins last followed them.
struct Port {
    std::uint32_t modes = 0, open_drains = 0, pulls = 0, latches = 0;
    std::uint64_t f1_settings = floating_input * 0x1111'1111'1111'1111;
    bool is_in_use = false;
};
std::array<Port, port_count> ports;
std::int32_t last_access;

struct ExtiLine {
    int port = 0;
    std::uint32_t edges = 0;
    bool rose = false;
};
std::array<ExtiLine, port_width> exti;

std::uint32_t clocked_ports;

// After a reset an F1 keeps these from its ports.
constexpr int debug_pins[] = {13, 14, 15, port_width + 3, port_width + 4};
int debug_pin_count = std::size(debug_pins);

std::vector<int> *noted_pins;

// The encoders and input capture.
std::array<void (*)(int pin, bool rose), 2> edge_watchers;

int index_of(const GPIO_TypeDef *port)
{
    if (port < lcdemu_gpio || port >= lcdemu_gpio + port_count)
        stop("it gave the HAL a port that is not one of GPIOA to GPIOK.");
    return static_cast<int>(port - lcdemu_gpio);
}

template <class Word> void set_field(Word &word, int pin, int width, std::uint32_t value)
{
    Word mask = ((Word{1} << width) - 1) << pin * width;
    word = (word & ~mask) | (Word{value} << pin * width & mask);
}

void configure(Port &port, int pin, std::uint32_t mode, std::uint32_t pull)
{
    set_field(port.modes, pin, 2, mode);
    set_field(port.open_drains, pin, 1, mode >> 4);
    set_field(port.pulls, pin, 2, pull);
    bool is_output = (mode & 3) == GPIO_MODE_OUTPUT_PP;
    set_field(port.f1_settings, pin, 4, is_output ? 2 | (mode >> 4 & 1) << 2 : pull ? 8 : floating_input);
}

// On an F1, MODE is 0 for an input, and CNF then chooses a pull in the direction of ODR. For an output: open drain or a peripheral.
void configure_f1(Port &port, int pin, std::uint32_t bits)
{
    std::uint32_t kind = bits >> 2;
    if (bits & 3)
        configure(port, pin, (kind & 2 ? GPIO_MODE_AF_PP : GPIO_MODE_OUTPUT_PP) | (kind & 1) << 4, GPIO_NOPULL);
    else
        configure(port, pin, GPIO_MODE_INPUT, kind != 2 ? GPIO_NOPULL : port.latches >> pin & 1 ? GPIO_PULLUP : GPIO_PULLDOWN);
    set_field(port.f1_settings, pin, 4, bits);
}

void publish(int index)
{
    const Port &port = ports[index];
    GPIO_TypeDef &registers = lcdemu_gpio[index];
    registers.lcdemu_moder[0] = port.modes;
    registers.lcdemu_otyper[0] = port.open_drains;
    registers.lcdemu_pupdr[0] = port.pulls;
    registers.lcdemu_odr[0] = port.latches;
    registers.lcdemu_crl[0] = static_cast<std::uint32_t>(port.f1_settings);
    registers.lcdemu_crh[0] = static_cast<std::uint32_t>(port.f1_settings >> 32);
    registers.lcdemu_bsrr[0] = 0;
    registers.lcdemu_brr[0] = 0;
}

// What a program writes to AFIO->MAPR itself is not decoded, and is taken to free them all.
bool is_debug_pin(int pin)
{
    return std::count(debug_pins, debug_pins + debug_pin_count, pin) && is_family({"f1"}) && !AFIO->MAPR;
}

void blame_debug_port(int pin)
{
    static std::uint32_t said;
    if (std::exchange(said, said | 1u << pin) >> pin & 1)
        return;
    std::string message = runner().pin_name(pin) + " belongs to the debug port (JTAG), so it does not follow the program.";
    const char *fix = "Call __HAL_AFIO_REMAP_SWJ_NOJTAG() first, which frees PA15, PB3 and PB4, or move the line to another pin. "
                      "If HAL_MspInit() makes that call, its file must be a source.";
    if (runner().is(LCDEMU_RUN_WIRED, pin))
        runner().take_pin(runner().capture_caller(), message, fix);
    else
        show("lcdemu: " + message + " " + fix + "\n");
}

void drive(int index, std::uint32_t pins, const std::int32_t *caller = nullptr)
{
    Port &port = ports[index];
    port.is_in_use = true;
    publish(index);
    for (pins &= GPIO_PIN_All; pins; pins &= pins - 1) {
        int pin = __builtin_ctz(pins);
        if (is_debug_pin(index * port_width + pin)) {
            if ((port.modes >> 2 * pin & 3) == GPIO_MODE_OUTPUT_PP && (port.latches >> pin & 1))
                blame_debug_port(index * port_width + pin);
            continue;
        }
        std::uint32_t pull = port.pulls >> 2 * pin & 3;
        set_pad(index * port_width + pin,
                {(port.modes >> 2 * pin & 3) == GPIO_MODE_OUTPUT_PP, (port.open_drains >> pin & 1) != 0, (port.latches >> pin & 1) != 0,
                 pull == GPIO_PULLUP, pull == GPIO_PULLDOWN},
                caller);
    }
}

// Has the pins follow what the program has stored since the last look.
void take_stores()
{
    for (int index = 0; index < port_count; index++) {
        const GPIO_TypeDef &registers = lcdemu_gpio[index];
        Port &port = ports[index];
        std::uint32_t set_reset = registers.lcdemu_bsrr[0];
        std::uint32_t latches = ((registers.lcdemu_odr[0] & ~(set_reset >> 16) & ~registers.lcdemu_brr[0]) | set_reset) & 0xFFFF;
        std::uint64_t f1_settings = std::uint64_t{registers.lcdemu_crh[0]} << 32 | registers.lcdemu_crl[0];
        if (!set_reset && !registers.lcdemu_brr[0] && latches == port.latches && f1_settings == port.f1_settings
            && registers.lcdemu_moder[0] == port.modes && registers.lcdemu_otyper[0] == port.open_drains
            && registers.lcdemu_pupdr[0] == port.pulls)
            continue;

        port = {registers.lcdemu_moder[0], registers.lcdemu_otyper[0], registers.lcdemu_pupdr[0], latches, port.f1_settings, true};
        for (int pin = 0; pin < port_width; pin++)
            if ((f1_settings ^ port.f1_settings) >> 4 * pin & 15)
                configure_f1(port, pin, f1_settings >> 4 * pin & 15);
        publish(index);
        std::int32_t caller = last_access;
        catch_up();
        drive(index, GPIO_PIN_All, &caller);
    }
}

void begin_access()
{
    static bool is_watched;
    if (!std::exchange(is_watched, true)) {
        for (int index = 0; index < port_count; index++)
            publish(index);
        for (int pin = 0; pin < port_count * port_width; pin++)
            ports[pin / port_width].is_in_use |= pin == 0 || runner().value(LCDEMU_RUN_PIN_USE, pin);
        watch_registers(take_stores);
    }
    spend(cycles(access_cycles));
}

void take_exti(int line)
{
    void (*const own[])() = {EXTI0_IRQHandler, EXTI1_IRQHandler, EXTI2_IRQHandler, EXTI3_IRQHandler, EXTI4_IRQHandler};
    void (*handler)() = line < 5 ? own[line] : line < 10 ? EXTI9_5_IRQHandler : EXTI15_10_IRQHandler;
    if (!handler)
        handler = line < 2 ? EXTI0_1_IRQHandler : line < 4 ? EXTI2_3_IRQHandler : EXTI4_15_IRQHandler;
    if (!(lcdemu_exti_pending >> line & 1))
        return;
    if (handler)
        handler();
    else
        HAL_GPIO_EXTI_IRQHandler(static_cast<std::uint16_t>(1u << line));
}

IrqLines lines_of(int line)
{
    constexpr IRQn_Type own[] = {EXTI0_IRQn, EXTI1_IRQn, EXTI2_IRQn, EXTI3_IRQn, EXTI4_IRQn, EXTI5_IRQn, EXTI6_IRQn, EXTI7_IRQn,
                                 EXTI8_IRQn, EXTI9_IRQn, EXTI10_IRQn, EXTI11_IRQn, EXTI12_IRQn, EXTI13_IRQn, EXTI14_IRQn, EXTI15_IRQn};
    return {own[line], line == 2 ? EXTI2_TSC_IRQn : line < 5 ? own[line] : line < 10 ? EXTI9_5_IRQn : EXTI15_10_IRQn,
            line < 2 ? EXTI0_1_IRQn : line < 4 ? EXTI2_3_IRQn : EXTI4_15_IRQn};
}

void notice_edge(int pin, bool rose)
{
    for (auto follow : edge_watchers)
        if (follow)
            follow(pin, rose);
    int line = pin % port_width;
    if (exti[line].port != pin / port_width || !(exti[line].edges & (rose ? GPIO_MODE_IT_RISING : GPIO_MODE_IT_FALLING)))
        return;
    exti[line].rose = rose;
    lcdemu_exti_pending |= 1u << line;
    irq_at(now(), lines_of(line), [line] { take_exti(line); });
}

}

std::vector<int> runtime::pins_set_up_by(const std::function<void()> &msp_init)
{
    std::vector<int> pins;
    noted_pins = &pins;
    msp_init();
    noted_pins = nullptr;
    std::sort(pins.begin(), pins.end());
    return pins;
}

void runtime::watch_edges(void (*follow)(int pin, bool rose))
{
    edge_watchers[edge_watchers[0] && edge_watchers[0] != follow] = follow;
    runner().on_edge = notice_edge;
}

extern "C" {

GPIO_TypeDef lcdemu_gpio[11];
uint32_t lcdemu_exti_pending;

int lcdemu_gpio_access()
{
    begin_access();
    last_access = runner().capture_caller();
    return 0;
}

// Which port will be read is not known, so all are, less those after port A that neither the program, the wiring nor the script has named.
int lcdemu_gpio_sample()
{
    begin_access();
    for (int index = 0; index < port_count; index++)
        if (ports[index].is_in_use)
            lcdemu_gpio[index].lcdemu_idr[0] = read_pins(index * port_width, port_width);
    return 0;
}

void lcdemu_gpio_clock(const GPIO_TypeDef *port, int is_on) { set_field(clocked_ports, index_of(port), 1, is_on != 0); }

// What a program writes to RCC's registers itself is not decoded, and is taken to turn every port on.
int lcdemu_gpio_is_clocked(const GPIO_TypeDef *port)
{
    return (clocked_ports >> index_of(port) & 1) || (RCC->AHBENR | RCC->AHB1ENR | RCC->AHB2ENR | RCC->AHB4ENR | RCC->IOPENR | RCC->APB2ENR);
}

void lcdemu_keep_debug_pins(int count)
{
    spend_call();
    debug_pin_count = count;
    for (int pin : debug_pins)
        if (ports[pin / port_width].is_in_use)
            drive(pin / port_width, 1u << pin % port_width);
}

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings)
{
    int index = index_of(port);
    spend_pin_call();
    if (!lcdemu_gpio_is_clocked(port)) {
        std::string name = "GPIO" + std::string(1, static_cast<char>('A' + index));
        return show("lcdemu: HAL_GPIO_Init()" + place_of_call() + " does nothing, since the clock of " + name + " is off. Call __HAL_RCC_"
                    + name + "_CLK_ENABLE() first.\n");
    }
    for (int pin = 0; pin < port_width; pin++) {
        if (!(settings->Pin >> pin & 1))
            continue;
        configure(ports[index], pin, settings->Mode & 0xFF, settings->Pull);
        if (noted_pins && (settings->Mode & 3) != GPIO_MODE_OUTPUT_PP)
            noted_pins->push_back(index * port_width + pin);
        if (settings->Mode & GPIO_MODE_IT_RISING_FALLING) {
            exti[pin] = {index, settings->Mode};
            runner().on_edge = notice_edge;
            runner().note_interrupt(index * port_width + pin);
        }
    }
    drive(index, settings->Pin);

    // Assumed, and on the short side: it goes through all sixteen pins, and rewrites several registers for each that it sets up.
    spend(cycles(100));
}

void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins)
{
    GPIO_InitTypeDef input{pins, GPIO_MODE_INPUT, GPIO_NOPULL, 0, 0};
    HAL_GPIO_Init(port, &input);
    for (int pin = 0; pin < port_width; pin++)
        if ((pins >> pin & 1) && exti[pin].port == index_of(port))
            exti[pin] = {};
}

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state)
{
    int index = index_of(port);
    spend_pin_call();
    std::uint32_t &latches = ports[index].latches;
    // GPIO_PinState is one byte on ARM, so a masked bit above the eighth is lost on the way in.
    std::uint8_t level;
    std::memcpy(&level, &state, 1);
    latches = level ? latches | pins : latches & ~pins;
    drive(index, pins);
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins)
{
    int index = index_of(port);
    spend_pin_call();
    ports[index].latches ^= pins;
    drive(index, pins);
}

GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins)
{
    int first = index_of(port) * port_width;
    spend_pin_call();
    for (int pin = 0; pin < port_width; pin++)
        if ((pins >> pin & 1) && read_pin(first + pin))
            return GPIO_PIN_SET;
    return GPIO_PIN_RESET;
}

// The newer families have a callback for each edge, and the older ones have one for both.
void HAL_GPIO_EXTI_IRQHandler(uint16_t pins)
{
    std::uint32_t pending = lcdemu_exti_pending & pins;
    if (!pending)
        return;
    lcdemu_exti_pending &= ~pending;
    HAL_GPIO_EXTI_Callback(pins);
    (exti[__builtin_ctz(pending)].rose ? HAL_GPIO_EXTI_Rising_Callback : HAL_GPIO_EXTI_Falling_Callback)(pins);
}

LCDEMU_REPLACEABLE void HAL_GPIO_EXTI_Callback(uint16_t) {}
LCDEMU_REPLACEABLE void HAL_GPIO_EXTI_Rising_Callback(uint16_t) {}
LCDEMU_REPLACEABLE void HAL_GPIO_EXTI_Falling_Callback(uint16_t) {}
}
