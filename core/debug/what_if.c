/* Adding and removing edits, which changes the run from their step on. */
#include "debug/session.h"

const char *ss_set(ss_session *session, const char *words) {
    Edits *edits = &session->edits;
    Machine *machine = &session->machine;
    if (session->state == SS_RUNNING)
        return "the program is running; pause it first";
    Edit *edit = NULL;
    if (edits_make(session))
        edit = edits_add(session, edits->issued + 1, machine->steps, machine->chosen.level, words);
    if (!edit)
        return NO_MEMORY_LEFT;
    const char *refusal = edit_apply(session, edit);
    if (refusal) {
        edits_remove(session, edits->made);
        return refusal;
    }
    edits->issued++;
    edits->made++;
    session_run_afresh(session);
    machine->problem.status = SS_PAUSED;
    machine->out_of_memory = false;
    session->arrival[0] = '\0';
    session->motion.seeks_write = false;
    size_t level = machine->chosen.level;
    motion_end(session, session->ending);
    scope_choose(session, level);
    return NULL;
}

/* Goes to before the edits of this step, if the run has got so far, and forgets the rest. */
static void forget_from(ss_session *session, uint64_t step) {
    if (step > session->history.furthest)
        return;
    history_restore(session, history_point_before(session, step));
    history_replay_to(session, step);
    session_run_afresh(session);
}

const char *ss_set_at(ss_session *session, uint64_t step, size_t frame, const char *words) {
    uint64_t present = session->machine.steps;
    if (!session->machine.options.history)
        return "that needs the history option";
    forget_from(session, step);
    bool is_added = edits_add(session, ++session->edits.issued, step, frame, words);
    ss_seek(session, present);
    return is_added ? NULL : NO_MEMORY_LEFT;
}

bool ss_remove_edit(ss_session *session, unsigned number) {
    const Edits *edits = &session->edits;
    uint64_t present = session->machine.steps;
    size_t index = 0;
    while (index < edits->list.count && edits->list.items[index].number != number)
        index++;
    if (index == edits->list.count || !session->machine.options.history)
        return false;
    forget_from(session, edits->list.items[index].step);
    edits_remove(session, index);
    ss_seek(session, present);
    return true;
}

bool ss_edit_at(const ss_session *session, size_t index, ss_edit *result) {
    if (index >= session->edits.list.count)
        return false;
    const Edit *edit = &session->edits.list.items[index];
    *result = (ss_edit){.number = edit->number,
                        .step = edit->step,
                        .frame = edit->level,
                        .words = edit->words,
                        .path = edit->node,
                        .before = edit->before,
                        .after = edit->after,
                        .refusal = edit->fate == EDIT_PASSED_OVER ? edit->refusal : NULL};
    return true;
}
