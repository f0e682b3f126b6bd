#include "teaching/drill.h"

#include <stdlib.h>
#include <string.h>

enum { HARDEST = 12, HARDEST_FOR_A_NEW_ONE = 40 };

/* SplitMix64, so that a seed means the same on every machine. */
static unsigned below(uint64_t *seed, unsigned bound) {
    uint64_t mixed = *seed += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return (unsigned)((mixed ^ mixed >> 31) % MAX(bound, 1));
}

static void make_set(uint64_t *seed, unsigned length, unsigned kinds, Bytes *set) {
    static const char *const elements[] = {"∅", "{∅}", "{{∅}}", "{{{∅}}}"};
    for (unsigned i = 0; i < length; i++)
        bytes_format(set, "%s%s", i ? ", " : "{",
                     elements[!i && below(seed, 3) ? 0 : below(seed, kinds)]);
    bytes_format(set, "}");
}

/* The question names no slot, so its step reads none, or a wrong answer might be told of one. */
static void ask_value_of_slot(Drill *drill) {
    bytes_format(&drill->setup, "C = U[1]\n");
    bytes_format(&drill->last, "C = C");
    drill->ask = "value";
}

static void make_value(Drill *drill, uint64_t *seed, unsigned level) {
    Bytes set = {0};
    make_set(seed, 2 + level + below(seed, 2), level < 3 ? 2 : 3, &set);
    bytes_format(&drill->setup, "U[1] = %s\n", set.at);
    bytes_format(&drill->words, "%sWhat is %s worth?",
                 level ? "" : "From 0, each ∅ adds 1 and any other element doubles.\n", set.at);
    ask_value_of_slot(drill);
    bytes_free(&set);
}

static void make_canonical(Drill *drill, uint64_t *seed, unsigned level) {
    unsigned least = 2U << (2 * level + 1) / 3, number = least + below(seed, least);
    bytes_format(&drill->setup, "U[1] = %u\n", number);
    bytes_format(&drill->last, "C = U[1]");
    bytes_format(&drill->words,
                 "Which is the canonical set of %u, the one that follows its binary digits?%s",
                 number,
                 level ? "" : "\nThe first 1 is ∅. After it, a 0 is {∅}, and a 1 is {∅}, ∅.");
    drill->ask = "set";
}

static void make_tokens(Drill *drill, uint64_t *seed, unsigned level) {
    bytes_format(&drill->setup, "U[1] = {∅");
    bytes_format(&drill->words, "%sWhich number do the tokens \"set",
                 level ? "" : "In a number, set adds 1 and sets doubles.\n");
    for (unsigned left = 1 + level + below(seed, 2); left; left--) {
        bool doubles = below(seed, 5) < 3;
        bytes_format(&drill->setup, doubles ? ", {∅}" : ", ∅");
        bytes_format(&drill->words, doubles ? " sets" : " set");
    }
    bytes_format(&drill->setup, "}\n");
    bytes_format(&drill->words, "\" spell?");
    ask_value_of_slot(drill);
}

static void make_operation(Drill *drill, uint64_t *seed, unsigned level) {
    static const char *const signs[] = {"∪", "∩", "∖"};
    unsigned sign = below(seed, level ? 3 : 1), kinds = MIN(2 + level / 2, 4);
    Bytes a = {0}, b = {0};
    make_set(seed, (sign ? 2 : 1) + level / 2 + below(seed, 2), kinds, &a);
    make_set(seed, 1 + below(seed, 1 + MIN(level / 2, 2)), kinds, &b);
    bytes_format(&drill->setup, "U[1] = %s\nU[2] = %s\n", a.at, b.at);
    bytes_format(&drill->last, "C = U[1] %s U[2]", signs[sign]);
    drill->ask = level > 3 && below(seed, 2) ? "value" : "set";
    bytes_format(&drill->words,
                 *drill->ask == 'v' ? "What is %s %s %s worth?" : "Which set is %s %s %s?", a.at,
                 signs[sign], b.at);
    bytes_free(&a);
    bytes_free(&b);
}

static void make_hops(Drill *drill, uint64_t *seed, unsigned level) {
    unsigned slots = 4 + level / 2, hops = 1 + (MIN(level, HARDEST) + 1) / 2;
    for (unsigned slot = 0; slot < slots; slot++) {
        unsigned value = (slot + 1 + below(seed, slots - 1)) % slots;
        bytes_format(&drill->setup, "U[%u] = %u\n", slot, value);
        bytes_format(&drill->words, "%sU[%u] %s%u", slot ? ", " : "", slot, slot ? "" : "is worth ",
                     value);
    }
    unsigned start = below(seed, slots);
    bytes_format(&drill->last, "C = %.*sU[%u]", (int)hops, "**********", start);
    bytes_format(&drill->words, ".\nEach star is a hop. Which slot is %.*sU[%u]?", (int)hops,
                 "**********", start);
    drill->ask = "slot";
}

static const struct {
    const char *name;
    void (*make)(Drill *drill, uint64_t *seed, unsigned level);
} topics[TOPICS] = {{"values", make_value},
                    {"sets", make_canonical},
                    {"tokens", make_tokens},
                    {"operations", make_operation},
                    {"hops", make_hops}};

size_t topic_named(const char *word) {
    for (size_t i = 0; i < TOPICS; i++)
        if (strcmp(word, topics[i].name) == 0)
            return i;
    return SS_NONE;
}

/* The words would not do to tell questions apart, as the easiest begin with the rule. */
static bool is_new(Drill *drill, size_t topic) {
    uint64_t hash = hash_on(topic, drill->setup.at, drill->setup.size);
    hash = hash_on(hash, drill->last.at, drill->last.size);
    for (size_t i = 0; i < drill->count; i++)
        if (drill->asked[i] == hash)
            return false;
    drill->asked = resize(drill->asked, drill->count + 1, sizeof *drill->asked);
    drill->asked[drill->count++] = hash;
    return true;
}

/* An easy level has only a few questions, so when those run out the next is tried. */
bool drill_make(Drill *drill, uint64_t *seed, size_t topic, unsigned level) {
    enum { TRIES_AT_A_LEVEL = 16 };
    for (level = MIN(level, HARDEST); level <= HARDEST_FOR_A_NEW_ONE; level++) {
        for (int tries = 0; tries < TRIES_AT_A_LEVEL; tries++) {
            drill->setup.size = drill->last.size = drill->words.size = 0;
            bytes_format(&drill->setup, "grow 31\n");
            topics[topic].make(drill, seed, level);
            if (is_new(drill, topic))
                return true;
        }
    }
    return false;
}

void drill_free(Drill *drill) {
    free(drill->asked);
    bytes_free(&drill->setup);
    bytes_free(&drill->last);
    bytes_free(&drill->words);
}
