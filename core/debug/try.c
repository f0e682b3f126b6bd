/*
 * Trying a statement. A second session loads the program with the statement after its end, and runs
 * to the same step. There an edit sends it to the statement, so that all its views work as usual.
 */
#include "base/number.h"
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

/* A local that was not kept is left as 0. */
static void add_assignment(ss_session *session, const char *target, ss_text *source) {
    Environment environment = session_environment(session, scope_chosen(session));
    Formula formula;
    if (session_parse(session, &environment, target, &formula))
        return;
    Evaluation evaluation = {.formula = &formula, .environment = &environment};
    Answer *answer = formula_evaluate(&evaluation, formula_whole(&formula));
    if (answer && answer_to_number(&evaluation, answer) && mpz_sgn(answer->number)) {
        ss_text_format(source, SS_PLAIN, "%s := ", target);
        number_describe(source, SS_PLAIN, answer->number, SIZE_MAX / 2);
        ss_text_add(source, SS_PLAIN, "\n");
    }
    if (answer)
        answer_release(&evaluation, answer);
    ss_text_free(&evaluation.why);
    formula_free(&formula);
}

/* The statement will stand outside every proc, so it is given copies of the locals that it names.
 */
static void copy_locals(ss_session *session, const char *statement, ss_text *source) {
    const Names *names = &session->machine.listing.names;
    uint32_t routine = scope_chosen(session).routine;
    const Label *label;
    ss_text element = {0};
    for (size_t i = 0; (label = labels_variable(names->labels, routine, i)) && label->routine;
         i++) {
        const Label *array = label->elements ? label_at(names, label->elements) : NULL;
        const char *name = label_own_name(array ? array : label);
        if (!mentions(statement, name))
            continue;
        if (!array) {
            ss_text_format(source, SS_PLAIN, "var %s\n", name);
            add_assignment(session, name, source);
            continue;
        }
        ss_text_format(source, SS_PLAIN, "var %s[%llu]\n", name, (unsigned long long)array->length);
        for (uint64_t at = 0; at < array->length; at++) {
            ss_text_clear(&element);
            ss_text_format(&element, SS_PLAIN, "%s[%llu]", name, (unsigned long long)at);
            add_assignment(session, ss_text_string(&element), source);
        }
    }
    ss_text_free(&element);
}

static ss_session *refuse(ss_session *trial, ss_problem *problem, const char *reason) {
    ss_close(trial);
    problem_set(problem, SS_ERROR, "%s", reason);
    return NULL;
}

/* It has inherited all the edits, and wants only those that have been made. */
static bool plan_diversion(ss_session *trial, const ss_session *session, size_t first) {
    const Machine *machine = &session->machine;
    while (trial->edits.list.count > session->edits.made)
        edits_remove(trial, trial->edits.list.count - 1);
    uint64_t step =
        machine->steps - machine->listing.map.setup_steps + trial->machine.listing.map.setup_steps;
    Edit *edit = edits_add(trial, ++trial->edits.issued, step, 0, "");
    if (!edit)
        return false;
    trial->edits.diversion = (Diversion){true, first, machine->depth, machine->tape.at.written};
    /* An instruction is one step, even if it is a call. A statement runs to its end. */
    uint64_t end = step + (trial->machine.listing.entries.count - first);
    ss_seek(trial, listing_is_compiled(&trial->machine.listing, first) ? UINT64_MAX : end);
    return true;
}

static ss_session *load_with(ss_session *session, const ss_file *files, size_t count,
                             const char *statement, const ss_monitor *monitor,
                             ss_problem *problem) {
    Memory memory = {.limit = SIZE_MAX};
    ss_file *all = memory_zeroed(&memory, count + 1, sizeof *all);
    if (!all)
        return refuse(NULL, problem, NO_MEMORY_LEFT);
    ss_text source = {0};
    copy_locals(session, statement, &source);
    ss_text_format(&source, SS_PLAIN, "%s\n", statement);
    for (size_t i = 0; i < count; i++)
        all[i] = files[i];
    all[count] = (ss_file){"<try>", source.bytes, source.length, session->language->live_dialect};
    ss_session *trial = session_open_again(session, all, count + 1, monitor, problem);
    ss_text_free(&source);
    memory_free(&memory, all);
    return trial;
}

ss_session *ss_try(ss_session *session, const ss_file *files, size_t count, const char *statement,
                   const ss_monitor *monitor, ss_problem *problem) {
    const Machine *machine = &session->machine;
    if (!session->language->live_dialect || !machine->options.history)
        return refuse(NULL, problem, "only S₅ has statements to try; :set changes a value");
    if (session->ending == SS_HALTED)
        return refuse(NULL, problem, "the program has halted; go back a step first");
    if (machine->steps < machine->listing.map.setup_steps)
        return refuse(NULL, problem, "there are no variables until the setup has run");
    ss_session *trial = load_with(session, files, count, statement, monitor, problem);
    if (!trial)
        return NULL;
    trial->machine.options.output = NULL;
    trial->tally.kept = false;
    const Listing *listing = &trial->machine.listing;
    if (listing->map.is_structured != machine->listing.map.is_structured)
        return refuse(trial, problem, "this program is not structured, so try an instruction");
    size_t first = listing->entries.count;
    while (first && listing_location(listing, first - 1)->span.source == count)
        first--;
    if (first == listing->entries.count)
        return refuse(trial, problem, "that runs no instruction");
    if (!plan_diversion(trial, session, first))
        return refuse(trial, problem, NO_MEMORY_LEFT);
    return trial;
}
