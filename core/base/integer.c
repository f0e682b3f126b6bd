#include "base/integer.h"

#include "base/number.h"

#include <string.h>

_Static_assert(sizeof(mp_limb_t) >= sizeof(intptr_t), "a small integer must fit in one limb");

mpz_srcptr integer_view(Integer integer, IntegerView *view) {
    if (!integer_is_small(integer))
        return mpz_roinit_n(view->number, integer_big(integer)->limbs, integer_big(integer)->size);
    intptr_t small = integer_small(integer);
    view->limb = (mp_limb_t)(small < 0 ? -small : small);
    return mpz_roinit_n(view->number, &view->limb, small < 0 ? -1 : 1);
}

bool integer_from_number(Machine *machine, const mpz_t number, Integer *result) {
    size_t size = mpz_size(number);
    bool negative = mpz_sgn(number) < 0;
    mp_limb_t lowest = mpz_getlimbn(number, 0);
    if (size <= 1 && lowest <= (mp_limb_t)INTEGER_SMALL_MAX + negative) {
        *result = integer_of(negative ? -(intptr_t)lowest : (intptr_t)lowest);
        return true;
    }
    if (!machine_afford_bits(machine, mpz_sizeinbase(number, 2)))
        return false;
    BigInteger *big = memory_alloc(&machine->memory, sizeof *big + size * sizeof(mp_limb_t));
    if (!big)
        return false;
    big->holders = 1;
    big->size = negative ? -(mp_size_t)size : (mp_size_t)size;
    memcpy(big->limbs, mpz_limbs_read(number), size * sizeof(mp_limb_t));
    result->tagged = (char *)big + 1;
    return true;
}

/* Ends the use of a number that GMP computed. */
static bool adopt(Machine *machine, mpz_t number, Integer *result) {
    bool kept = integer_from_number(machine, number, result);
    mpz_clear(number);
    return kept;
}

bool integer_from_word(Machine *machine, uint64_t word, Integer *result) {
    if (word <= INTEGER_SMALL_MAX) {
        *result = integer_of((intptr_t)word);
        return true;
    }
    mpz_t number;
    mpz_init(number);
    number_from_word(number, word);
    return adopt(machine, number, result);
}

bool integer_parse(Machine *machine, Slice digits, Integer *result) {
    enum { DIGITS_IN_A_WORD = 19 };
    if (digits.size <= DIGITS_IN_A_WORD) {
        uint64_t word = 0;
        for (size_t i = 0; i < digits.size; i++)
            word = word * 10 + (uint64_t)(digits.at[i] - '0');
        return integer_from_word(machine, word, result);
    }
    mpz_t number;
    mpz_init(number);
    bool parsed = machine_spend(machine, 8 * (uint64_t)digits.size) &&
                  number_parse(machine, digits, number) &&
                  integer_from_number(machine, number, result);
    mpz_clear(number);
    return parsed;
}

bool integer_print(Machine *machine, Integer integer, Buffer *digits) {
    IntegerView view;
    return number_print(machine, integer_view(integer, &view), digits);
}

Numeric integer_export(Integer integer, mpz_t number) {
    IntegerView view;
    mpz_set(number, integer_view(integer, &view));
    return A_NUMBER;
}

void integer_describe(ss_text *text, ss_style style, Integer integer, size_t width) {
    IntegerView view;
    number_describe(text, style, integer_view(integer, &view), width);
}

void integer_describe_bases(ss_text *text, Integer integer, size_t width) {
    IntegerView view;
    number_describe_bases(text, integer_view(integer, &view), width);
}

bool integer_equal_big(Integer a, Integer b) {
    IntegerView views[2];
    return mpz_cmp(integer_view(a, &views[0]), integer_view(b, &views[1])) == 0;
}

bool integer_add_big(Machine *machine, Integer a, Integer b, bool subtract, Integer *result) {
    IntegerView views[2];
    mpz_t sum;
    mpz_init(sum);
    (subtract ? mpz_sub : mpz_add)(sum, integer_view(a, &views[0]), integer_view(b, &views[1]));
    return adopt(machine, sum, result);
}

bool integer_multiply(Machine *machine, Integer a, Integer b, Integer *result) {
    intptr_t doubled;
    if (integer_is_small(a) && integer_is_small(b) &&
        !__builtin_mul_overflow(a.doubled, integer_small(b), &doubled)) {
        result->doubled = doubled;
        return true;
    }
    IntegerView views[2];
    mpz_srcptr x = integer_view(a, &views[0]);
    mpz_srcptr y = integer_view(b, &views[1]);
    uint64_t least_bits = mpz_sizeinbase(x, 2) + mpz_sizeinbase(y, 2) - 1;
    if (!machine_afford_bits(machine, least_bits) ||
        !machine_spend(machine, 64 * (uint64_t)MIN(mpz_size(x), mpz_size(y))))
        return false;
    mpz_t product;
    mpz_init(product);
    mpz_mul(product, x, y);
    return adopt(machine, product, result);
}

bool integer_divide(Machine *machine, Integer integer, uint32_t divisor, Integer *result) {
    if (integer_is_small(integer)) {
        intptr_t small = integer_small(integer);
        *result = integer_of(small / (intptr_t)divisor - (small % (intptr_t)divisor < 0));
        return true;
    }
    IntegerView view;
    mpz_t quotient;
    mpz_init(quotient);
    mpz_fdiv_q_ui(quotient, integer_view(integer, &view), divisor);
    return adopt(machine, quotient, result);
}

uint32_t integer_remainder(Integer integer, uint32_t divisor) {
    if (integer_is_small(integer)) {
        intptr_t rest = integer_small(integer) % (intptr_t)divisor;
        return (uint32_t)(rest < 0 ? rest + (intptr_t)divisor : rest);
    }
    IntegerView view;
    return (uint32_t)mpz_fdiv_ui(integer_view(integer, &view), divisor);
}
