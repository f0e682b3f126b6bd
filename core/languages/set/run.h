/* The semantics. Inlining strips the fast loop of all that reads input or records. */
#ifndef SET_RUN_H
#define SET_RUN_H

#include "languages/set/program.h"

ss_status setlang_run(Machine *machine);
void setlang_forget_step(Machine *machine);
bool setlang_constant_value(Machine *machine, const Statement *statement, Integer *value);

/* The statement that runs after this is stored in "?"; one past the last if the program ends. */
size_t setlang_destination(const SetProgram *program, Integer line);

#endif
