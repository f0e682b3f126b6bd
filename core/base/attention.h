/*
 * What the debugger is waiting for, told so that a language can run on without it until that may
 * have come. A language is free to pause sooner.
 */
#ifndef BASE_ATTENTION_H
#define BASE_ATTENTION_H

#include <setscope/session.h>

enum { LESS = 1, EQUAL_TO = 2, GREATER = 4 };

typedef struct {
    uint64_t root;  /* SS_UNSET for a number */
    uint64_t index; /* or that number; SS_UNSET for the root itself */
} GuardSide;

/* A comparison of nodes and small numbers. A breakpoint's condition is false if all its guards are.
 */
typedef struct {
    size_t instruction;
    unsigned accepts;
    GuardSide sides[2];
} Guard;

/* A node that must not be written, or else not changed, by a step that is not recorded. */
typedef struct {
    uint64_t root, index; /* the index is SS_UNSET for the root and all under it */
    bool on_any_write;
    bool on_growth; /* its root gaining other children counts as a write */
} Alarm;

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

    const Alarm *alarms;
    size_t alarm_count;
    bool alarmed; /* set by the language: it paused before a step that may set one off */

    size_t floor; /* pause when the stack gets shallower than this */
} Attention;

static inline bool alarm_covers(const Alarm *alarm, uint64_t root, uint64_t index) {
    return alarm->root == root &&
           (alarm->index == index || alarm->index == SS_UNSET || index == SS_UNSET);
}

#endif
