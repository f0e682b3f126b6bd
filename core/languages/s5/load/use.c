/* Joining the file that a "use" names. The host does the reading. */
#include "languages/s5/load/load.h"

#include "languages/s5/notation/scanner.h"
#include <setscope/tools.h>

#include <stdio.h>
#include <string.h>

enum { MOST_FILES = 1000 };

static const char *last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Many paths lead to one file, so it is known by its own name and what it holds. */
static bool is_repeat(const Listing *listing, const Source *latest) {
    for (const Source *known = listing->sources.items; known < latest; known++)
        if (known->size == latest->size &&
            strcmp(last_part(known->name), last_part(latest->name)) == 0 &&
            memcmp(known->text, latest->text, latest->size) == 0)
            return true;
    return false;
}

static bool add_file(Machine *machine, Span name, const char *path) {
    const ss_monitor *monitor = machine->listing.progress.monitor;
    ss_file file = {.name = path};
    if (!has_extension(path, ".s5a")) {
        machine_error_at(machine, name, "\"use\" takes a .s5a file");
        return machine_hint(
            machine,
            "give its whole name; a .s5 file can be named before this one on the command line");
    }
    const char *refusal =
        monitor && monitor->read ? monitor->read(monitor->user, &file) : "this host reads no files";
    if (refusal) {
        machine_error_at(machine, name, "cannot use %s: %s", quoted(slice_of(path)).string,
                         refusal);
        return machine_hint(machine, "its path is taken from the folder of the file that uses it");
    }
    if (file.size > SS_MAX_SOURCE_SIZE)
        return machine_limit(machine, "source size in bytes", SS_MAX_SOURCE_SIZE);
    if (machine->listing.sources.count > MOST_FILES)
        return machine_limit(machine, "files used", MOST_FILES);
    return machine_add_source(machine, &file, "s5a", SOURCE_TEXT);
}

bool s5_use_file(Machine *machine, Span name, size_t *source) {
    Listing *listing = &machine->listing;
    Slice wanted = listing_text(listing, name);
    const char *user = listing->sources.items[name.source].name;
    int folder = *wanted.at == '/' ? 0 : (int)(last_part(user) - user);
    char path[4096];
    if (snprintf(path, sizeof path, "%.*s%.*s", folder, user, (int)wanted.size, wanted.at) >=
        (int)sizeof path)
        return machine_error_at(machine, name, "this path is too long");
    if (!add_file(machine, name, path)) {
        machine_failure(machine);
        machine_blame(machine, name);
        return false;
    }
    if (is_repeat(listing, &LIST_LAST(listing->sources)))
        source_free(&machine->memory, &listing->sources.items[--listing->sources.count]);
    else
        *source = listing->sources.count - 1;
    listing->files = listing->sources.count;
    return true;
}

bool ss_find_use(const char *text, size_t size, size_t *at, size_t *path_at, size_t *path_size) {
    Scanner scanner = {.file = &(Source){.text = (char *)text, .size = size}, .to = *at};
    bool begins = !*at;
    for (s5_advance(&scanner); scanner.from < size; s5_advance(&scanner)) {
        if (begins && s5_is_word(&scanner, "use") && s5_peek(&scanner) == L_QUOTED) {
            s5_advance(&scanner);
            *path_at = (size_t)(scanner.inside.at - text);
            *path_size = scanner.inside.size;
            *at = scanner.to;
            return true;
        }
        begins = scanner.kind == L_END;
        const char *lexeme = text + scanner.from;
        if (begins && s5_comment_mark_size(lexeme))
            scanner.to = scanner.from + strcspn(lexeme, "\n");
        else if (begins)
            scanner.to++;
    }
    return false;
}
