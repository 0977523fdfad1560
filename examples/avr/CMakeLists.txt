cmake_minimum_required(VERSION 3.21)
project(lcd-firmware C)
enable_testing()

if(NOT TARGET lcdemu::avr)
  find_package(lcdemu 1.0 REQUIRED)
endif()
find_program(AVR_GCC avr-gcc REQUIRED)

# add_firmware(<name> <source> <flag>...) builds <name>.elf for an ATmega328P at 16 MHz.
function(add_firmware name source)
  add_custom_command(OUTPUT ${name}.elf DEPENDS ${source} VERBATIM
    COMMAND ${AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000 -Os -Wall -Wextra -Werror ${ARGN}
      -o ${name}.elf ${CMAKE_CURRENT_SOURCE_DIR}/${source})
  add_custom_target(${name} ALL DEPENDS ${name}.elf)
endfunction()

set(board --mcu atmega328p --freq 16MHz --for 200ms --pins rs=PB4,rw=PB2,e=PB3,d4=PD4,d5=PD5,d6=PD6,d7=PD7)

add_firmware(avr-hello hello.c)
add_test(NAME avr-hello COMMAND lcdemu::avr avr-hello.elf ${board} --power-on 0 --fail-on warning --expect "Hello, AVR\nRVA ,olleH")

# The same firmware, with a delay after E rises that was enough at 1 MHz.
add_firmware(avr-hasty hello.c -DE_HIGH_US=0.05)
add_test(NAME avr-hasty-is-caught COMMAND lcdemu::avr avr-hasty.elf ${board})
set_tests_properties(avr-hasty-is-caught PROPERTIES PASS_REGULAR_EXPRESSION "error read-timing")
