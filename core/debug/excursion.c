/* Looking at other steps, and coming back as if nothing had happened. */

#include "debug/session.h"

bool history_leave(ss_session *session, Excursion *excursion) {
    Machine *machine = &session->machine;
    if (!machine->options.history || machine->out_of_memory ||
        !checkpoint_take(session, &excursion->present))
        return false;
    excursion->problem = machine->problem;
    excursion->chosen = machine->chosen;
    machine->chosen = (ChosenFrame){0};
    excursion->ending = session->ending;
    excursion->unsaved = session->history.unsaved;
    excursion->interrupted = machine->options.interrupted;
    excursion->recorded = machine->record.instruction != SS_NONE;
    excursion->failed = machine->record.failed;
    excursion->was_away = machine->tape.is_away;
    machine->options.interrupted = NULL;
    machine->tape.is_away = true;
    return true;
}

static bool record_again(ss_session *session, uint64_t step, bool failed) {
    if (!history_replay_to(session, step - !failed))
        return false;
    history_advance(session, (RunRequest){.until = step, .records = true});
    return session->machine.record.instruction != SS_NONE;
}

void history_come_back(ss_session *session, Excursion *excursion) {
    Machine *machine = &session->machine;
    /* The way back logs events too, which must not take the place of those just found. */
    Event *events = machine->tape.log;
    Line *lines = machine->tape.lines;
    machine->tape.log = NULL;
    machine->tape.lines = NULL;
    if (!excursion->recorded || !record_again(session, excursion->present.steps, excursion->failed))
        history_restore(session, &excursion->present);
    assert(machine->steps == excursion->present.steps && machine->next == excursion->present.next);
    machine->tape.log = events;
    machine->tape.lines = lines;
    checkpoint_discard(session, &excursion->present);
    machine->problem = excursion->problem;
    machine->chosen = excursion->chosen;
    machine->out_of_memory = false;
    machine->options.interrupted = excursion->interrupted;
    machine->tape.is_away = excursion->was_away;
    session->ending = excursion->ending;
    session->history.unsaved = excursion->unsaved;
}

typedef enum { LOG_EVENTS, LOG_LINES } Log;

static uint64_t entries_at(const TapePosition *position, Log log) {
    return log == LOG_EVENTS ? position->events : position->transcript.lines;
}

/* Goes a little past the entry, as its neighbours will be wanted next; not so far as to evict it.
 */
static void replay_entry(ss_session *session, Log log, uint64_t entry, uint64_t limit) {
    enum { NEIGHBOURS = TRANSCRIPT_LINES / 4, STRIDE = NEIGHBOURS / 4 };
    Machine *machine = &session->machine;
    const Checkpoint *point = history_point_before(session, machine->steps);
    while (entries_at(&point->tape, log) > entry)
        point--;
    history_restore(session, point);
    ss_status status = SS_PAUSED;
    while (status == SS_PAUSED && machine->steps < limit &&
           entries_at(&machine->tape.at, log) <= entry + NEIGHBOURS) {
        if (entries_at(&machine->tape.at, log) > entry)
            limit = MIN(limit, machine->steps + CHECKPOINT_COST / 4);
        status =
            history_advance(session, (RunRequest){.until = MIN(limit, machine->steps + STRIDE)});
    }
}

/* The text of the output is wanted with its lines, so unless it was already away this keeps it. */
static void recover(ss_session *session, Log log, uint64_t entry) {
    Tape *tape = &session->machine.tape;
    Excursion excursion;
    if (!history_leave(session, &excursion))
        return;
    tape->logs_all = true;
    tape->is_away = excursion.was_away;
    replay_entry(session, log, entry, excursion.present.steps);
    tape->logs_all = false;
    tape->is_away = true;
    history_come_back(session, &excursion);
}

const Event *history_event(ss_session *session, uint64_t number) {
    const Event *event = &session->machine.tape.log[number % TAPE_LOG];
    if (!event->step || event->number != number)
        recover(session, LOG_EVENTS, number);
    return event->step && event->number == number ? event : NULL;
}

const Line *history_line(ss_session *session, uint64_t number) {
    if (!transcript_line(session->machine.tape.lines, number))
        recover(session, LOG_LINES, number);
    return transcript_line(session->machine.tape.lines, number);
}
