/*
 * Profiling the fast loop. While there is a profile, every jump leads through a gate, and so does
 * every action that follows a pointer. The gate reports to these functions. Whatever an
 * instruction's text says that it uses is counted afterwards, from how often it ran.
 */

#include "languages/s5/machine/frames.h"
#include "languages/s5/machine/words.h"

static void use_base(S5 *s5, const Address *address, bool writes, uint64_t times) {
    if (s5_is_port(address) || address->base == AT_NUMBER)
        return;
    Slot slot = s5_slot_at(address);
    profile_add_uses(s5->machine->profile, slot.root, slot.index, writes, times);
}

void s5_observe_runs(S5 *s5, const Action *action, uint64_t times) {
    const Instruction *instruction = &s5->program.instructions.items[action->number];
    profile_add_steps(s5->machine->profile, action->number, times);
    if (!action->counts_uses)
        return;
    /* A call reads its target only when it is made. */
    if (instruction->op == OP_CALL && action->has_b) {
        use_base(s5, &instruction->b, false, times);
        use_base(s5, &instruction->a, false, action->made);
    } else if (instruction->op == OP_CALL) {
        use_base(s5, &instruction->a, false, times);
    } else {
        use_base(s5, &instruction->a, false, times);
        if (!instruction->copies)
            use_base(s5, &instruction->b, false, times);
        use_base(s5, &instruction->d, !action->d.hops, times);
    }
    s5->lowered.actions.items[action->number].made = 0;
}

/* Lists the slots that its hops would reach now. It stops short where the step is going to fail. */
HOT void list_hops(S5 *s5, Access access) {
    Observed *observed = &s5->lowered.observed;
    const Register *registers = s5->lowered.registers.items;
    if (access.hops && !peek_base(registers, access))
        s5_load_register(s5, access.way >= WAY_ELEMENT ? REGISTER_C : access.place);
    Set pointer = access.hops ? peek_base(registers, access) : NO_SET;
    for (unsigned hops = access.hops; hops && pointer; hops--) {
        assert(observed->hop_count < COUNT_OF(observed->hops));
        observed->hops[observed->hop_count++] = set_value(&s5->store, pointer);
        pointer = follow(s5, registers, pointer, hops > 1);
    }
}

HOT void count_hops(S5 *s5) {
    Observed *observed = &s5->lowered.observed;
    for (; observed->hop_count; observed->ends_in_write = false)
        profile_add_uses(s5->machine->profile, ROOT_U, observed->hops[--observed->hop_count],
                         observed->ends_in_write, 1);
}

/* A call changes no slot, so what it read can still be seen after it. */
HOT void count_call(S5 *s5, Action *call, bool has_jumped) {
    if (!call->counts_uses)
        return;
    bool is_made =
        has_jumped || !call->has_b || set_length(peek(s5, s5->lowered.registers.items, &call->b));
    call->made += is_made;
    if (!call->follows_pointers)
        return;
    list_hops(s5, call->b);
    if (is_made)
        list_hops(s5, call->a);
    count_hops(s5);
}

void s5_observe_halt(S5 *s5, uint64_t steps) {
    Observed *observed = &s5->lowered.observed;
    if (steps > observed->began)
        count_hops(s5);
    if (observed->call && steps == observed->ends)
        count_call(s5, observed->call, false);
    observed->call = NULL;
    observed->hop_count = 0;
    observed->ends_in_write = false;
}

HOT bool follow_stack(S5 *s5, const Action *action, uint64_t steps, size_t depth) {
    Profile *profile = s5->machine->profile;
    Action *call = s5->lowered.observed.call;
    bool has_returned = depth < profile->depth;
    bool has_jumped = call && !has_returned && action != call + 1;
    if (call)
        count_call(s5, call, has_jumped);
    if (has_returned)
        profile_return(profile, steps, depth);
    if (!has_jumped)
        return true;
    if (depth > profile->depth)
        return profile_call(profile, steps, s5_call(s5, call->number, action->number, 0));
    const ProfileFrame *top = profile_innermost(profile);
    return !top ||
           profile_tail_call(profile, steps,
                             s5_call(s5, top->site, action->number, top->turns + call->is_turn));
}

bool s5_observe(S5 *s5, Action *action, uint64_t steps, size_t depth) {
    Observed *observed = &s5->lowered.observed;
    assert(!observed->call || steps == observed->ends);
    count_hops(s5);
    bool is_known = follow_stack(s5, action, steps, depth);
    Action *last = action + action->steps - 1;
    observed->call = last->op == OP_CALL ? last : NULL;
    observed->began = steps;
    observed->ends = steps + action->steps;
    if (action->follows_pointers && action->op != OP_CALL) {
        list_hops(s5, action->a);
        if (action->has_b)
            list_hops(s5, action->b);
        list_hops(s5, action->d);
        observed->ends_in_write = action->d.hops;
    }
    return is_known;
}
