/* Where a step's result came from, and which instructions can write where. */
#ifndef SETSCOPE_S5_VIEW_CAUSE_H
#define SETSCOPE_S5_VIEW_CAUSE_H

#include "base/language.h"

bool s5_writes(Machine *machine, size_t instruction, const Alarm *alarm);
void s5_explain_cause(Machine *machine, Provenance *provenance, ss_text *text);

#endif
