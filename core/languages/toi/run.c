/* The semantics. Each instruction works out its result first, and changes the state only then. */
#include "languages/toi/program.h"

/* Ends a step. All but this and the loops' own bookkeeping must come before it. */
static bool go_to(Toi *toi, size_t next, Set set) {
    if (toi->store.failed)
        return false;
    toi->state.set = set;
    toi->machine->next = next;
    return true;
}

/* ---- Loops ---- */

/* Puts the loop in its slot, which is NULL if there was no memory for one, and runs its test. */
static bool begin_turn(Toi *toi, Loop *slot, Loop loop, Set context) {
    if (!slot || !go_to(toi, loop.enter + 1, context))
        return false;
    loop.turn++;
    *slot = loop;
    return true;
}

static Loop *edit_loop(Toi *toi) {
    return stack_edit_top(&toi->machine->memory, &toi->state.loops, sizeof(Loop));
}

static bool leave_loop(Toi *toi, const Instruction *part, Set result) {
    if (!go_to(toi, part->repeat + 1, result))
        return false;
    stack_pop(&toi->machine->memory, &toi->state.loops);
    return true;
}

static bool enter(Toi *toi, const Instruction *part) {
    Loop loop = {.enter = part->enter, .over.set = toi->state.set, .found_at = toi->machine->steps};
    if (part->each && !finite_advance(&toi->store, &loop.over))
        return go_to(toi, part->repeat + 1, 0);
    Loop *slot = stack_push(&toi->machine->memory, &toi->state.loops, sizeof loop);
    return begin_turn(toi, slot, loop, part->each ? loop.over.member : loop.over.set);
}

/* Ends a turn of a for-each, in which the member became `result`. */
static bool next_member(Toi *toi, const Instruction *part, Set result) {
    Loop loop = *toi_loop(toi, 0);
    loop.done = finite_with(&toi->store, loop.done, result);
    if (!finite_advance(&toi->store, &loop.over))
        return leave_loop(toi, part, loop.done);
    return begin_turn(toi, edit_loop(toi), loop, loop.over.member);
}

static bool decide(Toi *toi, const Instruction *part) {
    const Loop *loop = toi_loop(toi, 0);
    Set untested = part->each ? loop->over.member : loop->over.set;
    if ((toi->state.set != 0) != part->negated)
        return go_to(toi, part->decide + 1, untested);
    return part->each ? next_member(toi, part, untested) : leave_loop(toi, part, untested);
}

static bool repeat(Toi *toi, const Instruction *part) {
    if (part->each)
        return next_member(toi, part, toi->state.set);
    Loop loop = *toi_loop(toi, 0);
    loop.over.set = toi->state.set;
    loop.found_at = toi->machine->steps;
    return begin_turn(toi, edit_loop(toi), loop, loop.over.set);
}

/* ---- Printing ---- */

/* A small set can have a text of any length, so a long one goes out over several steps. */
static bool dump(Toi *toi) {
    enum { VALUES_IN_A_STEP = 1000 };
    static const Notation notation = {.brackets = {"<", " ", ">"}};
    Memory *memory = &toi->machine->memory;
    Spelling rest = stack_share(&toi->state.printing);
    if (!rest.count)
        finite_begin_spelling(&toi->store, &rest, toi->state.set);
    toi->output.count = 0;
    finite_spell(&toi->store, &notation, &rest, VALUES_IN_A_STEP, &toi->output);
    if (!go_to(toi, toi->machine->next + !rest.count, toi->state.set)) {
        stack_free(memory, &rest);
        return false;
    }
    if (!rest.count)
        stack_free(memory, &rest);
    stack_free(memory, &toi->state.printing);
    toi->state.printing = rest;
    machine_print(toi->machine, toi->output.items, toi->output.count);
    return true;
}

/* ---- Steps ---- */

static bool step(Toi *toi) {
    Store *store = &toi->store;
    const Instruction *instruction = &toi->code.items[toi->machine->next];
    size_t next = toi->machine->next + 1;
    Set set = toi->state.set;
    switch (instruction->opcode) {
    case OP_ADD:
        return go_to(toi, next, finite_with(store, set, instruction->literal));
    case OP_REMOVE:
        return go_to(toi, next, finite_without(store, set, instruction->literal));
    case OP_FLATTEN:
        return go_to(toi, next, finite_flatten(store, set));
    case OP_ABSORB:
        return go_to(toi, next, finite_union(store, set, finite_flatten(store, set)));
    case OP_WRAP:
        return go_to(toi, next, finite_single(store, set));
    case OP_PRINT:
        machine_print(toi->machine, &instruction->character, 1);
        break;
    case OP_DUMP:
        return dump(toi);
    case OP_ENTER:
        return enter(toi, instruction);
    case OP_DECIDE:
        return decide(toi, instruction);
    case OP_REPEAT:
        return repeat(toi, instruction);
    case OP_NOTHING:
        break;
    }
    return go_to(toi, next, set);
}

static void keep_state(Store *store, const void *kept) {
    const State *state = kept;
    finite_keep(store, state->set);
    finite_keep_spelling(store, &state->printing);
    for (size_t i = 0; i < state->loops.count; i++) {
        const Loop *loop = stack_at(&state->loops, i, sizeof *loop);
        finite_keep_walk(store, &loop->over);
        finite_keep(store, loop->done);
    }
}

/* It comes only before a step, so what that step records is in the state and is kept too. */
static bool collect(Toi *toi) {
    for (size_t i = 0; i < toi->code.count; i++)
        finite_keep(&toi->store, toi->code.items[i].literal);
    return finite_collect(&toi->store, keep_state, &toi->state);
}

static bool step_with_room(Toi *toi) {
    if (finite_collection_due(&toi->store))
        collect(toi);
    return step(toi) || (finite_ran_short(&toi->store) && collect(toi) && step(toi));
}

Roots toi_roots(const Toi *toi) {
    const Loop *loop = toi->state.loops.count ? toi_loop(toi, 0) : NULL;
    if (!loop || !toi->code.items[loop->enter].each)
        return (Roots){1, {toi->state.set}};
    return (Roots){ROOT_COUNT, {toi->state.set, loop->over.set, loop->done}};
}

static void record_touches(Toi *toi, Opcode opcode) {
    Roots after = toi_roots(toi);
    for (size_t root = ROOT_OVER; root < after.count; root++)
        if (root >= toi->before.count || toi->before.sets[root] != after.sets[root])
            machine_touch(toi->machine, SS_WRITE, root, SS_UNSET);
    bool assigns = opcode <= OP_WRAP || toi->before.sets[ROOT_S] != after.sets[ROOT_S];
    if (opcode != OP_PRINT && opcode != OP_NOTHING)
        machine_touch(toi->machine, assigns ? SS_WRITE : SS_READ, ROOT_S, SS_UNSET);
}

static bool recorded_step(Toi *toi) {
    Opcode opcode = toi->code.items[toi->machine->next].opcode;
    toi->before = toi_roots(toi);
    toi->loop_before = toi->state.loops.count ? *toi_loop(toi, 0) : (Loop){0};
    if (!step_with_room(toi))
        return false;
    record_touches(toi, opcode);
    return true;
}

ss_status toi_run(Machine *machine) {
    Toi *toi = toi_of(machine);
    do {
        size_t begun = machine->midway ? SS_NONE : machine->next;
        if (!(machine->recording ? recorded_step(toi) : step_with_room(toi)))
            return machine_failure(machine);
        machine_count(machine, begun);
        machine->steps++;
        machine->depth = toi->state.loops.count;
        machine->midway = toi->state.printing.count != 0;
        if (machine->next == toi->code.count) {
            machine->next = SS_NONE;
            return SS_FINISHED;
        }
    } while (!machine_should_pause(machine, machine->midway ? SS_NONE : machine->next));
    return SS_PAUSED;
}
