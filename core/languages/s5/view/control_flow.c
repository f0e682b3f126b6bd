/* Calls and their tests, for Why. A program may be lifted, compiled, both or neither. */
#include "languages/s5/view/view.h"

#include "languages/s5/machine/frames.h"
#include "languages/s5/view/lifted.h"

/* ---- Calls ---- */

static CallShape call_shape(Machine *machine, size_t index) {
    const S5 *s5 = machine->state;
    const Instruction *call = &s5->program.instructions.items[index];
    if (call->op != OP_CALL)
        return (CallShape){SS_NONE, .is_routine = true};
    bool is_lifted = s5_lifting_of(s5, index);
    const SourceMap *map = is_lifted ? &s5->analysis->map : &machine->listing.map;
    PartKind part = map_part(map, index).kind;
    if (part == PART_PLAIN) {
        bool has_test = is_conditional(call) && !listing_in_runtime(&machine->listing, index);
        return (CallShape){has_test ? index : SS_NONE, .is_routine = call->next != RETURN};
    }
    /* An "else" has the test of its "if". The compiler's other flags are no tests. */
    const MapStatement *statement =
        is_lifted ? map_lifted(map, index) : listing_statement(&machine->listing, index);
    size_t test = statement->test;
    bool is_decided = index == test ||
                      (part == PART_CALLS_BLOCK && (index - 1 == test || test < statement->first));
    return (CallShape){is_decided ? test : SS_NONE,
                       .is_routine = part == PART_CALLS_PROC || part == PART_CALLS_RUNTIME};
}

static size_t latest_call(Machine *machine, size_t frame) {
    const Stack *frames = &((const S5 *)machine->state)->world.frames;
    return frame_below(frames, frames->count - frame)->entry;
}

static bool next_input(Machine *machine, size_t call, size_t *cursor, Slot *slot) {
    const Analysis *analysis = ((const S5 *)machine->state)->analysis;
    uint32_t place = next_operand(analysis, analysis->sites[call].body, false, (uint32_t)*cursor);
    if (place == PLACE_BUFFER)
        place = next_operand(analysis, analysis->sites[call].body, false, FIRST_SLOT_PLACE);
    *cursor = (size_t)place + 1;
    *slot = slot_of_place(analysis, place);
    return place != NOTHING;
}

/* ---- The calls that could have written a slot ---- */

/* The subroutines that write a slot, or call one that does. */
typedef struct {
    const S5 *s5;
    Table heads; /* plus 1 */
    Table slots; /* that they are defined in, plus 1 */
    bool is_local;
} Writers;

static bool calls_writer(const Writers *writers, size_t index) {
    const Program *program = &writers->s5->program;
    const Instruction *call = &program->instructions.items[index];
    /* A proc has locals of its own, even if it is the caller. */
    if (call->op != OP_CALL || (writers->is_local && listing_part(&writers->s5->machine->listing,
                                                                  index) == PART_CALLS_PROC))
        return false;
    const Analysis *analysis = s5_lifting_of(writers->s5, index);
    if (!analysis)
        return call->a.base == AT_U_SLOT && s5_is_direct(program, &call->a) &&
               table_find(&writers->slots, call->a.index + 1);
    uint32_t body = analysis->sites[index].body;
    return body != NOTHING && table_find(&writers->heads, analysis->bodies.items[body].head + 1);
}

static bool writes_slot(const Writers *writers, size_t index, Slot slot) {
    const Program *program = &writers->s5->program;
    const Address *d = &program->instructions.items[index].d;
    if (d->base != AT_U_SLOT || d->index != slot.index || !s5_is_direct(program, d))
        return false;
    return !writers->is_local ||
           listing_locals(&writers->s5->machine->listing, index) == LOCALS_SETTLED;
}

/* Returns whether it found any more. */
static bool add_writers(Writers *writers, Slot slot) {
    const Program *program = &writers->s5->program;
    Memory *memory = &writers->s5->machine->memory;
    bool has_grown = false;
    for (size_t i = program->instructions.count; i--;) {
        uint32_t head = program->instructions.items[i].owner;
        if (head == RETURN || !(writes_slot(writers, i, slot) || calls_writer(writers, i)) ||
            table_find(&writers->heads, head + 1))
            continue;
        const Address *kept = &program->instructions.items[head].d;
        has_grown |= table_put(memory, &writers->heads, head + 1, 0);
        if (kept->base == AT_U_SLOT && s5_is_direct(program, kept))
            table_put(memory, &writers->slots, kept->index + 1, 0);
    }
    return has_grown;
}

static size_t find_guarded_calls(Machine *machine, Slot slot, size_t *calls, size_t most) {
    enum { MOST_SWEEPS = 16 };
    if (slot.root != ROOT_U || slot.index == SS_UNSET)
        return 0;
    const Label *label = label_at(&machine->listing.names, slot.index);
    Writers writers = {machine->state, .is_local = label && label->routine};
    for (size_t sweeps = 0; sweeps < MOST_SWEEPS && add_writers(&writers, slot);)
        sweeps++;
    size_t count = 0;
    for (size_t i = 0; i < writers.s5->program.instructions.count && count < most; i++)
        if (calls_writer(&writers, i) && call_shape(machine, i).test != SS_NONE)
            calls[count++] = i;
    table_free(&machine->memory, &writers.heads);
    table_free(&machine->memory, &writers.slots);
    return count;
}

const ControlFlow s5_control_flow = {.explain_cause = s5_explain_cause,
                                     .call_shape = call_shape,
                                     .next_input = next_input,
                                     .latest_call = latest_call,
                                     .find_guarded_calls = find_guarded_calls};
