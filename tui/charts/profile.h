/* Where a run's steps go: by call path, by instruction and by node. */
#ifndef CHARTS_PROFILE_H
#define CHARTS_PROFILE_H

#include "base/common.h"

typedef struct {
    char *name;
    size_t instruction; /* SS_NONE for the main program */
    uint64_t calls, turns, own, total;
    uint64_t entered_at; /* of the outermost of the calls of it that are under way */
    size_t active;
} Routine;

/* One way of getting to a routine. Recursion comes back to the path that it has already made. */
typedef struct {
    size_t routine, parent, first_child, sibling;
    uint64_t steps;
} CallPath;

typedef struct {
    uint64_t root, index; /* the root is SS_UNSET in an unused place */
    uint64_t reads, writes;
} NodeUse;

typedef struct {
    ss_session *session;
    Bytes routines, paths, frames; /* lists; the first of each is the main program's */
    Bytes runs;                    /* of uint64_t, by instruction */
    Bytes routine_of;              /* of size_t, by instruction; 0 for none */
    NodeUse *nodes;
    size_t node_count, node_capacity;
    bool ascii;
} Profile;

#define ITEMS(type, bytes) ((type *)(void *)(bytes).at)
#define ITEM_COUNT(type, bytes) ((bytes).size / sizeof(type))

void profile_start(Profile *profile, ss_session *session, bool ascii);

/* Takes in the step that the session has just recorded. */
void profile_step(Profile *profile);

/* Closes the calls that are still under way. */
void profile_end(Profile *profile);
void profile_free(Profile *profile);

uint64_t profile_runs(const Profile *profile, size_t instruction);

#endif
