/* Carrying the user's work over to an edited program. */
#include "debug/session.h"

#include <stdlib.h>

/* ---- Following an instruction through an edit ---- */

/* The distinct spans of a program's instructions, in the order of the text. */
typedef struct {
    const Listing *listing;
    LIST(Span) spans;
} Statements;

static int by_place(const void *left, const void *right) {
    const Span *a = left, *b = right;
    if (a->source != b->source)
        return a->source < b->source ? -1 : 1;
    if (a->offset != b->offset)
        return a->offset < b->offset ? -1 : 1;
    return (a->size > b->size) - (a->size < b->size);
}

/* The instructions that a breakpoint may move among. */
typedef struct {
    bool is_runtime;  /* its routines come and go with the statements that use them */
    uint32_t routine; /* or UNMAPPED for any */
} Region;

static bool is_in_region(const Listing *listing, size_t instruction, Region region) {
    return listing_in_runtime(listing, instruction) == region.is_runtime &&
           (region.routine == UNMAPPED || listing_routine(listing, instruction) == region.routine);
}

static bool list_statements(Memory *memory, Statements *list, Region region) {
    const Listing *listing = list->listing;
    for (size_t i = 0, end = listing_own_instructions(listing); i < end; i++) {
        const Span *span = &listing_location(listing, i)->span;
        bool is_new = !list->spans.count || by_place(span, &LIST_LAST(list->spans));
        if (is_new && listing->entries.items[i].runs && is_in_region(listing, i, region) &&
            !LIST_PUSH(memory, list->spans, *span))
            return false;
    }
    if (list->spans.count)
        qsort(list->spans.items, list->spans.count, sizeof(Span), by_place);
    size_t kept = 0;
    for (size_t i = 0; i < list->spans.count; i++)
        if (!kept || by_place(&list->spans.items[i], &list->spans.items[kept - 1]))
            list->spans.items[kept++] = list->spans.items[i];
    list->spans.count = kept;
    return true;
}

static bool same_text(const Statements *old, size_t from, const Statements *new, size_t to) {
    if (from >= old->spans.count || to >= new->spans.count)
        return false;
    Slice a = listing_text(old->listing, old->spans.items[from]);
    Slice b = listing_text(new->listing, new->spans.items[to]);
    return slices_equal(a, b);
}

/* How many statements in a row are the same, around these two and with them. */
static size_t likeness(const Statements *old, size_t from, const Statements *new, size_t to) {
    enum { FURTHEST = 16 };
    size_t after = 0, before = 0;
    while (after < FURTHEST && same_text(old, from + after, new, to + after))
        after++;
    while (after && before < FURTHEST && same_text(old, from - before - 1, new, to - before - 1))
        before++;
    return before + after;
}

static size_t apart(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

typedef struct {
    size_t start, old_end, new_end;
} Edited;

/*
 * The stretch of statements that differs. If what was put in begins as what follows it does, that
 * stretch could be in either of two places. `is_early` takes the first, which keeps the head of a
 * block with its body.
 */
static Edited find_edited(const Statements *old, const Statements *new, bool is_early) {
    size_t old_count = old->spans.count, new_count = new->spans.count, head = 0, tail = 0;
    while (same_text(old, head, new, head))
        head++;
    while (same_text(old, old_count - tail - 1, new, new_count - tail - 1))
        tail++;
    size_t fewer = MIN(old_count, new_count);
    if (is_early)
        head = MIN(head, fewer - tail);
    tail = MIN(tail, fewer - head);
    return (Edited){head, old_count - tail, new_count - tail};
}

/*
 * A statement before or after the edited stretch keeps its place. One inside it goes to the one
 * with the same text whose neighbours are most alike, or else to whatever stands where it stood.
 */
static size_t follow_statement(const Statements *old, size_t index, const Statements *new,
                               Edited edited) {
    size_t start = edited.start, old_end = edited.old_end, new_end = edited.new_end;
    if (index < start || index >= old_end)
        return index < start ? index : index - old_end + new_end;
    size_t best = MIN(MIN(index, MAX(new_end, start + 1) - 1), new->spans.count - 1), most = 0;
    for (size_t i = start; i < new_end; i++) {
        size_t alike = likeness(old, index, new, i);
        if (alike > most || (alike && alike == most && apart(i, index) < apart(best, index))) {
            best = i;
            most = alike;
        }
    }
    return best;
}

static bool is_in(const Listing *listing, size_t index, const Span *span) {
    return listing->entries.items[index].runs &&
           !by_place(&listing_location(listing, index)->span, span);
}

/* Of a statement's instructions, the one with the same part to play; or else where it starts. */
static size_t find_counterpart(const Listing *old, size_t index, const Listing *new,
                               const Span *span) {
    const Entry *own = &old->entries.items[index];
    size_t rank = 0, found = SS_NONE;
    for (size_t i = 0; i < index; i++)
        rank += is_in(old, i, &listing_location(old, index)->span) &&
                old->entries.items[i].starts == own->starts;
    for (size_t i = 0; i < new->entries.count; i++) {
        const Entry *entry = &new->entries.items[i];
        if (!is_in(new, i, span))
            continue;
        if (entry->starts == own->starts && !rank--)
            return i;
        if (found == SS_NONE || (entry->starts && !new->entries.items[found].starts))
            found = i;
    }
    return found;
}

/* The proc that has this one's name now; UNMAPPED if there is none, or this is no proc. */
static uint32_t follow_proc(const SourceMap *old, uint32_t routine, const SourceMap *new) {
    if (!old->is_structured || !old->routines.items[routine].is_proc)
        return UNMAPPED;
    const char *name = old->routines.items[routine].name;
    const MapRoutine *proc = map_find_proc(new, slice_of(name));
    return proc ? (uint32_t)(proc - new->routines.items) : UNMAPPED;
}

typedef struct {
    size_t instruction; /* SS_NONE if it has nowhere to go */
    bool is_unchanged;  /* its statement reads as it did */
    bool is_gone;       /* nothing has taken its statement's place */
} Followed;

/* It keeps to its own routine, unless its very statement is found elsewhere. */
static bool follow(const Listing *old, size_t index, const Listing *new, Followed *followed) {
    *followed = (Followed){.instruction = SS_NONE};
    if (index >= listing_own_instructions(old))
        return true;
    uint32_t routine = listing_routine(old, index);
    Region from = {listing_in_runtime(old, index), UNMAPPED}, to = from;
    to.routine = routine ? follow_proc(&old->map, routine, &new->map) : 0;
    if (!old->map.is_structured || !new->map.is_structured)
        to.routine = UNMAPPED;
    if (to.routine != UNMAPPED)
        from.routine = routine;
    Statements before = {old, {0}}, after = {new, {0}};
    bool listed =
        list_statements(new->memory, &before, from) && list_statements(new->memory, &after, to);
    if (listed && before.spans.count && after.spans.count) {
        const Span *own = bsearch(&listing_location(old, index)->span, before.spans.items,
                                  before.spans.count, sizeof(Span), by_place);
        size_t rank = (size_t)(own - before.spans.items);
        const MapStatement *statement = listing_statement(old, index);
        Edited edited = find_edited(&before, &after, statement && statement->kind == MAP_TEST);
        size_t place = follow_statement(&before, rank, &after, edited);
        followed->is_gone = edited.start == edited.new_end;
        followed->is_unchanged = same_text(&before, rank, &after, place);
        bool has_lost_proc = to.routine == UNMAPPED && old->map.is_structured &&
                             old->map.routines.items[routine].is_proc;
        if (followed->is_unchanged || !has_lost_proc)
            followed->instruction = find_counterpart(old, index, new, &after.spans.items[place]);
    }
    LIST_FREE(new->memory, before.spans);
    LIST_FREE(new->memory, after.spans);
    return listed;
}

/* ---- The rest ---- */

static bool inherit_names(ss_session *session, const ss_session *earlier) {
    const Listing *listing = &earlier->machine.listing;
    for (size_t i = 0; i < listing->names.count; i++)
        if (listing->names.items[i].given &&
            !names_add(session->machine.listing.memory, &session->machine.listing.names,
                       listing->names.items[i]))
            return false;
    return true;
}

/* A named node may have moved, so it is found again by its name. False if a variable is gone. */
static bool follow_watch(ss_session *session, const ss_session *earlier, Stop *stop) {
    const Label *label = label_of_node(&earlier->machine.listing.names, &stop->path);
    const char *name = label && label->kind > LABEL_PROC ? NULL : ss_name_of(earlier, &stop->path);
    ss_path path;
    if (name && ss_parse_path(session, name, &path)) {
        stop->path = path;
    } else if (name) {
        session_note(session, "watch %u %s, as there is no %s now", stop->number,
                     label ? "is lost" : "stays where it was", name);
        if (label)
            return false;
    }
    if (stop->lifetime.depth)
        session_note(session, "watch %u is now on every call", stop->number);
    stop->lifetime = (Lifetime){0};
    return true;
}

static bool follow_target(ss_session *session, Stop *stop) {
    if (!breakpoint_find_target(session, stop))
        return true;
    session_note(session, "breakpoint %u is lost, as there is no routine %s now", stop->number,
                 stop->target);
    return false;
}

static bool follow_line(ss_session *session, const Listing *old, Followed followed, Stop *stop) {
    const Listing *new = &session->machine.listing;
    Where before = listing_where(old, stop->instruction);
    stop->instruction = followed.instruction;
    if (followed.instruction == SS_NONE) {
        session_note(session, "breakpoint %u is lost, as what was at %s is gone", stop->number,
                     before.string);
        return false;
    }
    if (!followed.is_unchanged)
        session_note(session, "breakpoint %u is at %s, %s", stop->number,
                     listing_where(new, followed.instruction).string,
                     followed.is_gone ? "as its own statement is gone" : "which has changed");
    return true;
}

/* Its names may mean other things now, so it is read again. */
static bool follow_condition(ss_session *session, const char *words, Stop *stop) {
    const char *refusal = stop_parse_condition(session, stop, words);
    if (refusal)
        session_note(session, "%s %u is lost with \"if %s\": %s",
                     stop_is_watch(stop) ? "watch" : "breakpoint", stop->number, words, refusal);
    return !refusal;
}

/* One that cannot be kept is noted. False if memory runs out. */
static bool inherit_stop(ss_session *session, const ss_session *earlier, const Stop *old) {
    const Listing *listing = &earlier->machine.listing;
    Stop stop = *old;
    bool is_kept = true;
    if (stop_is_watch(&stop)) {
        is_kept = follow_watch(session, earlier, &stop);
    } else if (stop.target[0]) {
        is_kept = follow_target(session, &stop);
    } else if (stop.kind == STOP_INSTRUCTION) {
        Followed followed;
        if (!follow(listing, stop.instruction, &session->machine.listing, &followed))
            return false;
        is_kept = follow_line(session, listing, followed, &stop);
    }
    if (!is_kept || !follow_condition(session, old->condition.words, &stop))
        return true;
    const Stops *stops = &session->stops;
    if (!stops_add(session, &stop))
        return false;
    unsigned kept = stops->list.items[stops->latest].number;
    if (kept != stop.number)
        session_note(session, "%s %u is now the same as %u, which stands for both",
                     stop_is_watch(&stop) ? "watch" : "breakpoint", stop.number, kept);
    return true;
}

/* Even a line added at the end can change the setup's length, so steps count from where that ends.
 */
static bool inherit_edits(ss_session *session, const ss_session *earlier) {
    uint64_t old_setup = earlier->machine.listing.map.setup_steps;
    uint64_t new_setup = session->machine.listing.map.setup_steps;
    session->edits.issued = earlier->edits.issued;
    for (size_t i = 0; i < earlier->edits.list.count; i++) {
        const Edit *edit = &earlier->edits.list.items[i];
        uint64_t step = MIN(edit->step, new_setup);
        if (edit->step >= old_setup)
            step = new_setup + MIN(edit->step - old_setup, UINT64_MAX - new_setup);
        if (!edits_add(session, edit->number, step, edit->level, edit->words))
            return false;
    }
    return true;
}

bool session_inherit(ss_session *session, const ss_session *earlier) {
    const Tape *tape = &earlier->machine.tape;
    if (!inherit_names(session, earlier) || !inherit_edits(session, earlier) ||
        !tape_give(&session->machine.tape, tape->input.items, tape->input.count))
        return false;
    session->machine.tape.input_ended = tape->input_ended;
    session->tally.kept = earlier->tally.kept && session->machine.options.history;

    session->stops.issued = earlier->stops.issued;
    for (size_t i = 0; i < earlier->stops.list.count; i++)
        if (!inherit_stop(session, earlier, &earlier->stops.list.items[i]))
            return false;
    return true;
}
