/* The notation's operands and operations as an expression, to be printed or compared. */
#ifndef S5_NOTATION_FORMULA_H
#define S5_NOTATION_FORMULA_H

#include "base/formula.h"
#include "languages/s5/syntax/program.h"

#include <gmp.h>

/* The terms are in postfix order, and work on a stack of sets. */
typedef enum {
    TERM_UNION, /* these three in the order of Op */
    TERM_INTERSECTION,
    TERM_DIFFERENCE,
    TERM_ADD, /* from here to TERM_OR, they work on the sets' values */
    TERM_SUBTRACT,
    TERM_MULTIPLY,
    TERM_DIVIDE,
    TERM_REMAINDER,
    TERM_EQUAL,
    TERM_UNEQUAL,
    TERM_LESS,
    TERM_AT_MOST,
    TERM_GREATER,
    TERM_AT_LEAST,
    TERM_AND,
    TERM_OR,
    TERM_ARRAY,   /* stands alone, for the array that begins at this slot */
    TERM_ROOT,    /* pushes U or C */
    TERM_NUMBER,  /* pushes the canonical set of the operand */
    TERM_DIGITS,  /* the same for the larger number that starts at this offset in the words */
    TERM_INDEX,   /* takes an element */
    TERM_ELEMENT, /* takes the element of that array whose index is the value of a set */
    TERM_NOT,
    TERM_WRAP,
    TERM_HOPS
} TermKind;

bool s5_parse_formula(Machine *machine, Formula *formula, ss_text *refusal);

/* Reads the number that starts `digits`: 42, 0x2a or 0b101010. */
bool s5_formula_number(const char *digits, mpz_t number);

#endif
