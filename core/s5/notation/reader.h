/*
 * Translates the notation to tokens, a statement at a time. Each instruction is drafted, spelled
 * and then parsed back, so that the S₅ parser has the last word on what the tokens mean.
 */
#ifndef S5_NOTATION_READER_H
#define S5_NOTATION_READER_H

#include "s5/notation/scanner.h"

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

/* ---- complaints.c: each of these fails ---- */

bool s5_refuse(Reader *reader, Span span, const char *message, const char *hint);
bool s5_expected(Reader *reader, const char *what);
bool s5_unknown_name(Reader *reader);

/* ---- literals.c ---- */

/* Reads a number, or a character in quotes. */
bool s5_read_number(Reader *reader, mpz_t number);
bool s5_read_integer(Reader *reader, Integer *integer);

/* Reads quoted text into `bytes`. */
bool s5_read_text(Reader *reader);

/* The canonical set of a number. */
bool s5_constant_of(Reader *reader, const mpz_t number, Constant *constant);

/* ---- operands.c ---- */

bool s5_read_operand(Reader *reader, Operand *operand);

/* ---- emit.c ---- */

/* Appends the instruction's tokens, unless they would parse as something else. */
bool s5_emit(Reader *reader, const Instruction *instruction);

/* Checks that the tokens from `first` on are whole instructions, and keeps `in_body` true. */
bool s5_pass_tokens(Reader *reader, size_t first);

/* ---- expansions.c ---- */

/* `op` is as written; for "D = A" it is OP_INTERSECTION, and `b` is NULL. */
bool s5_expand_assignment(Reader *reader, Op op, const Operand *d, const Operand *a,
                          const Operand *b);
bool s5_expand_print(Reader *reader);
bool s5_expand_grow(Reader *reader, const mpz_t slots);

/* Emits an instruction with no constant in it, unless it would read what one left in C. */
bool s5_emit_plain(Reader *reader, const Instruction *instruction);

#endif
