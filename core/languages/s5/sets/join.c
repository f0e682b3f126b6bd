/* Union: joining two AVL trees along one edge, sharing the rest of both. */
#include "languages/s5/sets/node.h"

/* Takes over both. Either may be NULL, from a failure. */
static Node *pair(Store *store, Node *left, Node *right) {
    Node *node =
        left && right ? node_new_inner(store, MAX(left->height, right->height) + 1U) : NULL;
    if (!node) {
        node_release(store, left);
        node_release(store, right);
        return NULL;
    }
    assert(left->height <= right->height + 1 || !right->height);
    assert(right->height <= left->height + 1 || !left->height);

    node->length = left->length + right->length;

    node->items[0] = node_set(left);
    node->items[1] = node_set(right);
    return node;
}

/* The same, with `outer` on the given side: 0 for left, 1 for right. */
static Node *pair_toward(Store *store, int side, Node *outer, Node *inner) {
    return side ? pair(store, inner, outer) : pair(store, outer, inner);
}

static Node *child(const Node *node, int side) {
    return set_node(node->items[side]);
}

/* Pairs `grown`, on `side`, with its sibling, rotating if it has become two levels taller. */
static Node *rebalance(Store *store, int side, Node *grown, Node *sibling) {
    if (!grown || grown->height <= sibling->height + 1)
        return pair_toward(store, side, grown, sibling);
    Node *outer = node_retain(child(grown, side));
    Node *inner = child(grown, !side);
    Node *near, *far;
    if (inner->height <= outer->height) {
        near = outer;
        far = pair_toward(store, side, node_retain(inner), sibling);
    } else {
        near = pair_toward(store, side, outer, node_retain(child(inner, side)));
        far = pair_toward(store, side, node_retain(child(inner, !side)), sibling);
    }
    node_release(store, grown);
    return pair_toward(store, side, near, far);
}

static Node *merge(Store *store, Set a, Set b, size_t capacity) {
    Node *leaf = node_new(store, capacity);
    Set scratch[LEAF_SIZE];
    if (leaf) {
        leaf_append(leaf, set_elements(a, scratch), (size_t)set_length(a));
        leaf_append(leaf, set_elements(b, scratch), (size_t)set_length(b));
    }
    return leaf;
}

/* All full leaves of ∅ can be one leaf, and so can those of {∅}, so a long run takes little memory.
 */
static Node *common_leaf(Store *store, Node *node) {
    Set first = node->items[0];
    if (node->height || node->length < LEAF_SIZE || (first != EMPTY_SET && first != SET_ONE))
        return node;
    for (size_t i = 1; i < LEAF_SIZE; i++)
        if (node->items[i] != first)
            return node;
    Node **common = &store->common_leaves[first == SET_ONE];
    return *common ? *common : (*common = node_retain(node));
}

/* A lone leaf goes all the way down, to fill up the leaf that it meets. */
static bool overtops(const Node *tall, const Node *low) {
    return tall->height > (low->height ? low->height + 1 : 0);
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
static Node *concatenate(Store *store, Node *a, Node *b) {
    if (overtops(a, b))
        return rebalance(store, 1, concatenate(store, node_right(a), b), node_retain(node_left(a)));
    if (overtops(b, a))
        return rebalance(store, 0, concatenate(store, a, node_left(b)), node_retain(node_right(b)));
    /* With room to spare, as the end of a long set is likely to grow again. */
    if (!a->height && a->length + b->length <= LEAF_SIZE)
        return merge(store, node_set(a), node_set(b), LEAF_SIZE);
    return pair(store, node_retain(common_leaf(store, a)), node_retain(b));
}

static Node *as_tree(Store *store, Set set) {
    return set_is_inline(set) ? merge(store, set, EMPTY_SET, (size_t)set_length(set))
                              : node_retain(set_node(set));
}

Set set_join(Store *store, Set a, Set b) {
    a = set_plain(a);
    b = set_plain(b);
    if (a == EMPTY_SET || b == EMPTY_SET)
        return set_retain(a == EMPTY_SET ? b : a);
    uint64_t length = set_length(a) + set_length(b);
    if (length > MAX_SET_LENGTH) {
        machine_limit(store->machine, "set length", MAX_SET_LENGTH);
        return NO_SET;
    }
    if (length <= LEAF_SIZE)
        return node_set(merge(store, a, b, (size_t)length));
    Node *left = as_tree(store, a);
    Node *right = left ? as_tree(store, b) : NULL;
    Node *joined = right ? concatenate(store, left, right) : NULL;
    node_release(store, left);
    node_release(store, right);
    return node_set(joined);
}
