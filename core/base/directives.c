#include "base/directives.h"

#include "base/bounds.h"

#include <string.h>

static size_t index_among(Slice word, const char *const *words, size_t count) {
    size_t i = 0;
    while (i < count &&
           (strlen(words[i]) != word.size || memcmp(words[i], word.at, word.size) != 0))
        i++;
    return i;
}

Ask ask_named(Slice word) {
    static const char *const names[ASK_COUNT] = {"value", "set",  "length",
                                                 "slot",  "call", "output"};
    return (Ask)index_among(word, names, ASK_COUNT);
}

const char *directive_key(const Listing *listing, const Comment *comment, Span *value) {
    static const char *const keys[] = {"view", "ask", "task", "until", "within", "hint"};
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

void directives_notice(Listing *listing) {
    static const char *const views[] = {"watch", "stage", "run"};
    Comment *comment = &LIST_LAST(listing->comments);
    Span value, unused;
    const char *key = directive_key(listing, comment, &value);
    if (!key || !listing->lesson || comment->trailing)
        return;
    Slice words = listing_text(listing, value);
    if (is_key(key, "view"))
        comment->directive = index_among(words, views, COUNT_OF(views)) < COUNT_OF(views);
    if (is_key(key, "ask"))
        comment->directive = ask_named(words) < ASK_COUNT;
    if (!is_of_task(key) || listing->comments.count < 2 || comment[-1].before != comment->before)
        return;
    const char *earlier = directive_key(listing, &comment[-1], &unused);
    if (is_key(earlier, "task") ? is_key(key, "until")
                                : is_of_task(earlier) && comment[-1].directive)
        comment[-1].directive = comment->directive = true;
}
