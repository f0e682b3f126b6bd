/* From source text to positions, the item at each, and the rows of the listing. */
#ifndef FIVE_LOAD_H
#define FIVE_LOAD_H

#include "languages/five/program.h"

bool five_load(Machine *machine, FiveProgram *program);
Op five_op_of(uint32_t character, FiveDialect dialect);
uint32_t five_character_at(const FiveProgram *program, uint32_t position);

/* Where the positions [from, to) are in the file. There is at least one. */
Span five_span(const FiveProgram *program, uint32_t from, uint32_t to);
Span five_item_span(const FiveProgram *program, uint32_t position);

#endif
