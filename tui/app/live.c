/* The live prompt. Typed lines are one more file, so adding or undoing one is a reload and a run.
 */
#include "app/app.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void live_text(const Document *document, Bytes *text) {
    size_t start = text->size;
    bytes_add(text, document->typed.at, document->typed.size);
    for (size_t i = start; i < text->size; i++)
        if (!text->at[i])
            text->at[i] = '\n';
}

void live_open(App *app) {
    ss_program program = ss_program_of(app->session);
    if (program.live)
        app->prompt = PROMPT_LIVE;
    else
        app_say(app, SS_PLAIN, "there is no live prompt for %s", program.language);
}

static bool run_again(App *app, ss_problem *problem) {
    if (!document_rebuild(app, &app->document.files, problem))
        return false;
    app_seek(app, UINT64_MAX);
    return true;
}

static size_t last_statement(const Bytes *typed) {
    size_t start = typed->size - 1;
    while (start && typed->at[start - 1])
        start--;
    return start;
}

static void add_statement(App *app, const char *line) {
    Document *document = &app->document;
    size_t before = document->typed.size;
    bytes_add(&document->typed, document->unclosed.at, document->unclosed.size);
    bytes_add(&document->typed, line, strlen(line) + 1);
    ss_problem problem;
    if (run_again(app, &problem)) {
        document->unclosed.size = 0;
        document->on_trial = document->unsaved = true;
        return;
    }
    document->typed.size = before;
    if (problem.unfinished) {
        bytes_add(&document->unclosed, line, strlen(line));
        bytes_add(&document->unclosed, "\n", 1);
        document->unsaved = true;
        app_say(app, SS_PLAIN, "to be continued: %s", problem.message);
    } else {
        app_say_problem(app, &problem);
        editor_set(&app->editors[PROMPT_LIVE], line);
    }
}

void live_enter(App *app, const char *line) {
    const char *words = line + strspn(line, " \t");
    if (*words == ':' || strcmp(words, "undo") == 0)
        app_command(app, words);
    else if (*words)
        add_statement(app, line);
}

bool live_undo(App *app) {
    Document *document = &app->document;
    ss_problem problem;
    if (document->unclosed.size) {
        document->unclosed.size = 0;
        app_say(app, SS_PLAIN, "the unfinished lines are undone");
    } else if (document->typed.size) {
        size_t size = document->typed.size;
        document->typed.size = last_statement(&document->typed);
        app_say(app, SS_PLAIN, "undone: %s", document->typed.at + document->typed.size);
        if (!run_again(app, &problem)) {
            document->typed.size = size;
            app_say_problem(app, &problem);
        }
    } else {
        app_say(app, SS_PLAIN, "nothing has been typed to undo");
        return false;
    }
    document->unsaved = document->typed.size > 0;
    return true;
}

void live_judge(App *app) {
    Document *document = &app->document;
    if (!document->on_trial)
        return;
    document->on_trial = false;
    if (ss_state(app->session) == SS_HALTED)
        app_say(app, SS_CAUTION,
                "the program has halted, so later lines will not run; undo takes one back");
    if (!app_has_failed(app))
        return;
    ss_problem failure = *ss_failure(app->session);
    char *statement = duplicate(document->typed.at + last_statement(&document->typed));
    /* Several lines come back as one, which can be mended in the editor. */
    for (char *at = statement; (at = strchr(at, '\n'));)
        *at = ';';
    live_undo(app);
    editor_set(&app->editors[PROMPT_LIVE], statement);
    app_say_problem(app, &failure);
    free(statement);
}

static const char *form_of(const char *path) {
    const char *dot = strrchr(base_name(path), '.');
    return dot ? form_named(dot + 1) : NULL;
}

/* Notation in plain text is saved just as it was written, names, constants and all. */
static bool is_plain_notation(const ss_file *file, const char *live) {
    const char *form = file->language ? file->language : form_of(file->name);
    return form && strcmp(form, live) == 0 && !memchr(file->bytes, '\0', file->size) &&
           !memchr(file->bytes, '\r', file->size);
}

static bool spell_program(App *app, const char *form, Bytes *text, ss_problem *problem) {
    const Files *files = &app->document.files;
    const char *live = ss_program_of(app->session).live;
    if (!live || strcmp(form, live) != 0 || files->count > 1 || app->document.renamed ||
        (files->count && !is_plain_notation(files->items, live)))
        return ss_convert(app->session, form, &(ss_sink){text, bytes_collect, NULL}, problem);
    if (files->count)
        bytes_add(text, files->items->bytes, files->items->size);
    bytes_add(text, "\n", text->size && text->at[text->size - 1] != '\n');
    live_text(&app->document, text);
    return true;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* The file now holds the typed lines, so it is the whole program. */
static void adopt(App *app, const char *path) {
    Document *document = &app->document;
    char *name = duplicate(path);
    files_free(&document->files);
    files_add(&document->files, name, "", 0, NULL);
    free(name);
    document->typed.size = 0;
    uint64_t step = ss_steps(app->session);
    document_reload(app);
    app_seek(app, step);
}

void live_save(App *app, const char *asked, bool overwrite) {
    Document *document = &app->document;
    const Files *files = &document->files;
    const char *live = ss_program_of(app->session).live;
    const char *own = live && files->count == 1 && is_plain_notation(files->items, live) &&
                              is_same_file(files->items->name, files->items->name)
                          ? files->items->name
                          : NULL;
    const char *usual = document->saved_as ? document->saved_as : own;
    char *path = duplicate(*asked || !usual ? asked : usual);
    document_notice_change(app);
    bool expected = (document->saved_as && is_same_file(path, document->saved_as)) ||
                    (own && is_same_file(path, own));
    bool is_source = false;
    for (size_t i = 0; i < files->count; i++)
        is_source |= is_same_file(path, files->items[i].name);

    Bytes text = {0};
    ss_problem problem;
    if (!form_of(path)) {
        app_say(app, SS_BAD, "save needs a file name that ends in .s5a, .s5 or .s5b");
    } else if (document->unclosed.size) {
        app_say(app, SS_BAD, "finish the lines being typed first, or undo them");
    } else if (!overwrite && is_same_file(path, path) &&
               (!expected || (is_source && document->changed_on_disk))) {
        app_say(app, SS_BAD, "%s %s; :save! writes over it", path,
                expected ? "has changed on disk" : "exists");
    } else if (!spell_program(app, form_of(path), &text, &problem) ||
               !write_atomically(path, text.at, text.size, &problem)) {
        app_say_problem(app, &problem);
    } else {
        if (is_source)
            adopt(app, path);
        app_say(app, SS_GOOD, "saved %s", path);
        document->unsaved = false;
        free(document->saved_as);
        document->saved_as = duplicate(path);
    }
    bytes_free(&text);
    free(path);
}
