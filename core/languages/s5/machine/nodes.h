/* The fast loop's second try at an action: with any sets at all, and still in the registers. */
#ifndef SETSCOPE_S5_MACHINE_NODES_H
#define SETSCOPE_S5_MACHINE_NODES_H

#include "languages/s5/machine/state.h"

typedef enum {
    TRIED_AND_DONE,
    TRIED_AND_FUSED, /* the next action is done too */
    TRY_AGAIN,       /* registers have been loaded, so the first try may now do */
    TRY_PLAINLY      /* nothing has changed, and step.c must do it, or say why it cannot */
} Try;

/* `machine->steps` must be true. */
Try s5_try_with_nodes(S5 *s5, const Action *action);

#endif
