/* GMP on the page is mini-gmp, and the few things that setscope uses and it lacks. */
#ifndef WEB_GMP_H
#define WEB_GMP_H

#include <limits.h>
#include <math.h>
#include <mini-gmp.h>
#include <stdarg.h>

#define GMP_LIMB_BITS (sizeof(mp_limb_t) * CHAR_BIT)
#define GMP_NAIL_BITS 0

#define mpz_inits(...) mpz_each(mpz_init, __VA_ARGS__)
#define mpz_clears(...) mpz_each(mpz_clear, __VA_ARGS__)

/* The numbers end with NULL. */
static inline void mpz_each(void (*apply)(mpz_ptr number), ...) {
    va_list numbers;
    va_start(numbers, apply);
    for (mpz_ptr number; (number = va_arg(numbers, mpz_ptr));)
        apply(number);
    va_end(numbers);
}

/* The number is the result times 2 to the exponent, and the result's size is from ½ to below 1. */
static inline double mpz_get_d_2exp(long *exponent, const mpz_t number) {
    enum { KEPT_BITS = 53 };
    size_t bits = mpz_sizeinbase(number, 2), dropped = bits > KEPT_BITS ? bits - KEPT_BITS : 0;
    mpz_t top;
    mpz_init(top);
    mpz_tdiv_q_2exp(top, number, dropped);
    int rest;
    double fraction = frexp(mpz_get_d(top), &rest);
    mpz_clear(top);
    *exponent = (long)dropped + rest;
    return fraction;
}

#endif
