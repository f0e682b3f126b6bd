#include "base/listing.h"

#include "base/text.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

bool listing_report(Listing *listing, double done) {
    enum { CALLS_PER_REPORT = 1024 };
    static const double least = 0.001, most = 0.999;
    LoadProgress *progress = &listing->progress;
    if (!progress->monitor || !progress->monitor->report || ++progress->calls % CALLS_PER_REPORT)
        return true;
    progress->done = MIN(MAX(MAX(progress->done, done), least), most);
    progress->cancelled = !progress->monitor->report(progress->monitor->user, progress->done);
    return !progress->cancelled;
}

double listing_fraction(const Listing *listing, Span span) {
    double within = span.offset / ((double)listing->sources.items[span.source].size + 1);
    return (span.source + within) / (double)listing->sources.count;
}

bool listing_add(Listing *listing, Span span, size_t indent, bool runs) {
    const Source *source = &listing->sources.items[span.source];
    size_t count = listing->entries.count;
    listing->locations.count = count ? LIST_LAST(listing->entries).location + 1 : 0;
    if (!count || LIST_LAST(listing->locations).span.source != span.source ||
        (source->kind != SOURCE_BINARY && span.offset < listing->cursor.offset))
        listing->cursor = (Cursor){0, source->kind != SOURCE_BINARY, 1};
    if (source->kind == SOURCE_BINARY)
        listing->cursor.line++;
    else
        cursor_move(&listing->cursor, source, span.offset);
    enum { MOST = (1 << LOCATION_BITS) - 1 };
    if (listing->locations.count > MOST)
        return false;
    Entry entry = {.location = listing->locations.count & MOST, .runs = runs, .starts = true};
    Location location = {.span = span,
                         .line = (uint32_t)listing->cursor.line,
                         .column = (uint32_t)listing->cursor.column,
                         .statement = UNMAPPED,
                         .indent = (uint16_t)MIN(indent, UINT16_MAX)};
    return LIST_PUSH(listing->memory, listing->locations, location) &&
           LIST_PUSH(listing->memory, listing->entries, entry) &&
           listing_report(listing, listing_fraction(listing, span));
}

void listing_join_statement(Listing *listing, size_t indent) {
    Entry *entry = &LIST_LAST(listing->entries);
    MapStatement *statement = &LIST_LAST(listing->map.statements);
    assert(entry->location + 1U == listing->locations.count);
    Location *own = &listing->locations.items[entry->location];
    own->statement = (uint32_t)listing->map.statements.count - 1;
    own->indent = (uint16_t)MIN(indent, UINT16_MAX);
    if (statement->count++ && own[-1].span.offset == own->span.offset)
        entry->location--;
    assert(statement->first + statement->count == listing->entries.count);
}

Scope listing_scope(const Listing *listing, size_t instruction, bool is_waiting) {
    const MapStatement *statement = listing_statement(listing, instruction);
    if (!statement || !listing->map.is_structured)
        return (Scope){.routine = listing_routine(listing, instruction)};
    Scope scope = {.routine = statement->routine, .unkept = statement->unkept};
    if (statement->unsaved_call && instruction + is_waiting > statement->unsaved_call)
        scope.unkept = UINT64_MAX;
    /* A proc's instructions run in order, but for loops, and none of these is declared in one. */
    const MapRoutine *proc = &listing->map.routines.items[scope.routine];
    const Label *locals = proc->locals ? label_at(&listing->names, proc->first_local) : NULL;
    for (size_t i = 0; locals && i < MIN(proc->locals, 63); i++)
        if (locals[i].declared >= instruction)
            scope.unset |= local_bit(i);
    return scope;
}

size_t listing_own_instructions(const Listing *listing) {
    size_t count = listing->entries.count;
    while (count && listing_location(listing, count - 1)->span.source >= listing->files)
        count--;
    return count;
}

bool listing_begins_loaded_code(const Listing *listing, size_t instruction) {
    return listing_location(listing, instruction)->span.source >= listing->files &&
           !listing->entries.items[instruction - 1].runs;
}

Slice listing_text(const Listing *listing, Span span) {
    return (Slice){listing->sources.items[span.source].text + span.offset, span.size};
}

static bool same_line(const Location *a, const Location *b) {
    return a->span.source == b->span.source && a->line == b->line && a->column != b->column;
}

ss_place listing_place(const Listing *listing, size_t instruction) {
    const Location *at = listing_location(listing, instruction);
    bool shares = (instruction && same_line(at, listing_location(listing, instruction - 1))) ||
                  (instruction + 1 < listing->entries.count &&
                   same_line(at, listing_location(listing, instruction + 1)));
    return (ss_place){
        listing->sources.items[at->span.source].name, at->line, at->column, at->indent, shares,
        listing->entries.items[instruction].runs};
}

Where listing_where(const Listing *listing, size_t instruction) {
    Where where;
    ss_place place = listing_place(listing, instruction);
    const char *slash = strrchr(place.file, '/');
    const char *file = slash ? slash + 1 : place.file;
    bool named = listing_authors_files(listing) > 1 ||
                 listing_location(listing, instruction)->span.source > 0;
    int size = named ? snprintf(where.string, sizeof where.string, "%.80s:%zu", file, place.line)
                     : snprintf(where.string, sizeof where.string, "line %zu", place.line);
    if (place.shares_line)
        snprintf(where.string + size, sizeof where.string - (size_t)size, ":%zu", place.column);
    return where;
}

void listing_free(Listing *listing) {
    for (size_t i = 0; i < listing->sources.count; i++)
        source_free(listing->memory, &listing->sources.items[i]);
    LIST_FREE(listing->memory, listing->sources);
    LIST_FREE(listing->memory, listing->entries);
    LIST_FREE(listing->memory, listing->locations);
    LIST_FREE(listing->memory, listing->comments);
    map_free(listing->memory, &listing->map);
    names_free(listing->memory, &listing->names);
}
