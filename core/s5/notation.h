/* The readable notation as a source language, and the tools that work on a parsed program. */
#ifndef S5_NOTATION_H
#define S5_NOTATION_H

#include "s5/syntax.h"

/* Appends the tokens that one of the listing's sources stands for. */
bool s5_read_notation(Machine *machine, Program *program, size_t source);

/* The author's own text for an instruction. False, with nothing added, if there is none. */
bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text);

/* How many instructions come from the host's files; any after them were loaded by the run. */
size_t s5_own_instructions(const Listing *listing);

/* These two are as in setscope/tools.h, and cover the host's files, not code loaded by the run. */
void s5_check(Machine *machine, const Program *program, const ss_sink *sink);
bool s5_convert(Machine *machine, const Program *program, const char *form, const ss_sink *sink);

#endif
