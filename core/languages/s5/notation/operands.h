/* Addresses and constants. While one is read, `layers` holds its stars, innermost first. */
#ifndef S5_NOTATION_OPERANDS_H
#define S5_NOTATION_OPERANDS_H

#include "languages/s5/notation/reader.h"

/* Runs the parser from where the scanner is, and reports its complaint or moves the scanner on. */
bool s5_run_parser(Reader *reader, ExpressionParser parser);

bool s5_read_operand(Reader *reader, SetOperand *operand);

#endif
