/* A comparison of two expressions by their values: "U[4] == 100" or "len(C) > U[2]". */
#ifndef DEBUG_CONDITION_H
#define DEBUG_CONDITION_H

#include "debug/expression.h"

typedef struct {
    char words[FORMULA_SIZE]; /* as given; empty for a condition that always holds */
    Expression sides[2];
    unsigned accepts; /* one bit each for less, equal and greater */
} Condition;

/* Returns NULL, and then the condition must be freed; or the reason why it cannot be read. */
const char *condition_parse(ss_session *session, const char *words, Condition *condition);
void condition_copy(Condition *copy, const Condition *condition);
void condition_free(Condition *condition);

/* A side that is not there, or is not a number, satisfies nothing. */
bool condition_holds(ss_session *session, const Condition *condition);

/* The same test for a language to make itself; or one that accepts nothing, if it is not that
 * simple. */
Guard condition_guard(ss_session *session, const Condition *condition);

#endif
