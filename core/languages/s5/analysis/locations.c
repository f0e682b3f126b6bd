#include "languages/s5/analysis/locations.h"

SubroutineWalk s5_walk_subroutines(uint64_t root, Set set, size_t visits) {
    /* An index of SS_UNSET is before the first. */
    return (SubroutineWalk){{set ? 2 : 0, {root, SS_UNSET}}, {set}, visits};
}

Set s5_next_subroutine(SubroutineWalk *walk) {
    ShortPath *location = &walk->location;
    for (; location->depth > 1 && walk->visits; walk->visits--) {
        Set parent = walk->sets[location->depth - 2];
        uint64_t *index = &location->at[location->depth - 1];
        *index = set_next_with_bodies(parent, *index + 1);
        if (*index == set_length(parent)) {
            location->depth--;
            continue;
        }
        Set element = set_at(parent, *index);
        if (set_is_subroutine(element)) {
            walk->visits--;
            return element;
        }
        if (location->depth < NAME_DEPTH) {
            walk->sets[location->depth - 1] = element;
            location->at[location->depth++] = SS_UNSET;
        }
    }
    return NO_SET;
}

static Set element_at(Set set, uint64_t index) {
    return set && index < set_length(set) ? set_at(set, index) : NO_SET;
}

const char *s5_why_no_value(const S5 *s5, Scope scope, uint64_t slot) {
    const Listing *listing = &s5->machine->listing;
    uint64_t bit = map_local_bit(&listing->map, scope, label_at(&listing->names, slot));
    if (scope.unset & bit)
        return "not set yet";
    return scope.unkept & bit ? "not kept" : NULL;
}

bool s5_is_displaced(const S5 *s5, Scope scope, uint64_t slot) {
    if (!scope.list && !scope.unkept && !scope.unset)
        return false;
    const Label *label = label_at(&s5->machine->listing.names, slot);
    return label && label->routine == scope.routine && !label->elements &&
           (scope.list || s5_why_no_value(s5, scope, slot));
}

/* LocalsState, in base/map.h, has the shape of the lists. */
static Descent descent_to_saved(const S5 *s5, Scope scope, uint64_t slot) {
    const SourceMap *map = &s5->machine->listing.map;
    if (s5_why_no_value(s5, scope, slot))
        return (Descent){.depth = 0};
    uint64_t local = slot - map->routines.items[scope.routine].first_local;
    return (Descent){scope.list + 1, map->saved, scope.list - 1, {1 + local}};
}

Descent s5_descent_to(const S5 *s5, Scope scope, uint64_t slot) {
    if (!s5_is_displaced(s5, scope, slot))
        return (Descent){.depth = 1, .first = slot};
    const Label *label = label_at(&s5->machine->listing.names, slot);
    Descent descent = descent_to_saved(s5, scope, label->length ? label->header : slot);
    descent.last[1] = slot - label->slot;
    descent.depth += descent.depth && label->length;
    return descent;
}

static Set follow(const S5 *s5, Descent descent) {
    Set set = descent.depth ? s5->world.roots[ROOT_U] : NO_SET;
    for (size_t level = 0; level < descent.depth; level++)
        set = element_at(set, descent_index(&descent, level));
    return set;
}

Set s5_saved_local(const S5 *s5, Scope scope, uint64_t slot) {
    return follow(s5, descent_to_saved(s5, scope, slot));
}

Set s5_slot_in(const S5 *s5, Scope scope, uint64_t slot) {
    return follow(s5, s5_descent_to(s5, scope, slot));
}

Set s5_set_at(const S5 *s5, const uint64_t *at, size_t depth) {
    Set set = depth && at[0] <= ROOT_C ? s5->world.roots[at[0]] : NO_SET;
    for (size_t i = 1; i < depth && set; i++) {
        bool is_slot = i == 1 && at[0] == ROOT_U;
        set = is_slot ? s5_slot_in(s5, s5->machine->chosen.scope, at[i]) : element_at(set, at[i]);
    }
    return set;
}
