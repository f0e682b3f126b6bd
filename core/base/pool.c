#include "base/pool.h"

#include <assert.h>
#include <stdint.h>

void *pool_refill(Memory *memory, Pool *pool) {
    enum { FEWEST_BLOCKS = 8, LARGEST_SLAB = 1 << 20 };
    assert(pool->size && pool->size % sizeof(uint64_t) == 0);
    size_t wanted = MIN(MIN(pool->total / 4, memory->limit / 256), LARGEST_SLAB);
    size_t size = MAX(wanted / pool->size, FEWEST_BLOCKS) * pool->size;
    uint64_t *slab = memory_alloc(memory, sizeof *slab + size);
    if (!slab)
        return NULL;
    *(void **)slab = pool->slabs;
    pool->slabs = slab;
    pool->total += size;
    pool->fresh = (char *)(slab + 1) + pool->size;
    pool->end = (char *)(slab + 1) + size;
    return slab + 1;
}

void pool_close(Memory *memory, Pool *pool) {
    assert(!pool->taken);
    for (void *slab = pool->slabs, *next; slab; slab = next) {
        next = *(void **)slab;
        memory_free(memory, slab);
    }
}
