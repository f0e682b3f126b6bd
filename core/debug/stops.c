/* The list of breakpoints and watches, and the marks and guards that a run is given for them. */
#include "debug/session.h"

#include <string.h>

Watchpoint watchpoint_for(const ss_path *path, bool on_any_write) {
    return (Watchpoint){slot_around(path), on_any_write, on_any_write};
}

/* A watch on the slot with an array's length is on all its elements. */
static Watchpoint watchpoint_of(const ss_session *session, const Stop *stop) {
    const ss_path *path = &stop->path;
    const Label *label = label_of_node(&session->machine.listing.names, path);
    return watchpoint_for(label && label->elements ? &(ss_path){.depth = 1} : path, false);
}

/* If there is no room for the mark, every step is looked at. */
static void mark(ss_session *session, size_t instruction, Mark kind) {
    Stops *stops = &session->stops;
    size_t missing = instruction + 1 - MIN(instruction + 1, stops->marks.count);
    if (!LIST_RESERVE(&session->machine.memory, stops->marks, missing)) {
        stops->stepwise = true;
        return;
    }
    while (missing--)
        stops->marks.items[stops->marks.count++] = UNMARKED;
    if (stops->marks.items[instruction] != MARKED)
        stops->marks.items[instruction] = (uint8_t)kind;
}

static const Label *other_local(const ss_session *session, const Stop *stop) {
    return formula_other_local(&stop->condition, &session->machine.listing.names, stop->routine);
}

Environment stop_environment(ss_session *session, const Stop *stop) {
    Scope scope = listing_scope(&session->machine.listing, stop->instruction, false);
    scope.routine = stop->routine;
    return session_environment(session, scope);
}

static void mark_breakpoint(ss_session *session, size_t instruction, const Stop *stop) {
    Stops *stops = &session->stops;
    Environment environment = stop_environment(session, stop);
    Guard *guards = stops->guards.items + stops->guards.count;
    assert(stops->guards.count + MOST_GUARDS <= stops->guards.capacity);
    size_t count = formula_guards(&stop->condition, &environment, guards);
    for (size_t i = 0; i < count; i++)
        guards[i].instruction = instruction;
    stops->guards.count += count;
    stops->stepwise |= listing_begins_loaded_code(&session->machine.listing, instruction);
    mark(session, instruction, count ? GUARDED : MARKED);
}

/* Code that a run loads may be other code the next time, so all of it is marked. */
static void mark_readers(ss_session *session, Watchpoint watchpoint) {
    Stops *stops = &session->stops;
    Machine *machine = &session->machine;
    size_t own = listing_own_instructions(&machine->listing);
    stops->watches_reads = true;
    stops->read_marks = machine->listing.entries.count;
    stops->stepwise |= !session->language->lookahead;
    for (size_t i = 0; i < stops->read_marks && !stops->stepwise; i++)
        if (i >= own || session->language->lookahead->may_read(machine, i, &watchpoint))
            mark(session, i, MARKED);
}

size_t stop_entry(const ss_session *session, const Stop *stop) {
    const Listing *listing = &session->machine.listing;
    const Label *label = label_of_node(&listing->names, &stop->path);
    if (stop->kind != STOP_WATCH || !label || !label->routine)
        return SS_NONE;
    const MapRoutine *proc = &listing->map.routines.items[label->routine];
    bool is_parameter = label->slot - proc->first_local < proc->parameters;
    return is_parameter && proc->entry != UNMAPPED ? proc->entry : SS_NONE;
}

static void refresh(ss_session *session) {
    Stops *stops = &session->stops;
    stops->stepwise = stops->records_all = stops->watches_reads = false;
    stops->marks.count = stops->guards.count = stops->watchpoints.count = 0;
    session->machine.stop_conditions.version++;
    for (size_t i = 0; i < stops->list.count; i++) {
        const Stop *stop = &stops->list.items[i];
        stops->stepwise |= stop->kind == STOP_IO;
        stops->records_all |= stop->kind == STOP_IO && other_local(session, stop);
        if (stop->kind == STOP_READ)
            mark_readers(session, watchpoint_of(session, stop));
        if (stop->kind == STOP_WATCH || stop->kind == STOP_PLACE)
            stops->watchpoints.items[stops->watchpoints.count++] = watchpoint_of(session, stop);
        size_t instruction = stop->kind == STOP_PLACE ? stop->aim : stop->instruction;
        if (instruction != SS_NONE)
            mark_breakpoint(session, instruction, stop);
        if (stop_entry(session, stop) != SS_NONE)
            mark(session, stop_entry(session, stop), MARKED);
    }
}

bool stops_may_read(ss_session *session) {
    const Stops *stops = &session->stops;
    size_t next = session->machine.next;
    if (!stops->watches_reads)
        return false;
    if (stops->read_marks != session->machine.listing.entries.count)
        refresh(session);
    return stops->stepwise || (next < stops->marks.count && stops->marks.items[next]);
}

static const char *words_of(const Formula *condition) {
    return condition->words ? condition->words : "";
}

size_t stops_body_at(ss_session *session, const ss_path *place) {
    ss_path first = *place;
    ss_node node;
    if (!ss_node_at(session, place, &node) || node.instruction == SS_NONE || !node.children)
        return SS_NONE;
    first.at[first.depth++] = 0;
    return ss_node_at(session, &first, &node) ? node.instruction : SS_NONE;
}

/* A place has a watchpoint, so no run goes on past a step that puts another subroutine there. */
bool stops_aim(ss_session *session) {
    bool has_moved = false;
    for (size_t i = 0; i < session->stops.list.count; i++) {
        Stop *stop = &session->stops.list.items[i];
        if (stop->kind != STOP_PLACE)
            continue;
        size_t aim = stops_body_at(session, &stop->path);
        has_moved |= aim != stop->aim;
        stop->aim = aim;
    }
    if (has_moved)
        refresh(session);
    return has_moved;
}

/*
 * The index does not say where calls return, which ends a watch on a local. Nor can it say which
 * subroutine a place holds, until the search has replayed a first step and looked; or the step
 * before an edit of that place.
 */
uint64_t stops_unindexed_step(const ss_session *session, uint64_t step, bool is_first) {
    uint64_t latest = 0;
    for (size_t i = 0; i < session->stops.list.count; i++) {
        const Stop *stop = &session->stops.list.items[i];
        if (stop->kind == STOP_PLACE && is_first)
            return step;
        const Edit *edit =
            stop->kind == STOP_PLACE ? edits_find(&session->edits, &stop->path, 0, 0, step) : NULL;
        if (edit)
            latest = MAX(latest, edit->step);
        if (stop->lifetime.is_over && stop->lifetime.seen_to <= step)
            latest = MAX(latest, stop->lifetime.seen_to);
    }
    return latest;
}

static bool same_place(const Stop *a, const Stop *b) {
    return a->kind == b->kind && a->instruction == b->instruction &&
           a->lifetime.depth == b->lifetime.depth && a->lifetime.began == b->lifetime.began &&
           !a->target[0] == !b->target[0] && paths_equal(&a->path, &b->path) &&
           strcmp(words_of(&a->condition), words_of(&b->condition)) == 0;
}

bool stops_add(ss_session *session, Stop *stop) {
    Stops *stops = &session->stops;
    Memory *memory = &session->machine.memory;
    stops->latest = 0;
    while (stops->latest < stops->list.count &&
           !same_place(stop, &stops->list.items[stops->latest]))
        stops->latest++;
    bool known = stops->latest < stops->list.count;
    if (known || !LIST_RESERVE(memory, stops->guards, MOST_GUARDS * (stops->list.count + 1)) ||
        !LIST_RESERVE(memory, stops->watchpoints, 1) || !LIST_PUSH(memory, stops->list, *stop)) {
        formula_free(&stop->condition);
        return known;
    }
    if (!stop->number)
        LIST_LAST(stops->list).number = ++stops->issued;
    refresh(session);
    return true;
}

/*
 * A stop that is on no instruction fires wherever the run is, so its condition may name any proc's
 * locals. It keeps those by their whole names, so that the user sees which were meant, and a reload
 * finds the same.
 */
const char *stop_parse_condition(ss_session *session, Stop *stop, const char *words) {
    const Listing *listing = &session->machine.listing;
    const Label *watched = stop_is_watch(stop) ? label_of_node(&listing->names, &stop->path) : NULL;
    stop->routine = watched ? watched->routine : listing_routine(listing, stop->instruction);
    stop->condition = (Formula){0};
    if (!words)
        return NULL;
    ss_text spelled = {0};
    Environment environment = stop_environment(session, stop);
    environment.sees_every_local = stop->instruction == SS_NONE;
    environment.spelled = &spelled;
    if (environment.sees_every_local && !stop->routine)
        environment.scope = scope_chosen(session);
    const char *refusal = session_parse(session, &environment, words, &stop->condition);
    if (!refusal && other_local(session, stop)) {
        formula_free(&stop->condition);
        environment.spelled = NULL;
        refusal = session_parse(session, &environment, ss_text_string(&spelled), &stop->condition);
    }
    ss_text_free(&spelled);
    return refusal;
}

const char *stops_set(ss_session *session, Stop stop, const char *condition) {
    session->note[0] = '\0';
    const char *refusal = stop_parse_condition(session, &stop, condition);
    if (refusal)
        return refusal;
    const Label *local = other_local(session, &stop);
    if (local)
        session_note(session, "%s is tested only while %s runs", local->name,
                     session->machine.listing.map.routines.items[local->routine].name);
    const Listing *listing = &session->machine.listing;
    if (condition && listing_in_runtime(listing, stop.instruction) &&
        stop.instruction < listing->map.setup_steps)
        session_note(session, "that is the setup, which runs once; a watch can have a condition");
    return stops_add(session, &stop) ? NULL : NO_MEMORY_LEFT;
}

const char *ss_stop_target(const ss_session *session, size_t index) {
    const Stops *stops = &session->stops;
    if (index >= stops->list.count || !stops->list.items[index].target[0])
        return NULL;
    return stops->list.items[index].target;
}

const char *ss_stop_note(const ss_session *session) {
    return session->note;
}

size_t ss_latest_stop(const ss_session *session) {
    return session->stops.latest;
}

bool ss_remove_stop(ss_session *session, unsigned number) {
    Stops *stops = &session->stops;
    for (size_t i = 0; i < stops->list.count; i++) {
        Stop *stop = &stops->list.items[i];
        if (stop->number != number)
            continue;
        formula_free(&stop->condition);
        memmove(stop, stop + 1, (--stops->list.count - i) * sizeof *stop);
        refresh(session);
        return true;
    }
    return false;
}

void stops_close(ss_session *session) {
    Stops *stops = &session->stops;
    for (size_t i = 0; i < stops->list.count; i++)
        formula_free(&stops->list.items[i].condition);
    LIST_FREE(&session->machine.memory, stops->list);
    LIST_FREE(&session->machine.memory, stops->marks);
    LIST_FREE(&session->machine.memory, stops->guards);
    LIST_FREE(&session->machine.memory, stops->watchpoints);
}
