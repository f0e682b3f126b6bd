/*
 * The store of finite, unordered sets that Toi and Hyper Set Language share.
 *
 * A set is one word, and equal sets are the same word. A number (a von Neumann ordinal) below 2^63
 * is that word, so 0 is the empty set. Members are kept in the canonical order: of two sets, the
 * larger is the one that holds the largest member not in the other.
 *
 * Nothing is freed until finite_collect, so sets are passed about with no thought of ownership.
 * Nor is each call checked: after a failure `failed` is set and results are meaningless but safe,
 * so a step does all of its work and then asks once whether to keep it.
 */
#ifndef FINITE_FINITE_H
#define FINITE_FINITE_H

#include "base/language.h"

typedef uint64_t Set;

/* Members that are neighbours: the numbers in [first, end), or, if the two are equal, that one. */
typedef struct {
    Set first, end;
} Piece;

typedef LIST(Piece) Pieces;

typedef struct Store Store;

/* Calls finite_keep on every set in one of the language's states. */
typedef void Keeper(Store *store, const void *state);

enum { NURSERY = 4096, YOUNG_BUCKETS = 2 * NURSERY };

struct Store {
    Machine *machine;
    bool failed;
    uint64_t effort; /* the work done so far; what a call adds depends on its arguments alone */

    /* The rest is private. Start from zero. */
    LIST(struct Node) nodes;
    uint32_t *buckets;
    size_t bucket_count;
    uint32_t young[NURSERY], young_buckets[YOUNG_BUCKETS];
    size_t young_count;
    uint32_t vacant, unvisited; /* lists through Node.chain */

    size_t made, due;      /* nodes since the last collection, and to wait for before the next */
    size_t aged, aged_due; /* the same for old nodes and thorough collections */
    size_t roots;          /* of the collection under way */
    bool thorough;         /* the next collection is */
    struct Held *held;

    Pieces operands[2], result;
    LIST(struct Branch) branches;
};

void finite_close(Store *store);

static inline void finite_spend(Store *store, uint64_t effort) {
    store->effort += effort;
    if (!machine_spend(store->machine, effort))
        store->failed = true;
}

/* Notes the outcome of work that was done outside the store, and gives it back. */
static inline bool finite_require(Store *store, bool done) {
    store->failed |= !done;
    return done;
}

/* ---- Numbers ---- */

bool finite_is_number(const Store *store, Set set);
Set finite_parse_number(Store *store, Slice digits);
Set finite_offset(Store *store, Set number, uint64_t added);
Set finite_previous(Store *store, Set number);

/* Gives the value of a set that is a number. */
Numeric finite_number(const Store *store, Set set, mpz_t number);

/* ---- Making sets ---- */

Set finite_single(Store *store, Set member);
Set finite_from_ascending(Store *store, const Set *members, size_t count);
Set finite_with(Store *store, Set set, Set member);
Set finite_without(Store *store, Set set, Set member);
Set finite_union(Store *store, Set a, Set b);
Set finite_intersection(Store *store, Set a, Set b);
Set finite_difference(Store *store, Set a, Set b);

/* The union of the members. */
Set finite_flatten(Store *store, Set set);

/* ---- Looking at sets ---- */

int finite_compare(Store *store, Set a, Set b);
bool finite_contains(Store *store, Set set, Set member);

/* UINT64_MAX stands for that many or more. */
uint64_t finite_count(const Store *store, Set set);
Set finite_member(Store *store, Set set, uint64_t index);

/* Whether the set has exactly one member. */
bool finite_only(const Store *store, Set set, Set *member);

/* A place among a set's members, in ascending order. {.set = s} is before the first. */
typedef struct {
    Set set;
    Set member, end; /* what is left of the present piece */
    uint64_t pieces; /* how many have been begun */
} Walk;

/* Moves to the next member; false if there is none. */
bool finite_advance(Store *store, Walk *walk);

/* Makes the next advance pass over the numbers that follow on from the present member. */
static inline void finite_skip_numbers(Walk *walk) {
    walk->end = walk->member;
}

/* ---- Atoms and texts: values that may be members, and have none ---- */

typedef struct {
    uint64_t tag; /* the language's own, above 0 */
    Set first, second, third;
} Atom;

Set finite_atom(Store *store, Atom atom);

/* The tag is 0 if the value is not an atom. */
Atom finite_atom_of(const Store *store, Set value);

/* Texts are in byte order among themselves. */
Set finite_text(Store *store, Slice bytes);
Slice finite_text_of(const Store *store, Set text);

/* A plain set holds no atom or text at any level. It comes before every value that is not plain. */
bool finite_is_plain(const Store *store, Set value);

bool finite_has_plain_members(Store *store, Set set, uint64_t at_least);

/* A walk that begins after the plain members. */
Walk finite_walk_past_plain(const Store *store, Set set);

/* ---- Collecting. Do it only between steps, when every set in use is in some state. ---- */

/* Copies a state, whose sets are then kept until it is released. NULL if memory runs out. */
void *finite_hold(Store *store, const void *state, size_t size);
void finite_release(Store *store, void *held);

static inline bool finite_collection_due(const Store *store) {
    return store->made >= store->due + NURSERY / 2;
}

/* Forgets a step's failure, and tells whether it was for want of memory. */
bool finite_ran_short(Store *store);

void finite_keep(Store *store, Set set);
void finite_keep_walk(Store *store, const Walk *walk);

/*
 * Keeps what `state` and the held states use, and what was passed to finite_keep just before. After
 * finite_ran_short it frees all else, and tells whether there is now room to try the step again.
 */
bool finite_collect(Store *store, Keeper *keep, const void *state);

#endif
