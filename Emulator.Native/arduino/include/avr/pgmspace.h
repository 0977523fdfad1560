/* The host has one address space, so program memory is ordinary memory. */
#ifndef LCDEMU_PGMSPACE_H
#define LCDEMU_PGMSPACE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_byte_near pgm_read_byte
/* It keeps the type that it is given, since sketches read tables of pointers with it. */
#define pgm_read_word(address) (*(address))
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword pgm_read_word
#define pgm_read_ptr pgm_read_word

#define memcpy_P memcpy
#define strcpy_P strcpy
#define strncpy_P strncpy
#define strcmp_P strcmp
#define strlen_P strlen
#define sprintf_P sprintf
#define snprintf_P snprintf

#endif
