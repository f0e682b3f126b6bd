/* The tools that work on a loaded program: check, convert, and the state as JSON. */
#ifndef S5_TOOLS_TOOLS_H
#define S5_TOOLS_TOOLS_H

#include "base/language.h"
#include "languages/s5/machine/state.h"

/* ---- In check.c ---- */

/* As ss_check. It covers the host's files, not code loaded by the run. */
void s5_check(Machine *machine, const ss_sink *sink);

/* ---- In check_flow.c ---- */

/* Mistakes that show by following the instructions in order. */
void s5_check_start(const Listing *listing, const Program *program, const ss_sink *sink);
void s5_check_scratch(const Listing *listing, const Program *program, const ss_sink *sink);

/* ---- In check_reference.c ---- */

/* What the reference interpreter would refuse. */
void s5_check_file(const Listing *listing, size_t source, const ss_sink *sink);
void s5_check_portable(const Listing *listing, const Program *program, size_t index,
                       const ss_sink *sink);

/* ---- In convert.c ---- */

/* It covers the host's files, not code loaded by the run. */
extern const Conversion s5_conversion;

/* ---- In state_json.c ---- */

bool s5_write_state(Machine *machine, uint64_t depth, Buffer *json);

#endif
