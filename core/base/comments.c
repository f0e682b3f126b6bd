/*
 * A program's comments. Those that read "key: value" may be directives. Older lessons may hold such
 * words as prose, so a lesson's directive counts only if it is exact.
 */
#include "base/listing.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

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

static size_t index_among(Slice word, const char *const *words, size_t count) {
    size_t i = 0;
    while (i < count && !slice_is(word, words[i]))
        i++;
    return i;
}

Ask ask_named(Slice word) {
    static const char *const names[ASK_COUNT] = {"value", "set",  "length",
                                                 "slot",  "call", "output"};
    return (Ask)index_among(word, names, ASK_COUNT);
}

const char *directive_key(const Listing *listing, const Comment *comment, Span *value) {
    static const char *const keys[] = {"view", "ask", "task", "until", "within", "hint", "pin"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (listing_directive(listing, comment->span, keys[i], value))
            return keys[i];
    return NULL;
}

static bool is_key(const char *key, const char *wanted) {
    return key && strcmp(key, wanted) == 0;
}

static bool is_of_task(const char *key) {
    return is_key(key, "until") || is_key(key, "within") || is_key(key, "hint");
}

/* Whether it is single words with commas between, as no sentence is. */
static bool is_list(Slice words) {
    for (size_t i = 1; i < words.size; i++)
        if (words.at[i] == ' ' && words.at[i - 1] != ',')
            return false;
    return words.size;
}

/* Marks the latest comment as a directive if it is one, with the "task:" that it completes. */
static void notice_lesson_directive(Listing *listing) {
    static const char *const views[] = {"watch", "stage", "run"};
    Comment *comment = &LIST_LAST(listing->comments);
    Span value, unused;
    const char *key = directive_key(listing, comment, &value);
    if (!key || !listing->lesson || comment->trailing)
        return;
    Slice words = listing_text(listing, value);
    if (is_key(key, "view"))
        comment->directive = index_among(words, views, COUNT_OF(views)) < COUNT_OF(views);
    if (is_key(key, "pin"))
        comment->directive = is_list(words);
    if (is_key(key, "ask"))
        comment->directive = ask_named(words) < ASK_COUNT;
    if (!is_of_task(key) || listing->comments.count < 2 || comment[-1].before != comment->before)
        return;
    const char *earlier = directive_key(listing, &comment[-1], &unused);
    if (is_key(earlier, "task") ? is_key(key, "until")
                                : is_of_task(earlier) && comment[-1].directive)
        comment[-1].directive = comment->directive = true;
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
    notice_lesson_directive(listing);
    return true;
}

static size_t first_comment_after(const Listing *listing, size_t instructions) {
    size_t at;
    BISECT(at, listing->comments.count, listing->comments.items[at].before < instructions);
    return at;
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
