/* The table of statements, and those of them that work with numbers. */
#ifndef S5_NOTATION_STRUCTURED_H
#define S5_NOTATION_STRUCTURED_H

#include "languages/s5/notation/reader.h"

/* The row for the statement that is next; NULL if it begins with no word of its own. */
const StatementForm *s5_form_at(const Reader *reader);

bool s5_read_statement(Reader *reader);

#endif
