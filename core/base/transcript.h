/*
 * The run's input and output as a person would see it: lines, in the order in which they began.
 * A line of input ends any line of output before it, as pressing Enter would.
 */
#ifndef BASE_TRANSCRIPT_H
#define BASE_TRANSCRIPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TRANSCRIPT_LINES = 4096 };

/* A line holds no text, only where the two streams stood when it began. */
typedef struct {
    uint64_t number, step;
    uint64_t read, written;
    int stream; /* 0 for input */
} Line;

/* The part that is saved with a checkpoint. */
typedef struct {
    uint64_t lines;
    bool reading;    /* a line of input is open */
    uint8_t writing; /* the stream whose line of output is open, or 0 */
} TranscriptPosition;

/* `cache` has line n at n % TRANSCRIPT_LINES, or is NULL. `start` needs no number. */
void transcript_add(Line *cache, TranscriptPosition *at, Line start, const char *bytes,
                    size_t size);

/* NULL if another line has taken its place in the cache. */
const Line *transcript_line(const Line *cache, uint64_t number);

#endif
