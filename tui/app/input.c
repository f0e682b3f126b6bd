/* Sending each key to whatever is listening, and doing the work that keys begin. */
#include "app/app.h"

#include "app/message.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_enter(Key key) {
    return key.code == '\n' && !key.alt;
}

static void answer(App *app, Key key) {
    Action action = app->confirming;
    app->confirming = DO_NOTHING;
    if (!key.alt && (key.code == 'y' || key.code == 'Y'))
        app_perform_confirmed(app, action);
}

static void press_in_menu(App *app, Key key) {
    Action action = action_of_key(key);
    const ss_file *chosen = menu_press(&app->menu, key, app->canvas.height);
    if (action == DO_QUIT || action == DO_INTERRUPT)
        app->quit = true;
    else if (action == DO_ESCAPE || action == DO_LIST)
        app->menu.open = !app->player.session;
    else if (chosen || action == DO_LIVE)
        app_open_example(app, chosen);
    if (action == DO_LIVE && !app->menu.open)
        app_perform(app, DO_LIVE);
}

static void follow_link(App *app) {
    if (app->desk.view != view_named("watch") || app->desk.focus)
        desk_show_view(&app->desk, view_named("watch"));
    select_instruction(&app->desk.selection, app->page.links[app->page.cursor].instruction);
}

static void press_on_page(App *app, Key key) {
    enum { WHEEL_ROWS = 3 };
    for (int i = 0; key_is_mouse(key) && key.code != KEY_CLICK && i < WHEEL_ROWS; i++)
        page_scroll(&app->page, key.code == KEY_WHEEL_UP ? DO_UP : DO_DOWN);
    Action action = key.code == ' ' ? DO_PAGE_DOWN : action_of_key(key);
    if (key_is_mouse(key) || page_scroll(&app->page, action))
        return;
    app->page.title = NULL;
    app->uses.is_counting = false;
    if (action == DO_CHOOSE && app->page.link_count)
        follow_link(app);
    /* Any other key closes it, and those that do not just mean "close" also act. */
    if (action != DO_QUIT && action != DO_HELP && action != DO_CHOOSE && !key_is_way_out(key))
        app_perform(app, action);
}

/* ---- Prompts ---- */

static bool is_command(const char *line) {
    line += strspn(line, " \t");
    return *line == ':' || strcmp(line, "undo") == 0 || strcmp(line, "hint") == 0 ||
           strcmp(line, "skip") == 0;
}

/* Frees the line. */
static void submit(App *app, Prompt prompt, char *line) {
    const char *words = line + strspn(line, " \t");
    if (prompt == PROMPT_SEARCH) {
        if (*line)
            snprintf(app->search.words, sizeof app->search.words, "%s", line);
        app->desk.searched = NULL;
        app_search(app, false);
    } else if (prompt == PROMPT_ANSWER) {
        if (*words)
            tutor_answer(&app->tutor, words);
    } else if (prompt == PROMPT_COMMAND || is_command(line)) {
        app_command(app, words);
    } else if (*words) {
        journal_update(app, line);
        live_add(&app->live, &app->document, &app->player, line);
    }
    free(line);
}

/* Lines take turns, so one that comes while another is running, or has just failed, waits. */
static bool waits_its_turn(App *app, Key key) {
    Live *live = &app->live;
    char bytes[4];
    if (!key_is_printable(key) && !is_enter(key))
        return false;
    bool behind = live->held ? key.time > 0 && key.time == live->entered_at
                             : live->waiting.size || (is_enter(key) && live->on_trial &&
                                                      !is_command(editor_line(&live->editor)));
    if (!behind)
        return false;
    if (!live->held && !live->waiting.size) {
        bytes_add(&live->waiting, live->editor.line.at, live->editor.line.size);
        editor_set(&live->editor, "");
    }
    bytes_add(&live->waiting, bytes, ss_utf8_encode(key.code, bytes));
    return true;
}

static void close_prompt(App *app, Key key) {
    if (app->prompts.open == PROMPT_LIVE) {
        app_pause(app);
        if (key.code == CONTROL('C'))
            app->live.waiting.size = 0;
        tutor_leave_task(&app->tutor);
    }
    answering_end(app);
    app->prompts.open = PROMPT_NONE;
}

static void press_in_prompt(App *app, Key key) {
    Prompt prompt = app->prompts.open;
    Editor *editor = app_editor(app);
    const char *line = editor_line(editor);
    bool live = prompt == PROMPT_LIVE;
    bool completes = key.code == '\t' && !key.in_rush && (live || prompt == PROMPT_COMMAND) &&
                     (!live || strspn(line, " \t") < editor->cursor);
    if (live ? waits_its_turn(app, key) : answering_press(app, key))
        return;
    if (key_is_way_out(key) ||
        (!*line && !key.alt && key.code == (live ? CONTROL('D') : KEY_RUB_OUT))) {
        close_prompt(app, key);
    } else if (is_enter(key)) {
        answering_end(app);
        app->prompts.open = live ? prompt : PROMPT_NONE;
        app->live.held &= !live;
        app->live.entered_at = key.time;
        submit(app, prompt, editor_take(editor));
    } else if (completes) {
        complete(editor, app->player.session, !live || is_command(line), &app->message);
    } else {
        editor_press(editor, key);
    }
}

static bool is_typing_input(const App *app) {
    return player_wants_typing(&app->player) &&
           (app->prompts.open == PROMPT_NONE || app->prompts.open == PROMPT_LIVE);
}

/* ---- Pastes, which are text wherever they land ---- */

static void paste_live(Live *live, Key paste) {
    bool one_line = !memchr(paste.text, '\n', paste.size);
    if (one_line && (live->held || !live->waiting.size)) {
        editor_insert(&live->editor, paste.text, paste.size);
        return;
    }
    bytes_insert(&live->waiting, live->held ? 0 : live->waiting.size, paste.text, paste.size);
    live->held = false;
}

/* A command is one line, and is not run until Enter, so line ends become blanks. */
static void paste_on_one_line(Editor *editor, Key paste) {
    while (paste.size && paste.text[paste.size - 1] == '\n')
        paste.size--;
    size_t start = editor->cursor;
    editor_insert(editor, paste.text, paste.size);
    for (size_t i = start; i < editor->cursor; i++)
        if (editor->line.at[i] == '\n')
            editor->line.at[i] = ' ';
}

static void keep_for_yanking(App *app, Key paste) {
    Editor flat = {0};
    paste_on_one_line(&flat, paste);
    bytes_set(&app->prompts.killed, flat.line.at, flat.line.size);
    editor_free(&flat);
}

static void paste(App *app, Key key) {
    bool asking = is_typing_input(app);
    bool for_program = app->player.session && !app->menu.open && app->player.input < 0 &&
                       ss_next_instruction(app->player.session) != SS_NONE;
    app->confirming = DO_NOTHING;
    if (!asking && app->prompts.open == PROMPT_LIVE) {
        paste_live(&app->live, key);
    } else if (!asking && app->prompts.open) {
        paste_on_one_line(app_editor(app), key);
    } else if (for_program) {
        entry_paste(&app->entry, key);
    } else {
        keep_for_yanking(app, key);
        say(&app->message, SS_PLAIN, "Nothing is asking for text. Ctrl-Y pastes it at any prompt.");
    }
}

/* ---- Keys ---- */

static void press_in_panes(App *app, Key key) {
    Action action = action_of_key(key);
    if (key.code == KEY_ESCAPE && !app->player.moving && !app->player.playing &&
        app->entry.ahead.size) {
        keep_for_yanking(app, (Key){.text = app->entry.ahead.at, .size = app->entry.ahead.size});
        app->entry.ahead.size = 0;
        say(&app->message, SS_PLAIN,
            "The waiting input is set aside. Ctrl-Y pastes it at any prompt.");
    } else if (action) {
        app_perform(app, action);
    } else if (key_is_printable(key) && key.code >= 0x80) {
        char bytes[4];
        say(&app->message, SS_CAUTION,
            "\"%.*s\" is no key here: they are Latin letters, so check the "
            "keyboard layout",
            (int)ss_utf8_encode(key.code, bytes), bytes);
    }
}

static void use_mouse(App *app, Key key) {
    if (key.code == KEY_CLICK && answering_click(app, key))
        return;
    app_grant(app, desk_use_mouse(&app->desk, key));
    answering_notice_pick(app);
}

void app_press(App *app, Key key) {
    if (key.code == KEY_UNKNOWN || (key_is_mouse(key) && !app->mouse))
        return;
    /* Keys that arrived together cannot be an answer to what the first of them brought up. */
    bool same_rush =
        key.time > 0 && (key.time == app->live.entered_at || key.time == app->entry.typed_at);
    if (!same_rush || !(app->live.held || app->entry.held))
        ss_text_clear(&app->message);
    if (app->notice_drawn)
        ss_text_clear(&app->notice);
    app->notice_drawn = false;
    app_update_desk(app);
    if (app->preview.session && preview_press(app, key))
        return;
    if (key.code == KEY_PASTE)
        paste(app, key);
    else if (app->confirming)
        answer(app, key);
    else if (app->menu.open)
        press_in_menu(app, key);
    else if (app->page.title)
        press_on_page(app, key);
    else if (key_is_mouse(key))
        use_mouse(app, key);
    else if (is_typing_input(app) && key_is_way_out(key))
        app_pause(app);
    else if (is_typing_input(app))
        entry_press(&app->entry, &app->player, key);
    else if (app->prompts.open)
        press_in_prompt(app, key);
    else if (entry_takes_ahead(&app->entry, &app->player, key))
        entry_type_ahead(&app->entry, key);
    else
        press_in_panes(app, key);
}

/* ---- Work ---- */

/* A task is judged when its lines end, which they may never do. --max-steps is the run's to keep.
 */
static void stop_endless_task(App *app) {
    if (!app->live.on_trial || app->loader.options.max_steps != SS_UNSET ||
        ss_steps(app->player.session) <= app->live.ended_at + MOST_STEPS ||
        !tutor_awaits_lines(&app->tutor))
        return;
    app_pause(app);
    say(&app->message, SS_BAD, "stopped after %s steps: it may loop for ever; undo takes it back",
        ss_grouped(MOST_STEPS).digits);
}

static bool work_on_motion(App *app) {
    if (player_is_starved(&app->player) && !entry_feed(&app->entry, &app->player))
        return false;
    Work work = player_work(&app->player);
    if (work == WORK_GOING)
        stop_endless_task(app);
    if (work == WORK_BAD_INPUT)
        entry_ask_again(&app->entry);
    if (work == WORK_ARRIVED) {
        live_check_result(&app->live, &app->document, &app->player);
        tutor_arrive(&app->tutor);
        preview_failed_line(app);
        if (app->tutor.asks_again && !app->player.moving)
            answering_begin(app);
    }
    return work != WORK_INTERRUPTED;
}

/* A pasted line is program text, so one that looks like a command is only offered. */
static bool enter_waiting_line(App *app) {
    bool ready = app->prompts.open == PROMPT_LIVE && !app->confirming && !app->page.title;
    char *line = ready ? live_take_waiting(&app->live) : NULL;
    if (line && line[strspn(line, " \t")] == ':') {
        editor_set(&app->live.editor, line);
        app->live.held = true;
        free(line);
    } else if (line) {
        submit(app, PROMPT_LIVE, line);
    }
    return line;
}

static void play_beat(App *app) {
    Player *player = &app->player;
    app_update_desk(app);
    bool reading = player->playing > 0 && app->desk.narrating &&
                   ss_program_of(player->session).lesson && player_waits_for_reader(player, now());
    if (app->desk.playing && desk_act(&app->desk, DO_BEAT).kind == REQUEST_DONE)
        return;
    if (!reading)
        player_move(player, app_plays_statements(app) ? SS_STATEMENT : SS_INTO,
                    player->playing < 0);
}

/* False if there is nothing more to do just now. */
static bool work_once(App *app) {
    Key key;
    if (app->preview.session) {
        if (!app->preview.is_shown)
            preview_work(app);
        return app_is_busy(app);
    }
    if (entry_take_command(&app->entry, &app->player, &key)) {
        app_press(app, key);
        return true;
    }
    if (app->player.moving)
        return work_on_motion(app);
    if (app->uses.is_counting) {
        references_work(app);
        return true;
    }
    if (app->search.left) {
        app_tell_search(app, search_work(&app->search, &app->desk));
        return true;
    }
    if (!player_take_beat(&app->player))
        return enter_waiting_line(app);
    play_beat(app);
    return true;
}

bool app_work(App *app, double seconds) {
    double deadline = now() + seconds;
    bool worked = app_is_busy(app);
    while (app->player.session && !app->quit && work_once(app)) {
        worked = true;
        if (now() >= deadline)
            break;
    }
    return worked;
}
