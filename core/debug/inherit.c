/* Carrying the user's work over to an edited program. */
#include "debug/scope.h"
#include "debug/session.h"

#include <stdlib.h>
#include <string.h>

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

/* The compiler's routines come and go with the statements that use them, so they are kept apart. */
static bool list_statements(Memory *memory, Statements *list, bool of_runtime) {
    const Listing *listing = list->listing;
    for (size_t i = 0, end = listing_own_instructions(listing); i < end; i++) {
        const Span *span = &listing_location(listing, i)->span;
        bool is_new = !list->spans.count || by_place(span, &LIST_LAST(list->spans));
        if (is_new && listing->entries.items[i].runs &&
            listing_in_runtime(listing, i) == of_runtime && !LIST_PUSH(memory, list->spans, *span))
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
    return a.size == b.size && memcmp(a.at, b.at, a.size) == 0;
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

/*
 * A statement before or after the edited stretch keeps its place. One inside it goes to the one
 * with the same text whose neighbours are most alike, or else to whatever stands where it stood.
 */
static size_t follow_statement(const Statements *old, size_t index, const Statements *new) {
    size_t start = 0, old_end = old->spans.count, new_end = new->spans.count;
    while (same_text(old, start, new, start))
        start++;
    while (old_end > start && new_end > start && same_text(old, old_end - 1, new, new_end - 1))
        old_end--, new_end--;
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

/* Gives SS_NONE for an instruction that has nowhere to go. False if memory runs out. */
static bool follow(const Listing *old, const Listing *new, size_t *instruction) {
    size_t index = *instruction;
    *instruction = SS_NONE;
    if (index >= listing_own_instructions(old))
        return true;
    Statements before = {old, {0}}, after = {new, {0}};
    bool in_runtime = listing_in_runtime(old, index);
    bool listed = list_statements(new->memory, &before, in_runtime) &&
                  list_statements(new->memory, &after, in_runtime);
    if (listed && before.spans.count && after.spans.count) {
        const Span *own = bsearch(&listing_location(old, index)->span, before.spans.items,
                                  before.spans.count, sizeof(Span), by_place);
        size_t place = follow_statement(&before, (size_t)(own - before.spans.items), &after);
        *instruction = find_counterpart(old, index, new, &after.spans.items[place]);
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

/* A variable's slot may have moved, so what was said of it is read again. */
static void follow_variables(ss_session *session, const ss_session *earlier, Stop *stop) {
    const Names *names = &earlier->machine.listing.names;
    bool is_labelled = stop->kind == STOP_WATCH && stop->path.depth == 2 && !stop->path.at[0] &&
                       label_at(names, stop->path.at[1]);
    const char *name = is_labelled ? ss_name_of(earlier, &stop->path) : NULL;
    ss_path path;
    if (name && ss_parse_path(session, name, &path))
        stop->path = path;
    Condition fresh;
    scope_enter(session, stop->instruction);
    if (!stop->condition.words[0] || condition_parse(session, stop->condition.words, &fresh))
        return;
    condition_free(&stop->condition);
    stop->condition = fresh;
    stop->guard = condition_guard(session, &fresh);
}

bool session_inherit(ss_session *session, const ss_session *earlier) {
    const Tape *tape = &earlier->machine.tape;
    if (!inherit_names(session, earlier) ||
        !tape_give(&session->machine.tape, tape->input.items, tape->input.count))
        return false;
    session->machine.tape.input_ended = tape->input_ended;
    session->tally.kept = earlier->tally.kept && session->machine.options.history;

    session->stops.issued = earlier->stops.issued;
    for (size_t i = 0; i < earlier->stops.list.count; i++) {
        const Stop *old = &earlier->stops.list.items[i];
        Stop stop = *old;
        if (stop.kind == STOP_INSTRUCTION &&
            !follow(&earlier->machine.listing, &session->machine.listing, &stop.instruction))
            return false;
        if (stop.kind == STOP_INSTRUCTION && stop.instruction == SS_NONE)
            continue;
        condition_copy(&stop.condition, &old->condition);
        if (earlier->machine.listing.runtime)
            follow_variables(session, earlier, &stop);
        if (!stops_add(session, &stop))
            return false;
    }
    return true;
}
