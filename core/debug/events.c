/* The I/O log, as the views show it. */
#include "debug/session.h"

#include <string.h>

uint64_t ss_event_count(const ss_session *session) {
    return session->machine.tape.at.events;
}

static void describe_number(const Event *event, ss_text *text) {
    text_add_number(text, SS_LITERAL, event->value);
    if (event->port != PORT_BYTE || event->value > UINT8_MAX)
        return;
    ss_text_add(text, SS_PLAIN, " ");
    text_add_byte(text, SS_PLAIN, (uint32_t)event->value);
}

static void describe_bytes(const Tape *tape, const Event *event, size_t width, ss_text *text) {
    Slice bytes = tape_bytes(tape, event->kind == EVENT_WRITTEN, event->value,
                             event->kind == EVENT_BULK ? 0 : event->size);
    if (event->size && !bytes.size) {
        ss_text_format(text, SS_FAINT, "%s byte%s", ss_grouped(event->size).digits,
                       plural(event->size));
    } else if (event->port == PORT_INT) {
        text_excerpt(text, SS_LITERAL, slice_trim(bytes), width);
    } else {
        ss_text_add(text, SS_FAINT, "\"");
        text_excerpt(text, SS_LITERAL, bytes, width > 2 ? width - 2 : 1);
        ss_text_add(text, SS_FAINT, "\"");
    }
}

bool ss_describe_event(ss_session *session, uint64_t index, ss_event *result, size_t width,
                       ss_text *text) {
    static const char *const ports[] = {"int", "byte", "code", "text"};
    const Tape *tape = &session->machine.tape;
    if (!tape->log || index >= tape->at.events)
        return false;
    const Event *event = history_event(session, index);
    if (!event)
        return false;
    *result = (ss_event){event->step, event->output, ports[event->port], event->descriptor};
    if (event->kind == EVENT_NUMBER)
        describe_number(event, text);
    else if (event->kind == EVENT_NOTHING)
        ss_text_add(text, SS_FAINT, event->descriptor > 0 ? "nothing" : "end of input");
    else
        describe_bytes(tape, event, width, text);
    return true;
}

uint64_t ss_line_count(const ss_session *session) {
    return session->machine.tape.at.transcript.lines;
}

/* The bytes of a line, which may run on into later ones. False if they are not held. */
static bool find_line(const Tape *tape, uint64_t index, Slice *bytes) {
    const Line *line = transcript_line(tape->lines, index);
    if (!line)
        return false;
    const Line *next =
        index + 1 < tape->at.transcript.lines ? transcript_line(tape->lines, index + 1) : NULL;
    if (line->stream)
        *bytes = tape_bytes(tape, true, line->written,
                            (next ? next->written : tape->at.written) - line->written);
    else
        *bytes = tape_bytes(tape, false, line->read, tape->at.read - line->read);
    return bytes->size;
}

static void describe_line(Slice bytes, bool growing, size_t width, ss_text *text) {
    enum { LONGEST_CHARACTER = 4 };
    /* Of a long line that is still being written, the end is the news. */
    if (growing && bytes.size > width && width > LONGEST_CHARACTER) {
        size_t skipped = bytes.size - width + LONGEST_CHARACTER;
        while (skipped < bytes.size && (bytes.at[skipped] & 0xC0) == 0x80)
            skipped++;
        bytes = (Slice){bytes.at + skipped, bytes.size - skipped};
        ss_text_add(text, SS_FAINT, "…");
    }
    bytes.size = MIN(bytes.size, (MIN(width, SS_MAX_SOURCE_SIZE) + 1) * LONGEST_CHARACTER);
    const char *newline = memchr(bytes.at, '\n', bytes.size);
    if (newline)
        bytes.size = (size_t)(newline - bytes.at) - (newline > bytes.at && newline[-1] == '\r');
    text_excerpt(text, SS_PLAIN, bytes, width);
}

bool ss_describe_line(ss_session *session, uint64_t index, ss_line *result, size_t width,
                      ss_text *text) {
    const Tape *tape = &session->machine.tape;
    Slice bytes = {"", 0};
    if (!tape->lines || index >= tape->at.transcript.lines)
        return false;
    const Line *line = history_line(session, index);
    if (!line)
        return false;
    *result = (ss_line){line->step, line->stream};
    bool growing =
        line->stream && tape->at.transcript.writing && index + 1 == tape->at.transcript.lines;
    if (find_line(tape, index, &bytes))
        describe_line(bytes, growing, width, text);
    else
        ss_text_add(text, SS_FAINT, "…");
    return true;
}

const char *ss_output(const ss_session *session, size_t *size) {
    const Tape *tape = &session->machine.tape;
    uint64_t held = tape->at.written - tape->output_start;
    *size = tape->at.written >= tape->output_start && held <= tape->output.count ? (size_t)held : 0;
    if (!*size)
        return tape->at.written ? NULL : "";
    return tape->output.items;
}

const char *ss_given_input(const ss_session *session, size_t *size, bool *ended) {
    const Tape *tape = &session->machine.tape;
    *size = tape->input.count;
    *ended = tape->input_ended;
    return *size ? tape->input.items : "";
}
