/* The comments that make a lesson ask. Older lessons may hold like words as prose, so each must be
 * exact. */
#ifndef BASE_DIRECTIVES_H
#define BASE_DIRECTIVES_H

#include "base/listing.h"

typedef enum { ASK_VALUE, ASK_SET, ASK_LENGTH, ASK_SLOT, ASK_CALL, ASK_OUTPUT, ASK_COUNT } Ask;

/* ASK_COUNT for any other word. */
Ask ask_named(Slice word);

/* The lesson directive's key that the comment begins with, or NULL. */
const char *directive_key(const Listing *listing, const Comment *comment, Span *value);

/* Marks the latest comment as a directive if it is one, with the "task:" that it completes. */
void directives_notice(Listing *listing);

#endif
