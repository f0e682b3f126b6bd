/* Keeping a run when its program is loaded again, as far as the program is unchanged. */
#include "debug/session.h"

#include <string.h>

static size_t main_position(ss_session *session) {
    return ss_depth(session) ? ss_call_at(session, 0, NULL).site : session->machine.next;
}

/* The main program only ever goes forward, so a run that is still in the shared part has run no
 * more. An edit's words may mean something else now, so none may have been made. */
static void rewind_into(ss_session *session, size_t shared) {
    History *history = &session->history;
    size_t index = history->points.count;
    do
        history_restore(session, &history->points.items[--index]);
    while (index && (main_position(session) >= shared || session->edits.made));
}

static void exchange(ss_session *running, ss_session *fresh) {
    Machine *old = &running->machine, *new = &fresh->machine;
    Listing listing = old->listing;
    old->listing = new->listing;
    new->listing = listing;
    old->listing.memory = &old->memory;
    new->listing.memory = &new->memory;
    Stops stops = running->stops;
    running->stops = fresh->stops;
    fresh->stops = stops;
    Edits edits = running->edits;
    running->edits = fresh->edits;
    fresh->edits = edits;
    memcpy(running->note, fresh->note, sizeof running->note);
    running->dialect = fresh->dialect;
    old->stop_conditions.version++;
    for (size_t i = 0; i < new->warning_count; i++)
        old->warnings[i] = new->warnings[i];
    old->warning_count = new->warning_count;
    old->warned = new->warned;
    old->shown = new->shown;
    for (size_t i = 0; i < running->history.points.count; i++)
        running->history.points.items[i].shown = new->shown;
}

bool session_revise(ss_session *running, ss_session *fresh) {
    const Language *language = running->language;
    Machine *machine = &running->machine;
    if (language != fresh->language || !language->reloading || !machine->options.history)
        return false;
    size_t shared = language->reloading->shared_start(machine, &fresh->machine);
    if (!shared)
        return false;
    rewind_into(running, shared);
    session_run_afresh(running);
    language->reloading->exchange_programs(machine, &fresh->machine, shared);
    exchange(running, fresh);
    motion_end(running, SS_PAUSED);
    running->arrival[0] = '\0';
    return true;
}
