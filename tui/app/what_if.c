/* :set and :unset, which edit the run. */
#include "app/app.h"

#include "app/message.h"
#include "base/structured.h"

#include <stdlib.h>
#include <string.h>

#define AT_STEP " at step "
#define IN_FRAME " in frame "

/* Cuts an ending such as " at step 9" off the words, if they have it. */
static bool cut_ending(char *words, const char *lead, uint64_t *number) {
    char *at = strstr(words, lead);
    if (!at || !parse_count(at + strlen(lead), number))
        return false;
    *at = '\0';
    return true;
}

static bool find_latest(const ss_session *session, ss_edit *latest) {
    ss_edit edit;
    latest->number = 0;
    for (size_t i = 0; ss_edit_at(session, i, &edit); i++)
        if (edit.number > latest->number)
            *latest = edit;
    return latest->number;
}

static void set_here(App *app, const char *words) {
    ss_session *session = app->player.session;
    ss_edit edit, later;
    if (!accepted(&app->message, ss_set(session, words)) || !find_latest(session, &edit))
        return;
    player_forget(&app->player);
    app->desk.selection.node_chosen = false;
    app->desk.selection.touch = SS_NONE;
    desk_tell_all(&app->desk, DO_FOLLOW);
    ss_text_clear(&app->message);
    if (app->desk.view->action != DO_STAGE_VIEW) {
        describe_edit(session, &edit, &app->message);
        ss_text_add(&app->message, SS_PLAIN, " ");
    }
    if (is_structured(session) && !is_between_statements(session))
        ss_text_add(&app->message, SS_CAUTION,
                    "This statement has begun, so it may still use the old value. ");
    ss_edit_at(session, count_edits(session) - 1, &later);
    ss_text_add(&app->message, SS_FAINT,
                later.step > edit.step ? "Later edits stay: see :list." : ":unset takes it back.");
}

static void set_at(App *app, uint64_t step, size_t frame, const char *words) {
    if (!accepted(&app->message, ss_set_at(app->player.session, step, frame, words)))
        return;
    player_forget(&app->player);
    player_began_motion(&app->player);
    say(&app->message, SS_PLAIN, "%s is set whenever the run comes to step %s", words,
        ss_grouped(step).digits);
}

void app_set(App *app, const char *line) {
    char *words = duplicate(line);
    uint64_t step, frame = 0;
    if (app->player.playing || app->player.moving)
        app_pause(app);
    if (strstr(words, AT_STEP))
        cut_ending(words, IN_FRAME, &frame);
    if (cut_ending(words, AT_STEP, &step))
        set_at(app, step, (size_t)frame, words);
    else
        set_here(app, words);
    free(words);
}

void app_unset(App *app, const char *words) {
    ss_session *session = app->player.session;
    ss_edit edit;
    bool wants_all = strcmp(words, "all") == 0;
    if (*words && !wants_all) {
        say(&app->message, SS_BAD, "unset takes back the latest edit, or with \"all\" every one");
        return;
    }
    say(&app->message, SS_PLAIN, "there is no edit to take back");
    app_pause(app);
    uint64_t present = ss_steps(session);
    while (find_latest(session, &edit)) {
        if (wants_all)
            say(&app->message, SS_PLAIN, "all edits are taken back");
        else
            say(&app->message, SS_PLAIN, "taken back: %s, at step %s", edit.words,
                ss_grouped(edit.step).digits);
        ss_remove_edit(session, edit.number);
        player_forget(&app->player);
        player_seek(&app->player, present);
        if (!wants_all)
            return;
    }
}

void app_offer_set(App *app) {
    const Selection *selection = &app->desk.selection;
    desk_act(&app->desk, DO_SET);
    ss_path node = selection_attended(selection);
    ss_text words = {0};
    ss_text_add(&words, SS_PLAIN, "set ");
    describe_by_name(app->player.session, &node, &words);
    ss_text_add(&words, SS_PLAIN, " = ");
    app->prompts.open = PROMPT_COMMAND;
    editor_set(&app->prompts.command, ss_text_string(&words));
    ss_text_free(&words);
}

/* They go in the order in which they were made, which is the one that :unset goes by. */
void put_edits(const ss_session *session, Bytes *file) {
    ss_edit latest, edit;
    find_latest(session, &latest);
    for (unsigned number = 1; number <= latest.number; number++) {
        for (size_t i = 0; ss_edit_at(session, i, &edit); i++) {
            if (edit.number != number)
                continue;
            bytes_format(file, ":set %s" AT_STEP "%llu", edit.words, (unsigned long long)edit.step);
            bytes_format(file, edit.frame ? IN_FRAME "%zu\n" : "\n", edit.frame);
        }
    }
}

void list_edits(ss_session *session, ss_text *text) {
    ss_edit edit;
    for (size_t i = 0; ss_edit_at(session, i, &edit); i++) {
        ss_text_format(text, SS_PLAIN, "edit at step %s: ", ss_grouped(edit.step).digits);
        ss_text_quote(text, SS_STRONG, edit.words, strlen(edit.words));
        if (edit.frame)
            ss_text_format(text, SS_PLAIN, IN_FRAME "%zu", edit.frame);
        if (edit.refusal)
            ss_text_format(text, SS_CAUTION, "\n    passed over: %s\n", edit.refusal);
        else if (edit.path.depth)
            ss_text_format(text, SS_FAINT, "    %s → %s\n", edit.before, edit.after);
        else
            ss_text_add(text, SS_FAINT, "    the run has not come to that step\n");
    }
}
