/*
 * Why a value is where it is. why.c finds the step that wrote it and what that step read. reasons.c
 * widens that step to its row, and adds the tests that let it run or kept it from being
 * overwritten.
 */
#ifndef DEBUG_WHY_H
#define DEBUG_WHY_H

#include "debug/session.h"

#include <setscope/history.h>

/* One question, for as long as its excursion lasts. */
typedef struct {
    ss_session *session;
    bool in_rows; /* false for ss_why, to which a lifted row is only so many instructions */
    Excursion excursion;
    Checkpoint nearby;
    const Edit *saved_edit; /* the answer, if the user set a caller's local while it was saved */

    /* Of the step that was last explained. */
    size_t depth;
    bool is_copy, skips_call;
} Inquiry;

/* One run of a row. Its steps are those after `began`, and any call's are those after `called`. */
typedef struct {
    MapStatement statement; /* all 0 unless it is lifted */
    size_t depth;
    uint64_t began, called; /* the second is SS_UNSET unless the cause is in or after that call */
} RowRun;

static inline bool is_lifted(const MapStatement *statement) {
    return statement && statement->origin == FROM_LIFTING;
}

/* It moves the question back to when a chosen frame last had the node. False if it cannot begin. */
bool inquiry_begin(Inquiry *inquiry, ss_question *question);
void inquiry_end(Inquiry *inquiry);

/* Finds the step itself, and appends what it wrote. False if there is none. */
bool why_find_step(Inquiry *inquiry, const ss_question *question, size_t unless, ss_reason *reason,
                   ss_text *text);

/* Makes the leads those of the row's call: what its callee may read. */
void why_take_inputs(Inquiry *inquiry, const RowRun *row, ss_reason *reason);

/*
 * Replaces each lead that is only the working of a compiled statement, or of the row if that is
 * lifted, with the leads of the step that made it.
 */
void why_look_through(Inquiry *inquiry, const RowRun *row, ss_reason *reason);

/* Adds what is known only at the end: `passed`, and a word on the input to the text after `start`.
 */
void why_conclude(Inquiry *inquiry, const ss_question *question, size_t unless, ss_reason *reason,
                  size_t start, ss_text *text);

#endif
