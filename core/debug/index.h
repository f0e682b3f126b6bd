/*
 * An index of the run, so that a search replays only the stretches that can hold its answer.
 *
 * Each stretch of new ground keeps a digest of its Activity: the instructions that ran, the nodes
 * that were aimed at, and those that changed. A digest may claim too much, and never too little.
 * Equal neighbours become one stretch, so a steady loop costs nothing. When there are too many,
 * short neighbours are merged.
 *
 * Invariant: the stretches cover the steps from 0 to the last one's end, in order.
 */
#ifndef DEBUG_INDEX_H
#define DEBUG_INDEX_H

#include "base/machine.h"

enum { MOST_STRETCHES_KEPT = 4096 };

typedef enum { INDEX_RAN, INDEX_AIMED, INDEX_CHANGED } IndexKind;

/* The members that have this mask's bits, in any of these pages. The kind is part of a page. */
typedef struct {
    uint64_t first, last, mask;
} PageRange;

typedef LIST(PageRange) Digest;

typedef struct {
    uint64_t end;
    Digest digest; /* in order, with no overlap */
    bool is_unknown;
} Stretch;

typedef struct {
    LIST(Stretch) stretches;
    Members ran; /* since the last one ended */
    size_t entries;
    size_t most_stretches; /* MOST_STRETCHES_KEPT; tests lower it */
    uint64_t grain;        /* neighbours no longer than this together have been merged */
} Index;

/* Ends the open stretch at the machine's step. */
void index_close_stretch(Index *index, Machine *machine);
void index_forget_after(Index *index, Machine *machine, uint64_t step);
void index_free(Index *index, Memory *memory);

/* What a search wants: any one of these members. */
typedef struct {
    Digest wanted;
    bool wants_all; /* there is no telling where its answer is */
} IndexQuery;

void query_add(Memory *memory, IndexQuery *query, IndexKind kind, uint64_t first, uint64_t last);
void query_free(Memory *memory, IndexQuery *query);

/* The latest step, up to this one, in a stretch that may hold what the query asks for; else 0. */
uint64_t index_latest(const Index *index, const IndexQuery *query, uint64_t step);

/* ---- In search.c ---- */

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

typedef struct {
    const size_t *instructions;
    size_t count;
    size_t depth;       /* or SS_NONE for any */
    uint64_t from;      /* the earliest step that will do */
    uint64_t most_cost; /* the search gives up when the history's cost reaches this */
} VisitQuery;

/*
 * The last step before the present after which one of the instructions was next; or SS_UNSET. It
 * leaves the machine at some earlier step, and so is for an excursion.
 */
uint64_t search_visits(ss_session *session, const VisitQuery *visits);

/* The same for one instruction, however far back, and 0 if there is none. */
uint64_t search_visit(ss_session *session, size_t instruction, size_t depth);

/* If the recorded step only put a local back, this goes to find the step before its saving; else 0.
 */
uint64_t search_saving(ss_session *session);

/* The last step at which the node held what the chosen frame sees there. Mostly it is the present.
 */
uint64_t search_chosen_value(ss_session *session, const ss_path *node);

#endif
