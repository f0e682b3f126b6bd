/* setscope trace: every step, as text or JSON Lines. */
#include "cli/commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TEXT_WIDTH = 60, JSON_WIDTH = 4096, FLUSH_SIZE = 1 << 16 };

typedef struct {
    ss_session *session;
    bool json;
    uint64_t events; /* logged before the step being printed */
    ss_text text;    /* text not yet written */
    Bytes bytes;     /* JSON not yet written */
    ss_text scratch;
} Tracer;

static void describe_touch(Tracer *tracer, size_t index, const ss_path *path) {
    ss_text *text = &tracer->text;
    ss_describe_path(tracer->session, path, text);
    ss_text_add(text, SS_FAINT, ": ");
    size_t start = text->length;
    ss_describe_touch(tracer->session, index, SS_PICTURE, TEXT_WIDTH, text);
    ss_text_clear(&tracer->scratch);
    ss_describe_touch(tracer->session, index, SS_NUMBER, TEXT_WIDTH, &tracer->scratch);
    const char *number = ss_text_string(&tracer->scratch);
    if (*number && strcmp(number, ss_text_string(text) + start) != 0)
        ss_text_format(text, SS_LITERAL, "%s%s", text->length > start ? " = " : "", number);
}

static void print_text(Tracer *tracer, uint64_t step, size_t instruction) {
    static const char *const verbs[] = {"read  ", "hop   ", "write "};
    ss_session *session = tracer->session;
    ss_text *text = &tracer->text;
    ss_place place = ss_place_of(session, instruction);
    ss_text_format(text, SS_STRONG, "%-6llu ", (unsigned long long)step);
    ss_text_quote(text, SS_FAINT, base_name(place.file), strlen(base_name(place.file)));
    ss_text_format(text, SS_FAINT, ":%zu:%zu  ", place.line, place.column);
    ss_describe_instruction(session, instruction, SS_GLOSS, 200, text);
    ss_text_clear(&tracer->scratch);
    ss_describe_instruction(session, instruction, SS_ENCLOSING_NAME, TEXT_WIDTH, &tracer->scratch);
    if (tracer->scratch.length)
        ss_text_format(text, SS_FAINT, "    in %s", tracer->scratch.bytes);
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++) {
        ss_text_format(text, SS_FAINT, "\n         %s", verbs[access]);
        describe_touch(tracer, i, &path);
    }
    ss_event event;
    for (uint64_t i = tracer->events; i < ss_event_count(session); i++) {
        ss_text_clear(&tracer->scratch);
        if (!ss_describe_event(session, i, &event, TEXT_WIDTH, &tracer->scratch))
            continue;
        ss_text_add(text, SS_FAINT, event.output ? "\n         out   " : "\n         in    ");
        ss_text_format(text, SS_PORT, event.descriptor < 0 ? "%s" : "%s@%d", event.port,
                       event.descriptor);
        ss_text_format(text, SS_PLAIN, ": %s", ss_text_string(&tracer->scratch));
    }
    ss_text_add(text, SS_PLAIN, "\n");
}

static void put(Tracer *tracer, const char *json) {
    bytes_add(&tracer->bytes, json, strlen(json));
}

static void put_number(Tracer *tracer, const char *before, uint64_t number) {
    char digits[24];
    snprintf(digits, sizeof digits, "%llu", (unsigned long long)number);
    put(tracer, before);
    put(tracer, digits);
}

/* Writes the scratch text as a string, and empties it. It can hold no control characters. */
static void put_scratch(Tracer *tracer, const char *before) {
    put(tracer, before);
    put(tracer, "\"");
    for (const char *at = ss_text_string(&tracer->scratch); *at; at++) {
        if (*at == '"' || *at == '\\')
            put(tracer, "\\");
        bytes_add(&tracer->bytes, at, 1);
    }
    put(tracer, "\"");
    ss_text_clear(&tracer->scratch);
}

static void put_touches(Tracer *tracer, const char *member, ss_access wanted) {
    const char *opening = "{\"node\":";
    put(tracer, member);
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(tracer->session, i, &access, &path); i++) {
        if (access != wanted)
            continue;
        ss_describe_path(tracer->session, &path, &tracer->scratch);
        put_scratch(tracer, opening);
        ss_describe_touch(tracer->session, i, SS_SUMMARY, 200, &tracer->scratch);
        put_scratch(tracer, ",\"content\":");
        ss_describe_touch(tracer->session, i, SS_NUMBER, JSON_WIDTH, &tracer->scratch);
        put_scratch(tracer, ",\"value\":");
        put(tracer, "}");
        opening = ",{\"node\":";
    }
    put(tracer, "]");
}

static void put_events(Tracer *tracer) {
    const char *opening = "{\"data\":";
    put(tracer, ",\"io\":[");
    ss_event event;
    for (uint64_t i = tracer->events; i < ss_event_count(tracer->session); i++) {
        if (!ss_describe_event(tracer->session, i, &event, JSON_WIDTH, &tracer->scratch))
            continue;
        put_scratch(tracer, opening);
        put(tracer, event.output ? ",\"direction\":\"out\",\"port\":\""
                                 : ",\"direction\":\"in\",\"port\":\"");
        put(tracer, event.port);
        if (event.descriptor < 0)
            put(tracer, "\",\"descriptor\":null");
        else
            put_number(tracer, "\",\"descriptor\":", (uint64_t)event.descriptor);
        put(tracer, "}");
        opening = ",{\"data\":";
    }
    put(tracer, "]");
}

static void print_json(Tracer *tracer, uint64_t step, size_t instruction) {
    ss_place place = ss_place_of(tracer->session, instruction);
    put_number(tracer, "{\"step\":", step);
    ss_text_quote(&tracer->scratch, SS_PLAIN, place.file, strlen(place.file));
    put_scratch(tracer, ",\"file\":");
    put_number(tracer, ",\"line\":", place.line);
    put_number(tracer, ",\"column\":", place.column);
    ss_describe_instruction(tracer->session, instruction, SS_GLOSS, JSON_WIDTH, &tracer->scratch);
    put_scratch(tracer, ",\"gloss\":");
    put_number(tracer, ",\"depth\":", ss_depth(tracer->session));
    put_touches(tracer, ",\"reads\":[", SS_READ);
    put_touches(tracer, ",\"hops\":[", SS_HOP);
    put_touches(tracer, ",\"writes\":[", SS_WRITE);
    put_events(tracer);
    put(tracer, "}\n");
}

static void flush(Tracer *tracer) {
    console_print(STDOUT_FILENO, &tracer->text);
    console_write(STDOUT_FILENO, tracer->bytes.at, tracer->bytes.size);
    tracer->bytes.size = 0;
    console_report_warnings(tracer->session);
}

static bool reach(Tracer *tracer, uint64_t step, int input, int *status) {
    ss_seek(tracer->session, step);
    for (ss_status state;
         (state = ss_work(tracer->session)) == SS_RUNNING || state == SS_NEEDS_INPUT;) {
        flush(tracer);
        if (state == SS_NEEDS_INPUT && !feed(tracer->session, input, status))
            return false;
    }
    return ss_steps(tracer->session) == step;
}

static int trace(ss_session *session, const Options *options, int input) {
    /* JSON is for programs, so it does not change with the locale. */
    Tracer tracer = {session, options->json, .text = console_text(),
                     .scratch =
                         options->json ? (ss_text){.ascii = options->ascii} : console_text()};
    int status = EXIT_SUCCESS;
    uint64_t step = MAX(options->from, 1) - 1;
    bool going = reach(&tracer, step, input, &status);
    while (going && step++ < options->to && !console_is_broken()) {
        tracer.events = ss_event_count(session);
        going = reach(&tracer, step, input, &status);
        if (going)
            (tracer.json ? print_json : print_text)(&tracer, step, ss_last_instruction(session));
        if (tracer.text.length + tracer.bytes.size > FLUSH_SIZE)
            flush(&tracer);
    }
    flush(&tracer);
    bytes_free(&tracer.bytes);
    ss_text_free(&tracer.scratch);
    return status ? status : console_report_run(session);
}

int command_trace(const Options *options) {
    if (options->from > options->to && options->to)
        return usage_error("trace", "--from is after --to");
    ss_options session_options = options->session;
    session_options.log = true;
    int status;
    ss_session *session = open_program(options, &session_options, &status);
    int input = session ? open_input(options, &status) : -1;
    if (input >= 0)
        status = trace(session, options, input);
    ss_close(session);
    return status;
}
