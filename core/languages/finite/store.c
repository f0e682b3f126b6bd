/*
 * Finding a node by its contents. Most nodes are copies of a path, and die within a few steps, so
 * new ones are kept in a small table that stays in the processor's cache. A node is never older
 * than its parts, so one with a young part can only be there.
 */
#include "languages/finite/node.h"

#include "base/number.h"

#include <string.h>

static uint64_t hash_words(const Set words[NODE_WORDS]) {
    return hash_word(words[0] * 0x9E3779B97F4A7C15U + words[1] * 0xC2B2AE3D27D4EB4FU +
                     words[2] * 0x165667B19E3779F9U + words[3]);
}

static uint32_t *old_bucket(const Store *store, uint64_t hash) {
    return &store->buckets[hash & (store->bucket_count - 1)];
}

void finite_make_old(Store *store, uint32_t index) {
    Node *node = &store->nodes.items[index];
    node->young = false;
    link_node(store, index,
              old_bucket(store, has_bytes(node) ? node->hash : hash_words(node->words)));
}

void finite_relink(Store *store) {
    memset(store->buckets, 0, store->bucket_count * sizeof *store->buckets);
    store->vacant = 0;
    for (uint32_t index = (uint32_t)store->nodes.count; index-- > 1;) {
        if (store->nodes.items[index].kind == NODE_VACANT)
            link_node(store, index, &store->vacant);
        else if (!store->nodes.items[index].young)
            finite_make_old(store, index);
    }
}

void finite_empty_nursery(Store *store) {
    store->young_count = 0;
    memset(store->young_buckets, 0, sizeof store->young_buckets);
}

/* ---- Making room ---- */

static bool grow_buckets(Store *store) {
    size_t count = MAX(store->bucket_count * 4, 64);
    uint32_t *buckets =
        memory_resize(&store->machine->memory, store->buckets, count * sizeof *buckets);
    if (!buckets)
        return false;
    store->buckets = buckets;
    store->bucket_count = count;
    finite_relink(store);
    return true;
}

static bool make_vacancy(Store *store) {
    if (store->nodes.count == UINT32_MAX)
        return machine_limit(store->machine, "sets held at once", UINT32_MAX);
    if (store->nodes.count >= store->bucket_count / 2 && !grow_buckets(store))
        return false;
    while (!store->vacant) {
        if (!LIST_PUSH(&store->machine->memory, store->nodes, (Node){0}))
            return false;
        store->vacant = (uint32_t)store->nodes.count - 1;
    }
    return true;
}

/* 0 on failure. */
static uint32_t take_vacancy(Store *store) {
    if (!store->vacant && !finite_require(store, make_vacancy(store)))
        return 0;
    uint32_t index = store->vacant;
    store->vacant = store->nodes.items[index].chain;
    store->made++;
    return index;
}

/* ---- Trees and atoms ---- */

static Set find_words(const Store *store, uint32_t at, NodeKind kind, const Set words[NODE_WORDS]) {
    for (; at; at = store->nodes.items[at].chain) {
        const Node *node = &store->nodes.items[at];
        if (node->kind == kind && memcmp(node->words, words, sizeof node->words) == 0)
            return NODE_BIT | at;
    }
    return 0;
}

static bool has_young_part(const Store *store, const Set words[NODE_WORDS]) {
    for (size_t i = 0; i < NODE_WORDS; i++)
        if (words[i] & NODE_BIT && node_of(store, words[i])->young)
            return true;
    return false;
}

static Set add_young(Store *store, NodeKind kind, const Set words[NODE_WORDS], uint64_t hash) {
    /* Within a step there is no telling which are in use, so all of them grow old. */
    if (store->young_count == NURSERY) {
        for (size_t i = 0; i < NURSERY; i++)
            finite_make_old(store, store->young[i]);
        store->aged += NURSERY;
        finite_empty_nursery(store);
    }
    uint32_t index = take_vacancy(store);
    if (!index)
        return 0;
    store->nodes.items[index] = (Node){
        .words = {words[0], words[1], words[2], words[3]}, .kind = (uint8_t)kind, .young = true};
    link_node(store, index, &store->young_buckets[hash % YOUNG_BUCKETS]);
    store->young[store->young_count++] = index;
    return NODE_BIT | index;
}

Set finite_intern(Store *store, NodeKind kind, const Set words[NODE_WORDS], bool *fresh) {
    enum { EFFORT = 8 };
    *fresh = false;
    finite_spend(store, EFFORT);
    if (store->failed)
        return 0;
    uint64_t hash = hash_words(words);
    Set set = find_words(store, store->young_buckets[hash % YOUNG_BUCKETS], kind, words);
    if (!set && store->buckets && !has_young_part(store, words))
        set = find_words(store, *old_bucket(store, hash), kind, words);
    if (set)
        return set;
    set = add_young(store, kind, words, hash);
    *fresh = set != 0;
    return set;
}

/* ---- Large numbers and texts. They are born old, as a tree's ceiling is made after the tree. ---
 */

/* A number has that many members, or UINT64_MAX if that is fewer. */
static uint64_t count_of_number(Slice limbs) {
    mpz_t view;
    uint64_t count;
    mpz_roinit_n(view, (const void *)limbs.at, (mp_size_t)(limbs.size / sizeof(mp_limb_t)));
    return number_to_word(view, &count) ? count : UINT64_MAX;
}

static Set add_bytes(Store *store, NodeKind kind, uint64_t hash, Slice bytes) {
    char *copy = memory_string(&store->machine->memory, bytes.at, bytes.size);
    uint32_t index = finite_require(store, copy != NULL) ? take_vacancy(store) : 0;
    if (!index) {
        memory_free(&store->machine->memory, copy);
        return 0;
    }
    Set set = NODE_BIT | index;
    Node *node = node_of(store, set);
    *node = (Node){.bytes = copy, .size = bytes.size, .hash = hash, .kind = (uint8_t)kind};
    node->plain = kind == NODE_NUMBER;
    node->ceiling = node->plain ? set : 1;
    node->pieces = node->plain;
    node->count = node->plain ? count_of_number(bytes) : 0;
    finite_make_old(store, index);
    store->made += bytes.size / sizeof(Node);
    store->aged += 1 + bytes.size / sizeof(Node);
    return set;
}

Set finite_intern_bytes(Store *store, NodeKind kind, const void *bytes, size_t size) {
    finite_spend(store, 16 + size / 2);
    if (store->failed)
        return 0;
    uint64_t hash = hash_bytes((Slice){bytes, size});
    uint32_t at = store->buckets ? *old_bucket(store, hash) : 0;
    for (; at; at = store->nodes.items[at].chain) {
        const Node *node = &store->nodes.items[at];
        if (node->kind == kind && node->size == size &&
            (!size || memcmp(node->bytes, bytes, size) == 0))
            return NODE_BIT | at;
    }
    return add_bytes(store, kind, hash, (Slice){bytes, size});
}

uint64_t finite_count(const Store *store, Set set) {
    return set & NODE_BIT ? node_of(store, set)->count : set;
}

Piece finite_piece(const Store *store, Set set, uint64_t index) {
    for (;;) {
        Tree tree = tree_of(store, set);
        uint64_t below = pieces_in(store, tree.below);
        if (index == below)
            return tree.piece;
        set = index < below ? tree.below : tree.above;
        index -= index < below ? 0 : below + 1;
    }
}

Slice finite_text_of(const Store *store, Set text) {
    if (kind_of(store, text) != NODE_TEXT)
        return (Slice){"", 0};
    return (Slice){node_of(store, text)->bytes, node_of(store, text)->size};
}
