/* setscope trace: every step, as text or JSON Lines. */
#include "cli/commands.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TEXT_WIDTH = 60, JSON_WIDTH = 4096, FLUSH_SIZE = 1 << 16, PHRASES = 4096 };

/* A piece that comes again and again: an instruction's heading, or a node's path. */
typedef struct {
    uint64_t key[2];
    ss_text text;
} Phrase;

typedef struct {
    ss_session *session;
    bool json;
    uint64_t events; /* logged before the step being printed */
    ss_text text;    /* not yet written; for JSON too, as all that it holds is printable */
    ss_text scratch;
    Phrase *headings, *paths;
    uint64_t locations; /* changes when a subroutine may have moved, and so have another name */
} Tracer;

/* Empty if it must be filled in. */
static ss_text *find_phrase(const Tracer *tracer, Phrase *phrases, uint64_t first,
                            uint64_t second) {
    Phrase *phrase = &phrases[(first * 2477 + second) % PHRASES];
    if (phrase->key[0] != first || phrase->key[1] != second)
        ss_text_clear(&phrase->text);
    *phrase = (Phrase){{first, second}, phrase->text};
    phrase->text.ascii = tracer->text.ascii;
    return &phrase->text;
}

/* The phrase is safe already, so where there is room for it, it is only copied. */
static inline void add_phrase(ss_text *text, const ss_text *phrase) {
    if (phrase->length >= text->capacity - text->length || !phrase->length) {
        append_text(text, phrase);
        return;
    }
    memcpy(text->bytes + text->length, phrase->bytes, phrase->length + 1);
    memcpy(text->styles + text->length, phrase->styles, phrase->length);
    text->length += phrase->length;
    text->column += phrase->column;
}

/* For printable ASCII and newlines, where nothing reads the column. */
static inline void put_bytes(ss_text *text, ss_style style, const char *ascii, size_t size) {
    if (size >= text->capacity - text->length) {
        ss_text_format(text, style, "%.*s", (int)size, ascii);
        return;
    }
    memcpy(text->bytes + text->length, ascii, size);
    memset(text->styles + text->length, (int)style, size);
    text->length += size;
    text->bytes[text->length] = '\0';
}

static inline void put(ss_text *text, const char *ascii) {
    put_bytes(text, SS_PLAIN, ascii, strlen(ascii));
}

/* With blanks after it up to this width, and then one more. */
static void add_number(ss_text *text, ss_style style, uint64_t number, size_t width) {
    char digits[32], *end = digits + 20, *at = end;
    memset(end, ' ', sizeof digits - 20);
    do
        *--at = (char)('0' + number % 10);
    while (number /= 10);
    put_bytes(text, style, at, width ? MAX((size_t)(end - at), width) + 1 : (size_t)(end - at));
}

static ss_text *phrase_of_touch(Tracer *tracer, ss_access access, const ss_path *path) {
    return find_phrase(tracer, tracer->paths, path->at[0] * 4 + access + 1,
                       path->depth > 1 ? path->at[1] : SS_UNSET);
}

/* ---- Text ---- */

static void add_touch(Tracer *tracer, size_t index, ss_access access, const ss_path *path) {
    static const char *const verbs[] = {"read  ", "hop   ", "write "};
    ss_text *text = &tracer->text, *lead = phrase_of_touch(tracer, access, path);
    if (!lead->length) {
        ss_text_format(lead, SS_FAINT, "\n         %s", verbs[access]);
        ss_describe_path(tracer->session, path, lead);
        ss_text_add(lead, SS_FAINT, ": ");
    }
    add_phrase(text, lead);
    size_t start = text->length;
    ss_describe_touch(tracer->session, index, SS_PICTURE, TEXT_WIDTH, text);
    const char *picture = ss_text_string(text) + start;
    tracer->locations +=
        access == SS_WRITE && (path->depth > 1 || !path->at[0]) && strstr(picture, "sub");
    ss_text_clear(&tracer->scratch);
    ss_describe_touch(tracer->session, index, SS_NUMBER, TEXT_WIDTH, &tracer->scratch);
    if (tracer->scratch.length &&
        (*tracer->scratch.bytes != *picture || strcmp(tracer->scratch.bytes, picture) != 0)) {
        if (text->length > start)
            put_bytes(text, SS_LITERAL, " = ", 3);

        add_phrase(text, &tracer->scratch);
    }
}

static void describe_heading(Tracer *tracer, size_t instruction, ss_text *text) {
    ss_place place = ss_place_of(tracer->session, instruction);
    ss_text_quote(text, SS_FAINT, base_name(place.file), strlen(base_name(place.file)));
    ss_text_format(text, SS_FAINT, ":%zu:%zu  ", place.line, place.column);
    ss_describe_instruction(tracer->session, instruction, SS_GLOSS, 200, text);
    ss_text_clear(&tracer->scratch);
    ss_describe_instruction(tracer->session, instruction, SS_ENCLOSING_NAME, TEXT_WIDTH,
                            &tracer->scratch);
    if (tracer->scratch.length)
        ss_text_format(text, SS_FAINT, "    in %s", tracer->scratch.bytes);
}

static void print_text(Tracer *tracer, uint64_t step, size_t instruction) {
    ss_session *session = tracer->session;
    ss_text *text = &tracer->text,
            *heading = find_phrase(tracer, tracer->headings, tracer->locations, instruction);
    if (!heading->length)
        describe_heading(tracer, instruction, heading);
    add_number(text, SS_STRONG, step, 6);
    add_phrase(text, heading);
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++)
        add_touch(tracer, i, access, &path);
    ss_event event;
    for (uint64_t i = tracer->events; i < ss_event_count(session); i++) {
        ss_text_clear(&tracer->scratch);
        if (!ss_describe_event(session, i, &event, TEXT_WIDTH, &tracer->scratch))
            continue;
        static const char leads[][17] = {"\n         in    ", "\n         out   "};
        put_bytes(text, SS_FAINT, leads[event.output], sizeof *leads - 1);
        put_bytes(text, SS_PORT, event.port, strlen(event.port));
        put_bytes(text, SS_PORT, (char[]){'@', (char)('0' + event.descriptor)},
                  event.descriptor < 0 ? 0 : 2);
        put(text, ": ");
        add_phrase(text, &tracer->scratch);
    }
    put(text, "\n");
}

/* ---- JSON ---- */

/* JSON is written without its styles, so they are not copied. */
static void put_unstyled(ss_text *json, const ss_text *piece) {
    if (piece->length >= json->capacity - json->length || !piece->length) {
        ss_text_quote(json, SS_PLAIN, piece->bytes, piece->length);
        return;
    }
    memcpy(json->bytes + json->length, piece->bytes, piece->length + 1);
    json->length += piece->length;
}

static bool needs_escapes(const char *bytes, size_t size) {
    return size && (memchr(bytes, '"', size) || memchr(bytes, '\\', size));
}

/* Writes `before`, and the scratch text as the rest of a string, which it leaves open. */
static inline void put_scratch(Tracer *tracer, ss_text *json, const char *before) {
    ss_text *scratch = &tracer->scratch;
    if (*before)
        put(json, before);
    if (!needs_escapes(scratch->bytes, scratch->length))
        put_unstyled(json, scratch);
    else
        for (const char *at = scratch->bytes; *at;) {
            size_t size = strcspn(at + 1, "\"\\") + 1;
            put(json, *at == '"' || *at == '\\' ? "\\" : "");
            ss_text_quote(json, SS_PLAIN, at, size);
            at += size;
        }
    ss_text_clear(scratch);
}

/* Gives a bit for each kind of access that the step made. */
static unsigned put_touches(Tracer *tracer, ss_access wanted) {
    ss_text *json = &tracer->text;
    ss_access access;
    ss_path path;
    bool any = false;
    unsigned made = 0;
    for (size_t i = 0; ss_touch_at(tracer->session, i, &access, &path); i++) {
        made |= 1U << access;
        if (access != wanted)
            continue;
        ss_text *lead = phrase_of_touch(tracer, access, &path);
        if (!lead->length) {
            ss_describe_path(tracer->session, &path, &tracer->scratch);
            put_scratch(tracer, lead, "{\"node\":\"");
            ss_text_add(lead, SS_PLAIN, "\",\"content\":\"");
        }
        if (any)
            put(json, "\"},");
        put_unstyled(json, lead);
        ss_describe_touch(tracer->session, i, SS_SUMMARY, 200, &tracer->scratch);
        put_scratch(tracer, json, "");
        ss_describe_touch(tracer->session, i, SS_NUMBER, JSON_WIDTH, &tracer->scratch);
        put(json, "\",\"value\":\"");
        put_scratch(tracer, json, "");
        any = true;
    }
    if (any)
        put(json, "\"}");
    return made;
}

static void put_events(Tracer *tracer) {
    ss_text *json = &tracer->text;
    const char *opening = "{\"data\":\"";
    ss_event event;
    for (uint64_t i = tracer->events; i < ss_event_count(tracer->session); i++) {
        if (!ss_describe_event(tracer->session, i, &event, JSON_WIDTH, &tracer->scratch))
            continue;
        put_scratch(tracer, json, opening);
        put(json, event.output ? "\",\"direction\":\"out\",\"port\":\""
                               : "\",\"direction\":\"in\",\"port\":\"");
        put(json, event.port);
        put(json, event.descriptor < 0 ? "\",\"descriptor\":null}" : "\",\"descriptor\":");
        put_bytes(json, SS_PLAIN, (char[]){(char)('0' + event.descriptor), '}'},
                  event.descriptor < 0 ? 0 : 2);
        opening = ",{\"data\":\"";
    }
}

static void print_json(Tracer *tracer, uint64_t step, size_t instruction) {
    ss_text *json = &tracer->text, *heading = find_phrase(tracer, tracer->headings, 0, instruction);
    if (!heading->length) {
        ss_place place = ss_place_of(tracer->session, instruction);
        ss_text_quote(&tracer->scratch, SS_PLAIN, place.file, strlen(place.file));
        put_scratch(tracer, heading, ",\"file\":\"");
        ss_text_format(heading, SS_PLAIN, "\",\"line\":%zu,\"column\":%zu", place.line,
                       place.column);
        ss_describe_instruction(tracer->session, instruction, SS_GLOSS, JSON_WIDTH,
                                &tracer->scratch);
        put_scratch(tracer, heading, ",\"gloss\":\"");
        ss_text_add(heading, SS_PLAIN, "\",\"depth\":");
    }
    put(json, "{\"step\":");
    add_number(json, SS_PLAIN, step, 0);
    put_unstyled(json, heading);
    add_number(json, SS_PLAIN, ss_depth(tracer->session), 0);
    put(json, ",\"reads\":[");
    unsigned made = put_touches(tracer, SS_READ);
    put(json, "],\"hops\":[");
    if (made >> SS_HOP & 1)
        put_touches(tracer, SS_HOP);
    put(json, "],\"writes\":[");
    if (made >> SS_WRITE & 1)
        put_touches(tracer, SS_WRITE);
    put(json, "],\"io\":[");
    put_events(tracer);
    put(json, "]}\n");
}

/* ---- The command ---- */

static void flush(Tracer *tracer) {
    if (tracer->json)
        console_write(STDOUT_FILENO, tracer->text.bytes, tracer->text.length);
    else
        console_show(STDOUT_FILENO, &tracer->text);
    ss_text_clear(&tracer->text);
    console_report_warnings(tracer->session);
}

/* False if the run ends or fails before that step. */
static bool reach(Tracer *tracer, uint64_t step, int input) {
    ss_status state;
    ss_seek(tracer->session, step);
    do {
        state = ss_work(tracer->session);
        if (state == SS_RUNNING || state == SS_NEEDS_INPUT)
            flush(tracer);
    } while (goes_on(tracer->session, state, input));
    return ss_steps(tracer->session) == step;
}

static void trace(ss_session *session, const Options *options, int input) {
    /* JSON is for programs, so it does not change with the locale. */
    ss_text empty = options->json ? (ss_text){.ascii = options->ascii} : console_text();
    Phrase *phrases = memset(resize(NULL, 2 * (size_t)PHRASES, sizeof *phrases), 0,
                             2 * sizeof *phrases * PHRASES);
    Tracer tracer = {session, options->json, 0, empty, empty, phrases, phrases + PHRASES, 0};
    uint64_t step = MAX(options->from, 1) - 1;
    bool going = reach(&tracer, step, input);
    while (going && step++ < options->to && !console_is_broken()) {
        tracer.events = ss_event_count(session);
        going = reach(&tracer, step, input);
        if (going)
            (tracer.json ? print_json : print_text)(&tracer, step, ss_last_instruction(session));
        if (tracer.text.length > FLUSH_SIZE)
            flush(&tracer);
    }
    flush(&tracer);
    for (size_t i = 0; i < 2 * (size_t)PHRASES; i++)
        ss_text_free(&phrases[i].text);
    free(phrases);
    ss_text_free(&tracer.text);
    ss_text_free(&tracer.scratch);
    console_report_run(session);
}

void command_trace(const Options *options) {
    if (options->from > options->to && options->to)
        usage_error("--from is after --to");
    ss_options session_options = options->session;
    session_options.log = true;
    ss_session *session = open_program(options, &session_options);
    trace(session, options, open_input(options));
    ss_close(session);
}
