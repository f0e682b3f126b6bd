/* The semantics. Inlining strips the fast loop of all that reads input or records. */
#include "languages/set/program.h"

typedef struct {
    Machine *machine;
    Integer *slots;
    bool may_read;
    SetStep *step; /* NULL unless recording */
} Runner;

size_t setlang_destination(const SetProgram *program, Integer line) {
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

static void touch(Machine *machine, ss_access access, SlotNumber slot, Integer value) {
    SetProgram *program = machine->state;
    program->step.touched[machine_touch(machine, access, program->root_of[slot], SS_UNSET)] = value;
}

static void record_operand(Machine *machine, const Statement *statement, size_t operand,
                           Integer value, SetStep *step) {
    step->operands[operand] = integer_hold(value);
    step->operands_read = operand + 1;
    SlotNumber slot =
        setlang_is_line(statement, operand) ? SLOT_LINE : statement->operands[operand];
    if (slot <= SLOT_LINE)
        touch(machine, SS_READ, slot, value);
}

/* The value is borrowed. */
HOT bool read_operand(Runner runner, const Statement *statement, size_t operand, Integer *value) {
    *value = runner.slots[statement->operands[operand]];
    if (runner.may_read && statement->operands[operand] == SLOT_PORT) {
        int byte;
        if (!machine_read_byte(runner.machine, &byte))
            return false;
        log_byte(runner.machine, byte, false);
        *value = integer_of(MAX(byte, 0));
        if (runner.step)
            runner.step->ended[operand] = byte == END_OF_INPUT;
    }
    if (runner.step)
        record_operand(runner.machine, statement, operand, *value, runner.step);
    return true;
}

HOT bool test_condition(Runner runner, const Statement *statement, bool *held) {
    Integer left;
    Integer right;
    if (!read_operand(runner, statement, LEFT, &left) ||
        !read_operand(runner, statement, RIGHT, &right))
        return false;
    *held = integer_equal(left, right) == (statement->test == TEST_EQUAL);
    return true;
}

HOT bool evaluate(Runner runner, const Statement *statement, Combiner combiner, Integer *value) {
    Integer first;
    Integer second;
    if (!read_operand(runner, statement, FIRST, &first))
        return false;
    if (combiner == COMBINE_NONE) {
        *value = integer_hold(first);
        return true;
    }
    if (!read_operand(runner, statement, SECOND, &second))
        return false;
    return combiner == COMBINE_ADD ? integer_add(runner.machine, first, second, value)
                                   : integer_subtract(runner.machine, first, second, value);
}

bool setlang_constant_value(Machine *machine, const Statement *statement, Integer *value) {
    const SetProgram *program = machine->state;
    return evaluate((Runner){machine, program->slots.items, false, NULL}, statement,
                    statement->combiner, value);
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

HOT bool assign(Runner runner, const Statement *statement, Combiner combiner) {
    Integer value;
    if (!evaluate(runner, statement, combiner, &value))
        return false;
    if (runner.step)
        record_store(runner.machine, statement, value, runner.step);
    integer_move(&runner.machine->memory, &runner.slots[statement->target], value);
    return true;
}

/* Stores in "?" or "!". Like those below, it returns the next statement, or NULL on failure. */
HOT const Statement *store_in_sign(Runner runner, const Statement *statement) {
    const SetProgram *program = runner.machine->state;
    const Statement *next = statement + 1;
    Integer value;
    if (!evaluate(runner, statement, statement->combiner, &value))
        return NULL;
    if (runner.step)
        record_store(runner.machine, statement, value, runner.step);
    if (statement->target == SLOT_LINE)
        next = program->statements.items + setlang_destination(program, value);
    else
        write_byte(runner.machine, value);
    integer_drop(&runner.machine->memory, value);
    return next;
}

HOT const Statement *execute(Runner runner, const Statement *statement) {
    bool held = true;
    if (statement->test && !test_condition(runner, statement, &held))
        return NULL;
    if (!held)
        return statement + 1;
    if (statement->target >= SET_VARIABLES)
        return statement->destination && !runner.step ? statement->destination
                                                      : store_in_sign(runner, statement);
    bool assigned;
    if (statement->combiner == COMBINE_ADD)
        assigned = assign(runner, statement, COMBINE_ADD);
    else if (statement->combiner == COMBINE_SUBTRACT)
        assigned = assign(runner, statement, COMBINE_SUBTRACT);
    else
        assigned = assign(runner, statement, COMBINE_NONE);
    return assigned ? statement + 1 : NULL;
}

/* One statement may read up to four bytes, and gives them all back if it cannot finish. */
static const Statement *execute_with_input(Machine *machine, const Statement *statement,
                                           SetStep *step) {
    SetProgram *program = machine->state;
    TapePosition before = machine->tape.at;
    const Statement *next = execute((Runner){machine, program->slots.items, true, step}, statement);
    if (!next)
        machine->tape.at = before;
    return next;
}

HOT ss_status run(Machine *machine, bool is_attended, SetStep *step) {
    const SetProgram *program = machine->state;
    const Statement *first = program->statements.items;
    const Statement *end = first + program->statements.count;
    const Statement *at = first + machine->next;
    const Runner fast = {machine, program->slots.items, false, NULL};
    uint64_t steps = machine->steps;
    do {
        const Statement *next = __builtin_expect(step || at->reads_input, false)
                                    ? execute_with_input(machine, at, step)
                                    : execute(fast, at);
        if (!next) {
            machine->next = (size_t)(at - first);
            return machine_failure(machine);
        }
        if (is_attended || step)
            machine_count(machine, (size_t)(at - first));
        at = next;
        machine->steps = ++steps;
    } while (at < end && !step &&
             !machine_should_pause(machine, is_attended ? (size_t)(at - first) : SS_NONE));
    machine->next = at < end ? (size_t)(at - first) : SS_NONE;
    return at < end ? SS_PAUSED : SS_FINISHED;
}

void setlang_forget_step(Machine *machine) {
    SetStep *step = &((SetProgram *)machine->state)->step;
    for (size_t i = 0; i < OPERANDS; i++)
        integer_drop(&machine->memory, step->operands[i]);
    integer_drop(&machine->memory, step->value);
    integer_drop(&machine->memory, step->old);
    *step = (SetStep){0};
}

ss_status setlang_run(Machine *machine) {
    SetProgram *program = machine->state;
    setlang_forget_step(machine);
    if (machine->recording)
        return run(machine, false, &program->step);
    return machine->stop_count || machine->activity.counting ? run(machine, true, NULL)
                                                             : run(machine, false, NULL);
}
