/*
 * Branches and loops, from the graph of calls.
 *
 * S₅ has only calls. A subroutine with one caller is a block of that caller, if the call has a
 * condition or is the caller's last act. A call is a loop's "again" if it is the last act of the
 * subroutine that it calls, or of a block that is. Callees are decided first, so a loop already has
 * its blocks when its own callers are counted.
 */
#include "languages/s5/analysis/analysis.h"

enum { DEEPEST_BLOCK = 7, MOST_BLOCKS_IN_A_LOOP = 256, LONGEST_TABLE = 1024 };

typedef struct {
    uint32_t body, next;
} Visit;

static uint32_t callee_at(const Analysis *analysis, uint32_t index) {
    return instruction_at(analysis, index)->op == OP_CALL ? analysis->sites[index].body : NOTHING;
}

/* Depth first, from the main program's calls, and then from whatever is left. */
static bool find_order(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    size_t count = analysis->bodies.count, depth = 0;
    Visit *stack = memory_zeroed(memory, count + 1, sizeof *stack);
    bool *is_seen = memory_zeroed(memory, count + 1, sizeof *is_seen);
    bool has_room = stack && is_seen && LIST_RESERVE(memory, analysis->order, count);
    for (size_t i = 0; has_room && i < analysis->count + count; i++) {
        uint32_t body = (uint32_t)(i - analysis->count);
        if (i < analysis->count)
            body = instruction_at(analysis, i)->owner == RETURN ? callee_at(analysis, (uint32_t)i)
                                                                : NOTHING;
        do {
            if (body != NOTHING && !is_seen[body]) {
                is_seen[body] = true;
                stack[depth++] = (Visit){body, analysis->bodies.items[body].head + 1};
            }
            Visit *top = depth ? &stack[depth - 1] : NULL;
            body = NOTHING;
            if (top && top->next < analysis->bodies.items[top->body].end)
                body = callee_at(analysis, top->next++);
            else if (top)
                analysis->order.items[analysis->order.count++] = stack[--depth].body;
        } while (depth);
    }
    memory_free(memory, stack);
    memory_free(memory, is_seen);
    return has_room;
}

static void note_escapes(Analysis *analysis, const Site *select) {
    Set table = select->before[OPERAND_A].set;
    if (!table || select->result.knowledge != INEXACT)
        return;
    SubroutineWalk walk = s5_walk_subroutines(ROOT_C, table, LONGEST_TABLE);
    for (Set subroutine; (subroutine = s5_next_subroutine(&walk));)
        analysis->bodies.items[analysis->sites[set_node(subroutine)->body].body].escapes = true;
}

/* Whether a row can be made of it: its condition must be small enough to be a value. */
static bool can_jump(const Analysis *analysis, uint32_t call) {
    enum { MOST_LAYERS = LARGEST_VALUE / 2 };
    const Address *condition = &instruction_at(analysis, call)->b;
    size_t layers = condition->wraps;
    for (size_t layer = 0; layer <= condition->wraps && layers <= MOST_LAYERS; layer++)
        layers += (size_t)MIN(s5_hops(&analysis->s5->program, condition, layer), LARGEST_VALUE);
    return layers <= MOST_LAYERS && !is_authored(analysis, call) &&
           !is_indirect(instruction_at(analysis, call)) &&
           (condition->base != AT_C_SLOT || condition->index < BIG_INTEGER);
}

static bool is_last_act(const Analysis *analysis, uint32_t call) {
    const Instruction *instruction = instruction_at(analysis, call);
    return instruction->next == RETURN && instruction->owner != RETURN && can_jump(analysis, call);
}

static bool goes_back_to(Analysis *analysis, uint32_t call, const Body *loop) {
    for (size_t blocks = 0; blocks < MOST_BLOCKS_IN_A_LOOP && is_last_act(analysis, call);
         blocks++) {
        const Body *around = body_around(analysis, call);
        if (around == loop || !around->is_inlined)
            return around == loop;
        call = around->caller;
    }
    return false;
}

/* Whether the call is inside the body as it will be shown, which could then be shown nowhere. */
static bool is_inside(Analysis *analysis, uint32_t call, const Body *body) {
    const Body *around = body_around(analysis, call);
    while (around && around != body && around->is_inlined)
        around = body_around(analysis, around->caller);
    return around == body;
}

/* Whether the main program defines it only to call it at once, as our compiler does a block. */
static bool follows_definition(const Analysis *analysis, uint32_t call, const Body *body) {
    if (instruction_at(analysis, call)->owner != RETURN ||
        instruction_at(analysis, body->head)->d.base != AT_U_SLOT)
        return false;
    /* A "for" has a flag set first. */
    uint32_t flag = analysis->sites[call - 1].places[OPERAND_D];
    call -= flag != NOTHING && flag == analysis->sites[body->head + 1].places[OPERAND_B];
    while (call > body->head && instruction_at(analysis, call - 1)->op == OP_END)
        call = previous_instruction(analysis, call);
    return call == body->head;
}

/* Our compiler gives a loop with a "continue" a subroutine that calls the next one or two on. */
static bool is_body_of_turn(Analysis *analysis, const Body *body) {
    const Body *turn = body_around(analysis, body->caller);
    return turn && is_runtime(&analysis->bodies.items[0]) && body->caller == turn->head + 1 &&
           body > turn && body <= turn + 2;
}

static void decide(Analysis *analysis, Body *body, const uint32_t *calls) {
    for (size_t i = 0; i < body->calls; i++) {
        const Body *around = body_around(analysis, calls[i]);
        body->is_called_by_program |= !around || !is_runtime(around);
    }
    if (is_runtime(body))
        return;
    for (size_t i = 0; i < body->calls; i++) {
        bool loops = goes_back_to(analysis, calls[i], body);
        analysis->sites[calls[i]].loops = loops;
        body->loop_calls += loops;
        body->caller = loops ? body->caller : calls[i];
    }
    if (body->calls != body->loop_calls + 1 || body->escapes || is_authored(analysis, body->head) ||
        !can_jump(analysis, body->caller))
        return;
    bool branches = is_conditional(instruction_at(analysis, body->caller));
    uint32_t height = body->height + branches + (body->loop_calls > 0);
    bool is_inner_loop = body->loop_calls && body_around(analysis, body->caller);
    body->is_inlined =
        (branches || is_inner_loop || is_last_act(analysis, body->caller) ||
         follows_definition(analysis, body->caller, body) || is_body_of_turn(analysis, body)) &&
        height <= DEEPEST_BLOCK && !is_inside(analysis, body->caller, body);
    Body *around = body_around(analysis, body->caller);
    if (body->is_inlined && around) {
        around->height = MAX(around->height, height);
        around->has_blocks = true;
    }
}

static bool sets_flag(const Analysis *analysis, uint32_t index, uint32_t flag, bool holds) {
    const Instruction *instruction = instruction_at(analysis, index);
    const Site *site = &analysis->sites[index];
    return instruction->op <= OP_DIFFERENCE && site->places[OPERAND_D] == flag &&
           s5_is_direct(&analysis->s5->program, &instruction->d) && !instruction->reads_port &&
           site->result.knowledge == EXACT && (site->result.set != EMPTY_SET) == holds;
}

/*
 * A loop may begin with a branch on a flag that is set just before the loop is entered, and that
 * the branch clears at once. If the flag has no other uses, that branch is taken on the first turn
 * and on no other, so it can be shown before the loop.
 */
static void note_first_turn(Analysis *analysis, const Body *loop) {
    uint32_t test = loop->head + 1, entry = loop->caller;
    if (!loop->is_inlined || !loop->loop_calls || callee_at(analysis, test) == NOTHING)
        return;
    const Body *branch = &analysis->bodies.items[callee_at(analysis, test)];
    uint32_t flag = analysis->sites[test].places[OPERAND_B];
    if (flag != NOTHING && flag >= FIRST_SLOT_PLACE && branch->is_inlined && !branch->loop_calls &&
        instruction_at(analysis, test)->next != RETURN &&
        s5_is_direct(&analysis->s5->program, &instruction_at(analysis, test)->b) &&
        !is_conditional(instruction_at(analysis, entry)) &&
        sets_flag(analysis, entry - 1, flag, true) &&
        sets_flag(analysis, branch->head + 1, flag, false))
        analysis->places.items[flag].private_uses += 3;
}

void find_structure(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    Body *bodies = analysis->bodies.items;
    /* The calls, grouped by callee, and where each group ends. */
    uint32_t *calls = memory_zeroed(memory, analysis->count, sizeof *calls);
    uint32_t *ends = memory_zeroed(memory, analysis->bodies.count + 1, sizeof *ends);
    analysis->failed = !calls || !ends || !find_order(analysis);
    for (uint32_t i = 0; !analysis->failed && i < analysis->count; i++) {
        if (callee_at(analysis, i) != NOTHING)
            bodies[callee_at(analysis, i)].calls++;
        if (instruction_at(analysis, i)->op == OP_SELECT)
            note_escapes(analysis, &analysis->sites[i]);
    }
    for (size_t i = 1; !analysis->failed && i < analysis->bodies.count; i++)
        ends[i] = ends[i - 1] + bodies[i - 1].calls;
    for (uint32_t i = 0; !analysis->failed && i < analysis->count; i++)
        if (callee_at(analysis, i) != NOTHING)
            calls[ends[callee_at(analysis, i)]++] = i;
    for (size_t i = 0; !analysis->failed && i < analysis->order.count; i++) {
        uint32_t body = analysis->order.items[i];
        decide(analysis, &bodies[body], calls + ends[body] - bodies[body].calls);
    }
    for (size_t i = 0; !analysis->failed && i < analysis->bodies.count; i++)
        note_first_turn(analysis, &bodies[i]);
    memory_free(memory, calls);
    memory_free(memory, ends);
}
