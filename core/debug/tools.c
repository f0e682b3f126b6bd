/* The parts of setscope/tools.h that go through the language table. */
#include "debug/session.h"

#include <stdio.h>

void ss_check(ss_session *session, const ss_sink *sink) {
    if (!sink->warn)
        return;
    if (session->language->check)
        session->language->check(&session->machine, sink);
    directives_check(&session->machine.listing, sink);
}

/* Hands over a tool's failure, and puts back the run's own. */
static bool report(Machine *machine, bool done, const ss_problem *of_run, ss_problem *problem) {
    if (!done) {
        machine_failure(machine);
        *problem = machine->problem;
    }
    machine->problem = *of_run;
    return done;
}

bool ss_convert(ss_session *session, const char *form, const ss_sink *sink, ss_problem *problem) {
    Machine *machine = &session->machine;
    if (!session->language->conversion)
        return problem_set(problem, SS_ERROR, "a program in %s has no other form; only S₅ converts",
                           session->dialect->title);
    ss_problem of_run = machine->problem;
    machine->problem.status = SS_PAUSED;
    return report(machine, session->language->conversion->convert(machine, form, sink), &of_run,
                  problem);
}

const char *ss_conversion_name(size_t index) {
    return dialect_at(0)->language->conversion->form_name(index);
}

bool ss_write_state(ss_session *session, const ss_sink *sink, ss_problem *problem) {
    return ss_write_state_within(session, SS_UNSET, sink, problem);
}

bool ss_write_state_within(ss_session *session, uint64_t depth, const ss_sink *sink,
                           ss_problem *problem) {
    static const char *const names[] = {
        [SS_PAUSED] = "paused",     [SS_RUNNING] = "paused", [SS_NEEDS_INPUT] = "paused",
        [SS_FINISHED] = "finished", [SS_HALTED] = "halted",  [SS_ERROR] = "error",
        [SS_LIMIT] = "limit"};
    Machine *machine = &session->machine;
    char head[80];
    int size = snprintf(head, sizeof head, "{\"status\": \"%s\", \"steps\": %llu",
                        names[session->state], (unsigned long long)machine->steps);
    ss_problem of_run = machine->problem;
    machine->problem.status = SS_PAUSED;

    /* The text is of bounded size, and is wanted most when the run has used all its memory. */
    size_t limit = machine->memory.limit;
    machine->memory.limit = SIZE_MAX;
    Buffer json = {0};
    bool done = buffer_add(&machine->memory, &json, head, (size_t)size) &&
                (!session->language->write_state ||
                 session->language->write_state(machine, depth, &json)) &&
                buffer_add(&machine->memory, &json, "}\n", 2);
    if (done && sink->write)
        sink->write(sink->user, json.items, json.count);
    LIST_FREE(&machine->memory, json);
    machine->memory.limit = limit;
    return report(machine, done, &of_run, problem);
}
