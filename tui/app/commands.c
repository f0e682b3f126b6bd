/* The commands typed after ":". */
#include "app/app.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void go_to(App *app, const char *words) {
    uint64_t step = UINT64_MAX;
    uint64_t present = ss_steps(app->session);
    bool relative = *words == '+' || *words == '-';
    if (strcmp(words, "end") != 0 && !parse_count(words + relative, &step)) {
        app_say(app, SS_BAD, "goto takes a step number, +N, -N or end, not \"%s\"", words);
        return;
    }
    app_pause(app);
    app_seek(app, !relative       ? step
                  : *words == '+' ? present + MIN(step, UINT64_MAX - present)
                                  : present - MIN(step, present));
}

static void set_breakpoint(App *app, const char *words) {
    bool here = !*words || strncmp(words, "if ", 3) == 0;
    app_announce_stop(
        app, here ? ss_break_at(app->session, source_cursor(app), *words ? words + 3 : NULL)
                  : ss_break(app->session, words));
}

/* With no words, the node at the tree's cursor. */
static bool find_node(App *app, const char *words, ss_path *path) {
    *path = app->tree.cursor;
    if (!*words || ss_parse_path(app->session, words, path))
        return true;
    app_say(app, SS_BAD, "\"%s\" is nothing in the Sets pane", words);
    return false;
}

static void watch(App *app, const char *words) {
    ss_path path;
    if (find_node(app, words, &path))
        app_announce_stop(app, ss_watch(app->session, &path));
}

static void last_write(App *app, const char *words) {
    ss_path path;
    if (find_node(app, words, &path))
        app_go_to_last_write(app, &path);
}

static void show(App *app, const char *words) {
    ss_path path;
    if (!find_node(app, words, &path))
        return;
    app->tree.cursor = path;
    app->tree.moved = true;
    app->focus = PANE_SETS;
    app->walked_element = SS_UNSET;
    for (size_t depth = app->tree.cursor.depth, level = 1; level < depth; level++) {
        Row row;
        path.depth = level;
        paths_add(&app->tree.pinned, &path);
        if (tree_find(&app->tree, &path, &row))
            tree_unfold(&app->tree, &row);
    }
}

static void list_stops(App *app, const char *words) {
    (void)words;
    app_open_overlay(app, "Breakpoints and watches");
    ss_stop stop;
    for (size_t i = 0; ss_stop_at(app->session, i, &stop, &app->overlay); i++) {
        ss_text_add(&app->overlay, SS_PLAIN, "    ");
        ss_describe_instruction(app->session, stop.instruction, SS_GLOSS, 60, &app->overlay);
        ss_text_add(&app->overlay, SS_PLAIN, "\n");
    }
    ss_text_add(&app->overlay, SS_FAINT,
                app->overlay.length ? "\n:delete N removes one, and :delete all every one."
                                    : "There are none. b sets a breakpoint, and w a watch.");
}

static void delete_stop(App *app, const char *words) {
    uint64_t number;
    ss_stop stop;
    if (strcmp(words, "all") == 0) {
        while (ss_stop_at(app->session, 0, &stop, NULL))
            ss_remove_stop(app->session, stop.number);
        app_say(app, SS_PLAIN, "all breakpoints and watches removed");
    } else if (parse_count(words, &number) && number <= UINT32_MAX &&
               ss_remove_stop(app->session, (unsigned)number)) {
        app_say(app, SS_PLAIN, "number %s removed", words);
    } else {
        app_say(app, SS_BAD, "delete takes \"all\", or a number from :list");
    }
}

static void name_node(App *app, const char *name, const ss_path *path) {
    if (!app_accepted(app, ss_give_name(app->session, name, path)) || path->depth == 1)
        return;
    ss_text statement = {0};
    ss_text_format(&statement, SS_PLAIN, "name %s = ", name);
    ss_describe_path(app->session, path, &statement);
    ss_text_add(&statement, SS_PLAIN, "\n");
    bytes_add(&app->document.names, statement.bytes, statement.length);
    ss_text_free(&statement);
}

static void give_name(App *app, const char *words) {
    char name[64];
    size_t size = strcspn(words, " =");
    snprintf(name, sizeof name, "%.*s", (int)size, words);
    const char *node = words + size + strspn(words + size, " =");
    ss_path path;
    /* Either order will do. */
    if (*node && strchr(name, '[') && ss_parse_path(app->session, name, &path))
        name_node(app, node, &path);
    else if (find_node(app, node, &path))
        name_node(app, name, &path);
}

static void forget(App *app, const char *words) {
    (void)words;
    app_pause(app);
    ss_forget_input(app->session);
    app->input = -1;
    app_set_off(app);
    app_say(app, SS_PLAIN, "the input from here on is forgotten; the next read will ask");
}

static void save(App *app, const char *words) {
    document_save(app, words, false);
}

static void save_over(App *app, const char *words) {
    document_save(app, words, true);
}

static void quit_at_once(App *app, const char *words) {
    (void)words;
    app->quit = true;
}

static const struct {
    const char *name, *other_name, *operands, *help;
    void (*perform)(App *app, const char *words);
    Action action; /* for one that a key also does */
} commands[] = {
    {"goto", "g", "N", "go to step N; also +N, -N, end, or just :N", go_to, DO_NOTHING},
    {"break", "b", "[WHERE] [if TEST]", "LINE, FILE:LINE or io; U[4] == 100, len(C) > 8",
     set_breakpoint, DO_NOTHING},
    {"watch", NULL, "[NODE]", "stop when a node, such as U[4], changes", watch, DO_NOTHING},
    {"list", "breakpoints", "", "list the breakpoints and watches", list_stops, DO_NOTHING},
    {"delete", "d", "N|all", "remove a breakpoint or watch", delete_stop, DO_NOTHING},
    {"who", NULL, "[NODE]", "go back to the step that wrote a node", last_write, DO_NOTHING},
    {"show", NULL, "NODE", "put the cursor of Sets on a node", show, DO_NOTHING},
    {"name", NULL, "NAME [NODE]", "label a slot in the tree and the gloss", give_name, DO_NOTHING},
    {"forget", NULL, "", "forget the input from this step on", forget, DO_NOTHING},
    {"save", "w", "[FILE]", "save the program with the lines typed live", save, DO_NOTHING},
    {"save!", "w!", "FILE", "the same, over a file that exists", save_over, DO_NOTHING},
    {"undo", NULL, "", "take back the last line typed live", NULL, DO_UNDO},
    {"reload", NULL, "", "read the files again", NULL, DO_RELOAD},
    {"counts", NULL, "", "show or hide how often each line ran", NULL, DO_COUNTS},
    {"mouse", NULL, "", "turn the mouse off or on", NULL, DO_MOUSE},
    {"help", NULL, "", "show this page", NULL, DO_HELP},
    {"quit", "q", "", "quit", NULL, DO_QUIT},
    {"quit!", "q!", "", "quit, even with unsaved lines", quit_at_once, DO_NOTHING},
};

void describe_commands(ss_text *text) {
    ss_text_add(text, SS_KEYWORD, "\nCommands\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        ss_text_format(text, SS_STRONG, " :%s ", commands[i].name);
        ss_text_add(text, SS_PLAIN, commands[i].operands);
        ss_text_pad(text, 27);
        ss_text_format(text, SS_PLAIN, "%s\n", commands[i].help);
    }
}

static void refuse(App *app, const char *word) {
    const char *names[COUNT_OF(commands)];
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        names[i] = commands[i].name;
    const char *nearest = ss_suggest(word, names, COUNT_OF(names));
    if (nearest)
        app_say(app, SS_BAD, "unknown command \"%s\"; did you mean :%s?", word, nearest);
    else
        app_say(app, SS_BAD, "unknown command \"%s\"; ? lists them", word);
}

static void perform(App *app, const char *word, const char *operands) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(word, commands[i].name) != 0 &&
            (!commands[i].other_name || strcmp(word, commands[i].other_name) != 0))
            continue;
        if (commands[i].perform)
            commands[i].perform(app, operands);
        else
            app_perform(app, commands[i].action);
        return;
    }
    if (strchr("+-0123456789", *word))
        go_to(app, word);
    else
        refuse(app, word);
}

void app_command(App *app, const char *line) {
    char *word = duplicate(line + strspn(line, " :"));
    for (size_t size = strlen(word); size && word[size - 1] == ' ';)
        word[--size] = '\0';
    size_t size = strcspn(word, " ");
    const char *operands = word + size + strspn(word + size, " ");
    word[size] = '\0';
    if (size)
        perform(app, word, operands);
    free(word);
}
