/* The commands typed after ":". */
#include "app/app.h"

#include "app/message.h"
#include "base/structured.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void go_to(App *app, const char *words) {
    uint64_t step = UINT64_MAX;
    uint64_t present = ss_steps(app->player.session);
    bool relative = *words == '+' || *words == '-';
    if (strcmp(words, "end") != 0 && !parse_count(words + relative, &step)) {
        say(&app->message, SS_BAD, "goto takes a step number, +N, -N or end, not \"%s\"", words);
        return;
    }
    app_pause(app);
    if (relative)
        step = *words == '+' ? present + MIN(step, UINT64_MAX - present)
                             : present - MIN(step, present);
    player_seek(&app->player, step);
}

static void set_breakpoint(App *app, const char *words) {
    if (!*words || strncmp(words, "if ", 3) == 0)
        app_break_here(app, *words ? words + 3 : NULL);
    else
        app_announce_stop(app, ss_break(app->player.session, words));
}

/* With no words, the node at the tree's cursor. */
static bool find_node(App *app, const char *words, ss_path *path) {
    *path = app->desk.selection.node;
    if (!*words || ss_parse_path(app->player.session, words, path))
        return true;
    if (!accepted(&app->message, ss_find_node(app->player.session, words, path)))
        return false;
    say(&app->message, SS_PLAIN, "%s is now ", words);
    describe_by_name(app->player.session, path, &app->message);
    return true;
}

/* With no node, the one at the tree's cursor. */
static void watch(App *app, const char *words) {
    ss_session *session = app->player.session;
    const ss_path *chosen = &app->desk.selection.node;
    bool is_here = !*words || strncmp(words, "if ", 3) == 0;
    if (is_here && (!*words || !chosen->depth)) {
        app_announce_stop(app, ss_watch(session, chosen));
        return;
    }
    ss_text what = {0};
    if (is_here)
        ss_describe_path(session, chosen, &what);
    ss_text_format(&what, SS_PLAIN, " %s", words);
    app_announce_stop(app, ss_watch_for(session, ss_text_string(&what)));
    ss_text_free(&what);
}

static void last_write(App *app, const char *words) {
    ss_path path;
    if (find_node(app, words, &path))
        app_go_to_last_write(app, &path);
}

static void why(App *app, const char *words) {
    ss_path path;
    if (find_node(app, words, &path))
        app_grant(app, ask_about_node(&app->desk.selection, &path, ss_steps(app->player.session)));
}

static void list_references(App *app, const char *words) {
    ss_path path;
    if (find_node(app, words, &path))
        references_begin(app, &path);
}

static void plot(App *app, const char *words) {
    Selection *selection = &app->desk.selection;
    ss_path path;
    if (!find_node(app, words, &path))
        return;
    size_t at = find_path(selection->plotted, selection->plotted_count, &path);
    if (at < selection->plotted_count)
        selection->plotted[at] = selection->plotted[--selection->plotted_count];
    else if (at < MOST_PLOTTED)
        selection->plotted[selection->plotted_count++] = path;
    else
        say(&app->message, SS_BAD, "there are %d plots already; :plot NODE again takes one away",
            MOST_PLOTTED);
    desk_show_view(&app->desk, view_named("run"));
}

static void change_pins(App *app, const char *words, bool pins) {
    Selection changed = app->desk.selection;
    const char *refused = selection_pin(&changed, app->player.session, words, pins);
    if (refused && pins && changed.pinned_count == MOST_PINNED) {
        say(&app->message, SS_BAD, "there is room for %d pins; :unpin takes them away",
            MOST_PINNED);
    } else if (refused) {
        say(&app->message, SS_BAD, "the state has no \"%.*s\"", (int)strcspn(refused, ", "),
            refused);
    } else {
        changed.pins_chosen = true;
        app->desk.selection = changed;
    }
}

/* With no node, the one that has been chosen, or else the first root. */
static void pin(App *app, const char *words) {
    const Selection *selection = &app->desk.selection;
    ss_path path = selection->node_chosen ? selection->node : (ss_path){.depth = 1};
    ss_text node = {0};
    ss_describe_path(app->player.session, &path, &node);
    change_pins(app, *words ? words : ss_text_string(&node), true);
    ss_text_free(&node);
    if (!app->message.length) {
        app->desk.selection.node_chosen = false;
        desk_show_view(&app->desk, view_named("stage"));
    }
}

static void unpin(App *app, const char *words) {
    size_t before = app->desk.selection.pinned_count;
    if (!*words)
        app->desk.selection.pinned_count = 0;
    change_pins(app, words, false);
    if (!app->message.length && app->desk.selection.pinned_count == before)
        say(&app->message, SS_PLAIN, "%s is not pinned by itself", *words ? words : "nothing");
}

static void show(App *app, const char *words) {
    ss_path path;
    if (!find_node(app, words, &path))
        return;
    select_node(&app->desk.selection, &path);
    desk_act(&app->desk, DO_REVEAL);
}

static void print(App *app, const char *words) {
    ss_text node = {0};
    if (!*words)
        ss_describe_path(app->player.session, &app->desk.selection.node, &node);
    ss_text_clear(&app->message);
    accepted(&app->message, ss_evaluate(app->player.session, *words ? words : ss_text_string(&node),
                                        (size_t)MAX(app->canvas.width - 2, 1), &app->message));
    ss_text_free(&node);
}

/* The frame of the routine, or the main program, whose loop or block this may be. */
static size_t level_of_call(ss_session *session, size_t level) {
    while (level < ss_depth(session) && !is_call(session, level))
        level++;
    return level;
}

static size_t level_of_caller(ss_session *session, size_t level) {
    return level < ss_depth(session) ? level_of_call(session, level + 1) : level;
}

static void choose_frame(App *app, const char *words, bool goes_up) {
    ss_session *session = app->player.session;
    uint64_t count = 1;
    if (*words && (!parse_count(words, &count) || !count)) {
        say(&app->message, SS_BAD, "%s takes a number of calls, not \"%s\"",
            goes_up ? "up" : "down", words);
        return;
    }
    app_pause(app);
    app_update_desk(app);
    size_t start = level_of_call(session, ss_chosen_frame(session)), level = start;
    for (size_t before = SS_NONE; count && level != before; count--) {
        before = level;
        level = goes_up ? level_of_caller(session, level) : level_of_callee(session, level);
    }
    bool is_innermost = level == level_of_call(session, 0);
    select_frame(&app->desk.selection, session, is_innermost ? 0 : level);
    if (level != start)
        say(&app->message, SS_PLAIN, "in ");
    else
        say(&app->message, SS_PLAIN, "this is the %s frame: ", goes_up ? "outermost" : "innermost");
    ss_describe_frame(session, level, (size_t)MAX(app->canvas.width - 8, 1), &app->message);
}

static void go_up(App *app, const char *words) {
    choose_frame(app, words, true);
}

static void go_down(App *app, const char *words) {
    choose_frame(app, words, false);
}

static void list_stops(App *app, const char *words) {
    (void)words;
    page_open(&app->page, count_edits(app->player.session) ? "Breakpoints, watches and edits"
                                                           : "Breakpoints and watches");
    ss_stop stop;
    for (size_t i = 0; ss_stop_at(app->player.session, i, &stop, &app->page.text); i++) {
        ss_text_add(&app->page.text, SS_PLAIN, "    ");
        ss_phrase phrase = ss_phrase_of(app->player.session, stop.instruction);
        bool is_on_statement = phrase.statement && phrase.entry == stop.instruction;
        ss_describe_instruction(app->player.session, stop.instruction,
                                is_on_statement ? SS_PHRASE : SS_GLOSS, 60, &app->page.text);
        ss_text_add(&app->page.text, SS_PLAIN, "\n");
    }
    if (app->page.text.length)
        ss_text_add(&app->page.text, SS_FAINT,
                    "\n:delete N removes one, and :delete all every one.\n\n");
    list_edits(app->player.session, &app->page.text);
    if (count_edits(app->player.session))
        ss_text_add(&app->page.text, SS_FAINT,
                    "\n:unset takes back the latest, and :unset all every one.");
    if (!app->page.text.length)
        ss_text_add(&app->page.text, SS_FAINT,
                    "There are none. b sets a breakpoint, and w a watch.");
}

static void delete_stop(App *app, const char *words) {
    uint64_t number;
    ss_stop stop;
    if (strcmp(words, "all") == 0) {
        while (ss_stop_at(app->player.session, 0, &stop, NULL))
            ss_remove_stop(app->player.session, stop.number);
        say(&app->message, SS_PLAIN, "all breakpoints and watches removed");
    } else if (parse_count(words, &number) && number <= UINT32_MAX &&
               ss_remove_stop(app->player.session, (unsigned)number)) {
        say(&app->message, SS_PLAIN, "number %s removed", words);
    } else {
        say(&app->message, SS_BAD, "delete takes \"all\", or a number from :list");
    }
}

static void name_node(App *app, const char *name, const ss_path *path) {
    if (!accepted(&app->message, ss_give_name(app->player.session, name, path)))
        return;
    bytes_add(&app->given_names, name, strlen(name) + 1);
    if (path->depth == 1)
        return;
    ss_text statement = {0};
    ss_text_format(&statement, SS_PLAIN, "name %s = ", name);
    ss_describe_path(app->player.session, path, &statement);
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
    if (*node && strchr(name, '[') && ss_parse_path(app->player.session, name, &path))
        name_node(app, node, &path);
    else if (find_node(app, node, &path))
        name_node(app, name, &path);
}

static void forget(App *app, const char *words) {
    (void)words;
    app_pause(app);
    ss_forget_input(app->player.session);
    app->player.input = -1;
    player_forget(&app->player);
    player_began_motion(&app->player);
    say(&app->message, SS_PLAIN, "the input from here on is forgotten; the next read will ask");
}

static void save(App *app, const char *words, bool overwrite) {
    document_save(&app->document, &app->player, words, overwrite);
}

static void skip(App *app, const char *words) {
    (void)words;
    tutor_skip(&app->tutor);
}

static void turn_view(App *app, const char *words) {
    if (view_named(words))
        desk_show_view(&app->desk, view_named(words));
    else
        say(&app->message, SS_BAD, "view takes watch, stage or run");
}

static void quit_at_once(App *app, const char *words) {
    (void)words;
    app->quit = true;
}

typedef struct {
    const char *name, *other_name, *operands, *help;
    void (*perform)(App *app, const char *words);
    void (*write)(App *app, const char *path, bool overwrite); /* in its place; "!" overwrites */
    Action action;      /* in place of both, for one that a key also does */
    bool is_for_typing; /* a file of commands may not hold it */
} Command;

static const Command commands[] = {
    {"goto", "g", "N", "go to step N; also +N, -N, end, or just :N", .perform = go_to},
    {"break", "b", "[WHERE] [if TEST]", "LINE, FILE:LINE, PROC, U[12][2] or io; C < 3",
     .perform = set_breakpoint},
    {"watch", NULL, "[NODE] [if TEST]", "stop when it changes; read NODE, when read",
     .perform = watch},
    {"list", "breakpoints", "", "list the breakpoints, watches and edits", .perform = list_stops},
    {"delete", "d", "N|all", "remove a breakpoint or watch", .perform = delete_stop},
    {"print", "p", "[EXPRESSION]", "its value now: U[4], **U[2], {C} & U, len(C)",
     .perform = print},
    {"set", NULL, "NODE = EXPRESSION", "what if? change it at this step", .perform = app_set},
    {"unset", NULL, "[all]", "take back the latest edit", .perform = app_unset},
    {"try", NULL, "STATEMENT", "show what it would do, and change nothing", .perform = app_try},
    {"up", NULL, "[N]", "look at the caller: its locals, and f leaves it", .perform = go_up},
    {"down", NULL, "[N]", "look at the frame that it called", .perform = go_down},
    {"who", NULL, "[NODE]", "go back to the step that wrote a node", .perform = last_write},
    {"why", NULL, "[NODE]", "show the steps behind its value", .perform = why},
    {"refs", NULL, "[NODE]", "list what writes, reads and calls it", .perform = list_references},
    {"outline", NULL, "", "list the subroutines", .perform = app_outline},
    {"plot", NULL, "[NODE]", "add it to the Run view, or take it away", .perform = plot},
    {"pin", NULL, "[NODE...]", "keep them in a row on the Stage; U for all its slots",
     .perform = pin},
    {"unpin", NULL, "[NODE...]", "take them out of that row, or all", .perform = unpin},
    {"show", NULL, "NODE", "put the cursor of Sets on a node", .perform = show},
    {"name", NULL, "NAME [NODE]", "name a slot, or a subroutine: U[12][2]", .perform = give_name},
    {"view", NULL, "NAME", "turn to watch, stage or run", .perform = turn_view},
    {"input", NULL, "\"TEXT\"|end", "give the program input ahead of time",
     .perform = app_give_input},
    {"forget", NULL, "", "forget the input from this step on", .perform = forget},
    {"save", "w", "[FILE]", "save the program with the lines typed live", .write = save},
    {"save!", "w!", "FILE", "the same, over a file that exists", .write = save},
    {"keep", NULL, "FILE", "keep names, stops, edits and input for --commands", .write = app_keep},
    {"keep!", NULL, "FILE", "the same, over any file", .write = app_keep},
    {"recover", NULL, "", "bring back typed work after a crash or hang-up", .perform = app_recover,
     .is_for_typing = true},
    {"discard", NULL, "", "drop that work instead", .perform = app_discard, .is_for_typing = true},
    {"hint", NULL, "", "show the hint for a lesson's task", .action = DO_HINT},
    {"skip", NULL, "", "leave this exercise for the next one here", .perform = skip},
    {"hand-in", NULL, "FILE", "write your answers and lines, to be marked", .write = app_hand_in},
    {"hand-in!", NULL, "FILE", "the same, over any file", .write = app_hand_in},
    {"undo", NULL, "", "take back the last line typed live", .action = DO_UNDO},
    {"edit", NULL, "", "open $VISUAL or $EDITOR at this line, then reload", .perform = app_edit,
     .is_for_typing = true},
    {"reload", NULL, "", "read the files again", .action = DO_RELOAD},
    {"counts", NULL, "", "show or hide how often each line ran", .action = DO_COUNTS},
    {"mouse", NULL, "", "turn the mouse off or on", .action = DO_MOUSE},
    {"help", NULL, "", "show this page", .action = DO_HELP},
    {"quit", "q", "", "quit", .action = DO_QUIT, .is_for_typing = true},
    {"quit!", "q!", "", "quit, even with unsaved lines", .perform = quit_at_once,
     .is_for_typing = true},
};

const char *command_name(size_t index) {
    return index < COUNT_OF(commands) ? commands[index].name : NULL;
}

static bool is_called(const char *known, const char *name, size_t size) {
    return known && strlen(known) == size && memcmp(known, name, size) == 0;
}

/* The one that the line's first word names, or NULL. */
static const Command *find_command(const char *line) {
    line += strspn(line, " :");
    size_t size = strcspn(line, " ");
    for (const Command *command = commands; command < commands + COUNT_OF(commands); command++)
        if (is_called(command->name, line, size) || is_called(command->other_name, line, size))
            return command;
    return NULL;
}

bool command_takes_file(const char *line) {
    return find_command(line) && strstr(find_command(line)->operands, "FILE");
}

void describe_commands(ss_text *text) {
    ss_text_add(text, SS_KEYWORD, "\nCommands\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        ss_text_format(text, SS_STRONG, " :%s ", commands[i].name);
        ss_text_add(text, SS_PLAIN, commands[i].operands);
        ss_text_pad(text, 27);
        ss_text_format(text, SS_PLAIN, "%s\n", commands[i].help);
    }
}

static void refuse(ss_text *message, const char *word) {
    static const char *const habits[][2] = {{"bt", "the Calls pane shows the stack"},
                                            {"backtrace", "the Calls pane shows the stack"},
                                            {"frame", ":up and :down choose a frame"},
                                            {"finish", "the key f finishes a call"},
                                            {"until", ":break LINE, and then the key c"}};
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (strcmp(word, habits[i][0]) == 0) {
            say(message, SS_BAD, "unknown command \"%s\"; %s", word, habits[i][1]);
            return;
        }
    }
    const char *names[COUNT_OF(commands)];
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        names[i] = commands[i].name;
    const char *nearest = ss_suggest(word, names, COUNT_OF(names));
    if (nearest)
        say(message, SS_BAD, "unknown command \"%s\"; did you mean :%s?", word, nearest);
    else
        say(message, SS_BAD, "unknown command \"%s\"; ? lists them", word);
}

static void perform(App *app, const char *word, const char *operands) {
    const Command *command = find_command(word);
    if (command && command->perform)
        command->perform(app, operands);
    else if (command && command->write)
        command->write(app, operands, strchr(word, '!'));
    else if (command)
        app_perform(app, command->action);
    else if (strchr("+-0123456789", *word))
        go_to(app, word);
    else
        refuse(&app->message, word);
}

void app_command(App *app, const char *line) {
    char *word = duplicate(line + strspn(line, " :"));
    for (size_t size = strlen(word); size && word[size - 1] == ' ';)
        word[--size] = '\0';
    size_t size = strcspn(word, " ");
    const char *operands = word + size + strspn(word + size, " ");
    word[size] = '\0';
    preview_end(app);
    if (size)
        perform(app, word, operands);
    free(word);
}

bool command_gives_name(const char *line) {
    return find_command(line) && find_command(line)->perform == give_name;
}

bool command_suits_file(const char *line, ss_text *refusal) {
    line += strspn(line, " :");
    size_t size = strcspn(line, " ");
    const Command *command = find_command(line);
    char word[32];
    snprintf(word, sizeof word, "%.*s", (int)size, line);
    if (!command && size && !strchr("+-0123456789", *line))
        refuse(refusal, word);
    else if (command && (command->write || command->is_for_typing))
        say(refusal, SS_BAD, "a file of commands cannot write files or quit, so :%s is refused",
            word);
    return !refusal->length;
}
