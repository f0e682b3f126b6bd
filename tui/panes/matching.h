/* Matching the words of a search. A small letter matches its capital too. */
#ifndef PANES_MATCHING_H
#define PANES_MATCHING_H

#include "base/common.h"

bool matches_at(const char *text, size_t size, const char *words);

/* Frees the text. */
bool text_holds(ss_text *text, const char *words);

#endif
