/* The fixed limits that hold in every language. docs/limits.md lists them for users. */
#ifndef BASE_BOUNDS_H
#define BASE_BOUNDS_H

#include <stddef.h>
#include <stdint.h>

#define DEFAULT_MAX_MEMORY ((size_t)2 << 30)
#define DEFAULT_FUEL 1000000
#define MAX_INPUT_LINE ((size_t)4 << 20)

/* GMP cannot be interrupted, so this keeps the printing of a number under a second. */
#ifndef VALUE_BITS_EXPONENT
#define VALUE_BITS_EXPONENT 24
#endif
#define MAX_VALUE_BITS ((uint64_t)1 << VALUE_BITS_EXPONENT)

#endif
