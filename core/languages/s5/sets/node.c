/* A node's life, its summary and its elements. */
#include "languages/s5/sets/node.h"

/*
 * A sequence hashes as a polynomial in HASH_BASE, modulo 2^64, whose coefficients are its elements'
 * keys, mixed. With power = HASH_BASE^length, hash(A B) = hash(A) × power(B) + hash(B), so a node's
 * hash comes from its children's, and does not depend on the tree's shape. Values combine the same
 * way: value(A B) = value(A) × 2^doublings(B) + value(B).
 *
 * Hashes only narrow a search: a match is always checked.
 */
#define HASH_BASE 0x9E3779B97F4A7C15U

/* Each holder is a word of memory, so a node's count of them cannot overflow below this. */
#define MOST_STORE_BYTES ((uint64_t)UINT32_MAX * sizeof(Set))

enum { NODE_EFFORT = 12 };

Node **bucket_of(const Store *store, const Node *node) {
    return &store->buckets[hash_word(node_summary(node).hash + node->length) &
                           (store->bucket_count - 1)];
}

Node *anchor_of(const Node *node) {
    assert(node->length > SMALL_LEAF || !node->height);
    for (uint64_t i = node->length; node->length <= SMALL_LEAF && i--;)
        if (!set_is_inline(set_key(node->items[i])))
            return set_node(set_key(node->items[i]));
    return NULL;
}

/* Takes a node that is its own key out of the store's table. */
static void store_unlist(Store *store, Node *node) {
    Node *anchor = anchor_of(node);
    node->key = NO_SET;
    if (anchor && anchor->parent == node) {
        anchor->parent = NULL;
        return;
    }
    assert(!anchor || anchor->has_listed_parents);
    Node **link = bucket_of(store, node);
    for (; *link != node; link = &(*link)->chain)
        assert(*link);
    *link = node->chain;
    store->listed--;
}

static Node *begin(Node *node, size_t capacity) {
    if (node)
        *node = (Node){.holders = 1, .capacity = (uint8_t)capacity};
    return node;
}

static bool may_grow(Store *store, size_t effort) {
    Machine *machine = store->machine;
    uint64_t used = machine->memory.used;
    if (used > MOST_STORE_BYTES)
        return machine_limit(machine, "bytes of sets", MOST_STORE_BYTES);
    return machine_spend(machine, effort);
}

Node *node_new(Store *store, size_t capacity) {
    Memory *memory = &store->machine->memory;
    if (!may_grow(store, NODE_EFFORT + capacity / 2))
        return NULL;
    if (capacity <= SMALL_LEAF)
        return begin(pool_take(memory, &store->small_leaves), SMALL_LEAF);
    return begin(memory_alloc(memory, sizeof(Node) + capacity * sizeof(Set) + sizeof(Summary)),
                 capacity);
}

Node *node_new_inner(Store *store, unsigned height) {
    assert(height && height <= MAX_HEIGHT);
    Node *node = may_grow(store, NODE_EFFORT)
                     ? begin(pool_take(&store->machine->memory, &store->inner_nodes), 2)
                     : NULL;
    if (node)
        node->height = (uint8_t)height;
    return node;
}

void leaf_append(Node *leaf, const Set *elements, size_t count) {
    assert(!leaf->height && leaf->length + count <= leaf->capacity);
    Set *end = leaf->items + leaf->length;
    for (size_t i = 0; i < count; i++) {
        assert(set_key(elements[i]));
        end[i] = set_retain(elements[i]);
    }
    leaf->length += count;
}

/* Dying nodes are queued through `chain`, as nesting can be far deeper than the C stack. */
static inline void drop(Store *store, Set set, Node **dying) {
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
    Memory *memory = &store->machine->memory;
    Node *dying = NULL;
    node->holders = 1;
    drop(store, node_set(node), &dying);
    while ((node = dying)) {
        dying = node->chain;
        bool is_subroutine = node->flags & SUBROUTINE;
        assert(is_subroutine || !node->parent);
        size_t count = 1;
        if (!is_subroutine)
            count = node->height ? 2 : (size_t)node->length;
        for (size_t i = 0; i < count; i++)
            drop(store, node->items[i], &dying);
        drop(store, node->key, &dying);
        if (node->capacity > SMALL_LEAF)
            memory_free(memory, node);
        else
            pool_give(memory, node->height ? &store->inner_nodes : &store->small_leaves, node);
    }
}

void node_forget(Store *store, Node *node) {
    assert(node->holders <= 1 && !node->parent);
    if (node->key == node_set(node))
        store_unlist(store, node);
    set_assign(store, &node->key, NO_SET);
    node->flags = 0;
}

Summary leaf_summary(const Node *leaf) {
    Summary sum = {.power = 1, .repeated = leaf->items[0]};
    for (size_t i = 0; i < leaf->length; i++) {
        Set key = set_key(leaf->items[i]);
        bool empty = key == EMPTY_SET;
        uint64_t mixed = key * 0xBF58476D1CE4E5B9U;
        sum.hash = sum.hash * HASH_BASE + (mixed ^ mixed >> 29);
        sum.power *= HASH_BASE;
        sum.value += empty ? 1 : sum.value;
        sum.doublings += !empty;
        sum.repeated = leaf->items[i] == sum.repeated ? sum.repeated : NO_SET;
    }
    return sum;
}

static unsigned leaf_flags(const Node *leaf) {
    unsigned flags = set_key(leaf->items[0]) == EMPTY_SET ? STARTS_EMPTY : 0U;
    bool after_empty = false;
    for (size_t i = 0; i < leaf->length; i++) {
        Set element = leaf->items[i], key = set_key(element);
        bool empty = key == EMPTY_SET;
        flags |= (empty & after_empty) | (!empty & (key != SET_ONE)) ? IRREGULAR : 0U;
        flags |= set_is_inline(element) ? 0U : set_node(element)->flags & HAS_BODIES;
        after_empty = empty;
    }
    return flags | SUMMED | (after_empty ? ENDS_EMPTY : 0U);
}

static uint64_t value_after(uint64_t value, const Summary *next) {
    if (value && (next->doublings >= 64 || value > (HUGE_VALUE - next->value) >> next->doublings))
        return HUGE_VALUE;
    return value ? (value << next->doublings) + next->value : next->value;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
void node_sum(Node *node) {
    if (node->flags & SUMMED)
        return;
    Summary *stored = (Summary *)(node->items + node->capacity);
    if (!node->height) {
        node->flags = (uint8_t)leaf_flags(node);
        if (node->capacity > SMALL_LEAF)
            *stored = leaf_summary(node);
        return;
    }
    Node *left = node_left(node);
    Node *right = node_right(node);
    assert(node->length == left->length + right->length);
    assert(node->height == MAX(left->height, right->height) + 1);
    node_sum(left);
    node_sum(right);
    bool empties_meet = left->flags & ENDS_EMPTY && right->flags & STARTS_EMPTY;
    node->flags = (uint8_t)((left->flags & ~ENDS_EMPTY) | (right->flags & ~STARTS_EMPTY) |
                            (empties_meet ? IRREGULAR : 0));
    Summary a = node_summary(left), b = node_summary(right);
    *stored = (Summary){a.hash * b.power + b.hash, a.power * b.power, value_after(a.value, &b),
                        a.doublings + b.doublings, a.repeated == b.repeated ? a.repeated : NO_SET};
}

Set set_at(Set set, uint64_t index) {
    assert(index < set_length(set));
    set = set_plain(set);
    if (set_is_bits(set))
        return bits_at(set, index);
    if (set_is_inline(set))
        return set ^ TAG_WRAPPED;
    const Node *node = set_node(set);
    while (node->height) {
        uint64_t split = node_left(node)->length;
        bool right = index >= split;
        index -= right ? split : 0;
        node = set_node(node->items[right]);
    }
    return node->items[index];
}

const Set *set_elements(Set set, Set scratch[LEAF_SIZE]) {
    assert(!set_is_subroutine(set) && set_length(set) <= LEAF_SIZE);
    if (!set_is_inline(set) && !set_node(set)->height)
        return set_node(set)->items;
    uint64_t length = set_length(set);
    if (set_is_bits(set))
        for (uint64_t i = length, rest = set >> TAG_BITS; i--; rest >>= 1)
            scratch[i] = rest & 1 ? EMPTY_SET : SET_ONE;
    else
        for (uint64_t i = 0; i < length; i++)
            scratch[i] = set_at(set, i);
    return scratch;
}

Set inline_form(const Set *elements, size_t count) {
    if (count == 1 && set_is_bits(elements[0]))
        return bits_wrap(elements[0]);
    if (count > INLINE_LENGTH)
        return NO_SET;
    uint64_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        if (elements[i] != EMPTY_SET && elements[i] != SET_ONE)
            return NO_SET;
        bits = bits << 1 | (elements[i] == EMPTY_SET);
    }
    return bits_of(bits, (unsigned)count);
}
