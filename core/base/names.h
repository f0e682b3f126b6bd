/* The names that stand for nodes of the state. A name has one node, and a node one name. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/table.h"

enum { NAME_SIZE = 40, NAME_DEPTH = 6 };

typedef struct {
    char name[NAME_SIZE];
    size_t depth;
    uint64_t at[NAME_DEPTH];
    bool given; /* by the user while debugging, not by the source */
} Name;

typedef struct {
    Name *items; /* in the order of their naming */
    size_t count, capacity;
    Table places; /* in `items`, by the hash of a name and by that of a node */
} Names;

/* Replaces any earlier use of the name, and any earlier name of the node. */
bool names_add(Memory *memory, Names *names, Name name);
const Name *names_find(const Names *names, Slice name);
const char *name_of_node(const Names *names, const uint64_t *at, size_t depth);
void names_free(Memory *memory, Names *names);

#endif
