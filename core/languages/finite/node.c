/* Making a node of each kind, with the facts about it that the rest of the store relies on. */
#include "languages/finite/node.h"

uint64_t finite_hash(const Store *store, Set set) {
    return set & NODE_BIT ? node_of(store, set)->hash : hash_word(set);
}

static uint64_t hash_structure(const Store *store, const Node *node) {
    uint64_t hash = node->kind;
    for (size_t i = 0; i < NODE_WORDS; i++)
        hash = hash * 0x9E3779B97F4A7C15U + finite_hash(store, node->words[i]);
    return hash_word(hash);
}

static uint64_t add_counts(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

/* The number n + 1 has n as its largest member, so the top two pieces place a set among them. */
static Set find_ceiling(Store *store, Set set) {
    Set above = tree_of(store, set).above;
    if (pieces_in(store, above) >= 2)
        return ceiling_of(store, above);
    uint64_t last = pieces_in(store, set) - 1;
    Piece top = finite_piece(store, set, last);
    if (!is_run(top))
        return finite_offset(store, ceiling_of(store, top.first), 1);
    return finite_offset(store, top.end, finite_crowded_below(store, set, last));
}

static void fill_tree(Store *store, Set set) {
    Node *node = node_of(store, set);
    Tree tree = node->tree;
    node->hash = hash_structure(store, node);
    node->plain = is_plain(store, tree.piece.first) && is_plain(store, tree.above);
    node->pieces = pieces_in(store, tree.below) + 1 + pieces_in(store, tree.above);
    node->count = add_counts(finite_count(store, tree.below), finite_count(store, tree.above));
    node->count = add_counts(node->count, finite_piece_size(store, tree.piece));

    /* What a call costs must not depend on whether the node was there already. */
    uint64_t effort = store->effort;
    Set ceiling = find_ceiling(store, set);
    store->effort = effort;
    node = node_of(store, set);
    node->ceiling = ceiling;
    /* Without its ceiling it must never be found again. The next collection takes the slot. */
    if (store->failed)
        *node = (Node){.kind = NODE_ATOM, .chain = node->chain, .young = true};
}

Set finite_tree(Store *store, Tree tree) {
    if (!tree.piece.first && !tree.above)
        return tree.piece.end;
    bool fresh;
    Set words[] = {tree.below, tree.piece.first, tree.piece.end, tree.above};
    Set set = finite_intern(store, NODE_TREE, words, &fresh);
    if (fresh)
        fill_tree(store, set);
    return store->failed ? 0 : set;
}

Set finite_atom(Store *store, Atom atom) {
    bool fresh;
    Set words[] = {atom.tag, atom.first, atom.second, atom.third};
    Set set = finite_intern(store, NODE_ATOM, words, &fresh);
    if (!fresh)
        return set;
    Node *node = node_of(store, set);
    node->hash = hash_structure(store, node);
    for (size_t i = 0; i < NODE_WORDS; i++)
        if (!is_plain(store, words[i]))
            node->ceiling = MAX(node->ceiling, ceiling_of(store, words[i]));
    node->ceiling++;
    return set;
}

Atom finite_atom_of(const Store *store, Set value) {
    return kind_of(store, value) == NODE_ATOM ? node_of(store, value)->atom : (Atom){0};
}

Set finite_text(Store *store, Slice bytes) {
    return finite_intern_bytes(store, NODE_TEXT, bytes.at, bytes.size);
}

bool finite_is_plain(const Store *store, Set value) {
    return is_plain(store, value);
}
