/* What setscope reads, but the reference interpreter would refuse. */
#ifndef S5_TOOLS_CHECK_REFERENCE_H
#define S5_TOOLS_CHECK_REFERENCE_H

#include "languages/s5/syntax/program.h"

/* What the reference interpreter would refuse. */
void s5_check_file(const Listing *listing, size_t source, const ss_sink *sink);
void s5_check_portable(const Listing *listing, const Program *program, size_t index,
                       const ss_sink *sink);

#endif
