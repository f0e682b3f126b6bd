/* What each action does. */
#include "app/app.h"

#include "app/message.h"

/* ---- Running ---- */

static bool can_go(App *app, bool backwards) {
    ss_session *session = app->player.session;
    ss_status state = ss_state(session);
    if (backwards && !ss_steps(session) && !has_failed(session))
        say(&app->message, SS_PLAIN, "this is the start");
    else if (!backwards && (state == SS_FINISHED || state == SS_HALTED))
        say(&app->message, SS_PLAIN, "the program is over: S steps back, and r restarts");
    else
        return true;
    return false;
}

static void move(App *app, ss_motion motion, bool backwards) {
    app_pause(app);
    if (can_go(app, backwards))
        player_move(&app->player, motion, backwards);
}

static void play(App *app, Action action) {
    bool backwards = action == DO_PLAY_BACK;
    bool turning = app->player.playing > 0 && backwards;
    if ((!app_pause(app) || turning) && can_go(app, backwards))
        player_play(&app->player, backwards ? -1 : 1);
}

static void escape(App *app) {
    if (app_pause(app))
        return;
    Desk *desk = &app->desk;
    ss_choose_frame(app->player.session, 0);
    selection_release(&desk->selection);
    desk->selection.node_chosen = desk->zoomed = false;
    desk->searched = NULL;
    desk_tell_all(desk, DO_ESCAPE);
}

/* ---- Asking ---- */

/* Unless Source has the focus, a subroutine's instruction in the tree will do as well as one there.
 */
size_t app_chosen_instruction(App *app) {
    const Selection *selection = &app->desk.selection;
    ss_node node;
    if (desk_focused_pane(&app->desk)->selects_nodes &&
        ss_node_at(app->player.session, &selection->node, &node) && !node.children &&
        node.instruction != SS_NONE)
        return node.instruction;
    /* A statement's first instruction may only define it. */
    ss_phrase phrase = ss_phrase_of(app->player.session, selection->instruction);
    return phrase.compiled && phrase.first == selection->instruction ? phrase.entry
                                                                     : selection->instruction;
}

/* Removes the watch on the path, or with none the instruction's breakpoints. False if there were
 * none. */
static bool remove_stops(App *app, size_t instruction, const ss_path *path) {
    ss_session *session = app->player.session;
    bool removed = false;
    ss_stop stop;
    for (size_t i = 0; ss_stop_at(session, i, &stop, NULL);) {
        if (path ? stop.watch && same_path(&stop.path, path) : stop.instruction == instruction)
            removed |= ss_remove_stop(session, stop.number);
        else
            i++;
    }
    if (removed)
        say(&app->message, SS_PLAIN, "%s removed", path ? "watch" : "breakpoint");
    return removed;
}

void app_announce_stop(App *app, const char *refusal) {
    ss_stop stop;
    ss_text_clear(&app->message);
    if (!accepted(&app->message, refusal))
        return;
    ss_stop_at(app->player.session, ss_latest_stop(app->player.session), &stop, &app->message);
    if (*ss_stop_note(app->player.session))
        ss_text_format(&app->message, SS_CAUTION, ": %s", ss_stop_note(app->player.session));
}

/* The row of a loop makes its test in two places. SS_NONE unless such a row is chosen. */
static size_t other_test(App *app) {
    ss_session *session = app->player.session;
    size_t chosen = app_chosen_instruction(app);
    ss_row row = ss_row_at(session, ss_row_of(session, chosen));
    if (!app->desk.selection.on_group || row.again == SS_NONE)
        return SS_NONE;
    if (chosen == row.again)
        return row.entry;
    return chosen == row.entry ? row.again : SS_NONE;
}

void app_break_here(App *app, const char *condition) {
    if (other_test(app) != SS_NONE)
        ss_break_at(app->player.session, other_test(app), condition);
    app_announce_stop(app,
                      ss_break_at(app->player.session, app_chosen_instruction(app), condition));
}

static void toggle_breakpoint(App *app) {
    if (!remove_stops(app, app_chosen_instruction(app), NULL))
        app_break_here(app, NULL);
    else if (other_test(app) != SS_NONE)
        remove_stops(app, other_test(app), NULL);
}

static void toggle_watch(App *app) {
    const ss_path *node = &app->desk.selection.node;
    if (!remove_stops(app, SS_NONE, node))
        app_announce_stop(app, ss_watch(app->player.session, node));
}

void app_go_to_last_write(App *app, const ss_path *path) {
    app_pause(app);
    select_node(&app->desk.selection, path);
    ss_seek_write(app->player.session, path);
    player_began_motion(&app->player);
    say(&app->message, SS_PLAIN, "the step that wrote ");
    describe_by_name(app->player.session, path, &app->message);
    ss_text_add(&app->message, SS_PLAIN, "; W again finds the write before it");
}

static void show_definition(App *app) {
    Selection *selection = &app->desk.selection;
    ss_node node;
    if (ss_node_at(app->player.session, &selection->node, &node) && node.instruction != SS_NONE)
        select_instruction(selection, node.instruction);
    else
        say(&app->message, SS_PLAIN,
            "this node is not defined in the source; W finds the step that wrote it");
}

static void toggle_counts(App *app) {
    ss_session *session = app->player.session;
    ss_keep_counts(session, ss_run_count(session, 0) == SS_UNSET);
    app->player.moving |= ss_state(session) == SS_RUNNING;
}

void app_tell_search(App *app, SearchOutcome outcome) {
    if (outcome == SEARCH_NOT_FOUND)
        say(&app->message, SS_CAUTION, "not found: %s", app->search.words);
    if (outcome == SEARCH_IMPOSSIBLE)
        say(&app->message, SS_PLAIN, "there is nothing to search in this view");
}

void app_search(App *app, bool backwards) {
    if (!app->search.words[0]) {
        say(&app->message, SS_PLAIN, "nothing to search for yet: press /");
        return;
    }
    app_pause(app);
    app_update_desk(app);
    app_tell_search(app, search_begin(&app->search, &app->desk, backwards));
}

static void open_prompt(App *app, Prompt prompt, const char *start) {
    app->prompts.open = prompt;
    editor_set(app_editor(app), start);
}

/* ---- Programs ---- */

static void open_live(App *app) {
    ss_session *session = app->player.session;
    ss_program program = ss_program_of(session);
    if (!program.live) {
        say(&app->message, SS_PLAIN, "there is no live prompt for %s", program.language);
        return;
    }
    app->prompts.open = PROMPT_LIVE;
    tutor_enter_task(&app->tutor);
}

/* What became of the breakpoints must not be cut short, so a long note gets a page. */
static void announce_reload(App *app) {
    const char *note = ss_stop_note(app->player.session);
    if (!*note) {
        say(&app->message, SS_GOOD, "reloaded, with the same breakpoints and input%s",
            count_edits(app->player.session) ? ", and the edits at the same steps" : "");
        return;
    }
    say(&app->message, SS_CAUTION, "reloaded; %s", note);
    if (app->message.column + 2 <= (size_t)app->canvas.width)
        return;
    page_open(&app->page, "Reloaded");
    ss_text_wrap(&app->page.text, &app->message, (size_t)MAX(app->canvas.width - 4, 1));
    ss_text_clear(&app->message);
}

static void reload(App *app) {
    ss_problem problem;
    if (app->document.cut) {
        say(&app->message, SS_PLAIN, "leave the task with Esc first");
        return;
    }
    if (document_reload(&app->document, &app->player, &problem)) {
        tutor_start(&app->tutor, true);
        announce_reload(app);
        return;
    }
    page_open(&app->page, "Not reloaded");
    problem = with_advice(&problem);
    ss_describe_problem(&problem, &app->page.text);
    ss_text_add(&app->page.text, SS_FAINT, "\nThe earlier version is still open, as you left it.");
}

void app_open_example(App *app, const ss_file *file) {
    Files files = {0};
    ss_problem problem;
    if (file)
        files_add(&files, file->name, file->bytes, file->size, NULL);
    if (!app_open(app, &files, &problem))
        say_problem(&app->message, &problem);
}

static void turn_example(App *app, bool forward) {
    app_pause(app);
    const ss_file *file = menu_turn(&app->menu, &app->document.files, forward);
    if (file)
        app_open_example(app, file);
}

static void toggle_mouse(App *app) {
    app->mouse = !app->mouse;
    say(&app->message, SS_PLAIN,
        app->mouse ? "mouse on" : "mouse off: the terminal can select text");
}

/* ---- Dispatch ---- */

/* A pane may ask only for what needs no other pane. */
void app_grant(App *app, Request request) {
    if (request.kind == REQUEST_SAY) {
        say(&app->message, SS_PLAIN, "%s", request.words);
    } else if (request.kind == REQUEST_SEEK) {
        app_pause(app);
        player_jump(&app->player, request.step);
    } else if (request.kind == REQUEST_WHY) {
        app_pause(app);
        desk_show_view(&app->desk, view_named("run"));
        app->desk.focus = view_pane_count(app->desk.view) - 1;
    } else if (request.kind == REQUEST_BREAKPOINT) {
        toggle_breakpoint(app);
    }
}

/* A pane may have something of its own in mind. */
static void ask_why(App *app) {
    Selection *selection = &app->desk.selection;
    Request request = desk_act(&app->desk, DO_WHY);
    app_grant(app, request.kind ? request
                                : ask_about_node(selection, &selection->node,
                                                 ss_steps(app->player.session)));
}

static bool turn_view(App *app, Action action) {
    for (size_t i = 0; view_at(i); i++) {
        if (view_at(i)->action != action)
            continue;
        desk_show_view(&app->desk, view_at(i));
        return true;
    }
    return false;
}

void app_perform_confirmed(App *app, Action action) {
    if (action >= DO_STEP && action <= DO_CONTINUE_BACK) {
        bool backwards = action >= DO_STEP_BACK;
        move(app, (ss_motion)(action - (backwards ? DO_STEP_BACK : DO_STEP)), backwards);
        return;
    }
    switch (action) {
    case DO_ROW:
    case DO_ROW_BACK:
        move(app, SS_BY_ROW, action == DO_ROW_BACK);
        break;
    case DO_PLAY:
    case DO_PLAY_BACK:
        play(app, action);
        break;
    case DO_FASTER:
    case DO_SLOWER:
        player_change_speed(&app->player, action == DO_FASTER);
        break;
    case DO_RESTART:
        player_seek(&app->player, 0);
        break;
    case DO_ESCAPE:
        escape(app);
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
        app_go_to_last_write(app, &app->desk.selection.node);
        break;
    case DO_WHY:
        ask_why(app);
        break;
    case DO_SET:
        app_offer_set(app);
        break;
    case DO_RUN_AHEAD:
        app_pause(app);
        player_run_ahead(&app->player);
        break;
    case DO_COME_BACK:
        app_pause(app);
        if (!player_come_back(&app->player))
            say(&app->message, SS_PLAIN, "there is no jump to come back from");
        break;
    case DO_COUNTS:
        toggle_counts(app);
        break;
    case DO_NEXT_PANE:
    case DO_PREVIOUS_PANE:
        desk_turn_focus(&app->desk, action == DO_NEXT_PANE);
        break;
    case DO_ZOOM:
        app->desk.zoomed = !app->desk.zoomed;
        break;
    case DO_DEFINITION:
        show_definition(app);
        break;
    case DO_NARRATION:
        app->desk.narrating = !app->desk.narrating;
        break;
    case DO_SEARCH:
    case DO_COMMAND:
        open_prompt(app, action == DO_SEARCH ? PROMPT_SEARCH : PROMPT_COMMAND, "");
        break;
    case DO_FIND_NEXT:
    case DO_FIND_PREVIOUS:
        app_search(app, action == DO_FIND_PREVIOUS);
        break;
    case DO_ANSWER:
        if (!answering_begin(app))
            say(&app->message, SS_PLAIN, "nothing is being asked at this step");
        break;
    case DO_HINT:
        tutor_hint(&app->tutor);
        break;
    case DO_LIVE:
        open_live(app);
        break;
    case DO_UNDO:
        if (!tutor_unskip(&app->tutor))
            live_undo(&app->live, &app->document, &app->player);
        break;
    case DO_RELOAD:
        reload(app);
        break;
    case DO_MOUSE:
        toggle_mouse(app);
        break;
    case DO_LIST:
        app_pause(app);
        menu_open(&app->menu, &app->document.files);
        break;
    case DO_NEXT_EXAMPLE:
    case DO_PREVIOUS_EXAMPLE:
        turn_example(app, action == DO_NEXT_EXAMPLE);
        break;
    case DO_HELP:
        page_open(&app->page, "Help");
        break;
    case DO_QUIT:
        app->quit = true;
        break;
    default:
        if (!turn_view(app, action))
            app_grant(app, desk_act(&app->desk, action));
    }
}

void app_perform(App *app, Action action) {
    if (action == DO_CHOOSE && app_enter_answers(app))
        action = DO_ANSWER;
    if (action == DO_INTERRUPT)
        action = app_pause(app) ? DO_NOTHING : DO_QUIT;
    bool goes_on = action == DO_LIST || action == DO_NEXT_EXAMPLE || action == DO_PREVIOUS_EXAMPLE;
    /* Going on is how a plain lesson ends, so that does not ask about the lines of its task. */
    bool leaves =
        action == DO_QUIT || (goes_on && (app_is_homework(app) || !app->document.ended_lesson));
    if (!leaves || !app_has_unsaved_work(app)) {
        app_perform_confirmed(app, action);
        return;
    }
    app->confirming = action;
    say(&app->message, SS_CAUTION, "%s. %s anyway? (y/n)",
        app->tutor.course.count ? "Your work is unsaved (:hand-in FILE keeps it)"
                                : "The lines you typed are unsaved (:save FILE keeps them)",
        action == DO_QUIT ? "Quit" : "Leave");
}
