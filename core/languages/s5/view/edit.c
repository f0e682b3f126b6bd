/* Setting a node for the user. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/analysis.h"
#include "languages/s5/machine/access.h"

/* The index at each level under the root. The path's first stands for the whole way to its slot. */
static uint64_t index_at(const Descent *descent, const ss_path *path, size_t level) {
    return level < descent->depth ? descent_index(descent, level)
                                  : path->at[level - descent->depth + 2];
}

/* A root with the value so many levels down, or NO_SET. The old root is left as it is. */
static Set rebuild(S5 *s5, const Descent *descent, const ss_path *path, size_t levels, Set value) {
    Set *parents = memory_zeroed(&s5->machine->memory, levels + 1, sizeof *parents);
    if (!parents)
        return NO_SET;
    parents[0] = s5->world.roots[path->at[0]];
    for (size_t i = 1; i < levels; i++)
        parents[i] = set_at(parents[i - 1], index_at(descent, path, i - 1));
    Set set = set_retain(value);
    for (size_t i = levels; i-- && set;) {
        Set parent = set_retain(parents[i]);
        if (!set_put(&s5->store, &parent, index_at(descent, path, i), set))
            set_assign(&s5->store, &parent, NO_SET);
        set = parent;
    }
    memory_free(&s5->machine->memory, parents);
    return set;
}

const char *s5_set_node(Machine *machine, const ss_path *path, const NewValue *value) {
    S5 *s5 = machine->state;
    bool is_root = path->depth == 1, is_in_u = path->at[0] == ROOT_U;
    if (is_root && is_in_u && !set_length(value->set))
        return "U cannot be set to ∅, which halts a program";
    if (!is_root && !s5_set_at(s5, path->at, path->depth))
        return "there is no such node at this step";
    Descent descent = {.depth = 1, .first = is_root ? 0 : path->at[1]};
    if (!is_root && is_in_u)
        descent = s5_descent_to(s5, value->scope, path->at[1]);
    Set root = rebuild(s5, &descent, path, descent.depth + path->depth - 2, value->set);
    if (!root)
        return NO_MEMORY_LEFT;
    if (!is_root && is_in_u)
        s5_note_edit(s5, (Slot){ROOT_U, descent.first}, set_at(root, descent.first));
    else
        s5_note_edit(s5, (Slot){path->at[0], SS_UNSET}, root);
    s5_clear_trace(s5);
    set_assign(&s5->store, &s5->world.roots[path->at[0]], root);
    return NULL;
}
