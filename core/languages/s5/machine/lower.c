/*
 * A block runs from wherever it is entered to the next call, return, plain step or gate, with no
 * check on the way. So there is a gate at each breakpoint, and often enough to keep blocks short.
 */
#include "languages/s5/machine/registers.h"

enum { LONGEST_BLOCK = 32 };

void s5_free_lowered(S5 *s5) {
    Memory *memory = &s5->machine->memory;
    Lowered *lowered = &s5->lowered;
    LIST_FREE(memory, lowered->actions);
    LIST_FREE(memory, lowered->registers);
    LIST_FREE(memory, lowered->checks);
    LIST_FREE(memory, lowered->loaded);
    LIST_FREE(memory, lowered->entered);
    table_free(memory, &lowered->register_of);
}

/* NO_REGISTER if memory runs out, which only sends the instruction the plain way. */
static uint32_t register_for(S5 *s5, uint64_t slot) {
    Memory *memory = &s5->machine->memory;
    Lowered *lowered = &s5->lowered;
    if (slot < FIRST_SLOTS)
        return (uint32_t)slot + 1;
    const uint64_t *known = table_find(&lowered->register_of, slot + 1);
    if (known)
        return (uint32_t)*known;
    uint32_t place = (uint32_t)lowered->registers.count;
    bool is_added = LIST_PUSH(memory, lowered->registers, (Register){.slot = slot}) &&
                    table_put(memory, &lowered->register_of, slot + 1, place);
    return is_added ? place : NO_REGISTER;
}

static bool lower_port(const Address *address, Access *access) {
    bool is_trip = address->base == AT_INT && address->index == 0;
    bool is_byte = address->base == AT_BYTE && address->index == SS_UNSET;
    *access = (Access){is_byte ? BYTE_PORT : OTHER_PORT, WAY_PORT, 0, 0};
    if (is_trip)
        access->place = ROUND_TRIP_PORT;
    return address->base != AT_CODE && !address->wraps;
}

static uint8_t way_for(bool is_element, Integer hops, uint32_t wraps) {
    if (is_element)
        return hops || wraps ? WAY_FAR_ELEMENT : WAY_ELEMENT;
    if (wraps > 1 || (hops && wraps))
        return WAY_FAR;
    if (hops)
        return WAY_POINTER;
    return wraps ? WAY_WRAPPED : WAY_REGISTER;
}

static bool lower_address(S5 *s5, const Address *address, Access *access) {
    if (s5_is_port(address))
        return lower_port(address, access);
    Integer hops = s5_hops(&s5->program, address, 0);
    if (address->base == AT_U || address->wraps > UINT8_MAX || hops > RECORDED_HOPS)
        return false;
    for (size_t layer = 1; layer < s5_suffix_count(&s5->program, address); layer++)
        if (s5_hops(&s5->program, address, layer))
            return false;
    *access = (Access){REGISTER_C, way_for(address->base == AT_C_SLOT, hops, address->wraps),
                       (uint8_t)hops, (uint8_t)address->wraps};
    if (address->base == AT_C_SLOT) {
        access->place = (uint32_t)MIN(address->index, NO_REGISTER);
    } else if (address->base == AT_U_SLOT) {
        access->place =
            address->index < BIG_INTEGER ? register_for(s5, address->index) : NO_REGISTER;
    }
    assert(address->base != AT_U_SLOT || address->index >= FIRST_SLOTS ||
           s5->lowered.registers.items[access->place].slot == address->index);
    return access->place != NO_REGISTER;
}

static void unwrap(Access *access) {
    access->wraps--;
    access->way = way_for(access->way >= WAY_ELEMENT, access->hops, access->wraps);
}

static ActionKind port_kind(const Action *action) {
    bool reads = action->a.way == WAY_PORT, writes = action->d.way == WAY_PORT;
    if ((action->op != OP_UNION && action->has_b) || action->b.way == WAY_PORT || reads == writes)
        return DO_PORT;
    if ((reads ? action->a : action->d).place == OTHER_PORT)
        return DO_PORT;
    return reads ? DO_READ : DO_WRITE;
}

static ActionKind lower_operation(S5 *s5, const Instruction *instruction, Action *action) {
    bool from_u = s5_is_whole_u(&s5->program, &instruction->a);
    action->has_b = !instruction->copies;
    if (instruction->op == OP_UNION && from_u && s5_is_whole_u(&s5->program, &instruction->d))
        return lower_address(s5, &instruction->b, &action->b) && action->b.way != WAY_PORT
                   ? DO_GROW
                   : DO_PLAIN;
    if (instruction->d.wraps || !lower_address(s5, &instruction->d, &action->d))
        return DO_PLAIN;
    if (instruction->op == OP_DIFFERENCE && from_u && s5_is_whole_u(&s5->program, &instruction->b))
        return action->d.way == WAY_PORT ? DO_PLAIN : DO_CLEAR;
    if (!lower_address(s5, &instruction->a, &action->a) ||
        !lower_address(s5, &instruction->b, &action->b))
        return DO_PLAIN;
    if (action->a.way == WAY_PORT || action->b.way == WAY_PORT || action->d.way == WAY_PORT)
        return port_kind(action);
    if (instruction->copies || instruction->op == OP_UNION)
        return instruction->copies ? DO_COPY : DO_UNION;
    if (!action->a.wraps || !action->b.wraps)
        return DO_SIFT;
    unwrap(&action->a);
    unwrap(&action->b);
    return DO_COMPARE;
}

/* An index that the text gives is kept as the access to that element. */
static ActionKind lower_select(S5 *s5, const Instruction *instruction, Action *action) {
    const Address *index = &instruction->b;
    action->has_b = index->base != AT_NUMBER;
    action->a = (Access){(uint32_t)MIN(index->index, NO_REGISTER), WAY_ELEMENT, 0, 0};
    if (action->has_b ? s5_is_port(index) || !lower_address(s5, index, &action->b)
                      : action->a.place == NO_REGISTER)
        return DO_PLAIN;
    return DO_SELECT;
}

static ActionKind lower_call(S5 *s5, const Instruction *instruction, Action *action) {
    action->has_b = instruction->b.base != AT_NOTHING;
    action->is_turn = !listing_goes_on(&s5->machine->listing, action->number);
    if (instruction->reads_port || !lower_address(s5, &instruction->a, &action->a) ||
        (action->has_b && !lower_address(s5, &instruction->b, &action->b)))
        return DO_PLAIN;
    return s5_is_last(instruction) ? DO_LOOP : DO_CALL;
}

static Action lower_instruction(S5 *s5, const Instruction *instruction) {
    Action action = {.op = instruction->op,
                     .number = (uint32_t)(instruction - s5->program.instructions.items)};
    if (instruction->op <= OP_DIFFERENCE)
        action.own = (uint8_t)lower_operation(s5, instruction, &action);
    else if (instruction->op == OP_SELECT)
        action.own = (uint8_t)lower_select(s5, instruction, &action);
    else if (instruction->op == OP_CALL)
        action.own = (uint8_t)lower_call(s5, instruction, &action);
    else
        action.own = instruction->op == OP_DEFINE ? DO_PLAIN : DO_BODY_END;
    action.kind = action.general = action.own;
    action.counts_uses =
        s5->machine->profile &&
        (instruction->owner == RETURN || !listing_in_runtime(&s5->machine->listing, action.number));
    action.follows_pointers = action.counts_uses && action.own != DO_PLAIN &&
                              (action.a.hops || action.b.hops || action.d.hops);
    return action;
}

static bool lower_guard(S5 *s5, const Guard *guard) {
    Check check = {.accepts = guard->accepts, .places = {NO_REGISTER, NO_REGISTER}};
    for (size_t i = 0; i < 2; i++) {
        uint64_t root = guard->sides[i].root, index = check.numbers[i] = guard->sides[i].index;
        if (root == ROOT_C && index == SS_UNSET)
            check.places[i] = REGISTER_C;
        else if (root == ROOT_U && index < BIG_INTEGER)
            check.places[i] = register_for(s5, index);
        if (root != SS_UNSET && check.places[i] == NO_REGISTER)
            return false;
    }
    if (check.accepts == EQUAL_TO && check.places[0] != NO_REGISTER &&
        check.places[1] == NO_REGISTER)
        check.canonical = bits_from_value(&s5->store, check.numbers[1]);
    return LIST_PUSH(&s5->machine->memory, s5->lowered.checks, check);
}

static void set_gate(S5 *s5, size_t at) {
    const StopConditions *stop_conditions = &s5->machine->stop_conditions;
    Action *action = &s5->lowered.actions.items[at];
    action->mark = action->own == DO_PLAIN ? MARKED : stop_conditions->marks[at];
    action->kind = DO_GATE;
    for (size_t i = 0; action->mark == GUARDED && i < stop_conditions->guard_count; i++) {
        if (stop_conditions->guards[i].instruction != at)
            continue;
        if (!action->guards++)
            action->first_check = (uint32_t)s5->lowered.checks.count;
        if (action->guards == UINT8_MAX || !lower_guard(s5, &stop_conditions->guards[i]))
            action->mark = MARKED;
    }
}

static bool is_trip(const Action *write) {
    const Action *read = write + 1;
    return write->general == DO_WRITE && write->d.place == ROUND_TRIP_PORT &&
           read->kind == DO_READ && read->a.place == ROUND_TRIP_PORT;
}

static bool is_near(const Action *action) {
    if (action->general == DO_READ)
        return action->a.place == BYTE_PORT && !action->b.way && !action->d.way;
    if (action->general == DO_WRITE)
        return action->d.place == BYTE_PORT && !action->a.way && !action->has_b;
    if (action->general == DO_TRIP)
        return !action->a.way && !action[1].b.way && !action[1].d.way;
    return action->general >= DO_COPY && !action->a.way && !action->b.way && !action->d.way;
}

/* From the end backwards, so that each action knows what follows it. */
static void form_blocks(S5 *s5) {
    const StopConditions *stop_conditions = &s5->machine->stop_conditions;
    Action *actions = s5->lowered.actions.items;
    for (size_t at = s5->lowered.actions.count - 1; at--;) {
        Action *action = &actions[at];
        action->callee = &LIST_LAST(s5->lowered.actions);
        bool is_last =
            action->general == DO_CALL || action->general == DO_LOOP || action[1].kind == DO_GATE;
        if (action->own != DO_PLAIN && action->own != DO_BODY_END)
            action->steps = (uint8_t)(1 + (is_last ? 0 : action[1].steps));
        assert(action->number == at && action->steps <= LONGEST_BLOCK);
        if (is_trip(action))
            action->general = DO_TRIP;
        action->kind = action->own = action->general + is_near(action);
        /* A row that is no step ends a body, or the main program, and a gate there would not. */
        if (at < stop_conditions->mark_count && stop_conditions->marks[at] &&
            action->own != DO_BODY_END)
            set_gate(s5, at);
        else if (action->steps >= LONGEST_BLOCK ||
                 (action->follows_pointers && action->op != OP_CALL))
            action->kind = DO_GATE;
        if (s5->machine->profile && action->steps)
            action->mark |= OBSERVED;
    }
}

bool s5_lower(S5 *s5) {
    Memory *memory = &s5->machine->memory;
    Lowered *lowered = &s5->lowered;
    size_t count = s5->program.instructions.count;
    if (lowered->actions.count == count + 1 &&
        lowered->version == s5->machine->stop_conditions.version)
        return true;
    lowered->actions.count = lowered->checks.count = 0;
    if (!LIST_RESERVE(memory, lowered->actions, count + 1) ||
        !LIST_RESERVE(memory, lowered->entered, count + 1) ||
        !LIST_RESERVE(memory, lowered->registers, lowered->registers.count ? 0 : FIRST_SLOTS + 1))
        return false;
    for (; lowered->registers.count <= FIRST_SLOTS; lowered->registers.count++)
        lowered->registers.items[lowered->registers.count] =
            (Register){.slot = (uint64_t)lowered->registers.count - 1};
    for (size_t at = 0; at < count; at++)
        lowered->actions.items[at] = lower_instruction(s5, &s5->program.instructions.items[at]);
    lowered->actions.items[count] =
        (Action){.kind = DO_BODY_END, .own = DO_BODY_END, .number = (uint32_t)count};
    lowered->actions.count = count + 1;
    lowered->version = s5->machine->stop_conditions.version;
    form_blocks(s5);
    if (!LIST_RESERVE(memory, lowered->loaded, lowered->registers.count))
        lowered->actions.count = 0;
    return lowered->actions.count;
}
