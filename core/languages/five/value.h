/* The Value pane: above all, what the 1 = 5 rule has just done to a number. */
#ifndef FIVE_VALUE_H
#define FIVE_VALUE_H

#include "languages/five/program.h"

void five_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                       ss_text *text);

#endif
