/* The one door for allocation: everything a session holds is counted against its limit. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* For what a run loop must not have to call. A build for a debugger or for coverage does call it.
 */
#ifdef __OPTIMIZE__
#define HOT static inline __attribute__((always_inline))
#else
#define HOT static inline
#endif

typedef struct {
    size_t used, limit;
    bool refused; /* the last failure was the system's doing, and not the limit's */
} Memory;

/* The reason for refusing what the user asked, where a run would have met its limit. */
#define NO_MEMORY_LEFT "there is no memory left for it"

/* These give NULL past the limit, or when the system refuses. */
void *memory_alloc(Memory *memory, size_t size);
void *memory_zeroed(Memory *memory, size_t count, size_t size);
void *memory_resize(Memory *memory, void *block, size_t size);
char *memory_string(Memory *memory, const char *bytes, size_t size);
void memory_free(Memory *memory, void *block);

/* Whether `size` more bytes would fit: asked before work that GMP allocates for. */
bool memory_affords(const Memory *memory, size_t size);

/* Whether the system would give a large block just now. A small one is taken on trust. */
bool memory_probe(Memory *memory, size_t size);

/* A growing array; {0} is an empty one. The macros evaluate `list` more than once. */
#define LIST(type)                                            \
    struct {                                                  \
        type *items; /* NOLINT(bugprone-macro-parentheses) */ \
        size_t count, capacity;                               \
    }

/* Makes room for `extra` more items. False leaves the list as it was. */
#define LIST_RESERVE(memory, list, extra)                                       \
    ((extra) <= (list).capacity - (list).count ||                               \
     list_grow(memory, &(list).items, &(list).capacity, (list).count + (extra), \
               sizeof((list).items[0]) /* NOLINT(bugprone-sizeof-expression) */))
#define LIST_PUSH(memory, list, item) \
    (LIST_RESERVE(memory, list, 1) && ((list).items[(list).count++] = (item), true))
#define LIST_LAST(list) ((list).items[(list).count - 1])
#define LIST_FREE(memory, list) \
    (memory_free(memory, (list).items), (list).items = NULL, (list).count = (list).capacity = 0)

/*
 * Binary search. `is_before` is a condition on `index` that holds up to some point and not after
 * it. This leaves `index` at that point, which is from 0 to `count`.
 */
#define BISECT(index, count, is_before)                                                          \
    for (size_t low_ = 0, high_ = (count); (index) = low_ + (high_ - low_) / 2, low_ < high_;) { \
        if (is_before)                                                                           \
            low_ = (index) + 1;                                                                  \
        else                                                                                     \
            high_ = (index);                                                                     \
    }

bool list_grow(Memory *memory, void *items_address, size_t *capacity, size_t needed, size_t size);

typedef LIST(char) Buffer;
bool buffer_add(Memory *memory, Buffer *buffer, const void *bytes, size_t size);
bool buffer_add_string(Memory *memory, Buffer *buffer, const char *string);

/* Borrowed bytes. */
typedef struct {
    const char *at;
    size_t size;
} Slice;

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

static inline bool slices_equal(Slice a, Slice b) {
    return a.size == b.size && (!a.size || memcmp(a.at, b.at, a.size) == 0);
}

static inline bool slice_is(Slice slice, const char *string) {
    return slices_equal(slice, slice_of(string));
}

#endif
