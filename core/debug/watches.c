/* Watches: setting them, and telling whether a step has changed or read what they are on. */
#include "debug/session.h"

#include <string.h>

static const Label *label_of(const ss_session *session, const ss_path *path) {
    return label_of_node(&session->machine.listing.names, path);
}

/* ---- Setting ---- */

static const char *set_watch(ss_session *session, StopKind kind, const ss_path *path,
                             const char *condition) {
    Stop stop = {.kind = kind,
                 .instruction = SS_NONE,
                 .path = *path,
                 .lifetime = lifetime_of_local(session, path)};
    return stops_set(session, stop, condition);
}

const char *ss_watch(ss_session *session, const ss_path *path) {
    return path->depth ? set_watch(session, STOP_WATCH, path, NULL) : "there is nothing to watch";
}

/* The word "if", where it follows something. */
static char *find_if(char *words) {
    for (char *at = words; (at = strstr(at, " if")); at++)
        if (!letter_size(at + strlen(" if")))
            return at;
    return NULL;
}

/* "read" is a node's name if it can be, as in "read" alone and "read [2]". */
static const char *parse_watched(ss_session *session, const char *words, Stop *stop) {
    stop->kind = STOP_WATCH;
    const char *refusal = ss_find_node(session, words, &stop->path);
    if (refusal && strcmp(words, "read") == 0)
        return "read takes a node, as in: read U[4]";
    if (refusal && strpbrk(words, "<=>"))
        return "a watch is on a node, and may go on: if CONDITION";
    if (!refusal || strncmp(words, "read ", strlen("read ")) != 0)
        return refusal;
    stop->kind = STOP_READ;
    if ((refusal = ss_find_node(session, words + strlen("read "), &stop->path)))
        return refusal;
    if (session->language->unread_roots >> stop->path.at[0] & 1)
        return "no step reads that by itself, so it can only be watched for changes";
    return NULL;
}

const char *ss_watch_for(ss_session *session, const char *what) {
    Memory *memory = &session->machine.memory;
    Slice trimmed = slice_trim(slice_of(what));
    char *words = memory_string(memory, trimmed.at, trimmed.size);
    if (!words)
        return NO_MEMORY_LEFT;
    char *keyword = find_if(words);
    if (keyword)
        *keyword = '\0';
    Stop stop;
    const char *refusal = parse_watched(session, words, &stop);
    if (!refusal)
        refusal =
            set_watch(session, stop.kind, &stop.path, keyword ? keyword + strlen(" if") : NULL);
    memory_free(memory, words);
    return refusal;
}

/* ---- Describing ---- */

/* `name` may be NULL. */
static void describe_watched(ss_session *session, const Stop *stop, const char *name,
                             ss_text *text) {
    if (name)
        ss_text_add(text, SS_ADDRESS, name);
    else
        ss_describe_path(session, &stop->path, text);
}

/* A variable goes by its name, since its slot may move when the program is edited. */
bool ss_watch_words(ss_session *session, size_t index, ss_text *text) {
    if (index >= session->stops.list.count || !stop_is_watch(&session->stops.list.items[index]))
        return false;
    const Stop *stop = &session->stops.list.items[index];
    ss_text_add(text, SS_PLAIN, stop->kind == STOP_READ ? "read " : "");
    describe_watched(session, stop,
                     label_of(session, &stop->path) ? ss_name_of(session, &stop->path) : NULL,
                     text);
    if (stop->condition.words)
        ss_text_format(text, SS_PLAIN, " if %s", stop->condition.words);
    return true;
}

void watch_describe(ss_session *session, const Stop *stop, ss_text *text) {
    ss_text_format(text, SS_PLAIN, "watch %u on %s", stop->number,
                   stop->kind == STOP_READ ? "reads of " : "");
    describe_watched(session, stop, ss_name_of(session, &stop->path), text);
    if (stop->lifetime.depth)
        ss_text_format(text, SS_PLAIN, " in the call at step %s",
                       ss_grouped(stop->lifetime.began + 1).digits);
}

/* ---- Firing ---- */

/* A variable is not changed by the setup that makes its slot. */
static bool has_changed(ss_session *session, const ss_path *watched) {
    Machine *machine = &session->machine;
    const Record *record = &machine->record;
    const Label *label = label_of(session, watched);
    if (record->instruction == SS_NONE || !record->count)
        return false;
    /* Until the last is passed, a call's arguments are mixed with an earlier call's. */
    if (listing_part(&machine->listing, record->instruction) == PART_PASSES_ARGUMENT)
        return false;
    const Touch *last = &record->touches[record->count - 1];
    if (label && last->slot.index == SS_UNSET &&
        listing_in_runtime(&machine->listing, record->instruction))
        return false;
    ss_path path = *watched;
    if (label && label->elements) {
        if (last->slot.index == SS_UNSET ||
            last->slot.index - label->elements >=
                label_at(&machine->listing.names, label->elements)->length)
            return false;
        path.at[1] = last->slot.index;
    }
    return session_wrote(session, &path) && session->language->changed(machine, &path);
}

/* A write reads too, if it makes a root's new value from its old one. */
static bool is_read(const ss_session *session, const Touch *touch) {
    return touch->access != SS_WRITE ||
           (touch->slot.index == SS_UNSET &&
            session->language->rewritten_roots >> touch->slot.root & 1);
}

/* A variable is not read by the compiler's saving of locals, nor by its check of an index. */
static bool was_read(ss_session *session, const ss_path *watched) {
    const Listing *listing = &session->machine.listing;
    const Record *record = &session->machine.record;
    const Label *label = label_of(session, watched);
    if (record->instruction == SS_NONE ||
        listing_part(listing, record->instruction) == PART_CHECKS_INDEX ||
        (label && listing_locals(listing, record->instruction) != LOCALS_SETTLED))
        return false;
    bool is_slot = session->language->slotted_roots >> watched->at[0] & 1 && watched->depth > 1;
    uint64_t first = watched->at[1], count = 1;
    if (label && label->elements) {
        first = label->elements;
        count = label_at(&listing->names, first)->length;
    }
    for (const Touch *touch = record->touches; touch < record->touches + record->count; touch++) {
        if (!is_read(session, touch) || touch->slot.root != watched->at[0])
            continue;
        if (touch->slot.index == SS_UNSET
                ? !is_slot
                : watched->depth == 1 || touch->slot.index - first < count)
            return true;
    }
    return false;
}

/* Calls share a local's slot, so not every use of it is of the local that is watched. */
bool watch_is_reached(ss_session *session, const Stop *stop) {
    if (stop->kind == STOP_READ ? !was_read(session, &stop->path)
                                : !has_changed(session, &stop->path))
        return false;
    const Label *label = label_of(session, &stop->path);
    return !label || !label->routine || lifetime_owns_access(session, &stop->lifetime, label);
}
