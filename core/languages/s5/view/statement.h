/* What a structured statement did, told in the author's terms. */
#ifndef S5_VIEW_STATEMENT_H
#define S5_VIEW_STATEMENT_H

#include "languages/s5/machine/state.h"

/* False, with nothing added, unless the recorded step has brought the run to a statement's start.
 */
bool s5_explain_statement(S5 *s5, size_t width, ss_text *text);

#endif
