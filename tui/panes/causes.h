/*
 * The chain of writes behind a value, as rows that are found only as they are wanted. What a step
 * chiefly read follows it at the same indent. Its other sources come first, further in, and folded.
 */
#ifndef PANES_CAUSES_H
#define PANES_CAUSES_H

#include "base/common.h"

typedef struct {
    ss_source source;
    ss_cause cause;
    ss_path origin; /* the part of its first source that it came from, if the depth is not 0 */
    ss_text value;
    size_t indent;
    size_t parent;   /* the row that read it, or SS_NONE */
    bool is_open;    /* the rows for its sources have been found */
    bool is_indexed; /* it is an array's element, which another turn need not have used */

    /* A repeat stands for a loop's earlier turns, and its one source is what came before them. */
    bool is_repeat;
    bool is_unrolled; /* it was one, so repeats are looked for afresh from here */
    uint64_t turns;   /* SS_UNSET if they were not counted */
} CauseRow;

typedef struct {
    CauseRow *rows;
    size_t count;
    bool ascii;
} Causes;

/* There are no rows if nothing wrote it. */
void causes_start(Causes *causes, ss_session *session, const ss_path *node, uint64_t step);

/* Opens the row, and its chain, until this many more rows are found or the time is up. */
void causes_unfold(Causes *causes, ss_session *session, size_t row, size_t rows, double seconds);

/* Turns a repeat into the next turn of its loop. */
void causes_unroll(Causes *causes, ss_session *session, size_t row);

void causes_fold(Causes *causes, size_t row);
bool causes_can_unfold(const CauseRow *row);
void causes_free(Causes *causes);

#endif
