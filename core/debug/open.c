/* A session's life: loading it, loading it again after an edit, and closing it. */
#include "debug/session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

/* Decodes the files into the listing, and gives their language. NULL on failure. */
static const Dialect *add_files(Machine *machine, const ss_file *files, size_t count) {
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

static bool load(ss_session *session, const ss_file *files, size_t count, const ss_options *options,
                 const ss_session *earlier) {
    Machine *machine = &session->machine;
    session->dialect = machine_open(machine, options) ? add_files(machine, files, count) : NULL;
    if (!session->dialect)
        return false;
    session->language = machine->language = session->dialect->language;
    machine->is_loading = true;
    bool loaded = session->language->load(machine);
    machine->is_loading = false;
    assert(!loaded || !machine->errors.count);
    if (!loaded || (earlier && !session_inherit(session, earlier)))
        return false;
    machine->shown = machine->listing.entries.count;
    session->state = session->ending = machine->next == SS_NONE ? SS_FINISHED : SS_PAUSED;
    if (machine->options.history && !(session->recent.steps = memory_zeroed(
                                          &machine->memory, RECENT_STEPS, sizeof(RecentStep))))
        return false;
    return history_open(session);
}

static void report(const ss_monitor *monitor, double done) {
    if (monitor && monitor->report)
        monitor->report(monitor->user, done);
}

static size_t source_named(const Listing *listing, const char *name) {
    size_t source = 0;
    while (source < listing->sources.count &&
           strcmp(listing->sources.items[source].name, name) != 0)
        source++;
    return source;
}

static bool comes_before(const Listing *listing, const ss_problem *a, const ss_problem *b) {
    if (strcmp(a->file, b->file) != 0)
        return source_named(listing, a->file) < source_named(listing, b->file);
    return a->line != b->line ? a->line < b->line : a->column < b->column;
}

/* Sends the errors in the order of the text, and then whatever ended the load. */
static void send_errors(Machine *machine, const ss_sink *sink) {
    const ss_problem *sorted[MAX_ERRORS];
    size_t count = machine->errors.count;
    for (size_t i = 0; i < count; i++) {
        size_t at = i;
        const ss_problem *error = &machine->errors.items[i];
        for (; at && comes_before(&machine->listing, error, sorted[at - 1]); at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = error;
    }
    for (size_t i = 0; i < count; i++)
        sink->warn(sink->user, sorted[i]);
    if (count == MAX_ERRORS && machine->problem.status == SS_ERROR)
        machine_error(machine, "there are more errors than these %d", MAX_ERRORS);
    if (machine->problem.status != SS_PAUSED)
        sink->warn(sink->user, &machine->problem);
}

/* `sink` is NULL unless it is to hear of every error. */
static ss_session *open_session(const ss_file *files, size_t count, const ss_options *options,
                                const ss_session *earlier, const ss_monitor *monitor,
                                const ss_sink *sink, ss_problem *problem) {
    ss_session *session = malloc(sizeof *session);
    if (!session) {
        problem_set(problem, SS_LIMIT, "the system has no memory to give");
        if (sink)
            sink->warn(sink->user, problem);
        return NULL;
    }
    *session = (ss_session){.state = SS_PAUSED};
    Machine *machine = &session->machine;
    machine->listing.progress.monitor = monitor;
    report(monitor, 0);
    bool loaded =
        load(session, files, count, earlier ? &earlier->machine.options : options, earlier);
    report(monitor, 1);
    machine->listing.progress.monitor = NULL;
    if (loaded)
        return session;
    if (machine->listing.progress.cancelled)
        problem_set(&machine->problem, SS_INTERRUPTED, "the load was cancelled");
    if (!machine->errors.count)
        machine_failure(machine);
    bool has_errors = machine->errors.count && !machine->listing.progress.cancelled;
    *problem = has_errors ? *machine_first_error(machine) : machine->problem;
    if (sink)
        send_errors(machine, sink);
    ss_close(session);
    return NULL;
}

ss_session *ss_open(const ss_file *files, size_t count, const ss_options *options,
                    ss_problem *problem) {
    return open_session(files, count, options, NULL, NULL, NULL, problem);
}

ss_status ss_check_files(const ss_file *files, size_t count, const ss_options *options,
                         const ss_monitor *monitor, const ss_sink *sink) {
    ss_problem problem;
    ss_session *session =
        open_session(files, count, options, NULL, monitor, sink->warn ? sink : NULL, &problem);
    if (!session)
        return problem.status;
    for (size_t i = 0; sink->warn && ss_warning(session, i); i++)
        sink->warn(sink->user, ss_warning(session, i));
    ss_check(session, sink);
    ss_close(session);
    return SS_PAUSED;
}

/* If memory does not allow it, the first motion will say so. */
static ss_session *with_edits_made(ss_session *session) {
    if (session)
        edits_make(session);
    return session;
}

ss_session *session_open_again(const ss_session *earlier, const ss_file *files, size_t count,
                               const ss_monitor *monitor, ss_problem *problem) {
    return open_session(files, count, NULL, earlier, monitor, NULL, problem);
}

ss_session *ss_reopen(const ss_session *earlier, const ss_file *files, size_t count,
                      ss_problem *problem) {
    return with_edits_made(session_open_again(earlier, files, count, NULL, problem));
}

/* Returns what its budget still counts as used. */
static size_t free_session(ss_session *session) {
    Machine *machine = &session->machine;
    history_close(session);
    stops_close(session);
    edits_close(session);
    profile_free(&session->profile);
    index_free(&session->index, &machine->memory);
    query_free(&machine->memory, &session->motion.query);
    if (session->scene)
        scene_free(session->scene);
    free(session->scene);
    LIST_FREE(&machine->memory, session->tally.counts);
    memory_free(&machine->memory, session->recent.steps);
    if (machine->state)
        session->language->unload(machine);
    machine_close(machine);
    size_t used = machine->memory.used;
    free(session);
    return used;
}

ss_session *ss_load(ss_session *earlier, const ss_file *files, size_t count,
                    const ss_options *options, const ss_monitor *monitor, ss_problem *problem) {
    ss_session *fresh = open_session(files, count, options, earlier, monitor, NULL, problem);
    if (!fresh || !earlier)
        return fresh;
    if (!session_revise(earlier, fresh)) {
        ss_close(earlier);
        return with_edits_made(fresh);
    }
    /* They have traded blocks, so their budgets are pooled before one of them is freed. */
    fresh->machine.memory.used += earlier->machine.memory.used;
    earlier->machine.memory.used = free_session(fresh);
    return with_edits_made(earlier);
}

void ss_close(ss_session *session) {
    size_t leaked = session ? free_session(session) : 0;
    assert(!leaked);
    (void)leaked;
}

bool ss_compile(const ss_file *files, size_t count, const ss_sink *sink, ss_problem *problem) {
    Machine machine = {0};
    const Dialect *dialect =
        machine_open(&machine, NULL) ? add_files(&machine, files, count) : NULL;
    const Conversion *conversion = dialect ? dialect->language->conversion : NULL;
    if (dialect && !conversion)
        machine_error(&machine, "a program in %s has no binary form; only S₅ compiles",
                      dialect->title);
    bool done = conversion && conversion->compile(&machine, sink);
    if (!done) {
        machine_failure(&machine);
        *problem = machine.problem;
    }
    machine_close(&machine);
    return done;
}
