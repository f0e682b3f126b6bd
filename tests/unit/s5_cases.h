/* Pieces of S₅, in the readable notation, that several test files build on. */
#ifndef TESTS_S5_CASES_H
#define TESTS_S5_CASES_H

#include "support.h"

#define S5A(...) ((Case){.language = "s5a", .source = __VA_ARGS__})

/* Six steps: sixteen slots, with U[0] = ∅ and U[1] = {∅}, and C = ∅. */
#define SLOTS "-- buffer: 64\nU = U | U; U = U | U; U = U | U; U = U | U; U[1] = {U[0]}; C = U[0]\n"

#define ADD_ONE(slot) "int@0 = " slot " | U[1]\n" slot " = int@0 | U[0]\n"

/* Runs the body as many times as the first line of input says, counting in U[4]. */
#define REPEAT(body)                     \
    "U[3] = int | U[0]\nsub U[2]\n" body \
    "\n" ADD_ONE("U[4]") "U[5] = {U[4]} - {U[3]}\ncall U[2] if U[5]\nend\ncall U[2]\n"

#endif
