/* Integers of any size: a machine word until they outgrow one, then shared by reference. */
#ifndef BASE_INTEGER_H
#define BASE_INTEGER_H

#include "base/language.h"

#include <gmp.h>

typedef struct {
    size_t holders;
    mp_size_t size; /* in limbs, and negative for a negative number */
    mp_limb_t limbs[];
} BigInteger;

/*
 * {0} is zero, and an integer that can be small is. Arguments are borrowed; a result is the
 * caller's to drop, and is written only on success.
 */
typedef union {
    intptr_t doubled; /* even: twice a small integer */
    char *tagged;     /* odd: one byte past the start of a BigInteger */
} Integer;

#define INTEGER_SMALL_MAX (INTPTR_MAX / 2)
#define INTEGER_SMALL_MIN (INTPTR_MIN / 2)

static inline bool integer_is_small(Integer integer) {
    return __builtin_expect(!(integer.doubled & 1), true);
}

static inline Integer integer_of(intptr_t small) {
    return (Integer){small * 2};
}

static inline intptr_t integer_small(Integer integer) {
    return integer.doubled >> 1;
}

static inline BigInteger *integer_big(Integer integer) {
    return (BigInteger *)(void *)(integer.tagged - 1);
}

static inline bool integer_is_zero(Integer integer) {
    return !integer.doubled;
}

static inline bool integer_is_negative(Integer integer) {
    return integer_is_small(integer) ? integer.doubled < 0 : integer_big(integer)->size < 0;
}

static inline Integer integer_hold(Integer integer) {
    if (!integer_is_small(integer))
        integer_big(integer)->holders++;
    return integer;
}

static inline void integer_drop(Memory *memory, Integer integer) {
    if (!integer_is_small(integer) && --integer_big(integer)->holders == 0)
        memory_free(memory, integer_big(integer));
}

/* Takes over `value`, and drops what the place held. */
static inline void integer_move(Memory *memory, Integer *place, Integer value) {
    Integer old = *place;
    *place = value;
    integer_drop(memory, old);
}

/* ---- Converting ---- */

typedef struct {
    mpz_t number;
    mp_limb_t limb;
} IntegerView;

/* The integer as GMP reads it, with no copy. Valid while both it and `view` last. */
mpz_srcptr integer_view(Integer integer, IntegerView *view);

bool integer_from_number(Machine *machine, const mpz_t number, Integer *result);
bool integer_from_word(Machine *machine, uint64_t word, Integer *result);
bool integer_parse(Machine *machine, Slice digits, Integer *result);

/* Appends the decimal digits, within the limits. */
bool integer_print(Machine *machine, Integer integer, Buffer *digits);

/* For Language.number_at. */
Numeric integer_export(Integer integer, mpz_t number);

/* As number_describe and number_describe_bases. */
void integer_describe(ss_text *text, ss_style style, Integer integer, size_t width);
void integer_describe_bases(ss_text *text, Integer integer, size_t width);

/* ---- Arithmetic ---- */

bool integer_equal_big(Integer a, Integer b);
bool integer_add_big(Machine *machine, Integer a, Integer b, bool subtract, Integer *result);

static inline bool integer_equal(Integer a, Integer b) {
    return a.doubled == b.doubled || ((a.doubled & b.doubled & 1) && integer_equal_big(a, b));
}

/* The slow way has a result of its own, so that the caller's can stay in a register. */
static inline bool integer_add_signed(Machine *machine, Integer a, Integer b, bool subtract,
                                      Integer *result) {
    intptr_t sum;
    if (integer_is_small((Integer){a.doubled | b.doubled}) &&
        !(subtract ? __builtin_sub_overflow(a.doubled, b.doubled, &sum)
                   : __builtin_add_overflow(a.doubled, b.doubled, &sum))) {
        result->doubled = sum;
        return true;
    }
    Integer big;
    if (!integer_add_big(machine, a, b, subtract, &big))
        return false;
    *result = big;
    return true;
}

static inline bool integer_add(Machine *machine, Integer a, Integer b, Integer *result) {
    return integer_add_signed(machine, a, b, false, result);
}

static inline bool integer_subtract(Machine *machine, Integer a, Integer b, Integer *result) {
    return integer_add_signed(machine, a, b, true, result);
}

bool integer_multiply(Machine *machine, Integer a, Integer b, Integer *result);

/* Division rounds down, so the remainder is never negative. `divisor` is from 1 to 10^9. */
bool integer_divide(Machine *machine, Integer integer, uint32_t divisor, Integer *result);
uint32_t integer_remainder(Integer integer, uint32_t divisor);

#endif
