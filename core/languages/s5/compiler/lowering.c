#include "languages/s5/compiler/lowering.h"

#include <assert.h>
#include <string.h>

static uint64_t key_for(SlotKind kind, uint64_t number) {
    return (uint64_t)(kind + 1) << 56 | number;
}

bool s5_has_slot(const Lowering *lowering, SlotKind kind, uint64_t number) {
    return table_find(&lowering->slot_of, key_for(kind, number));
}

Address s5_slot_for(Lowering *lowering, SlotKind kind, uint64_t number, const char *format, ...) {
    Memory *memory = &lowering->out.machine->memory;
    const uint64_t *known = table_find(&lowering->slot_of, key_for(kind, number));
    if (known)
        return s5_slot_of(AT_U_SLOT, *known);
    assert(lowering->out.is_rehearsal || lowering->out.failed);
    Label label = {.slot = lowering->base + lowering->slots.count, .kind = LABEL_FIXED};
    FORMAT_INTO(label.name, sizeof label.name, format);
    if (kind == SLOT_PROC)
        label.kind = LABEL_PROC;
    else if (kind <= SLOT_TEMPORARY && strcmp(label.name, "$nil") != 0)
        label.kind = strcmp(label.name, "$result") == 0 ? LABEL_RESULT : LABEL_WORKING;
    lowering->out.failed |=
        !LIST_PUSH(memory, lowering->slots, label) ||
        !table_put(memory, &lowering->slot_of, key_for(kind, number), label.slot);
    return s5_slot_of(AT_U_SLOT, label.slot);
}

Address s5_variable_slot(Lowering *lowering, size_t variable) {
    if (variable < lowering->variables)
        return s5_slot_of(AT_U_SLOT, lowering->base + variable);
    return s5_slot_for(lowering, SLOT_RUNTIME, variable, "$%s",
                       lowering->out.tree->variables.items[variable].name);
}

Address s5_offset_slot(Lowering *lowering, size_t variable) {
    return s5_slot_for(lowering, SLOT_OFFSET, variable, "$%s_start",
                       lowering->out.tree->variables.items[variable].name);
}

Address s5_proc_slot(Lowering *lowering, size_t routine) {
    return s5_slot_for(lowering, SLOT_PROC, routine, "%s",
                       lowering->out.tree->routines.items[routine].name);
}

size_t s5_runtime_variable(const Lowering *lowering, const char *name) {
    const Name *symbol = names_find(lowering->runtime, slice_of(name));
    assert(symbol);
    return symbol ? (size_t)symbol->path.at[1] : 0;
}

Address s5_runtime_slot(Lowering *lowering, const char *name) {
    return s5_variable_slot(lowering, s5_runtime_variable(lowering, name));
}

Address s5_placed(Lowering *lowering, Address address) {
    if (address.is_variable)
        address.index = s5_variable_slot(lowering, (size_t)address.index).index;
    address.is_variable = false;
    return address;
}

Instruction s5_all_placed(Lowering *lowering, Instruction instruction) {
    instruction.a = s5_placed(lowering, instruction.a);
    instruction.b = s5_placed(lowering, instruction.b);
    instruction.d = s5_placed(lowering, instruction.d);
    return instruction;
}

/* One that is declared in a block is made 0 as its proc begins. */
void s5_map_declared(Lowering *lowering, size_t variable) {
    const Emitter *out = &lowering->out;
    const Variable *local = &out->tree->variables.items[variable];
    const Routine *proc = &out->tree->routines.items[local->routine];
    if (!out->is_rehearsal && !out->failed && local->routine && !local->is_in_block &&
        variable >= proc->variables.first + proc->parameters &&
        !lowering->slots.items[variable].declared)
        lowering->slots.items[variable].declared = s5_here(out) - 1;
}

Address s5_new_block(Lowering *lowering, const char *kind) {
    return s5_slot_for(lowering, SLOT_BLOCK, lowering->blocks++, "$%s%u", kind,
                       lowering->out.statement->line);
}

/* A union is used, as the reference interpreter compares elements to intersect. */
void s5_copy(Lowering *lowering, Address d, Address a) {
    s5_emit_operation(&lowering->out, d, a, OP_UNION, s5_runtime_slot(lowering, "nil"));
}

void s5_set_flag(Lowering *lowering, const char *flag, bool value) {
    Address nil = s5_runtime_slot(lowering, "nil");
    s5_copy(lowering, s5_runtime_slot(lowering, flag), value ? s5_wrapped(nil) : nil);
}

void s5_negate(Lowering *lowering, Address d, Address a) {
    s5_emit_operation(&lowering->out, d, s5_wrapped(a), OP_INTERSECTION,
                      s5_wrapped(s5_runtime_slot(lowering, "nil")));
}

void s5_emit_call(Lowering *lowering, Address target, Address condition, PartKind part,
                  size_t subject) {
    s5_emit(&lowering->out, (Instruction){.op = OP_CALL, .a = target, .b = condition});
    s5_map_part(&lowering->out, part, subject);
}

void s5_call_runtime(Lowering *lowering, const char *name) {
    s5_emit_call(lowering, s5_runtime_slot(lowering, name), always, PART_CALLS_RUNTIME, 0);
}

void s5_open_body(Lowering *lowering, Address slot) {
    assert(!lowering->in_body);
    s5_emit(&lowering->out, (Instruction){.op = OP_DEFINE, .d = slot});
    lowering->in_body = true;
    lowering->is_over = false;
}

/* A last call would take its caller's frame, and the views tell frames apart by what made them. */
void s5_close_body(Lowering *lowering) {
    PartKind last = lowering->out.last_part;
    if (lowering->out.last_op == OP_CALL && last != PART_GOES_ON && last != PART_TURNS_LOOP &&
        last != PART_CALLS_BLOCK)
        s5_copy(lowering, whole_c, s5_runtime_slot(lowering, "nil"));
    s5_emit(&lowering->out, (Instruction){.op = OP_END});
    lowering->in_body = false;
}
