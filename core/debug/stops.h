/* Breakpoints and watches. */
#ifndef DEBUG_STOPS_H
#define DEBUG_STOPS_H

#include "base/formula.h"
#include "debug/history.h"

/* ---- In lifetime.c: the call that a watch on a local belongs to ---- */

typedef struct {
    size_t depth;     /* of the call; 0 if the watch is on every call, or on no local */
    uint64_t began;   /* the last step before the call */
    uint64_t seen_to; /* it lasts until this step at least */
    bool is_over;     /* and there it has returned, and its caller has its own locals back */
} Lifetime;

/* That of the chosen frame if the node is one of its locals, and else {0}. */
Lifetime lifetime_of_local(ss_session *session, const ss_path *path);

/* The first is for before a run, so that it pauses at the return; the second for after it. */
void lifetime_limit(const Lifetime *lifetime, const Machine *machine, RunRequest *request);
void lifetime_follow(Lifetime *lifetime, const Machine *machine, uint64_t before);

/* Looks for the return in any steps up to the present that were jumped over. */
void lifetime_catch_up(ss_session *session, Lifetime *lifetime);
void lifetime_forget_after(Lifetime *lifetime, uint64_t step);

/* Whether the recorded step, which used the local's slot, used that call's local. */
bool lifetime_owns_access(ss_session *session, const Lifetime *lifetime, const Label *local);

/* ---- In stops.c ---- */

typedef enum {
    STOP_INSTRUCTION,
    STOP_IO,
    STOP_WATCH,
    STOP_READ,
    STOP_PLACE /* on entering the subroutine that is at `path` just then */
} StopKind;

typedef struct {
    unsigned number;
    StopKind kind;
    size_t instruction;
    ss_path path;
    char target[2 * NAME_SIZE]; /* the name or place of the routine that it is on, or empty */
    size_t aim;                 /* for a place: the instruction that is marked for it, or SS_NONE */
    Lifetime lifetime;
    Formula condition; /* with no words if it has none */
    uint32_t routine;  /* that it is in, or whose local it watches; else 0 */
} Stop;

static inline bool stop_is_watch(const Stop *stop) {
    return stop->kind == STOP_WATCH || stop->kind == STOP_READ;
}

typedef struct {
    LIST(Stop) list;
    unsigned issued;
    size_t latest; /* the index of the one last set */
    /* Worked out from the list, for the run loop. */
    LIST(uint8_t) marks;
    LIST(Guard) guards;
    LIST(Watchpoint) watchpoints;
    bool stepwise;    /* one can fire where no mark is: after I/O, or on entering loaded code */
    bool records_all; /* one after I/O tests a local, so it must know whose step that was */

    /* A watch for reads looks at the record of each step that may be one. Those are marked. */
    bool watches_reads;
    size_t read_marks; /* how many instructions have been considered for that */
} Stops;

/* Takes over the stop's condition, even when it fails for want of memory. */
bool stops_add(ss_session *session, Stop *stop);

/* The same for one that the user has asked for. Returns NULL, or the reason why not. */
const char *stops_set(ss_session *session, Stop stop, const char *condition);

/* The first instruction of the subroutine at this place, or SS_NONE. */
size_t stops_body_at(ss_session *session, const ss_path *place);

/* Marks the subroutines that are at the stops' places now. Gives whether any has changed. */
bool stops_aim(ss_session *session);

/* The latest step up to this one that a search must look at whatever the index says; or 0. */
uint64_t stops_unindexed_step(const ss_session *session, uint64_t step, bool is_first);

/* Reads its condition, in the scope that its place gives it; NULL is none. Returns NULL, or why
 * not. */
const char *stop_parse_condition(ss_session *session, Stop *stop, const char *words);

/* What its condition is worked out in. */
Environment stop_environment(ss_session *session, const Stop *stop);

/* For a watch on a parameter, where its proc begins with all its arguments; else SS_NONE. */
size_t stop_entry(const ss_session *session, const Stop *stop);

/* Whether the next step must be recorded, for a watch to see what it reads. */
bool stops_may_read(ss_session *session);

Watchpoint watchpoint_for(const ss_path *path, bool on_any_write);

void stops_close(ss_session *session);

/* ---- In hits.c ---- */

/* Whether the step just run ends a motion. `events` is the event count before it. */
bool stops_hit(ss_session *session, uint64_t events, bool announce);

/* ---- In watches.c ---- */

/* Whether the recorded step changed the watched node, or read it, as the watch asks. */
bool watch_is_reached(ss_session *session, const Stop *stop);

void watch_describe(ss_session *session, const Stop *stop, ss_text *text);

/* ---- In breakpoints.c ---- */

/* Fills in the stop's kind, and its instruction or path. Returns NULL, or the reason why not. */
const char *breakpoint_find_target(ss_session *session, Stop *stop);

#endif
