/* Where a part of the set that the recorded step wrote had been before. */
#ifndef S5_VIEW_ORIGIN_H
#define S5_VIEW_ORIGIN_H

#include "languages/s5/machine/state.h"

typedef struct {
    Operand operand; /* that it came by */
    ss_path node;    /* that it is, or is made of; its depth is 0 if it came through a port */
    enum { IS_NODE, IS_INSIDE_NODE, WRAPS_NODE } relation;
} PartOrigin;

/* The part is `count` indexes down from the result, and exists. The step is not a definition. */
PartOrigin s5_origin_of_part(const S5 *s5, const Instruction *instruction, const uint64_t *indexes,
                             size_t count);

#endif
