/* Instructions back to tokens, as the reference interpreter spells them. */
#ifndef S5_SYNTAX_SPELLING_H
#define S5_SYNTAX_SPELLING_H

#include "languages/s5/syntax/program.h"

/* Appends the instruction's tokens, with its integers spelled canonically. */
bool s5_spell(Memory *memory, const Program *program, const Instruction *instruction, Codes *codes);
bool s5_spell_integer(Memory *memory, const Program *program, Integer integer, Codes *codes);

#endif
