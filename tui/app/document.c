#include "app/document.h"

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
        stamp = hash_on(stamp, parts, sizeof parts);
    }
    return stamp;
}

static void take_files(Document *document, const Files *files) {
    files_free(&document->files);
    document->files = *files;
    document->text_hash = 0;
    for (size_t i = 0; i < files->count; i++)
        document->text_hash =
            hash_on(document->text_hash, files->items[i].bytes, files->items[i].size);
}

void document_free(Document *document) {
    files_free(&document->files);
    bytes_free(&document->typed);
    bytes_free(&document->unclosed);
    bytes_free(&document->names);
    files_free(&document->saved);
    ss_close(document->whole);
    bytes_free(&document->typed_at_end);
    *document = (Document){.loader = document->loader};
}

static ss_monitor monitor_of(const Document *document) {
    ss_monitor monitor = document->loader->monitor;
    monitor.read = read_used_file;
    return monitor;
}

bool document_open(Document *document, Player *player, Files *files, ss_problem *problem) {
    const Loader *loader = document->loader;
    ss_monitor monitor = monitor_of(document);
    ss_session *session =
        ss_load(NULL, files->items, files->count, &loader->options, &monitor, problem);
    if (!session) {
        files_free(files);
        return false;
    }
    document_free(document);
    take_files(document, files);
    document->stamp = stamp_of(files);
    ss_close(player->session);
    player_adopt(player, session);
    return true;
}

/* With a statement to try, `earlier` is left as it is. */
static ss_session *load(const Document *document, ss_session *earlier, const Files *files,
                        const char *live, const char *tried, ss_problem *problem) {
    Bytes typed = {0};
    Files all = {0};
    bytes_add_lines(&typed, &document->typed);
    files_join(&all, files, document->cut, &typed, live);
    ss_monitor monitor = monitor_of(document);
    if (document->readable && files == &document->files)
        monitor = (ss_monitor){.user = document->readable, .read = read_kept_file};
    ss_session *session = tried ? ss_try(earlier, all.items, all.count, tried, &monitor, problem)
                                : ss_load(earlier, all.items, all.count, &document->loader->options,
                                          &monitor, problem);
    files_free(&all);
    bytes_free(&typed);
    return session;
}

ss_session *document_try(const Document *document, ss_session *session, const char *statement,
                         ss_problem *problem) {
    return load(document, session, &document->files, ss_program_of(session).live, statement,
                problem);
}

static bool load_again(Document *document, Player *player, const Files *files,
                       ss_problem *problem) {
    ss_session *session =
        load(document, player->session, files, ss_program_of(player->session).live, NULL, problem);
    if (session)
        player_adopt(player, session);
    return session;
}

bool document_rebuild(Document *document, Player *player, ss_problem *problem) {
    return load_again(document, player, &document->files, problem);
}

/* Gives `to` whatever input it lacks. */
static void pass_input(const ss_session *from, ss_session *to) {
    size_t size, had;
    bool ended, had_ended;
    const char *input = ss_given_input(from, &size, &ended);
    ss_given_input(to, &had, &had_ended);
    if (size > had)
        ss_give_input(to, input + had, size - had);
    if (ended)
        ss_end_input(to);
}

static void restore_typed(Document *document) {
    bytes_free(&document->typed);
    document->typed = document->typed_at_end;
    document->typed_at_end = (Bytes){0};
    document->cut = 0;
}

bool document_cut(Document *document, Player *player, size_t cut, const Bytes *typed,
                  ss_problem *problem) {
    document->cut = cut;
    document->typed_at_end = document->typed;
    document->typed = (Bytes){0};
    bytes_add(&document->typed, typed->at, typed->size);
    ss_session *session =
        load(document, NULL, &document->files, ss_program_of(player->session).live, NULL, problem);
    if (!session) {
        restore_typed(document);
        return false;
    }
    pass_input(player->session, session);
    document->whole = player->session;
    player_adopt(player, session);
    player_seek(player, UINT64_MAX);
    return true;
}

void document_uncut(Document *document, Player *player) {
    pass_input(player->session, document->whole);
    ss_close(player->session);
    player_adopt(player, document->whole);
    document->whole = NULL;
    restore_typed(document);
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

bool document_reload(Document *document, Player *player, ss_problem *problem) {
    Files fresh = {0};
    document->stamp = stamp_of(&document->files);
    document->changed_on_disk = false;
    if (!read_again(&document->files, &fresh, problem) ||
        !load_again(document, player, &fresh, problem)) {
        files_free(&fresh);
        document->refusal = *problem;
        return false;
    }
    document->refusal.line = 0;
    take_files(document, &fresh);
    player_seek(player, 0);
    return true;
}

bool document_notice_change(Document *document) {
    if (document->changed_on_disk || stamp_of(&document->files) == document->stamp)
        return false;
    return document->changed_on_disk = true;
}
