/* What a structured program begins with: its slots, its constants, and the runtime's routines that
 * it uses. */
#include "languages/s5/compiler/lowering.h"

#include <stdio.h>
#include <string.h>

/* An index past the limit could only fail, wherever the compiler's slots were. */
static uint64_t reach_past(uint64_t base, const Address *address) {
    bool counts = address->base == AT_U_SLOT && !address->is_variable && address->index < MAX_SLOTS;
    return counts ? MAX(base, address->index + 1) : base;
}

/* The program's own slots are those that it numbers, and those that it plainly grows U to have. */
static uint64_t count_own_slots(const Lowering *lowering) {
    const Tree *tree = lowering->out.tree;
    const Program *program = lowering->out.program;
    const Names *names = &lowering->out.machine->listing.names;
    uint64_t base = 1, length = 1;
    for (size_t i = 0; i < lowering->statements; i++) {
        const Statement *statement = &tree->statements.items[i];
        const Instruction *at = &statement->instruction;
        base = reach_past(reach_past(reach_past(base, &at->a), &at->b), &at->d);
        if (statement->kind == S_GROW)
            length += MIN(at->b.index, MAX_SLOTS);
        else if (at->op == OP_UNION && s5_is_whole_u(program, &at->d) &&
                 s5_is_whole_u(program, &at->a))
            length += s5_is_whole_u(program, &at->b) ? length : at->b.wraps > 0;
        length = MIN(length, MAX_SLOTS);
    }
    for (size_t i = 0; i < tree->addresses.count; i++)
        base = reach_past(base, &tree->addresses.items[i]);
    for (size_t i = 0; i < names->count; i++)
        if (names->items[i].path.at[0] == ROOT_U && names->items[i].path.depth > 1)
            base = reach_past(base,
                              &(Address){.base = AT_U_SLOT, .index = names->items[i].path.at[1]});
    return MAX(base, length);
}

static Label label_of(const Tree *tree, size_t index, uint64_t slot) {
    const Variable *variable = &tree->variables.items[index];
    Label label = {.slot = slot,
                   .length = variable->length,
                   .routine = variable->routine,
                   .kind = variable->routine ? LABEL_LOCAL : LABEL_GLOBAL};
    if (variable->is_hidden) {
        label = (Label){.slot = slot, .kind = LABEL_WORKING};
        memcpy(label.name, variable->name, NAME_SIZE);
        return label;
    }
    snprintf(label.name, sizeof label.name, "%s%s%s", tree->routines.items[variable->routine].name,
             variable->routine ? "." : "", variable->name);
    return label;
}

void s5_begin_layout(Lowering *lowering) {
    Emitter *out = &lowering->out;
    lowering->base = count_own_slots(lowering);
    for (size_t i = 0; i < lowering->variables && !out->failed; i++) {
        Label label = label_of(out->tree, i, lowering->base + i);
        if (label.length)
            memcpy(label.name + strlen(label.name), "[]", sizeof "[]");
        label.length = 0;
        out->failed = !LIST_PUSH(&out->machine->memory, lowering->slots, label);
    }
}

static void lower_routines(Lowering *lowering, bool with_comments) {
    Emitter *out = &lowering->out;
    const Statement *all = out->tree->statements.items;
    bool is_used = false;
    for (size_t i = lowering->statements; i < out->tree->statements.count; i++) {
        if (s5_is_op(&all[i], OP_DEFINE)) {
            is_used = s5_has_slot(lowering, SLOT_RUNTIME, all[i].instruction.d.index);
            size_t comment = i;
            while (all[comment - 1].kind == S_COMMENT)
                comment--;
            for (; is_used && with_comments && comment < i; comment++)
                s5_emit_comment(out, all[comment].span, false);
        }
        if (is_used && all[i].kind == S_INSTRUCTION) {
            /* The runtime is all one statement, as Source folds it into one row. */
            out->statement = &all[i];
            out->starts = all[i].depth > 0;
            s5_emit(out, s5_all_placed(lowering, all[i].instruction));
        }
    }
}

static bool is_used(const Lowering *lowering, const char *name) {
    return s5_has_slot(lowering, SLOT_RUNTIME, s5_runtime_variable(lowering, name));
}

uint64_t s5_finish_layout(Lowering *lowering) {
    Emitter *out = &lowering->out;
    s5_runtime_slot(lowering, "nil");
    for (size_t count = 0; count < lowering->slots.count && !out->failed;) {
        count = lowering->slots.count;
        lower_routines(lowering, false);
    }
    uint64_t length = lowering->base + lowering->slots.count;
    for (size_t i = 0; i < lowering->variables && length < MAX_SLOTS && !out->failed; i++) {
        Label label = label_of(out->tree, i, length);
        lowering->slots.items[i].elements = label.length ? length : 0;
        label.header = lowering->base + i;
        length += label.length;
        out->failed |= label.length && !LIST_PUSH(&out->machine->memory, lowering->slots, label);
        if (label.length && s5_has_slot(lowering, SLOT_MEMO, i)) {
            Label memos = {.slot = length, .length = label.length, .kind = LABEL_WORKING};
            snprintf(memos.name, sizeof memos.name, "$%s_memos",
                     out->tree->variables.items[i].name);
            length += memos.length;
            out->failed |= !LIST_PUSH(&out->machine->memory, lowering->slots, memos);
        }
    }
    if (length >= MAX_SLOTS)
        out->failed = !machine_limit(out->machine, "slots in a structured program", MAX_SLOTS);
    return length;
}

void s5_lower_setup(Lowering *lowering, uint64_t length, bool with_comments) {
    Emitter *out = &lowering->out;
    s5_begin_statement(out, &out->tree->statements.items[lowering->statements]);
    out->is_compiled = true;
    out->starts = false;
    s5_expand_grow(out, length - 1);
    for (size_t i = 0; i < lowering->constants.count; i++) {
        s5_build_constant(out, lowering->constants.items[i].constant);
        s5_copy(lowering, lowering->constants.items[i].address, whole_c);
    }
    for (size_t i = 0; i < lowering->variables; i++) {
        if (!out->tree->variables.items[i].length)
            continue;
        s5_build_row(out, out->tree->variables.items[i].length);
        s5_copy(lowering, s5_variable_slot(lowering, i), whole_c);
        s5_build_row(out, lowering->slots.items[i].elements);
        s5_copy(lowering, s5_offset_slot(lowering, i), whole_c);
    }
    static const char *const flags[] = {"going", "running"};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (is_used(lowering, flags[i]))
            s5_set_flag(lowering, flags[i], true);
    lower_routines(lowering, with_comments);
    /* The setup calls nothing, so it takes a step for each instruction outside the routines. */
    for (size_t i = 0; i < s5_here(out); i++) {
        const Instruction *instruction = &out->program->instructions.items[i];
        out->machine->listing.map.setup_steps +=
            instruction->op != OP_END && instruction->owner == RETURN;
    }
}
