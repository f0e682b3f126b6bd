/* What each question means, as a search through the chronicle. */
#include "chronicle.h"

static const Listing *listing_of(const Chronicle *chronicle) {
    return &chronicle->session->machine.listing;
}

static size_t depth_at(const Chronicle *chronicle, uint64_t step) {
    return chronicle->moments.items[step].calls.count;
}

static ss_call call_at(const Chronicle *chronicle, uint64_t step, size_t index) {
    return chronicle->calls.items[chronicle->moments.items[step].calls.first + index];
}

static const Touch *touch_at(const Chronicle *chronicle, uint64_t step, size_t index) {
    Range touches = chronicle->moments.items[step].touches;
    return index < touches.count ? &chronicle->touches.items[touches.first + index] : NULL;
}

/* ---- Breakpoints ---- */

static bool changes(const Chronicle *chronicle, uint64_t step, size_t node) {
    return value_at(chronicle, step, node)->hash != value_at(chronicle, step - 1, node)->hash;
}

/* A variable that the compiler's setup brings into being has not changed. */
static bool is_made_by_setup(const Chronicle *chronicle, uint64_t step, size_t node) {
    const ss_path *path = &chronicle->nodes[node].path;
    return path->depth == 2 && !path->at[0] &&
           label_at(&listing_of(chronicle)->names, path->at[1]) &&
           !value_at(chronicle, step - 1, node)->exists &&
           listing_in_runtime(listing_of(chronicle), chronicle->moments.items[step].ran);
}

/* Loaded code that is an operand is entered by the step that runs its first instruction. */
static bool is_next(const Chronicle *chronicle, uint64_t step, size_t instruction) {
    const Moment *moment = &chronicle->moments.items[step];
    if (moment->next == instruction)
        return !moment->midway;
    size_t ran = step < chronicle->steps ? moment[1].ran : ss_last_instruction(chronicle->session);
    return ran == instruction && (step < chronicle->steps || chronicle->ending == SS_ERROR) &&
           instruction >= listing_own_instructions(listing_of(chronicle));
}

/* The compiler's saving of a local is no read, and taking all of S₅'s U is none of a slot. */
static bool reads(const Chronicle *chronicle, uint64_t step, size_t node) {
    const Listing *listing = listing_of(chronicle);
    const ss_path *path = &chronicle->nodes[node].path;
    size_t ran = chronicle->moments.items[step].ran;
    bool is_variable = path->depth == 2 && !path->at[0] && label_at(&listing->names, path->at[1]);
    bool is_in_u = chronicle->session->language->sets && !path->at[0];
    bool is_rewritten = chronicle->session->language->rewritten_roots >> path->at[0] & 1;
    const Touch *touch;
    for (size_t i = 0; (touch = touch_at(chronicle, step, i)); i++) {
        bool is_whole = touch->depth == 1;
        if (touch->at[0] != path->at[0] ||
            (touch->access == SS_WRITE && !(is_whole && is_rewritten)))
            continue;
        if (path->depth == 1 || (is_whole ? !is_in_u : touch->at[1] == path->at[1]))
            return !is_variable || listing_locals(listing, ran) == LOCALS_SETTLED;
    }
    return false;
}

static bool fires(const Chronicle *chronicle, uint64_t step, const Breakpoint *point) {
    const Moment *moment = &chronicle->moments.items[step];
    bool is_here = moment->events != moment[-1].events;
    if (point->kind == STOP_WATCH)
        is_here = changes(chronicle, step, point->node) &&
                  !is_made_by_setup(chronicle, step, point->node);
    else if (point->kind == STOP_READ)
        is_here = reads(chronicle, step, point->node);
    else if (point->kind == STOP_INSTRUCTION)
        is_here = is_next(chronicle, step, point->instruction);
    return is_here && oracle_test(chronicle, step, &point->condition) != FAILS;
}

const Breakpoint *oracle_hit(const Chronicle *chronicle, uint64_t step, const Breakpoint *points,
                             size_t count) {
    for (size_t i = 0; step && i < count; i++)
        if (fires(chronicle, step, &points[i]))
            return &points[i];
    return NULL;
}

/* ---- Motions ---- */

static bool is_routine(ss_call call) {
    return call.kind == SS_CALL_ROUTINE || call.kind == SS_CALL_RUNTIME;
}

/* How many frames there are up to the innermost routine's, or with `or_loop` a loop's. */
static size_t outer_depth(const Chronicle *chronicle, uint64_t step, bool or_loop) {
    size_t depth = depth_at(chronicle, step);
    while (depth && !is_routine(call_at(chronicle, step, depth - 1)) &&
           !(or_loop && call_at(chronicle, step, depth - 1).kind == SS_CALL_LOOP))
        depth--;
    return depth;
}

typedef struct {
    ss_motion motion;
    bool backwards, began_in_runtime;
    size_t depth; /* the frames that the motion may end in */
} Goal;

static bool is_reached(const Chronicle *chronicle, uint64_t step, Goal *goal) {
    const Listing *listing = listing_of(chronicle);
    size_t next = chronicle->moments.items[step].next, depth = depth_at(chronicle, step);
    bool at_statement = next == SS_NONE || listing->entries.items[next].starts;
    bool in_runtime = listing_in_runtime(listing, next);
    if (goal->motion == SS_INTO || goal->motion == SS_CONTINUE)
        return goal->motion == SS_INTO;
    if (goal->motion == SS_STATEMENT)
        return at_statement && !in_runtime;
    if (goal->motion == SS_OVER && listing->runtime) {
        if (!goal->backwards && depth < goal->depth)
            goal->depth = outer_depth(chronicle, step, false);
        return at_statement && outer_depth(chronicle, step, false) <= goal->depth &&
               (goal->began_in_runtime || !in_runtime);
    }
    /* A proc returns to the middle of a statement, once its caller's locals are back. */
    return depth < goal->depth + (goal->motion == SS_OVER) &&
           (at_statement || (listing->runtime &&
                             (goal->backwards || listing_locals(listing, next) == LOCALS_SETTLED)));
}

uint64_t oracle_move(const Chronicle *chronicle, uint64_t from, ss_motion motion, bool backwards,
                     const Breakpoint *points, size_t count) {
    const Listing *listing = listing_of(chronicle);
    Goal goal = {motion, backwards, false, depth_at(chronicle, from)};
    goal.began_in_runtime =
        goal.depth && listing_in_runtime(listing, chronicle->moments.items[from].next);
    if (listing->runtime)
        goal.depth = outer_depth(chronicle, from, motion == SS_OUT);
    uint64_t step = from;
    do
        step = backwards ? step - (step > 0) : step + 1;
    while (step && step <= chronicle->steps && !oracle_hit(chronicle, step, points, count) &&
           !is_reached(chronicle, step, &goal));
    return step;
}

/* ---- Writes ---- */

static const Touch *write_of(const Chronicle *chronicle, uint64_t step, const ss_path *path) {
    const Touch *touch;
    for (size_t i = 0; (touch = touch_at(chronicle, step, i)); i++)
        if (touch->access == SS_WRITE && touch->at[0] == path->at[0] &&
            (touch->depth == 1 || path->depth == 1 || touch->at[1] == path->at[1]))
            break;
    return touch;
}

uint64_t oracle_last_write(const Chronicle *chronicle, uint64_t step, size_t node) {
    while (step && !write_of(chronicle, step, &chronicle->nodes[node].path))
        step--;
    return step;
}

static bool rebuilds(const Chronicle *chronicle, uint64_t step, uint64_t root) {
    bool reads = chronicle->session->language->rewritten_roots >> root & 1, writes = false;
    const Touch *touch;
    for (size_t i = 0; (touch = touch_at(chronicle, step, i)); i++) {
        bool is_root = touch->depth == 1 && touch->at[0] == root;
        reads |= is_root && touch->access != SS_WRITE;
        writes |= is_root && touch->access == SS_WRITE;
    }
    return reads && writes;
}

/* A step that rebuilds a root from itself is no cause of the children that it leaves alone. */
uint64_t oracle_cause(const Chronicle *chronicle, uint64_t step, size_t node, size_t unless) {
    const ss_path *path = &chronicle->nodes[node].path;
    for (; (step = oracle_last_write(chronicle, step, node)); step--)
        if (chronicle->moments.items[step].ran != unless &&
            (path->depth == 1 || !rebuilds(chronicle, step, path->at[0]) ||
             changes(chronicle, step, node)))
            break;
    return step;
}

/* ---- Counts ---- */

uint64_t oracle_runs(const Chronicle *chronicle, uint64_t from, uint64_t to, size_t instruction) {
    uint64_t runs = 0;
    for (uint64_t step = from + 1; step <= to; step++)
        runs += chronicle->moments.items[step].begun == instruction;
    return runs;
}

/* How many frames there are below the first of the compiler's routines. */
static size_t authors_depth(const Chronicle *chronicle, uint64_t step) {
    size_t depth = 0;
    while (depth < depth_at(chronicle, step) &&
           call_at(chronicle, step, depth).kind != SS_CALL_RUNTIME)
        depth++;
    return depth;
}

ss_routine oracle_routine(const Chronicle *chronicle, size_t routine) {
    ss_routine counts = {.instruction = routine, .calls = routine == SS_NONE};
    for (uint64_t step = 0; step <= chronicle->steps; step++) {
        bool is_active = routine == SS_NONE, is_innermost = is_active;
        for (size_t i = 0, depth = authors_depth(chronicle, step); i < depth; i++) {
            ss_call call = call_at(chronicle, step, i);
            if (call.kind == SS_CALL_BLOCK || !(is_innermost = call.routine == routine))
                continue;
            is_active = true;
            ss_call before = {.routine = SS_NONE};
            if (step && i < depth_at(chronicle, step - 1))
                before = call_at(chronicle, step - 1, i);
            if (before.routine == routine && before.turns <= call.turns)
                counts.turns += call.turns - before.turns;
            else
                counts.calls++;
        }
        counts.own += is_innermost && step < chronicle->steps;
        counts.total += is_active && step < chronicle->steps;
    }
    return counts;
}

void oracle_steps_in(const Chronicle *chronicle, uint64_t *steps) {
    for (uint64_t step = 0; step < chronicle->steps; step++) {
        size_t depth = authors_depth(chronicle, step);
        steps[chronicle->moments.items[step + 1].ran]++;
        if (depth < depth_at(chronicle, step))
            steps[call_at(chronicle, step, depth).site]++;
    }
}

bool oracle_counts_uses(const Chronicle *chronicle, uint64_t step) {
    return !depth_at(chronicle, step - 1) ||
           !listing_in_runtime(listing_of(chronicle), chronicle->moments.items[step].ran);
}
