/* Values and questions in a few words. Nothing here searches. */
#ifndef HSL_DESCRIBE_H
#define HSL_DESCRIBE_H

#include "languages/hsl/state.h"

/* A lazy set goes by its name if it has one, else by how it was made; `_made` gives the latter. */
void hsl_describe_value(Hsl *hsl, Set value, size_t width, ss_text *text);
void hsl_describe_made(Hsl *hsl, Set value, size_t width, ss_text *text);

/* The members of a set, with commas between; `none` if there are none. */
void hsl_describe_each(Hsl *hsl, Set set, const char *none, size_t width, ss_text *text);
void hsl_describe_question(Hsl *hsl, const Question *question, size_t width, ss_text *text);

#endif
