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
    return node->value;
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
        if (node && node->length <= pieces->left &&
            (pieces->any_size || node->value != HUGE_VALUE)) {
            *piece = (Piece){node->value, node->doublings};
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

static void add_shifted(mp_limb_t *limbs, size_t size, uint64_t value, uint64_t shift) {
    for (; value; value >>= 16, shift += 16) {
        size_t at = (size_t)(shift / GMP_LIMB_BITS);
        mp_limb_t part[2] = {value & 0xFFFF, 0};
        if (shift % GMP_LIMB_BITS)
            mpn_lshift(part, part, 2, (unsigned)(shift % GMP_LIMB_BITS));
        mpn_add(limbs + at, limbs + at, (mp_size_t)(size - at), part, 2);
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

Set set_from_big(Store *store, const mpz_t value) {
    if (mpz_sgn(value) <= 0)
        return EMPTY_SET;
    Set set = SET_ONE;
    for (size_t place = mpz_sizeinbase(value, 2) - 1; place && set;) {
        uint64_t elements = 0;
        unsigned length = 0;
        while (place && length + 2 <= INLINE_LENGTH) {
            unsigned digit = (unsigned)mpz_tstbit(value, --place);
            elements = elements << (1 + digit) | digit;
            length += 1 + digit;
        }
        set_assign(store, &set, set_union(store, set, bits_of(elements, length)));
    }
    return set;
}

Set set_from_large(Store *store, uint64_t value) {
    mpz_t number;
    mpz_init(number);
    number_from_word(number, value);
    Set set = set_from_big(store, number);
    mpz_clear(number);
    return set;
}
