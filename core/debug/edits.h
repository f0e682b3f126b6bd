/*
 * Edits: values that the user has set in mid-run. Like input they are part of what decides the run,
 * so each replay makes them again.
 *
 * An edit falls between its step and the next. A run pauses there, so that breakpoints and searches
 * see the step as the program left it. The edit is made when the run goes on, or a motion ends.
 *
 * Invariants: the list is in order of step, and then of number. The first `made` have had their
 * turn, which takes in all that are before the machine's step and none that are after it. The
 * history's checkpoints are from before the edits of their own step.
 */
#ifndef DEBUG_EDITS_H
#define DEBUG_EDITS_H

#include "base/formula.h"

typedef enum { EDIT_UNTRIED, EDIT_APPLIES, EDIT_PASSED_OVER } EditFate;

typedef struct {
    unsigned number;
    uint64_t step;
    size_t level; /* of the frame whose locals it means */
    char *words;  /* "NODE = EXPRESSION" */

    /* Settled when the run first comes to it, since names may be given other meanings later. */
    EditFate fate;
    Formula target, value;
    ss_path node;
    size_t saved_for; /* the depth of the call whose saved local that is; else 0 */
    char before[96], after[96], refusal[256];
} Edit;

typedef struct {
    LIST(Edit) list;
    size_t made;
    unsigned issued;
} Edits;

/* The step of the next edit to be made, or UINT64_MAX. */
static inline uint64_t edits_next_step(const Edits *edits) {
    return edits->made < edits->list.count ? edits->list.items[edits->made].step : UINT64_MAX;
}

/* Copies the words, and puts it after any others of its step. NULL if memory runs out. */
Edit *edits_add(ss_session *session, unsigned number, uint64_t step, size_t level,
                const char *words);
void edits_remove(ss_session *session, size_t index);
void edits_close(ss_session *session);

/* Those not yet made are read afresh when the run comes to them. */
void edits_forget_future(Edits *edits);

/* Gives NULL, or the reason why it has changed nothing. It must be the edit's turn. */
const char *edit_apply(ss_session *session, Edit *edit);

/* Makes those of the present step. False if memory runs out, which is then the machine's problem.
 */
bool edits_make(ss_session *session);

/* The latest edit at, above or below the node in the steps [from, to]; or NULL. */
const Edit *edits_find(const Edits *edits, const ss_path *node, size_t saved_for, uint64_t from,
                       uint64_t to);

/* The same, for the node as the chosen frame sees it. `kept` is from search_chosen_value. */
const Edit *edits_find_saved(ss_session *session, const ss_path *node, uint64_t kept);

#endif
