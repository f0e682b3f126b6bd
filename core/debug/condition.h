/* A breakpoint's condition: "U[4] == 100" or "len(C) > 8". */
#ifndef DEBUG_CONDITION_H
#define DEBUG_CONDITION_H

#include <setscope/view.h>

#include <gmp.h>

typedef struct {
    char words[256]; /* as given; empty for a condition that always holds */
    ss_path path;
    bool of_length;
    unsigned accepts; /* one bit each for less, equal and greater */
    mpz_t number;
} Condition;

/* Returns NULL, and then the condition must be freed; or the reason why it cannot be read. */
const char *condition_parse(ss_session *session, const char *words, Condition *condition);
void condition_free(Condition *condition);

/* A node that is not there, or is not a number, satisfies nothing. */
bool condition_holds(ss_session *session, const Condition *condition);

#endif
