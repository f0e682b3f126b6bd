/*
 * Each name is in the table twice, under odd keys for words and even ones for nodes. A key that is
 * taken passes on to the next of its kind. One that leads to a gap may be taken again.
 */
#include "base/names.h"

#include <assert.h>
#include <string.h>

enum { NEXT_KEY = 4 };

static uint64_t word_key(Slice word) {
    return hash_bytes(word) | 1;
}

static uint64_t node_key(const uint64_t *at, size_t depth) {
    return hash_bytes((Slice){(const char *)at, depth * sizeof *at}) << 2 | 2;
}

static Name *name_under(const Names *names, uint64_t key) {
    const uint64_t *place = table_find(&names->places, key);
    return place ? &names->items[*place] : NULL;
}

static Name *find_word(const Names *names, Slice word) {
    Name *name;
    for (uint64_t key = word_key(word); (name = name_under(names, key)); key += NEXT_KEY)
        if (name->path.depth && slice_is(word, name->name))
            break;
    return name;
}

static Name *find_node(const Names *names, const uint64_t *at, size_t depth) {
    if (!names->count || !depth || depth > NAME_DEPTH)
        return NULL;
    Name *name;
    for (uint64_t key = node_key(at, depth); (name = name_under(names, key)); key += NEXT_KEY)
        if (name->path.depth == depth && memcmp(name->path.at, at, depth * sizeof *at) == 0)
            break;
    return name;
}

const Name *names_find(const Names *names, Slice name) {
    return find_word(names, name);
}

const char *name_of_node(const Names *names, const uint64_t *at, size_t depth) {
    const Name *name = find_node(names, at, depth);
    if (name)
        return name->name;
    return depth == 2 && !at[0] ? labels_name_of(names->labels, at[1]) : NULL;
}

/* The table has room. */
static void index_name(Memory *memory, Names *names, size_t place) {
    const Name *name = &names->items[place];
    uint64_t keys[] = {word_key(slice_of(name->name)), node_key(name->path.at, name->path.depth)};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        for (const Name *other; (other = name_under(names, keys[i])) && other->path.depth;)
            keys[i] += NEXT_KEY;
        table_put(memory, &names->places, keys[i], place);
    }
}

static void leave_gap(Names *names, Name *name) {
    if (!name)
        return;
    *name = (Name){0};
    names->gaps++;
}

bool names_declare(Memory *memory, Names *names, Name name) {
    assert(name.path.depth);
    if (!LIST_RESERVE(memory, *names, 1) ||
        !table_reserve(memory, &names->places, names->places.count + 3))
        return false;
    leave_gap(names, find_word(names, slice_of(name.name)));
    leave_gap(names, find_node(names, name.path.at, name.path.depth));
    names->items[names->count] = name;
    index_name(memory, names, names->count++);
    return true;
}

void names_close_gaps(Memory *memory, Names *names) {
    if (!names->gaps)
        return;
    memset(names->places.slots, 0, names->places.capacity * sizeof *names->places.slots);
    names->places.count = 0;
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++) {
        if (!names->items[i].path.depth)
            continue;
        names->items[kept] = names->items[i];
        index_name(memory, names, kept++);
    }
    assert(kept + names->gaps == names->count);
    names->count = kept;
    names->gaps = 0;
}

bool names_add(Memory *memory, Names *names, Name name) {
    bool is_added = names_declare(memory, names, name);
    names_close_gaps(memory, names);
    return is_added;
}

void names_free(Memory *memory, Names *names) {
    LIST_FREE(memory, *names);
    labels_free(memory, names->labels);
    table_free(memory, &names->places);
}
