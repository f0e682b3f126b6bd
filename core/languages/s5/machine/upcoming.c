/* What can be told of a step before it is taken. */
#include "languages/s5/machine/run.h"

#include "languages/s5/machine/access.h"

/* What a read of the code port would give, if it has been loaded before. */
static Set peek_code(S5 *s5, const Address *port) {
    Slice bytes = {"", 0};
    if (port->index < DESCRIPTORS &&
        !s5_descriptor_peek(&s5->machine->memory, &s5->world.descriptors[port->index], &bytes))
        return NO_SET;
    if (!bytes.size && (port->index == 0 || port->index == SS_UNSET))
        bytes = tape_unread(&s5->machine->tape);
    return bytes.size ? s5_known_code(s5, bytes) : NO_SET;
}

static Set element_or_nothing(Set set, uint64_t index) {
    return set && index < set_length(set) ? set_at(set, index) : NO_SET;
}

/* The operand, borrowed, with no effect on the run. It is exact only as to being a subroutine. */
static Set peek(S5 *s5, const Address *address) {
    const Set *roots = s5->world.roots;
    Set value = roots[s5_is_in_c(address) ? ROOT_C : ROOT_U];
    if (s5_is_port(address))
        value = address->base == AT_CODE ? peek_code(s5, address) : NO_SET;
    else if (address->base == AT_U_SLOT || address->base == AT_C_SLOT)
        value = element_or_nothing(value, address->index);
    for (size_t layer = 0; value && layer <= address->wraps; layer++) {
        if (layer)
            value = set_length(value) ? SET_ZERO : SET_ONE;
        for (Integer hops = MIN(s5_hops(&s5->program, address, layer), MAX_HOPS); value && hops;
             hops--)
            value = element_or_nothing(roots[ROOT_U], set_value(&s5->store, value));
    }
    return value;
}

static size_t upcoming(Machine *machine) {
    enum { MOST_NESTED = 64 };
    S5 *s5 = machine->state;
    size_t at = machine->next;
    Stage stage = s5->world.stage;
    for (int nested = 0; at != SS_NONE && stage != RAN_B && nested < MOST_NESTED; nested++) {
        const Instruction *instruction = &s5->program.instructions.items[at];
        if (instruction->op > OP_DIFFERENCE)
            break;
        /* Both operands are read before either runs, so neither does if one is not there. */
        if (stage == OPERANDS_UNREAD &&
            ((!s5_is_port(&instruction->a) && !peek(s5, &instruction->a)) ||
             (!s5_is_port(&instruction->b) && !peek(s5, &instruction->b))))
            break;
        Set operand = stage == RAN_A ? set_at(s5->world.waiting, 1) : peek(s5, &instruction->a);
        if (stage != RAN_A && !(operand && s5_has_code_to_run(s5, operand)))
            operand = peek(s5, &instruction->b);
        if (!operand || !s5_has_code_to_run(s5, operand))
            break;
        at = s5_body_start(&s5->program, set_node(operand)->body);
        stage = OPERANDS_UNREAD;
    }
    return at;
}

static bool may_read(Machine *machine, size_t instruction, const Watchpoint *watchpoint) {
    const Program *program = &((S5 *)machine->state)->program;
    return s5_may_read(program, &program->instructions.items[instruction], watchpoint);
}

const Lookahead s5_lookahead = {.upcoming = upcoming, .may_read = may_read};
