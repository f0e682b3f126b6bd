/* Sets as sequences: reading elements and runs, making small sets, and changing sets in place. */
#include "languages/s5/sets/node.h"

/* How many of `element` there are in a row at `from`, going one way. */
/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
static uint64_t count_alike(const Node *node, uint64_t from, Set element, bool leftward) {
    uint64_t available = leftward ? from + 1 : node->length - from;
    Set repeated = node_summary(node).repeated;
    if (repeated)
        return repeated == element ? available : 0;
    uint64_t count = 0;
    if (!node->height) {
        while (count < available && node->items[leftward ? from - count : from + count] == element)
            count++;
        return count;
    }
    uint64_t split = node_left(node)->length;
    bool right = from >= split;
    const Node *other = set_node(node->items[!right]);
    count =
        count_alike(set_node(node->items[right]), right ? from - split : from, element, leftward);
    if (right == leftward && count == available - other->length)
        count += count_alike(other, leftward ? split - 1 : 0, element, leftward);
    return count;
}

void set_find_run(Set set, uint64_t index, uint64_t *start, uint64_t *end) {
    set = set_plain(set);
    Set element = set_at(set, index);
    if (set_is_inline(set)) {
        for (*start = index; *start && set_at(set, *start - 1) == element;)
            --*start;
        for (*end = index + 1; *end < set_length(set) && set_at(set, *end) == element;)
            ++*end;
        return;
    }
    node_sum(set_node(set));
    *start = index + 1 - count_alike(set_node(set), index, element, true);
    *end = index + count_alike(set_node(set), index, element, false);
}

static Node *leaf_of(Store *store, const Set *elements, size_t count) {
    Node *leaf = node_new(store, count);
    if (leaf)
        leaf_append(leaf, elements, count);
    return leaf;
}

Set set_of(Store *store, const Set *elements, size_t count) {
    assert(count <= LEAF_SIZE);
    Set word = inline_form(elements, count);
    return word ? word : node_set(leaf_of(store, elements, count));
}

Set set_wrap(Store *store, Set set) {
    if (set_known_wrap(set))
        return set_retain(set_known_wrap(set));
    Set element = set_intern(store, set_retain(set));
    Set wrapped = element ? set_of(store, &element, 1) : NO_SET;
    set_release(store, element);
    return wrapped;
}

Set set_subroutine(Store *store, uint32_t body, uint64_t length) {
    Set plain = EMPTY_SET;
    for (uint64_t left = length; left && plain;) {
        unsigned piece = (unsigned)MIN(left, INLINE_LENGTH);
        set_assign(store, &plain,
                   set_union(store, plain, bits_of(((uint64_t)1 << piece) - 1, piece)));
        left -= piece;
    }
    plain = set_intern(store, plain);
    Node *node = plain ? node_new(store, 1) : NULL;
    if (!node) {
        set_release(store, plain);
        return NO_SET;
    }
    node->length = length;
    node->flags = SUBROUTINE | HAS_BODIES;
    node->body = body;
    node->key = set_retain(set_key(plain));
    node->items[0] = plain;
    return node_set(node);
}

/* Makes `place` hold a node that nothing else does. What it holds stays the same. */
static Node *unshare(Store *store, Set *place) {
    Node *node = set_node(*place);
    if (node->holders == 1) {
        node_touch(store, node);
        return node;
    }
    Node *copy =
        node->height ? node_new_inner(store, node->height) : node_new(store, node->capacity);
    if (!copy)
        return NULL;
    for (size_t i = 0; i < (node->height ? 2 : node->length); i++)
        copy->items[i] = set_retain(node->items[i]);
    copy->length = node->length;
    store->copies++;
    set_assign(store, place, node_set(copy));
    return copy;
}

Leaf set_leaf(Set set, uint64_t index) {
    assert(!set_is_inline(set) && !set_is_subroutine(set) && index < set_length(set));
    Node *node = set_node(set);
    uint64_t first = 0;
    while (node->height) {
        uint64_t split = first + node_left(node)->length;
        first = index >= split ? split : first;
        node = set_node(node->items[index >= split]);
    }
    return (Leaf){node->items, first, node->length};
}

Leaf set_own_leaf(Store *store, Set *set, uint64_t index) {
    assert(!set_is_subroutine(*set) && index < set_length(*set));
    if (set_is_inline(*set)) {
        Set scratch[LEAF_SIZE];
        Node *leaf = leaf_of(store, set_elements(*set, scratch), (size_t)set_length(*set));
        if (!leaf)
            return (Leaf){0};
        *set = node_set(leaf);
    }
    uint64_t first = 0;
    for (Node *node; (node = unshare(store, set));) {
        if (!node->height)
            return (Leaf){node->items, first, node->length};
        uint64_t split = first + node_left(node)->length;
        first = index >= split ? split : first;
        set = &node->items[index >= split];
    }
    return (Leaf){0};
}

bool set_owns_leaf(Set set, uint64_t index) {
    const Node *node = set_node(set);
    while (node->holders == 1 && !node->flags && node->height) {
        bool right = index >= node_left(node)->length;
        index -= right ? node_left(node)->length : 0;
        node = set_node(node->items[right]);
    }
    return node->holders == 1 && !node->flags;
}

bool set_put(Store *store, Set *set, uint64_t index, Set element) {
    assert(index < set_length(*set));
    element = set_intern(store, element);
    if (set_is_bits(*set) && (element == EMPTY_SET || element == SET_ONE)) {
        Set bit = (Set)1 << (TAG_BITS + bits_length(*set) - 1 - index);
        *set = element == EMPTY_SET ? *set | bit : *set & ~bit;
        return true;
    }
    /* Nothing has been worked out about a leaf with no flags, so there is nothing to forget. */
    Node *node = set_is_inline(*set) ? NULL : set_node(*set);
    if (element && node && node->holders == 1 && !node->height && !node->flags) {
        set_assign(store, &node->items[index], element);
        return true;
    }
    /* A subroutine must stay one if the write fails, so it is changed on the side. */
    Set aside = set_is_subroutine(*set) ? set_retain(set_plain(*set)) : NO_SET;
    Leaf leaf = element ? set_own_leaf(store, aside ? &aside : set, index) : (Leaf){0};
    if (!leaf.items) {
        set_release(store, element);
        set_release(store, aside);
        return false;
    }
    set_assign(store, &leaf.items[index - leaf.first], element);
    if (aside)
        set_assign(store, set, aside);
    return true;
}

bool set_try_append(Store *store, Set set, Set tail) {
    uint64_t extra = set_length(tail);
    if (set_is_inline(set) || set_is_subroutine(set) || extra > MAX_SET_LENGTH - set_length(set))
        return false;
    Node *spine[MAX_HEIGHT + 1], *node = set_node(set);
    size_t count = 0;
    for (; node->holders == 1 && node->height; node = node_right(node))
        spine[count++] = node;
    if (node->holders > 1 || extra > node->capacity - node->length)
        return false;
    for (size_t i = 0; i < count; i++) {
        node_touch(store, spine[i]);
        spine[i]->length += extra;
    }
    node_touch(store, node);
    Set scratch[LEAF_SIZE];
    leaf_append(node, set_elements(set_plain(tail), scratch), (size_t)extra);
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
uint64_t set_next_with_bodies(Set set, uint64_t index) {
    uint64_t length = set_length(set);
    if (set_is_inline(set) || set_is_subroutine(set) || index >= length)
        return length;
    Node *node = set_node(set);
    node_sum(node);
    if (!(node->flags & HAS_BODIES))
        return length;
    if (node->height) {
        uint64_t left = node_left(node)->length;
        uint64_t found = set_next_with_bodies(node->items[0], index);
        return found < left ? found
                            : left + set_next_with_bodies(node->items[1], index - MIN(index, left));
    }
    while (index < length && (set_is_inline(node->items[index]) ||
                              !(set_node(node->items[index])->flags & HAS_BODIES)))
        index++;
    return index;
}
