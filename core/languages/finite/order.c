/*
 * The canonical order. Equal sets are one word, so the first pair of members that differ decides,
 * and a comparison goes down one path with nothing to come back for.
 */
#include "languages/finite/node.h"

#include <string.h>

static int compare_texts(Slice a, Slice b) {
    int order = memcmp(a.at, b.at, MIN(a.size, b.size));
    return order ? order : (a.size > b.size) - (a.size < b.size);
}

/* Orders two different values by what their nodes tell; 0 if it takes a look inside. */
static int compare_outsides(const Store *store, Set a, Set b) {
    bool plain = is_plain(store, a);
    if (plain != is_plain(store, b))
        return plain ? -1 : 1;
    int order = compare_numbers(store, ceiling_of(store, a), ceiling_of(store, b));
    if (order)
        return order;
    NodeKind kind = kind_of(store, a);
    NodeKind other = kind_of(store, b);
    if (kind == NODE_NUMBER || other == NODE_NUMBER)
        return kind == NODE_NUMBER ? 1 : -1;
    if (kind != other)
        return kind < other ? -1 : 1;
    return kind == NODE_TEXT ? compare_texts(finite_text_of(store, a), finite_text_of(store, b))
                             : 0;
}

bool finite_crowded_below(const Store *store, Set set, uint64_t index) {
    if (!index)
        return false;
    Piece below = finite_piece(store, set, index - 1);
    return !is_run(below) &&
           ceiling_of(store, below.first) == finite_piece(store, set, index).first;
}

static bool same_piece(Piece a, Piece b) {
    return a.first == b.first && a.end == b.end;
}

/* Whether the last number of a run is larger than a member that is no number. */
static bool run_passes(const Store *store, Piece run, Set member) {
    return is_plain(store, member) &&
           compare_numbers(store, run.end, ceiling_of(store, member)) > 0;
}

/* The functions below either decide, or give 0 and a smaller pair that will. */

static int narrow_to_pieces(Store *store, Set *a, Set *b) {
    uint64_t i = pieces_in(store, *a);
    uint64_t j = pieces_in(store, *b);
    Piece p, q;
    do {
        if (!i || !j)
            return i ? 1 : -1;
        p = finite_piece(store, *a, --i);
        q = finite_piece(store, *b, --j);
        finite_spend(store, 4);
    } while (same_piece(p, q));

    if (!is_run(p) && !is_run(q)) {
        *a = p.first;
        *b = q.first;
        return 0;
    }
    if (!is_run(q))
        return run_passes(store, p, q.first) ? 1 : -1;
    if (!is_run(p))
        return run_passes(store, q, p.first) ? -1 : 1;
    if (p.end != q.end)
        return compare_numbers(store, p.end, q.end);
    /* The longer run wins, unless it was a larger member that cut the other short. */
    if (compare_numbers(store, p.first, q.first) < 0)
        return finite_crowded_below(store, *b, j) ? -1 : 1;
    return finite_crowded_below(store, *a, i) ? 1 : -1;
}

static int narrow_trees(Store *store, Set *a, Set *b) {
    Tree s = tree_of(store, *a);
    Tree t = tree_of(store, *b);
    if (!same_piece(s.piece, t.piece))
        return narrow_to_pieces(store, a, b);
    *a = s.above != t.above ? s.above : s.below;
    *b = s.above != t.above ? t.above : t.below;
    return 0;
}

static int narrow_atoms(const Store *store, Set *a, Set *b) {
    const Set *s = node_of(store, *a)->words;
    const Set *t = node_of(store, *b)->words;
    size_t i = 0;
    while (s[i] == t[i])
        i++;
    *a = s[i];
    *b = t[i];
    return 0;
}

int finite_compare(Store *store, Set a, Set b) {
    if (!((a | b) & NODE_BIT))
        return compare_numbers(store, a, b);
    int order = 0;
    while (a != b && !order) {
        finite_spend(store, 2);
        order = compare_outsides(store, a, b);
        if (!order)
            order = kind_of(store, a) == NODE_ATOM ? narrow_atoms(store, &a, &b)
                                                   : narrow_trees(store, &a, &b);
    }
    return order;
}
