/*
 * A program as notation. Unlike the gloss, this leaves nothing out and abbreviates nothing: even a
 * suffix of 0 is kept, as the `code` port would write it.
 */
#ifndef S5_NOTATION_WRITER_H
#define S5_NOTATION_WRITER_H

#include "languages/s5/syntax/program.h"

bool s5_write_notation(Machine *machine, const Program *program, Buffer *out);

/* ---- In authored.c ---- */

/* The author's own text for an instruction. False, with nothing added, if there is none. */
bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text);

/* ---- In directives.c ---- */

/* Takes a comment's words, and acts at once on "buffer: 64" and "name: counter = U[4]". */
bool s5_add_comment(Machine *machine, Program *program, Span words);

#endif
