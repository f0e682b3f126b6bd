/* The statements that work with numbers. None of their words is reserved. */
#ifndef S5_NOTATION_STRUCTURED_H
#define S5_NOTATION_STRUCTURED_H

#include "languages/s5/notation/reader.h"

typedef bool StatementReader(Reader *reader);

/* What reads the statement that is next, if it is one of these; else NULL. */
StatementReader *s5_structured_reader(const Reader *reader);

#endif
