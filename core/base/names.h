/* The names that stand for nodes of the state. A name has one node, and a node one name. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/labels.h"
#include <setscope/view.h>

enum { NAME_DEPTH = 6 };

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

static inline const Label *label_at(const Names *names, uint64_t slot) {
    return labels_at(names->labels, slot);
}

static inline const Label *label_of_node(const Names *names, const ss_path *path) {
    return path->depth == 2 && !path->at[0] ? label_at(names, path->at[1]) : NULL;
}

#endif
