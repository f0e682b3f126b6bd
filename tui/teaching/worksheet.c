/*
 * A lesson as a page to print. Its notes were written for the screen, so the sentences that talk of
 * keys are left out; and so are those that give away an answer, unless the page is the key.
 */
#include "base/structured.h"
#include "teaching/course.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ANY_WIDTH = 2000, WIDTH = 78, MOST_SLOTS = 24 };

static const char style[] =
    "@page{margin:14mm}"
    "body{font:10.5pt/1.3 Georgia,serif;color:#000;background:#fff;max-width:48em;margin:auto;"
    "padding:0 .5em}"
    "h1{font-size:16pt;margin:0}p{margin:.25em 0}"
    "header{display:flex;flex-wrap:wrap;gap:0 1em;justify-content:space-between;"
    "align-items:baseline;border-bottom:1.5px solid;margin-bottom:.5em}"
    "pre,code,.picture{font:9.5pt/1.3 'DejaVu Sans Mono',Menlo,monospace}"
    "pre{white-space:pre-wrap;margin:0;overflow-wrap:anywhere}"
    ".program{border-left:3px solid #bbb;padding-left:.7em}"
    "section{border:1px solid;border-radius:5px;padding:.3em .7em;margin:.45em "
    "0;break-inside:avoid}"
    ".picture{margin:.3em 0}"
    ".set{display:inline-block;border:1px solid;border-radius:4px;padding:1px 4px;margin:1px}"
    ".slot{display:inline-block;vertical-align:top;text-align:center;border:1px solid;"
    "min-width:3.4em;padding:1px 4px;margin:0 -1px 2px 0}"
    ".slot small{display:block;border-bottom:1px solid #bbb}"
    ".line{border-bottom:1px solid #999;height:1.9em}.answer{font-weight:bold}";

/* What taking a question showed. */
typedef struct {
    Bytes html;      /* its section of the page */
    ss_text answer;  /* empty if it has none */
    ss_text result;  /* the node whose value it asks for, as of describe_holding; or empty */
    size_t notes[2]; /* the instructions whose notes are read just after it, or SS_NONE */
    size_t place;    /* it is printed before this instruction */
} Item;

typedef struct {
    Course *course;
    const Bytes *input;
    bool with_key;
    Item *items;
    size_t written; /* of those */
    Bytes *page;
    bool in_program;
} Sheet;

/* Empties the text. */
static void put_element(Bytes *html, const char *open, ss_text *text, const char *close) {
    bytes_format(html, "%s", open);
    bytes_add_markup(html, text->bytes, text->length);
    bytes_format(html, "%s", close);
    ss_text_free(text);
}

/* ---- Notes ---- */

static bool is_part_of_word(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

/* The 5 of "U[5]" is not the number 5. */
static bool has_word(const char *sentence, const char *word, bool any_case) {
    size_t size = strlen(word);
    for (const char *at = sentence; size && *at; at++) {
        bool begins = at == sentence || (!is_part_of_word(at[-1]) && !strchr("[@", at[-1]));
        if (begins && (any_case ? strncasecmp : strncmp)(at, word, size) == 0 &&
            !is_part_of_word(at[size]))
            return true;
    }
    return false;
}

static bool talks_of_keys(const char *sentence, bool is_note) {
    static const char *const words[] = {"press",     "pressing", "keyboard", "click",
                                        "capital S", "hand-in",  "pane"};
    static const char *const keys[] = {"Enter", "Esc", "Space", "Tab"};
    static const char *const typing[] = {"to type", "typed as", "may type", "type your"};
    bool talks = is_note && strncmp(sentence, "Type ", 5) == 0;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        talks |= has_word(sentence, words[i], true);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        talks |= is_note && has_word(sentence, keys[i], false);
    for (size_t i = 0; i < COUNT_OF(typing); i++)
        talks |= is_note && has_word(sentence, typing[i], true);
    return talks;
}

static bool names_answer(const Sheet *sheet, const char *sentence, const char *answer) {
    static const char *const numbers[] = {"zero", "one",   "two",   "three", "four", "five",
                                          "six",  "seven", "eight", "nine",  "ten"};
    uint64_t number;
    ss_path path;
    ss_session *session = sheet->course->session;
    /* "one" and "zero" are too often not numbers. */
    if (parse_count(answer, &number) && number > 1 && number < COUNT_OF(numbers) &&
        has_word(sentence, numbers[number], true))
        return true;
    const char *name = ss_parse_path(session, answer, &path) ? ss_name_of(session, &path) : NULL;
    return has_word(sentence, answer, false) || (name && has_word(sentence, name, false));
}

/* A yes, a set or a count can be told in many ways, and that is mostly done first. */
static bool gives_answer(const Sheet *sheet, size_t note, const char *sentence, bool is_first) {
    for (size_t i = 0; i < sheet->course->count && !sheet->with_key; i++) {
        const Item *item = &sheet->items[i];
        const char *ask = sheet->course->exercises[i].ask;
        if (!item->answer.length || (item->notes[0] != note && item->notes[1] != note))
            continue;
        bool is_call = strcmp(ask, "call") == 0;
        if (is_first && (is_call || strcmp(ask, "set") == 0 || strcmp(ask, "length") == 0))
            return true;
        if (!is_call && names_answer(sheet, sentence, item->answer.bytes))
            return true;
    }
    return false;
}

static size_t sentence_size(const char *text) {
    size_t size = 0;
    while (text[size] && !(size && strchr(".?!", text[size - 1]) && is_blank(text[size])))
        size++;
    return size;
}

/* `note` is its instruction, or SS_NONE for an exercise's own words. */
static void add_sentences(const Sheet *sheet, size_t note, const char *text, ss_text *kept) {
    enum { SHORTEST_CLAUSE = 30 };
    Bytes sentence = {0};
    for (const char *at = text; *(at += strspn(at, " \n")); at += sentence.size) {
        bytes_set(&sentence, at, sentence_size(at));
        for (char *newline; (newline = strchr(sentence.at, '\n'));)
            *newline = ' ';
        /* What follows the colon of "Press s to lay a trail: …" still holds. */
        char *words = sentence.at, *colon = strstr(words, ": ");
        if (colon && strlen(colon) > SHORTEST_CLAUSE && talks_of_keys(words, note != SS_NONE)) {
            words = colon + 2;
            if (strncmp(words, "the ", 4) == 0 || strncmp(words, "it ", 3) == 0)
                *words = (char)toupper((unsigned char)*words);
        }
        if (!talks_of_keys(words, note != SS_NONE) &&
            (note == SS_NONE || !gives_answer(sheet, note, words, at == text)))
            ss_text_format(kept, SS_PLAIN, "%s%s", kept->length ? " " : "", words);
    }
    bytes_free(&sentence);
}

static bool has_note(ss_session *session, size_t instruction) {
    ss_text note = {0};
    ss_describe_instruction(session, instruction, SS_PREAMBLE, ANY_WIDTH, &note);
    bool has_any = note.length;
    ss_text_free(&note);
    return has_any;
}

static size_t next_note(ss_session *session, size_t at) {
    size_t count = ss_program_of(session).instructions;
    for (at = at == SS_NONE ? count : at; at <= count; at++)
        if (has_note(session, at))
            return at;
    return SS_NONE;
}

/* ---- Values that an earlier question asks for ---- */

/* It goes by name, as a variable may have another slot in a task's run. */
static void describe_holding(ss_session *session, const ss_path *path, ss_text *text) {
    describe_by_name(session, path, text);
    ss_text_add(text, SS_PLAIN, " ");
    ss_describe_node(session, path, SS_PICTURE, ANY_WIDTH, text);
}

static void note_result(Item *item, const char *ask, ss_session *session) {
    if (strcmp(ask, "value") != 0 && strcmp(ask, "set") != 0 && strcmp(ask, "length") != 0)
        return;
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++) {
        if (access != SS_WRITE)
            continue;
        ss_text_clear(&item->result);
        describe_holding(session, &path, &item->result);
    }
}

static bool is_an_answer(const Sheet *sheet, ss_session *session, const ss_path *path) {
    ss_text holding = {0};
    bool is_asked = false;
    describe_holding(session, path, &holding);
    for (size_t i = 0; i < sheet->written && !sheet->with_key; i++)
        is_asked |= strcmp(ss_text_string(&sheet->items[i].result), holding.bytes) == 0;
    ss_text_free(&holding);
    return is_asked;
}

/* They read "m is 13;  n is 4". */
static void leave_out_answers(const Sheet *sheet, ss_session *session, ss_text *givens) {
    ss_text kept = {0};
    Bytes name = {0};
    ss_path path;
    for (const char *at = ss_text_string(givens), *next; at; at = next ? next + 3 : NULL) {
        next = strstr(at, ";  ");
        size_t size = next ? (size_t)(next - at) : strlen(at);
        bytes_set(&name, at, strcspn(at, " "));
        if (!ss_parse_path(session, name.at, &path) || !is_an_answer(sheet, session, &path))
            ss_text_format(&kept, SS_PLAIN, "%s%.*s", kept.length ? ";  " : "", (int)size, at);
    }
    bytes_free(&name);
    ss_text_free(givens);
    *givens = kept;
}

/* ---- Pictures ---- */

/* Each pair of braces becomes a box, as on the Stage. */
static void put_boxes(Bytes *html, const char *text) {
    size_t depth = 0;
    for (const char *at = text; *at; at++) {
        size_t plain = strcspn(at + 1, "{},");
        if (*at == '{') {
            bytes_format(html, "<span class=set>");
            depth++;
        } else if (*at == '}' && depth) {
            bytes_format(html, "</span>");
            depth--;
        } else if (*at != ',' || !depth) {
            bytes_add_markup(html, at, 1 + plain);
            at += plain;
        }
    }
    for (; depth; depth--)
        bytes_format(html, "</span>");
}

static void put_slot(const Sheet *sheet, Bytes *html, ss_session *session, const ss_path *path,
                     bool by_value) {
    enum { SLOT_WIDTH = 24 };
    ss_text text = {0};
    const char *name = ss_name_of(session, path);
    if (!name || !is_structured(session) || ss_owner_of(session, path) == SS_COMPILERS)
        ss_describe_path(session, path, &text);
    if (name && strcmp(name, ss_text_string(&text)) != 0)
        ss_text_format(&text, SS_PLAIN, "%s%s", text.length ? " " : "", name);
    put_element(html, "<span class=slot><small>", &text, "</small>");
    ss_node node;
    if (is_an_answer(sheet, session, path))
        ss_text_add(&text, SS_PLAIN, "?");
    else if (ss_program_of(session).live && ss_node_at(session, path, &node) &&
             node.instruction != SS_NONE)
        ss_text_add(&text, SS_PLAIN, "sub");
    else if (by_value)
        ss_describe_node(session, path, SS_NUMBER, SLOT_WIDTH, &text);
    if (!text.length)
        ss_describe_node(session, path, SS_PICTURE, SLOT_WIDTH, &text);
    put_boxes(html, ss_text_string(&text));
    bytes_format(html, "</span>");
    ss_text_free(&text);
}

/* The author's variables; or S₅'s slots, or another language's roots. */
static void put_state(const Sheet *sheet, Bytes *html, ss_session *session, bool by_value) {
    ss_path path = {0};
    ss_node node;
    bytes_format(html, "<div class=picture>");
    if (is_structured(session)) {
        for (size_t i = 0; i < MOST_SLOTS && ss_variable_at(session, i, &path); i++)
            put_slot(sheet, html, session, &path, ss_owner_of(session, &path) != SS_ARRAY);
    } else if (ss_program_of(session).live) {
        for (path.depth = 2; path.at[1] < MOST_SLOTS && ss_node_at(session, &path, &node);
             path.at[1]++)
            put_slot(sheet, html, session, &path, by_value);
        if (!by_value && ss_node_at(session, &(ss_path){1, {1}}, &node) && node.children)
            put_slot(sheet, html, session, &(ss_path){1, {1}}, false);
    } else {
        for (size_t i = 0; i < MOST_SLOTS && ss_recent_at(session, i, &path); i++)
            put_slot(sheet, html, session, &path, true);
    }
    bytes_format(html, "</div>");
}

/* ---- Exercises ---- */

static void begin_section(const Sheet *sheet, size_t index, ss_text *words) {
    ss_text kept = {0};
    add_sentences(sheet, SS_NONE, ss_text_string(words), &kept);
    bytes_format(&sheet->items[index].html, "<section><p><b>%zu.</b> ", index + 1);
    put_element(&sheet->items[index].html, "", &kept, "</p>");
    ss_text_free(words);
}

static void write_choices(Sheet *sheet, size_t index) {
    const Exercise *question = &sheet->course->exercises[index];
    Bytes *html = &sheet->items[index].html;
    ss_text words = {0}, choices = {0};
    question_pose(question, NULL, &words, &choices);
    ss_text_free(&choices);
    begin_section(sheet, index, &words);
    for (size_t i = 0; i < MIN(question->choice_count, MOST_CHOICES); i++) {
        const Clause *choice = &question->choices[i];
        bool is_ticked = sheet->with_key && choice->is_right;
        ss_text_format(&words, SS_PLAIN, "%s %c) %s", is_ticked ? "☒" : "☐", (char)('a' + i),
                       choice->words);
        put_element(html, is_ticked ? "<p class=answer>" : "<p>", &words, " ");
        ss_text_add(&words, SS_PLAIN, sheet->with_key ? choice->feedback : "");
        put_element(html, "<i>", &words, "</i></p>");
    }
}

static void write_question(Sheet *sheet, size_t index, Trial *trial) {
    const Exercise *question = &sheet->course->exercises[index];
    Item *item = &sheet->items[index];
    ss_session *session = trial->session;
    ss_text words = {0}, givens = {0};
    if (ss_place_of(session, question->instruction).indent)
        ss_text_add(&words, SS_PLAIN, "The first time that this line runs: ");
    question_pose(question, session, &words, &givens);
    begin_section(sheet, index, &words);
    if (ss_uses(session, question->instruction, "hop") || !ss_program_of(session).live) {
        put_state(sheet, &item->html, session, true);
        char *values = givens.length ? strstr(givens.bytes, "alues: ") : NULL;
        if (values)
            values[-1] = '\0';
    }
    leave_out_answers(sheet, session, &givens);
    bytes_format(&item->html, "<div class=picture>");
    put_boxes(&item->html, ss_text_string(&givens));
    bytes_format(&item->html, "</div>");
    ss_text_free(&givens);
    question_try(trial, question, NULL, &item->answer);
    note_result(item, question->ask, session);
    size_t next = ss_next_instruction(session);
    item->notes[0] = next_note(session, item->place);
    item->notes[1] =
        next != SS_NONE && next != question->before && has_note(session, next) ? next : SS_NONE;
    if (!sheet->with_key) {
        bytes_format(&item->html, "<div class=line></div>");
        return;
    }
    append_text(&words, &item->answer);
    put_element(&item->html, "<p class=answer>Answer: ", &words, "</p>");
    /* A structured statement's last step is the compiler's, and would explain nothing. */
    if (ss_phrase_of(session, question->instruction).compiled)
        return;
    ss_explain_step(session, SS_NONE, WIDTH, &words);
    put_element(&item->html, "<pre>", &words, "</pre>");
}

static void write_task(Sheet *sheet, size_t index) {
    enum { FEWEST_LINES = 2, USUAL_LINES = 5, MOST_LINES = 14 };
    const Exercise *task = &sheet->course->exercises[index];
    Bytes *html = &sheet->items[index].html;
    ss_text text = {0};
    describe_task(task, &text);
    begin_section(sheet, index, &text);
    Trial trial = {0};
    bool is_first_here = !index || task[-1].kind != EXERCISE_TASK || task[-1].cut != task->cut;
    if (is_first_here && trial_open(&trial, sheet->course, task->cut, NULL, sheet->input, true) &&
        trial_reach(&trial, SS_NONE, 1)) {
        bool hops = false;
        for (size_t i = 0; i < ss_program_of(trial.session).instructions; i++)
            hops |= ss_uses(trial.session, i, "hop");
        put_state(sheet, html, trial.session, hops);
    }
    trial_close(&trial);
    size_t lines = 0;
    for (const Clause *at = NULL; (at = next_clause(task, "solution", at)); lines++)
        ss_text_format(&text, SS_PLAIN, "%s\n", at->words);
    if (sheet->with_key) {
        put_element(html, "<pre class=answer>", &text, "</pre>");
        for (const Clause *at = task->clauses; at < task->clauses + task->clause_count; at++)
            if (strcmp(at->key, "given") == 0 || strcmp(at->key, "until") == 0)
                ss_text_format(&text, SS_PLAIN, "%s %s; ",
                               *at->key == 'g' ? "given" : "test:", at->words);
        put_element(html, "<p><i>", &text, "</i></p>");
        return;
    }
    ss_text_free(&text);
    lines = lines ? lines + 1 : (size_t)MIN(task_limit(task), USUAL_LINES);
    for (lines = MIN(MAX(lines, FEWEST_LINES), MOST_LINES); lines; lines--)
        bytes_format(html, "<div class=line></div>");
}

static void write_exercise(Sheet *sheet, size_t index) {
    Course *course = sheet->course;
    const Exercise *exercise = &course->exercises[index];
    Item *item = &sheet->items[index];
    *item = (Item){.notes = {SS_NONE, SS_NONE}, .place = exercise->before};
    Trial trial = {0};
    if (exercise->kind == EXERCISE_TASK) {
        item->place = exercise->cut ? item->place : ss_program_of(course->session).instructions;
        write_task(sheet, index);
    } else if (exercise->kind == EXERCISE_CHOICE) {
        write_choices(sheet, index);
    } else if (!exercise->is_at_end && question_reach(&trial, course, exercise, 1, sheet->input)) {
        item->place = statement_end(course->session, exercise->instruction);
        write_question(sheet, index, &trial);
    }
    trial_close(&trial);
    if (item->html.size)
        bytes_format(&item->html, "</section>\n");
}

/* ---- The page ---- */

static void leave_program(Sheet *sheet) {
    if (sheet->in_program)
        bytes_format(sheet->page, "</pre>\n");
    sheet->in_program = false;
}

static void put_item(Sheet *sheet, size_t index) {
    leave_program(sheet);
    bytes_add(sheet->page, sheet->items[index].html.at, sheet->items[index].html.size);
}

/* Empties the note. */
static void put_note(Sheet *sheet, size_t instruction, ss_text *note) {
    ss_text kept = {0};
    add_sentences(sheet, instruction, ss_text_string(note), &kept);
    if (kept.length) {
        leave_program(sheet);
        put_element(sheet->page, "<p>", &kept, "</p>\n");
    }
    ss_text_free(note);
}

/* A question follows the statement that it is about. Other exercises stand among the notes. */
static void put_between_statements(Sheet *sheet, size_t place) {
    const Course *course = sheet->course;
    const Exercise *latest = NULL;
    ss_text note = {0};
    for (size_t i = 0; i < course->count; i++)
        if (sheet->items[i].place == place && course->exercises[i].kind == EXERCISE_ASK)
            put_item(sheet, i);
    for (size_t i = 0; i < course->count; i++) {
        const Exercise *exercise = &course->exercises[i];
        if (exercise->kind == EXERCISE_ASK || exercise->before != place ||
            sheet->items[i].place != place)
            continue;
        latest = exercise;
        describe_note(course, exercise, false, &note);
        put_note(sheet, place, &note);
        put_item(sheet, i);
    }
    if (latest)
        describe_note(course, latest, true, &note);
    else
        ss_describe_instruction(course->session, place, SS_PREAMBLE, ANY_WIDTH, &note);
    put_note(sheet, place, &note);
    for (size_t i = 0; i < course->count; i++)
        if (sheet->items[i].place == place && course->exercises[i].kind == EXERCISE_TASK &&
            course->exercises[i].before != place)
            put_item(sheet, i);
}

static void put_statement(Sheet *sheet, size_t instruction) {
    ss_session *session = sheet->course->session;
    ss_phrase phrase = ss_phrase_of(session, instruction);
    if (phrase.is_setup || (phrase.statement && phrase.first != instruction))
        return;
    ss_place place = ss_place_of(session, instruction);
    ss_text text = {0};
    if (sheet->in_program && ss_place_of(session, instruction - 1).line == place.line)
        ss_text_add(&text, SS_PLAIN, ss_program_of(session).live ? "; " : " ");
    else
        ss_text_format(&text, SS_PLAIN, "%s%*s", sheet->in_program ? "\n" : "",
                       2 * (int)place.indent, "");
    ss_describe_instruction(session, instruction, SS_AUTHORED, ANY_WIDTH, &text);
    put_element(sheet->page, sheet->in_program ? "" : "<pre class=program>", &text, "");
    sheet->in_program = true;
}

static void put_setting(Sheet *sheet) {
    Trial trial;
    ss_text text = {0};
    ss_path path;
    const char *name;
    const Bytes *input = sheet->input;
    if (trial_open(&trial, sheet->course, 0, NULL, input, true) &&
        trial_reach(&trial, SS_NONE, 1)) {
        for (size_t i = 0; (name = ss_name_at(trial.session, i, &path)); i++) {
            if (is_variable(trial.session, &path))
                continue;
            ss_text_format(&text, SS_PLAIN, "%s%s = ", text.length ? ", " : "name ", name);
            ss_describe_path(trial.session, &path, &text);
        }
        ss_line line;
        for (uint64_t i = 0; input->size && i < ss_line_count(trial.session); i++) {
            ss_text words = {0};
            if (ss_describe_line(trial.session, i, &line, WIDTH, &words) && !line.stream)
                ss_text_format(&text, SS_PLAIN, "%sinput: %s", text.length ? "\n" : "",
                               ss_text_string(&words));
            ss_text_free(&words);
        }
    }
    trial_close(&trial);
    if (text.length)
        put_element(sheet->page, "<pre class=program>", &text, "</pre>\n");
}

static void put_head(Sheet *sheet) {
    ss_program program = ss_program_of(sheet->course->session);
    const char *title =
        *program.title ? program.title : base_name(sheet->course->files->items->name);
    Bytes markup = {0};
    bytes_add_markup(&markup, title, strlen(title));
    bytes_format(sheet->page,
                 "<!doctype html>\n<html lang=en><meta charset=utf-8>"
                 "<meta name=viewport content=\"width=device-width\">\n"
                 "<title>%s</title>\n<style>%s</style>\n<header><h1>%s</h1><p>%s</p></header>\n",
                 markup.at, style, markup.at,
                 sheet->with_key ? "<b>Key</b>" : "Name: ________________________");
    bytes_free(&markup);
}

void write_worksheet(Course *course, const Bytes *input, bool with_key, Bytes *page) {
    Sheet sheet = {.course = course,
                   .with_key = with_key,
                   .items = resize(NULL, course->count, sizeof(Item)),
                   .input = input,
                   .page = page};
    for (; sheet.written < course->count; sheet.written++)
        write_exercise(&sheet, sheet.written);
    put_head(&sheet);
    put_setting(&sheet);
    size_t count = ss_program_of(course->session).instructions;
    for (size_t i = 0; i <= count; i++) {
        put_between_statements(&sheet, i);
        if (i < count)
            put_statement(&sheet, i);
    }
    leave_program(&sheet);
    bytes_format(page, "</html>\n");
    for (size_t i = 0; i < course->count; i++) {
        bytes_free(&sheet.items[i].html);
        ss_text_free(&sheet.items[i].answer);
        ss_text_free(&sheet.items[i].result);
    }
    free(sheet.items);
}
