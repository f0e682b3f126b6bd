/* Matching the words of a search. A small letter matches its capital too. */
#include "panes/pane.h"

#include <ctype.h>

bool matches_at(const char *text, size_t size, const char *words) {
    size_t i = 0;
    while (words[i] && i < size &&
           (text[i] == words[i] || tolower((unsigned char)text[i]) == words[i]))
        i++;
    return !words[i];
}

bool text_holds(ss_text *text, const char *words) {
    bool found = false;
    for (size_t at = 0; at < text->length && !found; at++)
        found = matches_at(text->bytes + at, text->length - at, words);
    ss_text_free(text);
    return found;
}
