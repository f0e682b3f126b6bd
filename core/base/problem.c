#include "base/machine.h"

#include <stdio.h>
#include <string.h>

bool problem_set(ss_problem *problem, ss_status status, const char *format, ...) {
    *problem = (ss_problem){.status = status};
    FORMAT_INTO(problem->message, sizeof problem->message, format);
    return false;
}

void problem_hint(ss_problem *problem, const char *format, ...) {
    FORMAT_INTO(problem->hint, sizeof problem->hint, format);
}

/* A whole program may be one line, so only the neighbourhood of the place is kept. */
static void take_excerpt(ss_problem *problem, const Source *source, Span span) {
    enum { BEFORE = 100, AFTER = 100 };
    const char *text = source->text;
    size_t from = span.offset;
    size_t to = span.offset;
    while (from && text[from - 1] != '\n' && span.offset - from < BEFORE)
        from--;
    while (to < source->size && text[to] != '\n' && to - span.offset < AFTER)
        to++;
    while ((text[from] & 0xC0) == 0x80)
        from--;
    while ((text[to] & 0xC0) == 0x80)
        to++;
    char *out = problem->excerpt;
    if (from && text[from - 1] != '\n')
        out = stpcpy(out, "…");
    problem->mark_at = (size_t)(out - problem->excerpt) + span.offset - from;
    problem->mark_size = MIN(span.size, to - span.offset);
    for (size_t i = from; i < to; i++)
        *out++ = (char)(text[i] == '\t' || !text[i] ? ' ' : text[i]);
    stpcpy(out, to < source->size && text[to] != '\n' ? "…" : "");
}

static bool starts_by(Span a, Span b) {
    return a.source < b.source || (a.source == b.source && a.offset <= b.offset);
}

/* Starts from the nearest instruction, so that many warnings on a long file stay cheap. */
static Cursor cursor_near(const Listing *listing, Span span) {
    size_t at;
    BISECT(at, listing->entries.count, starts_by(listing_location(listing, at)->span, span));
    const Location *near = at ? listing_location(listing, at - 1) : NULL;
    if (!near || near->span.source != span.source)
        return (Cursor){0, 1, 1};
    return (Cursor){near->span.offset, near->line, near->column};
}

void problem_locate(ss_problem *problem, const Listing *listing, Span span) {
    const Source *source = &listing->sources.items[span.source];
    snprintf(problem->file, sizeof problem->file, "%s", source->name);
    Cursor cursor = cursor_near(listing, span);
    if (source->kind == SOURCE_BINARY) {
        snprintf(problem->excerpt, sizeof problem->excerpt, "(binary, at byte %u)",
                 (unsigned)span.offset);
        problem->mark_at = SS_NONE;
    } else {
        cursor_move(&cursor, source, span.offset);
        take_excerpt(problem, source, span);
    }
    problem->line = cursor.line;
    problem->column = cursor.column;
}

void problem_warn(const ss_sink *sink, const Listing *listing, Span span, const char *hint,
                  const char *format, ...) {
    ss_problem warning = {.status = SS_PAUSED};
    FORMAT_INTO(warning.message, sizeof warning.message, format);
    problem_locate(&warning, listing, span);
    problem_hint(&warning, "%s", hint ? hint : "");
    if (sink->warn)
        sink->warn(sink->user, &warning);
}

static void describe_excerpt(const ss_problem *problem, ss_text *text) {
    const char *excerpt = problem->excerpt;
    ss_text_add(text, SS_PLAIN, "  ");
    if (problem->mark_at == SS_NONE) {
        ss_text_format(text, SS_FAINT, "%s\n", excerpt);
        return;
    }
    ss_text_quote(text, SS_PLAIN, excerpt, problem->mark_at);
    size_t from = text->column;
    ss_text_quote(text, SS_STRONG, excerpt + problem->mark_at, problem->mark_size);
    size_t to = text->column;
    ss_text_format(text, SS_PLAIN, "%s\n", excerpt + problem->mark_at + problem->mark_size);
    ss_text_pad(text, from);
    ss_text_add(text, SS_BAD, "^");
    text_repeat(text, SS_BAD, "~", to > from ? to - from - 1 : 0);
    ss_text_add(text, SS_PLAIN, "\n");
}

void ss_describe_problem(const ss_problem *problem, ss_text *text) {
    const char *file = problem->file[0] ? problem->file : "setscope";
    ss_text_quote(text, SS_STRONG, file, strlen(file));
    if (problem->line)
        ss_text_format(text, SS_STRONG, ":%zu:%zu", problem->line, problem->column);
    bool warning = problem->status == SS_PAUSED;
    ss_text_add(text, SS_STRONG, ": ");
    ss_text_add(text, warning ? SS_CAUTION : SS_BAD, warning ? "warning: " : "error: ");
    ss_text_quote(text, SS_PLAIN, problem->message, strlen(problem->message));
    ss_text_add(text, SS_PLAIN, "\n");
    if (problem->excerpt[0])
        describe_excerpt(problem, text);
    if (problem->hint[0])
        ss_text_format(text, SS_PLAIN, "  hint: %s\n", problem->hint);
}
