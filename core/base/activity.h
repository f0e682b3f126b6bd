/* What a stretch of running did, in bulk: which instructions ran, and which nodes changed. */
#ifndef BASE_ACTIVITY_H
#define BASE_ACTIVITY_H

#include "base/table.h"
#include <assert.h>

/* A set of numbers, or of nodes, as a mask for each 64 neighbours. Keys are never 0. */
typedef struct {
    Table pages;
    TableSlot *latest; /* the page last added to, or NULL */
    bool overflowed;   /* memory ran out, so it may hold anything */
} Members;

/* A root's children have the keys from 0 on. These two stand for the root itself. */
#define WHOLE_ROOT (((uint64_t)1 << 56) - 1) /* it was replaced */
#define GROWN_ROOT (WHOLE_ROOT - 1)          /* it only gained children */

static inline uint64_t node_member(uint64_t root, uint64_t index) {
    assert(root < UINT8_MAX);
    return (root + 1) << 56 | MIN(index, WHOLE_ROOT);
}

static inline uint64_t page_of(uint64_t member) {
    return member / 64 + 1;
}

static inline uint64_t bit_of(uint64_t member) {
    return (uint64_t)1 << member % 64;
}

void members_add_page(Memory *memory, Members *members, uint64_t member);
void members_clear(Memory *memory, Members *members);

static inline void members_add(Memory *memory, Members *members, uint64_t member) {
    if (members->latest && members->latest->key == page_of(member))
        members->latest->value |= bit_of(member);
    else
        members_add_page(memory, members, member);
}

typedef struct {
    bool counting, noting; /* set by the debugger, for the counts and for the rest */

    /* Since the debugger last took them. */
    uint64_t *counts; /* by instruction */
    uint32_t *ran;    /* those whose count is not 0, each once */
    size_t ran_count, capacity;

    /* For a language with `has_fast_loop`, since the stretch began. */
    Members aimed;   /* nodes written by an instruction whose text does not name them */
    Members changed; /* nodes that may have changed */
} Activity;

bool activity_reserve(Memory *memory, Activity *activity, size_t instructions);
void activity_free(Memory *memory, Activity *activity);

static inline void activity_count(Activity *activity, size_t instruction, uint64_t times) {
    /* Counts only grow, so an instruction is listed once, and the list has room for them all. */
    assert(instruction < activity->capacity && times);
    if (!activity->counts[instruction]) {
        assert(activity->ran_count < activity->capacity);
        activity->ran[activity->ran_count++] = (uint32_t)instruction;
    }
    activity->counts[instruction] += times;
}

#endif
