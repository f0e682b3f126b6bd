/* Setting a node for the user. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/analysis.h"
#include "languages/s5/machine/access.h"

/* One level of the way down from a root. */
typedef struct {
    Set parent;
    uint64_t index;
} Level;

typedef struct {
    Memory *memory;
    LIST(Level) levels;
    Set reached;
    const char *refusal;
} Descent;

static void descend(Descent *descent, uint64_t index) {
    if (descent->refusal)
        return;
    if (!descent->reached || index >= set_length(descent->reached))
        descent->refusal = "there is no such node at this step";
    else if (!LIST_PUSH(descent->memory, descent->levels, ((Level){descent->reached, index})))
        descent->refusal = NO_MEMORY_LEFT;
    else
        descent->reached = set_at(descent->reached, index);
}

/* LocalsState, in base/map.h, has the shape of the lists. */
static void descend_to_saved(const Listing *listing, Scope scope, uint64_t slot, Descent *descent) {
    const Label *label = label_at(&listing->names, slot);
    uint64_t own = label->length ? label->header : slot;
    descend(descent, listing->map.saved);
    for (size_t i = 1; i < scope.list; i++)
        descend(descent, 0);
    descend(descent, 1 + own - listing->map.routines.items[scope.routine].first_local);
    if (label->length)
        descend(descent, slot - label->slot);
}

/* The root with the value at the foot of the descent. The old root is left as it is. */
static Set rebuild(Store *store, const Descent *descent, Set value) {
    Set set = set_retain(value);
    for (size_t i = descent->levels.count; i-- && set;) {
        Set parent = set_retain(descent->levels.items[i].parent);
        if (!set_put(store, &parent, descent->levels.items[i].index, set))
            set_assign(store, &parent, NO_SET);
        set = parent;
    }
    return set;
}

const char *s5_set_node(Machine *machine, const ss_path *path, const NewValue *value) {
    S5 *s5 = machine->state;
    Set *root = &s5->world.roots[path->at[0]];
    bool is_in_u = path->at[0] == ROOT_U;
    if (is_in_u && path->depth == 1 && !set_length(value->set))
        return "U cannot be set to ∅, which halts a program";
    Descent descent = {.memory = &machine->memory, .reached = *root};
    for (size_t i = 1; i < path->depth; i++) {
        if (i == 1 && is_in_u && s5_is_displaced(s5, value->scope, path->at[1]))
            descend_to_saved(&machine->listing, value->scope, path->at[1], &descent);
        else
            descend(&descent, path->at[i]);
    }
    Set rebuilt = descent.refusal ? NO_SET : rebuild(&s5->store, &descent, value->set);
    if (rebuilt && is_in_u && path->depth > 1)
        s5_note_edit(s5, (Slot){ROOT_U, descent.levels.items[0].index},
                     set_at(rebuilt, descent.levels.items[0].index));
    else if (rebuilt)
        s5_note_edit(s5, (Slot){path->at[0], SS_UNSET}, rebuilt);
    LIST_FREE(descent.memory, descent.levels);
    if (!rebuilt)
        return descent.refusal ? descent.refusal : NO_MEMORY_LEFT;
    s5_clear_trace(s5);
    set_assign(&s5->store, root, rebuilt);
    return NULL;
}
