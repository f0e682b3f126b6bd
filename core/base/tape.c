#include "base/tape.h"

#include <setscope/debug.h>
#include <string.h>

#define OUTPUT_KEPT ((size_t)8 << 20)

bool tape_open(Tape *tape, Memory *memory, const ss_options *options) {
    tape->memory = memory;
    tape->options = options;
    tape->logs_all = options->log && !options->history;
    if (!LIST_RESERVE(memory, tape->input, 1))
        return false;
    if (!options->log)
        return true;
    tape->log = memory_zeroed(memory, TAPE_LOG, sizeof *tape->log);
    tape->lines = memory_zeroed(memory, TRANSCRIPT_LINES, sizeof *tape->lines);
    return tape->log && tape->lines &&
           LIST_RESERVE(memory, tape->output, MIN(OUTPUT_KEPT, memory->limit / 16 + 2));
}

void tape_close(Tape *tape) {
    memory_free(tape->memory, tape->log);
    memory_free(tape->memory, tape->lines);
    LIST_FREE(tape->memory, tape->input);
    LIST_FREE(tape->memory, tape->output);
}

bool tape_give(Tape *tape, const void *bytes, size_t size) {
    Slice unread = tape_unread(tape);
    if (!tape->options->history && unread.size < tape->input.count / 2) {
        memmove(tape->input.items, unread.at, unread.size);
        tape->input.count = unread.size;
        tape->input_start = tape->at.read;
    }
    return buffer_add(tape->memory, &tape->input, bytes, size);
}

void tape_forget(Tape *tape, uint64_t position) {
    assert(position >= tape->at.read && position - tape->input_start <= tape->input.count);
    tape->input.count = (size_t)(position - tape->input_start);
    tape->input_ended = tape->at.saw_end;
    tape->delivered = tape->at.written;
    if (tape->at.written < tape->output_start + tape->output.count)
        tape->output.count =
            (size_t)(MAX(tape->at.written, tape->output_start) - tape->output_start);
    for (size_t i = 0; tape->log && i < TAPE_LOG; i++)
        if (tape->log[i].number >= tape->at.events)
            tape->log[i].step = 0;
    for (size_t i = 0; tape->lines && i < TRANSCRIPT_LINES; i++)
        if (tape->lines[i].number >= tape->at.transcript.lines)
            tape->lines[i].step = 0;
}

void tape_flush(Tape *tape) {
    if (tape->pending_size)
        tape->options->output(tape->options->user, tape->pending_stream, tape->pending,
                              tape->pending_size);
    tape->pending_size = 0;
}

static void deliver(Tape *tape, int stream, const void *bytes, size_t size) {
    if (stream != tape->pending_stream || size > TAPE_PENDING - tape->pending_size)
        tape_flush(tape);
    tape->pending_stream = stream;
    if (size > TAPE_PENDING) {
        tape->options->output(tape->options->user, stream, bytes, size);
        return;
    }
    memcpy(tape->pending + tape->pending_size, bytes, size);
    tape->pending_size += size;
}

/* Keeps one unbroken stretch of the output: the one that was written or replayed last. */
static void keep(Tape *tape, const char *bytes, size_t size) {
    Buffer *kept = &tape->output;
    uint64_t position = tape->at.written;
    if (position >= tape->output_start && position + size <= tape->output_start + kept->count)
        return;
    size_t half = kept->capacity / 2;
    if (size > half) {
        position += size - half;
        bytes += size - half;
        size = half;
    }
    if (position < tape->output_start || position > tape->output_start + kept->count)
        tape->output_start = position;
    kept->count = (size_t)(position - tape->output_start);
    if (size > kept->capacity - kept->count) {
        memmove(kept->items, kept->items + kept->count - half, half);
        tape->output_start += kept->count - half;
        kept->count = half;
    }
    assert(position == tape->output_start + kept->count && size <= kept->capacity - kept->count);
    memcpy(kept->items + kept->count, bytes, size);
    kept->count += size;
}

void tape_write(Tape *tape, uint64_t step, int stream, const void *bytes, size_t size) {
    if (!size)
        return;
    if (tape->log && !tape->is_away) {
        keep(tape, bytes, size);
        timeline_mark(&tape->timeline, step, SS_MARK_OUTPUT);
    }
    if (tape->options->log)
        transcript_add(tape->lines, &tape->at.transcript,
                       (Line){0, step, tape->at.read, tape->at.written, stream}, bytes, size);
    tape->at.written += size;
    if (tape->at.written > tape->delivered) {
        /* A replay writes what the run wrote, so each write is all old or all new. */
        assert(tape->at.written - size == tape->delivered);
        tape->delivered = tape->at.written;
        if (tape->options->output)
            deliver(tape, stream, bytes, size);
    }
}

Slice tape_bytes(const Tape *tape, bool output, uint64_t position, uint64_t size) {
    const Buffer *held = output ? &tape->output : &tape->input;
    uint64_t start = output ? tape->output_start : tape->input_start;
    if (position < start || position - start >= held->count)
        return (Slice){"", 0};
    size_t offset = (size_t)(position - start);
    return (Slice){held->items + offset, (size_t)MIN(size, held->count - offset)};
}
