/*
 * History is replay. The machine is deterministic given its input and edits, so any step can be
 * reached by restoring the checkpoint before it and running forward.
 *
 * Checkpoints are spaced by cost, not by steps: the quickest step costs 1, and others more, so
 * replaying from one to the next takes about the same time everywhere. When there are too many, or
 * they hold too much memory, about half are dropped, sparing those near the present.
 *
 * Invariants: the checkpoints are in order of step; the first is step 0 and is never dropped; and
 * points[behind] is the last one at or before the machine's step.
 */
#ifndef DEBUG_HISTORY_H
#define DEBUG_HISTORY_H

#include "base/machine.h"

typedef struct {
    void *saved;
    uint64_t steps;
    TapePosition tape;
    size_t next, depth, shown;
    bool midway;
    size_t edits_made;
} Checkpoint;

typedef struct {
    LIST(Checkpoint) points; /* by step; the first is step 0 */
    size_t behind;           /* the last of them at or before the present */
    uint64_t cost;           /* all work done so far, in plain steps */
    uint64_t unsaved;        /* the part of it since that checkpoint */
    size_t thin_at;          /* the memory use at which to thin them next */
    Checkpoint *nearby;      /* lent by a search that goes to and fro; see history_replay_to */
    uint64_t furthest;
    uint64_t interval; /* CHECKPOINT_COST; tests lower it, to give a short run a long history */
} History;

/* The cost between checkpoints, and in one call of ss_work. */
enum { CHECKPOINT_COST = 1 << 17 };

/* How often each instruction has run. Motions bring it to the step that they end at. */
typedef struct {
    LIST(uint64_t) counts;
    uint64_t step; /* the counts are of the steps up to this one */
    uint64_t end;  /* while counting, where the replay ends */
    bool kept;
} Tally;

void tally_reset(ss_session *session);
uint64_t tally_count(const Tally *tally, size_t instruction);

/* What one run is for. All but `until` may be left out. */
typedef struct {
    uint64_t until;
    bool records;     /* it takes one step, and records it */
    bool heeds_stops; /* it pauses at breakpoints, and records steps that may set off a watch */
    const Watchpoint *write; /* in place of the watches: it records steps that may write here */
    size_t floor;            /* it pauses when the stack is shallower than this */
    Tally *tally;            /* its steps are added to this */
    bool takes_away;         /* or taken from it */
} RunRequest;

bool history_open(ss_session *session);
void history_close(ss_session *session);

/* Runs for one slice at most. The program must not have ended. */
ss_status history_advance(ss_session *session, RunRequest request);

/* Puts the machine at the nearest known step that is not after `step`. */
void history_rewind(ss_session *session, uint64_t step);

/* The last checkpoint at or before the step. They are in one array, which any run may move. */
const Checkpoint *history_point_before(const ss_session *session, uint64_t step);

/* Puts the machine at a checkpoint, which need not be one of the history's own. */
void history_restore(ss_session *session, const Checkpoint *point);

/* Gives up some checkpoints to free memory. False if there are none to give. */
bool history_thin(ss_session *session);
void history_forget_future(ss_session *session);

/* How many checkpoints there are in (from, to]. */
size_t history_points_between(const ss_session *session, uint64_t from, uint64_t to);

/*
 * Goes to a step that has been seen, at once. False if a limit or the host cuts that short. After a
 * long replay, `nearby` is left a little before the step, so that looking back from there is quick.
 */
bool history_replay_to(ss_session *session, uint64_t step);

/* Saves the machine, and gives that up again. */
bool checkpoint_take(ss_session *session, Checkpoint *point);
void checkpoint_discard(ss_session *session, const Checkpoint *point);

/* ---- In excursion.c ---- */

typedef struct {
    Checkpoint present;
    ss_problem problem;
    ChosenFrame chosen;
    ss_status ending;
    uint64_t unsaved;
    bool (*interrupted)(void *user);
    bool recorded, failed, was_away;
} Excursion;

/* False if there is no history, or no memory to leave with. Excursions may nest. */
bool history_leave(ss_session *session, Excursion *excursion);
void history_come_back(ss_session *session, Excursion *excursion);

/* These find it by replay if the log does not hold it. NULL if that fails. */
const Event *history_event(ss_session *session, uint64_t number);
const Line *history_line(ss_session *session, uint64_t number);

/* ---- In recent.c: the nodes that the last few hundred steps used ---- */

enum { RECENT_STEPS = 400, RECENT_TOUCHES = 6, RECENT_NODES = 128 };

typedef struct {
    uint64_t step; /* 0 in an unused place */
    size_t instruction, count;
    Touch touches[RECENT_TOUCHES];
} RecentStep;

typedef struct {
    RecentStep *steps; /* a cache: step n is at n % RECENT_STEPS. NULL without history */
    struct {
        Slot node;
        size_t uses;
    } ranking[RECENT_NODES];
    size_t ranked;
    uint64_t ranked_at; /* the step that the ranking is for; 0 if it is stale */
} Recent;

/* Takes in the step just recorded. */
void recent_note(Recent *recent, const Machine *machine);

/* The first of the steps leading up to `step`, and after `floor`, that it lacks; else `step`. */
uint64_t recent_first_gap(const Recent *recent, uint64_t floor, uint64_t step);

void recent_forget_after(Recent *recent, uint64_t step);

/* The nodes in use at `step`, the most used first, from 0 until NULL. */
const Slot *recent_node(Recent *recent, uint64_t step, size_t index);

/* SS_NONE if it does not have that step. */
size_t recent_instruction(const Recent *recent, uint64_t step);

#endif
