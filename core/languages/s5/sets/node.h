/* What the files of this folder share about nodes. */
#ifndef S5_NODE_H
#define S5_NODE_H

#include "languages/s5/sets/set.h"

static inline Node *node_left(const Node *node) {
    return set_node(node->items[0]);
}

static inline Node *node_right(const Node *node) {
    return set_node(node->items[1]);
}

static inline Node *node_retain(Node *node) {
    node->holders++;
    return node;
}

static inline void node_release(Store *store, Node *node) {
    set_release(store, node_set(node));
}

enum { SMALL_LEAF = 2 };

typedef struct {
    uint64_t hash, power;
    uint64_t value, doublings;
    Set repeated; /* the element, if all are the same word */
} Summary;

Summary leaf_summary(const Node *leaf);

/* Of a summed node. A small leaf's is quicker to work out than it is worth keeping. */
static inline Summary node_summary(const Node *node) {
    assert(node->flags & SUMMED);
    return node->height || node->capacity > SMALL_LEAF
               ? *(const Summary *)(node->items + node->capacity)
               : leaf_summary(node);
}

/* It has no children yet. */
Node *node_new_inner(Store *store, unsigned height);

/* An empty leaf. */
Node *node_new(Store *store, size_t capacity);

/* Adds to a leaf with room, retaining the elements. */
void leaf_append(Node *leaf, const Set *elements, size_t count);

/* A plain set of at most LEAF_SIZE elements as an array: its own, or `scratch`. */
const Set *set_elements(Set set, Set scratch[LEAF_SIZE]);

/* The word for these elements, if they are few and simple enough; else NO_SET. */
Set inline_form(const Set *elements, size_t count);

void node_sum(Node *node);

void node_forget(Store *store, Node *node);

/* Forgets all that was worked out about a node that is about to change. */
static inline void node_touch(Store *store, Node *node) {
    if (node->flags)
        node_forget(store, node);
}

/* The two places where a key may be listed; see intern.c. The anchor is NULL if it has none. */
Node **bucket_of(const Store *store, const Node *node);
Node *anchor_of(const Node *node);

/* Whether two summed trees of one length have the same keys; `identical` if the same words, too. */
Equality nodes_equal(Store *store, Node *a, Node *b, bool *identical);

/* The distinct nodes of some trees, each after its children. */
typedef LIST(Node *) Nodes;

/* The same for trees whose sharing hides far more elements than could be walked. */
Equality nodes_equal_compressed(Store *store, const Nodes *nodes, const Node *a, const Node *b);

#endif
