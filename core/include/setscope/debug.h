/*
 * Moving through a run, either way. A motion is begun by one call and carried out by ss_work, about
 * a millisecond at a time, so the host stays in charge. Going back needs the `history` option.
 */
#ifndef SETSCOPE_DEBUG_H
#define SETSCOPE_DEBUG_H

#include "view.h"

typedef enum {
    SS_INTO,      /* one step */
    SS_OVER,      /* until the stack is no deeper than now; a tail call is the loop's next turn */
    SS_OUT,       /* until the stack is shallower than now */
    SS_CONTINUE,  /* until the run ends */
    SS_STATEMENT, /* to the next statement that the author wrote, however deep */
    SS_BY_ROW /* to the start of a row of rows.h, into blocks and over calls; with none, as SS_OVER
               */
} ss_motion;

/*
 * Every motion also ends at a breakpoint or a watch. In a structured program, SS_OVER takes one
 * statement, and SS_OUT leaves the innermost loop or proc.
 */
SS_API void ss_move(ss_session *session, ss_motion motion, bool backwards);

/* Goes to a step, past any breakpoints, or as near as the run gets. */
SS_API void ss_seek(ss_session *session, uint64_t step);

/* Goes back to the step that last wrote the node; asked again, to the write before that. */
SS_API void ss_seek_write(ss_session *session, const ss_path *path);

/* Works on the motion. Call it again while it returns SS_RUNNING. */
SS_API ss_status ss_work(ss_session *session);

/* Ends a forward motion where it is. A search goes back to where it began, which takes ss_work. */
SS_API void ss_cancel(ss_session *session);

/* From 0 to 1 while a search or replay has the state somewhere not worth showing; else below 0. */
SS_API double ss_progress(const ss_session *session);

/* Why the last motion ended where it did, such as "breakpoint 2"; empty if that is plain. */
SS_API const char *ss_arrival(const ss_session *session);

/* ---- The timeline ---- */

SS_API uint64_t ss_furthest_step(const ss_session *session);

enum { SS_MARK_OUTPUT = 1, SS_MARK_HIT = 2, SS_MARK_EDIT = 4 };

/* What was seen in steps [from, to], to within a thousandth of the run. */
SS_API unsigned ss_marks(const ss_session *session, uint64_t from, uint64_t to);

/* Turns on the tally of how often each instruction has run. It catches up through ss_work. */
SS_API void ss_keep_counts(ss_session *session, bool keep);

/* SS_UNSET while the tally is off, as it also is after its catching up is cancelled. */
SS_API uint64_t ss_run_count(const ss_session *session, size_t instruction);

/* ---- Recorded input ---- */

/* All the input that it has been given, valid until the next is; `ended` if no more is to come. */
SS_API const char *ss_given_input(const ss_session *session, size_t *size, bool *ended);

/* Forgets the input not yet read at this step, and with it the rest of the run. */
SS_API void ss_forget_input(ss_session *session);

/* After a failure with `bad_input`, takes back the line at fault and resumes the motion. */
SS_API void ss_retract_input(ss_session *session);

/* ---- Edits. They are part of the history, as input is, and a new version inherits them. ---- */

/*
 * `words` is "NODE = EXPRESSION", both as ss_evaluate takes them, in the chosen frame. Sets the
 * node at once, takes no step, and forgets the run after this step, but for its input and edits. It
 * needs no history. Returns NULL, or the reason why it has changed nothing.
 */
SS_API const char *ss_set(ss_session *session, const char *words);

/*
 * The same for any step, in the frame at that level. It is tried when the run comes there, and
 * passed over if it is refused. This and ss_remove_edit begin a motion back to the present step.
 */
SS_API const char *ss_set_at(ss_session *session, uint64_t step, size_t frame, const char *words);
SS_API bool ss_remove_edit(ss_session *session, unsigned number);

/* Its strings last until the session next works or is edited. */
typedef struct {
    unsigned number; /* the latest to be made has the highest */
    uint64_t step;   /* it follows this one, and is part of the state that is shown there */
    size_t frame;
    const char *words;
    ss_path path;               /* of depth 0 until the run has made it */
    const char *before, *after; /* the node's values, in brief */
    const char *refusal;        /* why the run passed over it, or NULL */
} ss_edit;

/* In order of step, from 0 until false. */
SS_API bool ss_edit_at(const ss_session *session, size_t index, ss_edit *edit);

/* ---- Breakpoints and watches. Those that return a string give NULL, or the reason why not. ----
 */

/*
 * `where` is "LINE", "LINE:COLUMN", "FILE:LINE[:COLUMN]" or "io"; the name of a proc or definition;
 * or a node, to stop on entering whatever subroutine it holds then. It may go on "if CONDITION".
 * A condition is an expression, as ss_evaluate takes it, and holds unless it is 0: "U[4] == 100",
 * "len(C) > U[2] or done". One that cannot be worked out ends the motion, and ss_arrival says why.
 */
SS_API const char *ss_break(ss_session *session, const char *where);

/* `condition` may be NULL. */
SS_API const char *ss_break_at(ss_session *session, size_t instruction, const char *condition);

/* On a local of the chosen frame, it is for that call alone, and also stops when that returns. */
SS_API const char *ss_watch(ss_session *session, const ss_path *path);

/* `what` is "NODE", or "read NODE" to stop after a step that reads it. It may go on "if CONDITION".
 */
SS_API const char *ss_watch_for(ss_session *session, const char *what);

/* Appends the `what` that would set this watch again. False if that index is not a watch's. */
SS_API bool ss_watch_words(ss_session *session, size_t index, ss_text *text);

typedef struct {
    unsigned number;    /* stays the same while it exists */
    size_t instruction; /* SS_NONE unless it is on an instruction */
    bool conditional;
    bool watch;
    ss_path path; /* of a watch */
} ss_stop;

/* Breakpoints and watches, from 0 until false. `text` may be NULL. */
SS_API bool ss_stop_at(ss_session *session, size_t index, ss_stop *stop, ss_text *text);

/* The name or node that a breakpoint was set on, as it was written; NULL for any other stop. */
SS_API const char *ss_stop_target(const ss_session *session, size_t index);

/* What may surprise the user about the stop just set, or about those that a load kept; or empty. */
SS_API const char *ss_stop_note(const ss_session *session);

/* The index of the one just set, which may have existed already. */
SS_API size_t ss_latest_stop(const ss_session *session);
SS_API bool ss_remove_stop(ss_session *session, unsigned number);

/*
 * As ss_open, for a new version of an open program. It takes that session's options, input, names,
 * breakpoints and watches, and leaves it as it was. Breakpoints follow their instructions.
 */
SS_API ss_session *ss_reopen(const ss_session *earlier, const ss_file *files, size_t count,
                             ss_problem *problem);

/* Hears how far a load has got: 0 as it begins, 1 as it ends, and often between. */
typedef struct {
    void *user;
    bool (*report)(void *user, double done); /* may be NULL; false cancels the load */
    /*
     * Gives the `bytes` and `size` of a file that the program asks for by `name`, to last until the
     * next call of either hook. Returns NULL, or the reason why not. If it is NULL, none can be
     * had.
     */
    const char *(*read)(void *user, ss_file *file);
} ss_monitor;

/*
 * With no `earlier` session this is ss_open. With one it is ss_reopen, except that on success it
 * takes `earlier` over, and keeps as much of its run as the change leaves true. So the result is at
 * some step before the first instruction that differs, and not always at step 0.
 *
 * `monitor` may be NULL. A load that it cancels fails with SS_INTERRUPTED.
 */
SS_API ss_session *ss_load(ss_session *earlier, const ss_file *files, size_t count,
                           const ss_options *options, const ss_monitor *monitor,
                           ss_problem *problem);

/*
 * Tries a live line from the present step, in a second session, and leaves this one as it is.
 * `files` are the ones that it was loaded from. The new session is at step 0, with a copy of this
 * one's state and input, and has a motion under way which runs the line. NULL and a problem if it
 * cannot be tried.
 */
SS_API ss_session *ss_try(ss_session *session, const ss_file *files, size_t count,
                          const char *statement, const ss_monitor *monitor, ss_problem *problem);

#endif
