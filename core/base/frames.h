/* The call stack as a program's author sees it, worked out from the source map. */
#ifndef BASE_FRAMES_H
#define BASE_FRAMES_H

#include "base/machine.h"

/* A machine's frames. They are counted from the outermost, so `depth` 0 is the main program. */
typedef struct {
    Machine *machine;
    ss_call (*call_at)(Machine *machine, size_t index, ss_text *name);
} CallStack;

/* The depth of the innermost routine at or outside `depth`, or with `or_loop` of a loop too. */
size_t frames_enclosing(CallStack stack, size_t depth, bool or_loop);

/* The index of the first frame from `base` on that is a routine's, or SS_NONE. */
size_t frames_first_call(CallStack stack, size_t base);

/* The instruction that the routine around this depth has got to; SS_NONE at the end. */
size_t frames_position(CallStack stack, size_t depth);

/* The innermost depth that is not in one of the compiler's routines. */
size_t frames_authors_depth(CallStack stack);

/* The depth of the call that holds that one, as frames_enclosing gives it. */
size_t frames_authors_call(CallStack stack);

/* The next instruction; or in one of those routines, the call that a statement made. */
size_t frames_present(CallStack stack);

/* Whether the locals seen at this depth are in their slots. Quicker than frames_scope. */
bool frames_hold_slots(CallStack stack, size_t depth);

/* Whose locals are seen at this depth, and where they are. */
Scope frames_scope(CallStack stack, size_t depth);

/* The same for the proc's innermost call at or outside `depth`. False if there is none. */
bool frames_find_scope(CallStack stack, size_t depth, uint32_t routine, Scope *scope);

#endif
