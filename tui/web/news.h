/* What the engine tells the page. Each piece is one JSON object, which page/main.js hears. */
#ifndef WEB_NEWS_H
#define WEB_NEWS_H

#include "app/app.h"
#include "screen/theme.h"

void tell_styles(Theme asked_for);

/* The canvas. Once the run has settled, also what a screen reader says and a link holds. */
void tell_screen(App *app, bool settled);

/* Which program is open. */
void tell_program(const App *app);

/* The errors in the files, or else the warnings. False if there are errors. */
bool tell_problems(const Files *files, const ss_options *options);

void tell_edit(const EditRequest *edit);

#endif
