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
    return path->depth == 2 && !path->at[0] ? label_at(&session->machine.listing.names, path->at[1])
                                            : NULL;
}

/* A watch on the slot with an array's length is on all its elements. */
static Alarm alarm_of(const ss_session *session, const ss_path *path) {
    const Label *label = label_of(session, path);
    return alarm_for(label && label->elements ? &(ss_path){.depth = 1} : path, false);
}

static void refresh(ss_session *session) {
    Stops *stops = &session->stops;
    stops->stepwise = false;
    stops->marks.count = stops->guards.count = stops->alarms.count = 0;
    session->machine.attention.version++;
    for (size_t i = 0; i < stops->list.count; i++) {
        const Stop *stop = &stops->list.items[i];
        stops->stepwise |= stop->kind == STOP_IO;
        if (stop->kind == STOP_WATCH)
            stops->alarms.items[stops->alarms.count++] = alarm_of(session, &stop->path);
        if (stop->kind != STOP_INSTRUCTION)
            continue;
        stops->stepwise |= begins_loaded_code(&session->machine.listing, stop->instruction);
        while (stops->marks.count <= stop->instruction)
            stops->marks.items[stops->marks.count++] = 0;
        uint8_t *mark = &stops->marks.items[stop->instruction];
        *mark = stop->guard.accepts && *mark != MARKED ? GUARDED : MARKED;
        stops->guards.items[stops->guards.count] = stop->guard;
        stops->guards.items[stops->guards.count++].instruction = stop->instruction;
    }
}

static bool same_place(const Stop *a, const Stop *b) {
    return a->kind == b->kind && a->instruction == b->instruction &&
           a->path.depth == b->path.depth && ss_path_within(&a->path, &b->path) &&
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
    size_t marks = stop->kind == STOP_INSTRUCTION ? stop->instruction + 1 : 0;
    if (known || !LIST_RESERVE(memory, stops->marks, marks) ||
        !LIST_RESERVE(memory, stops->guards, 1) || !LIST_RESERVE(memory, stops->alarms, 1) ||
        !LIST_PUSH(memory, stops->list, *stop)) {
        condition_free(&stop->condition);
        return known;
    }
    if (!stop->number)
        LIST_LAST(stops->list).number = ++stops->issued;
    refresh(session);
    return true;
}

static const char *add(ss_session *session, Stop stop, const char *condition) {
    scope_enter(session, stop.instruction);
    const char *refusal = condition_parse(session, condition, &stop.condition);
    if (refusal)
        return refusal;
    stop.guard = condition_guard(session, &stop.condition);
    return stops_add(session, &stop) ? NULL : "there is no memory left for it";
}

const char *ss_break_at(ss_session *session, size_t instruction, const char *condition) {
    const Listing *listing = &session->machine.listing;
    if (instruction >= listing->entries.count || !listing->entries.items[instruction].runs)
        return "that row is never a step";
    return add(session, (Stop){.kind = STOP_INSTRUCTION, .instruction = instruction}, condition);
}

const char *ss_watch(ss_session *session, const ss_path *path) {
    if (!path->depth)
        return "there is nothing to watch";
    return add(session, (Stop){.kind = STOP_WATCH, .instruction = SS_NONE, .path = *path}, NULL);
}

/* Takes ":123" or a lone "123" off the end. */
static bool take_number(Slice *words, size_t *number) {
    size_t start = words->size;
    while (start && words->at[start - 1] >= '0' && words->at[start - 1] <= '9')
        start--;
    if (start == words->size || (start && words->at[start - 1] != ':'))
        return false;
    *number = (size_t)strtoull(words->at + start, NULL, 10);
    words->size = start ? start - 1 : 0;
    return true;
}

static bool is_io(Slice place) {
    return place.size == 2 && memcmp(place.at, "io", 2) == 0;
}

static bool is_file(const char *path, Slice name) {
    size_t size = strlen(path);
    return size >= name.size && memcmp(path + size - name.size, name.at, name.size) == 0 &&
           (size == name.size || path[size - name.size - 1] == '/');
}

/* The first instruction at or after the place. With no file named, the last that has one: libraries
 * come first. */
static size_t find_instruction(const ss_session *session, Slice file, size_t line, size_t column) {
    const Listing *listing = &session->machine.listing;
    size_t found = SS_NONE;
    for (size_t i = 0; i < listing->entries.count; i++) {
        const Entry *entry = &listing->entries.items[i];
        const Location *at = listing_location(listing, i);
        uint32_t source = at->span.source;
        bool in_file = file.size ? is_file(listing->sources.items[source].name, file)
                                 : source < listing->given;
        const Location *best = found == SS_NONE ? NULL : listing_location(listing, found);
        /* Procs may have been moved ahead of the lines above them. */
        bool is_better = !best || best->span.source < source ||
                         (best->span.source == source && at->line < best->line);
        if (in_file && is_better && entry->runs && entry->starts &&
            (at->line > line || (at->line == line && at->column >= column)))
            found = i;
    }
    return found;
}

/* A file's name may have " if " in it too, so a condition begins at the first that follows a place.
 */
static const char *find_keyword(const char *where) {
    for (const char *at = where; (at = strstr(at, " if ")); at++) {
        Slice place = slice_trim((Slice){where, (size_t)(at - where)});
        size_t line;
        if (is_io(place) || take_number(&place, &line))
            return at;
    }
    return NULL;
}

const char *ss_break(ss_session *session, const char *where) {
    const char *keyword = find_keyword(where);
    const char *condition = keyword ? keyword + 4 : NULL;
    Slice place = slice_trim((Slice){where, keyword ? (size_t)(keyword - where) : strlen(where)});
    if (is_io(place))
        return add(session, (Stop){.kind = STOP_IO, .instruction = SS_NONE}, condition);
    Slice file = place;
    size_t line, column = 0;
    if (!take_number(&file, &line))
        return "a breakpoint is LINE, FILE:LINE or io, and may go on: if CONDITION";
    size_t earlier;
    if (take_number(&file, &earlier)) {
        column = line;
        line = earlier;
    }
    size_t instruction = find_instruction(session, file, line, column);
    if (instruction == SS_NONE)
        return session_refuse(session, "there is no instruction at or after %s%s",
                              file.size ? "" : "line ", quoted(place).string);
    return ss_break_at(session, instruction, condition);
}

static void describe(ss_session *session, const Stop *stop, ss_text *text) {
    if (stop->kind == STOP_WATCH) {
        ss_text_format(text, SS_PLAIN, "watch %u on ", stop->number);
        const char *name = ss_name_of(session, &stop->path);
        if (name)
            ss_text_add(text, SS_ADDRESS, name);
        else
            ss_describe_path(session, &stop->path, text);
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
    if (text)
        describe(session, stop, text);
    return true;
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

static bool fires(ss_session *session, const Stop *stop, uint64_t events) {
    Machine *machine = &session->machine;
    if (stop->kind == STOP_WATCH)
        return has_changed(session, &stop->path);
    bool here = stop->kind == STOP_IO ? machine->tape.at.events != events
                                      : is_next(session, stop->instruction);
    return here && condition_holds(session, &stop->condition);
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
