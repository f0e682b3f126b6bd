/* Where a breakpoint goes: from what the user wrote to an instruction, or a place in the state. */
#include "debug/session.h"

#include <stdlib.h>
#include <string.h>

const char *ss_break_at(ss_session *session, size_t instruction, const char *condition) {
    const Listing *listing = &session->machine.listing;
    if (instruction >= listing->entries.count || !listing->entries.items[instruction].runs)
        return "that row is never a step";
    return stops_set(session, (Stop){.kind = STOP_INSTRUCTION, .instruction = instruction},
                     condition);
}

/* ---- Lines ---- */

typedef struct {
    Slice file; /* may be empty */
    size_t line, column;
} TextPlace;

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

static bool read_text_place(Slice words, TextPlace *place) {
    *place = (TextPlace){.file = words};
    if (!take_number(&place->file, &place->line))
        return false;
    size_t last = place->line;
    if (take_number(&place->file, &place->line))
        place->column = last;
    return true;
}

static bool is_file(const char *path, Slice name) {
    size_t size = strlen(path);
    return size >= name.size && memcmp(path + size - name.size, name.at, name.size) == 0 &&
           (size == name.size || path[size - name.size - 1] == '/');
}

/*
 * The first row at or after the place, or with `starts` the first at which a statement begins to
 * run. With no file named, it is in the last file that has one, as libraries come first.
 */
static size_t find_row(const Listing *listing, TextPlace place, bool starts) {
    size_t found = SS_NONE;
    for (size_t i = 0; i < listing->entries.count; i++) {
        const Entry *entry = &listing->entries.items[i];
        const Location *at = listing_location(listing, i);
        uint32_t source = at->span.source;
        bool in_file = place.file.size ? is_file(listing->sources.items[source].name, place.file)
                                       : source < listing->given;
        const Location *best = found == SS_NONE ? NULL : listing_location(listing, found);
        /* Procs may have been moved ahead of the lines above them. */
        bool is_better = !best || best->span.source < source ||
                         (best->span.source == source && at->line < best->line);
        if (in_file && is_better && (!starts || (entry->runs && entry->starts)) &&
            (at->line > place.line || (at->line == place.line && at->column >= place.column)))
            found = i;
    }
    return found;
}

static void name_routine_around(ss_session *session, size_t instruction, ss_text *text) {
    ss_describe_instruction(session, instruction, SS_ENCLOSING_NAME, NAME_SIZE, text);
    if (!text->length)
        ss_text_add(text, SS_PLAIN, "main");
}

/* A line with no step passes its breakpoint on, which may take it where the user does not expect.
 */
static void note_if_it_left(ss_session *session, size_t asked, size_t found) {
    const Listing *listing = &session->machine.listing;
    /* The row that closes a body is not itself in it, but the row before it is. */
    bool closes = !listing->entries.items[asked].runs && !listing_is_compiled(listing, asked);
    ss_text from = {0}, to = {0};
    name_routine_around(session, asked - (closes && asked), &from);
    name_routine_around(session, found, &to);
    if (strcmp(ss_text_string(&from), ss_text_string(&to)) != 0)
        session_note(session, "%s has no step, so it has left %s for %s",
                     listing_where(listing, asked).string, ss_text_string(&from),
                     ss_text_string(&to));
    ss_text_free(&from);
    ss_text_free(&to);
}

static const char *break_at_line(ss_session *session, Slice words, TextPlace place,
                                 const char *condition) {
    const Listing *listing = &session->machine.listing;
    size_t instruction = find_row(listing, place, true);
    if (instruction == SS_NONE)
        return session_refuse(session, "there is no instruction at or after %s%s",
                              place.file.size ? "" : "line ", quoted(words).string);
    const char *refusal = ss_break_at(session, instruction, condition);
    size_t asked = find_row(listing, place, false);
    if (!refusal && asked != instruction)
        note_if_it_left(session, asked, instruction);
    return refusal;
}

/* ---- Routines ---- */

static const char *refuse_target(ss_session *session, const char *target) {
    enum { MOST_NAMES = 256 };
    const Listing *listing = &session->machine.listing;
    const char *names[MOST_NAMES];
    size_t count = 0;
    for (size_t i = 0; i < listing->map.routines.count && count < MOST_NAMES; i++)
        if (listing->map.routines.items[i].is_proc)
            names[count++] = listing->map.routines.items[i].name;
    for (size_t i = 0; i < listing->names.count && count < MOST_NAMES; i++)
        names[count++] = listing->names.items[i].name;
    const char *nearest = ss_suggest(target, names, count);
    if (nearest && strcmp(nearest, target) != 0)
        return session_refuse(session, "nothing is named \"%s\"; did you mean %s?", target,
                              nearest);
    return session_refuse(session,
                          "no routine is \"%s\"; a breakpoint is LINE, FILE:LINE, io, or a "
                          "routine's name or place, and may go on: if CONDITION",
                          target);
}

const char *breakpoint_find_target(ss_session *session, Stop *stop) {
    const Listing *listing = &session->machine.listing;
    const MapRoutine *proc = map_find_proc(&listing->map, slice_of(stop->target));
    stop->aim = stop->instruction = SS_NONE;
    stop->path.depth = 0;
    if (proc && proc->entry == UNMAPPED)
        return session_refuse(session, "%s has no statement to stop at", proc->name);
    if (proc) {
        stop->kind = STOP_INSTRUCTION;
        stop->instruction = proc->entry;
        return NULL;
    }
    stop->kind = STOP_PLACE;
    if (!session->language->stores_routines || !ss_parse_path(session, stop->target, &stop->path) ||
        stop->path.depth == SS_PATH_DEPTH)
        return refuse_target(session, stop->target);
    const Label *label = label_of_node(&listing->names, &stop->path);
    Slice word = {stop->target, strcspn(stop->target, "[ ")};
    if (label && label->kind <= LABEL_LOCAL &&
        find_root(&session->machine, session->language, word) == SS_UNSET)
        return session_refuse(session, "%s is a variable; a watch stops when it changes",
                              stop->target);
    return NULL;
}

static const char *break_at_routine(ss_session *session, Slice words, const char *condition) {
    Stop stop = {0};
    if (words.size >= sizeof stop.target)
        return "that is too long for the name or place of a routine";
    memcpy(stop.target, words.at, words.size);
    const char *refusal = breakpoint_find_target(session, &stop);
    if (!refusal)
        refusal = stops_set(session, stop, condition);
    if (!refusal && stop.kind == STOP_PLACE && session->machine.steps &&
        stops_body_at(session, &stop.path) == SS_NONE)
        session_note(session, "there is no subroutine there yet");
    return refusal;
}

/* ---- Any of them ---- */

/* A file's name may have " if " in it too, so one that follows a line is preferred. */
static const char *find_keyword(const char *where) {
    TextPlace place;
    for (const char *at = where; (at = strstr(at, " if ")); at++) {
        Slice words = slice_trim((Slice){where, (size_t)(at - where)});
        if (slice_is(words, "io") || read_text_place(words, &place))
            return at;
    }
    if (read_text_place(slice_trim(slice_of(where)), &place))
        return NULL;
    return strstr(where, " if ");
}

const char *ss_break(ss_session *session, const char *where) {
    const char *keyword = find_keyword(where);
    const char *condition = keyword ? keyword + 4 : NULL;
    Slice words = slice_trim((Slice){where, keyword ? (size_t)(keyword - where) : strlen(where)});
    TextPlace place;
    if (slice_is(words, "io"))
        return stops_set(session, (Stop){.kind = STOP_IO, .instruction = SS_NONE}, condition);
    if (read_text_place(words, &place))
        return break_at_line(session, words, place, condition);
    return break_at_routine(session, words, condition);
}
