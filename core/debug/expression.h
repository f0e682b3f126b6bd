/* What can be printed or compared: a number, a node, a language's own formula, or a length. */
#ifndef DEBUG_EXPRESSION_H
#define DEBUG_EXPRESSION_H

#include "base/language.h"

typedef struct {
    enum { EXPRESSION_NUMBER, EXPRESSION_NODE, EXPRESSION_FORMULA } kind;
    bool of_length;
    ss_path path;
    Formula formula; /* its words are set whatever the kind, and leave out any "len(" */
    mpz_t number;
} Expression;

/* Returns NULL, and then the expression must be freed; or the reason why it cannot be read. */
const char *expression_parse(ss_session *session, Slice words, Expression *expression);
void expression_copy(Expression *copy, const Expression *expression);
void expression_free(Expression *expression);

/* Unless it is wanted `exactly`, a value that is slow to work out may be TOO_LARGE_A_NUMBER. */
Numeric expression_value(ss_session *session, const Expression *expression, bool exactly,
                         mpz_t value);

/* Appends what it is at this step, or returns the reason why it is nothing. */
const char *expression_describe(ss_session *session, const Expression *expression, size_t width,
                                ss_text *text);

#endif
