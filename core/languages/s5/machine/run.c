/* Running: fast for as long as that can go on, and then one plain step. */
#include "languages/s5/machine/run.h"

#include "languages/s5/machine/access.h"

/* The fast loop knows where its own steps write. For a plain one, its text must do. A profile needs
 * every plain step to be recorded. */
static bool may_hit_watchpoint(const S5 *s5) {
    const StopConditions *stop_conditions = &s5->machine->stop_conditions;
    const Instruction *instruction = &s5->program.instructions.items[s5->machine->next];
    if (s5->machine->profile)
        return true;
    for (size_t i = 0; i < stop_conditions->watchpoint_count; i++)
        if (s5->loaded.count || instruction->reads_code ||
            s5_may_write(&s5->program, instruction, &stop_conditions->watchpoints[i]))
            return true;
    return false;
}

static bool should_pause(const S5 *s5) {
    return machine_should_pause(s5->machine, s5->machine->next) ||
           s5->world.frames.count < s5->machine->stop_conditions.floor;
}

static ss_status run_unrecorded(S5 *s5) {
    enum { FEWEST_WORTH_HURRYING = 4, PLAIN_EFFORT = 8 };
    Machine *machine = s5->machine;
    for (;;) {
        uint64_t before = machine->steps;
        ss_status status = SS_PAUSED;
        if (machine->until >= before + FEWEST_WORTH_HURRYING)
            status = s5_run_fast(s5);
        if (status != SS_PAUSED || (machine->steps > before && should_pause(s5)))
            return status;
        if ((machine->stop_conditions.at_watchpoint = may_hit_watchpoint(s5)))
            return SS_PAUSED;
        machine->effort += PLAIN_EFFORT;
        status = s5_step(s5);
        if (status != SS_PAUSED || should_pause(s5))
            return status;
        if (machine->effort >= machine->effort_due)
            return SS_PAUSED;
    }
}

ss_status s5_run(Machine *machine) {
    S5 *s5 = machine->state;
    s5_clear_trace(s5);
    ss_status status = machine->recording ? s5_step(s5) : run_unrecorded(s5);
    if (machine->next == RETURN)
        machine->next = SS_NONE;
    machine->depth = s5->world.frames.count;
    machine->midway = s5->world.stage != OPERANDS_UNREAD;
    return status;
}
