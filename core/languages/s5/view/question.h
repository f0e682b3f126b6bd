/* Questions about the next statement, with all that is needed to answer them. */
#ifndef S5_VIEW_QUESTION_H
#define S5_VIEW_QUESTION_H

#include "base/directives.h"
#include "languages/s5/machine/state.h"

void s5_pose(Machine *machine, Ask ask, ss_text *question, ss_text *givens);

/* The operand that a question about a slot concerns. */
Operand s5_asked_operand(const Program *program, const Instruction *instruction);

#endif
