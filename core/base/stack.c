#include "base/stack.h"

#include <string.h>

static StackChunk *hold(StackChunk *chunk) {
    if (chunk)
        chunk->holders++;
    return chunk;
}

static void release_chunk(Memory *memory, StackChunk *chunk) {
    while (chunk && --chunk->holders == 0) {
        StackChunk *below = chunk->below;
        memory_free(memory, chunk);
        chunk = below;
    }
}

/* Myers's rule: two skips of equal length merge into one. */
static StackChunk *skip_from(StackChunk *below) {
    StackChunk *skip = below ? below->skip : NULL;
    if (skip && skip->skip && below->index - skip->index == skip->index - skip->skip->index)
        return skip->skip;
    return below;
}

void stack_shrink(Memory *memory, Stack *stack) {
    StackChunk *top = stack->top;
    stack->top = hold(top->below);
    release_chunk(memory, top);
}

bool stack_prepare(Memory *memory, Stack *stack, size_t index, size_t size) {
    size_t wanted = index / STACK_CHUNK;
    if (stack->top && stack->top->index > wanted)
        stack_shrink(memory, stack);
    StackChunk *top = stack->top;
    bool replaces = top && top->index == wanted;
    if (replaces && top->holders == 1)
        return true;
    StackChunk *chunk = memory_alloc(memory, sizeof *chunk + STACK_CHUNK * size);
    if (!chunk)
        return false;
    StackChunk *below = replaces ? top->below : top;
    assert(wanted == (below ? below->index + 1 : 0) && wanted * STACK_CHUNK <= stack->count);
    *chunk = (StackChunk){1, hold(below), skip_from(below), wanted};
    if (replaces)
        memcpy(chunk->items, top->items, (stack->count - wanted * STACK_CHUNK) * size);
    release_chunk(memory, top);
    stack->top = chunk;
    return true;
}

const void *stack_find(const Stack *stack, size_t index, size_t size) {
    size_t wanted = index / STACK_CHUNK;
    const StackChunk *chunk = stack->top;
    while (chunk->index > wanted)
        chunk = chunk->skip->index >= wanted ? chunk->skip : chunk->below;
    return chunk->items + index % STACK_CHUNK * size;
}

Stack stack_share(const Stack *stack) {
    return (Stack){hold(stack->top), stack->count};
}

void stack_free(Memory *memory, Stack *stack) {
    release_chunk(memory, stack->top);
    *stack = (Stack){0};
}
