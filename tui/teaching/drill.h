/* Made-up questions. Each is a short program, and its answer is what the last statement does. */
#ifndef TEACHING_DRILL_H
#define TEACHING_DRILL_H

#include "base/common.h"

typedef struct {
    Bytes setup, last; /* in the notation */
    Bytes words;       /* the question */
    const char *ask;
} Drill;

enum { DRILL_KINDS = 5 };

/* The kinds take turns. Levels are from 0, and the higher are harder. */
void drill_make(Drill *drill, uint64_t *seed, uint64_t turn, unsigned level);
void drill_free(Drill *drill);

#endif
