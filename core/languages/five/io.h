/* The input and output of 15 and 35. */
#ifndef FIVE_IO_H
#define FIVE_IO_H

#include "languages/five/program.h"

bool five_read(Machine *machine, Integer *value, bool *ended);
bool five_print_number(Machine *machine, Integer value);
bool five_print_character(Machine *machine, Integer value);

#endif
