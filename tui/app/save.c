#include "app/save.h"

#include "app/message.h"
#include "base/advice.h"
#include "base/write.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The program's last file, if typed lines can simply be added to its end. */
static const ss_file *appendable_file(const Document *document, const Player *player) {
    const Files *files = &document->files;
    const char *live = ss_program_of(player->session).live;
    if (!live || !files->count)
        return NULL;
    const ss_file *file = &files->items[files->count - 1];
    const char *form = file->language ? file->language : form_of(file->name);
    bool narrow = !memchr(file->bytes, '\0', file->size);
    bool ends_lines_alike =
        memchr(file->bytes, '\n', file->size) || !memchr(file->bytes, '\r', file->size);
    return form && strcmp(form, live) == 0 && narrow && ends_lines_alike ? file : NULL;
}

typedef struct {
    Bytes text;
    ss_problem warning; /* the first, if its message is not empty */
} Spelling;

static void keep_text(void *user, const void *bytes, size_t size) {
    bytes_add(&((Spelling *)user)->text, bytes, size);
}

static void keep_warning(void *user, const ss_problem *warning) {
    Spelling *spelling = user;
    if (!spelling->warning.message[0])
        spelling->warning = with_advice(warning);
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* Whether the path is this file, still holding what it held. */
static bool is_unchanged(const char *path, const ss_file *known) {
    Files disk = {0};
    ss_problem problem;
    bool unchanged = known && is_same_file(path, known->name) &&
                     files_read(&disk, path, NULL, &problem) && disk.items->size == known->size &&
                     memcmp(disk.items->bytes, known->bytes, known->size) == 0;
    files_free(&disk);
    return unchanged;
}

/*
 * Gives the program as it will be once saved: the new file, after any that it does not take in.
 * Notation is saved just as it was written, constants and all.
 */
static bool spell(Document *document, Player *player, const char *path, const char *seam,
                  Spelling *spelling, Files *result, ss_problem *problem) {
    const Files *files = &document->files;
    const ss_file *last = appendable_file(document, player);
    const char *live = ss_program_of(player->session).live;
    bool appends =
        live && strcmp(form_of(path), live) == 0 &&
        (!files->count || (last && (files->count == 1 || is_same_file(path, last->name))));
    Bytes *text = &spelling->text;
    if (appends) {
        for (const ss_file *file = files->items; last && file < last; file++)
            files_add(result, file->name, file->bytes, file->size, file->language);
        if (last)
            bytes_add(text, last->bytes, last->size);
        bytes_add(text, "\n", text->size && text->at[text->size - 1] != '\n');
        bytes_add(text, seam, strlen(seam));
        document_typed_text(document, text);
        bytes_add(text, document->names.at, document->names.size);
    } else if (!ss_convert(player->session, form_of(path),
                           &(ss_sink){spelling, keep_text, keep_warning}, problem)) {
        return false;
    }
    files_add(result, path, text->at, text->size, NULL);
    ss_session *proof = ss_load(NULL, result->items, result->count, NULL,
                                &(ss_monitor){.read = read_used_file}, problem);
    ss_close(proof);
    return proof;
}

/* The typed lines are now in the program's own files. Takes those over. */
static void adopt(Document *document, Player *player, Files *files) {
    uint64_t step = ss_steps(player->session);
    files_free(&document->files);
    document->files = *files;
    *files = (Files){0};
    document->typed.size = document->names.size = 0;
    ss_problem problem;
    if (document_reload(document, player, &problem))
        player_seek(player, step);
}

static void write_program(Document *document, Player *player, const char *path) {
    bool is_source = false;
    for (size_t i = 0; i < document->files.count; i++)
        is_source |= is_same_file(path, document->files.items[i].name);
    Spelling spelling = {0};
    Files result = {0};
    ss_problem problem;
    bool spelled = spell(document, player, path, "", &spelling, &result, &problem);
    /* Reading a C that the file has overwritten is only a warning across this comment. */
    if (!spelled && document->typed.size) {
        files_free(&result);
        spelling.text.size = 0;
        spelled = spell(document, player, path, "-- typed at the live prompt:\n", &spelling,
                        &result, &problem);
    }
    if (spelled && write_file(path, spelling.text.at, spelling.text.size, &problem)) {
        if (is_source)
            adopt(document, player, &result);
        document->unsaved = false;
        files_free(&document->saved);
        files_add(&document->saved, path, spelling.text.at, spelling.text.size, NULL);
        say(player->message, SS_GOOD, "saved %s", path);
        if (spelling.warning.message[0])
            ss_text_format(player->message, SS_CAUTION, ", but %s (%s)", spelling.warning.message,
                           spelling.warning.hint);
    } else {
        say(player->message, SS_BAD, "not saved: %s", problem.message);
    }
    files_free(&result);
    bytes_free(&spelling.text);
}

void document_save(Document *document, Player *player, const char *asked, bool overwrite) {
    const ss_file *own = appendable_file(document, player);
    const ss_file *saved = document->saved.items;
    const ss_file *usual = saved ? saved : own && access(own->name, F_OK) == 0 ? own : NULL;
    char *path = expand_home(*asked || !usual ? asked : usual->name);
    ss_program program = ss_program_of(player->session);
    if (!program.live)
        say(player->message, SS_BAD,
            "a program in %s cannot be changed here, so there is nothing to save",
            program.language);
    else if (!form_of(path))
        say(player->message, SS_BAD, "save needs a file name that ends in %s",
            list_forms(".").string);
    else if (document->unclosed.size)
        say(player->message, SS_BAD, "finish the lines being typed first, or undo them");
    else if (overwrite || access(path, F_OK) != 0 || is_unchanged(path, own) ||
             is_unchanged(path, saved))
        write_program(document, player, path);
    else
        say(player->message, SS_BAD, "%s %s; :save! writes over it", path,
            usual && is_same_file(path, usual->name) ? "has changed on disk" : "exists");
    free(path);
}
