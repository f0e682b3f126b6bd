/*
 * S₅'s sets: immutable sequences of sets, each held in one word.
 *
 * A short run of ∅ and {∅}, which is what a number is, lives in the word itself, and so does the
 * set that holds just one of those. Any other set is a balanced tree of shared, counted nodes.
 *
 * A set is interned as it becomes an element. That gives it a key, a word that is the same for
 * equal sets and only for them, so nothing ever has to look more than one level down.
 *
 * Arguments are borrowed and results are owned, except where noted. NO_SET is a failure, with its
 * cause left in the machine.
 */
#ifndef S5_SET_H
#define S5_SET_H

#include "base/machine.h"

#include "base/pool.h"
#include <assert.h>
#include <gmp.h>

typedef uint64_t Set;

/* A word of bits is a 1, a bit for each element (1 for ∅, 0 for {∅}), and the tag 01. */
enum { TAG_INLINE = 1, TAG_WRAPPED = 2, TAG_BITS = 2, INLINE_LENGTH = 61 };
#define NO_SET ((Set)0)
#define EMPTY_SET ((Set)0x5) /* ∅ */
#define SET_ONE ((Set)0xD)   /* {∅} */
#define SET_ZERO ((Set)0x9)  /* {{∅}} */

#define MAX_SET_LENGTH ((uint64_t)INT64_MAX)
#define HUGE_VALUE UINT64_MAX /* this value or more */

/* The length limit bounds a balanced tree's height, and so the only recursion in this folder. */
enum { LEAF_SIZE = 64, MAX_HEIGHT = 96 };

typedef struct Node {
    uint32_t holders;
    uint8_t height;   /* 0: a leaf, with `length` elements. Otherwise two nodes, left and right */
    uint8_t capacity; /* in items; all but a small leaf have their summary after those */
    uint8_t flags;
    bool has_listed_parents; /* it is or was the anchor of a node in the store's table */
    uint64_t length;
    Set key; /* once interned: the node itself, or an equal set that it holds */
    struct Node *chain;
    union {
        uint32_t body;       /* of a subroutine, whose one item is the plain set that it equals */
        struct Node *parent; /* of a key: a short set that is found through it; see intern.c */
    };
    Set items[];
} Node;

enum {
    SUBROUTINE = 1,
    SUMMED = 2, /* a change in place clears it, so that a slot write costs no hashing */

    HAS_BODIES = 4, /* a subroutine is somewhere inside, so an equal set cannot stand in for it */
    STARTS_EMPTY = 8,
    ENDS_EMPTY = 16,
    IRREGULAR = 32 /* it has two ∅ in a row, or an element other than ∅ and {∅} */
};

enum { SHORT_WORDS = 4096 };

typedef struct {
    Machine *machine;
    Node **buckets; /* the nodes that are their own keys */
    size_t bucket_count, listed;
    Node *first_buckets[64]; /* so that there is always a table to list a node in */
    Pool small_leaves, inner_nodes;
    Node *common_leaves[2]; /* see join.c */
    uint64_t copies;        /* of nodes, to be written: a change means that slots may have moved */
    bool must_intern;       /* a want of memory is to be worked round, however slowly */
    /* For a byte of elements, its value and doublings; for a byte of a number, its elements. */
    struct {
        uint8_t value, doublings;
    } worth[256];
    struct {
        uint16_t bits, length;
    } spread[256];
    Set of_byte[256]; /* byte 0 is not ∅, which would be the end of the input */
    uint16_t
        short_worth[SHORT_WORDS]; /* the value of each short word of bits, as pointers mostly are */
} Store;

void store_open(Store *store, Machine *machine);
void store_close(Store *store);

/* ---- Forms ---- */

static inline bool set_is_inline(Set set) {
    return set & TAG_INLINE;
}

static inline bool set_is_bits(Set set) {
    return (set & (TAG_INLINE | TAG_WRAPPED)) == TAG_INLINE;
}

static inline Node *set_node(Set set) {
    return (Node *)(uintptr_t)set; /* NOLINT(performance-no-int-to-ptr): a tagged word */
}

static inline Set node_set(const Node *node) {
    return (uintptr_t)node;
}

static inline unsigned bits_length(Set bits) {
    return INLINE_LENGTH - (unsigned)__builtin_clzll(bits);
}

static inline uint64_t bits_elements(Set bits) {
    return bits >> TAG_BITS ^ (uint64_t)1 << bits_length(bits);
}

static inline Set bits_of(uint64_t elements, unsigned length) {
    assert(length <= INLINE_LENGTH && elements >> length == 0);
    return (elements | (uint64_t)1 << length) << TAG_BITS | TAG_INLINE;
}

/* ---- Ownership. Both accept NO_SET. ---- */

HOT Set set_retain(Set set) {
    assert(set_is_inline(set) || !set || set_node(set)->holders - 1 < UINT32_MAX - 1);
    if (!set_is_inline(set) && set)
        set_node(set)->holders++;
    return set;
}

void node_free(Store *store, Node *node);

static inline void set_release(Store *store, Set set) {
    assert(set_is_inline(set) || !set || set_node(set)->holders);
    if (!set_is_inline(set) && set && --set_node(set)->holders == 0)
        node_free(store, set_node(set));
}

/* Takes over `set`, and releases what `place` held. */
static inline void set_assign(Store *store, Set *place, Set set) {
    Set old = *place;
    *place = set;
    set_release(store, old);
}

/* ---- Looking. These results are borrowed. ---- */

static inline uint64_t set_length(Set set) {
    if (!set_is_inline(set))
        return set_node(set)->length;
    return set & TAG_WRAPPED ? 1 : bits_length(set);
}

static inline bool set_is_subroutine(Set set) {
    return !set_is_inline(set) && set_node(set)->flags & SUBROUTINE;
}

static inline Set set_plain(Set set) {
    return set_is_subroutine(set) ? set_node(set)->items[0] : set;
}

/* Of an element, or any other interned set. */
static inline Set set_key(Set element) {
    return set_is_inline(element) ? element : set_node(element)->key;
}

static inline Set bits_at(Set bits, uint64_t index) {
    return bits >> (TAG_BITS + bits_length(bits) - 1 - index) & 1 ? EMPTY_SET : SET_ONE;
}

Set set_at(Set set, uint64_t index);

/* The bounds [start, end) of the run of identical elements around `index`. */
void set_find_run(Set set, uint64_t index, uint64_t *start, uint64_t *end);

/* The first element from `index` on that is or holds a subroutine; the length if there is none. */
uint64_t set_next_with_bodies(Set set, uint64_t index);

/* ---- Building ---- */

/* Takes over `set`, and gives it back, or one that can stand in for it, fit to be an element. */
Set set_intern_node(Store *store, Set set);
static inline Set set_intern(Store *store, Set set) {
    return set_is_inline(set) || !set ? set : set_intern_node(store, set);
}

/* Of up to LEAF_SIZE interned elements. */
Set set_of(Store *store, const Set *elements, size_t count);

static inline Set bits_wrap(Set bits) {
    if (bits == EMPTY_SET)
        return SET_ONE;
    return bits == SET_ONE ? SET_ZERO : bits | TAG_WRAPPED;
}
/* The wrap, borrowed, if it is a word or is already the set's parent; else NO_SET. */
HOT Set set_known_wrap(Set set) {
    if (set_is_inline(set) || !set || set_is_subroutine(set))
        return set_is_bits(set) ? bits_wrap(set) : NO_SET;
    const Node *parent = set_node(set)->parent;
    return parent && parent->length == 1 && parent->items[0] == set ? node_set(parent) : NO_SET;
}

Set set_wrap(Store *store, Set set);

Set set_subroutine(Store *store, uint32_t body, uint64_t length);

/* Takes over `element`, even when it fails and leaves the set as it was. */
bool set_put(Store *store, Set *set, uint64_t index, Set element);

/* Appends `tail` in place if the set is unshared and has room; otherwise does nothing. */
bool set_try_append(Store *store, Set set, Set tail);

/* Neighbouring elements that lie side by side in memory. */
typedef struct {
    Set *items; /* NULL after a failure */
    uint64_t first, count;
} Leaf;

/* The leaf of a plain set that is a node. */
Leaf set_leaf(Set set, uint64_t index);

/*
 * The same, of any plain set, made so that nothing else holds it. Its elements can then be
 * assigned, until the set is next shared, summed or interned.
 */
Leaf set_own_leaf(Store *store, Set *set, uint64_t index);

/* Whether that is still so, of a plain set that is a node. */
bool set_owns_leaf(Set set, uint64_t index);

/* ---- The operations. Their results are plain. ---- */

Set set_join(Store *store, Set a, Set b);
Set set_filter(Store *store, Set a, Set b, bool keep_shared);

static inline Set set_union(Store *store, Set a, Set b) {
    if (set_is_bits(a) && set_is_bits(b) && bits_length(a) + bits_length(b) <= INLINE_LENGTH)
        return ((a >> TAG_BITS << bits_length(b) | bits_elements(b)) << TAG_BITS) | TAG_INLINE;
    return set_join(store, a, b);
}

/* A ∩ B with `keep_shared`, and A ∖ B without. */
static inline Set set_sift(Store *store, Set a, Set b, bool keep_shared) {
    /* The language's idioms for copying and for comparing. */
    if (set_is_inline(a) && (a == b || (b & a & TAG_WRAPPED)))
        return (a == b) == keep_shared ? a : EMPTY_SET;
    return set_filter(store, a, b, keep_shared);
}

typedef enum { UNEQUAL, EQUAL, UNDECIDED /* a failure */ } Equality;
Equality set_equal(Store *store, Set a, Set b);

/* ---- Numbers ---- */

uint64_t set_value_of_node(Set set);

/* Saturates at HUGE_VALUE. */
HOT uint64_t set_value(const Store *store, Set set) {
    if (!set_is_bits(set))
        return set_is_inline(set) ? 0 : set_value_of_node(set);
    if (set >> TAG_BITS < SHORT_WORDS)
        return store->short_worth[set >> TAG_BITS];
    uint64_t value = 0;
    unsigned shift = 0;
    for (uint64_t rest = bits_elements(set); rest; rest >>= 8) {
        value += (uint64_t)store->worth[rest & 255].value << shift;
        shift += store->worth[rest & 255].doublings;
    }
    return value;
}

/* The value of a set's first `count` elements, in constant time whatever its size. */
typedef struct {
    uint64_t value;  /* saturating */
    double mantissa; /* the value is about mantissa × 2^exponent */
    uint64_t exponent, bits;
} Estimate;
Estimate set_estimate(Set set, uint64_t count);

/* How many of the first `count` elements are not empty. */
uint64_t set_doublings(Set set, uint64_t count);

/* The exact value of the first `count` elements. The caller has checked its size. */
void set_big_value(Set set, uint64_t count, mpz_t value);

Set set_from_big(Store *store, const mpz_t value);
Set set_from_large(Store *store, uint64_t value);

/* The canonical set of a number, if that is one word; else NO_SET. */
static inline Set bits_from_value(const Store *store, uint64_t value) {
    if (value >> (INLINE_LENGTH + 1) / 2 &&
        63 - __builtin_clzll(value) + __builtin_popcountll(value) > INLINE_LENGTH)
        return NO_SET;
    uint64_t elements = 0;
    for (unsigned at = 0; value; value >>= 8) {
        elements |= (uint64_t)store->spread[value & 255].bits << at;
        at += store->spread[value & 255].length;
    }
    return bits_of(elements, elements ? 64 - (unsigned)__builtin_clzll(elements) : 0);
}

static inline Set set_from_value(Store *store, uint64_t value) {
    Set bits = bits_from_value(store, value);
    return bits ? bits : set_from_large(store, value);
}

/* With the word's leading 1, a canonical set begins 11, and has no other two in a row. Not for ∅.
 */
HOT bool bits_are_canonical(Set bits) {
    uint64_t marked = bits >> TAG_BITS, pairs = marked & marked >> 1;
    return !(pairs & (pairs - 1)) && pairs > marked >> 2;
}

HOT bool has_short_successor(Set set) {
    return set_is_bits(set) && set >> (INLINE_LENGTH + TAG_BITS) == 0 && bits_are_canonical(set);
}

/*
 * The canonical set of one more. A binary 1 is the elements 01 and a 0 is 0, so the 01s at the end
 * become 0s, and the digit before them gains its 1; or, if that is the leading 1, a 0.
 */
HOT Set bits_successor(Set canonical) {
    assert(bits_are_canonical(canonical) && bits_length(canonical) < INLINE_LENGTH);
    uint64_t marked = canonical >> TAG_BITS;
    unsigned ones = (unsigned)__builtin_ctzll(marked ^ 0x5555555555555555U) / 2;
    uint64_t rest = marked >> 2 * ones;
    return (rest << 1 | (~rest & 1)) << (ones + TAG_BITS) | TAG_INLINE;
}

/* The canonical set of its value. The caller has checked that value's size. */
Set set_canonical(Store *store, Set set);
bool set_is_canonical(Set set);

#endif
