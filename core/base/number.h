/* Numbers of any size, for reading, writing and showing. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include "base/machine.h"

#include <gmp.h>

/* GMP's own take a `long`, which may be 32 bits. */
void number_from_word(mpz_t number, uint64_t word);
bool number_to_word(const mpz_t number, uint64_t *word);

/* Reads decimal digits, passing over anything else, within the limits. */
bool number_parse(Machine *machine, Slice digits, mpz_t number);

/* Appends the decimal digits, within the limits. */
bool number_print(Machine *machine, const mpz_t number, Buffer *digits);

/* In full if it fits, else "≈1.23e301029". A huge number is never converted. */
void number_describe(ss_text *text, ss_style style, const mpz_t number, size_t width);

/* The same abbreviation, for a positive number known only as mantissa × 2^exponent. */
void number_describe_roughly(ss_text *text, ss_style style, double mantissa, uint64_t exponent);

/* "42 = 0b101010 = 0x2a = '*'", as far as it fits. */
void number_describe_bases(ss_text *text, const mpz_t number, size_t width);

#endif
