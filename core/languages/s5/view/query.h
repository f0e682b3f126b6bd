/* S₅'s part in evaluating a formula: its sets, and the operations on them. */
#ifndef S5_VIEW_QUERY_H
#define S5_VIEW_QUERY_H

#include "base/language.h"
#include "languages/s5/machine/state.h"

extern const SetAlgebra s5_set_algebra;

/* The value of a set, unless it is slow to work out and is not wanted `exactly`. */
Numeric s5_number_of(S5 *s5, Set set, bool exactly, mpz_t number);

#endif
