/*
 * How the store holds a set: as a search tree of pieces, where a run of numbers is broken only by a
 * gap or by another member that falls within it. The tree is a treap whose priorities are hashes,
 * so its shape depends on the members alone. Every subtree is itself a set, and no node is made
 * twice. That is why equal sets are one word, and why a change to a set costs one path.
 */
#ifndef FINITE_NODE_H
#define FINITE_NODE_H

#include "languages/finite/finite.h"

/* Set in a word that is the index of a node. */
#define NODE_BIT ((Set)1 << 63)

typedef enum { NODE_VACANT, NODE_NUMBER, NODE_TEXT, NODE_ATOM, NODE_TREE } NodeKind;

typedef struct {
    Set below;
    Piece piece;
    Set above;
} Tree;

enum { NODE_WORDS = 4 };

typedef struct Node {
    union {
        Set words[NODE_WORDS];
        Tree tree;
        Atom atom;
        struct {
            void *bytes; /* a text's characters, or a number's limbs */
            size_t size;
        };
    };
    /* If plain, the least number that is not smaller. If not, how deep its atoms lie. */
    Set ceiling;
    uint64_t hash; /* of its structure, and so the same on every replay */
    uint64_t count;
    uint32_t pieces;
    uint32_t chain; /* the next node in its bucket or list; node 0 is never used */
    uint8_t kind;
    bool plain, young, kept;
} Node;

/* A tree that is being taken apart or put together. */
typedef struct Branch {
    Tree tree;
    uint64_t key; /* the index of its piece, or its priority */
} Branch;

/* The pointer lasts until the next node is made. */
static inline Node *node_of(const Store *store, Set set) {
    return &store->nodes.items[(uint32_t)set];
}

static inline NodeKind kind_of(const Store *store, Set set) {
    return set & NODE_BIT ? (NodeKind)node_of(store, set)->kind : NODE_NUMBER;
}

static inline bool is_plain(const Store *store, Set set) {
    return !(set & NODE_BIT) || node_of(store, set)->plain;
}

static inline Set ceiling_of(const Store *store, Set set) {
    return set & NODE_BIT ? node_of(store, set)->ceiling : set;
}

static inline uint32_t pieces_in(const Store *store, Set set) {
    return set & NODE_BIT ? node_of(store, set)->pieces : set != 0;
}

/* The set must not be empty. */
static inline Tree tree_of(const Store *store, Set set) {
    return kind_of(store, set) == NODE_TREE ? node_of(store, set)->tree : (Tree){.piece = {0, set}};
}

static inline bool is_run(Piece piece) {
    return piece.first != piece.end;
}

static inline bool has_bytes(const Node *node) {
    return node->kind == NODE_NUMBER || node->kind == NODE_TEXT;
}

static inline void link_node(Store *store, uint32_t index, uint32_t *list) {
    store->nodes.items[index].chain = *list;
    *list = index;
}

/* ---- store.c ---- */

/* These two give 0 on failure. `fresh` tells whether the caller must fill in the node's facts. */
Set finite_intern(Store *store, NodeKind kind, const Set words[NODE_WORDS], bool *fresh);
Set finite_intern_bytes(Store *store, NodeKind kind, const void *bytes, size_t size);

Piece finite_piece(const Store *store, Set set, uint64_t index);

void finite_make_old(Store *store, uint32_t index);
void finite_empty_nursery(Store *store);

/* Makes the table of old nodes and the list of vacant ones afresh. */
void finite_relink(Store *store);

/* ---- node.c ---- */

uint64_t finite_hash(const Store *store, Set set);
Set finite_tree(Store *store, Tree tree);

/* ---- numbers.c ---- */

int finite_compare_large(const Store *store, Set a, Set b);

static inline int compare_numbers(const Store *store, Set a, Set b) {
    return a & b & NODE_BIT ? finite_compare_large(store, a, b) : (a > b) - (a < b);
}

/* How many members the piece has, or UINT64_MAX. */
uint64_t finite_piece_size(const Store *store, Piece piece);

/* ---- members.c ---- */

/* How many pieces begin at or before the value. */
uint64_t finite_place(Store *store, Set set, Set value);

/* ---- order.c ---- */

/* Whether the run at this index has another member between it and the number before it. */
bool finite_crowded_below(const Store *store, Set set, uint64_t index);

#endif
