#include "base/names.h"

#include <assert.h>
#include <stdio.h>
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

static bool spells(const char *name, Slice word) {
    return strlen(name) == word.size && memcmp(name, word.at, word.size) == 0;
}

static bool has_word(const Name *name, Slice word) {
    return spells(name->name, word);
}

static bool has_node(const Name *name, const uint64_t *at, size_t depth) {
    return name->depth == depth && memcmp(name->at, at, depth * sizeof *at) == 0;
}

/*
 * The table only says where to start looking: no name with that key comes earlier. Keys that
 * collide therefore cost a search and never a wrong answer.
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

const Label *label_at(const Names *names, uint64_t slot) {
    size_t low = 0;
    for (size_t high = names->labels ? names->labels->count : 0; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (names->labels->items[middle].slot <= slot)
            low = middle + 1;
        else
            high = middle;
    }
    const Label *label = low ? &names->labels->items[low - 1] : NULL;
    return label && slot - label->slot < MAX(label->length, 1) ? label : NULL;
}

const Label *label_named(const Names *names, Slice word) {
    const Label *found = NULL;
    for (size_t i = 0; names->labels && i < names->labels->count; i++) {
        const Label *label = &names->labels->items[i];
        if (label->kind == LABEL_LOCAL && label->routine == names->scope &&
            spells(strchr(label->name, '.') + 1, word))
            return label;
        if (!found && spells(label->name, word))
            found = label;
    }
    return names_find(names, word) ? NULL : found;
}

static const char *name_by_label(const Names *names, uint64_t slot) {
    const Label *label = label_at(names, slot);
    if (!label || !label->length)
        return label ? label->name : NULL;
    Labels *labels = names->labels;
    char *name = labels->spelled[labels->turn++ % COUNT_OF(labels->spelled)];
    size_t size = strlen(label->name);
    memcpy(name, label->name, size + 1);
    snprintf(name + size, sizeof labels->spelled[0] - size, "[%llu]",
             (unsigned long long)(slot - label->slot));
    return name;
}

const char *name_of_node(const Names *names, const uint64_t *at, size_t depth) {
    size_t first = names->count && depth <= NAME_DEPTH ? first_candidate(names, node_key(at, depth))
                                                       : names->count;
    for (size_t i = first; i < names->count; i++)
        if (has_node(&names->items[i], at, depth))
            return names->items[i].name;
    return depth == 2 && !at[0] ? name_by_label(names, at[1]) : NULL;
}

bool names_label(Memory *memory, Names *names, const Label *labels, size_t count) {
    assert(!names->labels);
    if (!(names->labels = memory_zeroed(memory, 1, sizeof(Labels) + count * sizeof(Label))))
        return false;
    names->labels->count = count;
    memcpy(names->labels->items, labels, count * sizeof(Label));
    return true;
}

/* The table has room. */
static void index_name(Memory *memory, Names *names, size_t place) {
    const Name *name = &names->items[place];
    uint64_t keys[] = {word_key(word_of(name)), node_key(name->at, name->depth)};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (!table_find(&names->places, keys[i]))
            table_put(memory, &names->places, keys[i], place);
    }
}

static void remove_rivals(Memory *memory, Names *names, const Name *name) {
    memset(names->places.slots, 0, names->places.capacity * sizeof *names->places.slots);
    names->places.count = 0;
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++) {
        const Name *old = &names->items[i];
        if (has_word(old, word_of(name)) || has_node(old, name->at, name->depth))
            continue;
        names->items[kept] = *old;
        index_name(memory, names, kept++);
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
    memory_free(memory, names->labels);
    table_free(memory, &names->places);
}
