/* The readable notation as a source language, and the tools that work on a parsed program. */
#ifndef S5_NOTATION_H
#define S5_NOTATION_H

#include "s5/syntax.h"

/* ---- notation/statements.c ---- */

/* Appends the tokens that one of the listing's sources stands for. */
bool s5_read_notation(Machine *machine, Program *program, size_t source);

/* ---- notation/authored.c ---- */

/* The author's own text for an instruction. False, with nothing added, if there is none. */
bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text);

/* Whether the instruction comes from a statement in notation, and not from tokens. */
bool s5_is_authored(const Listing *listing, size_t instruction);

/* Whether it comes from the same statement as the one before it. Any number may be asked. */
bool s5_continues_statement(const Listing *listing, size_t instruction);

/* ---- notation/writer.c ---- */

bool s5_write_notation(Machine *machine, const Program *program, Buffer *out);

/* ---- notation/effects.c ---- */

bool s5_is_in_c(const Address *address);
bool s5_is_direct(const Program *program, const Address *address); /* no wrap and no hop */
bool s5_reads_c(const Program *program, const Instruction *instruction);
bool s5_replaces_c(const Program *program, const Instruction *instruction);

/* Whether it calls or reads the `code` port, and so may do anything at all. */
bool s5_runs_code(const Instruction *instruction);

/* ---- check.c and convert.c ---- */

/* These two are as in setscope/tools.h, and cover the host's files, not code loaded by the run. */
void s5_check(Machine *machine, const Program *program, const ss_sink *sink);
bool s5_convert(Machine *machine, const Program *program, const char *form, const ss_sink *sink);

/* How many instructions come from the host's files; any after them were loaded by the run. */
size_t s5_own_instructions(const Listing *listing);

/* ---- check_reference.c: what the reference interpreter would refuse ---- */

void s5_check_file(const Listing *listing, size_t source, const ss_sink *sink);
void s5_check_portable(const Listing *listing, const Program *program, size_t index,
                       const ss_sink *sink);

/* ---- check_flow.c: mistakes that show by following the instructions in order ---- */

void s5_check_start(const Listing *listing, const Program *program, const ss_sink *sink);
void s5_check_scratch(const Listing *listing, const Program *program, const ss_sink *sink);

#endif
