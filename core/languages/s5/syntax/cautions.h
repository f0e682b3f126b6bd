/* What loads, but is probably a mistake. */
#ifndef S5_SYNTAX_CAUTIONS_H
#define S5_SYNTAX_CAUTIONS_H

#include "base/problem.h"

typedef enum {
    CAUTION_SCRATCH,
    CAUTION_OLD_BECOMES,
    CAUTION_MINUS, /* a load does not tell of those from here on */
    CAUTION_EOF_NEVER_TRUE,
    CAUTION_EOF_HANGS,
    CAUTION_NO_NEGATIVES, /* the amount is what the comparison always gives */
    CAUTION_NO_TURN,
    CAUTION_LARGE_ARRAY, /* the amount is its length */
    CAUTION_LARGE_SAVE,  /* the amount is how many values the call saves */
    CAUTION_MANY_SAVES   /* the amount is how many variables a proc's calls have saved in all */
} CautionKind;

typedef struct {
    CautionKind kind;
    Span place, cause;
    uint64_t amount;
} Caution;

void s5_describe_caution(const Listing *listing, const Caution *caution, ss_problem *problem);

#endif
