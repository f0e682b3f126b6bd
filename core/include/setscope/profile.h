/* Where a run's steps go: by routine, by call path, by instruction and by node. */
#ifndef SETSCOPE_PROFILE_H
#define SETSCOPE_PROFILE_H

#include "session.h"

typedef struct {
    const char *name;
    size_t instruction; /* as ss_call's `routine`; SS_NONE for the main program */
    uint64_t calls;     /* a tail call of another routine is one of these */
    uint64_t turns;     /* and one of itself is one of these */
    uint64_t own,
        total; /* steps; the total adds those of all that it calls, even last, and recursion once */
} ss_routine;

/* One way of getting to a routine. Recursion comes back to the path that it has already made. */
typedef struct {
    size_t routine, parent; /* indices of a routine and of a path */
    uint64_t steps;
} ss_call_path;

/* A root, where the index is SS_UNSET, or its child. A hop counts as a read. */
typedef struct {
    uint64_t root, index;
    uint64_t reads, writes;
} ss_node_use;

/* The first routine and the first path are the main program's. */
typedef struct {
    const ss_routine *routines;
    const ss_call_path *paths;
    const ss_node_use *nodes; /* in no order; a compiler's routines add nothing to them */
    const uint64_t *steps; /* by instruction; a call of a compiler's routine has that one's too */
    size_t routine_count, path_count, node_count, instruction_count;
} ss_profile;

/*
 * Profiles the steps that the session goes on to take. It must be at step 0, and have no history.
 * `ascii` is for the routines' names, as in ss_text.
 */
SS_API bool ss_start_profile(ss_session *session, bool ascii);

/*
 * Stops profiling, and gives the result, which lasts as long as the session. False if no profile
 * was being made, or the system had too little memory for it.
 */
SS_API bool ss_end_profile(ss_session *session, ss_profile *profile);

#endif
