/* Between sets and numbers. Each ∅ adds 2 to the power of the doublings that come after it. */
#include "base/number.h"
#include "languages/s5/sets/node.h"

#include <float.h>
#include <math.h>
#include <string.h>

_Static_assert(GMP_NAIL_BITS == 0, "limbs are used whole");

uint64_t set_value_of_node(Set set) {
    Node *node = set_node(set);
    if (node->flags & SUBROUTINE)
        return node->length;
    node_sum(node);
    return node_summary(node).value;
}

bool set_is_canonical(Set set) {
    set = set_plain(set);
    if (set_is_inline(set)) {
        uint64_t elements = bits_elements(set);
        return set == EMPTY_SET || (set_at(set, 0) == EMPTY_SET && !(elements & elements >> 1));
    }
    node_sum(set_node(set));
    return (set_node(set)->flags & (STARTS_EMPTY | IRREGULAR)) == STARTS_EMPTY;
}

/* A stretch of a set whose own value fits a word. */
typedef struct {
    uint64_t value, doublings;
} Piece;

/* A walk over the first elements of a set, in the largest such stretches. */
typedef struct {
    Set rest[MAX_HEIGHT + 1];
    size_t count;
    uint64_t left;
    bool any_size; /* values are not wanted, so a stretch need not fit */
} Pieces;

static void start(Pieces *pieces, Set set, uint64_t count, bool any_size) {
    set = set_plain(set);
    if (!set_is_inline(set))
        node_sum(set_node(set));
    pieces->rest[0] = set;
    pieces->count = 1;
    pieces->left = count;
    pieces->any_size = any_size;
}

static bool next_piece(Pieces *pieces, Piece *piece) {
    while (pieces->left && pieces->count) {
        Set set = pieces->rest[--pieces->count];
        const Node *node = set_is_inline(set) ? NULL : set_node(set);
        Summary sum = node ? node_summary(node) : (Summary){0};
        if (node && node->length <= pieces->left && (pieces->any_size || sum.value != HUGE_VALUE)) {
            *piece = (Piece){sum.value, sum.doublings};
            pieces->left -= node->length;
            return true;
        }
        if (node && node->height) {
            pieces->rest[pieces->count++] = node->items[1];
            pieces->rest[pieces->count++] = node->items[0];
            continue;
        }
        *piece = (Piece){0, 0};
        for (uint64_t i = 0; i < set_length(set) && pieces->left; i++, pieces->left--) {
            bool empty = set_key(set_at(set, i)) == EMPTY_SET;
            piece->value = empty ? piece->value + 1 : piece->value * 2;
            piece->doublings += !empty;
        }
        return true;
    }
    return false;
}

uint64_t set_doublings(Set set, uint64_t count) {
    Pieces pieces;
    start(&pieces, set, count, true);
    uint64_t doublings = 0;
    for (Piece piece; next_piece(&pieces, &piece);)
        doublings += piece.doublings;
    return doublings;
}

/* Rounds down, so that a number just under a power of two does not seem to have a bit more. */
static double add_scaled(double sum, uint64_t value, int scale) {
    unsigned excess =
        value >> DBL_MANT_DIG ? 64 - DBL_MANT_DIG - (unsigned)__builtin_clzll(value) : 0;
    double term = ldexp((double)(value >> excess << excess), scale);
    double total = sum + term;
    return total - MAX(sum, term) > MIN(sum, term) ? nextafter(total, 0) : total;
}

Estimate set_estimate(Set set, uint64_t count) {
    /* No set is long enough for what follows this many digits to matter. */
    enum { ENOUGH_DIGITS = 128 };
    Estimate estimate = {.exponent = set_doublings(set, count)};
    Pieces pieces;
    start(&pieces, set, count, false);
    uint64_t digits = 0;
    for (Piece piece; digits < ENOUGH_DIGITS && next_piece(&pieces, &piece);) {
        uint64_t shift = estimate.value ? piece.doublings : 0;
        if (!estimate.value)
            estimate.exponent -= piece.doublings;
        digits += shift;
        estimate.mantissa = add_scaled(estimate.mantissa, piece.value, -(int)MIN(digits, 1000));
        bool overflows = shift >= 64 || estimate.value > (HUGE_VALUE - piece.value) >> shift;
        estimate.value = overflows ? HUGE_VALUE : (estimate.value << shift) + piece.value;
    }
    if (estimate.value == HUGE_VALUE)
        estimate.bits = estimate.exponent + (uint64_t)ilogb(estimate.mantissa) + 1;
    else if (estimate.value)
        estimate.bits = 64 - (uint64_t)__builtin_clzll(estimate.value);
    return estimate;
}

/* The sum has room for all that is added to it, so a carry always ends. */
static void add_shifted(mp_limb_t *limbs, size_t size, uint64_t value, uint64_t shift) {
    for (; value; value >>= 32, shift += 32) {
        size_t at = (size_t)(shift / GMP_LIMB_BITS);
        unsigned within = shift % GMP_LIMB_BITS;
        mp_limb_t half = value & UINT32_MAX;
        mp_limb_t part[] = {half << within, half >> 1 >> (GMP_LIMB_BITS - 1 - within)};
        assert(at + 2 <= size);
        mp_limb_t carry = mpn_add(limbs + at, limbs + at, (mp_size_t)(size - at), part, 2);
        assert(!carry);
        (void)carry;
    }
}

void set_big_value(Set set, uint64_t count, mpz_t value) {
    size_t size = (size_t)(set_estimate(set, count).bits / GMP_LIMB_BITS) + 3;
    mp_limb_t *limbs = mpz_limbs_write(value, (mp_size_t)size);
    memset(limbs, 0, size * sizeof *limbs);
    uint64_t shift = set_doublings(set, count);
    Pieces pieces;
    start(&pieces, set, count, false);
    for (Piece piece; next_piece(&pieces, &piece);) {
        shift -= piece.doublings;
        add_shifted(limbs, size, piece.value, shift);
    }
    mpz_limbs_finish(value, (mp_size_t)size);
}

/* A number's elements, gathered a leaf at a time. */
typedef struct {
    Store *store;
    Set done; /* NO_SET after a failure */
    size_t count;
    Set elements[LEAF_SIZE + 2];
} Spelling;

static void end_leaf(Spelling *spelling) {
    size_t count = MIN(spelling->count, LEAF_SIZE);
    Set leaf = spelling->done ? set_of(spelling->store, spelling->elements, count) : NO_SET;
    set_assign(spelling->store, &spelling->done,
               leaf ? set_union(spelling->store, spelling->done, leaf) : NO_SET);
    set_release(spelling->store, leaf);
    spelling->elements[0] = spelling->elements[count];
    spelling->count -= count;
}

/* The lowest `count` binary digits of the word. */
static void spell_digits(Spelling *spelling, uint64_t word, unsigned count) {
    while (count--) {
        spelling->elements[spelling->count] = SET_ONE;
        spelling->elements[spelling->count + 1] = EMPTY_SET;
        spelling->count += 1 + (size_t)(word >> count & 1);
        if (spelling->count >= LEAF_SIZE)
            end_leaf(spelling);
    }
}

Set set_from_big(Store *store, const mpz_t value) {
    if (mpz_sgn(value) <= 0)
        return EMPTY_SET;
    Spelling spelling = {store, EMPTY_SET, 1, {EMPTY_SET}};
    size_t digits = mpz_sizeinbase(value, 2) - 1;
    for (size_t limb = (size_t)(digits / GMP_LIMB_BITS) + 1; limb-- && spelling.done;)
        spell_digits(&spelling, mpz_getlimbn(value, (mp_size_t)limb),
                     (unsigned)MIN(digits - limb * GMP_LIMB_BITS, GMP_LIMB_BITS));
    end_leaf(&spelling);
    return spelling.done;
}

Set set_from_large(Store *store, uint64_t value) {
    Spelling spelling = {store, EMPTY_SET, 1, {EMPTY_SET}};
    spell_digits(&spelling, value, 63 - (unsigned)__builtin_clzll(value));
    end_leaf(&spelling);
    return spelling.done;
}

Set set_canonical(Store *store, Set set) {
    uint64_t value = set_value(store, set);
    if (!set_is_inline(set) && set_is_canonical(set))
        return set_retain(set_plain(set));
    if (value != HUGE_VALUE)
        return set_from_value(store, value);
    mpz_t number;
    mpz_init(number);
    set_big_value(set, set_length(set), number);
    Set canonical = set_from_big(store, number);
    mpz_clear(number);
    return canonical;
}
