/* Giving sets their keys, through a table of one representative for each distinct element. */
#include "base/table.h"
#include "languages/s5/sets/node.h"

void store_open(Store *store, Machine *machine) {
    *store = (Store){.machine = machine};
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
    }
}

void store_close(Store *store) {
    memory_free(&store->machine->memory, store->buckets);
}

static Node **bucket_of(const Store *store, const Node *node) {
    return &store->buckets[hash_word(node->hash + node->length) & (store->bucket_count - 1)];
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
    size_t count = MAX(64, old_count * 4);
    Node **buckets = memory_zeroed(&store->machine->memory, count, sizeof(Node *));
    if (!buckets)
        return false;
    store->buckets = buckets;
    store->bucket_count = count;
    for (size_t i = 0; i < old_count; i++) {
        for (Node *node = old[i], *next; node; node = next) {
            next = node->chain;
            chain_in(store, node);
        }
    }
    memory_free(&store->machine->memory, old);
    return true;
}

void store_unlist(Store *store, Node *node) {
    Node **link = bucket_of(store, node);
    while (*link != node)
        link = &(*link)->chain;
    *link = node->chain;
    node->key = NO_SET;
    store->listed--;
}

static Set inline_key(const Node *node) {
    Set keys[LEAF_SIZE];
    if (node->length > INLINE_LENGTH)
        return NO_SET;
    const Set *elements = set_elements(node_set(node), keys);
    for (size_t i = 0; i < node->length; i++)
        keys[i] = set_key(elements[i]);
    return inline_form(keys, (size_t)node->length);
}

static bool find_key(Store *store, Node *node, bool *identical) {
    node_sum(node);
    if ((node->key = inline_key(node)))
        return true;
    if (!make_room(store))
        return false;
    for (Node *other = *bucket_of(store, node); other; other = other->chain) {
        if (other->hash != node->hash || other->length != node->length)
            continue;
        Equality equality = nodes_equal(store, node, other, identical);
        if (equality == EQUAL)
            node->key = node_set(node_retain(other));
        if (equality != UNEQUAL)
            return equality == EQUAL;
    }
    node->key = node_set(node);
    chain_in(store, node);
    store->listed++;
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
    Equality equality = !a || !b ? UNDECIDED : set_key(a) == set_key(b) ? EQUAL : UNEQUAL;
    set_release(store, a);
    set_release(store, b);
    return equality;
}
