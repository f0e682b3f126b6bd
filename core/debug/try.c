/*
 * Trying a statement. A second session loads the program with the statement after its end. It is
 * given a copy of the present state, and begins at the statement, so all its views work as usual.
 */
#include "debug/session.h"

#include <string.h>

static bool mentions(const char *statement, const char *name) {
    for (const char *at = statement; *at; at += !letter_size(at)) {
        const char *start = at;
        while (letter_size(at))
            at += letter_size(at);
        if (slice_is((Slice){start, (size_t)(at - start)}, name))
            return true;
        if (!*at)
            break;
    }
    return false;
}

/* A routine's locals in turn, an array by its elements' label; NULL after the last. */
static const Label *local_at(const Names *names, uint32_t routine, size_t index) {
    const Label *label = labels_variable(names->labels, routine, index);
    if (!label || !label->routine)
        return NULL;
    return label->elements ? label_at(names, label->elements) : label;
}

/*
 * The statement will stand outside every proc, so each local that it names needs a global to stand
 * for it. Gives the scope that those are from, which is {0} if there are none.
 */
static Scope declare_locals(ss_session *session, const char *statement, ss_text *source) {
    const Names *names = &session->machine.listing.names;
    Scope scope = scope_chosen(session), used = {0};
    const Label *label;
    for (size_t i = 0; (label = local_at(names, scope.routine, i)); i++) {
        const char *name = label_own_name(label);
        if (!mentions(statement, name))
            continue;
        used = scope;
        if (!labels_find(names->labels, slice_of(name)))
            ss_text_format(source, SS_PLAIN, label->length ? "var %s[%llu]\n" : "var %s\n", name,
                           (unsigned long long)label->length);
    }
    return used;
}

/* A local that the statement reads, and that has no value in the chosen frame; or NULL. */
static const Label *find_missing_local(ss_session *session, const char *statement) {
    const Listing *listing = &session->machine.listing;
    Scope scope = scope_chosen(session);
    const char *assignment = strstr(statement, ":=");
    if (assignment && !memchr(statement, '[', (size_t)(assignment - statement)))
        statement = assignment;
    const Label *label;
    for (size_t i = 0; (label = local_at(&listing->names, scope.routine, i)); i++)
        if (map_local_bit(&listing->map, scope, label) & (scope.unkept | scope.unset) &&
            mentions(statement, label_own_name(label)))
            return label;
    return NULL;
}

static ss_session *load_with(ss_session *session, const ss_file *files, size_t count,
                             const ss_text *source, const ss_monitor *monitor,
                             ss_problem *problem) {
    Memory memory = {.limit = SIZE_MAX};
    ss_file *all = memory_zeroed(&memory, count + 1, sizeof *all);
    if (!all) {
        problem_set(problem, SS_ERROR, NO_MEMORY_LEFT);
        return NULL;
    }
    for (size_t i = 0; i < count; i++)
        all[i] = files[i];
    all[count] = (ss_file){"<try>", source->bytes, source->length, session->language->live_dialect};
    ss_session *trial = session_open_again(session, all, count + 1, monitor, problem);
    memory_free(&memory, all);
    return trial;
}

/* The first of the last instructions that come from this source, at or after the offset. */
static size_t first_from(const Listing *listing, size_t source, size_t offset) {
    size_t first = listing->entries.count;
    while (first && listing_location(listing, first - 1)->span.source == source &&
           listing_location(listing, first - 1)->span.offset >= offset)
        first--;
    return first;
}

/* The trial runs its own setup. Its history then begins again, from the state that it is given. */
static bool begin_at(ss_session *trial, size_t first, ss_session *session, Scope scope) {
    Machine *machine = &trial->machine;
    edits_close(trial);
    machine->options.output = NULL;
    machine->options.interrupted = NULL;
    trial->tally.kept = false;
    if (!history_replay_to(trial, machine->listing.map.setup_steps) ||
        !trial->language->editing->copy_state(machine, &session->machine, scope))
        return false;
    machine->options.interrupted = session->machine.options.interrupted;
    machine->steps = 0;
    machine->next = first;
    machine->tape.at.read = session->machine.tape.at.read;
    machine->tape.at.saw_end = session->machine.tape.at.saw_end;
    session_run_afresh(trial);
    history_close(trial);
    trial->history = (History){0};
    return history_open(trial);
}

/* Gives NULL, or the reason why not. */
static const char *start(ss_session *trial, size_t first, ss_session *session, Scope scope) {
    const Listing *listing = &trial->machine.listing;
    size_t count = listing->entries.count - first;
    if (listing->map.is_structured != session->machine.listing.map.is_structured)
        return "this program is not structured, so try an instruction";
    if (!count)
        return "that runs no instruction";
    if (!begin_at(trial, first, session, scope))
        return NO_MEMORY_LEFT;
    /* An instruction is one step, even if it is a call. A statement runs to its end. */
    ss_seek(trial, listing_is_compiled(listing, first) ? UINT64_MAX : count);
    return NULL;
}

static bool can_try(const ss_session *session, ss_problem *problem) {
    const Language *language = session->language;
    if (!language->live_dialect)
        return problem_set(problem, SS_ERROR,
                           "only S₅ has statements to try, as no line can be added to a program in "
                           "%s. %s",
                           session->dialect->title,
                           language->editing ? ":set changes a value, and :unset takes that back"
                                             : "Change the file, and reload");
    if (!session->machine.options.history)
        return problem_set(problem, SS_ERROR, "that needs the history option");
    if (session->ending == SS_HALTED)
        return problem_set(problem, SS_ERROR, "the program has halted; go back a step first");
    return true;
}

ss_session *ss_try(ss_session *session, const ss_file *files, size_t count, const char *statement,
                   const ss_monitor *monitor, ss_problem *problem) {
    if (!can_try(session, problem))
        return NULL;
    const Label *missing = find_missing_local(session, statement);
    if (missing) {
        problem_set(problem, SS_ERROR, "%s has no value here", label_own_name(missing));
        return NULL;
    }
    ss_text source = {0};
    Scope scope = declare_locals(session, statement, &source);
    size_t offset = source.length;
    ss_text_format(&source, SS_PLAIN, "%s\n", statement);
    ss_session *trial = load_with(session, files, count, &source, monitor, problem);
    ss_text_free(&source);
    if (!trial)
        return NULL;
    size_t first = first_from(&trial->machine.listing, count, offset);
    const char *refusal = start(trial, first, session, scope);
    if (!refusal)
        return trial;
    ss_close(trial);
    problem_set(problem, SS_ERROR, "%s", refusal);
    return NULL;
}
