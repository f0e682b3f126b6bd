/* Keeping the paths of "use" statements true when their text moves to another folder. */
#include "app/document.h"

#include <stdlib.h>
#include <string.h>

/* The folder that the path's file is in, with no links, and ending in "/". Empty if there is none.
 */
static Bytes real_folder(const char *path) {
    Bytes folder = {0};
    bytes_format(&folder, "%.*s.", (int)(base_name(path) - path), path);
    char *real = realpath(folder.at, NULL);
    bytes_set(&folder, "", 0);
    if (real)
        bytes_format(&folder, "%s%s", real, real[1] ? "/" : "");
    free(real);
    return folder;
}

/* Folders that share only the root are unlikely to move together, so that way is given whole. */
static void add_way(Bytes *text, const char *from, const char *to) {
    size_t shared = 0;
    for (size_t i = 1; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    for (const char *at = from + shared; shared && *at; at++)
        if (*at == '/')
            bytes_format(text, "../");
    bytes_format(text, "%s", to + shared);
}

static void add_path(Bytes *text, const char *used, size_t size, const char *from, const char *to) {
    Bytes whole = {0};
    bytes_format(&whole, "%s%.*s", from, (int)size, used);
    Bytes folder = real_folder(whole.at);
    if (*used == '/' || !folder.size) {
        bytes_add(text, used, size);
    } else {
        add_way(text, to, folder.at);
        bytes_format(text, "%s", base_name(whole.at));
    }
    bytes_free(&folder);
    bytes_free(&whole);
}

void add_moved_text(Bytes *text, const ss_file *file, const char *path) {
    Bytes from = real_folder(file->name), to = real_folder(path), old = {0};
    if (from.size && to.size && strcmp(from.at, to.at) != 0)
        ss_decode_text(file->bytes, file->size, bytes_collect, &old);
    size_t copied = 0;
    for (size_t at = 0, start, size;
         old.size && ss_find_use(old.at, old.size, &at, &start, &size);) {
        bytes_add(text, old.at + copied, start - copied);
        add_path(text, old.at + start, size, from.at, to.at);
        copied = start + size;
    }
    if (copied)
        bytes_add(text, old.at + copied, old.size - copied);
    else
        bytes_add(text, file->bytes, file->size);
    bytes_free(&old);
    bytes_free(&from);
    bytes_free(&to);
}
