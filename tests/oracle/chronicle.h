/*
 * The oracle: a debugger that takes plain steps, writes down all that they do, and answers each
 * question by looking through that. Its session has no history, so it shares no checkpoint, index,
 * register or cache with the debugger that it checks.
 */
#ifndef ORACLE_CHRONICLE_H
#define ORACLE_CHRONICLE_H

#include "subject.h"

enum { NODES = 6 };

/* A node that questions are asked about. Its whole value is kept for every step. */
typedef struct {
    char words[128];
    ss_path path;    /* of depth 0 if the program has no such node */
    bool is_unknown; /* its values are not kept after all, mostly as they grew too large */
} Node;

typedef struct {
    bool exists;
    uint64_t hash, length;
    size_t body; /* the first instruction of the subroutine that it is, or SS_NONE */
    Numeric numeric;
    mpz_t number;
} Value;

/* The state after a step, and what that step did. Step 0 did nothing. */
typedef struct {
    size_t next;
    bool midway;  /* `next` has begun already */
    size_t begun; /* the instruction that the step began, or SS_NONE */
    size_t ran;
    uint64_t events, read, written;
    Range touches, calls;
    size_t values[NODES];
    size_t unedited[NODES]; /* as the step left them, before the edits that follow it */
    bool is_edited;
    bool is_set[NODES]; /* by one of those */
} Moment;

typedef struct {
    Memory memory;
    ss_session *session; /* left at the end, for its listing and its log */
    const Node *nodes;
    uint64_t steps;
    ss_status ending;
    LIST(Moment) moments;
    LIST(Touch) touches;
    LIST(ss_call) calls;
    LIST(Value) values;
} Chronicle;

/* A session reserves a share of its limit as it opens, which the sanitizers are slow to map. */
enum { LIMIT_AT_OPENING = 4 << 20 };

static inline void raise_memory_limit(ss_session *session) {
    session->machine.memory.limit = session->machine.options.max_memory = DEFAULT_MAX_MEMORY;
}

/* The views hide a local that may be stale, but the chronicle is of what the slots hold. */
static inline void show_slots(ss_session *session) {
    session->machine.chosen = (ChosenFrame){0};
}

/* Makes the edits of the step that it is at, and gives their nodes. Those refused are left out. */
size_t make_edits(const Subject *subject, ss_session *plain, ss_path nodes[MOST_EDITS]);

/* Takes over a session from open_plain. It marks the nodes that prove too large to follow. */
void chronicle_write(Chronicle *chronicle, const Subject *subject, ss_session *session,
                     Node *nodes);
void chronicle_free(Chronicle *chronicle);

uint64_t hash_node(ss_session *session, const ss_path *path, bool *is_too_large);

/* ---- Answers ---- */

enum { MOST_PARTS = 40 };

/* A part of a condition. Its operands are earlier parts. */
typedef struct {
    char sign; /* conditions.c lists them */
    size_t node, left, right;
    unsigned long number;
} Part;

/* The last part is the whole. With none, it always holds. */
typedef struct {
    Part parts[MOST_PARTS];
    size_t count;
} Condition;

typedef enum {
    FAILS,
    HOLDS,
    HAS_NO_VALUE,
    LACKS_CALL /* of a proc whose local it names */
} Verdict;

typedef struct {
    unsigned number;
    StopKind kind;
    size_t instruction, node;
    Condition condition;
    char proc[NAME_SIZE]; /* that it was set on by name, or empty */
    size_t depth;         /* of the one call that a watch is for, or 0 */
    uint64_t began, ended;
} Breakpoint;

static inline const Value *value_at(const Chronicle *chronicle, uint64_t step, size_t node) {
    return &chronicle->values.items[chronicle->moments.items[step].values[node]];
}

static inline const Value *unedited_at(const Chronicle *chronicle, uint64_t step, size_t node) {
    return &chronicle->values.items[chronicle->moments.items[step].unedited[node]];
}

/* The scope is that of the locals which are taken from their slots. A stop sees `unedited`. */
Verdict oracle_test(const Chronicle *chronicle, uint64_t step, Scope scope, bool is_stop,
                    const Condition *condition);
Verdict oracle_test_point(const Chronicle *chronicle, uint64_t step, const Breakpoint *point);

/* That of a question which is asked at this step. */
Scope oracle_scope(const Chronicle *chronicle, uint64_t step);

/* Moves `step` to where the node's slot has the value that the scope sees. HOLDS if there is one.
 */
Verdict oracle_find_value(const Chronicle *chronicle, uint64_t *step, Scope scope, size_t node);

/* The last step at which the call at this depth gave its local a value, or 0. */
uint64_t oracle_own_write(const Chronicle *chronicle, uint64_t step, size_t depth, size_t node);

/* The first of them that fires on getting to this step, or NULL. */
const Breakpoint *oracle_hit(const Chronicle *chronicle, uint64_t step, const Breakpoint *points,
                             size_t count);

/* Where a motion ends, with this many frames inside the chosen one. One past the last step means
 * that it runs into the program's ending. */
uint64_t oracle_move(const Chronicle *chronicle, uint64_t from, size_t level, ss_motion motion,
                     bool backwards, const Breakpoint *points, size_t count);

/* The same for SS_BY_ROW, by the rows that the debugger's session has. */
uint64_t oracle_move_by_row(const Chronicle *chronicle, ss_session *lifted, uint64_t from,
                            bool backwards, const Breakpoint *points, size_t count);

/* The depth of the call whose local the node is to the frame at this level; 0 if there is none. */
size_t oracle_owner(const Chronicle *chronicle, uint64_t step, size_t level, size_t node);

/* Fills in the watch's `began` and `ended`, for the call at its depth that this step is in. */
void oracle_find_call(const Chronicle *chronicle, uint64_t step, Breakpoint *watch);

/*
 * The last step at which the call at this depth began a statement, and so had its locals in their
 * slots. 0 if it has begun none, or a deeper call may since have taken slots that were not saved.
 */
uint64_t oracle_last_statement(const Chronicle *chronicle, uint64_t step, size_t depth);

/* The last step up to this one at which the user set the node; or SS_UNSET. */
uint64_t oracle_last_edit(const Chronicle *chronicle, uint64_t step, size_t node);

/* The last write that is not the putting back of a local; or an edit, if `edit` gets its step. */
uint64_t oracle_last_assignment(const Chronicle *chronicle, uint64_t step, size_t node,
                                uint64_t *edit);

/* These two give a step up to `step`, or 0 if there is none. */
uint64_t oracle_last_write(const Chronicle *chronicle, uint64_t step, size_t node);
uint64_t oracle_cause(const Chronicle *chronicle, uint64_t step, size_t node, size_t unless);

/* How often the instruction began in the steps (from, to]. */
uint64_t oracle_runs(const Chronicle *chronicle, uint64_t from, uint64_t to, size_t instruction);

/* For the whole run. A routine of SS_NONE is the main program. */
ss_routine oracle_routine(const Chronicle *chronicle, size_t routine);

/* Adds each step to its instruction, and also to a call of the compiler's that it is in. */
void oracle_steps_in(const Chronicle *chronicle, uint64_t *steps);

/* Whether a profile counts what this step read and wrote. */
bool oracle_counts_uses(const Chronicle *chronicle, uint64_t step);

#endif
