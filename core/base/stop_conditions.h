/*
 * The breakpoints and watches, in a form that a language's fast loop can test by itself. It must
 * pause wherever one of them may fire, and is free to pause sooner.
 */
#ifndef BASE_STOP_CONDITIONS_H
#define BASE_STOP_CONDITIONS_H

#include "base/names.h"

enum { LESS = 1, EQUAL_TO = 2, GREATER = 4 };

/* A comparison of slots and small numbers. A condition is false if all its guards are. */
typedef struct {
    size_t instruction;
    unsigned accepts;
    Slot sides[2]; /* one whose root is SS_UNSET is a number, which is in its index */
} Guard;

/* A node that must not be written, or else not changed, by a step that is not recorded. */
typedef struct {
    Slot slot; /* and all under it */
    bool on_any_write;
    bool on_growth; /* its root gaining other children counts as a write */
} Watchpoint;

typedef enum {
    UNMARKED,
    MARKED,
    GUARDED /* every breakpoint there has a guard */
} Mark;

typedef struct {
    uint64_t version;     /* changes when the marks, the guards or the profile do */
    const uint8_t *marks; /* by instruction, whether or not this run heeds them */
    const Guard *guards;
    size_t mark_count, guard_count;

    const Watchpoint *watchpoints;
    size_t watchpoint_count;
    bool at_watchpoint; /* set by the language: it paused before a step that may set one off */

    size_t floor; /* pause when the stack gets shallower than this */
} StopConditions;

#endif
