/* Keeping a profile up with the machine. */
#include "debug/session.h"

static void name_routine(ss_session *session, size_t index) {
    Profile *profile = session->machine.profile;
    ss_text name = {.ascii = profile->ascii};
    ss_call call = ss_call_at(session, index, &name);
    profile_add_routine(profile, call.routine, ss_text_string(&name));
    ss_text_free(&name);
}

static void follow_stack(ss_session *session) {
    const Machine *machine = &session->machine;
    Profile *profile = machine->profile;
    profile_return(profile, machine->steps, MIN(machine->depth, profile->depth));
    bool is_top = profile->depth && profile_innermost(profile);
    for (size_t index = profile->depth - is_top; index < machine->depth && !profile->failed;) {
        ss_call call = ss_call_at(session, index, NULL);
        if (index < profile->depth ? profile_tail_call(profile, machine->steps, call)
                                   : profile_call(profile, machine->steps, call))
            index++;
        else
            name_routine(session, index);
    }
}

void profiler_follow(ss_session *session) {
    Machine *machine = &session->machine;
    const Record *record = &machine->record;
    if (record->instruction != SS_NONE && !record->failed) {
        profile_add_steps(machine->profile, record->instruction, 1);
        bool in_routine =
            session->depth_before && listing_in_runtime(&machine->listing, record->instruction);
        for (size_t i = 0; i < record->count && !in_routine; i++) {
            const Touch *touch = &record->touches[i];
            profile_add_uses(machine->profile, touch->slot.root, touch->slot.index,
                             touch->access == SS_WRITE, 1);
        }
    }
    follow_stack(session);
    if (machine->profile->failed)
        machine_set_profile(machine, NULL);
}

bool ss_start_profile(ss_session *session, bool ascii) {
    Machine *machine = &session->machine;
    if (machine->steps || machine->options.history || session->profile.routines.count)
        return false;
    session->profile.ascii = ascii;
    if (!profile_open(&session->profile))
        return false;
    machine_set_profile(machine, &session->profile);
    follow_stack(session);
    return true;
}

bool ss_end_profile(ss_session *session, ss_profile *result) {
    Profile *profile = session->machine.profile;
    if (!profile)
        return false;
    machine_set_profile(&session->machine, NULL);
    profile_finish(profile, session->machine.steps);
    profile_add_steps(profile, session->machine.shown, 0);
    *result = (ss_profile){profile->routines.items, profile->paths.items,    profile->nodes.items,
                           profile->steps.items,    profile->routines.count, profile->paths.count,
                           profile->nodes.count,    session->machine.shown};
    return !profile->failed;
}
