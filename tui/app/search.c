/* Searching Source and I/O, a slice at a time. A small letter matches its capital too. */
#include "app/app.h"

#include <ctype.h>

enum { ANY_WIDTH = 2000, ROWS_AT_ONCE = 256, BYTES_AT_ONCE = 1 << 18 };

static bool matches_at(const char *text, size_t size, const char *words) {
    size_t i = 0;
    while (words[i] && i < size &&
           (text[i] == words[i] || tolower((unsigned char)text[i]) == words[i]))
        i++;
    return !words[i];
}

/* Frees the text. */
static bool holds(ss_text *text, const char *words) {
    bool found = false;
    for (size_t at = 0; at < text->length && !found; at++)
        found = matches_at(text->bytes + at, text->length - at, words);
    ss_text_free(text);
    return found;
}

/* The gloss is tried in ASCII as well, since that is what a keyboard types. */
static bool instruction_matches(App *app, size_t instruction) {
    for (ss_form form = SS_GLOSS; form <= SS_PREAMBLE; form++) {
        ss_text text = {.ascii = form == SS_GLOSS};
        ss_describe_instruction(app->session, instruction, form, ANY_WIDTH, &text);
        if (holds(&text, app->search.words))
            return true;
    }
    return false;
}

static bool event_matches(App *app, uint64_t index) {
    ss_text text = {0};
    ss_event event;
    if (ss_describe_event(app->session, index, &event, ANY_WIDTH, &text))
        ss_text_format(&text, SS_PLAIN, event.descriptor < 0 ? "\n%s %s" : "\n%s %s@%d",
                       event.output ? "out" : "in", event.port, event.descriptor);
    return holds(&text, app->search.words);
}

static bool in_output(const App *app) {
    return app->search.pane == PANE_IO && app->io.as_text;
}

void search_begin(App *app, bool backwards) {
    Search *search = &app->search;
    if (!search->words[0]) {
        app_say(app, SS_PLAIN, "nothing to search for yet: press /");
        return;
    }
    app_pause(app);
    if (search->pane == PANE_COUNT)
        search->pane = app->focus == PANE_IO ? PANE_IO : PANE_SOURCE;
    size_t size;
    ss_output(app->session, &size);
    search->backwards = backwards;
    search->total = in_output(app)            ? size
                    : search->pane == PANE_IO ? ss_event_count(app->session)
                                              : ss_program_of(app->session).instructions;
    search->at = in_output(app)            ? app->io.text_end - 1
                 : search->pane == PANE_IO ? app->io.cursor
                                           : source_cursor(app);
    if (search->at >= search->total)
        search->at = backwards ? 0 : search->total - 1;
    search->left = search->total;
    if (!search->left)
        app_say(app, SS_CAUTION, "not found: %s", search->words);
}

static bool try_here(App *app) {
    Search *search = &app->search;
    size_t size, at = (size_t)search->at;
    if (in_output(app)) {
        const char *output = ss_output(app->session, &size);
        if (at >= size || !matches_at(output + at, size - at, search->words))
            return false;
        app->io.text_end = at + 1;
    } else if (search->pane == PANE_IO) {
        if (!event_matches(app, search->at))
            return false;
        app->io.cursor = search->at;
    } else {
        if (!instruction_matches(app, at))
            return false;
        source_show(app, at);
    }
    return true;
}

/* A word printed a byte at a time is in no one row of the log, so the text is tried next. */
static void give_up(App *app) {
    size_t size;
    const char *output = ss_output(app->session, &size);
    for (size_t at = 0; app->search.pane == PANE_IO && !app->io.as_text && at < size; at++) {
        if (matches_at(output + at, size - at, app->search.words)) {
            app->io.as_text = true;
            app->io.text_end = at + 1;
            return;
        }
    }
    app_say(app, SS_CAUTION, "not found: %s", app->search.words);
}

void search_work(App *app) {
    Search *search = &app->search;
    for (size_t tries = in_output(app) ? BYTES_AT_ONCE : ROWS_AT_ONCE; tries && search->left;
         tries--) {
        search->at = (search->at + (search->backwards ? search->total - 1 : 1)) % search->total;
        if (try_here(app))
            search->left = 0;
        else if (!--search->left)
            give_up(app);
    }
}
