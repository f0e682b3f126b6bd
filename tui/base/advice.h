/* The library says what went wrong. Which flag mends it is for the program to say. */
#ifndef BASE_ADVICE_H
#define BASE_ADVICE_H

#include "base/common.h"

/* The problem, with its hint in terms of the command line where a flag would help. */
ss_problem with_advice(const ss_problem *problem);

#endif
