/* An operation's two sets and its result, element by element. */
#ifndef S5_VIEW_OPERATION_H
#define S5_VIEW_OPERATION_H

#include "languages/s5/machine/state.h"

/* Whether the recorded operation asks if two sets are equal, as {A} ∩ {B} and {A} ∖ {B} do. */
bool s5_is_comparison(const S5 *s5, const Instruction *instruction);

/* Whether its result is just A: a copy, or the way that a port is read or written. */
bool s5_is_move(const S5 *s5, const Instruction *instruction);

/* What the recorded step came to this time, where that says more than its operator does. */
typedef enum {
    STEP_OTHER,
    STEP_SELECTS,
    STEP_COMPARES,
    STEP_CLEARS,  /* a set less itself */
    STEP_BUFFERS, /* it writes a value to buffer 0 */
    STEP_REPLACES_U,
    STEP_ADDS_ONE,
    STEP_DOUBLES,
    STEP_READS_BACK, /* these from here on are moves */
    STEP_READS,
    STEP_WRITES,
    STEP_WRAPS,
    STEP_COPIES
} StepKind;
StepKind s5_classify_step(const S5 *s5, const Instruction *instruction);

/* The recorded operation, with what was kept and dropped. */
void s5_explain_operation(S5 *s5, const Instruction *instruction, size_t width, ss_text *text);

/* What came of the recorded comparison, as a sentence. */
void s5_tell_verdict(S5 *s5, ss_text *prose);

#endif
