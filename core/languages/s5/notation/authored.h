/* The author's own statements, as the Source pane shows them. */
#ifndef S5_NOTATION_AUTHORED_H
#define S5_NOTATION_AUTHORED_H

#include "languages/s5/syntax/program.h"

/* The author's own text for an instruction. False, with nothing added, if there is none. */
bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text);

#endif
