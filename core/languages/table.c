#include "languages/table.h"

#include <string.h>

extern const Language s5_language, set_language, toi_language, five_language, hsl_language;

static const Dialect dialects[] = {
    {"s5", "S₅", {".s5", ".s5b"}, &s5_language},
    {"s5a", "S₅", {".s5a"}, &s5_language},
    {"toi", "Toi", {".toi"}, &toi_language},
    {"set", "Set", {".set"}, &set_language},
    {"5", "5", {".5", ".five"}, &five_language},
    {"15", "15", {".15", ".55"}, &five_language},
    {"35", "35", {".35"}, &five_language},
    {"hsl", "Hyper Set Language", {".hsl"}, &hsl_language},
};

const Dialect *dialect_at(size_t index) {
    return index < COUNT_OF(dialects) ? &dialects[index] : NULL;
}

const char *ss_language_name(size_t index) {
    const Dialect *dialect = dialect_at(index);
    return dialect ? dialect->name : NULL;
}

static bool claims(const Dialect *dialect, const ss_file *file) {
    if (file->language)
        return strcmp(dialect->name, file->language) == 0;
    for (size_t i = 0; i < COUNT_OF(dialect->extensions) && dialect->extensions[i]; i++)
        if (has_extension(file->name, dialect->extensions[i]))
            return true;
    return false;
}

const Dialect *dialect_of(const ss_file *file) {
    for (size_t i = 0; dialect_at(i); i++)
        if (claims(dialect_at(i), file))
            return dialect_at(i);
    return file->language ? NULL : dialect_at(0);
}
