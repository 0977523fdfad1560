// Loads an ELF or Intel HEX file. simavr's own loaders take a damaged or foreign file for a good one, or crash on it.
#pragma once

#include <string>

#include "simavr.h"

namespace lcdemu {

// Fills flash and EEPROM, or refuses.
void load_firmware(avr_t &avr, const std::string &path);

}
