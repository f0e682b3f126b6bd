/*
 * The state as a tree. A lazy set opens a page of members at a time, and its last child, which says
 * that it is unfinished, opens the next page.
 */
#ifndef HSL_TREE_H
#define HSL_TREE_H

#include "languages/hsl/state.h"

Roots hsl_roots(Hsl *hsl);
bool hsl_root_differs(const Roots *a, const Roots *b, uint64_t root);
bool hsl_node_at(Machine *machine, const ss_path *path, ss_node *node);
void hsl_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                       ss_text *text);
Numeric hsl_number_at(Machine *machine, const ss_path *path, mpz_t number);
void hsl_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
bool hsl_changed(Machine *machine, const ss_path *path);

typedef enum {
    ITEM_ROOT,    /* `value` says which */
    ITEM_VALUE,   /* a set */
    ITEM_ANSWERS, /* a definition that is not known to have just one */
    ITEM_REST     /* what follows a page of a lazy set's members, or of a definition's answers */
} ItemKind;

/* A node of the tree. */
typedef struct {
    ItemKind kind;
    Set value;
    bool searched; /* its children are the replies to `question`, less those `shown` above */
    Question question;
    Set shown;
} Item;

/* The children of an item that are values, and whether an ITEM_REST follows them. */
typedef struct {
    Set values;
    bool goes_on;
    bool complete; /* all that there are has been found */
} Page;

Item hsl_item_at(Hsl *hsl, const ss_path *path);
Page hsl_page_of(Hsl *hsl, const Roots *roots, const Item *item);

#endif
