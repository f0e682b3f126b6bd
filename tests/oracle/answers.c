/* What each question means, as a search through the chronicle. */
#include "chronicle.h"

#include <string.h>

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

/* ---- Calls and their locals ---- */

/* The depth of the innermost proc or sub among this many frames. */
static size_t routine_depth(const Chronicle *chronicle, uint64_t step, size_t depth) {
    while (depth && call_at(chronicle, step, depth - 1).kind != SS_CALL_ROUTINE)
        depth--;
    return depth;
}

static size_t innermost_routine(const Chronicle *chronicle, uint64_t step) {
    return routine_depth(chronicle, step, depth_at(chronicle, step));
}

/* The instruction that the call at this depth is running, or waiting on. */
static size_t position_of(const Chronicle *chronicle, uint64_t step, size_t depth) {
    for (; depth < depth_at(chronicle, step); depth++) {
        ss_call call = call_at(chronicle, step, depth);
        if (call.kind == SS_CALL_ROUTINE || call.kind == SS_CALL_RUNTIME)
            return call.site;
    }
    return chronicle->moments.items[step].next;
}

static bool begins_statement(const Chronicle *chronicle, uint64_t step, size_t depth) {
    const Listing *listing = listing_of(chronicle);
    size_t next = chronicle->moments.items[step].next;
    return next != SS_NONE && listing->entries.items[next].starts &&
           !listing_in_runtime(listing, next) && innermost_routine(chronicle, step) == depth;
}

static const Label *local_of(const Chronicle *chronicle, size_t node) {
    const Label *label = label_of_node(&listing_of(chronicle)->names, &chronicle->nodes[node].path);
    return label && label->routine ? label : NULL;
}

size_t oracle_owner(const Chronicle *chronicle, uint64_t step, size_t level, size_t node) {
    const Label *local = local_of(chronicle, node);
    size_t depth = routine_depth(chronicle, step, depth_at(chronicle, step) - level);
    if (!local || !depth)
        return 0;
    size_t head = listing_of(chronicle)->map.routines.items[local->routine].head;
    return call_at(chronicle, step, depth - 1).routine == head ? depth : 0;
}

void oracle_find_call(const Chronicle *chronicle, uint64_t step, Breakpoint *watch) {
    for (watch->began = step; depth_at(chronicle, watch->began) >= watch->depth;)
        watch->began--;
    for (watch->ended = step; watch->ended <= chronicle->steps; watch->ended++)
        if (depth_at(chronicle, watch->ended) < watch->depth &&
            listing_is_settled(listing_of(chronicle), chronicle->moments.items[watch->ended].next))
            break;
}

uint64_t oracle_last_statement(const Chronicle *chronicle, uint64_t step, size_t depth) {
    size_t routine = call_at(chronicle, step, depth - 1).routine;
    for (; depth_at(chronicle, step) >= depth; step--) {
        size_t inner = innermost_routine(chronicle, step);
        if (begins_statement(chronicle, step, depth))
            return step;
        if (inner > depth && call_at(chronicle, step, inner - 1).routine == routine &&
            listing_locals(listing_of(chronicle), position_of(chronicle, step, depth)) !=
                LOCALS_SAVED)
            break;
    }
    return 0;
}

static bool has_saved(const Chronicle *chronicle, uint64_t step) {
    size_t position = position_of(chronicle, step, innermost_routine(chronicle, step));
    return listing_locals(listing_of(chronicle), position) >= LOCALS_SAVING;
}

/* While a proc's locals are saved, it writes only arguments, and then puts them back from C. */
static bool moves_locals(const Chronicle *chronicle, uint64_t step) {
    return has_saved(chronicle, step - 1) &&
           (touch_at(chronicle, step, 0)->slot.root != 0 ||
            listing_in_runtime(listing_of(chronicle), chronicle->moments.items[step].ran));
}

static bool is_own_access(const Chronicle *chronicle, uint64_t step, const Breakpoint *watch) {
    if (!local_of(chronicle, watch->node))
        return true;
    if (!watch->depth)
        return !moves_locals(chronicle, step);
    return step > watch->began && step <= watch->ended &&
           innermost_routine(chronicle, step - 1) == watch->depth &&
           !has_saved(chronicle, step - 1);
}

/* The local that the node is, or is part of. */
static const Label *local_around(const Chronicle *chronicle, size_t node) {
    const ss_path *path = &chronicle->nodes[node].path;
    const Label *label = path->depth > 1 && !path->at[0]
                             ? label_at(&listing_of(chronicle)->names, path->at[1])
                             : NULL;
    return label && label->routine ? label : NULL;
}

/* The last step up to this one at which the call at this depth had not begun to save its locals. */
static uint64_t before_saving(const Chronicle *chronicle, uint64_t step, size_t depth) {
    while (listing_locals(listing_of(chronicle), position_of(chronicle, step, depth)) >=
           LOCALS_SAVING)
        step--;
    return step;
}

/* The step whose value of the slot the call at this depth has saved. An edit may come amid that. */
static uint64_t saved_at(const Chronicle *chronicle, uint64_t step, size_t depth, uint64_t slot) {
    const Touch *touch;
    for (step = before_saving(chronicle, step, depth);; step++)
        for (size_t i = 0; (touch = touch_at(chronicle, step + 1, i)); i++)
            if (!touch->slot.root && touch->slot.index == slot)
                return step;
}

Scope oracle_scope(const Chronicle *chronicle, uint64_t step) {
    const Listing *listing = listing_of(chronicle);
    size_t position = position_of(chronicle, step, innermost_routine(chronicle, step));
    return listing_scope(listing, position, false);
}

Verdict oracle_find_value(const Chronicle *chronicle, uint64_t *step, Scope scope, size_t node) {
    const Listing *listing = listing_of(chronicle);
    const Label *local = local_around(chronicle, node);
    bool is_by_name = strchr(chronicle->nodes[node].words, '.');
    if (!local || (local->routine != scope.routine && !is_by_name))
        return HOLDS;
    const MapRoutine *proc = &listing->map.routines.items[local->routine];
    if (local->routine != scope.routine) {
        size_t depth = innermost_routine(chronicle, *step);
        while (depth && call_at(chronicle, *step, depth - 1).routine != proc->head)
            depth = routine_depth(chronicle, *step, depth - 1);
        if (!depth)
            return LACKS_CALL;
        size_t position = position_of(chronicle, *step, depth);
        scope = listing_scope(listing, position, position != chronicle->moments.items[*step].next);
        if (listing_locals(listing, position) == LOCALS_SAVED)
            *step = saved_at(chronicle, *step, depth, chronicle->nodes[node].path.at[1]);
    }
    uint64_t slot = local->length ? local->header : local->slot;
    return (scope.unkept | scope.unset) & local_bit(slot - proc->first_local) ? HAS_NO_VALUE
                                                                              : HOLDS;
}

Verdict oracle_test_point(const Chronicle *chronicle, uint64_t step, const Breakpoint *point) {
    const Listing *listing = listing_of(chronicle);
    Scope scope = listing_scope(listing, point->instruction, false);
    bool is_watch = point->kind == STOP_WATCH || point->kind == STOP_READ;
    if (is_watch && local_of(chronicle, point->node))
        scope.routine = local_of(chronicle, point->node)->routine;
    /* A step that leaves a call was still that call's. */
    size_t ran = chronicle->moments.items[step].ran;
    if ((is_watch || point->kind == STOP_IO) && !scope.routine &&
        depth_at(chronicle, step) < depth_at(chronicle, step - 1) &&
        listing_locals(listing, ran) == LOCALS_SETTLED)
        scope = listing_scope(listing, ran, false);
    return oracle_test(chronicle, step, scope, true, &point->condition);
}

/* Whether a call of the proc is about to begin its first statement. */
static bool enters_proc(const Chronicle *chronicle, uint64_t step, const char *name) {
    const MapRoutine *proc =
        map_find_proc(&listing_of(chronicle)->map, (Slice){name, strlen(name)});
    size_t depth = innermost_routine(chronicle, step);
    if (!depth || call_at(chronicle, step, depth - 1).routine != proc->head ||
        !begins_statement(chronicle, step, depth))
        return false;
    while (depth_at(chronicle, --step) >= depth)
        if (begins_statement(chronicle, step, depth))
            return false;
    return true;
}

/* A parameter is given its value as its call begins, with all the others. */
static bool is_passed(const Chronicle *chronicle, uint64_t step, const Breakpoint *watch) {
    const Label *local = local_of(chronicle, watch->node);
    if (!local || watch->depth)
        return false;
    const MapRoutine *proc = &listing_of(chronicle)->map.routines.items[local->routine];
    return local->slot - proc->first_local < proc->parameters &&
           enters_proc(chronicle, step, proc->name);
}

/* ---- Breakpoints ---- */

static bool changes(const Chronicle *chronicle, uint64_t step, size_t node) {
    return unedited_at(chronicle, step, node)->hash != value_at(chronicle, step - 1, node)->hash;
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
        bool is_whole = touch->slot.index == SS_UNSET;
        if (touch->slot.root != path->at[0] ||
            (touch->access == SS_WRITE && !(is_whole && is_rewritten)))
            continue;
        if (path->depth == 1 || (is_whole ? !is_in_u : touch->slot.index == path->at[1]))
            return !is_variable || listing_locals(listing, ran) == LOCALS_SETTLED;
    }
    return false;
}

static bool fires(const Chronicle *chronicle, uint64_t step, const Breakpoint *point) {
    const Moment *moment = &chronicle->moments.items[step];
    if (point->depth && step == point->ended)
        return true;
    bool is_here = moment->events != moment[-1].events;
    if (point->kind == STOP_WATCH) {
        is_here = changes(chronicle, step, point->node) &&
                  !is_made_by_setup(chronicle, step, point->node) &&
                  listing_part(listing_of(chronicle), moment->ran) != PART_PASSES_ARGUMENT &&
                  is_own_access(chronicle, step, point);
        is_here |= is_passed(chronicle, step, point);
    } else if (point->kind == STOP_READ) {
        is_here = reads(chronicle, step, point->node) &&
                  listing_part(listing_of(chronicle), moment->ran) != PART_CHECKS_INDEX &&
                  is_own_access(chronicle, step, point);
    } else if (point->proc[0] && listing_of(chronicle)->map.is_structured) {
        is_here = enters_proc(chronicle, step, point->proc);
    } else if (point->kind == STOP_INSTRUCTION) {
        is_here = is_next(chronicle, step, point->instruction);
    } else if (point->kind == STOP_PLACE) {
        size_t body = unedited_at(chronicle, step, point->node)->body;
        is_here = body != SS_NONE && is_next(chronicle, step, body);
    }
    Verdict verdict = is_here ? oracle_test_point(chronicle, step, point) : FAILS;
    return verdict == HOLDS || verdict == HAS_NO_VALUE;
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
    if (goal->motion == SS_OVER && listing->map.is_structured) {
        if (!goal->backwards && depth < goal->depth)
            goal->depth = outer_depth(chronicle, step, false);
        return at_statement && outer_depth(chronicle, step, false) <= goal->depth &&
               (goal->began_in_runtime || !in_runtime);
    }
    /* A proc returns to the middle of a statement, once its caller's locals are back. */
    return depth < goal->depth + (goal->motion == SS_OVER) &&
           (at_statement || (listing->map.is_structured &&
                             (goal->backwards || listing_locals(listing, next) == LOCALS_SETTLED)));
}

uint64_t oracle_move(const Chronicle *chronicle, uint64_t from, size_t level, ss_motion motion,
                     bool backwards, const Breakpoint *points, size_t count) {
    const Listing *listing = listing_of(chronicle);
    Goal goal = {motion, backwards, false, depth_at(chronicle, from)};
    goal.began_in_runtime =
        goal.depth && listing_in_runtime(listing, chronicle->moments.items[from].next);
    if (listing->map.is_structured)
        goal.depth = outer_depth(chronicle, from, false);
    if (motion == SS_OUT) {
        goal.depth = depth_at(chronicle, from) - level;
        while (goal.depth && call_at(chronicle, from, goal.depth - 1).kind == SS_CALL_BLOCK)
            goal.depth--;
    }
    uint64_t step = from;
    do
        step = backwards ? step - (step > 0) : step + 1;
    while (step && step <= chronicle->steps && !oracle_hit(chronicle, step, points, count) &&
           !is_reached(chronicle, step, &goal));
    return step;
}

typedef struct {
    size_t depth, head;
} RoutineFrame;

/* The innermost frame that is more than a block of the routine below it. */
static RoutineFrame routine_frame_at(const Chronicle *chronicle, ss_session *lifted,
                                     uint64_t step) {
    RoutineFrame frame = {0, SS_NONE};
    for (size_t i = 0; i < depth_at(chronicle, step); i++) {
        ss_call call = call_at(chronicle, step, i);
        size_t head = outermost_head(lifted, call.routine);
        if (!calls_block(lifted, call.site) || head != frame.head)
            frame = (RoutineFrame){i + 1, head};
    }
    return frame;
}

uint64_t oracle_move_by_row(const Chronicle *chronicle, ss_session *lifted, uint64_t from,
                            bool backwards, const Breakpoint *points, size_t count) {
    if (!ss_row_count(lifted) || listing_of(chronicle)->map.is_structured)
        return oracle_move(chronicle, from, 0, SS_OVER, backwards, points, count);
    RoutineFrame start = routine_frame_at(chronicle, lifted, from);
    for (uint64_t step = from;;) {
        step = backwards ? step - (step > 0) : step + 1;
        if (!step || step > chronicle->steps || oracle_hit(chronicle, step, points, count))
            return step;
        size_t next = chronicle->moments.items[step].next;
        ss_row row = ss_row_at(lifted, ss_row_of(lifted, next));
        RoutineFrame here = routine_frame_at(chronicle, lifted, step);
        if ((next == row.entry || next == row.again) && !row.only_links &&
            (here.depth < start.depth ||
             (here.depth == start.depth && (backwards || here.head == start.head))))
            return step;
    }
}

/* ---- Writes ---- */

static const Touch *write_of(const Chronicle *chronicle, uint64_t step, const ss_path *path) {
    const Touch *touch;
    for (size_t i = 0; (touch = touch_at(chronicle, step, i)); i++)
        if (touch->access == SS_WRITE && touch->slot.root == path->at[0] &&
            (touch->slot.index == SS_UNSET || path->depth == 1 || touch->slot.index == path->at[1]))
            break;
    return touch;
}

uint64_t oracle_last_edit(const Chronicle *chronicle, uint64_t step, size_t node) {
    while (step != SS_UNSET && !chronicle->moments.items[step].is_set[node])
        step--;
    return step;
}

uint64_t oracle_last_write(const Chronicle *chronicle, uint64_t step, size_t node) {
    while (step && !write_of(chronicle, step, &chronicle->nodes[node].path))
        step--;
    return step;
}

uint64_t oracle_last_assignment(const Chronicle *chronicle, uint64_t step, size_t node,
                                uint64_t *edit) {
    for (;;) {
        *edit = oracle_last_edit(chronicle, step, node);
        step = oracle_last_write(chronicle, step, node);
        if (!step || (*edit != SS_UNSET && *edit >= step) || !local_around(chronicle, node) ||
            !moves_locals(chronicle, step))
            return step;
        step = before_saving(chronicle, step - 1, innermost_routine(chronicle, step - 1));
    }
}

uint64_t oracle_own_write(const Chronicle *chronicle, uint64_t step, size_t depth, size_t node) {
    const ss_path *path = &chronicle->nodes[node].path;
    for (; depth_at(chronicle, step - 1) >= depth; step--)
        if (write_of(chronicle, step, path) && innermost_routine(chronicle, step - 1) == depth &&
            !has_saved(chronicle, step - 1))
            return step;
    const Label *local = local_of(chronicle, node);
    const MapRoutine *proc = &listing_of(chronicle)->map.routines.items[local->routine];
    return local->slot - proc->first_local < proc->parameters ? step : 0;
}

static bool rebuilds(const Chronicle *chronicle, uint64_t step, uint64_t root) {
    bool reads = chronicle->session->language->rewritten_roots >> root & 1, writes = false;
    const Touch *touch;
    for (size_t i = 0; (touch = touch_at(chronicle, step, i)); i++) {
        bool is_root = touch->slot.index == SS_UNSET && touch->slot.root == root;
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
    size_t outermost = SS_NONE; /* the lowest frame that has run it, and has not yet been left */
    for (uint64_t step = 0; step <= chronicle->steps; step++) {
        if (outermost >= depth_at(chronicle, step))
            outermost = SS_NONE;
        bool is_active = routine == SS_NONE || outermost != SS_NONE;
        bool is_innermost = routine == SS_NONE;
        for (size_t i = 0, depth = authors_depth(chronicle, step); i < depth; i++) {
            ss_call call = call_at(chronicle, step, i);
            if (call.kind == SS_CALL_BLOCK || !(is_innermost = call.routine == routine))
                continue;
            is_active = true;
            outermost = MIN(outermost, i);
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
