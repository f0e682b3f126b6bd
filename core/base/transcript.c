#include "base/tape.h"

#include <string.h>

static void begin_line(Line *cache, TranscriptPosition *at, Line line) {
    line.number = at->lines++;
    if (cache)
        cache[line.number % TRANSCRIPT_LINES] = line;
    at->writing = (uint8_t)line.stream;
}

void transcript_add(Line *cache, TranscriptPosition *at, Line start, const char *bytes,
                    size_t size) {
    if (!start.stream) {
        if (!at->reading)
            begin_line(cache, at, start);
        at->reading = bytes[size - 1] != '\n';
        return;
    }
    while (size) {
        if (at->writing != start.stream)
            begin_line(cache, at, start);
        const char *newline = size == 1 && *bytes != '\n' ? NULL : memchr(bytes, '\n', size);
        if (!newline)
            return;
        size_t length = (size_t)(newline + 1 - bytes);
        at->writing = 0;
        start.written += length;
        bytes += length;
        size -= length;
    }
}

const Line *transcript_line(const Line *cache, uint64_t number) {
    const Line *line = &cache[number % TRANSCRIPT_LINES];
    return line->step && line->number == number ? line : NULL;
}
