/* The names, breakpoints and watches, written as the commands that would set them again. */
#include "app/app.h"

#include "base/structured.h"

#include <string.h>

void put_path(ss_session *session, const char *lead, const ss_path *path, Bytes *file) {
    ss_text words = {0};
    /* A variable's slot may move when the program is edited. */
    const char *name = *lead && is_structured(session) ? ss_name_of(session, path) : NULL;
    if (name)
        ss_text_add(&words, SS_PLAIN, name);
    else
        ss_describe_path(session, path, &words);
    bytes_format(file, "%s %s\n", lead, ss_text_string(&words));
    ss_text_free(&words);
}

static bool was_given(const App *app, const char *name) {
    for (size_t at = 0; at < app->given_names.size; at += strlen(app->given_names.at + at) + 1)
        if (strcmp(app->given_names.at + at, name) == 0)
            return true;
    return false;
}

static void put_names(App *app, Bytes *file) {
    ss_path path;
    const char *name;
    for (size_t i = 0; app->given_names.size && (name = ss_name_at(app->player.session, i, &path));
         i++) {
        if (!was_given(app, name))
            continue;
        bytes_format(file, ":name %s", name);
        put_path(app->player.session, "", &path, file);
    }
}

/* Typed lines and loaded code have names in angle brackets, as standard input has. */
static bool is_own_file(const char *name) {
    return *name != '<' || strcmp(name, "<stdin>") == 0 || strcmp(name, "<runtime>") == 0;
}

static size_t files_named(const App *app, const char *name) {
    size_t count = 0;
    for (size_t i = 0; i < app->document.files.count; i++)
        count += strcmp(base_name(app->document.files.items[i].name), name) == 0;
    return count;
}

/* False if it is in code that will not be there to begin with. */
static bool put_breakpoint(App *app, const ss_stop *stop, const char *target,
                           const char *description, bool with_typed, Bytes *file) {
    ss_place place = ss_place_of(app->player.session, stop->instruction);
    if (target) {
        bytes_format(file, ":break %s", target);
    } else if (stop->instruction == SS_NONE) {
        bytes_format(file, ":break io");
    } else {
        bool is_typed = with_typed && strcmp(place.file, LIVE_FILE) == 0;
        if ((!is_own_file(place.file) && !is_typed) || strchr(place.file, '\n'))
            return false;
        size_t namesakes = files_named(app, base_name(place.file));
        bytes_format(file, ":break ");
        if (app->document.files.count > 1 || !namesakes || (with_typed && app->document.typed.size))
            bytes_format(file, "%s:", namesakes > 1 ? place.file : base_name(place.file));
        bytes_format(file, place.shares_line ? "%zu:%zu" : "%zu", place.line, place.column);
    }
    const char *condition = NULL;
    for (const char *at = description; stop->conditional && (at = strstr(at, " if ")); at++)
        condition = at;
    bytes_format(file, "%s\n", condition ? condition : "");
    return true;
}

size_t put_marks(App *app, bool with_typed, Bytes *file) {
    put_names(app, file);
    ss_session *session = app->player.session;
    ss_text description = {0}, watched = {0};
    ss_stop stop;
    size_t lost = 0;
    for (size_t i = 0; ss_stop_at(session, i, &stop, &description); i++) {
        if (ss_watch_words(session, i, &watched))
            bytes_format(file, ":watch %s\n", ss_text_string(&watched));
        else
            lost += !put_breakpoint(app, &stop, ss_stop_target(session, i),
                                    ss_text_string(&description), with_typed, file);
        ss_text_clear(&description);
        ss_text_clear(&watched);
    }
    ss_text_free(&description);
    ss_text_free(&watched);
    put_edits(session, file);
    return lost;
}
