/* Intersection and difference, which visit each distinct node once however often it is shared. */
#include "languages/s5/sets/node.h"

enum { FEW = 8 };

/* Distinct keys: the first few in an array, so that small sets need no allocation. */
typedef struct {
    Set few[FEW];
    size_t count;
    Table many;
} Keys;

typedef struct {
    Store *store;
    Keys of_b;
    const Keys *relevant; /* A's keys, when A is short: no others of B's are worth keeping */
    Table visited;        /* shared nodes, and for A what each became */
    bool keep_shared;
} Filter;

static bool has(const Keys *keys, Set key) {
    if (keys->many.count)
        return table_find(&keys->many, key);
    for (size_t i = 0; i < keys->count; i++)
        if (keys->few[i] == key)
            return true;
    return false;
}

static bool add(Memory *memory, Keys *keys, Set key) {
    if (keys->many.count)
        return table_put(memory, &keys->many, key, 0);
    if (has(keys, key))
        return true;
    if (keys->count < FEW) {
        keys->few[keys->count++] = key;
        return true;
    }
    if (!table_reserve(memory, &keys->many, (size_t)FEW * 16))
        return false;
    for (size_t i = 0; i < FEW; i++)
        table_put(memory, &keys->many, keys->few[i], 0);
    return table_put(memory, &keys->many, key, 0);
}

static bool is_flat(Set set) {
    return set_is_inline(set) || !set_node(set)->height;
}

static bool gather_flat(Filter *filter, Set set, Keys *keys) {
    Machine *machine = filter->store->machine;
    Set scratch[LEAF_SIZE];
    const Set *elements = set_elements(set, scratch);
    uint64_t length = set_length(set);
    for (size_t i = 0; i < length; i++) {
        Set key = set_key(elements[i]);
        if ((!filter->relevant || has(filter->relevant, key)) && !add(&machine->memory, keys, key))
            return false;
    }
    return machine_spend(machine, 4 * length);
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
static bool gather(Filter *filter, Set set) {
    if (is_flat(set))
        return gather_flat(filter, set, &filter->of_b);
    const Node *node = set_node(set);
    if (node->holders > 1 && table_find(&filter->visited, set))
        return true;
    return gather(filter, node->items[0]) && gather(filter, node->items[1]) &&
           (node->holders == 1 ||
            table_put(&filter->store->machine->memory, &filter->visited, set, 0));
}

static Set sift_flat(Filter *filter, Set set) {
    Set scratch[LEAF_SIZE], kept[LEAF_SIZE];
    const Set *elements = set_elements(set, scratch);
    uint64_t length = set_length(set);
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        if (has(&filter->of_b, set_key(elements[i])) == filter->keep_shared)
            kept[count++] = elements[i];
    if (!machine_spend(filter->store->machine, 2 * length))
        return NO_SET;
    return count == length ? set_retain(set) : set_of(filter->store, kept, count);
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HEIGHT deep */
static Set sift(Filter *filter, Set set) {
    if (is_flat(set))
        return sift_flat(filter, set);
    Store *store = filter->store;
    const Node *node = set_node(set);
    bool shared = node->holders > 1;
    const Set *known = shared ? table_find(&filter->visited, set) : NULL;
    if (known)
        return set_retain(*known);
    Set left = sift(filter, node->items[0]);
    Set right = left ? sift(filter, node->items[1]) : NO_SET;
    Set result = NO_SET;
    if (left == node->items[0] && right == node->items[1])
        result = set_retain(set);
    else if (right)
        result = set_union(store, left, right);
    set_release(store, left);
    set_release(store, right);
    if (!result || !shared)
        return result;
    if (table_put(&store->machine->memory, &filter->visited, set, result))
        return set_retain(result);
    set_release(store, result);
    return NO_SET;
}

Set set_filter(Store *store, Set a, Set b, bool keep_shared) {
    a = set_plain(a);
    b = set_plain(b);
    if (a == b || a == EMPTY_SET || b == EMPTY_SET)
        return (a == b) == keep_shared ? set_retain(a) : EMPTY_SET;
    Memory *memory = &store->machine->memory;
    Filter filter = {.store = store, .keep_shared = keep_shared};
    Keys of_a = {0};
    if (set_length(a) <= FEW && !is_flat(b)) {
        if (!gather_flat(&filter, a, &of_a))
            return NO_SET;
        filter.relevant = &of_a;
    }
    bool gathered = gather(&filter, b);
    table_free(memory, &filter.visited);
    Set result = gathered ? sift(&filter, a) : NO_SET;
    for (size_t i = 0; i < filter.visited.capacity; i++)
        set_release(store, filter.visited.slots[i].value);
    table_free(memory, &filter.visited);
    table_free(memory, &filter.of_b.many);
    return result;
}
