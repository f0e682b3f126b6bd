/* The recorded step in words: the item, then what the 1 = 5 rule made of its results. */
#include "languages/five/view.h"

static size_t room_left(const ss_text *text, size_t width) {
    enum { LEAST = 9 };
    return MAX(room_until(text, width), LEAST);
}

/* "at 7 (inside a number)  +  " */
static void name_item(const FiveProgram *program, size_t width, ss_text *text) {
    uint32_t pc = program->step.pc;
    const Cell *cell = &program->cells[pc];
    uint32_t row_start = program->rows.items[cell->row].start;
    Op holder = program->cells[row_start].op;
    ss_text_format(text, SS_ADDRESS, "at %u", (unsigned)pc);
    if (row_start != pc && holder != OP_NOTHING)
        ss_text_add(text, SS_CAUTION, holder == OP_NUMBER ? " (mid-number)" : " (mid-string)");
    ss_text_add(text, SS_FAINT, ": ");
    if (cell->op == OP_STRING || cell->op == OP_NUMBER)
        return;
    const char *quote = cell->op == OP_NOTHING ? "'" : "";
    Slice code = five_code(program, pc, pc + 1);
    ss_text_add(text, SS_FAINT, quote);
    text_excerpt(text, SS_STRONG, code, width);
    ss_text_format(text, SS_FAINT, "%s  ", quote);
}

static void explain_calculation(const FiveProgram *program, Op op, size_t width, ss_text *text) {
    static const char *const operations[OP_KINDS] = {[OP_SHIFT_LEFT] = " × 10 = ",
                                                     [OP_SHIFT_RIGHT] = " ÷ 10 = ",
                                                     [OP_INCREMENT] = " + 1 = ",
                                                     [OP_DECREMENT] = " − 1 = ",
                                                     [OP_SQUARE] = "² = ",
                                                     [OP_CUBE] = "³ = ",
                                                     [OP_COUNT] = " = "};
    const FiveStep *step = &program->step;
    ss_text_add(text, SS_OPERATOR, op == OP_COUNT ? "acc ← the 5s in " : "acc ← ");
    if (op == OP_READ)
        ss_text_add(text, SS_PORT, step->input_ended ? "the end of the input = " : "input = ");
    if (operations[op]) {
        integer_describe(text, SS_LITERAL, step->before, width / 3);
        ss_text_add(text, SS_OPERATOR, operations[op]);
    }
    integer_describe(text, SS_STRONG, step->unruled, width / 3);
}

static void explain_dequeue(const FiveStep *step, Op op, size_t width, ss_text *text) {
    ss_text_add(text, SS_OPERATOR, op == OP_NOT ? "−" : "");
    integer_describe(text, SS_LITERAL, step->before, width / 6);
    ss_text_add(text, SS_OPERATOR, " − 1");
    ss_text_add(text, SS_PLAIN, " is negative, so acc takes ");
    integer_describe(text, SS_STRONG, step->unruled, width / 6);
    ss_text_add(text, SS_PLAIN, " from the queue");
}

static void explain_skip(const FiveProgram *program, Op op, size_t width, ss_text *text) {
    const FiveStep *step = &program->step;
    bool skips = op == OP_SKIP || integer_is_zero(step->before);
    if (op == OP_SKIP_IF_ZERO) {
        ss_text_add(text, SS_PLAIN, "acc is ");
        integer_describe(text, SS_LITERAL, step->before, width / 3);
        ss_text_add(text, SS_PLAIN, ", so it ");
    }
    ss_text_add(text, SS_KEYWORD, skips ? "skips " : "does not skip");
    if (skips && step->next == step->pc + 1) {
        ss_text_add(text, SS_PLAIN, "nothing, being last");
    } else if (skips) {
        ss_text_add(text, SS_FAINT, "'");
        text_excerpt(text, SS_LITERAL, five_code(program, step->pc + 1, step->next), width / 3);
        ss_text_add(text, SS_FAINT, "'");
    }
}

static void explain_queue(const FiveProgram *program, Op op, size_t width, ss_text *text) {
    const Queue *queue = &program->state.queue;
    if (!queue->count) {
        ss_text_add(text, SS_FAINT, "nothing, as the queue is empty");
        return;
    }
    bool to_front = op == OP_ROTATE_RIGHT;
    ss_text_add(text, SS_PLAIN, op == OP_ENQUEUE ? "copies " : "moves ");
    integer_describe(text, SS_STRONG, five_queue_at(queue, to_front ? 0 : queue->count - 1),
                     width / 6);
    ss_text_format(text, SS_PLAIN, " to the %s of the queue: ", to_front ? "front" : "back");
    five_describe_entries(&program->state, ROOT_QUEUE, room_left(text, width), text);
}

static void explain_print(const FiveStep *step, Op op, size_t width, ss_text *text) {
    ss_text_add(text, SS_PORT, op == OP_PRINT_NUMBER ? "prints " : "prints character ");
    integer_describe(text, SS_STRONG, step->before, room_left(text, width));
    if (op == OP_PRINT_NUMBER)
        return;
    char bytes[4];
    ss_text_add(text, SS_LITERAL, ", '");
    ss_text_quote(text, SS_LITERAL, bytes,
                  ss_utf8_encode((uint32_t)integer_small(step->before), bytes));
    ss_text_add(text, SS_LITERAL, "'");
}

static void explain_item(const FiveProgram *program, size_t width, ss_text *text) {
    const FiveStep *step = &program->step;
    Op op = program->cells[step->pc].op;
    if (step->dequeued)
        explain_dequeue(step, op, width, text);
    else if (op == OP_RULE)
        ss_text_add(text, SS_CAUTION,
                    "applies 1 = 5 to acc now, and turns it on for the next step");
    else if (five_sets_accumulator(op))
        explain_calculation(program, op, width, text);
    else if (op == OP_SKIP || op == OP_SKIP_IF_ZERO)
        explain_skip(program, op, width, text);
    else if (op == OP_ENQUEUE || op == OP_ROTATE_LEFT || op == OP_ROTATE_RIGHT)
        explain_queue(program, op, width, text);
    else if (op == OP_PRINT_NUMBER || op == OP_PRINT_CHARACTER)
        explain_print(step, op, width, text);
    else if (op == OP_PUSH)
        ss_text_format(text, SS_DISPATCH, "pushes %u on the stack", (unsigned)step->pc);
    else if (op == OP_RETURN)
        ss_text_format(text, SS_DISPATCH, "pops %u and goes back there", (unsigned)step->next);
    else if (op == OP_DISCARD)
        ss_text_format(text, SS_DISPATCH, "pops %u and goes on", (unsigned)step->discarded);
    else
        five_describe_item(program, step->pc, room_left(text, width), text);
}

static void explain_rewriting(const char *name, Integer unruled, Integer ruled, size_t width,
                              ss_text *text) {
    ss_text_format(text, SS_CAUTION, "1 = 5 in %s ", name);
    five_describe_digits(unruled, unruled, width / 3, text);
    ss_text_add(text, SS_CAUTION, " → ");
    five_describe_digits(ruled, unruled, width / 3, text);
}

static void explain_counter(const FiveProgram *program, size_t width, ss_text *text) {
    uint32_t next = program->step.next;
    uint32_t pc = program->state.pc;
    if (next == pc)
        ss_text_format(text, SS_FAINT, "pc ← %u", (unsigned)pc);
    else
        explain_rewriting("pc: ", integer_of((intptr_t)next), integer_of((intptr_t)pc), width,
                          text);
    if (pc >= program->length)
        ss_text_add(text, SS_PLAIN, ", past the end");
    if (next == pc || next >= program->length)
        return;
    uint32_t end = MIN(pc, program->length);
    ss_text_add(text, SS_PLAIN, ", jumping over ");
    five_describe_range(next, end, SS_ADDRESS, text);
    ss_text_add(text, SS_FAINT, ": ");
    text_excerpt(text, SS_FAINT, five_code(program, next, end), room_left(text, width));
}

void five_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text) {
    (void)focus;
    const FiveProgram *program = machine->state;
    const FiveStep *step = &program->step;
    name_item(program, width, text);
    if (!step->done) {
        five_describe_item(program, step->pc, width / 2, text);
        ss_text_add(text, SS_BAD, " failed\n");
        return;
    }
    explain_item(program, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
    if (five_rewrote_accumulator(program)) {
        explain_rewriting("acc:", step->unruled, program->state.accumulator, width, text);
        ss_text_add(text, SS_PLAIN, "\n");
    }
    explain_counter(program, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
}
