/* The language's `run`. */
#ifndef S5_MACHINE_RUN_H
#define S5_MACHINE_RUN_H

#include "base/language.h"
#include "languages/s5/machine/state.h"

ss_status s5_run(Machine *machine);

/* ---- In step.c ---- */

/* SS_PAUSED, an ending or a failure, as for Language.run. */
ss_status s5_step(S5 *s5);

/* ---- In fast.c: the fast loop ---- */

/*
 * Takes as many steps as it can, which may be none. It stops short of `until`, of a breakpoint
 * after its first step, and of any step that would fail or set off a watchpoint.
 */
ss_status s5_run_fast(S5 *s5);

/* ---- In upcoming.c: looking ahead into loaded operands, since entering one is no step ---- */

extern const Lookahead s5_lookahead;

/* ---- In checkpoint.c ---- */

void *s5_save(Machine *machine);
void s5_restore(Machine *machine, const void *saved);
void s5_discard(Machine *machine, void *saved);
void s5_free_world(S5 *s5, World *world);

#endif
