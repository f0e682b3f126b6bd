/* Comparing two trees by walking them side by side, stepping over what they share. */
#include "languages/s5/sets/node.h"

/* What is left of a tree: its subtrees, last first, and how much of the top one has been seen. */
typedef struct {
    const Node *nodes[MAX_HEIGHT + 1];
    size_t count, seen;
} Walk;

static const Node *top(const Walk *walk) {
    return walk->nodes[walk->count - 1];
}

static void descend(Walk *walk) {
    const Node *node = top(walk);
    assert(walk->count < COUNT_OF(walk->nodes) && !walk->seen);
    walk->nodes[walk->count - 1] = node_right(node);
    walk->nodes[walk->count++] = node_left(node);
}

static void pass(Walk *walk, size_t elements) {
    walk->seen += elements;
    if (walk->seen == top(walk)->length) {
        walk->seen = 0;
        walk->count--;
    }
}

/* UNDECIDED if the moves run out; the walk can then go on. */
static Equality walk_together(Store *store, Walk *a, Walk *b, size_t moves, bool *identical) {
    for (; a->count && b->count && moves && machine_spend(store->machine, LEAF_SIZE / 2); moves--) {
        const Node *x = top(a);
        const Node *y = top(b);
        if (x == y && a->seen == b->seen) {
            a->count--, b->count--;
            a->seen = b->seen = 0;
        } else if (x->height || y->height) {
            descend(x->height && (!y->height || x->length >= y->length) ? a : b);
        } else {
            size_t run = (size_t)MIN(x->length - a->seen, y->length - b->seen);
            for (size_t i = 0; i < run; i++) {
                Set ours = x->items[a->seen + i], theirs = y->items[b->seen + i];
                if (ours != theirs && set_key(ours) != set_key(theirs))
                    return UNEQUAL;
                *identical &= ours == theirs;
            }
            pass(a, run);
            pass(b, run);
        }
    }
    return a->count ? UNDECIDED : EQUAL;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
static bool gather(Memory *memory, Node *node, Table *seen, Nodes *nodes) {
    if (table_find(seen, node_set(node)))
        return true;
    if (node->height && (!gather(memory, node_left(node), seen, nodes) ||
                         !gather(memory, node_right(node), seen, nodes)))
        return false;
    return table_put(memory, seen, node_set(node), 0) && LIST_PUSH(memory, *nodes, node);
}

static bool was_interrupted(const Store *store) {
    return store->machine->effort_due && store->machine->problem.status == SS_INTERRUPTED;
}

Equality nodes_equal(Store *store, Node *a, Node *b, bool *identical) {
    enum { FIRST_MOVES = 1024, MOVES_PER_NODE = 8 };
    assert(a->length == b->length);
    Set of_a = node_summary(a).repeated, of_b = node_summary(b).repeated;
    *identical = !of_a || !of_b || of_a == of_b;
    if (of_a && of_b)
        return set_key(of_a) == set_key(of_b) ? EQUAL : UNEQUAL;
    Walk left, right;
    left.nodes[0] = a, right.nodes[0] = b;
    left.count = right.count = 1;
    left.seen = right.seen = 0;
    Equality equality = walk_together(store, &left, &right, FIRST_MOVES, identical);
    if (equality != UNDECIDED || was_interrupted(store))
        return equality;

    /* A walk far longer than the trees have nodes is going over shared ones again and again. */
    Memory *memory = &store->machine->memory;
    Table seen = {0};
    Nodes nodes = {0};
    if (gather(memory, a, &seen, &nodes) && gather(memory, b, &seen, &nodes)) {
        equality = walk_together(store, &left, &right, nodes.count * MOVES_PER_NODE, identical);
        *identical &= equality == EQUAL;
        if (equality == UNDECIDED && !was_interrupted(store))
            equality = nodes_equal_compressed(store, &nodes, a, b);
    }
    table_free(memory, &seen);
    LIST_FREE(memory, nodes);
    if (equality == UNDECIDED && store->must_intern)
        equality = walk_together(store, &left, &right, SIZE_MAX, identical);
    return equality;
}
