/* A program's comments. Those that read "key: value" may be directives. */
#include "base/listing.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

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
    Comment comment = {listing_trim(listing, words), (uint32_t)listing->entries.count,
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

size_t listing_next_commented(const Listing *listing, size_t instruction) {
    size_t at = first_comment_after(listing, instruction);
    if (at == listing->comments.count)
        return SS_NONE;
    return MAX(listing->comments.items[at].before, instruction + 1) - 1;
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
