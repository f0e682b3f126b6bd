/* A structured program's arrays, as rows of numbers. */
#ifndef S5_VIEW_ARRAYS_H
#define S5_VIEW_ARRAYS_H

#include "languages/s5/machine/state.h"

/* "3 1 4 0×97": as many of its elements as fit. */
void s5_describe_array(const S5 *s5, const Label *array, size_t width, ss_text *text);
void s5_explain_array(const S5 *s5, const Label *array, size_t width, ss_text *text);

/* In place of a local that a frame has lost; see Scope. */
#define NOT_KEPT "not kept"

#endif
