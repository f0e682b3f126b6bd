/*
 * Sets of places. A subroutine touches few of a large program's, so a set lists only those 64-bit
 * words of its bitmap that have had a member, in order. Work on it costs what it holds.
 */
#include "languages/s5/analysis/analysis.h"

/* In words. Beyond these a program is too tangled to lift. */
enum { MOST_HELD = 1 << 22, MOST_WORK = 1 << 27 };

static size_t first_word_from(const PlaceSet *set, uint32_t number) {
    size_t at;
    BISECT(at, set->count, set->items[at].number < number);
    return at;
}

static PlaceWord *find_word(const PlaceSet *set, uint32_t number) {
    size_t at = first_word_from(set, number);
    return at < set->count && set->items[at].number == number ? &set->items[at] : NULL;
}

static uint64_t bits_in(const PlaceSet *set, uint32_t number) {
    const PlaceWord *word = find_word(set, number);
    return word ? word->bits : 0;
}

static PlaceWord word_of(uint32_t place) {
    return (PlaceWord){place / 64, place == NOTHING ? 0 : (uint64_t)1 << place % 64};
}

bool has_place(const PlaceSet *set, uint32_t place) {
    return bits_in(set, place / 64) & word_of(place).bits;
}

uint32_t next_place(const PlaceSet *set, uint32_t from) {
    for (size_t at = first_word_from(set, from / 64); at < set->count; at++) {
        PlaceWord word = set->items[at];
        if (word.number == from / 64)
            word.bits &= UINT64_MAX << from % 64;
        if (word.bits)
            return 64 * word.number + (uint32_t)__builtin_ctzll(word.bits);
    }
    return NOTHING;
}

static bool add_word(Analysis *analysis, PlaceSet *set, PlaceWord added) {
    size_t at = first_word_from(set, added.number), capacity = set->capacity;
    if (at < set->count && set->items[at].number == added.number) {
        uint64_t before = set->items[at].bits;
        set->items[at].bits |= added.bits;
        return set->items[at].bits != before;
    }
    if (!added.bits)
        return false;
    analysis->failed |=
        analysis->words_held > MOST_HELD || !LIST_RESERVE(memory_of(analysis), *set, 1);
    if (analysis->failed)
        return false;
    analysis->words_held += set->capacity - capacity;
    memmove(set->items + at + 1, set->items + at, (set->count++ - at) * sizeof added);
    set->items[at] = added;
    return true;
}

void add_place(Analysis *analysis, PlaceSet *set, uint32_t place) {
    add_word(analysis, set, word_of(place));
}

static void remove_word(PlaceSet *set, PlaceWord removed) {
    PlaceWord *word = find_word(set, removed.number);
    if (word)
        word->bits &= ~removed.bits;
}

void remove_place(PlaceSet *set, uint32_t place) {
    remove_word(set, word_of(place));
}

static bool affords(Analysis *analysis, const PlaceSet *set) {
    analysis->set_work += set->count;
    analysis->failed |= analysis->set_work > MOST_WORK;
    return !analysis->failed;
}

bool add_places(Analysis *analysis, PlaceSet *set, const PlaceSet *more, const PlaceSet *within) {
    bool has_grown = false;
    for (size_t i = affords(analysis, more) ? 0 : more->count; i < more->count; i++) {
        PlaceWord word = more->items[i];
        if (within)
            word.bits &= bits_in(within, word.number);
        has_grown |= add_word(analysis, set, word);
    }
    return has_grown;
}

void remove_places(Analysis *analysis, PlaceSet *set, const PlaceSet *fewer) {
    for (size_t i = affords(analysis, fewer) ? fewer->count : 0; i--;)
        remove_word(set, fewer->items[i]);
}
