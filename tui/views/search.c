/* Searching a pane, a slice at a time. */
#include "views/desk.h"

static size_t choose_pane(const Desk *desk) {
    size_t chosen = SS_NONE;
    for (size_t i = 0; i < view_pane_count(desk->view); i++) {
        const Pane *pane = desk->view->panes[i].pane;
        if (pane == desk->searched)
            return i;
        if (pane->search_at && (chosen == SS_NONE || i == desk->focus))
            chosen = i;
    }
    return chosen;
}

SearchOutcome search_begin(Search *search, Desk *desk, bool backwards) {
    search->pane = choose_pane(desk);
    if (search->pane == SS_NONE)
        return SEARCH_IMPOSSIBLE;
    desk->searched = desk->view->panes[search->pane].pane;
    desk->sought = search->words;
    Context context;
    void *state = desk_prepare(desk, search->pane, &context);
    search->backwards = backwards;
    search->left = search->total = desk->searched->search_range(state, &context, &search->at);
    if (search->at >= search->total)
        search->at = backwards ? 0 : search->total - 1;
    return search->left ? SEARCH_GOING : SEARCH_NOT_FOUND;
}

SearchOutcome search_work(Search *search, Desk *desk) {
    enum { PLACES_AT_ONCE = 256 };
    Context context;
    void *state = desk_prepare(desk, search->pane, &context);
    for (int tries = PLACES_AT_ONCE; tries && search->left; tries--, search->left--) {
        search->at = (search->at + (search->backwards ? search->total - 1 : 1)) % search->total;
        if (desk->searched->search_at(state, &context, search->at)) {
            search->left = 0;
            return SEARCH_FOUND;
        }
    }
    return search->left ? SEARCH_GOING : SEARCH_NOT_FOUND;
}
