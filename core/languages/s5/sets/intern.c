/*
 * Giving sets their keys: one representative for each distinct element.
 *
 * Most are found through a hash table. But the cells of lists and nests are made by the million,
 * and a table of that size misses the cache each time. So a set of one or two elements has an
 * *anchor*, the key of its last element that is a node, and the first such set to be interned is
 * kept as that anchor's `parent` and not in the table. Invariant: a representative is either its
 * anchor's parent, or in the table, and then any anchor that it has says so.
 */
#include "languages/s5/sets/node.h"

void store_open(Store *store, Machine *machine) {
    *store = (Store){.machine = machine,
                     .small_leaves.size = sizeof(Node) + SMALL_LEAF * sizeof(Set),
                     .inner_nodes.size = sizeof(Node) + 2 * sizeof(Set) + sizeof(Summary)};
    store->buckets = store->first_buckets;
    store->bucket_count = COUNT_OF(store->first_buckets);
    for (unsigned word = 2; word < SHORT_WORDS; word++) {
        unsigned before = store->short_worth[word / 2];
        store->short_worth[word] = (uint16_t)(word % 2 ? before + 1 : before * 2);
    }
    for (unsigned byte = 0; byte < 256; byte++) {
        unsigned value = 0, doublings = 0, bits = 0, length = 0;
        for (unsigned place = 8; place--;) {
            unsigned bit = byte >> place & 1;
            value = bit ? value + 1 : value * 2;
            doublings += !bit;
            bits = bits << (1 + bit) | bit;
            length += 1 + bit;
        }
        store->worth[byte].value = (uint8_t)value;
        store->worth[byte].doublings = (uint8_t)doublings;
        store->spread[byte].bits = (uint16_t)bits;
        store->spread[byte].length = (uint16_t)length;
        store->of_byte[byte] = byte ? bits_from_value(store, byte) : SET_ZERO;
    }
}

void store_close(Store *store) {
    for (size_t i = 0; i < COUNT_OF(store->common_leaves); i++)
        node_release(store, store->common_leaves[i]);
    assert(!store->listed);
    if (store->buckets != store->first_buckets)
        memory_free(&store->machine->memory, store->buckets);
    pool_close(&store->machine->memory, &store->small_leaves);
    pool_close(&store->machine->memory, &store->inner_nodes);
}

static void chain_in(Store *store, Node *node) {
    Node **bucket = bucket_of(store, node);
    node->chain = *bucket;
    *bucket = node;
}

static bool make_room(Store *store) {
    if (store->listed < store->bucket_count)
        return true;
    Node **old = store->buckets;
    size_t old_count = store->bucket_count;
    size_t count = old_count * 2;
    Node **buckets = memory_zeroed(&store->machine->memory, count, sizeof(Node *));
    if (!buckets)
        return store->must_intern;
    store->buckets = buckets;
    store->bucket_count = count;
    for (size_t i = 0; i < old_count; i++) {
        for (Node *node = old[i], *next; node; node = next) {
            next = node->chain;
            chain_in(store, node);
        }
    }
    if (old != store->first_buckets)
        memory_free(&store->machine->memory, old);
    return true;
}

static Set inline_key(const Node *node) {
    Set keys[LEAF_SIZE];
    if (node->length > INLINE_LENGTH)
        return NO_SET;
    const Set *elements = set_elements(node_set(node), keys);
    for (size_t i = 0; i < node->length; i++)
        if (!set_is_bits(keys[i] = set_key(elements[i])))
            return NO_SET;
    return inline_form(keys, (size_t)node->length);
}

static Equality short_sets_equal(const Node *a, const Node *b, bool *identical) {
    *identical = true;
    for (size_t i = 0; i < a->length; i++) {
        if (set_key(a->items[i]) != set_key(b->items[i]))
            return UNEQUAL;
        *identical &= a->items[i] == b->items[i];
    }
    return EQUAL;
}

static Equality take_key_if_equal(Store *store, Node *node, Node *other, bool *identical) {
    Equality equality = UNEQUAL;
    if (other->length == node->length && node->length <= SMALL_LEAF)
        equality = short_sets_equal(node, other, identical);
    else if (other->length == node->length && node_summary(other).hash == node_summary(node).hash)
        equality = nodes_equal(store, node, other, identical);
    if (equality == EQUAL)
        node->key = node_set(node_retain(other));
    return equality;
}

static bool find_key(Store *store, Node *node, bool *identical) {
    node_sum(node);
    Node *anchor = anchor_of(node);
    if (!anchor && (node->key = inline_key(node)))
        return true;
    Equality equality = anchor && anchor->parent
                            ? take_key_if_equal(store, node, anchor->parent, identical)
                            : UNEQUAL;
    Node *other = !anchor || anchor->has_listed_parents ? *bucket_of(store, node) : NULL;
    for (; other && equality == UNEQUAL; other = other->chain)
        equality = take_key_if_equal(store, node, other, identical);
    if (equality != UNEQUAL)
        return equality == EQUAL;

    if (anchor && !anchor->parent) {
        anchor->parent = node;
    } else if (make_room(store)) {
        chain_in(store, node);
        store->listed++;
        if (anchor)
            anchor->has_listed_parents = true;
    } else {
        return false;
    }
    node->key = node_set(node);
    return true;
}

Set set_intern_node(Store *store, Set set) {
    Node *node = set_node(set);
    bool identical = false;
    if (!node->key && !find_key(store, node, &identical)) {
        set_release(store, set);
        return NO_SET;
    }
    /* Sets built apart share from here on, so what is made of them next compares quickly too. */
    Set key = node->key;
    assert(set_key(key) == key && set_length(key) == node->length);
    bool bodies =
        node->flags & HAS_BODIES || (!set_is_inline(key) && set_node(key)->flags & HAS_BODIES);
    if (identical || !bodies)
        set_assign(store, &set, set_retain(key));
    return set;
}

Equality set_equal(Store *store, Set a, Set b) {
    if (a == b || set_length(a) != set_length(b))
        return a == b ? EQUAL : UNEQUAL;
    a = set_intern(store, set_retain(a));
    b = set_intern(store, set_retain(b));
    Equality equality = UNDECIDED;
    if (a && b)
        equality = set_key(a) == set_key(b) ? EQUAL : UNEQUAL;
    set_release(store, a);
    set_release(store, b);
    return equality;
}
