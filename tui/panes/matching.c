/* Matching the words of a search. A small letter matches its capital too. */
#include "panes/pane.h"

#include <ctype.h>
#include <string.h>

bool matches_at(const char *text, size_t size, const char *words) {
    size_t i = 0;
    while (words[i] && i < size &&
           (text[i] == words[i] || tolower((unsigned char)text[i]) == words[i]))
        i++;
    return !words[i];
}

bool text_holds_word(const ss_text *text, const char *word) {
    const char *start = ss_text_string(text);
    for (const char *at = start; (at = strstr(at, word)); at++)
        if ((at == start || !is_in_name((unsigned char)at[-1])) &&
            !is_in_name((unsigned char)at[strlen(word)]))
            return true;
    return false;
}

bool text_holds(ss_text *text, const char *words) {
    bool found = false;
    for (size_t at = 0; at < text->length && !found; at++)
        found = matches_at(text->bytes + at, text->length - at, words);
    ss_text_free(text);
    return found;
}
