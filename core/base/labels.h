/* What a compiler calls its slots. Wherever `labels` is given, it may be NULL for none. */
#ifndef BASE_LABELS_H
#define BASE_LABELS_H

#include "base/table.h"

enum { NAME_SIZE = 40 };

typedef enum {
    LABEL_GLOBAL,
    LABEL_LOCAL,
    LABEL_PROC,
    LABEL_RESULT, /* of the latest proc to return; these from here on are the compiler's own */
    LABEL_WORKING,
    LABEL_FIXED
} LabelKind;

/* What a compiler keeps in a child of the first root, or in a row of them. */
typedef struct Label {
    char name[2 * NAME_SIZE + 8]; /* a local's is "proc.name" */
    uint64_t slot;
    uint64_t length;   /* of an array; else 0 */
    uint64_t elements; /* for the slot that holds an array's length, where the array is; else 0 */
    uint64_t header;   /* for an array, that slot */
    uint32_t routine;  /* that it is local to, or 0 */
    uint32_t declared; /* a local that a call begins without has a value after this instruction */
    LabelKind kind;
    const struct Label *chained; /* the next whose own name has the same hash */
} Label;

typedef struct {
    Label *items; /* by slot, with the variables first */
    size_t count;
    Table places;                        /* in `items`, of the first of each chain, by that hash */
    LIST(const Label *) variables;       /* by routine, and then by slot */
    char spelled[8][2 * NAME_SIZE + 32]; /* the names of the latest elements asked for */
    size_t turn;
} Labels;

/* Takes over `items`, even if memory runs out and it gives NULL. */
Labels *labels_new(Memory *memory, Label *items, size_t count);
void labels_free(Memory *memory, Labels *labels);

const Label *labels_at(const Labels *labels, uint64_t slot);

/* An array's element is spelled afresh, and lasts for a few more calls. */
const char *labels_name_of(Labels *labels, uint64_t slot);

/* The first is by a label's whole name, and the others by a local's without its proc's. */
const Label *labels_find(const Labels *labels, Slice word);
const Label *labels_find_local(const Labels *labels, uint32_t routine, Slice word);
const Label *labels_find_any_local(const Labels *labels, Slice word, const Label *but);

/* A local's name without its proc's. */
const char *label_own_name(const Label *label);

/* The routine's locals and then the globals, from 0 until NULL. */
const Label *labels_variable(const Labels *labels, uint32_t routine, size_t index);

/* Whether it is one of the author's variables. An array counts by its header, not its elements. */
static inline bool label_is_variable(const Label *label) {
    return label->kind <= LABEL_LOCAL && !label->length;
}

/* Whether it is one of the compiler's own that says nothing to the program's author. */
static inline bool label_is_hidden(const Label *label) {
    return label && (label->kind > LABEL_RESULT || label->elements);
}

#endif
