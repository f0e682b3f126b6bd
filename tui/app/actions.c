/* What each action does. */
#include "app/app.h"

static bool can_go(App *app, bool backwards) {
    ss_status state = ss_state(app->session);
    if (backwards ? ss_steps(app->session) || app_has_failed(app)
                  : state != SS_FINISHED && state != SS_HALTED)
        return true;
    app_say(app, SS_PLAIN,
            backwards ? "this is the start" : "the program is over: S steps back, and r restarts");
    return false;
}

static void go(App *app, Action action) {
    bool backwards = action >= DO_STEP_BACK;
    app_pause(app);
    if (can_go(app, backwards))
        app_move(app, (ss_motion)(action - (backwards ? DO_STEP_BACK : DO_STEP)), backwards);
}

static void play(App *app, int direction) {
    bool turning = app->playing > 0 && direction < 0;
    if ((!app_pause(app) || turning) && can_go(app, direction < 0))
        app_play(app, direction);
}

static void let_go(App *app) {
    if (app_pause(app))
        return;
    app->tree.moved = app->source.moved = app->zoomed = false;
    app->walked_element = app->io.cursor = SS_UNSET;
    app->walked_touch = app->io.text_end = SS_NONE;
    app->search.pane = PANE_COUNT;
}

/* In Sets, a subroutine's instruction will do as well as one in Source. */
static size_t chosen_instruction(App *app) {
    ss_node node;
    if (app->focus == PANE_SETS && ss_node_at(app->session, &app->tree.cursor, &node) &&
        !node.children && node.instruction != SS_NONE)
        return node.instruction;
    return source_cursor(app);
}

/* Removes the breakpoints on the instruction, or the watch on the path. False if there were none.
 */
static bool remove_stops(App *app, size_t instruction, const ss_path *path) {
    bool removed = false;
    ss_stop stop;
    for (size_t i = 0; ss_stop_at(app->session, i, &stop, NULL);) {
        if (path ? stop.watch && same_path(&stop.path, path) : stop.instruction == instruction)
            removed |= ss_remove_stop(app->session, stop.number);
        else
            i++;
    }
    if (removed)
        app_say(app, SS_PLAIN, "%s removed", path ? "watch" : "breakpoint");
    return removed;
}

void app_announce_stop(App *app, const char *refusal) {
    ss_stop stop;
    for (size_t i = 0; app_accepted(app, refusal) && ss_stop_at(app->session, i, &stop, NULL);
         i++) {
        ss_text_clear(&app->message);
        ss_stop_at(app->session, i, &stop, &app->message);
    }
}

static void toggle_breakpoint(App *app) {
    size_t instruction = chosen_instruction(app);
    if (!remove_stops(app, instruction, NULL))
        app_announce_stop(app, ss_break_at(app->session, instruction, NULL));
}

static void toggle_watch(App *app) {
    if (!remove_stops(app, SS_NONE, &app->tree.cursor))
        app_announce_stop(app, ss_watch(app->session, &app->tree.cursor));
}

void app_go_to_last_write(App *app, const ss_path *path) {
    app_pause(app);
    app->tree.cursor = *path;
    app->tree.moved = true;
    ss_seek_write(app->session, path);
    app_set_off(app);
    ss_text_add(&app->message, SS_PLAIN, "the step that wrote ");
    ss_describe_path(app->session, path, &app->message);
    ss_text_add(&app->message, SS_PLAIN, "; W again finds the write before it");
}

static void show_definition(App *app) {
    ss_node node;
    if (ss_node_at(app->session, &app->tree.cursor, &node) && node.instruction != SS_NONE)
        source_show(app, node.instruction);
    else
        app_say(app, SS_PLAIN,
                "this node is not defined in the source; W finds the step that wrote it");
}

static void toggle_counts(App *app) {
    ss_keep_counts(app->session, ss_run_count(app->session, 0) == SS_UNSET);
    app->moving |= ss_state(app->session) == SS_RUNNING;
}

static void turn_focus(App *app, PaneId by) {
    do
        app->focus = (app->focus + by) % PANE_COUNT;
    while (!pane_is_offered(app, app->focus));
    if (app->focus != PANE_VALUE && app->focus != PANE_SETS)
        app->walked_element = SS_UNSET;
}

static void open_prompt(App *app, Prompt prompt, const char *start) {
    app->prompt = prompt;
    editor_set(&app->editors[prompt], start);
}

static bool would_lose_lines(App *app, Action action) {
    bool leaves = action == DO_QUIT || action == DO_LIST || action == DO_NEXT_EXAMPLE ||
                  action == DO_PREVIOUS_EXAMPLE;
    /* What was typed in a lesson was an exercise, which the next lesson may replace. */
    if (action == DO_NEXT_EXAMPLE && ss_program_of(app->session).lesson)
        return false;
    if (!leaves || !app->document.unsaved || app->confirmed)
        return false;
    app->confirming = action;
    app_say(app, SS_CAUTION,
            "The lines you typed are unsaved (:save FILE keeps them). %s anyway? (y/n)",
            action == DO_QUIT ? "Quit" : "Leave");
    return true;
}

void app_perform(App *app, Action action) {
    if (action == DO_INTERRUPT)
        action = app_pause(app) ? DO_NOTHING : DO_QUIT;
    if (would_lose_lines(app, action))
        return;
    switch (action) {
    case DO_STEP:
    case DO_OVER:
    case DO_OUT:
    case DO_CONTINUE:
    case DO_STEP_BACK:
    case DO_OVER_BACK:
    case DO_OUT_BACK:
    case DO_CONTINUE_BACK:
        go(app, action);
        break;
    case DO_PLAY:
    case DO_PLAY_BACK:
        play(app, action == DO_PLAY ? 1 : -1);
        break;
    case DO_FASTER:
    case DO_SLOWER:
        app_change_speed(app, action == DO_FASTER);
        break;
    case DO_RESTART:
        app_seek(app, 0);
        break;
    case DO_ESCAPE:
        let_go(app);
        break;
    case DO_BREAK:
        toggle_breakpoint(app);
        break;
    case DO_BREAK_IF:
        open_prompt(app, PROMPT_COMMAND, "break if ");
        break;
    case DO_WATCH:
        toggle_watch(app);
        break;
    case DO_LAST_WRITE:
        app_go_to_last_write(app, &app->tree.cursor);
        break;
    case DO_COUNTS:
        toggle_counts(app);
        break;
    case DO_NEXT_PANE:
    case DO_PREVIOUS_PANE:
        turn_focus(app, action == DO_NEXT_PANE ? 1 : PANE_COUNT - 1);
        break;
    case DO_ZOOM:
        app->zoomed = !app->zoomed;
        break;
    case DO_UP:
    case DO_DOWN:
    case DO_LEFT:
    case DO_RIGHT:
    case DO_PAGE_UP:
    case DO_PAGE_DOWN:
    case DO_TOP:
    case DO_BOTTOM:
    case DO_CHOOSE:
        pane_of(app->focus)->act(app, action);
        break;
    case DO_DEFINITION:
        show_definition(app);
        break;
    case DO_SOURCE_VIEW:
        app->source.view = (app->source.view + 1) % SOURCE_VIEWS;
        app->source.gloss_width = 0;
        break;
    case DO_OUTPUT_VIEW:
        app->io.as_text = !app->io.as_text;
        break;
    case DO_NARRATION:
        app->narrating = !app->narrating;
        break;
    case DO_SEARCH:
    case DO_COMMAND:
        open_prompt(app, action == DO_SEARCH ? PROMPT_SEARCH : PROMPT_COMMAND, "");
        break;
    case DO_FIND_NEXT:
    case DO_FIND_PREVIOUS:
        search_begin(app, action == DO_FIND_PREVIOUS);
        break;
    case DO_LIVE:
        live_open(app);
        break;
    case DO_UNDO:
        live_undo(app);
        break;
    case DO_RELOAD:
        document_reload(app);
        break;
    case DO_MOUSE:
        app->mouse = !app->mouse;
        app_say(app, SS_PLAIN, app->mouse ? "mouse on" : "mouse off: the terminal can select text");
        break;
    case DO_LIST:
        menu_open(app);
        break;
    case DO_NEXT_EXAMPLE:
    case DO_PREVIOUS_EXAMPLE:
        menu_turn(app, action == DO_NEXT_EXAMPLE);
        break;
    case DO_HELP:
        app_open_overlay(app, "Help");
        break;
    case DO_QUIT:
        app->quit = true;
        break;
    case DO_NOTHING:
    case DO_INTERRUPT:
        break;
    }
}
