/* Writing a student's work with :hand-in, and carrying on from such a file. */
#include "app/app.h"

#include "app/message.h"

#include <stdlib.h>
#include <string.h>

bool app_is_homework(const App *app) {
    return app->hand_in_path.size || course_is_homework(&app->tutor.course);
}

bool app_has_unsaved_work(const App *app) {
    return app->document.unsaved || (app->tutor.has_news && app_is_homework(app));
}

void put_work(App *app, Bytes *file) {
    Tutor *tutor = &app->tutor;
    if (!tutor->course.count)
        return;
    tutor_collect(tutor);
    bool has_any = tutor->work.extra.size;
    for (size_t i = 0; i < tutor->work.count; i++)
        has_any |= tutor->work.attempts[i].text.size > 0;
    if (has_any)
        hand_in_write(&tutor->work, &tutor->course, file);
}

static void tell_standing(const Tutor *tutor, ss_text *message) {
    size_t named = 0;
    ss_text_format(message, SS_PLAIN, ": %zu of %zu passed", count_passed(&tutor->work),
                   tutor->work.count);
    for (size_t i = 0; i < tutor->work.count; i++)
        if (!tutor->work.attempts[i].is_passed)
            ss_text_format(message, SS_CAUTION, "%s%s %zu (line %zu)",
                           named++ ? ", " : "; not yet: ", kind_name(&tutor->course, i), i + 1,
                           tutor->course.exercises[i].line);
}

static void write_work(App *app, const char *path) {
    Tutor *tutor = &app->tutor;
    tutor_collect(tutor);
    if (!app->document.cut)
        tutor->work.step = ss_steps(app->player.session);
    Bytes file = {0};
    ss_problem problem;
    hand_in_write(&tutor->work, &tutor->course, &file);
    if (write_file(path, file.at, file.size, &problem)) {
        bytes_set(&app->hand_in_path, path, strlen(path));
        app->document.unsaved = tutor->has_news = false;
        say(&app->message, SS_GOOD, "wrote %s", path);
        tell_standing(tutor, &app->message);
    } else {
        say(&app->message, SS_BAD, "not written: %s", problem.message);
    }
    bytes_free(&file);
}

void app_hand_in(App *app, const char *asked, bool overwrite) {
    /* The hand-in that this sitting has made or opened may be replaced. */
    const char *own = app->hand_in_path.size ? app->hand_in_path.at : "";
    char *path = *asked ? expand_home(asked) : duplicate(own);
    app_pause(app);
    if (!app->tutor.course.count)
        say(&app->message, SS_BAD, "this program has no questions or tasks to hand in");
    else if (!*path)
        say(&app->message, SS_BAD, "hand-in needs a file's name, such as your-name.txt");
    else if (app->document.unclosed.size)
        say(&app->message, SS_BAD, "finish the lines being typed first, or undo them");
    else if (!overwrite && has_content(path) && !is_same_file(path, own))
        say(&app->message, SS_BAD, "%s exists; :hand-in! writes over it", path);
    else
        write_work(app, path);
    free(path);
}

/* A teacher may open a stranger's file, so its lines are held to what they could do in `mark`. */
static bool load_lines(App *app, ss_problem *problem) {
    Tutor *tutor = &app->tutor;
    Document *document = &app->document;
    add_statements(&tutor->work, &tutor->course, 0, tutor->course.count, &document->typed);
    bytes_add(&document->typed, tutor->work.extra.at, tutor->work.extra.size);
    document->readable = &tutor->course.used;
    if (!document->typed.size || document_rebuild(document, &app->player, problem))
        return true;
    Bytes lines = {0};
    bytes_add_lines(&lines, &document->typed);
    live_offer(&app->live, &lines);
    bytes_free(&lines);
    document->typed.size = 0;
    return false;
}

bool app_carry_on(App *app, const char *path, const Bytes *text, ss_problem *problem) {
    Tutor *tutor = &app->tutor;
    HandIn *work = &tutor->work;
    if (!tutor->course.count)
        return file_refusal(problem, path, "carry on",
                            "it is a hand-in, but the program has no exercises");
    ss_text reason = {0};
    ss_text_add(&reason, SS_BAD, "it is ");
    hand_in_free(work);
    bool is_read = hand_in_read(work, &tutor->course, text, false, &reason) ||
                   file_refusal(problem, path, "carry on", ss_text_string(&reason));
    ss_text_free(&reason);
    if (!is_read)
        return false;
    tutor_judge_work(tutor);
    bytes_set(&app->hand_in_path, path, strlen(path));
    if (work->input.size)
        player_give_input(&app->player, work->input.at, work->input.size);
    say(&app->message, SS_GOOD, "carrying on from %s", path);
    tell_standing(tutor, &app->message);
    if (!load_lines(app, problem))
        say(&app->message, SS_CAUTION,
            "the typed lines do not load (%s), and wait at the live prompt", problem->message);
    player_seek(&app->player, MIN(work->step, MOST_STEPS));
    return true;
}
