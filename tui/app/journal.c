#include "app/journal.h"

#include "app/app.h"

#include <stdlib.h>
#include <string.h>

/* A program is known by where its files are. One that is nowhere, as from a pipe, is known by its
 * text; unless it is bundled, and so has a name that lasts. */
static char *prefix_of(const Document *document) {
    const Files *files = &document->files;
    uint64_t hash = 0;
    for (const ss_file *file = files->items; file && file < files->items + files->count; file++) {
        char *real = realpath(file->name, NULL);
        const char *name = real ? real : file->name;
        hash = hash_on(hash, name, strlen(name) + 1);
        if (!real && !bundled_twin(files))
            hash = hash_on(hash, file->bytes, file->size);
        free(real);
    }
    Bytes name = {0};
    bytes_format(&name, "journals/%016llx-", (unsigned long long)hash);
    char *prefix = state_path(name.at);
    bytes_free(&name);
    return prefix;
}

bool journal_claim(const Journal *journal, Draft *left, Bytes *text) {
    return journal->prefix && draft_claim(left, journal->prefix, JOURNAL_HEADER, text);
}

/* With no program open, it is that of one which was begun from the list, with no file. */
void journal_offer(App *app) {
    Draft left = {0};
    Bytes text = {0};
    if (journal_claim(&app->journal, &left, &text))
        ss_text_format(&app->notice, SS_CAUTION, "%sTyped work was left behind: %s.",
                       app->notice.length ? "\n" : "",
                       app->player.session ? ":recover brings it back, and :discard drops it"
                                           : "press i, and then type :recover");
    draft_release(&left);
    bytes_free(&text);
}

void journal_turn(App *app) {
    Journal *journal = &app->journal;
    if (!journal->is_on)
        return;
    journal_close(journal, false);
    journal->prefix = prefix_of(&app->document);
    if (app->player.session)
        put_marks(app, true, &journal->first_marks);
    journal_offer(app);
}

void journal_open(App *app) {
    app->journal.is_on = true;
    app->journal.warnings = &app->notice;
    journal_turn(app);
}

/* A NUL ends a statement. */
static void put_lines(const char *word, const Bytes *lines, Bytes *text) {
    for (size_t at = 0, size; at < lines->size; at += size + 1) {
        size = strcspn(lines->at + at, "\n");
        const char *lead = at + size < lines->size && !lines->at[at + size] ? JOURNAL_LINE : word;
        bytes_add(text, lead, strlen(lead));
        bytes_add(text, lines->at + at, size);
        bytes_add(text, "\n", 1);
    }
}

static void put_waiting(const Live *live, const char *entered, Bytes *text) {
    const char *line = live->held ? editor_line(&live->editor) : "";
    if (entered || *line)
        bytes_format(text, JOURNAL_WAIT "%s\n", entered ? entered : line);
    put_lines(JOURNAL_WAIT, &live->waiting, text);
}

static bool same_bytes(const Bytes *a, const Bytes *b) {
    return a->size == b->size && (!a->size || memcmp(a->at, b->at, a->size) == 0);
}

/* The lines of a task in mid-lesson are in the work, and must not come back at the program's end.
 */
static void put_typed(const Document *document, Bytes *text) {
    put_lines(JOURNAL_OPEN, document->cut ? &document->typed_at_end : &document->typed, text);
    put_lines(document->cut ? JOURNAL_WAIT : JOURNAL_OPEN, &document->unclosed, text);
}

/* Gives nothing if nothing would be lost. */
static void put_journal(App *app, const char *entered, Bytes *text) {
    const Document *document = &app->document;
    Bytes marks = {0}, waiting = {0}, work = {0};
    if (app_has_unsaved_work(app))
        put_work(app, &work);
    put_marks(app, true, &marks);
    put_waiting(&app->live, entered, &waiting);
    if (app_has_unsaved_work(app) || waiting.size ||
        (marks.size && !same_bytes(&marks, &app->journal.first_marks))) {
        bytes_format(text, JOURNAL_HEADER JOURNAL_EDITION "%016llx\n",
                     (unsigned long long)document->text_hash);
        put_lines(JOURNAL_WORK, &work, text);
        put_typed(document, text);
        bytes_add(text, waiting.at, waiting.size);
        bytes_add(text, document->names.at, document->names.size);
        bytes_add(text, marks.at, marks.size);
    }
    bytes_free(&marks);
    bytes_free(&waiting);
    bytes_free(&work);
}

bool journal_update(App *app, const char *entered) {
    Journal *journal = &app->journal;
    if (!journal->is_on || !app->player.session)
        return true;
    Bytes text = {0};
    ss_problem problem;
    bool is_current = true;
    put_journal(app, entered, &text);
    if (!text.size)
        draft_delete(&journal->draft);
    else if (!same_bytes(&text, &journal->written))
        is_current =
            journal->prefix && draft_write(&journal->draft, journal->prefix, &text, &problem);
    if (is_current)
        bytes_set(&journal->written, text.at, text.size);
    else
        warn_not_kept(&journal->warnings, "a journal of what you type",
                      journal->prefix ? &problem : NULL);
    bytes_free(&text);
    return is_current;
}

void journal_close(Journal *journal, bool keep) {
    if (keep)
        draft_release(&journal->draft);
    else
        draft_delete(&journal->draft);
    free(journal->prefix);
    journal->prefix = NULL;
    bytes_free(&journal->written);
    bytes_free(&journal->first_marks);
}
