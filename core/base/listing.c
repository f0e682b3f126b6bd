#include "base/listing.h"

#include "base/directives.h"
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
    const size_t most = (1U << LOCATION_BITS) - 1;
    if (listing->locations.count > most)
        return false;
    Entry entry = {.location = listing->locations.count & most, .runs = runs, .starts = true};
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

size_t listing_own_instructions(const Listing *listing) {
    size_t count = listing->entries.count;
    while (count && listing_location(listing, count - 1)->span.source >= listing->files)
        count--;
    return count;
}

Slice listing_text(const Listing *listing, Span span) {
    return (Slice){listing->sources.items[span.source].text + span.offset, span.size};
}

static Span trimmed(const Listing *listing, Span span) {
    Slice whole = listing_text(listing, span);
    Slice words = slice_trim(whole);
    size_t from = span.offset + (size_t)(words.at - whole.at);
    return span_of(span.source, from, from + words.size);
}

bool listing_directive(const Listing *listing, Span words, const char *key, Span *value) {
    words = trimmed(listing, words);
    Slice text = listing_text(listing, words);
    size_t size = strlen(key);
    if (text.size <= size || memcmp(text.at, key, size) != 0 || text.at[size] != ':')
        return false;
    *value =
        trimmed(listing, span_of(words.source, words.offset + size + 1, words.offset + words.size));
    return true;
}

/* The first file to give a title keeps it. */
static bool take_directive(Listing *listing, Span words, const char *key, char *field,
                           size_t size) {
    Span value;
    if (!listing_directive(listing, words, key, &value))
        return false;
    Slice text = listing_text(listing, value);
    size_t kept = MIN(text.size, size - 1);
    while (kept && kept < text.size && (text.at[kept] & 0xC0) == 0x80)
        kept--;
    if (!field[0])
        snprintf(field, size, "%.*s", (int)kept, text.at);
    return true;
}

static bool follows_instruction(const Listing *listing, Span words) {
    if (!listing->entries.count)
        return false;
    Span last = listing_location(listing, listing->entries.count - 1)->span;
    if (last.source != words.source || words.offset < last.offset)
        return false;
    const char *text = listing->sources.items[last.source].text;
    size_t at = words.offset;
    while (at > last.offset + last.size && text[at - 1] != '\n')
        at--;
    return at <= last.offset + last.size;
}

bool listing_add_comment(Listing *listing, Span words) {
    Comment comment = {trimmed(listing, words), (uint32_t)listing->entries.count,
                       follows_instruction(listing, words), false};
    bool lesson = take_directive(listing, words, "lesson", listing->title, sizeof listing->title);
    listing->lesson |= lesson;
    comment.directive =
        lesson || take_directive(listing, words, "title", listing->title, sizeof listing->title) ||
        take_directive(listing, words, "about", listing->about, sizeof listing->about);
    if (!LIST_PUSH(listing->memory, listing->comments, comment))
        return false;
    directives_notice(listing);
    return true;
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

static size_t first_comment_after(const Listing *listing, size_t instructions) {
    size_t low = 0;
    for (size_t high = listing->comments.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (listing->comments.items[middle].before < instructions)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void listing_describe_comments(const Listing *listing, size_t instruction, bool trailing,
                               size_t width, ss_text *text) {
    enum { MOST_LINES = 200 };
    size_t before = instruction + trailing;
    size_t lines = 0;
    for (size_t i = first_comment_after(listing, before); i < listing->comments.count; i++) {
        const Comment *comment = &listing->comments.items[i];
        if (comment->before != before || lines >= MOST_LINES || (trailing && !comment->trailing))
            break;
        if (comment->directive || comment->trailing != trailing || (!lines && !comment->span.size))
            continue;
        Slice rest = listing_text(listing, comment->span);
        for (bool more = true; more && lines < MOST_LINES; lines++) {
            const char *end = memchr(rest.at, '\n', rest.size);
            size_t size = end ? (size_t)(end - rest.at) : rest.size;
            if (lines)
                ss_text_add(text, SS_PLAIN, trailing ? " " : "\n");
            text_excerpt(text, SS_COMMENT, slice_trim((Slice){rest.at, size}), width);
            more = end != NULL;
            rest = (Slice){rest.at + size + more, rest.size - size - more};
        }
    }
}

bool listing_has_comment(const Listing *listing, size_t instruction, bool trailing) {
    size_t before = instruction + trailing;
    for (size_t i = first_comment_after(listing, before);
         i < listing->comments.count && listing->comments.items[i].before == before; i++)
        if (!listing->comments.items[i].directive &&
            listing->comments.items[i].trailing == trailing)
            return true;
    return false;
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
