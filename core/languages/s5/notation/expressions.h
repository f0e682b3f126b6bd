/* Expressions of numbers. */
#ifndef S5_NOTATION_EXPRESSIONS_H
#define S5_NOTATION_EXPRESSIONS_H

#include "languages/s5/notation/reader.h"

/* Reads one, and appends its terms. */
bool s5_read_expression(Reader *reader);

bool s5_add_term(Reader *reader, Term term);

/* Appends an N_READ or N_WRITE. */
bool s5_add_access(Reader *reader, TermOp op, const SetOperand *operand);

/* Checks each call against its proc, which may have come later, and "eof" against the reads. */
bool s5_check_terms(Reader *reader);

#endif
