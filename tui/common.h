/* Small things that the whole front end uses. */
#ifndef TUI_COMMON_H
#define TUI_COMMON_H

#include <setscope/setscope.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

enum { EXIT_USAGE = 2, EXIT_LIMIT = 3 };

/* The front end's own needs are small; if they cannot be met, it says so and exits. */
void *resize(void *block, size_t count, size_t size);
char *duplicate(const char *string);

/* A growing run of bytes, always followed by a NUL once it has any. {0} is an empty one. */
typedef struct {
    char *at;
    size_t size, capacity;
} Bytes;
void bytes_add(Bytes *bytes, const void *more, size_t size);
void bytes_free(Bytes *bytes);

/* An ss_sink's write hook, for a `user` that is Bytes. */
void bytes_collect(void *user, const void *more, size_t size);

/* Digits, with any "_" or "," between them. */
bool parse_count(const char *string, uint64_t *count);

const char *base_name(const char *path);

/* Seconds on a clock that only goes forward. */
double now(void);

#endif
