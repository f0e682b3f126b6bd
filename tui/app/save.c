/* Saving the program with what was typed. Only `overwrite` writes over what it has not seen. */
#include "app/document.h"

#include "app/message.h"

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

/* Whether the saved file can be the last one's text with the typed lines after it. */
static bool can_append(const Document *document, const Player *player, const char *path) {
    const Files *files = &document->files;
    const ss_file *last = appendable_file(document, player);
    return strcmp(form_of(path), ss_program_of(player->session).live) == 0 &&
           (!files->count || (last && (files->count == 1 || is_same_file(path, last->name))));
}

typedef struct {
    const ss_file *saved;
    const char *original; /* the file whose text it has, or "" */
} Proof;

/* Reads a used file as it will be after the save. */
static const char *read_as_saved(void *user, ss_file *file) {
    const Proof *proof = user;
    bool is_saved = is_same_file(file->name, proof->saved->name);
    bool is_original = is_same_file(file->name, proof->original);
    if (!is_saved && !is_original)
        return read_used_file(NULL, file);
    if (!is_saved || !is_original)
        return "the saved program would hold it twice, or not at all";
    file->bytes = proof->saved->bytes;
    file->size = proof->saved->size;
    return NULL;
}

static bool loads(const Files *files, const char *original, ss_problem *problem) {
    Proof proof = {&files->items[files->count - 1], original};
    ss_session *session = ss_load(NULL, files->items, files->count, NULL,
                                  &(ss_monitor){.user = &proof, .read = read_as_saved}, problem);
    ss_close(session);
    return session;
}

/*
 * These two give the program as it will be once saved: the new file, after any that it does not
 * take in. This one keeps notation just as it was written, constants and all.
 */
static bool append(const Document *document, const char *path, const char *seam, Files *result,
                   ss_problem *problem) {
    const Files *files = &document->files;
    const ss_file *last = files->count ? &files->items[files->count - 1] : NULL;
    Bytes text = {0}, typed = {0};
    files_free(result);
    for (const ss_file *file = files->items; last && file < last; file++)
        files_add(result, file->name, file->bytes, file->size, file->language);
    if (last)
        add_moved_text(&text, last, path);
    bytes_add(&text, "\n", text.size && text.at[text.size - 1] != '\n');
    bytes_add(&text, seam, strlen(seam));
    bytes_add_lines(&typed, &document->typed);
    add_moved_text(&text, &(ss_file){LIVE_FILE, typed.at, typed.size, NULL}, path);
    bytes_add(&text, document->names.at, document->names.size);
    files_add(result, path, text.at, text.size, NULL);
    bytes_free(&text);
    bytes_free(&typed);
    return loads(result, last ? last->name : "", problem);
}

static bool convert(Player *player, const char *path, Spelling *spelling, Files *result,
                    ss_problem *problem) {
    files_free(result);
    if (!ss_convert(player->session, form_of(path), &(ss_sink){spelling, keep_text, keep_warning},
                    problem))
        return false;
    files_add(result, path, spelling->text.at, spelling->text.size, NULL);
    return loads(result, "", problem);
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
    bool appends = can_append(document, player, path);
    /* Reading a C that the file has overwritten is only a warning across that comment. */
    bool appended =
        appends && (append(document, path, "", &result, &problem) ||
                    append(document, path, "-- typed at the live prompt:\n", &result, &problem));
    /* Where no path leads to a used file, a copy can still be converted, which takes that in. */
    bool spelled = appended ||
                   (!(appends && is_source) && convert(player, path, &spelling, &result, &problem));
    const ss_file *file = spelled ? &result.items[result.count - 1] : NULL;
    if (file && write_file(path, file->bytes, file->size, &problem)) {
        files_free(&document->saved);
        files_add(&document->saved, path, file->bytes, file->size, NULL);
        if (is_source)
            adopt(document, player, &result);
        document->unsaved = false;
        say(player->message, SS_GOOD, "saved %s", path);
        if (appends && !appended)
            ss_text_add(player->message, SS_CAUTION,
                        ", converted, since it would not load there as it was written");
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
    const ss_file *usual = saved;
    if (!usual && own && access(own->name, F_OK) == 0)
        usual = own;
    char *path = expand_home(*asked || !usual ? asked : usual->name);
    ss_program program = ss_program_of(player->session);
    if (!program.live)
        say(player->message, SS_BAD,
            "a program in %s cannot be changed here, so there is nothing to save",
            program.language);
    else if (document->cut)
        say(player->message, SS_BAD,
            "these lines belong in the middle of the lesson; :hand-in FILE keeps them");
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
