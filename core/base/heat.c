#include "base/heat.h"

#include <string.h>

void members_add_page(Memory *memory, Members *members, uint64_t member) {
    uint64_t page = page_of(member);
    TableSlot *slot = members->pages.capacity ? table_probe(&members->pages, page) : NULL;
    if (!slot || slot->key != page) {
        members->latest = NULL;
        if (!table_put(memory, &members->pages, page, 0)) {
            members->overflowed = true;
            return;
        }
        slot = table_probe(&members->pages, page);
    }
    slot->value |= bit_of(member);
    members->latest = slot;
}

void members_clear(Memory *memory, Members *members) {
    table_free(memory, &members->pages);
    *members = (Members){0};
}

bool heat_reserve(Memory *memory, Heat *heat, size_t instructions) {
    if (instructions <= heat->capacity)
        return true;
    size_t capacity = instructions + instructions / 4;
    uint64_t *counts = memory_resize(memory, heat->counts, capacity * sizeof *counts);
    heat->counts = counts ? counts : heat->counts;
    uint32_t *ran = counts ? memory_resize(memory, heat->ran, capacity * sizeof *ran) : NULL;
    if (!ran)
        return false;
    memset(counts + heat->capacity, 0, (capacity - heat->capacity) * sizeof *counts);
    heat->ran = ran;
    heat->capacity = capacity;
    return true;
}

void heat_free(Memory *memory, Heat *heat) {
    memory_free(memory, heat->counts);
    memory_free(memory, heat->ran);
    members_clear(memory, &heat->aimed);
    members_clear(memory, &heat->changed);
}
