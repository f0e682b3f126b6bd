#include "base/labels.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Besides a routine's number: a label is sought by its whole name, or as a local of any routine. */
#define WHOLE_NAME 0
#define ANY_ROUTINE UINT32_MAX

const char *label_own_name(const Label *label) {
    return label->routine ? strchr(label->name, '.') + 1 : label->name;
}

static Slice word_in(const Label *label, uint32_t scope) {
    const char *name = scope == WHOLE_NAME ? label->name : label_own_name(label);
    return slice_of(name);
}

static bool answers_to(const Label *label, uint32_t scope, Slice word) {
    if (scope != WHOLE_NAME &&
        (!label->routine || (scope != ANY_ROUTINE && scope != label->routine)))
        return false;
    return slices_equal(word_in(label, scope), word);
}

/* Gives the key that the word has in the table, or would have. */
static const Label *find(const Labels *labels, uint32_t scope, Slice word, uint64_t *key) {
    *key = (hash_bytes(word) ^ hash_word(scope)) | 1;
    for (const uint64_t *place; (place = table_find(&labels->places, *key)); *key += 2)
        if (answers_to(&labels->items[*place], scope, word))
            return &labels->items[*place];
    return NULL;
}

static const Label *look_up(const Labels *labels, uint32_t scope, Slice word) {
    uint64_t key;
    return labels ? find(labels, scope, word, &key) : NULL;
}

const Label *labels_find(const Labels *labels, Slice word) {
    return look_up(labels, WHOLE_NAME, word);
}

const Label *labels_find_local(const Labels *labels, uint32_t routine, Slice word) {
    return routine ? look_up(labels, routine, word) : NULL;
}

const Label *labels_find_any_local(const Labels *labels, Slice word) {
    return look_up(labels, ANY_ROUTINE, word);
}

const Label *labels_namesake(const Labels *labels, const Label *local) {
    for (const Label *other = labels->items; other < labels->items + labels->count; other++)
        if (other->routine != local->routine &&
            answers_to(other, ANY_ROUTINE, word_in(local, ANY_ROUTINE)))
            return other;
    return NULL;
}

/* Of several labels that answer to one word, the first is kept. */
static bool index_under(Memory *memory, Labels *labels, size_t place, uint32_t scope) {
    uint64_t key;
    return find(labels, scope, word_in(&labels->items[place], scope), &key) ||
           table_put(memory, &labels->places, key, place);
}

static bool index_label(Memory *memory, Labels *labels, size_t place) {
    uint32_t routine = labels->items[place].routine;
    return index_under(memory, labels, place, WHOLE_NAME) &&
           (!routine || (index_under(memory, labels, place, routine) &&
                         index_under(memory, labels, place, ANY_ROUTINE)));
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
    for (size_t i = 0; is_made && i < count; i++)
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
