#include "common.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void *resize(void *block, size_t count, size_t size) {
    block = count < SIZE_MAX / size ? realloc(block, count * size + 1) : NULL;
    if (!block) {
        fputs("setscope: error: the system has no memory to give\n", stderr);
        exit(EXIT_LIMIT);
    }
    return block;
}

char *duplicate(const char *string) {
    size_t size = strlen(string) + 1;
    return memcpy(resize(NULL, size, 1), string, size);
}

void bytes_add(Bytes *bytes, const void *more, size_t size) {
    if (!bytes->at || size >= bytes->capacity - bytes->size) {
        bytes->capacity = MAX(bytes->size + size + 1, bytes->capacity * 2);
        bytes->at = resize(bytes->at, bytes->capacity, 1);
    }
    if (size)
        memcpy(bytes->at + bytes->size, more, size);
    bytes->size += size;
    bytes->at[bytes->size] = '\0';
}

void bytes_free(Bytes *bytes) {
    free(bytes->at);
    *bytes = (Bytes){0};
}

void bytes_collect(void *user, const void *more, size_t size) {
    bytes_add(user, more, size);
}

bool parse_count(const char *string, uint64_t *count) {
    *count = 0;
    const char *at = string;
    for (; *at >= '0' && *at <= '9'; at += 1 + ((at[1] == '_' || at[1] == ',') && at[2])) {
        uint64_t digit = (uint64_t)(*at - '0');
        if (*count > (UINT64_MAX - digit) / 10)
            return false;
        *count = *count * 10 + digit;
    }
    return at != string && !*at;
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}
