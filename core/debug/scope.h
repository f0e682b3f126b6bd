/* The frame that the user has chosen, and whose locals it sees. */
#ifndef DEBUG_SCOPE_H
#define DEBUG_SCOPE_H

#include "base/frames.h"

CallStack session_calls(ss_session *session);

/* The depth of the chosen frame. If none is, the innermost that is not the compiler's own. */
size_t scope_chosen_depth(ss_session *session);

/* The locals that a question sees if it is asked now. */
Scope scope_chosen(ss_session *session);

#endif
