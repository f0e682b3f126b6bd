/* The inside of a session. Everything in this folder knows a language only through its table. */
#ifndef DEBUG_SESSION_H
#define DEBUG_SESSION_H

#include "debug/edits.h"
#include "debug/history.h"
#include "debug/index.h"
#include "debug/stops.h"
#include "languages/table.h"
#include <setscope/debug.h>
#include <setscope/profile.h>
#include <setscope/session.h>

/* ---- In motion.c: a motion in progress ---- */

typedef enum {
    IDLE,
    GOING,     /* forward, until a step of interest */
    SEARCHING, /* backward for one, by replaying ever earlier stretches */
    COUNTING,  /* replaying the steps between the tally and the target */
    ARRIVING   /* at the target, with its step recorded */
} Phase;

/* Where the run is to a reader of the rows, for whom a block is part of its subroutine. */
typedef struct {
    bool begins_row;
    size_t routine; /* whose rows have the next instruction */
    size_t depth;   /* of the frame in which that routine began */
    bool is_called; /* that frame was made by a call that is no block's */
} RowPosition;

/* Where a motion ends, if no breakpoint, write or last step comes first. */
typedef enum {
    TO_DEPTH,         /* the stack is shallower than `depth_under`; if that is 0, it never is */
    TO_ANY_STATEMENT, /* one of the author's begins */
    TO_OWN_STATEMENT, /* in a structured program, one begins that is in no call above `base` */
    TO_OWN_ROW        /* a row begins that is in no call made from `row`, where the motion began */
} Destination;

typedef struct {
    Phase phase;
    uint64_t origin;

    /* What is of interest. */
    uint64_t last; /* going ends here at the latest */
    Destination destination;
    size_t depth_under; /* steps are looked at only while the stack is shallower than this */
    size_t base;
    bool began_in_routine; /* of the compiler's */
    RowPosition row;
    bool heeds_stops;
    bool seeks_write; /* to `path` */
    ss_path path;
    Watchpoint write;
    uint64_t
        edit; /* the step of the latest edit there, which only a later write beats; or SS_UNSET */
    IndexQuery query;
    uint64_t width; /* of the latest window searched */

    uint64_t from, to; /* the stretch being searched is (from, to]; others replay up to `from` */
    uint64_t target;   /* while searching, the latest find, or SS_UNSET */
    ss_status outcome; /* the state to be in on arrival */
    bool cancelled;
} Motion;

void motion_end(ss_session *session, ss_status state);

/* ---- In session.c ---- */

struct ss_session {
    Machine machine;
    const Dialect *dialect;
    const Language *language;

    ss_status state;
    ss_status ending;    /* SS_FINISHED or SS_HALTED if the present step ended the program */
    size_t depth_before; /* of the stack, before the latest steps were run */
    History history;
    Index index;
    Motion motion;
    Recent recent;
    Tally tally;
    Profile profile;
    Stops stops;
    Edits edits;
    Scene *scene; /* made when it is first wanted */
    char arrival[256];
    char note[512];    /* see ss_stop_note */
    char refusal[256]; /* the reason that a function of debug.h last returned */
};

const char *session_refuse(ss_session *session, const char *format, ...) SS_PRINTF(2);

/* Adds a clause to the note, if there is room. */
void session_note(ss_session *session, const char *format, ...) SS_PRINTF(2);

/* Whether the recorded step wrote at, above or below the path. */
bool session_wrote(const ss_session *session, const ss_path *path);

/* For a formula that is asked in this scope. */
Environment session_environment(ss_session *session, Scope scope);

/* Returns NULL, and then the formula must be freed; or the reason why it cannot be read. */
const char *session_parse(ss_session *session, const Environment *environment, const char *words,
                          Formula *formula);

/* ---- In questions.c ---- */

/* The reason why the evaluation failed. It frees the evaluation's text. */
const char *session_refuse_for(ss_session *session, Evaluation *evaluation);

/* ---- In view.c ---- */

/* Fills in the record's `trail`. */
void session_note_trail(ss_session *session);

/* ---- In input.c ---- */

/* Drops all that is known of the run after this step, but keeps the input. */
void session_run_afresh(ss_session *session);

/* ---- In inherit.c ---- */

/* Copies an earlier version's given names, input, edits, breakpoints and watches. */
bool session_inherit(ss_session *session, const ss_session *earlier);

/* ---- In open.c ---- */

/* ss_reopen with a monitor, but with none of the edits made yet. */
ss_session *session_open_again(const ss_session *earlier, const ss_file *files, size_t count,
                               const ss_monitor *monitor, ss_problem *problem);

/* ---- In scope.c ---- */

void scope_choose(ss_session *session, size_t level);

/* The depth of the chosen frame. If none is, the innermost that is not the compiler's own. */
size_t scope_chosen_depth(ss_session *session);
size_t scope_chosen_call(ss_session *session); /* the depth of the call that holds that one */

/* The locals that a question sees if it is asked now. */
Scope scope_chosen(ss_session *session);

/* ---- In rows.c ---- */

/* The decompiler's map, which is empty if there is none. It lasts until the session next works. */
const SourceMap *session_lifted(ss_session *session);
RowPosition session_row_position(ss_session *session);

/* ---- In profiler.c ---- */

/* Takes in what the `run` that has just returned did, and did not report itself. */
void profiler_follow(ss_session *session);

/* ---- In revise.c ---- */

/*
 * `fresh` has inherited from `running`, and is at step 0. If they begin alike, this moves its
 * program, stops and edits into `running`, takes that back to before they differ, and returns true.
 * `fresh` is then fit only to be closed, and what it frees counts to `running`'s budget.
 */
bool session_revise(ss_session *running, ss_session *fresh);

#endif
