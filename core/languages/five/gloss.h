/* Items and rows as the Source pane shows them. */
#ifndef FIVE_GLOSS_H
#define FIVE_GLOSS_H

#include "languages/five/program.h"

void five_describe_instruction(Machine *machine, size_t instruction, ss_form form, size_t width,
                               ss_text *text);

/* What the item that starts at a position does. */
void five_describe_item(const FiveProgram *program, uint32_t position, size_t width, ss_text *text);

/* "7", or "10‥49", for the positions [from, to). */
void five_describe_range(uint32_t from, uint32_t to, ss_style style, ss_text *text);

/* A number with stress on each digit that is a 1 in `unruled`, which has as many digits. */
void five_describe_digits(Integer number, Integer unruled, size_t width, ss_text *text);

#endif
