/* What the tests of the notation, of convert and of check share. */
#ifndef TESTS_CONVERSION_H
#define TESTS_CONVERSION_H

#include "support.h"

#include <stdio.h>
#include <string.h>

#define NOTATION(text) ((Case){.language = "s5a", .source = (text)})
#define TOKENS(text) ((Case){.language = "s5", .source = (text)})

typedef struct {
    size_t size;
    char bytes[1 << 15]; /* with a NUL after them */
    char warnings[2048]; /* lines of "LINE: message (hint)" */
} Converted;

static inline void keep_bytes(void *user, const void *bytes, size_t size) {
    Converted *result = user;
    assert_true(result->size + size < sizeof result->bytes);
    memcpy(result->bytes + result->size, bytes, size);
    result->size += size;
}

static inline void keep_warning(void *user, const ss_problem *warning) {
    Converted *result = user;
    size_t used = strlen(result->warnings);
    snprintf(result->warnings + used, sizeof result->warnings - used, "%zu: %s (%s)\n",
             warning->line, warning->message, warning->hint);
}

static inline Converted converted(Case test, const char *form) {
    Converted result = {0};
    ss_problem problem;
    ss_session *session = open_case(test);
    assert_true(ss_convert(session, form, &(ss_sink){&result, keep_bytes, keep_warning}, &problem));
    ss_close(session);
    return result;
}

static inline void assert_converts(Case test, const char *form, const char *expected) {
    Converted result = converted(test, form);
    assert_string_equal(result.bytes, expected);
}

static inline ss_file file_of(const char *name, const char *text) {
    return (ss_file){name, text, strlen(text), NULL};
}

#endif
