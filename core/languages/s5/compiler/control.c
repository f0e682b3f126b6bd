/*
 * S₅ has only calls, and its definitions do not nest. So a block cuts the body that it is in short,
 * and what follows the block is a subroutine too. They are all defined in source order:
 *
 *     if c            call $then if c; call $rest; end; sub $then
 *       A             A
 *     end             end; sub $rest
 *
 *     while c         call $while; call $rest; end; sub $while; call $do if c; end; sub $do
 *       A             A
 *     end             call $while; end; sub $rest
 *
 * Each statement's instructions are thus together, and a loop's calls are all last in their bodies.
 * In the main program there is no body to cut, so the block is called once its end has been
 * reached.
 *
 * A "for" is a while on two hidden variables, whose test first calls $from if the loop has just
 * been entered. So all its turns begin at one instruction, where a breakpoint can be. A loop that
 * has a continue calls its body from $turn, which then takes the next turn, so that it still uses
 * no stack.
 *
 * Flags do the rest, and none needs saving, as each is tested before anything else can run:
 * - $else is set before an arm that has an "else", and the arm clears it as it ends.
 * - $going is cleared by break, continue and return, so that no $rest is called on the way out.
 * - $running is cleared by return only, and is what $going becomes after a loop.
 * - $again is set by continue, and is what $going becomes in $turn.
 * - $entering is set as a "for" is entered, and $from clears it.
 */
#include "languages/s5/compiler/lowering.h"

#include <assert.h>

static void open_construct(Lowering *lowering, Construct construct) {
    construct.head = lowering->out.statement;
    lowering->out.failed |= !LIST_PUSH(&lowering->out.machine->memory, lowering->open, construct);
}

/* In the main program, opens a body for the statement, and gives its slot. */
static Address ensure_body(Lowering *lowering, const char *kind) {
    if (lowering->in_body)
        return always;
    Address start = s5_new_block(lowering, kind);
    s5_open_body(lowering, start);
    return start;
}

static void go_on(Lowering *lowering, const Construct *construct) {
    s5_emit_call(lowering, construct->rest,
                 construct->head->is_passed ? s5_runtime_slot(lowering, "going") : always,
                 PART_GOES_ON, 0);
}

static void lower_do(Lowering *lowering, const Statement *statement) {
    Address start = s5_has_branches(lowering->out.tree, statement->range)
                        ? ensure_body(lowering, "do")
                        : always;
    s5_lower_terms(lowering, statement->range);
    if (start.base != AT_NOTHING) {
        s5_close_body(lowering);
        s5_emit_call(lowering, start, always, PART_CALLS_BLOCK, 0);
    }
    /* Every statement has a row to show, and a step to stop at. */
    if (lowering->out.is_silent)
        s5_copy(lowering, whole_c, s5_runtime_slot(lowering, "nil"));
}

static void lower_clause(Lowering *lowering, Construct *construct, const Statement *statement) {
    s5_lower_terms(lowering, statement->range);
    Address condition = s5_pop_value(lowering).address, arm = s5_new_block(lowering, "then");
    if (statement->has_else) {
        construct->otherwise = s5_new_block(lowering, "else");
        s5_set_flag(lowering, "else", true);
    }
    s5_emit_call(lowering, arm, condition, PART_CALLS_BLOCK, 0);
    s5_map_test(&lowering->out);
    if (statement->has_else)
        s5_emit_call(lowering, construct->otherwise, s5_runtime_slot(lowering, "else"),
                     PART_CALLS_BLOCK, 0);
    if (statement->kind == S_IF && construct->rest.base != AT_NOTHING)
        go_on(lowering, construct);
    s5_close_body(lowering);
    s5_open_body(lowering, arm);
}

static void lower_if(Lowering *lowering, const Statement *statement) {
    Address rest = lowering->in_body ? s5_new_block(lowering, "rest") : always;
    open_construct(lowering, (Construct){.start = ensure_body(lowering, "if"), .rest = rest});
    if (!lowering->out.failed)
        lower_clause(lowering, &LIST_LAST(lowering->open), statement);
}

static void close_arm(Lowering *lowering) {
    lowering->out.starts = false;
    if (!lowering->is_over) {
        s5_set_flag(lowering, "else", false);
        s5_map_part(&lowering->out, PART_GOES_ON, 0);
    }
    s5_close_body(lowering);
}

static void lower_else(Lowering *lowering, const Statement *statement) {
    Construct *construct = &LIST_LAST(lowering->open);
    lowering->out.starts = false;
    if (lowering->in_body)
        close_arm(lowering);
    s5_open_body(lowering, construct->otherwise);
    lowering->out.starts = true;
    if (statement->kind == S_ELSE_IF)
        lower_clause(lowering, construct, statement);
}

static void call_loop(Lowering *lowering, const Construct *construct) {
    if (construct->head->kind == S_FOR)
        s5_set_flag(lowering, "entering", true);
    s5_emit_call(lowering, construct->loop, always, PART_CALLS_LOOP, construct->first);
    if (construct->head->is_left) {
        Address running = s5_runtime_slot(lowering, "running");
        s5_copy(lowering, s5_runtime_slot(lowering, "going"), running);
    }
}

/* Opens the subroutine of a loop's test. */
static Construct begin_loop(Lowering *lowering, const Statement *statement, const char *kind) {
    Construct loop = {
        .head = statement, .loop = s5_new_block(lowering, kind), .first = s5_here(&lowering->out)};
    lowering->out.starts = false;
    if (lowering->in_body) {
        loop.rest = s5_new_block(lowering, "rest");
        call_loop(lowering, &loop);
        go_on(lowering, &loop);
        s5_close_body(lowering);
    }
    s5_open_body(lowering, loop.loop);
    lowering->out.starts = true;
    return loop;
}

static void end_test(Lowering *lowering, Construct *loop, Address condition) {
    loop->body = s5_new_block(lowering, "do");
    Address turn = loop->head->is_continued ? s5_new_block(lowering, "turn") : loop->body;
    s5_emit_call(lowering, turn, condition, PART_GOES_ON, 0);
    s5_map_test(&lowering->out);
    s5_close_body(lowering);
    if (!loop->head->is_continued)
        return;
    Address going = s5_runtime_slot(lowering, "going");
    s5_open_body(lowering, turn);
    s5_emit_call(lowering, loop->body, always, PART_CALLS_BLOCK, 0);
    s5_emit_operation(&lowering->out, going, going, OP_UNION, s5_runtime_slot(lowering, "again"));
    s5_set_flag(lowering, "again", false);
    s5_emit_call(lowering, loop->loop, going, PART_TURNS_LOOP, 0);
    s5_close_body(lowering);
}

static void lower_while(Lowering *lowering, const Statement *statement) {
    Construct loop = begin_loop(lowering, statement, "while");
    s5_lower_terms(lowering, statement->range);
    end_test(lowering, &loop, s5_pop_value(lowering).address);
    s5_open_body(lowering, loop.body);
    open_construct(lowering, loop);
}

/* The limit becomes the first number not to count, so that a test for equality will do. */
static void lower_bounds(Lowering *lowering, const Statement *statement, const Count *count) {
    s5_set_flag(lowering, "entering", false);
    s5_lower_terms(lowering, statement->range);
    s5_increment_variable(lowering, count->limit);
    if (count->is_ordered)
        return;
    Address limit = s5_variable_slot(lowering, count->limit);
    s5_copy(lowering, s5_runtime_slot(lowering, "x"), s5_variable_slot(lowering, count->next));
    s5_copy(lowering, s5_runtime_slot(lowering, "y"), limit);
    s5_call_runtime(lowering, "greater");
    s5_copy(lowering, limit, s5_runtime_slot(lowering, "r"));
}

static void lower_for(Lowering *lowering, const Statement *statement) {
    const Count *count = &lowering->out.tree->counts.items[statement->count];
    Address next = s5_variable_slot(lowering, count->next);
    /* Each turn comes back to the head, so the counter cannot wait for its first store. */
    s5_map_declared(lowering, count->counter);
    Construct loop = begin_loop(lowering, statement, "for");
    Address from = s5_new_block(lowering, "from");
    s5_emit_call(lowering, from, s5_runtime_slot(lowering, "entering"), PART_CALLS_BLOCK, 0);
    s5_emit_operation(&lowering->out, whole_c, s5_wrapped(next), OP_DIFFERENCE,
                      s5_wrapped(s5_variable_slot(lowering, count->limit)));
    end_test(lowering, &loop, whole_c);

    s5_open_body(lowering, from);
    lower_bounds(lowering, statement, count);
    s5_close_body(lowering);

    s5_open_body(lowering, loop.body);
    s5_increment_variable(lowering, count->next);
    s5_copy(lowering, s5_variable_slot(lowering, count->counter), s5_runtime_slot(lowering, "x"));
    open_construct(lowering, loop);
}

static void lower_proc(Lowering *lowering, const Statement *statement) {
    const Tree *tree = lowering->out.tree;
    Range locals = tree->routines.items[statement->routine].variables;
    lowering->saved = 0;
    lowering->out.starts = false;
    s5_open_body(lowering, s5_proc_slot(lowering, statement->routine));
    for (size_t local = locals.first; local < locals.first + locals.count; local++)
        if (tree->variables.items[local].is_in_block)
            s5_zero_variable(lowering, local);
    open_construct(lowering, (Construct){0});
}

static void lower_leaving(Lowering *lowering, const Statement *statement) {
    bool returns = statement->kind == S_RETURN;
    s5_lower_terms(lowering, statement->range);
    if (statement->range.count)
        s5_copy(lowering, s5_runtime_slot(lowering, "result"), s5_pop_number(lowering).address);
    else if (returns)
        s5_set_flag(lowering, "result", false);
    if (!returns || statement->depth > 1) {
        s5_set_flag(lowering, "going", false);
        s5_set_flag(lowering, "else", false);
    }
    if (returns && statement->depth > 1)
        s5_set_flag(lowering, "running", false);
    if (statement->kind == S_CONTINUE)
        s5_set_flag(lowering, "again", true);
    lowering->is_over = true;
}

static void lower_end(Lowering *lowering) {
    Construct construct = lowering->open.items[--lowering->open.count];
    StatementKind kind = construct.head->kind;
    lowering->out.starts = false;
    if (construct.head->is_loop && !construct.head->is_continued && !lowering->is_over)
        s5_emit_call(lowering, construct.loop, always, PART_TURNS_LOOP, 0);
    if (kind == S_PROC && !lowering->is_over &&
        lowering->out.tree->routines.items[construct.head->routine].gives_value)
        s5_set_flag(lowering, "result", false);
    s5_close_body(lowering);
    lowering->is_over = false;
    if (construct.rest.base != AT_NOTHING)
        s5_open_body(lowering, construct.rest);
    else if (construct.head->is_loop)
        call_loop(lowering, &construct);
    else if (kind == S_IF)
        s5_emit_call(lowering, construct.start, always, PART_CALLS_BLOCK, 0);
}

static void lower_instruction(Lowering *lowering, const Statement *statement) {
    Emitter *out = &lowering->out;
    Instruction instruction = s5_all_placed(lowering, statement->instruction);
    /* The author's own last call may take the frame, but not one of the compiler's. */
    if (instruction.op == OP_END && out->last_op == OP_CALL && out->last_part != PART_PLAIN)
        s5_copy(lowering, whole_c, s5_runtime_slot(lowering, "nil"));
    if (instruction.op == OP_DEFINE || instruction.op == OP_END)
        lowering->in_body = instruction.op == OP_DEFINE;
    if (statement->needs_locals)
        s5_lower_saving_call(lowering, instruction);
    else
        s5_emit_authored(out, instruction);
    if (statement->may_come_back && !statement->needs_locals)
        s5_map_unsaved_call(out);
}

void s5_lower_statement(Lowering *lowering, const Statement *statement) {
    Emitter *out = &lowering->out;
    StatementKind kind = statement->kind;
    /* Where it can be, an arm's end is part of its last statement, so that "else" does not seem to
     * run. */
    if ((kind == S_ELSE || kind == S_ELSE_IF) && out->statement->kind == S_DO)
        close_arm(lowering);
    s5_begin_statement(out, statement);
    /* What follows a break or return goes in a subroutine that nothing calls. */
    if (lowering->is_over && kind > S_NEW_FILE && kind != S_END && kind != S_ELSE &&
        kind != S_ELSE_IF) {
        out->is_compiled = true;
        s5_close_body(lowering);
        s5_open_body(lowering, s5_new_block(lowering, "never"));
    }
    switch (kind) {
    case S_COMMENT:
        s5_emit_comment(out, statement->span, statement->is_directive);
        break;
    case S_NEW_FILE:
        break;
    case S_TOKENS:
    case S_INSTRUCTION:
        lower_instruction(lowering, statement);
        break;
    case S_CONSTANT:
        s5_expand_constant(out, statement, s5_all_placed(lowering, statement->instruction));
        break;
    case S_GROW:
        s5_expand_grow(out, statement->instruction.b.index);
        break;
    case S_TEXT:
        s5_expand_text(out, statement->range);
        break;
    case S_DO:
        lower_do(lowering, statement);
        break;
    case S_IF:
        lower_if(lowering, statement);
        break;
    case S_ELSE_IF:
    case S_ELSE:
        lower_else(lowering, statement);
        break;
    case S_WHILE:
        lower_while(lowering, statement);
        break;
    case S_FOR:
        lower_for(lowering, statement);
        break;
    case S_PROC:
        lower_proc(lowering, statement);
        break;
    case S_RETURN:
    case S_BREAK:
    case S_CONTINUE:
        lower_leaving(lowering, statement);
        break;
    case S_END:
        lower_end(lowering);
        break;
    }
    assert(!lowering->values.count || out->failed);
}
