/* The live prompt. Typed lines are one more file, so each change is a reload and a run. */
#include "app/app.h"

#include <stdlib.h>
#include <string.h>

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
    /* Names given since the last line take effect here, after the lines that used the old ones. */
    if (document->names.size) {
        bytes_add(&document->typed, document->names.at, document->names.size - 1);
        bytes_add(&document->typed, "", 1);
        document->names.size = 0;
    }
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
    document->undone = app->moving;
    return true;
}

static bool failed_in_typed_lines(App *app) {
    ss_text unused = {0};
    ss_frame outermost = ss_describe_frame(app->session, ss_depth(app->session), 0, &unused);
    ss_text_free(&unused);
    return strcmp(ss_place_of(app->session, outermost.instruction).file, LIVE_FILE) == 0;
}

/* Its last line goes back to the editor, and any before that wait to be continued. */
static void take_back(App *app) {
    Document *document = &app->document;
    char *statement = duplicate(document->typed.at + last_statement(&document->typed));
    const char *newline = strrchr(statement, '\n');
    const char *line = newline ? newline + 1 : statement;
    live_undo(app);
    bytes_add(&document->unclosed, statement, (size_t)(line - statement));
    document->unsaved |= line > statement;
    editor_set(&app->editors[PROMPT_LIVE], line);
    free(statement);
}

void live_judge(App *app) {
    /* What an undone line read is not an answer to the next one. */
    if (app->document.undone && app->input < 0 && ss_state(app->session) == SS_FINISHED) {
        ss_forget_input(app->session);
        app->moving = true;
    }
    app->document.undone = false;
    if (!app->document.on_trial)
        return;
    app->document.on_trial = false;
    if (ss_state(app->session) == SS_HALTED)
        app_say(app, SS_CAUTION,
                "the program has halted, so later lines will not run; undo takes one back");
    if (!app_has_failed(app))
        return;
    ss_problem failure = *ss_failure(app->session);
    bool at_fault = failed_in_typed_lines(app);
    take_back(app);
    if (at_fault)
        app_say_problem(app, &failure);
    else
        app_say(app, SS_BAD, "the program fails at line %zu, before it gets to yours",
                failure.line);
}
