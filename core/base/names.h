/* The names that stand for nodes of the state. A name has one node, and a node one name. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/labels.h"
#include <setscope/view.h>

enum { NAME_DEPTH = 6 };

/* A child of a root; or the root itself, if the index is SS_UNSET. Deeper nodes take a path. */
typedef struct {
    uint64_t root, index;
} Slot;

static inline size_t slot_depth(Slot slot) {
    return slot.index == SS_UNSET ? 1 : 2;
}

static inline ss_path slot_path(Slot slot) {
    return (ss_path){slot_depth(slot), {slot.root, slot.index}};
}

/* The slot that is the node, or has it inside. */
static inline Slot slot_around(const ss_path *path) {
    return (Slot){path->at[0], path->depth > 1 ? path->at[1] : SS_UNSET};
}

static inline bool paths_equal(const ss_path *a, const ss_path *b) {
    return a->depth == b->depth && memcmp(a->at, b->at, a->depth * sizeof *a->at) == 0;
}

static inline bool slots_equal(Slot a, Slot b) {
    return a.root == b.root && a.index == b.index;
}

/* Whether one of them is the other, or holds it. */
static inline bool slots_overlap(Slot a, Slot b) {
    return a.root == b.root && (a.index == b.index || a.index == SS_UNSET || b.index == SS_UNSET);
}

/* An ss_path that is small enough to keep by the thousand. */
typedef struct {
    size_t depth; /* 0 for nowhere */
    uint64_t at[NAME_DEPTH];
} ShortPath;

typedef struct {
    char name[NAME_SIZE];
    ShortPath path;
    bool given; /* by the user while debugging, not by the source */
} Name;

typedef struct {
    Name *items; /* in the order of their naming */
    size_t count, capacity;
    size_t gaps;    /* items that have been replaced, and are all zeros */
    Table places;   /* in `items`, by the hash of a name and by that of a node */
    Labels *labels; /* or NULL */
} Names;

/* Replaces any earlier use of the name, and any earlier name of the node. */
bool names_add(Memory *memory, Names *names, Name name);

/*
 * The same, but what it replaces stays in `items` as a gap. So a loader can give any number of
 * names in linear time, and close the gaps once.
 */
bool names_declare(Memory *memory, Names *names, Name name);
void names_close_gaps(Memory *memory, Names *names);

const Name *names_find(const Names *names, Slice name);

/* Falls back on labels_name_of. */
const char *name_of_node(const Names *names, const uint64_t *at, size_t depth);
void names_free(Memory *memory, Names *names);

static inline const char *name_of_slot(const Names *names, Slot slot) {
    return name_of_node(names, (uint64_t[]){slot.root, slot.index}, slot_depth(slot));
}

static inline const Label *label_at(const Names *names, uint64_t slot) {
    return labels_at(names->labels, slot);
}

/* Of the slot that is the node, or that holds it. */
static inline const Label *label_around(const Names *names, const ss_path *path) {
    return path->depth > 1 && !path->at[0] ? label_at(names, path->at[1]) : NULL;
}

static inline const Label *label_of_node(const Names *names, const ss_path *path) {
    return path->depth == 2 && !path->at[0] ? label_at(names, path->at[1]) : NULL;
}

#endif
