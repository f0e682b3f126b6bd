/* The statements that work with sets. */
#ifndef S5_NOTATION_STATEMENTS_H
#define S5_NOTATION_STATEMENTS_H

#include "languages/s5/notation/reader.h"

/* These read what follows the statement's word. */
bool s5_read_select(Reader *reader);
bool s5_read_set_call(Reader *reader);
bool s5_read_sub(Reader *reader);
bool s5_read_end(Reader *reader);
bool s5_read_names(Reader *reader);
bool s5_read_grow(Reader *reader);
bool s5_read_plain_print(Reader *reader);

/* An operation, or S₅'s own words. */
bool s5_read_wordless(Reader *reader);

/*
 * Adds the instructions and comments in the program's tokens, from `first` on. They must be whole;
 * `hint`, unless NULL, says why more text could not mend one that is not.
 */
bool s5_take_tokens(Reader *reader, size_t first, const char *hint);

#endif
