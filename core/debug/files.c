/* From a host's files to the sources that a language can load. */
#include "debug/session.h"

#include <stdio.h>

static bool add_file(Machine *machine, const ss_file *file, const Dialect *first) {
    const Dialect *dialect = dialect_of(file);
    if (!dialect)
        return machine_error(machine, "there is no language called \"%s\"", file->language);
    if (dialect->language != first->language)
        return machine_error(machine, "this file is in %s, and cannot be joined to one in %s",
                             dialect->title, first->title);
    if (machine->listing.sources.count && !first->language->joins_files)
        return machine_error(machine, "a program in %s is one file, and this is a second",
                             first->title);
    if (file->size > SS_MAX_SOURCE_SIZE)
        return machine_limit(machine, "source size in bytes", SS_MAX_SOURCE_SIZE);

    const Language *language = dialect->language;
    return machine_add_source(machine, file, dialect->name,
                              language->source_kind ? language->source_kind(file) : SOURCE_TEXT);
}

const Dialect *add_files(Machine *machine, const ss_file *files, size_t count) {
    const Dialect *first = count ? dialect_of(&files[0]) : dialect_at(0);
    for (size_t i = 0; i < count; i++) {
        if (!add_file(machine, &files[i], first)) {
            machine_failure(machine);
            snprintf(machine->problem.file, sizeof machine->problem.file, "%s", files[i].name);
            return NULL;
        }
    }
    machine->listing.given = machine->listing.files = count;
    return first;
}
