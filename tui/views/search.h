/* Searching a pane, a slice at a time. */
#ifndef VIEWS_SEARCH_H
#define VIEWS_SEARCH_H

#include "views/desk.h"

typedef struct {
    char words[256];
    size_t pane;
    bool backwards;
    uint64_t at, left, total; /* a search is under way while any places are left to try */
} Search;

typedef enum { SEARCH_GOING, SEARCH_FOUND, SEARCH_NOT_FOUND, SEARCH_IMPOSSIBLE } SearchOutcome;

/* It looks in the pane last searched; failing that, the one with the focus, or the first that can.
 */
SearchOutcome search_begin(Search *search, Desk *desk, bool backwards);
SearchOutcome search_work(Search *search, Desk *desk);

#endif
