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
