/* setscope mark: a row of marks for each hand-in, worked out afresh from its answers. */
#include "cli/commands.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *file;
    HandIn work;
    bool is_read;
    Mark *marks;
    ss_text *reasons;
    size_t score;
    ss_text note; /* what the teacher should know of the file as a whole */
} Row;

/* "T" or "Q", before the exercise's number in a heading. */
static char initial_of(const Course *course, size_t exercise) {
    return course->exercises[exercise].kind == EXERCISE_TASK ? 'T' : 'Q';
}

/* ---- Marking ---- */

static bool read_work(const Course *course, Row *row) {
    Bytes text = {0};
    ss_problem problem;
    struct stat status;
    bool is_read = stat(row->file, &status) == 0 && status.st_size > LARGEST_HAND_IN
                       ? file_refusal(&problem, row->file, "read", "it is larger than any hand-in")
                       : read_text(row->file, &text, &problem);
    if (is_read) {
        is_read = hand_in_read(&row->work, course, &text, false, &row->note);
    } else {
        ss_text_add(&row->note, SS_BAD, problem.message);
        hand_in_start(&row->work, course);
    }
    bytes_free(&text);
    return is_read;
}

static void mark_row(Course *course, Row *row) {
    row->marks = resize(NULL, course->count, sizeof *row->marks);
    row->reasons = resize(NULL, course->count, sizeof *row->reasons);
    row->is_read = read_work(course, row);
    if (row->work.has_other_tests)
        ss_text_add(&row->note, SS_CAUTION,
                    "the student's copy had other tests; marked with yours.");
    bool has_fault = false;
    for (size_t i = 0; i < course->count; i++) {
        row->reasons[i] = (ss_text){.ascii = row->note.ascii};
        row->marks[i] = judge_exercise(course, &row->work, i, &row->reasons[i]);
        row->score += row->marks[i] == MARK_PASSED;
        if (row->marks[i] != MARK_FAULT || has_fault)
            continue;
        has_fault = true;
        ss_text_format(&row->note, SS_BAD, "%s%s %zu: ", row->note.length ? " " : "",
                       kind_name(course, i), i + 1);
        append_text(&row->note, &row->reasons[i]);
    }
}

static void free_row(Row *row) {
    for (size_t i = 0; i < row->work.count; i++)
        ss_text_free(&row->reasons[i]);
    free(row->reasons);
    free(row->marks);
    hand_in_free(&row->work);
    ss_text_free(&row->note);
}

/* The statements of a task are lines. */
static void take_answer(const Row *row, size_t exercise, Bytes *answer) {
    answer->size = 0;
    bytes_add_lines(answer, &row->work.attempts[exercise].text);
    if (answer->size)
        bytes_remove(answer, answer->size - 1, 1);
}

/* ---- The table ---- */

static void pad_to_column(ss_text *text, size_t name_width, size_t column) {
    enum { COLUMN_WIDTH = 5 };
    ss_text_add(text, SS_PLAIN, " ");
    ss_text_pad(text, name_width + 2 + column * COLUMN_WIDTH);
}

static void print_heading(const Course *course, size_t name_width) {
    ss_text text = console_text();
    ss_text_add(&text, SS_STRONG, "file");
    for (size_t i = 0; i < course->count; i++) {
        pad_to_column(&text, name_width, i);
        ss_text_format(&text, SS_STRONG, "%c%zu", initial_of(course, i), i + 1);
    }
    pad_to_column(&text, name_width, course->count);
    ss_text_add(&text, SS_STRONG, "score\n");
    console_print(STDOUT_FILENO, &text);
}

static void print_row(const Course *course, const Row *row, size_t name_width) {
    static const struct {
        const char *sign;
        ss_style style;
    } looks[] = {[MARK_BLANK] = {"-", SS_FAINT},
                 [MARK_PASSED] = {"ok", SS_GOOD},
                 [MARK_FAILED] = {"no", SS_BAD},
                 [MARK_FAULT] = {"err", SS_BAD}};
    ss_text text = console_text();
    ss_text_quote(&text, SS_PLAIN, row->file, strlen(row->file));
    for (size_t i = 0; row->is_read && i < course->count; i++) {
        pad_to_column(&text, name_width, i);
        ss_text_add(&text, looks[row->marks[i]].style, looks[row->marks[i]].sign);
    }
    pad_to_column(&text, name_width, row->is_read ? course->count : 0);
    if (row->is_read)
        ss_text_format(&text, SS_STRONG, "%zu/%zu%s", row->score, course->count,
                       row->note.length ? "    " : "");
    append_text(&text, &row->note);
    ss_text_add(&text, SS_PLAIN, "\n");
    console_print(STDOUT_FILENO, &text);
}

static size_t widest_name(const Strings *files) {
    size_t widest = strlen("file");
    ss_text name = console_text();
    for (size_t i = 1; i < files->count; i++) {
        ss_text_clear(&name);
        ss_text_quote(&name, SS_PLAIN, files->items[i], strlen(files->items[i]));
        widest = MAX(widest, name.column);
    }
    ss_text_free(&name);
    return widest;
}

/* ---- CSV ---- */

/* Whether a spreadsheet would take it for a formula, or for a date or a number that it respells. */
static bool needs_apostrophe(const char *text) {
    enum { EXACT_DIGITS = 11 };
    size_t size = strlen(text), digits = strspn(text, "0123456789");
    if (!size || (digits == size && size <= EXACT_DIGITS && (*text != '0' || size == 1)))
        return false;
    return strchr("=+-@' \n", *text) || strncmp(text, "＝", strlen("＝")) == 0 ||
           (strpbrk(text, "0123456789") && strspn(text, "0123456789 .,:/-+%$()eE") == size);
}

static void put_cell(Bytes *csv, const char *raw) {
    ss_text text = {0};
    ss_text_add(&text, SS_PLAIN, raw);
    const char *cell = ss_text_string(&text);
    const char *quote = strpbrk(cell, ",;\"\n") ? "\"" : "";
    bytes_format(csv, "%s%s", quote, needs_apostrophe(cell) ? "'" : "");
    for (; *cell; cell++)
        bytes_add(csv, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
    bytes_format(csv, "%s", quote);
    ss_text_free(&text);
}

static void put_csv_heading(const Course *course, Bytes *csv) {
    bytes_format(csv, "file");
    for (size_t i = 0; i < course->count; i++)
        bytes_format(csv, ",%c%zu", initial_of(course, i), i + 1);
    bytes_format(csv, ",score,note");
    for (size_t i = 0; i < course->count; i++)
        bytes_format(csv, ",%c%zu answer", initial_of(course, i), i + 1);
    bytes_format(csv, "\n");
}

static void put_csv_row(const Course *course, const Row *row, Bytes *csv) {
    put_cell(csv, row->file);
    for (size_t i = 0; i < course->count; i++)
        bytes_format(csv, ",%d", row->marks[i] == MARK_PASSED);
    bytes_format(csv, ",%zu,", row->score);
    put_cell(csv, ss_text_string(&row->note));
    Bytes answer = {0};
    for (size_t i = 0; i < course->count; i++) {
        take_answer(row, i, &answer);
        bytes_format(csv, ",");
        put_cell(csv, answer.at);
    }
    bytes_format(csv, "\n");
    bytes_free(&answer);
}

/* ---- JSON ---- */

static void put_json_row(const Course *course, const Row *row, Bytes *json) {
    static const char *const results[] = {[MARK_BLANK] = "blank",
                                          [MARK_PASSED] = "passed",
                                          [MARK_FAILED] = "failed",
                                          [MARK_FAULT] = "error"};
    put_json(json, "  {\"file\": ", row->file);
    bytes_format(json, ", \"marked\": %s, \"score\": %zu, \"out_of\": %zu",
                 row->is_read ? "true" : "false", row->score, course->count);
    put_json(json, ", \"note\": ", ss_text_string(&row->note));
    bytes_format(json, ", \"exercises\": [");
    Bytes answer = {0};
    for (size_t i = 0; i < course->count; i++) {
        bytes_format(
            json, "%s\n    {\"number\": %zu, \"kind\": \"%s\", \"passed\": %s, \"result\": \"%s\"",
            i ? "," : "", i + 1, kind_name(course, i),
            row->marks[i] == MARK_PASSED ? "true" : "false", results[row->marks[i]]);
        take_answer(row, i, &answer);
        put_json(json, ", \"answer\": ", answer.at);
        put_json(json, ", \"reason\": ", ss_text_string(&row->reasons[i]));
        bytes_format(json, "}");
    }
    bytes_format(json, "]}");
    bytes_free(&answer);
}

/* Each row goes out as soon as it is known. */
static void mark_all(const Options *options, Course *course) {
    const Strings *files = &options->operands;
    size_t name_width = widest_name(files);
    Bytes out = {0};
    if (options->csv)
        put_csv_heading(course, &out);
    else if (options->json)
        bytes_format(&out, "[\n");
    else
        print_heading(course, name_width);
    for (size_t i = 1; i < files->count && !console_is_broken(); i++) {
        Row row = {.file = files->items[i]};
        row.note.ascii = options->csv || options->json ? options->ascii : console_text().ascii;
        mark_row(course, &row);
        if (options->csv) {
            put_csv_row(course, &row, &out);
        } else if (options->json) {
            put_json_row(course, &row, &out);
            bytes_format(&out, i + 1 < files->count ? ",\n" : "\n]\n");
        } else {
            print_row(course, &row, name_width);
        }
        console_write(STDOUT_FILENO, out.at, out.size);
        out.size = 0;
        free_row(&row);
    }
    bytes_free(&out);
}

void command_mark(const Options *options) {
    if (options->operands.count < 2)
        usage_error("mark needs a lesson, and then the files that were handed in");
    if (options->csv && options->json)
        usage_error("choose one of --csv and --json");
    Lesson lesson = {0};
    open_lesson(options, 1, &lesson);
    mark_all(options, &lesson.course);
    close_lesson(&lesson);
}
