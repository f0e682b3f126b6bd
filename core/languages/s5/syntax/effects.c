#include "languages/s5/syntax/program.h"

bool s5_is_direct(const Program *program, const Address *address) {
    return !address->wraps && !s5_hops(program, address, 0);
}

bool s5_is_whole_u(const Program *program, const Address *address) {
    return address->base == AT_U && s5_is_direct(program, address);
}

bool s5_replaces_c(const Program *program, const Instruction *instruction) {
    const Address *d = &instruction->d;
    return (d->base == AT_C && s5_is_direct(program, d)) ||
           (instruction->op == OP_DEFINE && d->base == AT_NOTHING);
}

bool s5_reads_c(const Program *program, const Instruction *instruction) {
    return instruction->op == OP_SELECT ||
           (instruction->op == OP_CALL && instruction->a.base == AT_NOTHING) ||
           s5_is_in_c(&instruction->a) || s5_is_in_c(&instruction->b) ||
           (s5_is_in_c(&instruction->d) && !s5_replaces_c(program, instruction));
}

bool s5_runs_code(const Instruction *instruction) {
    return instruction->op == OP_CALL || instruction->a.base == AT_CODE ||
           instruction->b.base == AT_CODE;
}

bool s5_same_address(const Program *program, const Address *a, const Address *b) {
    bool same = a->base == b->base && a->index == b->index && a->wraps == b->wraps;
    for (size_t layer = 0; same && layer <= a->wraps; layer++)
        same = s5_suffix(program, a, layer) == s5_suffix(program, b, layer);
    return same;
}

bool s5_is_clearing(const Program *program, const Instruction *instruction) {
    return instruction->op == OP_DIFFERENCE && !s5_is_port(&instruction->a) &&
           s5_same_address(program, &instruction->a, &instruction->b);
}

bool s5_may_write(const Program *program, const Instruction *instruction,
                  const Watchpoint *watchpoint) {
    const Address *d = &instruction->d;
    if (instruction->op == OP_CALL || instruction->op > OP_DEFINE || (s5_is_port(d) && !d->wraps))
        return false;
    if (!s5_is_direct(program, d) || d->base == AT_U)
        return watchpoint->slot.root == ROOT_U;
    return slots_overlap(watchpoint->slot, s5_slot_at(d));
}

static bool may_lead_to(const Program *program, const Address *address,
                        const Watchpoint *watchpoint) {
    for (size_t layer = 0; address->has_suffix && layer <= address->wraps; layer++)
        if (s5_hops(program, address, layer))
            return true;
    return (address->base == AT_U || address->base == AT_U_SLOT) &&
           slots_overlap(watchpoint->slot, s5_slot_at(address));
}

bool s5_may_read(const Program *program, const Instruction *instruction,
                 const Watchpoint *watchpoint) {
    const Address *d = &instruction->d;
    return instruction->reads_code ||
           (watchpoint->slot.root == ROOT_C && s5_reads_c(program, instruction)) ||
           may_lead_to(program, &instruction->a, watchpoint) ||
           may_lead_to(program, &instruction->b, watchpoint) ||
           (!s5_is_direct(program, d) && may_lead_to(program, d, watchpoint));
}

void s5_note_effects(const Program *program, Instruction *instruction) {
    const Address *a = &instruction->a, *b = &instruction->b, *d = &instruction->d;
    instruction->copies =
        instruction->op == OP_INTERSECTION && !s5_is_port(a) && s5_same_address(program, a, b);
    instruction->reads_code = a->base == AT_CODE || b->base == AT_CODE || d->base == AT_CODE;
    instruction->reads_port = s5_is_port(a) || s5_is_port(b) || (s5_is_port(d) && d->wraps);
}
