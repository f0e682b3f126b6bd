#include "languages/hsl/values.h"

Set hsl_bound(Store *store, Set bindings, size_t index) {
    finite_spend(store, index);
    while (index--)
        bindings = finite_atom_of(store, bindings).second;
    return finite_atom_of(store, bindings).first;
}

Set hsl_pair(Store *store, Set left, Set right) {
    Set alone = finite_single(store, left);
    Set members[] = {alone, finite_with(store, alone, right)};
    return finite_from_ascending(store, members, left == right ? 1 : 2);
}

/* {x} is a subset of {x, y}, and so comes first. */
bool hsl_shaped_as_pair(Store *store, Set value, Halves *halves) {
    uint64_t count = finite_count(store, value);
    if (count < 1 || count > 2 ||
        !finite_only(store, finite_member(store, value, 0), &halves->left))
        return false;
    halves->right = halves->left;
    if (count == 1)
        return true;
    Set both = finite_member(store, value, 1);
    if (finite_count(store, both) != 2)
        return false;
    Set lesser = finite_member(store, both, 0);
    Set greater = finite_member(store, both, 1);
    halves->right = lesser == halves->left ? greater : lesser;
    return lesser == halves->left || greater == halves->left;
}

Halves hsl_halves(Store *store, Set pair) {
    Halves halves = {0};
    hsl_shaped_as_pair(store, pair, &halves);
    return halves;
}

/* [4.4] is also the pair [4].[4], but nobody who wrote it meant that. */
bool hsl_recognise_pair(Store *store, const void *context, Set value, Form *form) {
    static const Brackets brackets = {"(", ".", ")"};
    (void)context;
    Halves halves;
    if (!hsl_shaped_as_pair(store, value, &halves))
        return false;
    *form = (Form){.brackets = &brackets, .left = halves.left, .right = halves.right};
    return halves.left != halves.right || halves.left == 1 || finite_count(store, halves.left) != 1;
}

/* ---- Counting in binary over ascending members gives their subsets in ascending order. ---- */

enum { WORD_BITS = 64 };

typedef LIST(Set) Sets;

static Set add_next_subset(Store *store, const Set *members, Sets *subsets) {
    Set chosen[WORD_BITS];
    size_t count = 0;
    for (uint64_t bits = subsets->count; bits; bits >>= 1, members++)
        if (bits & 1)
            chosen[count++] = *members;
    finite_spend(store, 4 * count);
    Set subset = finite_from_ascending(store, chosen, count);
    finite_require(store, LIST_PUSH(&store->machine->memory, *subsets, subset));
    return subset;
}

static Set collect_sets(Store *store, Sets *sets) {
    Set all = finite_from_ascending(store, sets->items, sets->count);
    LIST_FREE(&store->machine->memory, *sets);
    return all;
}

/* Every plain set is a subset of those before it, so the list supplies its own members. */
Set hsl_first_sets(Store *store, uint64_t count) {
    Sets sets = {0};
    for (uint64_t others = 0; others < count && !store->failed;)
        others += !finite_is_number(store, add_next_subset(store, sets.items, &sets));
    return finite_union(store, collect_sets(store, &sets), count);
}

Set hsl_subsets(Store *store, Set set) {
    Set members[WORD_BITS] = {0};
    size_t count = 0;
    for (Walk walk = {.set = set}; finite_advance(store, &walk);)
        members[count++] = walk.member;
    Sets subsets = {0};
    while (!((uint64_t)subsets.count >> count) && !store->failed)
        add_next_subset(store, members, &subsets);
    return collect_sets(store, &subsets);
}
