/* A node's life, and its summary. */
#include "languages/s5/sets/node.h"

#include "base/table.h"

#include <assert.h>

/*
 * A sequence hashes as a polynomial in HASH_BASE, modulo 2^64, whose coefficients are its elements'
 * keys, mixed. With power = HASH_BASE^length, hash(A B) = hash(A) × power(B) + hash(B), so a node's
 * hash comes from its children's, and does not depend on the tree's shape. Values combine the same
 * way: value(A B) = value(A) × 2^doublings(B) + value(B).
 *
 * Hashes only narrow a search: a match is always checked.
 */
#define HASH_BASE 0x9E3779B97F4A7C15U

enum { NODE_EFFORT = 24 };

Node *node_new(Store *store, size_t capacity) {
    if (!machine_spend(store->machine, NODE_EFFORT + capacity))
        return NULL;
    Node *node = memory_alloc(&store->machine->memory, sizeof *node + capacity * sizeof(Set));
    if (node)
        *node = (Node){.holders = 1, .capacity = (uint8_t)capacity};
    return node;
}

void leaf_append(Node *leaf, const Set *elements, size_t count) {
    assert(!leaf->height && leaf->length + count <= leaf->capacity);
    Set *end = leaf->items + leaf->length;
    for (size_t i = 0; i < count; i++)
        end[i] = set_retain(elements[i]);
    leaf->length += count;
}

/* Dying nodes are queued through `chain`, as nesting can be far deeper than the C stack. */
static void drop(Store *store, Set set, Node **dying) {
    if (set_is_inline(set) || !set || --set_node(set)->holders)
        return;
    Node *node = set_node(set);
    if (node->key == set)
        store_unlist(store, node);
    node->chain = *dying;
    *dying = node;
}

void node_free(Store *store, Node *node) {
    assert(!node->holders);
    Node *dying = NULL;
    node->holders = 1;
    drop(store, node_set(node), &dying);
    while ((node = dying)) {
        dying = node->chain;
        size_t count = node->flags & SUBROUTINE ? 1 : node->height ? 2 : (size_t)node->length;
        for (size_t i = 0; i < count; i++)
            drop(store, node->items[i], &dying);
        drop(store, node->key, &dying);
        memory_free(&store->machine->memory, node);
    }
}

void node_forget(Store *store, Node *node) {
    if (node->key == node_set(node))
        store_unlist(store, node);
    set_assign(store, &node->key, NO_SET);
    node->flags = 0;
}

static void sum_leaf(Node *leaf) {
    uint64_t hash = 0, power = 1, value = 0, doublings = 0;
    unsigned flags = 0;
    bool after_empty = false, uniform = true;
    for (size_t i = 0; i < leaf->length; i++) {
        Set element = leaf->items[i];
        Set key = set_key(element);
        bool empty = key == EMPTY_SET;
        hash = hash * HASH_BASE + hash_word(key);
        power *= HASH_BASE;
        value = empty ? value + 1 : value * 2;
        doublings += !empty;
        flags |= (empty ? after_empty : key != SET_ONE) ? IRREGULAR : 0U;
        flags |= set_is_inline(element) ? 0U : set_node(element)->flags & HAS_BODIES;
        after_empty = empty;
        uniform &= element == leaf->items[0];
    }
    flags |= set_key(leaf->items[0]) == EMPTY_SET ? STARTS_EMPTY : 0U;
    leaf->flags = (uint8_t)(flags | SUMMED | (after_empty ? ENDS_EMPTY : 0U));
    leaf->hash = hash;
    leaf->power = power;
    leaf->value = value;
    leaf->doublings = doublings;
    leaf->repeated = uniform ? leaf->items[0] : NO_SET;
}

static uint64_t value_after(uint64_t value, const Node *next) {
    if (value && (next->doublings >= 64 || value > (HUGE_VALUE - next->value) >> next->doublings))
        return HUGE_VALUE;
    return value ? (value << next->doublings) + next->value : next->value;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
void node_sum(Node *node) {
    if (node->flags & SUMMED)
        return;
    if (!node->height) {
        sum_leaf(node);
        return;
    }
    Node *left = node_left(node);
    Node *right = node_right(node);
    node_sum(left);
    node_sum(right);
    bool empties_meet = left->flags & ENDS_EMPTY && right->flags & STARTS_EMPTY;
    node->flags = (uint8_t)((left->flags & ~ENDS_EMPTY) | (right->flags & ~STARTS_EMPTY) |
                            (empties_meet ? IRREGULAR : 0));
    node->hash = left->hash * right->power + right->hash;
    node->power = left->power * right->power;
    node->value = value_after(left->value, right);
    node->doublings = left->doublings + right->doublings;
    node->repeated = left->repeated == right->repeated ? left->repeated : NO_SET;
}
