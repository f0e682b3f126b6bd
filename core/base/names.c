#include "base/names.h"

#include <string.h>

static uint64_t word_key(Slice word) {
    return hash_bytes(word) | 1;
}

static uint64_t node_key(const uint64_t *at, size_t depth) {
    return hash_bytes((Slice){(const char *)at, depth * sizeof *at}) << 2 | 2;
}

static Slice word_of(const Name *name) {
    return (Slice){name->name, strlen(name->name)};
}

static bool has_word(const Name *name, Slice word) {
    return strlen(name->name) == word.size && memcmp(name->name, word.at, word.size) == 0;
}

static bool has_node(const Name *name, const uint64_t *at, size_t depth) {
    return name->depth == depth && memcmp(name->at, at, depth * sizeof *at) == 0;
}

/*
 * The table only says where to start looking: no name with that key comes earlier. Keys that
 * collide, and names that have been replaced, therefore cost a search and never a wrong answer.
 */
static size_t first_candidate(const Names *names, uint64_t key) {
    const uint64_t *place = table_find(&names->places, key);
    return place ? (size_t)*place : names->count;
}

const Name *names_find(const Names *names, Slice name) {
    for (size_t i = first_candidate(names, word_key(name)); i < names->count; i++)
        if (has_word(&names->items[i], name))
            return &names->items[i];
    return NULL;
}

const char *name_of_node(const Names *names, const uint64_t *at, size_t depth) {
    if (!names->count || depth > NAME_DEPTH)
        return NULL;
    for (size_t i = first_candidate(names, node_key(at, depth)); i < names->count; i++)
        if (has_node(&names->items[i], at, depth))
            return names->items[i].name;
    return NULL;
}

/* The table has room. */
static void index_name(Memory *memory, Names *names, size_t place) {
    const Name *name = &names->items[place];
    uint64_t keys[] = {word_key(word_of(name)), node_key(name->at, name->depth)};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        uint64_t *known = table_find(&names->places, keys[i]);
        if (known)
            *known = MIN(*known, place);
        else
            table_put(memory, &names->places, keys[i], place);
    }
}

static void remove_rivals(Memory *memory, Names *names, const Name *name) {
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++) {
        const Name *old = &names->items[i];
        if (has_word(old, word_of(name)) || has_node(old, name->at, name->depth))
            continue;
        names->items[kept] = *old;
        if (kept < i)
            index_name(memory, names, kept);
        kept++;
    }
    names->count = kept;
}

bool names_add(Memory *memory, Names *names, Name name) {
    if (!LIST_RESERVE(memory, *names, 1) ||
        !table_reserve(memory, &names->places, names->places.count + 3))
        return false;
    if (names_find(names, word_of(&name)) || name_of_node(names, name.at, name.depth))
        remove_rivals(memory, names, &name);
    names->items[names->count] = name;
    index_name(memory, names, names->count++);
    return true;
}

void names_free(Memory *memory, Names *names) {
    LIST_FREE(memory, *names);
    table_free(memory, &names->places);
}
