/* The program behind the screen: opening it, noticing edits, and loading it again. */
#include "app/app.h"

#include <stdlib.h>
#include <sys/stat.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

/* A pipe, standard input or a bundled example cannot be read again. */
static bool is_on_disk(const ss_file *file, struct stat *status) {
    return stat(file->name, status) == 0 && S_ISREG(status->st_mode);
}

static uint64_t stamp_of(const Files *files) {
    uint64_t stamp = 0;
    for (size_t i = 0; i < files->count; i++) {
        struct stat status;
        if (!is_on_disk(&files->items[i], &status))
            continue;
        uint64_t parts[] = {(uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec,
                            (uint64_t)status.st_size, status.st_ino};
        for (size_t part = 0; part < COUNT_OF(parts); part++)
            stamp = (stamp + parts[part]) * 0x9E3779B97F4A7C15U;
    }
    return stamp;
}

void document_free(Document *document) {
    files_free(&document->files);
    bytes_free(&document->typed);
    bytes_free(&document->unclosed);
    bytes_free(&document->names);
    files_free(&document->saved);
    *document = (Document){0};
}

static void replace_session(App *app, ss_session *session) {
    ss_close(app->session);
    app->session = app->tree.session = session;
    app->playing = 0;
    app->warnings_seen = 0;
    app->source.top = (SourceRow){0, INT16_MIN};
    app_set_off(app);
    app->moving = false;
}

bool document_open(App *app, Files *files, ss_problem *problem) {
    ss_session *session = ss_open(files->items, files->count, &app->options, problem);
    if (!session) {
        files_free(files);
        return false;
    }
    document_free(&app->document);
    app->document = (Document){.files = *files, .stamp = stamp_of(files)};
    app_reset_views(app);
    replace_session(app, session);
    app->narrating = ss_program_of(session).lesson;
    return true;
}

bool document_rebuild(App *app, const Files *files, ss_problem *problem) {
    Bytes typed = {0};
    live_text(&app->document, &typed);
    ss_file *all = resize(NULL, files->count + 1, sizeof *all);
    for (size_t i = 0; i < files->count; i++)
        all[i] = files->items[i];
    all[files->count] =
        (ss_file){LIVE_FILE, typed.at, typed.size, ss_program_of(app->session).live};
    ss_session *session = ss_reopen(app->session, all, files->count + (typed.size > 0), problem);
    free(all);
    bytes_free(&typed);
    if (session)
        replace_session(app, session);
    return session;
}

static bool read_again(const Files *files, Files *fresh, ss_problem *problem) {
    for (size_t i = 0; i < files->count; i++) {
        const ss_file *file = &files->items[i];
        struct stat status;
        bool fixed =
            stat(file->name, &status) == 0 ? !is_on_disk(file, &status) : file->name[0] == '<';
        if (fixed)
            files_add(fresh, file->name, file->bytes, file->size, file->language);
        else if (!files_read(fresh, file->name, file->language, problem))
            return false;
    }
    return true;
}

void document_reload(App *app) {
    Document *document = &app->document;
    Files fresh = {0};
    ss_problem problem;
    document->stamp = stamp_of(&document->files);
    document->changed_on_disk = false;
    if (read_again(&document->files, &fresh, &problem) && document_rebuild(app, &fresh, &problem)) {
        files_free(&document->files);
        document->files = fresh;
        app_say(app, SS_GOOD, "reloaded, with the same breakpoints and input");
        return;
    }
    files_free(&fresh);
    app_open_overlay(app, "Not reloaded");
    ss_describe_problem(&problem, &app->overlay);
    ss_text_add(&app->overlay, SS_FAINT, "\nThe earlier version is still open, as you left it.");
}

bool document_notice_change(App *app) {
    Document *document = &app->document;
    if (document->changed_on_disk || stamp_of(&document->files) == document->stamp)
        return false;
    ss_text_clear(&app->message);
    return document->changed_on_disk = true;
}
