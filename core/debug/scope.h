/* A structured program as its author sees it: whose locals are in scope, and what counts as a call.
 */
#ifndef DEBUG_SCOPE_H
#define DEBUG_SCOPE_H

#include <setscope/view.h>

/* The next instruction; or in one of the compiler's routines, the call that a statement made. */
size_t scope_present(ss_session *session);

/* Lets the locals of the proc around this instruction be named plainly. SS_NONE is the present. */
void scope_enter(ss_session *session, size_t instruction);

/* How many frames there are up to the innermost routine's, or with `or_loop` a loop's. */
size_t scope_depth(ss_session *session, bool or_loop);

/* The index of the first frame from `base` on that is a routine's, or SS_NONE. */
size_t scope_first_call(ss_session *session, size_t base);

#endif
