/* What the files of this folder share: a parsed Set program and its state. */
#ifndef SET_PROGRAM_H
#define SET_PROGRAM_H

#include "base/integer.h"

/*
 * Every operand and target is a slot, so that reading one takes no decision: a to z, A to Z, the
 * two signs, and then the program's constants. An operand "?" is a constant, its own line's number.
 */
typedef uint32_t SlotNumber;
enum { SET_LETTERS = 26, SET_VARIABLES = 52, SLOT_LINE = 52, SLOT_PORT, SLOT_FIRST_CONSTANT };

typedef enum { TEST_NONE, TEST_EQUAL, TEST_DIFFERENT } Test;
typedef enum { COMBINE_NONE, COMBINE_ADD, COMBINE_SUBTRACT } Combiner;

/* "[LEFT=RIGHT] set target (FIRST+SECOND)", in the order of reading. */
enum { LEFT, RIGHT, FIRST, SECOND, OPERANDS };

typedef struct Statement {
    const struct Statement *destination; /* of a jump to a constant; may be one past the last */
    SlotNumber operands[OPERANDS];
    uint32_t line; /* as the program counts them */
    uint8_t test, combiner, target;
    uint8_t line_operands; /* a bit for each operand that was written "?" */
    bool reads_input;
} Statement;

/* The values of the recorded step. */
typedef struct {
    Integer operands[OPERANDS], value, old;
    size_t operands_read; /* those before this one, as far as the statement has them */
    bool ended[OPERANDS]; /* "!" met the end of the input */
    bool held;
    Integer touched[OPERANDS + 1]; /* borrowed from the fields above */
} SetStep;

typedef struct {
    LIST(Statement) statements;
    LIST(uint32_t) statement_from; /* by line - 1: the first statement on that line or after it */
    LIST(Integer) slots;
    size_t hidden_lines; /* 1 after a "#!/" line, which the file counts and the program does not */
    uint64_t variables_read, variables_set; /* anywhere in the program, a bit for each */
    uint8_t roots[SET_VARIABLES + 1];       /* the tree's slots: "?", those in use, the others */
    uint8_t root_of[SET_VARIABLES + 1];
    SetStep step;
} SetProgram;

static inline bool setlang_has_operand(const Statement *statement, size_t operand) {
    return operand < FIRST ? statement->test : operand == FIRST || statement->combiner;
}

static inline bool setlang_is_line(const Statement *statement, size_t operand) {
    return statement->line_operands >> operand & 1;
}

static inline bool setlang_is_constant(const Statement *statement, size_t operand) {
    return statement->operands[operand] >= SLOT_FIRST_CONSTANT;
}

static inline bool setlang_value_is_constant(const Statement *statement) {
    return setlang_is_constant(statement, FIRST) &&
           (!statement->combiner || setlang_is_constant(statement, SECOND));
}

static inline bool setlang_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool setlang_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* How a slot that is not a constant is written. */
static inline char setlang_name(SlotNumber slot) {
    return "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ?!"[slot];
}

static inline intptr_t setlang_initial_value(SlotNumber variable) {
    return variable < SET_LETTERS ? 0 : setlang_name(variable);
}

/* ---- In parse.c ---- */

bool setlang_parse(Machine *machine, SetProgram *program);

/* ---- In run.c ---- */

ss_status setlang_run(Machine *machine);
void setlang_forget_step(Machine *machine);
bool setlang_constant_value(Machine *machine, const Statement *statement, Integer *value);

/* The statement that runs after this is stored in "?"; one past the last if the program ends. */
size_t setlang_destination(const SetProgram *program, Integer line);

#endif
