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

typedef enum {
    LABEL_GLOBAL,
    LABEL_LOCAL,
    LABEL_PROC,
    LABEL_RESULT, /* of the latest proc to return; these from here on are the compiler's own */
    LABEL_WORKING,
    LABEL_FIXED
} LabelKind;

/* What a compiler keeps in a child of the first root, or in a row of them. */
typedef struct {
    char name[2 * NAME_SIZE + 8]; /* a local's is "proc.name" */
    uint64_t slot;
    uint64_t length;   /* of an array; else 0 */
    uint64_t elements; /* for the slot that holds an array's length, where the array is; else 0 */
    uint32_t routine;  /* that it is local to, or 0 */
    LabelKind kind;
} Label;

typedef struct {
    char spelled[8][2 * NAME_SIZE + 32]; /* the names of the latest elements asked for */
    size_t turn, count;
    Label items[]; /* by slot */
} Labels;

typedef struct {
    Name *items; /* in the order of their naming */
    size_t count, capacity;
    Table places;   /* in `items`, by the hash of a name and by that of a node */
    Labels *labels; /* or NULL */
    uint32_t scope; /* the routine whose locals need no prefix */
} Names;

/* Replaces any earlier use of the name, and any earlier name of the node. */
bool names_add(Memory *memory, Names *names, Name name);
const Name *names_find(const Names *names, Slice name);
/* Falls back on the labels. An array's element is spelled afresh, and lasts for a few more calls.
 */
const char *name_of_node(const Names *names, const uint64_t *at, size_t depth);
void names_free(Memory *memory, Names *names);

bool names_label(Memory *memory, Names *names, const Label *labels, size_t count);
const Label *label_at(const Names *names, uint64_t slot);
/* A local in scope comes first, and hides even a name. */
const Label *label_named(const Names *names, Slice word);

/* Whether it is one of the compiler's own that says nothing to the program's author. */
static inline bool label_is_hidden(const Label *label) {
    return label && (label->kind > LABEL_RESULT || label->elements);
}

#endif
