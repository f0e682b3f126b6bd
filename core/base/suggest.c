#include "base/text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 32, CASE_SLIP = 1, LETTER_SLIP = 4 };

static size_t substitution_cost(char a, char b) {
    if (a == b)
        return 0;
    return tolower((unsigned char)a) == tolower((unsigned char)b) ? CASE_SLIP : LETTER_SLIP;
}

/* Edit distance in which a swap of neighbours is one slip, and a wrong case much less. */
static size_t distance(const char *a, size_t a_size, const char *b, size_t b_size) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            if (!i || !j) {
                cost[i][j] = (i + j) * LETTER_SLIP;
                continue;
            }
            size_t best = cost[i - 1][j - 1] + substitution_cost(a[i - 1], b[j - 1]);
            best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + LETTER_SLIP);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + LETTER_SLIP);
            cost[i][j] = best;
        }
    }
    return cost[a_size][b_size];
}

const char *ss_suggest(const char *typed, const char *const *words, size_t count) {
    size_t size = strlen(typed);
    size_t least = (size_t)LETTER_SLIP * (size > 4 ? 3 : 2);
    const char *nearest = NULL;
    for (size_t i = 0; i < count && size <= LONGEST_WORD; i++) {
        size_t word_size = strlen(words[i]);
        size_t cost =
            word_size <= LONGEST_WORD ? distance(typed, size, words[i], word_size) : least;
        if (cost < least && cost < LETTER_SLIP * MAX(size, word_size)) {
            least = cost;
            nearest = words[i];
        }
    }
    return nearest;
}
