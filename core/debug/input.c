/* Giving the program its input, and taking that back. */
#include "debug/session.h"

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

/* Drops the input from this position on, and all that is known of the run after this step. */
static void forget_future(ss_session *session, uint64_t position) {
    Machine *machine = &session->machine;
    tape_forget(&machine->tape, position);
    timeline_clear_after(&machine->tape.timeline, machine->steps);
    history_forget_future(session);
    for (size_t i = 0; i < session->stops.list.count; i++)
        lifetime_forget_after(&session->stops.list.items[i].lifetime, machine->steps);
    recent_forget_after(&session->recent, machine->steps);
    edits_forget_future(&session->edits);
    if (session->tally.step > machine->steps)
        tally_reset(session);
}

void session_run_afresh(ss_session *session) {
    Tape *tape = &session->machine.tape;
    bool input_ended = tape->input_ended;
    forget_future(session, tape->input_start + tape->input.count);
    tape->input_ended = input_ended;
}

void ss_forget_input(ss_session *session) {
    forget_future(session, session->machine.tape.at.read);
    ss_seek(session, session->machine.steps);
}

void ss_retract_input(ss_session *session) {
    if (session->state != SS_ERROR || !session->machine.problem.bad_input)
        return;
    forget_future(session, session->machine.tape.last_line);
    session->machine.chosen = (ChosenFrame){0};
    session->motion.phase = GOING;
    session->state = SS_RUNNING;
}
