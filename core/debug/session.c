#include "debug/session.h"

#include "debug/files.h"

#include <stdio.h>
#include <stdlib.h>

const char *ss_version(void) {
    return SETSCOPE_VERSION;
}

static bool load(ss_session *session, const ss_file *files, size_t count, const ss_options *options,
                 const ss_session *earlier) {
    Machine *machine = &session->machine;
    session->dialect = machine_open(machine, options) ? add_files(machine, files, count) : NULL;
    if (!session->dialect)
        return false;
    session->language = session->dialect->language;
    if (!session->language->load(machine) || (earlier && !session_inherit(session, earlier)))
        return false;
    machine->shown = machine->listing.entries.count;
    session->state = session->ending = machine->next == SS_NONE ? SS_FINISHED : SS_PAUSED;
    return history_open(session);
}

static ss_session *open_session(const ss_file *files, size_t count, const ss_options *options,
                                const ss_session *earlier, ss_problem *problem) {
    ss_session *session = malloc(sizeof *session);
    if (!session) {
        problem_set(problem, SS_LIMIT, "the system has no memory to give");
        return NULL;
    }
    *session = (ss_session){.state = SS_PAUSED};
    if (load(session, files, count, options, earlier))
        return session;
    machine_failure(&session->machine);
    *problem = session->machine.problem;
    ss_close(session);
    return NULL;
}

ss_session *ss_open(const ss_file *files, size_t count, const ss_options *options,
                    ss_problem *problem) {
    return open_session(files, count, options, NULL, problem);
}

ss_session *ss_reopen(const ss_session *earlier, const ss_file *files, size_t count,
                      ss_problem *problem) {
    return open_session(files, count, &earlier->machine.options, earlier, problem);
}

void ss_close(ss_session *session) {
    if (!session)
        return;
    Machine *machine = &session->machine;
    history_close(session);
    stops_close(session);
    LIST_FREE(&machine->memory, session->tally.counts);
    if (machine->state)
        session->language->unload(machine);
    machine_close(machine);
    free(session);
}

static ss_status finish_motion(ss_session *session, ss_motion motion) {
    ss_move(session, motion, false);
    ss_status status;
    do
        status = ss_work(session);
    while (status == SS_RUNNING);
    return status;
}

ss_status ss_run(ss_session *session) {
    return finish_motion(session, SS_CONTINUE);
}

ss_status ss_step(ss_session *session) {
    return finish_motion(session, SS_INTO);
}

ss_status ss_state(const ss_session *session) {
    return session->state;
}

uint64_t ss_steps(const ss_session *session) {
    return session->machine.steps;
}

const ss_problem *ss_failure(const ss_session *session) {
    return &session->machine.problem;
}

const ss_problem *ss_warning(const ss_session *session, size_t index) {
    return index < session->machine.warning_count ? &session->machine.warnings[index] : NULL;
}

bool ss_give_input(ss_session *session, const void *bytes, size_t size) {
    Machine *machine = &session->machine;
    while (!machine->tape.input_ended && !tape_give(&machine->tape, bytes, size)) {
        if (history_thin(session))
            continue;
        machine->problem.status = SS_PAUSED;
        motion_end(session, machine_failure(machine));
        return false;
    }
    return true;
}

void ss_end_input(ss_session *session) {
    session->machine.tape.input_ended = true;
}

const char *ss_input_wanted(const ss_session *session) {
    return session->state == SS_NEEDS_INPUT ? session->machine.wanted : "";
}

static void forget_from(ss_session *session, uint64_t position) {
    Machine *machine = &session->machine;
    tape_forget(&machine->tape, position);
    timeline_clear_after(&machine->tape.timeline, machine->steps);
    history_forget_future(session);
    if (session->tally.step > machine->steps)
        tally_reset(session);
}

void ss_forget_input(ss_session *session) {
    forget_from(session, session->machine.tape.at.read);
    ss_seek(session, session->machine.steps);
}

void ss_retract_input(ss_session *session) {
    if (session->state != SS_ERROR || !session->machine.problem.bad_input)
        return;
    forget_from(session, session->machine.tape.last_line);
    session->motion.phase = GOING;
    session->state = SS_RUNNING;
}

const char *session_refuse(ss_session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(session->refusal, sizeof session->refusal, format, arguments);
    va_end(arguments);
    return session->refusal;
}
