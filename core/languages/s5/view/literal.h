/* Sets and values in a few words. */
#ifndef S5_VIEW_LITERAL_H
#define S5_VIEW_LITERAL_H

#include "languages/s5/machine/state.h"

/* A run of equal elements is written as one, with a count, from this length on. */
enum { SHORTEST_FOLD = 4 };

/* Writes the set out in full. If that would pass `width`, adds nothing and returns false. */
bool s5_describe_literal(Set set, size_t width, ss_style style, ss_text *text);

/* In full if it fits; otherwise by its length. A subroutine is told by its place. */
void s5_describe_set(const S5 *s5, Set set, size_t width, ss_text *text);

/* The value of the set's first `count` elements, abbreviated if need be. */
void s5_describe_value(Set set, uint64_t count, size_t width, ss_text *text);

/* What `count` of this element do to a running total: "+1", "×4". */
void s5_describe_effect(Set element, uint64_t count, ss_style style, ss_text *text);

#endif
