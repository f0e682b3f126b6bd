/* From a host's files to a machine that a language can load. */
#include "base/language.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

ss_options ss_default_options(void) {
    return (ss_options){.max_steps = SS_UNSET,
                        .max_memory = DEFAULT_MAX_MEMORY,
                        .buffers = {SS_UNSET, SS_UNSET, SS_UNSET},
                        .fuel = DEFAULT_FUEL};
}

const char *ss_version(void) {
    return SETSCOPE_VERSION;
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

static const Dialect *dialect_of(const ss_file *file) {
    for (size_t i = 0; dialect_at(i); i++)
        if (claims(dialect_at(i), file))
            return dialect_at(i);
    return file->language ? NULL : dialect_at(0);
}

static bool add_source(Machine *machine, const ss_file *file, const Dialect *first) {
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

    Source source = {.dialect = dialect->name, .kind = SOURCE_TEXT};
    if (dialect->language->source_kind)
        source.kind = dialect->language->source_kind(file);
    const char *fault = NULL;
    if (source_decode(&machine->memory, &source, file, &fault) &&
        LIST_PUSH(&machine->memory, machine->listing.sources, source))
        return true;
    source_free(&machine->memory, &source);
    return fault && machine_error(machine, "%s", fault);
}

const Dialect *machine_open(Machine *machine, const ss_file *files, size_t count,
                            const ss_options *options) {
    machine->options = options ? *options : ss_default_options();
    machine->options.log |= machine->options.history;
    machine->memory.limit = machine->options.max_memory;
    machine->listing.memory = &machine->memory;
    machine->next = machine->record.instruction = SS_NONE;
    if (!tape_open(&machine->tape, &machine->memory, &machine->options))
        return NULL;
    const Dialect *first = count ? dialect_of(&files[0]) : dialect_at(0);
    for (size_t i = 0; i < count; i++) {
        if (!add_source(machine, &files[i], first)) {
            machine_failure(machine);
            snprintf(machine->problem.file, sizeof machine->problem.file, "%s", files[i].name);
            return NULL;
        }
    }
    machine->listing.files = count;
    return first;
}

void machine_close(Machine *machine) {
    listing_free(&machine->listing);
    tape_close(&machine->tape);
    assert(machine->memory.used == 0);
}
