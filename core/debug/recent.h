/* The nodes that the last few hundred steps used. */
#ifndef DEBUG_RECENT_H
#define DEBUG_RECENT_H

#include "base/machine.h"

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
