/* A hash table from non-zero words to words, inside the memory budget. {0} is an empty one. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include "base/memory.h"

#include <stdint.h>

typedef struct {
    uint64_t key, value;
} TableSlot;

typedef struct {
    TableSlot *slots;
    size_t count, capacity;
} Table;

static inline uint64_t hash_word(uint64_t word) {
    word = (word ^ word >> 32) * 0x9E3779B97F4A7C15U;
    word = (word ^ word >> 29) * 0xBF58476D1CE4E5B9U;
    return word ^ word >> 32;
}

uint64_t hash_bytes(Slice bytes);

static inline TableSlot *table_probe(const Table *table, uint64_t key) {
    assert(table->count < table->capacity);
    size_t at = (size_t)hash_word(key) & (table->capacity - 1);
    while (table->slots[at].key && table->slots[at].key != key)
        at = (at + 1) & (table->capacity - 1);
    return &table->slots[at];
}

/* The key's value, or NULL. It moves at the next table_put. */
static inline uint64_t *table_find(const Table *table, uint64_t key) {
    TableSlot *slot = table->count ? table_probe(table, key) : NULL;
    return slot && slot->key ? &slot->value : NULL;
}

bool table_reserve(Memory *memory, Table *table, size_t count);
bool table_put(Memory *memory, Table *table, uint64_t key, uint64_t value);
void table_free(Memory *memory, Table *table);

#endif
