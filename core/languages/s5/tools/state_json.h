/* U and C as JSON. */
#ifndef S5_TOOLS_STATE_JSON_H
#define S5_TOOLS_STATE_JSON_H

#include "languages/s5/machine/state.h"

bool s5_write_state(Machine *machine, uint64_t depth, Buffer *json);

#endif
