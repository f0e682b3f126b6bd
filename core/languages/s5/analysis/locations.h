/* Where subroutines are kept: the paths that lead to them from U or C. */
#ifndef S5_ANALYSIS_LOCATIONS_H
#define S5_ANALYSIS_LOCATIONS_H

#include "languages/s5/machine/state.h"

/* A walk over the subroutines inside a root, in order, as deep as a name can reach. */
typedef struct {
    ShortPath location;   /* of the one last found */
    Set sets[NAME_DEPTH]; /* sets[i] is the one that location.at[i + 1] indexes */
    size_t visits;        /* how many more elements it may look at */
} SubroutineWalk;

SubroutineWalk s5_walk_subroutines(uint64_t root, Set set, size_t visits);

/* NO_SET when there are no more. */
Set s5_next_subroutine(SubroutineWalk *walk);

/* What is at the path just now, as the chosen frame sees it; or NO_SET. */
Set s5_set_at(const S5 *s5, const uint64_t *at, size_t depth);

/* "not set yet" or "not kept", for a local that has no value in this scope; else NULL. */
const char *s5_why_no_value(const S5 *s5, Scope scope, uint64_t slot);

/* Whether the slot is for one of the scope's locals, which is not there now. */
bool s5_is_displaced(const S5 *s5, Scope scope, uint64_t slot);

/* The indexes that lead from U to a value: `first`, then some 0s, then up to two more. */
typedef struct {
    size_t depth; /* 0 if the value was not kept */
    uint64_t first;
    size_t zeros;
    uint64_t last[2];
} Descent;

static inline uint64_t descent_index(const Descent *descent, size_t level) {
    if (!level)
        return descent->first;
    return level <= descent->zeros ? 0 : descent->last[level - descent->zeros - 1];
}

/* To what the slot holds for a frame with this scope. */
Descent s5_descent_to(const S5 *s5, Scope scope, uint64_t slot);

/* What a displaced local was saved as: for an array, the list of its elements. NO_SET if it was
 * not. */
Set s5_saved_local(const S5 *s5, Scope scope, uint64_t slot);

/* What a slot of U holds, as a frame with this scope sees it. NO_SET if that is not known. */
Set s5_slot_in(const S5 *s5, Scope scope, uint64_t slot);

#endif
