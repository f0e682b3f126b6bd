/* A program's narration: the comment above the instruction that runs next, or the nearest before.
 */
#ifndef PANES_NARRATION_H
#define PANES_NARRATION_H

#include "base/common.h"

/* Appends it as unwrapped prose. */
void describe_narration(ss_session *session, ss_text *text);

#endif
