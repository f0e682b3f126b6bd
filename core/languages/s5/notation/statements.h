/* Reading one statement. */
#ifndef S5_NOTATION_STATEMENTS_H
#define S5_NOTATION_STATEMENTS_H

#include "languages/s5/notation/reader.h"

bool s5_read_statement(Reader *reader);

/*
 * Adds the instructions and comments in the program's tokens, from `first` on. They must be whole;
 * `hint`, unless NULL, says why more text could not mend one that is not.
 */
bool s5_take_tokens(Reader *reader, size_t first, const char *hint);

#endif
