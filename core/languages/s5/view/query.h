/* Evaluating a formula on the present state, which it leaves alone. */
#ifndef S5_VIEW_QUERY_H
#define S5_VIEW_QUERY_H

#include "base/language.h"
#include "languages/s5/machine/state.h"

Numeric s5_evaluate(Machine *machine, const Formula *formula, bool of_length, bool exactly,
                    mpz_t number);
bool s5_describe_formula(Machine *machine, const Formula *formula, size_t width, ss_text *text);

/* The value of a set, unless it is slow to work out and is not wanted `exactly`. */
Numeric s5_number_of(S5 *s5, Set set, bool exactly, mpz_t number);

/* The result is owned. NO_SET if the formula has no value. */
Set s5_formula_set(S5 *s5, const Formula *formula);

#endif
