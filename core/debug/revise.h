/* Keeping a run when its program is loaded again, as far as the program is unchanged. */
#ifndef DEBUG_REVISE_H
#define DEBUG_REVISE_H

#include <setscope/session.h>

/*
 * `fresh` has inherited from `running`, and is at step 0. If they begin alike, this moves its
 * program and its stops into `running`, takes that back to before they differ, and returns true.
 * `fresh` is then fit only to be closed, and what it frees counts to `running`'s budget.
 */
bool session_revise(ss_session *running, ss_session *fresh);

#endif
