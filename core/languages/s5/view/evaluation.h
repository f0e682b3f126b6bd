/* The table that works out a set's value: a column for each element, or for each long run. */
#ifndef S5_VIEW_EVALUATION_H
#define S5_VIEW_EVALUATION_H

#include "languages/s5/machine/state.h"

typedef struct {
    uint64_t focus; /* an element, or SS_UNSET */
    bool in_full;   /* with the binary digits, on as many lines as it takes */
    bool as_tokens; /* the set stands for an integer: write ∅ as "set" and {∅} as "sets" */
} WorkingStyle;

/* The elements, what each does, and the running total. */
void s5_describe_working(Set set, WorkingStyle style, size_t width, ss_text *text);

#endif
