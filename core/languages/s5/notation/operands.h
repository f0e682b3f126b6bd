/* Addresses and constants. While one is read, `layers` holds its stars, outermost first. */
#ifndef S5_NOTATION_OPERANDS_H
#define S5_NOTATION_OPERANDS_H

#include "languages/s5/notation/reader.h"

bool s5_read_operand(Reader *reader, SetOperand *operand);

#endif
