/* :edit. The application only says what to run, since the terminal is its host's to lend. */
#include "app/app.h"

#include "app/message.h"
#include "base/structured.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

/* The user's editor, as a command of the shell; or NULL. */
static const char *editor(void) {
    static const char *const variables[] = {"VISUAL", "EDITOR"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (value && value[strspn(value, " \t")])
            return value + strspn(value, " \t");
    }
    return NULL;
}

static bool is_file(const char *name) {
    struct stat status;
    return stat(name, &status) == 0 && S_ISREG(status.st_mode);
}

static bool choose(App *app, const char *file, size_t line) {
    if (!file || !is_file(file))
        return false;
    app->edit.file = duplicate(file);
    app->edit.line = MAX(line, 1);
    return true;
}

static bool choose_instruction(App *app, size_t instruction) {
    if (instruction == SS_NONE)
        return false;
    ss_place place = ss_place_of(app->player.session, instruction);
    return choose(app, place.file, place.line);
}

/* The compiler's routines and typed lines have no file, so the nearest call that has one will do.
 */
static bool choose_place(App *app) {
    enum { MOST_FRAMES = 64 };
    ss_session *session = app->player.session;
    const ss_problem *refusal = &app->document.refusal;
    if ((refusal->line && choose(app, refusal->file, refusal->line)) ||
        choose_instruction(app, app_chosen_instruction(app)))
        return true;
    bool is_chosen = false;
    for (size_t level = 0; !is_chosen && level <= MIN(ss_depth(session), MOST_FRAMES); level++)
        is_chosen = choose_instruction(app, frame_at(session, level).instruction);
    for (size_t i = 0; !is_chosen && i < app->document.files.count; i++)
        is_chosen = choose(app, app->document.files.items[i].name, 1);
    return is_chosen;
}

void app_edit(App *app, const char *words) {
    if (*words)
        say(&app->message, SS_BAD, "edit opens the present line, and takes nothing more");
    else if (!app->edit.is_possible)
        say(&app->message, SS_BAD, "edit needs a terminal to lend to the editor");
    else if (!editor())
        say(&app->message, SS_BAD, "no editor is set; set VISUAL or EDITOR, such as EDITOR=nano");
    else if (!choose_place(app))
        say(&app->message, SS_BAD,
            "this program has no file to edit; :save FILE writes one to open");
    else
        app_pause(app);
}

static bool is_named(const char *command, const char *name) {
    size_t end = strcspn(command, " \t"), size = strlen(name);
    return end >= size && strncmp(command + end - size, name, size) == 0 &&
           (end == size || command[end - size - 1] == '/');
}

/* The shell reads only the user's own command. The file and the line are its $1 and $2. */
static const char *way_to_open(const char *command) {
    if (is_named(command, "code") || is_named(command, "codium"))
        return "--goto \"$1:$2\"";
    if (is_named(command, "subl") || is_named(command, "zed"))
        return "\"$1:$2\"";
    return "\"+$2\" \"$1\"";
}

static int run_editor(const App *app, int (*run)(char *const *arguments)) {
    Bytes script = {0}, file = {0};
    char shell[] = "/bin/sh", flag[] = "-c", line[24];
    bytes_format(&script, "%s %s", editor(), way_to_open(editor()));
    /* An editor would take a name that begins with "-" or "+" for an option. */
    bytes_format(&file, "%s%s", strchr("-+", *app->edit.file) ? "./" : "", app->edit.file);
    snprintf(line, sizeof line, "%zu", app->edit.line);
    int status = run((char *[]){shell, flag, script.at, shell, file.at, line, NULL});
    int reason = errno;
    bytes_free(&script);
    bytes_free(&file);
    errno = reason;
    return status;
}

void app_finish_edit(App *app, int (*run)(char *const *arguments)) {
    enum { CANNOT_RUN = 126, NOT_FOUND = 127 };
    int status = run_editor(app, run);
    if (status == -1)
        say(&app->message, SS_BAD, "cannot start the editor: %s", strerror(errno));
    else if (!WIFEXITED(status))
        say(&app->message, SS_BAD, "the editor was killed, so nothing is reloaded; R reloads");
    else if (WEXITSTATUS(status) == CANNOT_RUN || WEXITSTATUS(status) == NOT_FOUND)
        say(&app->message, SS_BAD, "cannot run the editor \"%s\"", editor());
    else if (WEXITSTATUS(status))
        say(&app->message, SS_BAD,
            "the editor ended with status %d, so nothing is reloaded; R reloads",
            WEXITSTATUS(status));
    else
        app_perform(app, DO_RELOAD);
    free(app->edit.file);
    app->edit.file = NULL;
}
