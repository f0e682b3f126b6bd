/*
 * A run's input and output. Everything here is a function of the position, so going back is
 * restoring `Tape.at`; a step that fails does the same to undo its reads.
 */
#ifndef BASE_TAPE_H
#define BASE_TAPE_H

#include "base/memory.h"
#include <setscope/session.h>

/* ---- In timeline.c: where notable steps fell, in buckets that widen as the run grows ---- */

enum { TIMELINE_BUCKETS = 2048, TIMELINE_HITS = 256 };

typedef struct {
    uint8_t marks[TIMELINE_BUCKETS];
    unsigned shift;               /* a bucket holds 2^shift steps */
    uint64_t hits[TIMELINE_HITS]; /* the first are kept exactly, for a close look */
    size_t hit_count;
} Timeline;

void timeline_mark(Timeline *timeline, uint64_t step, unsigned mark);
unsigned timeline_marks(const Timeline *timeline, uint64_t from, uint64_t to);
void timeline_clear_after(Timeline *timeline, uint64_t step);

/*
 * ---- In transcript.c ----
 *
 * The run's input and output as a person would see it: lines, in the order in which they began.
 * A line of input ends any line of output before it, as pressing Enter would.
 */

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

/* ---- The tape itself ---- */

typedef struct {
    uint64_t read, written, events;
    TranscriptPosition transcript; /* with the `log` option */
    bool saw_end;                  /* the program has been told that the input is over */
} TapePosition;

typedef enum { PORT_INT, PORT_BYTE, PORT_CODE, PORT_TEXT } Port;

typedef enum {
    EVENT_NUMBER,  /* `value` is the number; on PORT_BYTE it is shown as a character too */
    EVENT_WRITTEN, /* `size` bytes of the output, from position `value` */
    EVENT_READ,    /* `size` bytes of the input, from position `value` */
    EVENT_BULK,    /* `size` bytes that were not kept */
    EVENT_NOTHING  /* a read that found the end */
} EventKind;

enum { NO_DESCRIPTOR = -1 };

typedef struct {
    uint64_t number, step; /* filled in by machine_log */
    uint64_t value;
    uint32_t size;
    uint8_t kind, port;
    int8_t descriptor;
    bool output;
} Event;

enum { TAPE_PENDING = 16384, TAPE_LOG = 8192 };

typedef struct {
    TapePosition at;
    Memory *memory;
    const ss_options *options;

    Buffer input; /* from position `input_start`: only history needs what was read */
    uint64_t input_start;
    uint64_t last_line; /* where the latest line read began */
    bool input_ended;

    uint64_t delivered; /* output before this position has been passed on, and is not again */
    char pending[TAPE_PENDING];
    size_t pending_size;
    int pending_stream;

    /* With the `log` option. These are caches that replay fills again. */
    Event *log;    /* event n is at n % TAPE_LOG, unless another has taken its place */
    bool is_away;  /* on an excursion, whose output must not displace what is kept */
    bool logs_all; /* else a language may count an event and leave it out, for a replay to find */
    Line *lines;
    Buffer output;
    uint64_t output_start;
    Timeline timeline;
} Tape;

bool tape_open(Tape *tape, Memory *memory, const ss_options *options);
void tape_close(Tape *tape);

bool tape_give(Tape *tape, const void *bytes, size_t size);

/* Drops the input from this position on, and the output and events after the present. */
void tape_forget(Tape *tape, uint64_t position);

static inline Slice tape_unread(const Tape *tape) {
    size_t used = (size_t)(tape->at.read - tape->input_start);
    assert(tape->at.read >= tape->input_start && used <= tape->input.count);
    return (Slice){tape->input.items + used, tape->input.count - used};
}

/* Takes this many of the unread bytes. */
static inline void tape_read(Tape *tape, uint64_t step, size_t size) {
    assert(size <= tape_unread(tape).size);
    if (tape->options->log && size)
        transcript_add(tape->lines, &tape->at.transcript,
                       (Line){.step = step, .read = tape->at.read, .written = tape->at.written},
                       tape_unread(tape).at, size);
    tape->at.read += size;
}

/* Cannot fail. Stream 1 is standard output, and 2 standard error. */
void tape_write(Tape *tape, uint64_t step, int stream, const void *bytes, size_t size);
void tape_flush(Tape *tape);

/* The same for one byte of standard output, inline where it only joins the ones before it. */
static inline void tape_write_byte(Tape *tape, uint64_t step, char byte) {
    if (tape->options->log || !tape->pending_size || tape->pending_size == TAPE_PENDING ||
        tape->pending_stream != 1) {
        tape_write(tape, step, 1, &byte, 1);
        return;
    }
    tape->pending[tape->pending_size++] = byte;
    tape->delivered = ++tape->at.written;
}

/* As much of this stretch of the output, or else of the input, as is still held. */
Slice tape_bytes(const Tape *tape, bool output, uint64_t position, uint64_t size);

#endif
