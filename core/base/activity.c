#include "base/activity.h"

#include <string.h>

void members_add_page(Memory *memory, Members *members, uint64_t member) {
    uint64_t page = page_of(member);
    members->latest = NULL;
    if (!table_find(&members->pages, page) && !table_put(memory, &members->pages, page, 0)) {
        members->overflowed = true;
        return;
    }
    members->latest = table_probe(&members->pages, page);
    members->latest->value |= bit_of(member);
}

void members_clear(Memory *memory, Members *members) {
    table_free(memory, &members->pages);
    *members = (Members){0};
}

bool activity_reserve(Memory *memory, Activity *activity, size_t instructions) {
    if (instructions <= activity->capacity)
        return true;
    size_t capacity = instructions + instructions / 4;
    uint64_t *counts = memory_resize(memory, activity->counts, capacity * sizeof *counts);
    activity->counts = counts ? counts : activity->counts;
    uint32_t *ran = counts ? memory_resize(memory, activity->ran, capacity * sizeof *ran) : NULL;
    if (!ran)
        return false;
    memset(counts + activity->capacity, 0, (capacity - activity->capacity) * sizeof *counts);
    activity->ran = ran;
    activity->capacity = capacity;
    return true;
}

void activity_free(Memory *memory, Activity *activity) {
    memory_free(memory, activity->counts);
    memory_free(memory, activity->ran);
    members_clear(memory, &activity->aimed);
    members_clear(memory, &activity->changed);
}
