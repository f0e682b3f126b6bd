/* What loads, but is probably a mistake. */
#ifndef S5_SYNTAX_CAUTIONS_H
#define S5_SYNTAX_CAUTIONS_H

#include "base/problem.h"

typedef struct {
    enum {
        CAUTION_SCRATCH,
        CAUTION_OLD_BECOMES,
        CAUTION_MINUS,
        CAUTION_EOF
    } kind; /* only check tells of the last two */
    Span place, cause;
} Caution;

void s5_describe_caution(const Listing *listing, const Caution *caution, ss_problem *problem);

#endif
