/* Statements that belong together: a call and the copies of its results, and an "if" and its
 * "else". */
#include "languages/s5/analysis/statements.h"

static void note_results(Analysis *analysis, const LiftedStatement *call, LiftedStatement *next) {
    Body *callee = callee_of(analysis, call);
    const PlaceSet *sure = effect_of(analysis, analysis->sites[call->key].body, MUST_WRITE);
    for (uint32_t index = next->first; index < next->end && next->action != DEFINES; index++)
        for (Operand operand = OPERAND_A; operand <= OPERAND_B; operand++) {
            uint32_t place = analysis->sites[index].places[operand];
            if (has_place(sure, place) && reads_of(analysis, next, place).count &&
                !has_target(analysis, call, place))
                enlist(callee->results, &callee->result_count, MOST_RESULTS, place);
        }
}

/* A call, and then a copy of what it has left somewhere. */
static bool join_result(Analysis *analysis, LiftedStatement *call, LiftedStatement *copy) {
    Body *callee = callee_of(analysis, call);
    if (!callee || call->condition != NOTHING || is_jump(analysis, call))
        return false;
    note_results(analysis, call, copy);
    if (copy->action != ASSIGNS || copy->target_count != 1 || !copy->frees_input ||
        is_kept_apart(analysis, call))
        return false;
    const PlaceSet *written = effect_of(analysis, analysis->sites[call->key].body, MAY_WRITE);
    uint32_t from = value_place(analysis, copy->targets[0].value);
    uint32_t to = value_place(analysis, copy->targets[0].target);
    for (size_t i = 0; i < call->target_count; i++)
        if (value_place(analysis, call->targets[i].value) == from)
            return false;
    if (to == NOTHING || to == PLACE_BUFFER || has_place(written, to) ||
        !has_place(written, from) || has_target(analysis, call, to) ||
        !enlist(callee->results, &callee->result_count, MOST_RESULTS, from))
        return false;
    call->targets[call->target_count++] = copy->targets[0];
    call->end = copy->end;
    return true;
}

static bool is_branch(const Analysis *analysis, const LiftedStatement *statement) {
    return statement->condition != NOTHING && is_jump(analysis, statement) &&
           !analysis->sites[statement->key].loops;
}

/*
 * Two branches on opposite tests, whose flags may both be set first. `kept` statements come before
 * `second`, and the last of them is the first branch. Returns how many are left.
 */
static size_t join_else(Analysis *analysis, LiftedStatement *all, size_t kept,
                        LiftedStatement *second) {
    LiftedStatement first = all[kept - 1];
    uint32_t body = analysis->sites[first.key].body, other = second->condition;
    if (!is_branch(analysis, &first) || first.is_else || !is_branch(analysis, second) ||
        value_depends_on(analysis, other, body))
        return kept;
    uint32_t flags[] = {first.frees_input ? value_place(analysis, first.condition) : NOTHING,
                        second->frees_input ? value_place(analysis, other) : NOTHING};
    size_t joined = kept;
    for (; joined > 1 && joined + 2 > kept; joined--) {
        const LiftedStatement *test = &all[joined - 2];
        if (test->action != ASSIGNS || test->target_count != 1)
            break;
        uint32_t flag = value_place(analysis, test->targets[0].target);
        const Value *value = value_at(analysis, test->targets[0].value);
        if (flag == NOTHING || (flag != flags[0] && flag != flags[1]) || value->reads_port ||
            value_at(analysis, first.condition)->reads_unseen ||
            value_at(analysis, other)->reads_unseen || is_kept_apart(analysis, test) ||
            has_place(effect_of(analysis, body, READS), flag))
            break;
        first.condition = value_substitute(analysis, first.condition, flag, test->targets[0].value);
        other = value_substitute(analysis, other, flag, test->targets[0].value);
        first.first = test->first;
        if (first.condition == NOTHING || other == NOTHING)
            return kept;
    }
    if (!tests_agree(analysis, first.condition, other, true))
        return kept;
    second->is_else = true;
    all[joined - 1] = first;
    return joined;
}

/* The last statement that a block runs, if it is sure to get to it; else NULL. */
static LiftedStatement *last_of_block(Analysis *analysis, const Body *body) {
    while (body->statement_count && !body->loop_calls) {
        LiftedStatement *last =
            &analysis->statements.items[body->first_statement + body->statement_count - 1];
        if (!is_jump(analysis, last) || last->condition != NOTHING ||
            analysis->sites[last->key].loops)
            return last;
        body = callee_of(analysis, last);
    }
    return NULL;
}

static bool sets_flag(const Analysis *analysis, const LiftedStatement *statement, uint32_t flag,
                      bool holds) {
    if (!statement || statement->action != ASSIGNS || statement->target_count != 1 ||
        value_place(analysis, statement->targets[0].target) != flag)
        return false;
    const Value *value = value_at(analysis, statement->targets[0].value);
    return value->fact.knowledge == EXACT && !value->reads_port &&
           (value->fact.set != EMPTY_SET) == holds;
}

/* The same, with a flag that is set before the first branch, and that the first clears as it ends.
 */
static size_t join_cleared_flag(Analysis *analysis, LiftedStatement *all, size_t kept,
                                LiftedStatement *second) {
    LiftedStatement first = all[kept - 1];
    uint32_t flag = value_place(analysis, second->condition);
    if (kept < 2 || second->is_else || first.is_else || !is_branch(analysis, &first) ||
        !is_branch(analysis, second) || flag == NOTHING || !second->frees_input ||
        changes_unnamed(&analysis->places.items[flag]) ||
        value_reads(analysis, first.condition, flag) ||
        value_at(analysis, first.condition)->reads_unseen ||
        has_place(effect_of(analysis, analysis->sites[first.key].body, READS), flag) ||
        !sets_flag(analysis, &all[kept - 2], flag, true) || is_kept_apart(analysis, &all[kept - 2]))
        return kept;
    LiftedStatement *clearing = last_of_block(analysis, callee_of(analysis, &first));
    if (!sets_flag(analysis, clearing, flag, false))
        return kept;
    clearing->is_hidden = second->is_else = true;
    first.first = all[kept-- - 2].first;
    /* The first test may have been made before the flag was set. */
    const LiftedStatement *test = kept > 1 ? &all[kept - 2] : NULL;
    if (test && first.frees_input && test->action == ASSIGNS && test->target_count == 1 &&
        value_place(analysis, test->targets[0].target) == value_place(analysis, first.condition) &&
        !is_kept_apart(analysis, test)) {
        first.condition = test->targets[0].value;
        first.first = all[kept-- - 2].first;
    }
    all[kept - 1] = first;
    return kept;
}

void join_statements(Analysis *analysis, Body *body) {
    LiftedStatement *all = analysis->statements.items + body->first_statement;
    size_t count = analysis->statements.count - body->first_statement, kept = 0;
    for (size_t i = 0; i < count / 2; i++) {
        LiftedStatement early = all[i];
        all[i] = all[count - 1 - i];
        all[count - 1 - i] = early;
    }
    for (size_t i = 0; i < count; i++) {
        if (kept && join_result(analysis, &all[kept - 1], &all[i]))
            continue;
        kept = kept ? join_else(analysis, all, kept, &all[i]) : 0;
        kept = kept ? join_cleared_flag(analysis, all, kept, &all[i]) : 0;
        all[kept++] = all[i];
    }
    body->statement_count = (uint32_t)kept;
    analysis->statements.count = body->first_statement + kept;
}
