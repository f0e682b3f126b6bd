/* The state as rows that fold. A row is found from its neighbour, so size never matters. */
#ifndef PANES_TREE_H
#define PANES_TREE_H

#include "panes/selection.h"

/* ---- In slots.c: sets of roots and their children, kept in order ---- */

typedef struct {
    uint64_t root, index; /* the index is SS_UNSET for the root itself */
} Slot;

typedef struct {
    Slot *items;
    size_t count, capacity;
} Slots;

/* The slot that is the node, or has it inside. */
Slot slot_of(const ss_path *path);

void slots_add(Slots *slots, Slot slot);

bool slots_hold(const Slots *slots, Slot slot);

/* The nearest child of `root` in the set that is at or after, or at or before, `index`; or
 * SS_UNSET. */
uint64_t slots_next_child(const Slots *slots, uint64_t root, uint64_t index);
uint64_t slots_previous_child(const Slots *slots, uint64_t root, uint64_t index);

void slots_copy(Slots *copy, const Slots *slots);
void slots_free(Slots *slots);

/* ---- In tree.c ---- */

typedef struct {
    ss_path *items;
    size_t count, capacity;
} Paths;

typedef struct {
    ss_session *session;
    Paths toggled;  /* nodes that the user has folded or unfolded */
    Paths unfolded; /* runs shown element by element, as pairs of first and last */
    Slots named;
    uint64_t named_hash;
    Slots pinned;          /* these get a row to themselves just now, even under a folded root */
    Paths pinned_deep;     /* the same, further down, where their parents are open */
    ss_path walked;        /* held open while its working is walked; depth 0 for none */
    const ss_path *cursor; /* if the user has placed it; else NULL */
    ss_path top;
    bool brief; /* of the roots and their children, only the digest has rows */
    Slots digest;
} Tree;

/* One node, or a run of `count` that are the same. */
typedef struct {
    ss_path path;
    ss_node node;
    uint64_t count;
    bool open;
    bool filtered; /* it is open, but shows only some of its children */
} Row;

void paths_add(Paths *paths, const ss_path *path);

/* The row that shows this path, or else the nearest to it. False if the tree is empty. */
bool tree_find(const Tree *tree, const ss_path *path, Row *row);
bool tree_last(const Tree *tree, Row *row);

/* False, with the row unchanged, at either end. */
bool tree_next(const Tree *tree, Row *row);
bool tree_previous(const Tree *tree, Row *row);

/* Whether the row stands for the path, or hides it. */
bool row_covers(const Row *row, const ss_path *path);

/* Moves `top` as little as brings the path's row onto a page of this height. */
void tree_scroll_to(Tree *tree, const ss_path *path, int height);

/* Each returns whether it changed anything. */
bool tree_unfold(Tree *tree, const Row *row);
bool tree_fold(Tree *tree, const Row *row, ss_path *cursor);

/* Folds or unfolds one node, even if it is in a run. */
void tree_toggle(Tree *tree, const ss_path *path);

void tree_free(Tree *tree);

/* ---- In digest.c: which slots to show when the state does not fit ---- */

/* With this many roots or fewer, all are always shown. */
enum { FEW_ROOTS = 6 };

/*
 * Replaces `shown` with at most `rows` slots. Those that it held are preferred to others that are
 * no more needed, so the rows change as little as they can from step to step.
 */
void choose_digest(ss_session *session, const Selection *selection, size_t rows, Slots *shown);

/* How many ss_name_at gives. */
size_t count_names(const ss_session *session);

#endif
