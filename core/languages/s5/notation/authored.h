/* The author's own statements, as the Source pane shows them. */
#ifndef S5_NOTATION_AUTHORED_H
#define S5_NOTATION_AUTHORED_H

#include "languages/s5/syntax/program.h"

/* The author's own text for an instruction. False, with nothing added, if there is none. */
bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text);

/* Whether the instruction comes from a statement in notation, and not from tokens. */
bool s5_is_authored(const Listing *listing, size_t instruction);

/* Whether it comes from the same statement as the one before it. Any number may be asked. */
bool s5_continues_statement(const Listing *listing, size_t instruction);

#endif
