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

#endif
