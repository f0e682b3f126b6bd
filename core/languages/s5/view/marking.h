/* Marking an answer against the recorded step. */
#ifndef S5_VIEW_MARKING_H
#define S5_VIEW_MARKING_H

#include "base/directives.h"
#include "base/machine.h"
#include <setscope/lesson.h>

ss_verdict s5_judge(Machine *machine, Ask ask, const char *answer, ss_text *reply);

#endif
