/* Instructions back to tokens, as the reference interpreter spells them. */
#ifndef S5_SYNTAX_SPELLING_H
#define S5_SYNTAX_SPELLING_H

#include "languages/s5/syntax/program.h"

/* Appends the instruction's tokens, with its integers spelled canonically. */
bool s5_spell(Memory *memory, const Program *program, const Instruction *instruction, Codes *codes);
bool s5_spell_integer(Memory *memory, const Program *program, Integer integer, Codes *codes);

/* Appends them to the program's tokens instead, and fills in all that the parser would have. */
bool s5_spell_tokens(Machine *machine, Program *program, Instruction *instruction, Span span);

/* Whether a number that ends one address would take in the "sets" that begins the next. */
bool s5_swallows(const Address *before, const Address *after);

#endif
