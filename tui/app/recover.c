/* :recover and :discard, which act on the newest journal of this program that was left behind. */
#include "app/app.h"

#include "app/message.h"

#include <stdlib.h>
#include <string.h>

/* A journal, taken apart. The first three are as in a Document. */
typedef struct {
    Bytes typed, unclosed, names;
    Bytes waiting, work;
    Bytes commands; /* each ended by a NUL */
    uint64_t text_hash;
} Contents;

/* What follows the word, or NULL if the line does not begin with it. */
static const char *after(const char *word, const char *line) {
    return strncmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;
}

static void read_line(Contents *contents, const char *line) {
    if (after(JOURNAL_LINE, line)) {
        const char *last = after(JOURNAL_LINE, line);
        bytes_add(&contents->typed, contents->unclosed.at, contents->unclosed.size);
        bytes_add(&contents->typed, last, strlen(last) + 1);
        contents->unclosed.size = 0;
    } else if (after(JOURNAL_OPEN, line)) {
        bytes_format(&contents->unclosed, "%s\n", after(JOURNAL_OPEN, line));
    } else if (after(JOURNAL_WAIT, line)) {
        bytes_format(&contents->waiting, "%s\n", after(JOURNAL_WAIT, line));
    } else if (after(JOURNAL_WORK, line)) {
        bytes_format(&contents->work, "%s\n", after(JOURNAL_WORK, line));
    } else if (after(JOURNAL_NAME, line)) {
        bytes_format(&contents->names, "%s\n", line);
    } else if (after(JOURNAL_EDITION, line)) {
        contents->text_hash = strtoull(after(JOURNAL_EDITION, line), NULL, 16);
    } else if (*line == ':') {
        bytes_add(&contents->commands, line, strlen(line) + 1);
    }
}

static void free_contents(Contents *contents) {
    bytes_free(&contents->typed);
    bytes_free(&contents->unclosed);
    bytes_free(&contents->names);
    bytes_free(&contents->waiting);
    bytes_free(&contents->work);
    bytes_free(&contents->commands);
}

/* What has been passed since stands, and a task's older lines go ahead of its newer ones. */
static void merge_attempts(Tutor *tutor, const HandIn *old, bool keeps_lines) {
    for (size_t i = 0; i < old->count; i++) {
        const Attempt *earlier = &old->attempts[i];
        Attempt *attempt = &tutor->work.attempts[i];
        if (!earlier->text.size || attempt->is_passed)
            continue;
        if (!keeps_lines || tutor->course.exercises[i].kind != EXERCISE_TASK)
            attempt->text.size = 0;
        bytes_insert(&attempt->text, 0, earlier->text.at, earlier->text.size);
        attempt->turn = earlier->turn;
        attempt->is_moved = earlier->is_moved;
    }
}

/* False if it does not fit the lesson's exercises, as they are now. */
static bool restore_work(App *app, const Contents *contents) {
    Tutor *tutor = &app->tutor;
    Document *document = &app->document;
    HandIn old;
    ss_text reason = {0};
    bool fits = hand_in_read(&old, &tutor->course, &contents->work, true, &reason);
    if (fits) {
        /* Lines that are saved came from a hand-in, which the journal went on from. */
        if (!document->unsaved && contents->typed.size)
            document->typed.size = 0;
        tutor_collect(tutor);
        merge_attempts(tutor, &old, document->unsaved);
        if (!tutor->work.input.size && old.input.size) {
            bytes_set(&tutor->work.input, old.input.at, old.input.size);
            player_give_input(&app->player, old.input.at, old.input.size);
        }
        tutor_judge_work(tutor);
        tutor->work.step = old.step;
        document->unsaved = tutor->has_news = true;
    }
    hand_in_free(&old);
    ss_text_free(&reason);
    return fits;
}

/* They are older than anything typed since, so they go first. If they do not load, they all wait.
 */
static void restore_lines(App *app, Contents *contents, ss_text *report) {
    Document *document = &app->document;
    Bytes *typed = &contents->typed, *waiting = &contents->waiting;
    ss_problem problem;
    bool is_lesson = app->tutor.course.count;
    document->unsaved |= typed->size || contents->unclosed.size || waiting->size;
    bytes_insert(&document->typed, 0, typed->at, typed->size);
    if (!typed->size || document_rebuild(document, &app->player, &problem)) {
        bytes_set(&document->unclosed, contents->unclosed.at, contents->unclosed.size);
        if (typed->size) {
            player_seek(&app->player, 0);
            ss_text_add(report, SS_PLAIN, "; the lines have not run yet");
        }
    } else {
        bytes_remove(&document->typed, 0, typed->size);
        Bytes lines = {0};
        bytes_add_lines(&lines, typed);
        bytes_add(&lines, contents->unclosed.at, contents->unclosed.size);
        bytes_insert(waiting, 0, lines.at, lines.size);
        bytes_free(&lines);
        ss_text_format(report, SS_CAUTION, ", but the lines do not load now (%s)", problem.message);
    }
    if (waiting->size) {
        live_offer(&app->live, waiting);
        ss_text_add(report, SS_PLAIN,
                    is_lesson ? ". A line waits at the live prompt"
                              : ". Enter tries the one at the prompt");
    }
    /* In a lesson, where the prompt is opened decides which task a line is for. */
    if ((waiting->size && !is_lesson) || document->unclosed.size)
        app->prompts.open = PROMPT_LIVE;
}

static void restore_marks(App *app, const Contents *contents, ss_text *report) {
    const Bytes *commands = &contents->commands;
    Bytes *names = &app->document.names;
    size_t names_size = names->size;
    const char *lead = ". These no longer apply: ";
    for (size_t at = 0; at < commands->size; at += strlen(commands->at + at) + 1) {
        ss_text_clear(&app->message);
        if (command_suits_file(commands->at + at, &app->message))
            app_command(app, commands->at + at);
        if (app->message.length && app->message.styles[0] == SS_BAD) {
            ss_text_format(report, SS_CAUTION, "%s%s", lead, commands->at + at);
            lead = ", ";
        }
    }
    /* :name has asked for a statement for each, but some of those are among the lines already. */
    bytes_remove(names, names_size, names->size - names_size);
    bytes_insert(names, 0, contents->names.at, contents->names.size);
    if (commands->size && contents->text_hash != app->document.text_hash)
        ss_text_add(report, SS_CAUTION, ". The program has changed since, so check :list");
}

/* False if some of it could not be, so that the journal must stay. */
static bool restore(App *app, char *text) {
    Contents contents = {0};
    char *rest;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        read_line(&contents, line);
    ss_text report = {.ascii = app->message.ascii};
    ss_text_add(&report, SS_GOOD, "recovered");
    app_pause(app);
    if (app->document.cut) {
        tutor_leave_task(&app->tutor);
        app->prompts.open = PROMPT_NONE;
    }
    bool is_whole = !contents.work.size || restore_work(app, &contents);
    if (!is_whole)
        ss_text_add(&report, SS_CAUTION, ", but not the answers, as the exercises have changed");
    restore_lines(app, &contents, &report);
    restore_marks(app, &contents, &report);
    if (is_whole && contents.work.size)
        player_seek(&app->player, MIN(app->tutor.work.step, MOST_STEPS));
    ss_text_clear(&app->message);
    append_text(&app->message, &report);
    ss_text_free(&report);
    free_contents(&contents);
    return is_whole;
}

static bool claim(App *app, Draft *left, Bytes *text) {
    if (journal_claim(&app->journal, left, text))
        return true;
    say(&app->message, SS_PLAIN, "no typed work was left behind for this program");
    return false;
}

static void delete_and_offer_next(App *app, Draft *left) {
    draft_delete(left);
    journal_offer(app);
}

void app_recover(App *app, const char *words) {
    (void)words;
    Draft left = {0};
    Bytes text = {0};
    if (app->document.unclosed.size) {
        say(&app->message, SS_BAD, "finish the lines being typed first, or undo them");
    } else if (claim(app, &left, &text)) {
        /* The old journal stays until the work is in the new one. */
        if (restore(app, text.at) && journal_update(app, NULL))
            delete_and_offer_next(app, &left);
    }
    draft_release(&left);
    bytes_free(&text);
}

void app_discard(App *app, const char *words) {
    (void)words;
    Draft left = {0};
    Bytes text = {0};
    if (claim(app, &left, &text)) {
        say(&app->message, SS_PLAIN, "discarded");
        delete_and_offer_next(app, &left);
    }
    bytes_free(&text);
}
