/* Keeping the names, stops, input, view and step as a file of commands, and :input, which it needs.
 */
#include "app/app.h"

#include "app/message.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define HEADER "# setscope commands, version 1"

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

static bool was_kept(const char *path) {
    Bytes text = {0};
    ss_problem problem;
    const char *file = strcmp(path, "-") == 0 ? "./-" : path; /* not standard input */
    bool is_ours =
        read_text(file, &text, &problem) && strncmp(text.at, HEADER, strlen(HEADER)) == 0;
    bytes_free(&text);
    return is_ours;
}

size_t put_setting(App *app, bool with_input, Bytes *file) {
    ss_session *session = app->player.session;
    size_t lost = put_marks(app, false, file);
    if (with_input && (app->player.input < 0 || app->has_commanded_input))
        put_input(session, file);
    for (size_t i = 0; i < app->desk.selection.plotted_count; i++)
        put_path(session, ":plot", &app->desk.selection.plotted[i], file);
    if (app->desk.selection.pins_chosen)
        bytes_format(file, ":unpin\n");
    for (size_t i = 0; app->desk.selection.pins_chosen && i < app->desk.selection.pinned_count; i++)
        put_path(session, ":pin", &app->desk.selection.pinned[i], file);
    return lost;
}

static bool has_watch_on_one_call(ss_session *session) {
    ss_text text = {0};
    for (size_t i = 0; ss_stop_at(session, i, &(ss_stop){0}, &text);)
        i++;
    bool has_one = strstr(ss_text_string(&text), " in the call at step ");
    ss_text_free(&text);
    return has_one;
}

static void write_commands(App *app, const char *path) {
    ss_session *session = app->player.session;
    Bytes file = {0};
    bytes_format(&file, HEADER ". Open with: setscope --commands THIS PROGRAM\n");
    size_t lost = put_setting(app, true, &file);
    bytes_format(&file, ":view %s\n:goto %llu\n", app->desk.view->name,
                 (unsigned long long)ss_steps(session));
    ss_problem problem;
    if (write_file(path, file.at, file.size, &problem)) {
        say(&app->message, SS_GOOD, "kept: open the program with --commands %s", path);
        if (app->document.unsaved)
            ss_text_add(&app->message, SS_CAUTION, ". The lines you typed need :save");
        if (has_watch_on_one_call(session))
            ss_text_add(&app->message, SS_CAUTION, ". Watches will be on every call");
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
    else if (!overwrite && has_content(path) && !was_kept(path))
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
