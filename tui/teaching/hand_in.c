/*
 * The file of a student's work, which docs/teaching.md describes. It is plain ASCII in short lines
 * that never end in a blank, so that neither mail nor an editor has any reason to change it.
 */
#include "teaching/course.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEADER "setscope hand-in "
enum { VERSION = 1, WIDEST = 66 };

void hand_in_start(HandIn *work, const Course *course) {
    *work =
        (HandIn){.attempts = resize(NULL, course->count, sizeof(Attempt)), .count = course->count};
    for (size_t i = 0; i < work->count; i++)
        work->attempts[i] = (Attempt){.turn = 1};
}

void hand_in_free(HandIn *work) {
    for (size_t i = 0; i < work->count; i++)
        bytes_free(&work->attempts[i].text);
    free(work->attempts);
    bytes_free(&work->extra);
    bytes_free(&work->input);
    *work = (HandIn){0};
}

size_t count_passed(const HandIn *work) {
    size_t passed = 0;
    for (size_t i = 0; i < work->count; i++)
        passed += work->attempts[i].is_passed;
    return passed;
}

size_t attempt_cut(const HandIn *work, const Course *course, size_t task) {
    return work->attempts[task].is_moved ? 0 : course->exercises[task].cut;
}

const char *kind_name(const Course *course, size_t exercise) {
    return course->exercises[exercise].kind == EXERCISE_TASK ? "task" : "question";
}

void add_statements(const HandIn *work, const Course *course, size_t cut, size_t end,
                    Bytes *typed) {
    for (size_t i = 0; i < end; i++)
        if (course->exercises[i].kind == EXERCISE_TASK && attempt_cut(work, course, i) == cut)
            bytes_add(typed, work->attempts[i].text.at, work->attempts[i].text.size);
}

/* ---- Writing ---- */

/* Spells the first character, and gives how many bytes it took. */
static size_t spell(const char *text, size_t size, bool may_end_line, char spelling[16]) {
    uint32_t character;
    size_t taken = ss_utf8_decode(text, size, &character);
    bool looks_escaped = *text == '\\' && size > 2 && text[2] == '{';
    if (!taken)
        snprintf(spelling, 16, "\\x{%X}", (unsigned char)*text);
    else if (character < ' ' || character > '~' || looks_escaped ||
             (character == ' ' && may_end_line))
        snprintf(spelling, 16, "\\u{%X}", (unsigned)character);
    else
        snprintf(spelling, 16, "%c", *text);
    return MAX(taken, 1);
}

/* A line of the text goes on after "+ ", and a new one begins after "| ". */
static void put_record(Bytes *file, const char *head, const char *text, size_t size) {
    size_t line = file->size;
    bytes_format(file, "%s:", head);
    for (size_t at = 0; at < size;) {
        if (text[at] == '\n' || file->size - line >= WIDEST - 6) {
            bytes_add(file, text[at] == '\n' ? "\n|" : "\n+", 2);
            line = file->size - 1;
            at += text[at] == '\n';
            continue;
        }
        if (!at || file->size == line + 1)
            bytes_add(file, " ", 1);
        char spelling[16];
        bool may_end_line =
            at + 1 == size || text[at + 1] == '\n' || file->size - line >= WIDEST - 7;
        at += spell(text + at, size - at, may_end_line, spelling);
        bytes_format(file, "%s", spelling);
    }
    bytes_add(file, "\n", 1);
}

static void put_statements(Bytes *file, const char *head, const Bytes *typed) {
    for (size_t at = 0; at < typed->size; at += strlen(typed->at + at) + 1)
        put_record(file, head, typed->at + at, strlen(typed->at + at));
}

void hand_in_write(const HandIn *work, const Course *course, Bytes *file) {
    const char *title = ss_program_of(course->session).title;
    bytes_format(file, HEADER "%d\n", VERSION);
    put_record(file, "lesson", title, strlen(title));
    bytes_format(file, "version: %08" PRIx32 " %08" PRIx32 "\nstep: %" PRIu64 "\n", course->version,
                 course->tests_version, work->step);
    if (work->input.size)
        put_record(file, "input", work->input.at, work->input.size);
    for (size_t i = 0; i < work->count; i++) {
        const Attempt *attempt = &work->attempts[i];
        char head[64];
        if (attempt->turn > 1)
            snprintf(head, sizeof head, "question %zu, turn %" PRIu64, i + 1, attempt->turn);
        else
            snprintf(head, sizeof head, "%s %zu%s", kind_name(course, i), i + 1,
                     attempt->is_moved ? ", at the end" : "");
        put_statements(file, head, &attempt->text);
    }
    put_statements(file, "typed", &work->extra);
    bytes_format(file, "end of hand-in\n");
}

/* ---- Reading ---- */

typedef struct {
    HandIn *work;
    const Course *course;
    Bytes head, text; /* of the record that is being read */
    size_t line;      /* at which it began */
    bool has_version, any_version;
    Bytes title;
    ss_text *reason;
} Reader;

/* Mail may quote a line or indent it, and may have made its blanks unbreakable. */
static const char *take_line(const char *text, Bytes *line) {
    size_t size = strcspn(text, "\n");
    bytes_set(line, "", 0);
    for (size_t at = 0; at < size; at++) {
        bool is_fixed_blank = strncmp(text + at, "\xC2\xA0", 2) == 0;
        at += is_fixed_blank;
        bytes_add(line, is_fixed_blank ? " " : text + at, 1);
    }
    bytes_remove(line, 0, strspn(line->at, "> \t"));
    bytes_trim_end(line);
    return text + size + (text[size] != '\0');
}

/* Gives what follows the header, or NULL. Mail may have put a greeting before it. */
static const char *find_header(const char *text, uint64_t *version, size_t *lines) {
    Bytes line = {0};
    bool found = false;
    for (; !found && *text; ++*lines) {
        text = take_line(text, &line);
        found = strncmp(line.at, HEADER, strlen(HEADER)) == 0 &&
                parse_count(line.at + strlen(HEADER), version);
    }
    bytes_free(&line);
    return found ? text : NULL;
}

static bool is_hand_in(const char *text) {
    uint64_t version;
    size_t lines = 0;
    return strstr(text, HEADER) && find_header(text, &version, &lines);
}

bool holds_hand_in(const ss_file *file, Bytes *text) {
    Bytes decoded = {0};
    bool holds = file->size <= LARGEST_HAND_IN &&
                 !ss_decode_text(file->bytes, file->size, bytes_collect, &decoded) &&
                 decoded.size && is_hand_in(decoded.at);
    if (holds && text)
        bytes_set(text, decoded.at, decoded.size);
    bytes_free(&decoded);
    return holds;
}

static void add_unescaped(Bytes *text, const char *words) {
    for (const char *at = words + (*words == ' '); *at;) {
        char *end = NULL, bytes[4];
        bool is_escape = at[0] == '\\' && (at[1] == 'u' || at[1] == 'x') && at[2] == '{' &&
                         isxdigit((unsigned char)at[3]);
        unsigned long code = is_escape ? strtoul(at + 3, &end, 16) : 0;
        if (!is_escape || *end != '}' || code > (at[1] == 'x' ? 0xFFU : 0x10FFFFU)) {
            bytes_add(text, at++, 1);
            continue;
        }
        bytes[0] = (char)code;
        bytes_add(text, bytes, at[1] == 'x' ? 1 : ss_utf8_encode((uint32_t)code, bytes));
        at = end + 1;
    }
}

static bool refuse(Reader *reader, const char *why) {
    ss_text_add(reader->reason, SS_BAD, why);
    return false;
}

static bool refuse_line(Reader *reader, const char *why) {
    ss_text_format(reader->reason, SS_BAD, "damaged: line %zu %s", reader->line, why);
    return false;
}

static bool read_version(Reader *reader) {
    const char *text = reader->text.at;
    char *middle, *end;
    unsigned long version = strtoul(text, &middle, 16), tests = strtoul(middle, &end, 16);
    if (middle == text || end == middle || *end)
        return refuse_line(reader, "is not a version");
    reader->has_version = true;
    reader->work->has_other_tests = tests != reader->course->tests_version;
    if (version == reader->course->version || reader->any_version)
        return true;
    const char *title = reader->title.at;
    if (!title || strcmp(title, ss_program_of(reader->course->session).title) == 0)
        return refuse(reader, "for another version of the lesson");
    ss_text_format(reader->reason, SS_BAD, "for another lesson, or another version: \"%.60s\"",
                   title);
    return false;
}

/* `rest` is what follows "task " or "question ". */
static bool read_attempt(Reader *reader, const char *rest, bool is_task) {
    static const char turn[] = ", turn ";
    char *end;
    size_t index = (size_t)strtoull(rest, &end, 10) - 1;
    if (!reader->has_version)
        return refuse_line(reader, "comes before any version");
    if (index >= reader->course->count ||
        is_task != (reader->course->exercises[index].kind == EXERCISE_TASK))
        return refuse_line(reader, "names an exercise that the lesson does not have");
    Attempt *attempt = &reader->work->attempts[index];
    if (!is_task && attempt->text.size)
        return refuse_line(reader, "answers a question a second time");
    if (is_task && strcmp(end, ", at the end") == 0)
        attempt->is_moved = reader->course->exercises[index].is_movable;
    else if (*end && (is_task || strncmp(end, turn, strlen(turn)) != 0 ||
                      !parse_count(end + strlen(turn), &attempt->turn) || !attempt->turn))
        return refuse_line(reader, "is not understood");
    const char *text = reader->text.at + (is_task ? 0 : strspn(reader->text.at, " \t"));
    if (*text)
        bytes_add(&attempt->text, text, strlen(text) + 1);
    return true;
}

static bool take_record(Reader *reader) {
    const char *head = reader->head.at;
    const Bytes *text = &reader->text;
    if (!head)
        return true;
    if (strcmp(head, "input") == 0) {
        bytes_add(&reader->work->input, text->at, text->size);
        return true;
    }
    if (strlen(text->at) != text->size)
        return refuse_line(reader, "has a NUL in it");
    if (strcmp(head, "version") == 0)
        return read_version(reader);
    if (strncmp(head, "task ", 5) == 0 || strncmp(head, "question ", 9) == 0)
        return read_attempt(reader, strchr(head, ' ') + 1, *head == 't');
    if (strcmp(head, "lesson") == 0)
        bytes_set(&reader->title, text->at, text->size);
    else if (strcmp(head, "typed") == 0)
        bytes_add(&reader->work->extra, text->at, text->size + 1);
    else if (strcmp(head, "step") != 0 || !parse_count(text->at, &reader->work->step))
        return refuse_line(reader, "is not understood");
    return true;
}

static bool read_line(Reader *reader, const char *line, size_t number) {
    if (reader->head.at && (*line == '|' || *line == '+')) {
        bytes_add(&reader->text, "\n", *line == '|');
        add_unescaped(&reader->text, line + 1);
        return true;
    }
    if (!take_record(reader))
        return false;
    const char *colon = strchr(line, ':');
    reader->line = number;
    if (!colon)
        return refuse_line(reader, "is not understood");
    bytes_set(&reader->head, line, (size_t)(colon - line));
    bytes_set(&reader->text, "", 0);
    add_unescaped(&reader->text, colon + 1);
    return true;
}

static bool read_records(Reader *reader, const char *text) {
    uint64_t version = 0;
    size_t number = 0;
    if (!(text = find_header(text, &version, &number)))
        return refuse(reader, "damaged, or not a hand-in: no line reads \"" HEADER "1\"");
    if (version != VERSION)
        return refuse(reader, "in a form from another version of setscope");
    Bytes line = {0};
    bool is_sound = true, has_ended = false;
    while (is_sound && !has_ended && *text) {
        text = take_line(text, &line);
        number++;
        has_ended = strcmp(line.at, "end of hand-in") == 0;
        is_sound = has_ended || !line.size || read_line(reader, line.at, number);
    }
    bytes_free(&line);
    if (is_sound && !has_ended)
        return refuse(reader, "damaged: its end is missing");
    if (!is_sound || !take_record(reader))
        return false;
    if (is_hand_in(text))
        return refuse(reader, "damaged: it holds more than one hand-in");
    return reader->has_version || refuse(reader, "damaged: it gives no version of the lesson");
}

bool hand_in_read(HandIn *work, const Course *course, const Bytes *text, bool any_version,
                  ss_text *reason) {
    hand_in_start(work, course);
    Reader reader = {.work = work, .course = course, .any_version = any_version, .reason = reason};
    bool is_sound = text->size > LARGEST_HAND_IN
                        ? refuse(&reader, "damaged: it is larger than any hand-in, at over 1 MiB")
                        : read_records(&reader, text->size ? text->at : "");
    bytes_free(&reader.head);
    bytes_free(&reader.text);
    bytes_free(&reader.title);
    if (!is_sound) {
        hand_in_free(work);
        hand_in_start(work, course);
    }
    return is_sound;
}
