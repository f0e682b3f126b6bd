/* What places and subroutines are called. */
#ifndef S5_VIEW_NAMES_H
#define S5_VIEW_NAMES_H

#include "languages/s5/machine/state.h"

/* "U[12][2]", with a name in place of as much of it as has one. */
void s5_describe_place(const S5 *s5, const uint64_t *at, size_t depth, ss_style style,
                       ss_text *text);

/*
 * The name of the subroutine under this head: the name of a node that holds it, or else where it is
 * kept, or will be. False, with nothing added, if it has neither.
 */
bool s5_describe_home(S5 *s5, uint32_t head, ss_text *text);

/* The same, or else where it was written: "line 7". */
void s5_name_subroutine(S5 *s5, uint32_t head, ss_text *text);

#endif
