/*
 * The tree of reasons behind a value, which is found only as it is wanted, and the rows that show
 * it. A cause's chief source follows it at the same indent: the one that leads to the input, if one
 * is found that does. Its other sources come first, further in, and folded.
 */
#ifndef PANES_CAUSES_H
#define PANES_CAUSES_H

#include "base/common.h"

typedef struct {
    ss_question question;
    ss_reason reason;
    ss_text value;
    size_t parent;  /* the cause that led to it, or SS_NONE. It comes earlier among the causes */
    uint64_t since; /* inside a call, the step before that call's row; else 0 */

    bool has_sources; /* they have been found, and are `source_count` causes from `first_source` */
    size_t first_source, source_count;
    size_t chief;  /* among the causes, or SS_NONE */
    size_t inside; /* the same: for a call, the first cause inside it, once that has been found */
    bool is_open, shows_inside;

    /* A repeat stands for a loop's earlier turns, and its one source is what came before them. */
    bool is_repeat;
    bool is_unrolled; /* it was one, so repeats are looked for afresh from here */
    uint64_t turns;   /* SS_UNSET if they were not counted */
} Cause;

enum { DEEPEST_CAUSE = 8 };

typedef struct {
    size_t cause;
    size_t indent; /* DEEPEST_CAUSE at most */
    unsigned bars; /* a bit for each indent at which it is inside a call */
} CauseRow;

typedef struct {
    Cause *all;
    size_t found;
    CauseRow *rows;
    size_t count;
    uint64_t cost; /* of all the reasons so far */
    bool ascii;
} Causes;

static inline Cause *cause_at(const Causes *causes, size_t row) {
    return &causes->all[causes->rows[row].cause];
}

/* There are no rows if nothing wrote it. */
void causes_start(Causes *causes, ss_session *session, const ss_path *node, uint64_t step);

/* Opens the row and a screenful of its chain, unless it is open already. */
void causes_unfold(Causes *causes, ss_session *session, size_t row);

/* The same; but an open repeat becomes the next turn of its loop, and an open call shows its
 * inside. */
void causes_go_into(Causes *causes, ss_session *session, size_t row);

/* Folds what was opened last, and gives the row. If it is folded, gives its parent's. */
size_t causes_fold(Causes *causes, size_t row);

bool cause_is_folded(const Cause *cause);
void causes_free(Causes *causes);

#endif
