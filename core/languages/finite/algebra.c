/*
 * Union, intersection and difference are one routine: lay both sets out as lists of pieces, merge
 * the lists, and build a tree from the result. Subtrees of the first set that the second cannot
 * affect go through all three stages closed, so a small change to a large set stays cheap.
 */
#include "languages/finite/node.h"

/* As the `end` of a piece, it says that `first` is a closed subtree. */
#define CLOSED UINT64_MAX

/* Which members an operation keeps. */
enum { ONLY_FIRST = 1, ONLY_SECOND = 2, IN_BOTH = 4 };

/* The indexes [from, to) of the pieces that must be laid open. */
typedef struct {
    uint64_t from, to;
} Window;

static const Window WHOLE = {0, UINT64_MAX};

static void add_piece(Store *store, Pieces *pieces, Piece piece) {
    finite_require(store, LIST_PUSH(&store->machine->memory, *pieces, piece));
}

static void push_branch(Store *store, Branch branch) {
    finite_require(store, LIST_PUSH(&store->machine->memory, store->branches, branch));
}

static void lay_out(Store *store, Set set, Window window, Pieces *pieces) {
    pieces->count = store->branches.count = 0;
    uint64_t start = 0;
    while (!store->failed) {
        if (set && start < window.to && start + pieces_in(store, set) > window.from) {
            Tree tree = tree_of(store, set);
            push_branch(store, (Branch){tree, start + pieces_in(store, tree.below)});
            set = tree.below;
            continue;
        }
        if (set)
            add_piece(store, pieces, (Piece){set, CLOSED});
        if (!store->branches.count)
            break;
        Branch branch = store->branches.items[--store->branches.count];
        add_piece(store, pieces, branch.tree.piece);
        start = branch.key + 1;
        set = branch.tree.above;
    }
    finite_spend(store, 2 * pieces->count);
}

/* Adds to the result, joining runs that meet. */
static void emit(Store *store, Piece piece) {
    Pieces *result = &store->result;
    if (result->count && is_run(LIST_LAST(*result)) && LIST_LAST(*result).end == piece.first &&
        piece.end != CLOSED)
        LIST_LAST(*result).end = piece.end;
    else
        add_piece(store, result, piece);
}

/* Finishes the open branches whose priority is at most this, with `subtree` above them all. */
static Set close_branches(Store *store, Set subtree, uint64_t priority) {
    while (store->branches.count && LIST_LAST(store->branches).key <= priority) {
        Tree tree = store->branches.items[--store->branches.count].tree;
        tree.above = subtree;
        subtree = finite_tree(store, tree);
    }
    return subtree;
}

static Set build_result(Store *store) {
    store->branches.count = 0;
    Set subtree = 0;
    for (size_t i = 0; i < store->result.count && !store->failed; i++) {
        Piece piece = store->result.items[i];
        if (piece.end == CLOSED) {
            subtree = piece.first;
            continue;
        }
        uint64_t priority = finite_hash(store, piece.first);
        Set below = close_branches(store, subtree, priority);
        push_branch(store, (Branch){{.below = below, .piece = piece}, priority});
        subtree = 0;
    }
    return store->failed ? 0 : close_branches(store, subtree, UINT64_MAX);
}

/* The part of a piece that comes before the value, which its first member does. */
static Piece part_before(const Store *store, Piece piece, Set value) {
    if (is_run(piece) && is_plain(store, value) &&
        compare_numbers(store, ceiling_of(store, value), piece.end) < 0)
        piece.end = ceiling_of(store, value);
    return piece;
}

/* Takes `part` off the front of the piece at `*at`. */
static void consume(Piece **at, Piece part) {
    if ((*at)->end == part.end)
        ++*at;
    else
        (*at)->first = part.end;
}

static void merge_operands(Store *store, unsigned kept) {
    Piece *a = store->operands[0].items;
    Piece *b = store->operands[1].items;
    const Piece *a_end = a + store->operands[0].count;
    const Piece *b_end = b + store->operands[1].count;
    store->result.count = 0;
    while ((a < a_end || b < b_end) && !store->failed) {
        unsigned side;
        Piece part;
        if (a == a_end || b == b_end || a->end == CLOSED) {
            side = a == a_end ? ONLY_SECOND : ONLY_FIRST;
            part = a == a_end ? *b : *a;
        } else if (a->first == b->first) {
            side = IN_BOTH;
            part = part_before(store, *a, b->end);
        } else {
            side = finite_compare(store, a->first, b->first) < 0 ? ONLY_FIRST : ONLY_SECOND;
            part = side == ONLY_FIRST ? part_before(store, *a, b->first)
                                      : part_before(store, *b, a->first);
        }
        if (side & kept)
            emit(store, part);
        if (side != ONLY_SECOND)
            consume(&a, part);
        if (side != ONLY_FIRST)
            consume(&b, part);
    }
}

/* The margins cover runs that may be joined, and leave each closed subtree the same neighbours. */
static Window window_for(Store *store, Set set, const Pieces *change) {
    enum { SMALL = 6, MARGIN = 2 };
    if (pieces_in(store, set) <= SMALL)
        return WHOLE;
    Set least = change->items[0].first;
    Set most = LIST_LAST(*change).end;
    /* Sets are often built in ascending order, so try the top first. */
    uint64_t top = pieces_in(store, set);
    bool above = finite_compare(store, finite_piece(store, set, top - 1).first, least) <= 0;
    uint64_t from = above ? top : finite_place(store, set, least);
    uint64_t to = above || most == least ? from : finite_place(store, set, most);
    return (Window){from > MARGIN ? from - MARGIN : 0, to + MARGIN};
}

/* The second operand is laid out already. Neither is empty. */
static Set merge_with(Store *store, Set set, unsigned kept) {
    if (!store->failed)
        lay_out(store, set, window_for(store, set, &store->operands[1]), &store->operands[0]);
    if (store->failed)
        return 0;
    merge_operands(store, kept);
    return build_result(store);
}

static Set merge_piece(Store *store, Set set, Piece piece, unsigned kept) {
    if (!set)
        return kept & ONLY_SECOND ? finite_tree(store, (Tree){.piece = piece}) : 0;
    store->operands[1].count = 0;
    add_piece(store, &store->operands[1], piece);
    return merge_with(store, set, kept);
}

/* If so, a path for each of its pieces costs less than laying open all that lies between them. */
static bool far_smaller(const Store *store, Set set, Set other) {
    enum { RATIO = 32 };
    return pieces_in(store, set) < pieces_in(store, other) / RATIO;
}

static Set combine(Store *store, Set a, Set b, unsigned kept) {
    if (a == b)
        return kept & IN_BOTH ? a : 0;
    if (!a || !b)
        return (kept & ONLY_FIRST ? a : 0) | (kept & ONLY_SECOND ? b : 0);
    if (kept & ONLY_FIRST && far_smaller(store, b, a)) {
        for (uint32_t i = 0; i < pieces_in(store, b) && !store->failed; i++)
            a = merge_piece(store, a, finite_piece(store, b, i), kept);
        return a;
    }
    lay_out(store, b, WHOLE, &store->operands[1]);
    return merge_with(store, a, kept);
}

/* Counting, which programs do more than anything else, adds a run to the number where it begins. */
static bool continues(const Store *store, Set run, Set number) {
    return pieces_in(store, run) == 1 && tree_of(store, run).piece.first == number &&
           finite_is_number(store, number);
}

Set finite_union(Store *store, Set a, Set b) {
    if (continues(store, a, b))
        return tree_of(store, a).piece.end;
    if (continues(store, b, a))
        return tree_of(store, b).piece.end;
    bool swap = pieces_in(store, a) < pieces_in(store, b);
    return combine(store, swap ? b : a, swap ? a : b, ONLY_FIRST | ONLY_SECOND | IN_BOTH);
}

Set finite_intersection(Store *store, Set a, Set b) {
    Set large = pieces_in(store, a) < pieces_in(store, b) ? b : a;
    Set small = large == a ? b : a;
    if (!far_smaller(store, small, large))
        return combine(store, large, small, IN_BOTH);
    Set both = 0;
    for (uint32_t i = 0; i < pieces_in(store, small) && !store->failed; i++)
        both = finite_union(store, both,
                            merge_piece(store, large, finite_piece(store, small, i), IN_BOTH));
    return both;
}

Set finite_difference(Store *store, Set a, Set b) {
    return combine(store, a, far_smaller(store, a, b) ? finite_intersection(store, a, b) : b,
                   ONLY_FIRST);
}

static Piece piece_for(Store *store, Set member) {
    return (Piece){member, finite_offset(store, member, finite_is_number(store, member))};
}

Set finite_single(Store *store, Set member) {
    return finite_tree(store, (Tree){.piece = piece_for(store, member)});
}

Set finite_with(Store *store, Set set, Set member) {
    return merge_piece(store, set, piece_for(store, member), ONLY_FIRST | ONLY_SECOND | IN_BOTH);
}

Set finite_without(Store *store, Set set, Set member) {
    if (!finite_contains(store, set, member))
        return set;
    return merge_piece(store, set, piece_for(store, member), ONLY_FIRST);
}

Set finite_from_ascending(Store *store, const Set *members, size_t count) {
    store->result.count = 0;
    for (size_t i = 0; i < count && !store->failed; i++)
        emit(store, piece_for(store, members[i]));
    return build_result(store);
}

/* The numbers of a run are all subsets of its last. */
Set finite_flatten(Store *store, Set set) {
    Set all = 0;
    for (uint32_t i = pieces_in(store, set); i-- && !store->failed;) {
        Piece piece = finite_piece(store, set, i);
        Set largest = is_run(piece) ? finite_previous(store, piece.end) : piece.first;
        all = finite_union(store, all, largest);
    }
    return all;
}
