/* What each action does. */
#ifndef APP_ACTIONS_H
#define APP_ACTIONS_H

#include "app/app.h"

/* An action that would lose typed lines first asks, and waits in `confirming`. */
void app_perform(App *app, Action action);
void app_perform_confirmed(App *app, Action action);

void app_grant(App *app, Request request);
void app_open_example(App *app, const ss_file *file);
void app_go_to_last_write(App *app, const ss_path *path);
void app_search(App *app, bool backwards);
void app_tell_search(App *app, SearchOutcome outcome);

/* Says why a breakpoint or watch was refused, or else describes it. */
void app_announce_stop(App *app, const char *refusal);
/* Where a breakpoint would go. */
size_t app_chosen_instruction(App *app);

#endif
