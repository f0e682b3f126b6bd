/*
 * Translates the notation to tokens, a statement at a time. Each instruction is drafted, spelled
 * and then parsed back, so that the S₅ parser has the last word on what the tokens mean.
 */
#ifndef S5_NOTATION_READER_H
#define S5_NOTATION_READER_H

#include "languages/s5/notation/scanner.h"

#include <gmp.h>

/* A set whose elements are each ∅ inside some braces: these many of the reader's `depths`. */
typedef struct {
    size_t first, count;
} Constant;

/* A constant is built in C, so its address is C inside whatever wraps and stars it was given. */
typedef struct {
    Address address;
    Span span;
    bool is_constant;
    Constant constant;
} Operand;

typedef struct {
    Machine *machine;
    Program *program;
    Scanner scanner;
    Span statement;
    bool in_body;
    Span opening;    /* of the open subroutine */
    Span spoiled[2]; /* by `in_body`: the statement whose leftovers are in C; else empty */

    /* These last for one statement. */
    Program draft; /* the suffixes and big integers of its addresses */
    LIST(uint32_t) depths;
    LIST(Integer) layers;
    Buffer bytes;
    Codes codes;
} Reader;

#endif
