/* The recorded step in words: the item, then what the 1 = 5 rule made of its results. */
#ifndef FIVE_EXPLAIN_H
#define FIVE_EXPLAIN_H

#include "languages/five/program.h"

void five_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

#endif
