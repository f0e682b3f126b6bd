#include "base/labels.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *label_own_name(const Label *label) {
    return label->routine ? strchr(label->name, '.') + 1 : label->name;
}

/* A whole name has the same key as the local's own. */
static uint64_t key_of(Slice word) {
    const char *dot = memchr(word.at, '.', word.size);
    size_t skipped = dot ? (size_t)(dot + 1 - word.at) : 0;
    return hash_bytes((Slice){word.at + skipped, word.size - skipped}) | 1;
}

static const Label *chain_for(const Labels *labels, Slice word) {
    const uint64_t *place = labels ? table_find(&labels->places, key_of(word)) : NULL;
    return place ? &labels->items[*place] : NULL;
}

const Label *labels_find(const Labels *labels, Slice word) {
    const Label *label = chain_for(labels, word);
    while (label && !slice_is(word, label->name))
        label = label->chained;
    return label;
}

const Label *labels_find_local(const Labels *labels, uint32_t routine, Slice word) {
    const Label *label = routine ? chain_for(labels, word) : NULL;
    while (label && (label->routine != routine || !slice_is(word, label_own_name(label))))
        label = label->chained;
    return label;
}

const Label *labels_find_any_local(const Labels *labels, Slice word, const Label *but) {
    const Label *label = chain_for(labels, word);
    while (label && (!label->routine || label == but || !slice_is(word, label_own_name(label))))
        label = label->chained;
    return label;
}

/* Puts the label at the head of its chain. */
static bool index_label(Memory *memory, Labels *labels, size_t place) {
    Slice name = slice_of(labels->items[place].name);
    labels->items[place].chained = chain_for(labels, name);
    return table_put(memory, &labels->places, key_of(name), place);
}

static int by_routine(const void *first, const void *second) {
    const Label *a = *(const Label *const *)first, *b = *(const Label *const *)second;
    if (a->routine != b->routine)
        return a->routine < b->routine ? -1 : 1;
    return (a->slot > b->slot) - (a->slot < b->slot);
}

static bool list_variables(Memory *memory, Labels *labels) {
    for (size_t i = 0; i < labels->count; i++)
        if (label_is_variable(&labels->items[i]) &&
            !LIST_PUSH(memory, labels->variables, &labels->items[i]))
            return false;
    if (labels->variables.count)
        qsort((void *)labels->variables.items, labels->variables.count, sizeof(const Label *),
              by_routine);
    return true;
}

Labels *labels_new(Memory *memory, Label *items, size_t count) {
    Labels *labels = memory_zeroed(memory, 1, sizeof *labels);
    if (!labels) {
        memory_free(memory, items);
        return NULL;
    }
    labels->items = items;
    labels->count = count;
    bool is_made = list_variables(memory, labels);
    for (size_t i = count; is_made && i--;)
        is_made = index_label(memory, labels, i);
    if (is_made)
        return labels;
    labels_free(memory, labels);
    return NULL;
}

void labels_free(Memory *memory, Labels *labels) {
    if (!labels)
        return;
    memory_free(memory, labels->items);
    LIST_FREE(memory, labels->variables);
    table_free(memory, &labels->places);
    memory_free(memory, labels);
}

const Label *labels_at(const Labels *labels, uint64_t slot) {
    size_t at;
    BISECT(at, labels ? labels->count : 0, labels->items[at].slot <= slot);
    const Label *label = at ? &labels->items[at - 1] : NULL;
    return label && slot - label->slot < MAX(label->length, 1) ? label : NULL;
}

const char *labels_name_of(Labels *labels, uint64_t slot) {
    const Label *label = labels_at(labels, slot);
    if (!label || !label->length)
        return label ? label->name : NULL;
    char *name = labels->spelled[labels->turn++ % COUNT_OF(labels->spelled)];
    size_t size = strlen(label->name);
    memcpy(name, label->name, size + 1);
    snprintf(name + size, sizeof labels->spelled[0] - size, "[%llu]",
             (unsigned long long)(slot - label->slot));
    return name;
}

/* How many variables belong to routines before this one. */
static size_t count_before(const Labels *labels, uint64_t routine) {
    size_t at;
    BISECT(at, labels->variables.count, labels->variables.items[at]->routine < routine);
    return at;
}

const Label *labels_variable(const Labels *labels, uint32_t routine, size_t index) {
    if (!labels)
        return NULL;
    size_t first = count_before(labels, routine);
    size_t locals = routine ? count_before(labels, (uint64_t)routine + 1) - first : 0;
    if (index < locals)
        return labels->variables.items[first + index];
    return index - locals < count_before(labels, 1) ? labels->variables.items[index - locals]
                                                    : NULL;
}
