#include "base/memory.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    alignas(max_align_t) size_t cost;
} Header;

/* What malloc keeps beside a block, counted so that the limit is near the real footprint. */
enum { MALLOC_OVERHEAD = 16 };

bool memory_affords(const Memory *memory, size_t size) {
    return memory->used <= memory->limit && size <= memory->limit - memory->used;
}

bool memory_probe(Memory *memory, size_t size) {
    enum { LARGE = 1 << 18 };
    if (size < LARGE)
        return true;
    /* Volatile, or the compiler may assume that it succeeds. */
    void *volatile block = malloc(size);
    memory->refused = !block;
    free(block);
    return !memory->refused;
}

void *memory_resize(Memory *memory, void *block, size_t size) {
    if (size > SIZE_MAX / 2)
        return NULL;
    Header *header = block ? (Header *)block - 1 : NULL;
    size_t old_cost = header ? header->cost : 0;
    size_t cost = size + sizeof(Header) + MALLOC_OVERHEAD;
    if (cost > old_cost && !memory_affords(memory, cost - old_cost)) {
        memory->refused = false;
        return NULL;
    }
    header = header ? realloc(header, sizeof(Header) + size) : malloc(sizeof(Header) + size);
    if (!header) {
        memory->refused = true;
        return NULL;
    }
    header->cost = cost;
    memory->used += cost - old_cost;
    return header + 1;
}

void *memory_alloc(Memory *memory, size_t size) {
    return memory_resize(memory, NULL, size);
}

void *memory_zeroed(Memory *memory, size_t count, size_t size) {
    void *block = count <= SIZE_MAX / size ? memory_alloc(memory, count * size) : NULL;
    return block ? memset(block, 0, count * size) : NULL;
}

char *memory_string(Memory *memory, const char *bytes, size_t size) {
    char *string = memory_alloc(memory, size + 1);
    if (!string)
        return NULL;
    if (size)
        memcpy(string, bytes, size);
    string[size] = '\0';
    return string;
}

void memory_free(Memory *memory, void *block) {
    if (!block)
        return;
    Header *header = (Header *)block - 1;
    memory->used -= header->cost;
    free(header);
}

bool list_grow(Memory *memory, void *items_address, size_t *capacity, size_t needed, size_t size) {
    size_t wanted = MAX(needed, *capacity + *capacity / 2 + 8);
    if (wanted > SIZE_MAX / size)
        return false;
    void *items;
    memcpy(&items, items_address, sizeof items);
    items = memory_resize(memory, items, wanted * size);
    if (!items)
        return false;
    memcpy(items_address, &items, sizeof items);
    *capacity = wanted;
    return true;
}

bool buffer_add(Memory *memory, Buffer *buffer, const void *bytes, size_t size) {
    if (!LIST_RESERVE(memory, *buffer, size))
        return false;
    if (size)
        memcpy(buffer->items + buffer->count, bytes, size);
    buffer->count += size;
    return true;
}

bool buffer_add_string(Memory *memory, Buffer *buffer, const char *string) {
    return buffer_add(memory, buffer, string, strlen(string));
}
