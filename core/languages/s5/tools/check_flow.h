/* Mistakes that show by following the instructions in order. */
#ifndef S5_TOOLS_CHECK_FLOW_H
#define S5_TOOLS_CHECK_FLOW_H

#include "languages/s5/syntax/program.h"

/* Mistakes that show by following the instructions in order. */
void s5_check_start(const Listing *listing, const Program *program, const ss_sink *sink);
void s5_check_scratch(const Listing *listing, const Program *program, const ss_sink *sink);

#endif
