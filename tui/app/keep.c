/* Keeping the names, stops, input, view and step as a file of commands, and :input, which it needs.
 */
#include "app/app.h"

#include "app/message.h"
#include "base/files.h"
#include "base/structured.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define HEADER "# setscope commands, version 1"

static void put_path(ss_session *session, const char *lead, const ss_path *path, Bytes *file) {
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
    return lost;
}

static void put_input(const ss_session *session, Bytes *file) {
    size_t size;
    bool ended;
    const char *input = ss_given_input(session, &size, &ended);
    for (size_t at = 0; at < size; at++) {
        unsigned char byte = (unsigned char)input[at];
        if (!at || input[at - 1] == '\n')
            bytes_format(file, ":input \"");
        if (byte == '\n' || byte == '"' || byte == '\\')
            bytes_format(file, "\\%c", byte == '\n' ? 'n' : byte);
        else
            bytes_format(file, byte >= ' ' && byte <= '~' ? "%c" : "\\x%02x", byte);
        if (byte == '\n' || at + 1 == size)
            bytes_format(file, "\"\n");
    }
    if (ended)
        bytes_format(file, ":input end\n");
}

static bool is_free_to_write(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || !status.st_size)
        return true;
    Bytes text = {0};
    ss_problem problem;
    const char *file = strcmp(path, "-") == 0 ? "./-" : path; /* not standard input */
    bool is_ours =
        read_text(file, &text, &problem) && strncmp(text.at, HEADER, strlen(HEADER)) == 0;
    bytes_free(&text);
    return is_ours;
}

static void write_commands(App *app, const char *path) {
    ss_session *session = app->player.session;
    Bytes file = {0};
    bytes_format(&file, HEADER ". Open with: setscope --commands THIS PROGRAM\n");
    size_t lost = put_marks(app, false, &file);
    if (app->player.input < 0 || app->has_commanded_input)
        put_input(session, &file);
    for (size_t i = 0; i < app->desk.selection.plotted_count; i++)
        put_path(session, ":plot", &app->desk.selection.plotted[i], &file);
    bytes_format(&file, ":view %s\n:goto %llu\n", app->desk.view->name,
                 (unsigned long long)ss_steps(session));
    ss_problem problem;
    if (write_file(path, file.at, file.size, &problem)) {
        say(&app->message, SS_GOOD, "kept: open the program with --commands %s", path);
        if (app->document.unsaved)
            ss_text_add(&app->message, SS_CAUTION, ". The lines you typed need :save");
        if (lost)
            ss_text_add(&app->message, SS_CAUTION,
                        ". Breakpoints in code that is in no file are left out");
    } else {
        say(&app->message, SS_BAD, "not kept: %s", problem.message);
    }
    bytes_free(&file);
}

void app_keep(App *app, const char *asked, bool overwrite) {
    char *path = expand_home(asked);
    app_pause(app);
    if (!*path)
        say(&app->message, SS_BAD, "keep needs a file's name");
    else if (!overwrite && !is_free_to_write(path))
        say(&app->message, SS_BAD, "%s exists; :keep! writes over it", path);
    else
        write_commands(app, path);
    free(path);
}

static bool unquote(const char *words, Bytes *text) {
    static const char escapes[] = "n\nt\tr\r\\\\\"\"";
    if (*words++ != '"')
        return false;
    for (; *words && *words != '"'; words++) {
        char byte = *words;
        const char *escape = byte == '\\' && words[1] ? strchr(escapes, words[1]) : NULL;
        if (escape) {
            byte = escapes[(escape - escapes) | 1];
            words++;
        } else if (byte == '\\') {
            if (words[1] != 'x' || !isxdigit((unsigned char)words[2]) ||
                !isxdigit((unsigned char)words[3]))
                return false;
            byte = (char)strtol((char[]){words[2], words[3], '\0'}, NULL, 16);
            words += 3;
        }
        bytes_add(text, &byte, 1);
    }
    return *words && !words[1];
}

void app_give_input(App *app, const char *words) {
    Bytes text = {0};
    size_t size;
    bool ended;
    ss_given_input(app->player.session, &size, &ended);
    app->has_commanded_input = true;
    if (strcmp(words, "end") == 0)
        player_end_input(&app->player);
    else if (!unquote(words, &text))
        say(&app->message, SS_BAD,
            "input takes text in quotes, such as \"200\\n\", or the word end");
    else if (ended)
        say(&app->message, SS_BAD, "the input has ended; :forget lets you give more");
    else if (text.size)
        player_give_input(&app->player, text.at, text.size);
    bytes_free(&text);
}
