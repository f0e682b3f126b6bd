/* What the bottom line says until the next key. Each of these replaces what it said before. */
#ifndef APP_MESSAGE_H
#define APP_MESSAGE_H

#include "base/common.h"

void say(ss_text *message, ss_style style, const char *format, ...) SS_PRINTF(3);
void say_problem(ss_text *message, const ss_problem *problem);

/* Says the refusal, if there is one, and returns whether there was none. */
bool accepted(ss_text *message, const char *refusal);

#endif
