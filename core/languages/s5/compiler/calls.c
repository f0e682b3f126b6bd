/*
 * Calling a proc. Its locals have slots of their own, like any variable. So a caller that the call
 * may enter again first saves them in $stack, which is {the earlier stack, locals…, temporaries…}.
 *
 * A call between procs of one group always saves. One that can come back only by way of a sub saves
 * just if something is needed after it. Programs' steps depend on both rules.
 */
#include "languages/s5/compiler/lowering.h"

static void point_at_array(Lowering *lowering, size_t array) {
    Address offset = s5_offset_slot(lowering, array);
    s5_copy(lowering, s5_runtime_slot(lowering, "x"), offset);
    s5_copy(lowering, s5_runtime_slot(lowering, "y"), s5_variable_slot(lowering, array));
}

static void map_restore(Lowering *lowering, uint32_t saving) {
    s5_map_result(&lowering->out,
                  (MapResult){.saved_by = saving, .operands = {SS_UNSET, SS_UNSET}});
}

void s5_fill_array(Lowering *lowering, size_t array, Address list, uint32_t saving) {
    s5_copy(lowering, s5_runtime_slot(lowering, "items"), list);
    point_at_array(lowering, array);
    map_restore(lowering, saving);
    s5_call_runtime(lowering, "scatter");
}

/* The left side of "and" or "or" has done its work by the time that the right makes a call. */
static bool awaits_call(const Value *value) {
    return value->kind == IN_TEMPORARY && value->rest.base == AT_NOTHING;
}

/* `values` is how many are under the call's arguments. */
static bool must_save(const Lowering *lowering, size_t callee, size_t values) {
    const Statement *statement = lowering->out.statement;
    const Routine *routines = lowering->out.tree->routines.items;
    size_t own = statement->routine;
    if (routines[own].is_proc && routines[own].group == routines[callee].group)
        return true;
    bool is_needed = statement->needs_locals;
    for (size_t depth = 0; depth < values; depth++)
        is_needed |= awaits_call(&lowering->values.items[depth]);
    return is_needed && routines[own].cycle == routines[callee].cycle;
}

/* Each of the two cautions is given once for a proc. */
static void caution_if_costly(Lowering *lowering, Range locals) {
    enum { LARGE_SAVE = 250, MANY_SAVES = 10000 };
    Emitter *out = &lowering->out;
    uint64_t values = 0, before = lowering->saved;
    for (size_t local = locals.first; local < locals.first + locals.count; local++)
        values += MAX(out->tree->variables.items[local].length, 1);
    lowering->saved += locals.count;
    if (!before && values >= LARGE_SAVE)
        s5_emit_caution(out, CAUTION_LARGE_SAVE, out->statement->span, values);
    if (before < MANY_SAVES && lowering->saved >= MANY_SAVES)
        s5_emit_caution(out, CAUTION_MANY_SAVES, out->statement->span, lowering->saved);
}

static void save(Lowering *lowering, Range locals, size_t values) {
    Emitter *out = &lowering->out;
    Address stack = s5_runtime_slot(lowering, "stack");
    caution_if_costly(lowering, locals);
    out->machine->listing.map.saved = stack.index;
    out->locals = LOCALS_MOVING;
    s5_copy(lowering, stack, s5_wrapped(stack));
    out->locals = LOCALS_SAVING;
    for (size_t local = locals.first; local < locals.first + locals.count; local++) {
        bool is_array = out->tree->variables.items[local].length;
        if (is_array) {
            point_at_array(lowering, local);
            s5_call_runtime(lowering, "gather");
        }
        s5_emit_operation(out, stack, stack, OP_UNION,
                          s5_wrapped(is_array ? s5_runtime_slot(lowering, "r")
                                              : s5_variable_slot(lowering, local)));
    }
    for (size_t depth = 0; depth < values; depth++)
        if (lowering->values.items[depth].kind == IN_TEMPORARY)
            s5_emit_operation(out, stack, stack, OP_UNION,
                              s5_wrapped(lowering->values.items[depth].address));
    out->locals = LOCALS_SAVED;
}

static void restore_one(Lowering *lowering, Address d, Integer place, uint32_t saving) {
    map_restore(lowering, saving);
    s5_copy(lowering, d, s5_slot_of(AT_C_SLOT, place));
}

static void restore(Lowering *lowering, Range locals, size_t values, uint32_t saving) {
    Address stack = s5_runtime_slot(lowering, "stack");
    Integer place = 1;
    s5_copy(lowering, whole_c, stack);
    for (size_t local = locals.first; local < locals.first + locals.count; local++) {
        if (!lowering->out.tree->variables.items[local].length) {
            restore_one(lowering, s5_variable_slot(lowering, local), place++, saving);
            continue;
        }
        s5_fill_array(lowering, local, s5_slot_of(AT_C_SLOT, place++), saving);
        s5_copy(lowering, whole_c, stack);
    }
    for (size_t depth = 0; depth < values; depth++)
        if (lowering->values.items[depth].kind == IN_TEMPORARY)
            restore_one(lowering, lowering->values.items[depth].address, place++, saving);
    s5_copy(lowering, stack, s5_slot_of(AT_C_SLOT, 0));
    lowering->out.locals = LOCALS_MOVING;
}

void s5_lower_call(Lowering *lowering, size_t routine, size_t first) {
    Emitter *out = &lowering->out;
    size_t own = out->statement->routine;
    const Routine *caller = &out->tree->routines.items[own],
                  *callee = &out->tree->routines.items[routine];
    bool saves = must_save(lowering, routine, first);
    uint32_t saving = s5_here(out);
    if (saves)
        save(lowering, caller->variables, first);
    for (size_t i = 0; i < callee->parameters; i++) {
        s5_copy(lowering, s5_variable_slot(lowering, callee->variables.first + i),
                lowering->values.items[first + i].address);
        s5_map_part(out, PART_PASSES_ARGUMENT, 0);
    }
    s5_emit_call(lowering, s5_proc_slot(lowering, routine), always, PART_CALLS_PROC, routine);
    if (saves)
        restore(lowering, caller->variables, first, saving);
    else if (caller->cycle == callee->cycle)
        s5_map_unsaved_call(out);
    out->locals = LOCALS_MOVING;
    if (callee->returns_early) {
        s5_set_flag(lowering, "running", true);
        s5_set_flag(lowering, "going", true);
    }
    out->locals = LOCALS_SETTLED;
}

/* A sub may leave its answer in C. That is kept in a wrap, as a copy would lose a body. */
void s5_lower_saving_call(Lowering *lowering, Instruction call) {
    Emitter *out = &lowering->out;
    Range locals = out->tree->routines.items[out->statement->routine].variables;
    Address kept = s5_runtime_slot(lowering, "at");
    uint32_t saving = s5_here(out);
    out->is_compiled = true;
    save(lowering, locals, 0);
    s5_emit_authored(out, call);
    s5_copy(lowering, kept, s5_wrapped(whole_c));
    restore(lowering, locals, 0, saving);
    s5_copy(lowering, whole_c, kept);
    s5_emit(out, (Instruction){.op = OP_SELECT, .b.base = AT_NUMBER});
    out->locals = LOCALS_SETTLED;
}
