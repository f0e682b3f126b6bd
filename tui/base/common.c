#include "base/common.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void out_of_memory(void) {
    fputs("setscope: error: the system has no memory to give\n", stderr);
    exit(EXIT_LIMIT);
}

void *resize(void *block, size_t count, size_t size) {
    block = count < SIZE_MAX / size ? realloc(block, count * size + 1) : NULL;
    if (!block)
        out_of_memory();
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

void bytes_set(Bytes *bytes, const void *content, size_t size) {
    bytes->size = 0;
    bytes_add(bytes, content, size);
}

void bytes_insert(Bytes *bytes, size_t at, const void *more, size_t size) {
    size_t after = bytes->size - at;
    bytes_add(bytes, more, size);
    memmove(bytes->at + at + size, bytes->at + at, after);
    if (size)
        memcpy(bytes->at + at, more, size);
}

void bytes_remove(Bytes *bytes, size_t at, size_t size) {
    if (size)
        memmove(bytes->at + at, bytes->at + at + size, bytes->size - at - size + 1);
    bytes->size -= size;
}

void bytes_format(Bytes *bytes, const char *format, ...) {
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    char *piece = resize(NULL, size + 1, 1);
    vsnprintf(piece, size + 1, format, again);
    va_end(again);
    va_end(arguments);
    bytes_add(bytes, piece, size);
    free(piece);
}

void bytes_free(Bytes *bytes) {
    free(bytes->at);
    *bytes = (Bytes){0};
}

void bytes_trim_end(Bytes *bytes) {
    while (bytes->size && is_blank(bytes->at[bytes->size - 1]))
        bytes->at[--bytes->size] = '\0';
}

void bytes_add_lines(Bytes *lines, const Bytes *strings) {
    bytes_add(lines, strings->at, strings->size);
    for (size_t at = lines->size - strings->size; at < lines->size; at++)
        if (!lines->at[at])
            lines->at[at] = '\n';
}

void bytes_add_markup(Bytes *bytes, const char *text, size_t size) {
    for (size_t at = 0, length; at < size; at += MAX(length, 1)) {
        uint32_t c = 0;
        length = ss_utf8_decode(text + at, size - at, &c);
        if (c == '&')
            bytes_format(bytes, "&amp;");
        else if (c == '<' || c == '>')
            bytes_format(bytes, "&%ct;", c == '<' ? 'l' : 'g');
        else if (!length || (c < ' ' && c != '\n') || c == 0xFFFE || c == 0xFFFF) /* not in XML */
            bytes_format(bytes, "?");
        else
            bytes_add(bytes, text + at, length);
    }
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

uint64_t hash_on(uint64_t hash, const void *bytes, size_t size) {
    for (const unsigned char *at = bytes; size--; at++)
        hash = (hash ^ *at) * 0x100000001B3U + 1;
    return hash;
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *extension_of(const char *path) {
    const char *dot = path ? strrchr(base_name(path), '.') : NULL;
    return dot ? dot : "";
}

uint64_t walk_on(uint64_t at, uint64_t count, bool forward) {
    uint64_t next = forward ? at + 1 : MIN(at, count) - 1;
    return next < count ? next : SS_UNSET;
}

void append_text(ss_text *text, const ss_text *piece) {
    for (size_t at = 0, end; at < piece->length; at = end) {
        for (end = at; end < piece->length && piece->styles[end] == piece->styles[at];)
            end++;
        ss_text_format(text, piece->styles[at], "%.*s", (int)(end - at), piece->bytes + at);
    }
}

bool same_path(const ss_path *a, const ss_path *b) {
    return a->depth == b->depth && ss_path_within(a, b);
}

void describe_by_name(ss_session *session, const ss_path *path, ss_text *text) {
    const char *name = ss_name_of(session, path);
    if (name)
        ss_text_add(text, SS_ADDRESS, name);
    else
        ss_describe_path(session, path, text);
}

size_t count_edits(const ss_session *session) {
    ss_edit edit;
    size_t count = 0;
    while (ss_edit_at(session, count, &edit))
        count++;
    return count;
}

void describe_edit(ss_session *session, const ss_edit *edit, ss_text *text) {
    ss_text_add(text, SS_PLAIN, "You set ");
    describe_by_name(session, &edit->path, text);
    ss_text_add(text, SS_PLAIN, " to ");
    ss_text_add(text, SS_LITERAL, edit->after);
    if (strcmp(edit->before, edit->after) != 0)
        ss_text_format(text, SS_PLAIN, "; it was %s", edit->before);
    ss_text_add(text, SS_PLAIN, ".");
}

bool describe_edits_here(ss_session *session, ss_text *text) {
    size_t start = text->length;
    ss_edit edit;
    for (size_t i = 0; ss_edit_at(session, i, &edit); i++) {
        if (edit.step != ss_steps(session) || !edit.path.depth)
            continue;
        ss_text_add(text, SS_PLAIN, text->length > start ? " " : "");
        describe_edit(session, &edit, text);
    }
    return text->length > start;
}

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void bytes_add_json(Bytes *bytes, const char *string, size_t size) {
    bytes_add(bytes, "\"", 1);
    for (size_t at = 0, length; at < size; at += MAX(length, 1)) {
        uint32_t character = 0xFFFD;
        length = ss_utf8_decode(string + at, size - at, &character);
        if (!length || character < ' ' || character == '<' || character == 0x7F)
            bytes_format(bytes, "\\u%04x", length ? (unsigned)character : 0xFFFDU);
        else if (character == '"' || character == '\\')
            bytes_format(bytes, "\\%c", (char)character);
        else
            bytes_add(bytes, string + at, length);
    }
    bytes_add(bytes, "\"", 1);
}

void put_json(Bytes *bytes, const char *lead, const char *string) {
    bytes_add(bytes, lead, strlen(lead));
    bytes_add_json(bytes, string, strlen(string));
}
