/* The one picture of a set: in braces where they fit, and otherwise as a strip of ○ and ●. */
#ifndef S5_VIEW_PICTURE_H
#define S5_VIEW_PICTURE_H

#include "languages/s5/machine/state.h"

#define STRIP_LEGEND "○ is ∅, ● any other"

/* Returns whether it drew a strip. */
bool s5_describe_picture(S5 *s5, Set set, size_t width, ss_text *text);

/* Long runs become counts, and then the middle gives way, as far as `width` needs. */
void s5_describe_strip(Set set, size_t width, ss_text *text);

/* Whether it has only ∅ and {∅} in it, so that a strip loses nothing. */
bool s5_is_numeral(Set set);

/* Whether it holds subroutines and nothing else, as programs keep them. */
bool s5_is_table(Set set);

#endif
