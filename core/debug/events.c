/* The I/O log, as the views show it. */
#include "debug/session.h"

uint64_t ss_event_count(const ss_session *session) {
    return session->machine.tape.at.events;
}

static bool is_held(const Tape *tape, uint64_t index) {
    const Event *event = &tape->log[index % TAPE_LOG];
    return event->step && event->number == index;
}

static void describe_number(const Event *event, ss_text *text) {
    ss_text_format(text, SS_LITERAL, "%llu", (unsigned long long)event->value);
    if (event->port != PORT_BYTE || event->value > UINT8_MAX)
        return;
    char byte = (char)event->value;
    ss_text_add(text, SS_PLAIN, " '");
    ss_text_quote(text, SS_PLAIN, &byte, 1);
    ss_text_add(text, SS_PLAIN, "'");
}

static void describe_bytes(const Tape *tape, const Event *event, size_t width, ss_text *text) {
    Slice bytes = event->kind == EVENT_BULK ? (Slice){"", 0} : tape_event_bytes(tape, event);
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
    if (!is_held(tape, index))
        history_recover_event(session, index);
    if (!is_held(tape, index))
        return false;
    const Event *event = &tape->log[index % TAPE_LOG];
    *result = (ss_event){event->step, event->output, ports[event->port], event->descriptor};
    if (event->kind == EVENT_NUMBER)
        describe_number(event, text);
    else if (event->kind == EVENT_NOTHING)
        ss_text_add(text, SS_FAINT, event->descriptor > 0 ? "nothing" : "end of input");
    else
        describe_bytes(tape, event, width, text);
    return true;
}

const char *ss_output(const ss_session *session, size_t *size) {
    const Tape *tape = &session->machine.tape;
    uint64_t held = tape->at.written - tape->output_start;
    *size = tape->at.written >= tape->output_start && held <= tape->output.count ? (size_t)held : 0;
    return *size ? tape->output.items : tape->at.written ? NULL : "";
}
