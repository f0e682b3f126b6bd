/* From a machine's sources to an S₅ program at its first step. */
#ifndef S5_LOAD_LOAD_H
#define S5_LOAD_LOAD_H

#include "base/language.h"
#include "languages/s5/machine/state.h"

bool s5_load(Machine *machine);
void s5_unload(Machine *machine);

/* ---- In program.c: from the host's files to instructions ---- */

bool s5_read_program(Machine *machine, Program *program);

/* The same, but only as far as tokens, so that the last files may end in mid-instruction. */
bool s5_read_tokens(Machine *machine, Program *program);

/* ---- In lexer.c ---- */

/* Appends the tokens of one of the listing's sources, which is text or binary. */
bool s5_read_source(Machine *machine, Program *program, size_t source);

/* ---- In use.c ---- */

/* Gives the new source, or SS_NONE if the program has that file already. */
bool s5_use_file(Machine *machine, Span name, size_t *source);

/* ---- In copy_state.c ---- */

bool s5_copy_state(Machine *machine, Machine *from, Scope scope);

/* ---- In revise.c ---- */

extern const Reloading s5_reloading;

#endif
