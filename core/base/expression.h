/*
 * The one grammar of expressions: in programs, in :print, in conditions and in lessons' goals.
 *
 *     expression = operand {operator operand}
 *     operand    = {"not" | "*" | "*^" numeral} primary {"[" expression "]"}
 *     primary    = leaf | numeral | "∅" | "(" expression ")" | "len" "(" expression ")"
 *                | "{" [expression {"," expression}] "}"
 *                | leaf "[" expression "]" | leaf "(" [expression {"," expression}] ")"
 *
 * The parser's user says what the leaves are, and is handed the tree a term at a time, in postfix
 * order. expression.c has the operators and their precedence.
 */
#ifndef BASE_EXPRESSION_H
#define BASE_EXPRESSION_H

#include "base/source.h"
#include "base/stop_conditions.h"

#include <gmp.h>

/* Some neighbouring items of a list. */
typedef struct {
    size_t first, count;
} Range;

/* Each works on a stack of values. */
enum {
    N_ADD, /* the operators that take two numbers */
    N_SUBTRACT,
    N_MULTIPLY,
    N_DIVIDE,
    N_REMAINDER,
    N_EQUAL,
    N_UNEQUAL,
    N_LESS,
    N_AT_MOST,
    N_GREATER,
    N_AT_LEAST,
    N_AND, /* these two stand between their operands, and N_JOIN after the second */
    N_OR,
    N_JOIN,
    N_NOT,

    N_UNION, /* those that take two sets */
    N_INTERSECTION,
    N_DIFFERENCE,
    N_INDEX, /* a set, and a number */
    N_CHILD, /* those that take one set; here `subject` is the index */
    N_WRAP,
    N_HOPS, /* `subject` says how many */
    N_LENGTH,
    N_EMPTY,
    N_ROOT, /* `subject` says which */

    N_NUMBER,   /* `subject` is its value, or SS_UNSET if that is large or negative */
    N_VARIABLE, /* `subject` says which, here and for the next two */
    N_ARRAY,
    N_ELEMENT, /* it takes the index */

    N_OWN /* a compiler numbers its own terms from here */
};
typedef uint32_t TermOp;

typedef struct {
    TermOp op;
    Span span; /* of its own word or sign */
    uint64_t subject;
    Range range; /* `count` is the number of a call's arguments; the rest is the user's business */
} Term;

static inline bool is_comparison(TermOp op) {
    return op >= N_EQUAL && op <= N_AT_LEAST;
}

/* The orders of two numbers for which the comparison holds. */
static inline unsigned orders_accepted(TermOp op) {
    assert(is_comparison(op));
    return (unsigned[]){EQUAL_TO,        LESS | GREATER, LESS,
                        LESS | EQUAL_TO, GREATER,        GREATER | EQUAL_TO}[op - N_EQUAL];
}

/* How many values one of the grammar's own terms takes. */
static inline size_t operand_count(TermOp op) {
    if (op >= N_EMPTY)
        return op == N_ELEMENT;
    return op == N_AND || op == N_OR || op == N_NOT || op >= N_CHILD ? 1 : 2;
}

typedef enum {
    LEAF_NONE, /* none is here, and nothing has been read */
    LEAF_FAILED,
    LEAF_WHOLE,   /* the term is the leaf */
    LEAF_ADDED,   /* the user has added its terms already */
    LEAF_PREFIX,  /* the term takes the operand that follows */
    LEAF_INDEXED, /* "[" has been read, and the term takes the index */
    LEAF_CALLED   /* "(" has been read, and the term takes the arguments */
} LeafKind;

/* Why parsing failed. All are NULL if a hook failed, or if memory ran out. */
typedef struct {
    Span span;
    const char *expected;
    const char *message, *hint;
    bool is_too_deep;
} Complaint;

/* How much of the grammar may be used. */
typedef enum {
    ONE_OPERAND, /* of an instruction: no operators */
    ARITHMETIC,  /* of a program: none on sets */
    QUESTION     /* all; also "=" for "==", an index after anything, and lax commas in braces */
} GrammarLevel;

typedef struct ExpressionParser ExpressionParser;
struct ExpressionParser {
    Memory *memory;
    const char *text; /* ended by a NUL; an expression also ends with its line */
    uint32_t source;
    size_t at; /* of what is next; when the parser returns, just past the last thing read */

    GrammarLevel level;
    size_t most_nested;

    /* Asked first at each operand, so a name hides one of the grammar's words. It moves `at`. */
    LeafKind (*read_leaf)(ExpressionParser *parser, Term *term);
    /* `whole` is the text of the term with its operands. */
    bool (*add)(ExpressionParser *parser, Term term, Span whole);
    void *user;

    Complaint complaint;
};

/* Reads as much as makes an expression. */
bool expression_parse(ExpressionParser *parser);

/* The size of the operator at `text`, or 0. */
size_t operator_size(const char *text, TermOp *op);

/* Where the next word or sign begins. */
size_t expression_next(const ExpressionParser *parser);

/* Reads the sign if it is next. */
bool expression_accept(ExpressionParser *parser, const char *sign);

/*
 * Reads 42, -7, 1_000, 0x2a, 0b101010 or 'A' from the start of `text`. Gives its size, or 0 if it
 * is none of these.
 */
size_t numeral_read(const char *text, mpz_t number);

/* The same for all of a word that begins with a digit. The word is spoiled. */
bool numeral_from_word(char *word, mpz_t number);

/* Does a term up to N_REMAINDER, and leaves the result in `a`. Division rounds down. */
void term_calculate(TermOp op, mpz_t a, const mpz_t b);

#endif
