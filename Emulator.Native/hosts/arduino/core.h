// What the parts of the Arduino layer share, on top of the runtime.
#pragma once

#include "avr_pin.h"
#include "scheduler.h"
#include "timer.h"

namespace lcdemu::arduino {

using namespace runtime;

// An Uno, with the AVR core's limits and quirks. Otherwise an ideal 32-bit board.
extern bool is_avr;

// An ESP32 or an ESP8266, whose core is in esp/. Of this file it defines only these two.
extern const bool is_esp;

extern Timer0 timer;

// Spends the time of a call that takes this many cycles on an Uno. Each such count in this layer is a little under what the AVR core 1.8.7
// takes when built by avr-gcc 5.4 with the IDE's flags.
inline void spend_avr_call(int avr_cycles) { is_avr ? spend(cycles(avr_cycles)) : spend_call(); }

// ---- Pins ---- They work as an AVR's do.

void set_latch(std::uint8_t pin, bool is_high);
bool is_output(std::uint8_t pin);

// `owner` is what takes the pin, as in "Serial".
void override_pin(std::uint8_t pin, PinOverride use, const char *owner);

// ---- Interrupts ----

void notice_edge(int pin, bool rose);
void refresh_interrupts();
bool is_low_level_held();
void allow_interrupts(bool are_allowed);

// Drives a pin, which may have an interrupt of its own.
void drive_pin(std::uint8_t pin, lcdemu_run_drive drive);

// Puts what the script has sent on its way to Serial.
void take_serial_input();

}
