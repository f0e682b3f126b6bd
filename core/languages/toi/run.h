/* The semantics. Each instruction works out its result first, and changes the state only then. */
#ifndef TOI_RUN_H
#define TOI_RUN_H

#include "languages/toi/program.h"

ss_status toi_run(Machine *machine);
Roots toi_roots(const Toi *toi);

#endif
