/* Numbers, characters and text. */
#ifndef S5_NOTATION_LITERALS_H
#define S5_NOTATION_LITERALS_H

#include "languages/s5/notation/reader.h"

/* Reads a number, or a character in quotes. */
bool s5_read_number(Reader *reader, mpz_t number);
bool s5_read_integer(Reader *reader, Integer *integer);

/* Reads quoted text into `bytes`. */
bool s5_read_text(Reader *reader);

/* The canonical set of a number. */
bool s5_constant_of(Reader *reader, const mpz_t number, Constant *constant);

/* The other way round, for a canonical set. */
void s5_value_of_numeral(const Tree *tree, Constant constant, mpz_t number);

/* Whether a numeral is next, or a name that "const" has given one. */
bool s5_at_numeral(const Reader *reader);

#endif
