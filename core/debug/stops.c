#include "debug/session.h"

#include "debug/scope.h"
#include "debug/search.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool begins_loaded_code(const Listing *listing, size_t instruction) {
    return listing_location(listing, instruction)->span.source >= listing->files &&
           !listing->entries.items[instruction - 1].runs;
}

static const Label *label_of(const ss_session *session, const ss_path *path) {
    return label_of_node(&session->machine.listing.names, path);
}

/* A watch on the slot with an array's length is on all its elements. */
static Alarm alarm_of(const ss_session *session, const ss_path *path) {
    const Label *label = label_of(session, path);
    return alarm_for(label && label->elements ? &(ss_path){.depth = 1} : path, false);
}

static void mark(ss_session *session, size_t instruction, Guard guard) {
    Stops *stops = &session->stops;
    size_t missing = instruction + 1 - MIN(instruction + 1, stops->marks.count);
    if (!LIST_RESERVE(&session->machine.memory, stops->marks, missing)) {
        stops->stepwise = true;
        return;
    }
    stops->stepwise |= begins_loaded_code(&session->machine.listing, instruction);
    while (missing--)
        stops->marks.items[stops->marks.count++] = 0;
    uint8_t *own = &stops->marks.items[instruction];
    *own = guard.accepts && *own != MARKED ? GUARDED : MARKED;
    guard.instruction = instruction;
    stops->guards.items[stops->guards.count++] = guard;
}

static void refresh(ss_session *session) {
    Stops *stops = &session->stops;
    stops->stepwise = false;
    stops->marks.count = stops->guards.count = stops->alarms.count = 0;
    session->machine.attention.version++;
    for (size_t i = 0; i < stops->list.count; i++) {
        const Stop *stop = &stops->list.items[i];
        stops->stepwise |= stop->kind == STOP_IO;
        if (stop->kind == STOP_WATCH || stop->kind == STOP_PLACE)
            stops->alarms.items[stops->alarms.count++] = alarm_of(session, &stop->path);
        size_t instruction = stop->kind == STOP_PLACE ? stop->aim : stop->instruction;
        if (instruction != SS_NONE)
            mark(session, instruction, stop->guard);
    }
}

/* A place has an alarm, so no run goes on past a step that puts another subroutine there. */
bool stops_aim(ss_session *session) {
    bool has_moved = false;
    for (size_t i = 0; i < session->stops.list.count; i++) {
        Stop *stop = &session->stops.list.items[i];
        if (stop->kind != STOP_PLACE)
            continue;
        size_t aim = breakpoint_body_at(session, &stop->path);
        has_moved |= aim != stop->aim;
        stop->aim = aim;
    }
    if (has_moved)
        refresh(session);
    return has_moved;
}

/* The index has no returns. And a search knows what a place holds only once it has looked. */
uint64_t stops_unindexed_step(const ss_session *session, uint64_t step, bool is_first) {
    uint64_t latest = 0;
    for (size_t i = 0; i < session->stops.list.count; i++) {
        const Stop *stop = &session->stops.list.items[i];
        if (stop->kind == STOP_PLACE && is_first)
            return step;
        if (stop->lifetime.is_over && stop->lifetime.seen_to <= step)
            latest = MAX(latest, stop->lifetime.seen_to);
    }
    return latest;
}

static bool same_place(const Stop *a, const Stop *b) {
    return a->kind == b->kind && a->instruction == b->instruction &&
           a->lifetime.depth == b->lifetime.depth && a->lifetime.began == b->lifetime.began &&
           !a->target[0] == !b->target[0] && a->path.depth == b->path.depth &&
           ss_path_within(&a->path, &b->path) &&
           strcmp(a->condition.words, b->condition.words) == 0;
}

bool stops_add(ss_session *session, Stop *stop) {
    Stops *stops = &session->stops;
    Memory *memory = &session->machine.memory;
    stops->latest = 0;
    while (stops->latest < stops->list.count &&
           !same_place(stop, &stops->list.items[stops->latest]))
        stops->latest++;
    bool known = stops->latest < stops->list.count;
    if (known || !LIST_RESERVE(memory, stops->guards, stops->list.count + 1) ||
        !LIST_RESERVE(memory, stops->alarms, 1) || !LIST_PUSH(memory, stops->list, *stop)) {
        condition_free(&stop->condition);
        return known;
    }
    if (!stop->number)
        LIST_LAST(stops->list).number = ++stops->issued;
    refresh(session);
    return true;
}

const char *stops_set(ss_session *session, Stop stop, const char *condition) {
    session->note[0] = '\0';
    scope_enter(session, stop.instruction);
    const char *refusal = condition_parse(session, condition, &stop.condition);
    if (refusal)
        return refusal;
    stop.guard = condition_guard(session, &stop.condition);
    return stops_add(session, &stop) ? NULL : "there is no memory left for it";
}

const char *ss_watch(ss_session *session, const ss_path *path) {
    if (!path->depth)
        return "there is nothing to watch";
    Stop stop = {.kind = STOP_WATCH,
                 .instruction = SS_NONE,
                 .path = *path,
                 .lifetime = lifetime_of_local(session, path)};
    return stops_set(session, stop, NULL);
}

static void describe(ss_session *session, const Stop *stop, ss_text *text) {
    if (stop->kind == STOP_WATCH) {
        ss_text_format(text, SS_PLAIN, "watch %u on ", stop->number);
        const char *name = ss_name_of(session, &stop->path);
        if (name)
            ss_text_add(text, SS_ADDRESS, name);
        else
            ss_describe_path(session, &stop->path, text);
        if (stop->lifetime.depth)
            ss_text_format(text, SS_PLAIN, " in the call at step %s",
                           ss_grouped(stop->lifetime.began + 1).digits);
    } else if (stop->target[0]) {
        ss_text_format(text, SS_PLAIN, "breakpoint %u on %s", stop->number, stop->target);
    } else if (stop->kind == STOP_IO) {
        ss_text_format(text, SS_PLAIN, "breakpoint %u on any I/O", stop->number);
    } else {
        ss_text_format(text, SS_PLAIN, "breakpoint %u at %s", stop->number,
                       listing_where(&session->machine.listing, stop->instruction).string);
    }
    if (stop->condition.words[0])
        ss_text_format(text, SS_PLAIN, " if %s", stop->condition.words);
}

bool ss_stop_at(ss_session *session, size_t index, ss_stop *result, ss_text *text) {
    if (index >= session->stops.list.count)
        return false;
    const Stop *stop = &session->stops.list.items[index];
    *result = (ss_stop){stop->number, stop->instruction, stop->condition.words[0] != '\0',
                        stop->kind == STOP_WATCH, stop->path};
    if (stop->kind == STOP_PLACE)
        result->instruction = breakpoint_body_at(session, &stop->path);
    if (text)
        describe(session, stop, text);
    return true;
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
        condition_free(&stop->condition);
        memmove(stop, stop + 1, (--stops->list.count - i) * sizeof *stop);
        refresh(session);
        return true;
    }
    return false;
}

bool session_wrote(const ss_session *session, const ss_path *path) {
    const Record *record = &session->machine.record;
    for (size_t i = 0; record->instruction != SS_NONE && i < record->count; i++) {
        const Touch *touch = &record->touches[i];
        size_t shared = MIN(touch->depth, path->depth);
        if (touch->access == SS_WRITE &&
            memcmp(touch->at, path->at, shared * sizeof *path->at) == 0)
            return true;
    }
    return false;
}

static bool is_next(ss_session *session, size_t instruction) {
    Machine *machine = &session->machine;
    if (instruction == machine->next)
        return !machine->midway;
    return session->language->upcoming && begins_loaded_code(&machine->listing, instruction) &&
           session->language->upcoming(machine) == instruction;
}

/* A variable is not changed by the setup that makes its slot. */
static bool has_changed(ss_session *session, const ss_path *watched) {
    Machine *machine = &session->machine;
    const Record *record = &machine->record;
    const Label *label = label_of(session, watched);
    if (record->instruction == SS_NONE || !record->count)
        return false;
    const Touch *last = &record->touches[record->count - 1];
    if (label && last->depth < 2 && listing_in_runtime(&machine->listing, record->instruction))
        return false;
    ss_path path = *watched;
    if (label && label->elements) {
        if (last->depth < 2 || last->at[1] - label->elements >=
                                   label_at(&machine->listing.names, label->elements)->length)
            return false;
        path.at[1] = last->at[1];
    }
    return session_wrote(session, &path) && session->language->changed(machine, &path);
}

static bool has_returned(const ss_session *session, const Stop *stop) {
    return stop->lifetime.is_over && stop->lifetime.seen_to == session->machine.steps;
}

/* Calls share a local's slot, so not every write there is to the local that is watched. */
static bool is_own_write(ss_session *session, const Stop *stop) {
    const Label *label = label_of(session, &stop->path);
    return !label || !label->routine || lifetime_owns_write(session, &stop->lifetime, label);
}

/* A proc that begins with a loop comes to its first statement again with each turn. */
static bool is_later_turn(ss_session *session) {
    ss_call top = ss_call_at(session, session->machine.depth - 1, NULL);
    return top.kind == SS_CALL_LOOP && top.turns;
}

static bool is_reached(ss_session *session, const Stop *stop, uint64_t events) {
    if (stop->kind == STOP_WATCH)
        return has_changed(session, &stop->path) && is_own_write(session, stop);
    if (stop->kind == STOP_IO)
        return session->machine.tape.at.events != events;
    if (stop->kind == STOP_INSTRUCTION)
        return is_next(session, stop->instruction) && !(stop->target[0] && is_later_turn(session));
    size_t body = breakpoint_body_at(session, &stop->path);
    return body != SS_NONE && is_next(session, body);
}

static bool fires(ss_session *session, const Stop *stop, uint64_t events) {
    return has_returned(session, stop) ||
           (is_reached(session, stop, events) && condition_holds(session, &stop->condition));
}

bool stops_hit(ss_session *session, uint64_t events, bool announce) {
    for (size_t i = 0; i < session->stops.list.count; i++) {
        const Stop *stop = &session->stops.list.items[i];
        if (!fires(session, stop, events))
            continue;
        timeline_mark(&session->machine.tape.timeline, session->machine.steps, SS_MARK_HIT);
        if (announce) {
            ss_text text = {0};
            describe(session, stop, &text);
            if (has_returned(session, stop))
                ss_text_add(&text, SS_PLAIN, ": that call has returned");
            snprintf(session->arrival, sizeof session->arrival, "%s", ss_text_string(&text));
            ss_text_free(&text);
        }
        return true;
    }
    return false;
}

void stops_close(ss_session *session) {
    Stops *stops = &session->stops;
    for (size_t i = 0; i < stops->list.count; i++)
        condition_free(&stops->list.items[i].condition);
    LIST_FREE(&session->machine.memory, stops->list);
    LIST_FREE(&session->machine.memory, stops->marks);
    LIST_FREE(&session->machine.memory, stops->guards);
    LIST_FREE(&session->machine.memory, stops->alarms);
}
