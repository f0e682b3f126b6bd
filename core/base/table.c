#include "base/table.h"

uint64_t hash_bytes(Slice bytes) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < bytes.size; i++)
        hash = (hash ^ (unsigned char)bytes.at[i]) * 0x100000001B3U;
    return hash_word(hash);
}

bool table_reserve(Memory *memory, Table *table, size_t count) {
    if (count <= table->capacity / 2)
        return true;
    Table larger = {.count = table->count, .capacity = 16};
    while (larger.capacity / 2 < count)
        larger.capacity *= 2;
    larger.slots = memory_zeroed(memory, larger.capacity, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < table->capacity; i++)
        if (table->slots[i].key)
            *table_probe(&larger, table->slots[i].key) = table->slots[i];
    memory_free(memory, table->slots);
    *table = larger;
    return true;
}

bool table_put(Memory *memory, Table *table, uint64_t key, uint64_t value) {
    assert(key);
    if (!table_reserve(memory, table, table->count + 1))
        return false;
    TableSlot *slot = table_probe(table, key);
    table->count += !slot->key;
    *slot = (TableSlot){key, value};
    return true;
}

void table_free(Memory *memory, Table *table) {
    memory_free(memory, table->slots);
    *table = (Table){0};
}
