/* Likely mistakes in a Set program. */
#include "languages/set/view.h"

typedef struct {
    Machine *machine;
    const SetProgram *program;
    const ss_sink *sink;
    uint64_t reported; /* variables */
    size_t at;
} Checker;

static Span place(const Checker *checker) {
    return listing_location(&checker->machine->listing, checker->at)->span;
}

#define WARN(checker, ...) \
    problem_warn((checker)->sink, &(checker)->machine->listing, place(checker), __VA_ARGS__)

typedef enum { SOMETIMES, ALWAYS, NEVER } Outcome;

static Outcome outcome_of(const SetProgram *program, const Statement *statement) {
    SlotNumber left = statement->operands[LEFT];
    SlotNumber right = statement->operands[RIGHT];
    if (!statement->test)
        return ALWAYS;
    bool same = left == right && left != SLOT_PORT;
    if (!same && !(setlang_is_constant(statement, LEFT) && setlang_is_constant(statement, RIGHT)))
        return SOMETIMES;
    bool equal = integer_equal(program->slots.items[left], program->slots.items[right]);
    return equal == (statement->test == TEST_EQUAL) ? ALWAYS : NEVER;
}

static void check_variables(Checker *checker, const Statement *statement) {
    for (size_t operand = 0; operand < OPERANDS; operand++) {
        SlotNumber slot = statement->operands[operand];
        if (!setlang_has_operand(statement, operand) || slot >= SET_LETTERS ||
            (checker->program->variables_set | checker->reported) >> slot & 1)
            continue;
        checker->reported |= (uint64_t)1 << slot;
        WARN(checker, "only the capitals start as their own character codes",
             "%c is never set, so it is always 0 and not %d", setlang_name(slot),
             setlang_name(slot));
    }
}

static void check_constant(const Checker *checker, const Statement *statement, Integer value) {
    bool below_one = integer_is_negative(value) || integer_is_zero(value);
    uint32_t byte = integer_remainder(value, 256);
    if (statement->target == SLOT_LINE && below_one)
        WARN(checker, "to stop, jump past the last line",
             "a jump to 0 or less starts the program again at line 1");
    if (statement->target != SLOT_PORT)
        return;
    if (!integer_equal(value, integer_of((intptr_t)byte)))
        WARN(checker, "output is in bytes; write other characters as their UTF-8 bytes",
             "this value is outside 0 to 255, so it prints the byte %u", (unsigned)byte);
    else if (byte && byte < '\a')
        WARN(checker, "the digits 0 to 9 are the bytes 48 to 57",
             "this prints the control byte %u, not a digit", (unsigned)byte);
}

static void check_statement(Checker *checker, const Statement *statement) {
    Outcome outcome = outcome_of(checker->program, statement);
    if (statement->test && outcome != SOMETIMES)
        WARN(checker, NULL, "this condition %s holds", outcome == ALWAYS ? "always" : "never");
    check_variables(checker, statement);
    if (statement->destination == statement && !statement->reads_input && outcome != NEVER)
        WARN(checker, "blank lines and comments count as lines",
             "this jumps to itself, and so would loop for ever");
    Integer value;
    if (setlang_value_is_constant(statement) &&
        setlang_constant_value(checker->machine, statement, &value)) {
        check_constant(checker, statement, value);
        integer_drop(&checker->machine->memory, value);
    }
}

/* Follows the statements from `at`, noting their jumps. False at one that could go anywhere. */
static bool follow(const SetProgram *program, size_t at, bool *reached, uint32_t *jumps,
                   size_t *jump_count) {
    for (; at < program->statements.count && !reached[at]; at++) {
        const Statement *statement = &program->statements.items[at];
        Outcome jumping = statement->target == SLOT_LINE ? outcome_of(program, statement) : NEVER;
        reached[at] = true;
        if (jumping != NEVER && !statement->destination)
            return false;
        if (jumping != NEVER)
            jumps[(*jump_count)++] = (uint32_t)(statement->destination - program->statements.items);
        if (jumping == ALWAYS)
            break;
    }
    return true;
}

/* Which statements can run, or NULL if that cannot be told. */
static bool *find_reached(Memory *memory, const SetProgram *program) {
    bool *reached = memory_zeroed(memory, program->statements.count + 1, sizeof *reached);
    uint32_t *jumps = memory_zeroed(memory, program->statements.count + 1, sizeof *jumps);
    bool known = reached && jumps;
    for (size_t jump_count = 1; known && jump_count;) {
        size_t start = jumps[--jump_count];
        known = follow(program, start, reached, jumps, &jump_count);
    }
    memory_free(memory, jumps);
    if (!known)
        memory_free(memory, reached);
    return known ? reached : NULL;
}

void setlang_check(Machine *machine, const ss_sink *sink) {
    const SetProgram *program = machine->state;
    Checker checker = {machine, program, sink, 0, 0};
    bool *reached = find_reached(&machine->memory, program);
    for (size_t at = 0; at < program->statements.count; at++) {
        checker.at = at;
        if (reached && !reached[at] && reached[at - 1])
            WARN(&checker, "blank lines and comments count as lines",
                 "this line never runs: no jump leads to it");
        check_statement(&checker, &program->statements.items[at]);
    }
    memory_free(&machine->memory, reached);
}
