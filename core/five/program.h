/* What the files of this folder share: a loaded 5, 15 or 35 program and its state. */
#ifndef FIVE_PROGRAM_H
#define FIVE_PROGRAM_H

#include "base/stack.h"
#include "five/queue.h"
#include "five/rule.h"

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
    bool rule_on, dequeued, input_ended;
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

/* load.c */
bool five_load(Machine *machine, FiveProgram *program);
Op five_op_of(uint32_t character, FiveDialect dialect);
uint32_t five_character_at(const FiveProgram *program, uint32_t position);

/* Where the positions [from, to) are in the file. There is at least one. */
Span five_span(const FiveProgram *program, uint32_t from, uint32_t to);
Span five_item_span(const FiveProgram *program, uint32_t position);

/* reach.c: fills in Cell.reached and Row.entrance, taking every "!" to go both ways. */
bool five_find_reach(Memory *memory, FiveProgram *program);

/* run.c */
ss_status five_run(Machine *machine);
void five_forget_step(Machine *machine);

/* io.c */
bool five_read(Machine *machine, Integer *value, bool *ended);
bool five_print_number(Machine *machine, Integer value);
bool five_print_character(Machine *machine, Integer value);

/* gloss.c */
void five_describe_instruction(Machine *machine, size_t instruction, ss_form form, size_t width,
                               ss_text *text);

/* What the item that starts at a position does. */
void five_describe_item(const FiveProgram *program, uint32_t position, size_t width, ss_text *text);

/* "7", or "10‥49", for the positions [from, to). */
void five_describe_range(uint32_t from, uint32_t to, ss_style style, ss_text *text);

/* A number with stress on each digit that is a 1 in `unruled`, which has as many digits. */
void five_describe_digits(Integer number, Integer unruled, size_t width, ss_text *text);

/* tree.c */
bool five_node_at(Machine *machine, const ss_path *path, ss_node *node);
void five_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                        ss_text *text);
Numeric five_number_at(Machine *machine, const ss_path *path, mpz_t number);
ss_frame five_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);
bool five_write_state(Machine *machine, Buffer *json);

/* "10 by the rule", to go before "= 50". False if the last step did not rewrite this root. */
bool five_describe_rewriting(const FiveProgram *program, uint64_t root, size_t width,
                             ss_text *text);

/* How many entries a root has, and their values. */
uint64_t five_entry_count(const FiveState *state, uint64_t root);
Integer five_entry(const FiveState *state, uint64_t root, uint64_t index);

/* As many entries as fit, from the front of the queue or the bottom of the stack. */
void five_describe_entries(const FiveState *state, uint64_t root, size_t width, ss_text *text);

/* value.c */
void five_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                       ss_text *text);

/* touch.c */
void five_note_touches(Machine *machine);
void five_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
bool five_changed(Machine *machine, const ss_path *path);

/* explain.c */
void five_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

/* check.c */
void five_check(Machine *machine, const ss_sink *sink);

#endif
