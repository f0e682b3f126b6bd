/* Finding a set's members: by value, by index, and one after another. */
#include "languages/finite/node.h"

uint64_t finite_place(Store *store, Set set, Set value) {
    uint64_t place = 0;
    while (set) {
        Tree tree = tree_of(store, set);
        int order = finite_compare(store, tree.piece.first, value);
        if (order <= 0)
            place += pieces_in(store, tree.below) + 1;
        if (!order)
            break;
        set = order < 0 ? tree.above : tree.below;
    }
    return place;
}

bool finite_contains(Store *store, Set set, Set member) {
    uint64_t place = finite_place(store, set, member);
    if (!place)
        return false;
    Piece piece = finite_piece(store, set, place - 1);
    if (is_run(piece) && finite_is_number(store, member))
        return compare_numbers(store, member, piece.end) < 0;
    return piece.first == member;
}

Set finite_member(Store *store, Set set, uint64_t index) {
    while (set) {
        Tree tree = tree_of(store, set);
        uint64_t below = finite_count(store, tree.below);
        if (index < below) {
            set = tree.below;
            continue;
        }
        uint64_t size = finite_piece_size(store, tree.piece);
        if (index - below < size)
            return finite_offset(store, tree.piece.first, index - below);
        index -= below + size;
        set = tree.above;
    }
    return 0;
}

bool finite_only(const Store *store, Set set, Set *member) {
    if (finite_count(store, set) != 1)
        return false;
    *member = tree_of(store, set).piece.first;
    return true;
}

bool finite_advance(Store *store, Walk *walk) {
    if (walk->member != walk->end) {
        Set next = finite_offset(store, walk->member, 1);
        if (next != walk->end) {
            walk->member = next;
            return !store->failed;
        }
    }
    if (walk->pieces >= pieces_in(store, walk->set))
        return false;
    Piece piece = finite_piece(store, walk->set, walk->pieces++);
    walk->member = piece.first;
    walk->end = piece.end;
    return !store->failed;
}

bool finite_has_plain_members(Store *store, Set set, uint64_t at_least) {
    return finite_count(store, set) >= at_least &&
           is_plain(store, finite_member(store, set, at_least - 1));
}

Walk finite_walk_past_plain(const Store *store, Set set) {
    Walk walk = {.set = set};
    while (!is_plain(store, set)) {
        Tree tree = tree_of(store, set);
        bool passed = is_plain(store, tree.piece.first);
        walk.pieces += passed ? pieces_in(store, tree.below) + 1 : 0;
        set = passed ? tree.above : tree.below;
    }
    walk.pieces += pieces_in(store, set);
    return walk;
}
