/* Searching backwards: what to ask the index, and which steps to replay next. */
#ifndef DEBUG_SEARCH_H
#define DEBUG_SEARCH_H

#include "debug/index.h"

/* The steps (from, to]. Each is wider than the last, since most answers are near. */
typedef struct {
    uint64_t from, to, width;
} Window;

/* The window before this step; one that ends at 0 if no earlier step can hold the answer. */
Window window_before(const ss_session *session, const IndexQuery *query, uint64_t step,
                     uint64_t last_width);

/* Adds whatever could set off the watchpoint, except by the instruction `unless`. */
void query_add_watchpoint(ss_session *session, IndexQuery *query, const Watchpoint *watchpoint,
                          size_t unless);

/* Adds whatever could make a breakpoint or a watch fire. */
void query_add_stops(ss_session *session, IndexQuery *query);

/*
 * The last step before the present after which this instruction was next, at this depth; or 0. It
 * leaves the machine at some earlier step, and so is for an excursion.
 */
uint64_t search_visit(ss_session *session, size_t instruction, size_t depth);

/* The last step at which the node held what the chosen frame sees there. Mostly it is the present.
 */
uint64_t search_chosen_value(ss_session *session, const ss_path *node);

#endif
