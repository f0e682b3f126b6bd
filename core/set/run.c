/* The semantics. `step` is NULL in the fast loop, where inlining removes all that records. */
#include "set/program.h"

#define INLINED static inline __attribute__((always_inline))

size_t set_destination(const SetProgram *program, Integer line) {
    if (integer_is_negative(line) || integer_is_zero(line))
        return 0;
    if (!integer_is_small(line) || (size_t)integer_small(line) > program->statement_from.count)
        return program->statements.count;
    return program->statement_from.items[integer_small(line) - 1];
}

static void log_byte(Machine *machine, int byte, bool output) {
    machine_log(machine, (Event){.kind = byte == END_OF_INPUT ? EVENT_NOTHING : EVENT_NUMBER,
                                 .port = PORT_BYTE,
                                 .descriptor = NO_DESCRIPTOR,
                                 .output = output,
                                 .value = (uint64_t)MAX(byte, 0)});
}

static void write_byte(Machine *machine, Integer value) {
    unsigned char byte = (unsigned char)integer_remainder(value, 256);
    log_byte(machine, byte, true);
    machine_write(machine, 1, &byte, 1);
}

static void touch(Machine *machine, ss_access access, Slot slot, Integer value) {
    SetProgram *program = machine->state;
    program->step.touched[machine_touch(machine, access, program->root_of[slot], SS_UNSET)] = value;
}

static void record_operand(Machine *machine, const Statement *statement, size_t operand,
                           Integer value, SetStep *step) {
    step->operands[operand] = integer_hold(value);
    step->operands_read = operand + 1;
    Slot slot = set_is_line(statement, operand) ? SLOT_LINE : statement->operands[operand];
    if (slot <= SLOT_LINE)
        touch(machine, SS_READ, slot, value);
}

/* The value is borrowed. */
INLINED bool read_operand(Machine *machine, const Integer *slots, const Statement *statement,
                          size_t operand, Integer *value, SetStep *step) {
    *value = slots[statement->operands[operand]];
    if (__builtin_expect(statement->operands[operand] == SLOT_PORT, false)) {
        int byte;
        if (!machine_read_byte(machine, &byte))
            return false;
        log_byte(machine, byte, false);
        *value = integer_of(MAX(byte, 0));
        if (step)
            step->ended[operand] = byte == END_OF_INPUT;
    }
    if (step)
        record_operand(machine, statement, operand, *value, step);
    return true;
}

INLINED bool test_condition(Machine *machine, const Integer *slots, const Statement *statement,
                            bool *held, SetStep *step) {
    Integer left;
    Integer right;
    if (!read_operand(machine, slots, statement, LEFT, &left, step) ||
        !read_operand(machine, slots, statement, RIGHT, &right, step))
        return false;
    *held = integer_equal(left, right) == (statement->test == TEST_EQUAL);
    return true;
}

INLINED bool evaluate(Machine *machine, const Integer *slots, const Statement *statement,
                      Integer *value, SetStep *step) {
    Integer first;
    Integer second;
    if (!read_operand(machine, slots, statement, FIRST, &first, step))
        return false;
    if (statement->combiner == COMBINE_NONE) {
        *value = integer_hold(first);
        return true;
    }
    if (!read_operand(machine, slots, statement, SECOND, &second, step))
        return false;
    return statement->combiner == COMBINE_ADD ? integer_add(machine, first, second, value)
                                              : integer_subtract(machine, first, second, value);
}

bool set_constant_value(Machine *machine, const Statement *statement, Integer *value) {
    const SetProgram *program = machine->state;
    return evaluate(machine, program->slots.items, statement, value, NULL);
}

static void record_store(Machine *machine, const Statement *statement, Integer value,
                         SetStep *step) {
    const SetProgram *program = machine->state;
    step->held = true;
    step->value = integer_hold(value);
    step->old = integer_hold(program->slots.items[statement->target]);
    if (statement->target != SLOT_PORT)
        touch(machine, SS_WRITE, statement->target, value);
}

/* Runs a statement. `next` arrives as the one that follows it. */
INLINED bool execute(Machine *machine, Integer *slots, const Statement *statement, size_t *next,
                     SetStep *step) {
    bool held = true;
    if (statement->test && !test_condition(machine, slots, statement, &held, step))
        return false;
    if (!held)
        return true;
    if (!step && statement->destination != SET_COMPUTED) {
        *next = statement->destination;
        return true;
    }
    Integer value;
    if (!evaluate(machine, slots, statement, &value, step))
        return false;
    if (step)
        record_store(machine, statement, value, step);
    if (statement->target < SET_VARIABLES) {
        integer_move(&machine->memory, &slots[statement->target], value);
        return true;
    }
    if (statement->target == SLOT_LINE)
        *next = set_destination(machine->state, value);
    else
        write_byte(machine, value);
    integer_drop(&machine->memory, value);
    return true;
}

/* A statement may read up to four bytes, and gives them all back if it cannot finish. */
static bool execute_carefully(Machine *machine, size_t at, size_t *next, SetStep *step) {
    SetProgram *program = machine->state;
    TapePosition before = machine->tape.at;
    *next = at + 1;
    if (execute(machine, program->slots.items, &program->statements.items[at], next, step))
        return true;
    machine->tape.at = before;
    return false;
}

INLINED ss_status run(Machine *machine, SetStep *step) {
    const SetProgram *program = machine->state;
    const Statement *statements = program->statements.items;
    const size_t count = program->statements.count;
    Integer *slots = program->slots.items;
    uint64_t steps = machine->steps;
    size_t at = machine->next;
    do {
        size_t next = at + 1;
        size_t careful_next;
        bool careful = step || statements[at].reads_input;
        if (careful ? !execute_carefully(machine, at, &careful_next, step)
                    : !execute(machine, slots, &statements[at], &next, NULL)) {
            machine->next = at;
            return machine_failure(machine);
        }
        at = careful ? careful_next : next;
        machine->steps = ++steps;
    } while (at < count && !step && !machine_should_pause(machine, at));
    machine->next = at < count ? at : SS_NONE;
    return at < count ? SS_PAUSED : SS_FINISHED;
}

void set_forget_step(Machine *machine) {
    SetStep *step = &((SetProgram *)machine->state)->step;
    for (size_t i = 0; i < OPERANDS; i++)
        integer_drop(&machine->memory, step->operands[i]);
    integer_drop(&machine->memory, step->value);
    integer_drop(&machine->memory, step->old);
    *step = (SetStep){0};
}

ss_status set_run(Machine *machine) {
    SetProgram *program = machine->state;
    set_forget_step(machine);
    return machine->recording ? run(machine, &program->step) : run(machine, NULL);
}
