#include "languages/s5/analysis/homes.h"

HomeWalk s5_walk_homes(uint64_t root, Set set, size_t visits) {
    /* An index of SS_UNSET is before the first. */
    return (HomeWalk){{set ? 2 : 0, {root, SS_UNSET}}, {set}, visits};
}

Set s5_next_home(HomeWalk *walk) {
    Home *home = &walk->home;
    for (; home->depth > 1 && walk->visits; walk->visits--) {
        Set parent = walk->sets[home->depth - 2];
        uint64_t *index = &home->at[home->depth - 1];
        *index = set_next_with_bodies(parent, *index + 1);
        if (*index == set_length(parent)) {
            home->depth--;
            continue;
        }
        Set element = set_at(parent, *index);
        if (set_is_subroutine(element)) {
            walk->visits--;
            return element;
        }
        if (home->depth < NAME_DEPTH) {
            walk->sets[home->depth - 1] = element;
            home->at[home->depth++] = SS_UNSET;
        }
    }
    return NO_SET;
}

Set s5_set_at(const S5 *s5, const uint64_t *at, size_t depth) {
    Set set = depth && at[0] <= ROOT_C ? s5->world.roots[at[0]] : NO_SET;
    for (size_t i = 1; i < depth && set; i++)
        set = at[i] < set_length(set) ? set_at(set, at[i]) : NO_SET;
    return set;
}

static Set element_at(Set set, uint64_t index) {
    return set && index < set_length(set) ? set_at(set, index) : NO_SET;
}

Set s5_slot_in(const S5 *s5, Scope scope, uint64_t slot) {
    const Listing *listing = &s5->machine->listing;
    Set u = s5->world.roots[ROOT_U];
    if (!scope.list && !scope.is_lost)
        return element_at(u, slot);
    const Label *label = label_at(&listing->names, slot);
    if (!label || label->routine != scope.routine || label->elements)
        return element_at(u, slot);
    if (scope.is_lost)
        return NO_SET;
    Set list = element_at(u, listing->map.saved);
    for (size_t i = 1; i < scope.list; i++)
        list = element_at(list, 0);
    uint64_t own = label->length ? label->header : slot;
    Set saved = element_at(list, 1 + own - listing->map.routines.items[scope.routine].first_local);
    return label->length ? element_at(saved, slot - label->slot) : saved;
}
