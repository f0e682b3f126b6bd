/* Whether anything is going on, and stopping it. */
#include "app/app.h"

bool app_is_busy(const App *app) {
    const Player *player = &app->player;
    if (app->preview.session)
        return !app->preview.is_shown;
    if (player_wants_typing(player))
        return app->entry.ahead.size && !app->entry.held;
    bool lines_wait = app->prompts.open == PROMPT_LIVE && app->live.waiting.size &&
                      !app->live.held && !app->confirming && !app->page.title;
    return player->session && !player_is_starved(player) &&
           (player->moving || app->search.left || app->uses.is_counting || lines_wait);
}

bool app_pause(App *app) {
    bool was_searching = app->search.left;
    app->search.left = 0;
    app->uses.is_counting = false;
    app->live.on_trial = app->live.undone = false;
    app->entry.typed_at = 0;
    app->tutor.pending.taking.question = NULL;
    app->tutor.asks_again = app->tutor.verdict_follows = false;
    return player_pause(&app->player) || was_searching;
}
