/* Random S₅ programs with loops, pointers, tables, ports and sets of every form. */
#ifndef TESTS_S5_RANDOM_H
#define TESTS_S5_RANDOM_H

#include "support.h"

/* In notation. It lasts until the next call. */
const char *random_s5_program(uint64_t *seed);

/* Input that suits any of them. */
#define RANDOM_S5_INPUT "5\n4000000000000\n77\n340282366920938463463374607431768211455\n0\n3\n9\n"

#endif
