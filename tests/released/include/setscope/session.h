/*
 * A session is one loaded program and its run. It never blocks, prints or exits: the host gives it
 * input, takes its output, and decides when it may work. Sessions share nothing with each other.
 * (GMP ends the process if it cannot allocate. docs/library.md says how that is kept rare.)
 */
#ifndef SETSCOPE_SESSION_H
#define SETSCOPE_SESSION_H

#include "text.h"

#define SS_NONE SIZE_MAX    /* no such instruction */
#define SS_UNSET UINT64_MAX /* no such number */

typedef struct ss_session ss_session;

typedef enum {
    SS_PAUSED,      /* between two steps */
    SS_RUNNING,     /* a motion is under way: call ss_work */
    SS_NEEDS_INPUT, /* call ss_give_input or ss_end_input, then go on */
    SS_FINISHED,    /* the program reached its end */
    SS_HALTED,      /* the program stopped itself */
    SS_ERROR,       /* the next instruction failed, and changed nothing */
    SS_LIMIT,       /* the next instruction would pass a limit, and changed nothing */
    SS_INTERRUPTED  /* the host's `interrupted` hook cut a step short; ss_work tries it again */
} ss_status;

/* An error, a limit or a warning. It owns nothing and outlives its session. */
typedef struct {
    ss_status status; /* SS_ERROR or SS_LIMIT; SS_PAUSED for a warning */
    bool unfinished;  /* the program ended too soon: more text could mend it */
    bool bad_input;   /* the fault is in a line of input: see ss_retract_input */
    char file[1024];
    size_t line, column; /* from 1; line 0 when there is no place */
    char message[512];
    char hint[512];            /* a way round, or empty */
    char excerpt[512];         /* the source around the place, unescaped */
    size_t mark_at, mark_size; /* the bytes of the excerpt at fault */
} ss_problem;

/* Appends "file:line:column: error: message", the source with a caret, and the hint. */
SS_API void ss_describe_problem(const ss_problem *problem, ss_text *text);

/* One file of a program, as it was saved: its encoding and line ends are worked out. */
typedef struct {
    const char *name;
    const void *bytes;
    size_t size;
    const char *language; /* one of ss_language_name's; NULL goes by extension, else S₅ */
} ss_file;

#define SS_MAX_SOURCE_SIZE ((size_t)256 << 20)

typedef struct {
    uint64_t max_steps;  /* SS_UNSET for no limit */
    size_t max_memory;   /* in bytes, for the program, its state and its history */
    uint64_t buffers[3]; /* S₅'s descriptor buffers; SS_UNSET leaves it to the program */
    uint64_t fuel;       /* Hyper Set Language's step allowance */
    bool history;        /* keep the input and checkpoints, so that the run can go back */
    bool log;            /* keep the I/O log; `history` implies it */

    void *user; /* passed to the hooks, which must not call into the session */
    /* Receives output for stream 1 or 2, in order, once, by the time ss_work returns. */
    void (*output)(void *user, int stream, const void *bytes, size_t size);
    /* Asked about once a millisecond during a long step; true abandons the step. */
    bool (*interrupted)(void *user);
} ss_options;

SS_API ss_options ss_default_options(void);
SS_API const char *ss_version(void);

/* The names that ss_file.language takes, from 0 until NULL. */
SS_API const char *ss_language_name(size_t index);

/*
 * Loads files as one program, paused before its first step. NULL and a problem on failure. NULL
 * options mean the defaults.
 */
SS_API ss_session *ss_open(const ss_file *files, size_t count, const ss_options *options,
                           ss_problem *problem);
SS_API void ss_close(ss_session *session);

/* Runs until the program ends, fails, needs input or meets a breakpoint. */
SS_API ss_status ss_run(ss_session *session);

/* Runs one step, and records what it did for view.h. */
SS_API ss_status ss_step(ss_session *session);

SS_API ss_status ss_state(const ss_session *session);
SS_API uint64_t ss_steps(const ss_session *session);

/* Why the state is SS_ERROR or SS_LIMIT. */
SS_API const ss_problem *ss_failure(const ss_session *session);

/* What the run has warned of so far, from 0 until NULL. */
SS_API const ss_problem *ss_warning(const ss_session *session, size_t index);

/* Adds to the program's input. False, and the state SS_LIMIT, if memory does not allow it. */
SS_API bool ss_give_input(ss_session *session, const void *bytes, size_t size);
SS_API void ss_end_input(ss_session *session);

/* What the program is waiting to read, such as "a number". */
SS_API const char *ss_input_wanted(const ss_session *session);

#endif
