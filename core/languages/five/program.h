/* What the files of this folder share: a loaded 5, 15 or 35 program and its state. */
#ifndef FIVE_PROGRAM_H
#define FIVE_PROGRAM_H

#include "base/stack.h"
#include "languages/five/queue.h"

typedef enum {
    OP_NOTHING,
    OP_CLOSE,
    /* These give the accumulator a new value. */
    OP_NUMBER,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_INCREMENT,
    OP_DECREMENT,
    OP_SQUARE,
    OP_CUBE,
    OP_NOT,
    OP_COUNT,
    OP_READ,
    OP_RULE,
    /* These leave it alone. */
    OP_ENQUEUE,
    OP_ROTATE_LEFT,
    OP_ROTATE_RIGHT,
    OP_SKIP,
    OP_SKIP_IF_ZERO,
    OP_PUSH,
    OP_RETURN,
    OP_DISCARD,
    OP_JUMP,
    OP_STRING,
    OP_PRINT_NUMBER,
    OP_PRINT_CHARACTER,
    OP_KINDS
} Op;

typedef enum { IN_5, IN_15, IN_35 } FiveDialect;

typedef struct {
    uint32_t character;
    FiveDialect since; /* the first dialect that has it */
    ss_style style;
    const char *gloss;
} Command;
extern const Command five_commands[OP_KINDS];

#define NOWHERE UINT32_MAX

/* How the counter can get to a position. */
enum { REACHED = 1, REACHED_AFTER_BACKSLASH = 2, REACHED_WITHOUT_RULE = 4 };

/* A position. The counter can land anywhere, so each has the item that would start there. */
typedef struct {
    uint32_t end;    /* the position after the item; NOWHERE for a string that is never closed */
    uint32_t target; /* of "[": the position after its "]", or NOWHERE */
    uint32_t row;
    uint32_t code_offset, source_offset;
    uint8_t op, reached;
} Cell;

/* A row of the listing: an item met by reading straight through, or a run that does nothing. */
typedef struct {
    uint32_t start, end;
    uint32_t entrance; /* its first position that can run, or NOWHERE */
} Row;

typedef struct {
    Integer accumulator; /* has no digit 1 whenever a step starts with the rule on */
    Queue queue;
    Stack stack; /* of uint32_t positions */
    uint32_t pc;
    bool rule_on; /* for the next step */
} FiveState;

enum { ROOT_ACCUMULATOR, ROOT_PC, ROOT_QUEUE, ROOT_STACK, ROOTS };

/* The recorded step. */
typedef struct {
    bool done;          /* there is one, and it did not fail */
    uint32_t pc, next;  /* `next` before the rule */
    uint32_t discarded; /* the position that "|" popped */
    bool dequeued, input_ended;
    Integer before, unruled; /* the accumulator, and its new value before the rule */
} FiveStep;

typedef struct {
    FiveDialect dialect;
    Buffer code;     /* the source without its comments */
    Cell *cells;     /* `length` of them, and one more that has only offsets */
    uint32_t length; /* in characters */
    LIST(Row) rows;
    FiveState state;
    FiveStep step;
} FiveProgram;

static inline bool five_sets_accumulator(Op op) {
    return op >= OP_NUMBER && op <= OP_RULE;
}

static inline uint32_t five_stack_at(const Stack *stack, size_t index) {
    return *(const uint32_t *)stack_at(stack, index, sizeof(uint32_t));
}

/* Whether the rule changed the accumulator in the recorded step. */
static inline bool five_rewrote_accumulator(const FiveProgram *program) {
    return program->step.done && five_sets_accumulator(program->cells[program->step.pc].op) &&
           !integer_equal(program->step.unruled, program->state.accumulator);
}

static inline bool five_rewrote_pc(const FiveProgram *program) {
    return program->step.done && program->step.next != program->state.pc;
}

/* The text of the positions [from, to). */
static inline Slice five_code(const FiveProgram *program, uint32_t from, uint32_t to) {
    uint32_t offset = program->cells[from].code_offset;
    return (Slice){program->code.items + offset, program->cells[to].code_offset - offset};
}

/* Where a skip by the item at `pc` leads, before the rule; NOWHERE into an unclosed string. */
static inline uint32_t five_skip_target(const FiveProgram *program, uint32_t pc) {
    return pc + 1 < program->length ? program->cells[pc + 1].end : pc + 1;
}

/* ---- In load.c ---- */

bool five_load(Machine *machine, FiveProgram *program);
Op five_op_of(uint32_t character, FiveDialect dialect);
uint32_t five_character_at(const FiveProgram *program, uint32_t position);

/* Where the positions [from, to) are in the file. There is at least one. */
Span five_span(const FiveProgram *program, uint32_t from, uint32_t to);
Span five_item_span(const FiveProgram *program, uint32_t position);

/* ---- In run.c ---- */

ss_status five_run(Machine *machine);
void five_forget_step(Machine *machine);

/* ---- In io.c ---- */

bool five_read(Machine *machine, Integer *value, bool *ended);
bool five_print_number(Machine *machine, Integer value);
bool five_print_character(Machine *machine, Integer value);

/* ---- In reach.c ---- */

/* Fills in Cell.reached and Row.entrance, taking every "!" to go both ways. */
bool five_find_reach(Memory *memory, FiveProgram *program);

/* ---- In rule.c ---- */

/* For a word below 10^19. */
static inline uint64_t five_rule_word(uint64_t word) {
    uint64_t ruled = word;
    for (uint64_t place = 4; word; word /= 10, place *= 10)
        ruled += word % 10 == 1 ? place : 0;
    return ruled;
}

bool five_rule(Machine *machine, Integer value, Integer *result);

/* The same, and far faster, for a value that is 1 away from one with no digit 1. */
bool five_rule_neighbour(Machine *machine, Integer value, Integer *result);

bool five_count_fives(Machine *machine, Integer value, Integer *result);

#endif
