/* Saving and restoring the world, by sharing it. */
#ifndef S5_MACHINE_CHECKPOINT_H
#define S5_MACHINE_CHECKPOINT_H

#include "languages/s5/machine/state.h"

void *s5_save(Machine *machine);
void s5_restore(Machine *machine, const void *saved);
void s5_discard(Machine *machine, void *saved);
void s5_free_world(S5 *s5, World *world);

#endif
