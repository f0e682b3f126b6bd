/* Sets that are numbers. One too large to be its own word is a node that holds its limbs. */
#include "languages/finite/node.h"

#include "base/number.h"

bool finite_is_number(const Store *store, Set set) {
    return kind_of(store, set) == NODE_NUMBER;
}

/* A read-only view of a large number's limbs. */
static mpz_srcptr borrow(const Store *store, Set large, mpz_t view) {
    const Node *node = node_of(store, large);
    return mpz_roinit_n(view, node->bytes, (mp_size_t)(node->size / sizeof(mp_limb_t)));
}

Numeric finite_number(const Store *store, Set set, mpz_t number) {
    mpz_t view;
    if (!finite_is_number(store, set))
        return NOT_A_NUMBER;
    if (set & NODE_BIT)
        mpz_set(number, borrow(store, set, view));
    else
        number_from_word(number, set);
    return A_NUMBER;
}

/* Takes the number over, and clears it. */
static Set settle(Store *store, mpz_t number) {
    Set set;
    if (!number_to_word(number, &set) || set & NODE_BIT)
        set = finite_intern_bytes(store, NODE_NUMBER, mpz_limbs_read(number),
                                  mpz_size(number) * sizeof(mp_limb_t));
    mpz_clear(number);
    return set;
}

Set finite_parse_number(Store *store, Slice digits) {
    mpz_t number;
    mpz_init(number);
    finite_require(store, number_parse(store->machine, digits, number));
    return settle(store, number);
}

Set finite_offset(Store *store, Set number, uint64_t added) {
    if (!added || !((number | added | (number + added)) & NODE_BIT))
        return number + added;
    mpz_t sum, term;
    mpz_inits(sum, term, NULL);
    finite_number(store, number, sum);
    number_from_word(term, added);
    mpz_add(sum, sum, term);
    mpz_clear(term);
    return settle(store, sum);
}

Set finite_previous(Store *store, Set number) {
    if (!(number & NODE_BIT))
        return number ? number - 1 : 0;
    mpz_t view, less;
    mpz_init(less);
    mpz_sub_ui(less, borrow(store, number, view), 1);
    return settle(store, less);
}

int finite_compare_large(const Store *store, Set a, Set b) {
    mpz_t views[2];
    return a == b ? 0 : mpz_cmp(borrow(store, a, views[0]), borrow(store, b, views[1]));
}

uint64_t finite_piece_size(const Store *store, Piece piece) {
    if (!is_run(piece))
        return 1;
    if (!(piece.end & NODE_BIT))
        return piece.end - piece.first;
    uint64_t size;
    mpz_t view, difference;
    mpz_init(difference);
    finite_number(store, piece.first, difference);
    mpz_sub(difference, borrow(store, piece.end, view), difference);
    if (!number_to_word(difference, &size))
        size = UINT64_MAX;
    mpz_clear(difference);
    return size;
}
