/* A stack of plain items that is saved in constant time: chunks are shared until written. */
#ifndef BASE_STACK_H
#define BASE_STACK_H

#include "base/memory.h"

#include <stdalign.h>

enum { STACK_CHUNK = 256 };

typedef struct StackChunk {
    size_t holders;
    struct StackChunk *below; /* always full */
    struct StackChunk *skip;  /* further below, so that any item is reached in logarithmic time */
    size_t index;
    alignas(max_align_t) char items[];
} StackChunk;

/* {0} is an empty one. Every call on a stack gives the same item `size`. */
typedef struct {
    StackChunk *top; /* may be empty, so that going up and down at its edge allocates nothing */
    size_t count;
} Stack;

bool stack_prepare(Memory *memory, Stack *stack, size_t index, size_t size);
const void *stack_find(const Stack *stack, size_t index, size_t size);
void stack_shrink(Memory *memory, Stack *stack);

static inline bool stack_top_holds(const Stack *stack, size_t index) {
    return stack->top && stack->top->index == index / STACK_CHUNK;
}

/* Item 0 is the bottom one. */
static inline const void *stack_at(const Stack *stack, size_t index, size_t size) {
    assert(index < stack->count);
    if (stack_top_holds(stack, index))
        return stack->top->items + index % STACK_CHUNK * size;
    return stack_find(stack, index, size);
}

/* Whether a push is sure to need no memory. */
static inline bool stack_has_room(const Stack *stack) {
    return stack_top_holds(stack, stack->count) && stack->top->holders == 1;
}

static inline void *stack_writable(Memory *memory, Stack *stack, size_t index, size_t size) {
    if ((!stack_top_holds(stack, index) || stack->top->holders > 1) &&
        !stack_prepare(memory, stack, index, size))
        return NULL;
    return stack->top->items + index % STACK_CHUNK * size;
}

/* These two give the item to write, or NULL, and no change, if memory runs out. */
static inline void *stack_push(Memory *memory, Stack *stack, size_t size) {
    void *item = stack_writable(memory, stack, stack->count, size);
    stack->count += item != NULL;
    return item;
}

static inline void *stack_edit_top(Memory *memory, Stack *stack, size_t size) {
    return stack_writable(memory, stack, stack->count - 1, size);
}

/* Cannot fail. */
static inline void stack_pop(Memory *memory, Stack *stack) {
    assert(stack->count);
    if (--stack->count < stack->top->index * STACK_CHUNK)
        stack_shrink(memory, stack);
}

Stack stack_share(const Stack *stack);
void stack_free(Memory *memory, Stack *stack);

#endif
