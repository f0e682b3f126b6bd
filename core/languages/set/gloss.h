/* A statement as the Source pane shows it. */
#ifndef SET_GLOSS_H
#define SET_GLOSS_H

#include "languages/set/program.h"

void setlang_describe_instruction(Machine *machine, size_t instruction, ss_form form, size_t width,
                                  ss_text *text);

/* The condition, from LEFT, or the value, from FIRST; and the sign in the middle of it. */
void setlang_describe_part(const SetProgram *program, const Statement *statement, size_t operand,
                           size_t width, ss_text *text);
const char *setlang_sign(const Statement *statement, size_t operand);

/* Appends the byte as a quoted character. */
void setlang_describe_byte(uint32_t byte, ss_text *text);

#endif
