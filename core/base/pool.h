/* Many small blocks of one size, cut from slabs of the budget, with no header on each. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "base/memory.h"

/* Start from {.size = …}, a multiple of 8. Slabs are kept until the pool is closed. */
typedef struct {
    size_t size;
    void *spare;       /* freed blocks, each of which begins with the next */
    char *fresh, *end; /* what is left of the newest slab */
    void *slabs;
    size_t total, taken; /* in bytes, and in blocks */
} Pool;

void *pool_refill(Memory *memory, Pool *pool);
void pool_close(Memory *memory, Pool *pool);

/* The sanitizers can only see the misuse of blocks that come from malloc. */
#ifdef SETSCOPE_SANITIZED
enum { POOLING = false };
#else
enum { POOLING = true };
#endif

static inline void *pool_take(Memory *memory, Pool *pool) {
    void *block = pool->spare;
    if (block) {
        pool->spare = *(void **)block;
    } else if (pool->fresh != pool->end) {
        block = pool->fresh;
        pool->fresh += pool->size;
    } else {
        block = POOLING ? pool_refill(memory, pool) : memory_alloc(memory, pool->size);
    }
    pool->taken += block != NULL;
    return block;
}

static inline void pool_give(Memory *memory, Pool *pool, void *block) {
    pool->taken--;
    if (POOLING) {
        *(void **)block = pool->spare;
        pool->spare = block;
    } else {
        memory_free(memory, block);
    }
}

#endif
