#include "panes/causes.h"

#include <stdlib.h>
#include <string.h>

/* How much is found for one key. Cost keeps the rows the same on any machine; time is a backstop.
 */
enum {
    ROWS_AT_ONCE = 12,
    LONGEST_TURN = 40,
    MOST_SEARCHED = 64,
    FEWEST_FOLLOWED = 3,
    MOST_FOLLOWED = 32,
    COST_AT_ONCE = 5 << 20
};
#define TIME_AT_ONCE 0.5

typedef struct {
    uint64_t cost;
    double time;
} Limit;

static bool is_within(const Causes *causes, Limit limit) {
    return causes->cost < limit.cost && now() < limit.time;
}

void causes_free(Causes *causes) {
    for (size_t i = 0; i < causes->found; i++)
        ss_text_free(&causes->all[i].value);
    free(causes->all);
    free(causes->rows);
    *causes = (Causes){.ascii = causes->ascii};
}

/* ---- Finding causes ---- */

static bool is_of_step(const Cause *cause) {
    return cause->question.node.at[0] == SS_UNSET;
}

static bool is_test(const Cause *cause) {
    return cause->question.role >= SS_ALLOWS;
}

/* What the user set is input too, and is as much what they will want to find. */
static bool is_input(const Cause *cause) {
    return cause->reason.from_input || cause->reason.instruction == SS_NONE;
}

/* Adds it as the last of the causes. Inside a call, what came before the call is left out. */
static bool find(Causes *causes, ss_session *session, ss_question question, size_t unless,
                 size_t parent, uint64_t since) {
    causes->all = resize(causes->all, causes->found + 1, sizeof *causes->all);
    Cause *cause = &causes->all[causes->found];
    *cause = (Cause){question,         .value.ascii = causes->ascii,
                     .parent = parent, .since = since,
                     .chief = SS_NONE, .inside = SS_NONE,
                     .turns = SS_UNSET};
    ss_reason *reason = &cause->reason;
    bool found = ss_find_reason(session, &question, unless, reason, &cause->value);
    causes->cost += reason->cost;
    if (!found) {
        ss_text_free(&cause->value);
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < reason->lead_count && (!since || reason->began > since); i++)
        if (reason->leads[i].step > since)
            reason->leads[kept++] = reason->leads[i];
    reason->lead_count = kept;
    causes->found++;
    return true;
}

static void drop_last(Causes *causes) {
    ss_text_free(&causes->all[--causes->found].value);
}

static void replace_by_last(Causes *causes, size_t at) {
    ss_text_free(&causes->all[at].value);
    causes->all[at] = causes->all[--causes->found];
}

static bool are_alike(const Cause *a, const Cause *b) {
    return a->reason.instruction == b->reason.instruction && a->reason.shown == b->reason.shown &&
           same_path(&a->reason.node, &b->reason.node);
}

/*
 * The cause on the same chain of which this is an earlier turn, or SS_NONE. Each row between them
 * must have read the next one's node by name, or the turns before need not have gone the same way.
 */
static size_t find_later_turn(const Causes *causes, const Cause *cause) {
    for (size_t at = cause->parent;
         at != SS_NONE && !is_of_step(cause) && !cause->question.is_indirect;
         at = causes->all[at].parent) {
        const Cause *later = &causes->all[at];
        if (later->is_repeat || later->since != cause->since)
            break;
        if (are_alike(later, cause))
            return at;
        if (later->is_unrolled || later->question.is_indirect)
            break;
    }
    return SS_NONE;
}

/* The cause's lead that is like the question which led to `model`, or NULL. */
static const ss_question *lead_like(const Cause *cause, const Cause *model) {
    for (size_t i = 0; i < cause->reason.lead_count; i++) {
        const ss_question *lead = &cause->reason.leads[i];
        /* A counter is empty in its first turn. */
        bool are_values = MAX(lead->role, model->question.role) <= SS_ADDS_NOTHING;
        if ((are_values || lead->role == model->question.role) &&
            same_path(&lead->node, &model->question.node))
            return lead;
    }
    return NULL;
}

/* The cause that follows `at` on the way down to `end`. */
static size_t next_toward(const Causes *causes, size_t at, size_t end) {
    while (causes->all[end].parent != at)
        end = causes->all[end].parent;
    return end;
}

/*
 * Goes back from a turn, for as long as each row is like that of the turn which is shown, and
 * counts the turns that it passes. The last of the causes is left as the first row that is not, or
 * that had nothing before it. If that is far off, it is left as a turn, and this gives false.
 */
static bool follow_turns(Causes *causes, ss_session *session, size_t repeat, size_t at) {
    size_t first = find_later_turn(causes, &causes->all[repeat]), model = first;
    uint64_t most_cost = causes->cost + COST_AT_ONCE / 4;
    for (size_t turns = 0;
         turns < MOST_FOLLOWED && (turns < FEWEST_FOLLOWED || causes->cost < most_cost);) {
        bool leaves_turn = model == first;
        model = next_toward(causes, model, repeat);
        const ss_question *lead = lead_like(&causes->all[at], &causes->all[model]);
        if (!lead || !find(causes, session, *lead, SS_NONE, repeat, causes->all[at].since))
            return true;
        if (at != repeat)
            replace_by_last(causes, at);
        at = causes->found - 1;
        causes->all[repeat].turns += leaves_turn;
        if (!are_alike(&causes->all[at], &causes->all[model]))
            return true;
        if (model == repeat) {
            model = first;
            turns++;
        }
    }
    return false;
}

/* The last write to the cause's node, up to a step, by any other instruction. */
static ss_reason find_other_write(Causes *causes, ss_session *session, size_t at, uint64_t step) {
    const ss_reason *own = &causes->all[at].reason;
    ss_question question = {own->node, step, .role = SS_GIVES_VALUE};
    ss_reason other;
    ss_text unused = {0};
    if (!ss_find_reason(session, &question, own->instruction, &other, &unused))
        other = (ss_reason){.passed = SS_UNSET, .cost = other.cost};
    causes->cost += other.cost;
    ss_text_free(&unused);
    return other;
}

/* Whether its row ran straight on into the one that read it, so that nothing can come between. */
static bool is_read_at_once(const Causes *causes, size_t at) {
    const ss_reason *own = &causes->all[at].reason;
    const ss_reason *reader = &causes->all[causes->all[at].parent].reason;
    return reader->step - own->step == reader->instruction - own->instruction &&
           !(own->lead_count && own->leads[own->lead_count - 1].role == SS_PREVENTS);
}

/*
 * The last step at which other code wrote one of the loop's nodes. Since then each row has read
 * what the next one wrote, so the turns are sure to be alike. SS_UNSET if that is not before
 * `step`. `steady` becomes a row whose node nothing else writes.
 */
static uint64_t find_loop_start(Causes *causes, ss_session *session, size_t repeat, uint64_t step,
                                size_t *steady) {
    size_t first = find_later_turn(causes, &causes->all[repeat]);
    uint64_t start = 0;
    *steady = SS_NONE;
    for (size_t at = repeat; at != first; at = causes->all[at].parent) {
        if (is_test(&causes->all[at]))
            return SS_UNSET;
        if (is_of_step(&causes->all[at]))
            continue;
        uint64_t write =
            find_other_write(causes, session, at, causes->all[first].reason.began).step;
        if (write < step) {
            start = MAX(start, write);
            *steady = at;
        } else if (!is_read_at_once(causes, at)) {
            return SS_UNSET;
        }
    }
    return *steady == SS_NONE ? SS_UNSET : start;
}

/* How often that row's instruction ran in the steps (from, to]; SS_UNSET if that is slow to count.
 */
static uint64_t count_turns(Causes *causes, ss_session *session, size_t steady, uint64_t from,
                            uint64_t to) {
    uint64_t later = find_other_write(causes, session, steady, to).passed;
    uint64_t earlier =
        later == SS_UNSET ? SS_UNSET : find_other_write(causes, session, steady, from).passed;
    return earlier == SS_UNSET ? SS_UNSET : later - earlier;
}

/* The last cause is a turn of a long loop. If it can be, it becomes one of the first. */
static bool skip_turns(Causes *causes, ss_session *session, size_t repeat) {
    size_t turn = causes->found - 1, steady;
    uint64_t reached = causes->all[turn].reason.step, latest = causes->all[repeat].reason.step;
    uint64_t start = find_loop_start(causes, session, repeat, reached, &steady);
    uint64_t length = (latest - reached) / causes->all[repeat].turns;
    for (; start != SS_UNSET && start + length < reached; length *= 2) {
        ss_question question = {causes->all[turn].reason.node, start + length, .role = SS_ASKED};
        if (!find(causes, session, question, SS_NONE, repeat, causes->all[turn].since))
            continue;
        const Cause *early = &causes->all[turn + 1];
        if (early->reason.step <= start || !are_alike(early, &causes->all[turn])) {
            drop_last(causes);
            continue;
        }
        /* An instruction may also run on other ways than this one, as in a recursion. */
        uint64_t *turns = &causes->all[repeat].turns;
        bool counts = count_turns(causes, session, steady, reached, latest) == *turns;
        *turns =
            counts ? count_turns(causes, session, steady, early->reason.step, latest) : SS_UNSET;
        replace_by_last(causes, turn);
        return true;
    }
    return false;
}

/* Gives a repeat its one source. False, with none, if it would stand for just one turn. */
static bool find_origin(Causes *causes, ss_session *session, size_t repeat) {
    size_t origin = causes->found;
    causes->all[repeat].turns = 0;
    bool has_ended = follow_turns(causes, session, repeat, repeat);
    if (has_ended && causes->all[repeat].turns < 2) {
        while (causes->found > origin)
            drop_last(causes);
        return false;
    }
    if (!has_ended && skip_turns(causes, session, repeat)) {
        bool is_counted = causes->all[repeat].turns != SS_UNSET;
        follow_turns(causes, session, repeat, origin);
        if (!is_counted)
            causes->all[repeat].turns = SS_UNSET;
    }
    return true;
}

static bool are_same_test(ss_session *session, const Cause *a, const Cause *b) {
    size_t row = ss_row_of(session, a->reason.shown);
    return is_test(a) && (a->reason.shown == b->reason.shown ||
                          (row != SS_NONE && row == ss_row_of(session, b->reason.shown)));
}

/* Whether a cause on this one's chain has the same test among its sources. */
static bool is_test_shown(const Causes *causes, ss_session *session, const Cause *test) {
    const Cause *all = causes->all;
    for (size_t at = test->parent; at != SS_NONE; at = all[at].parent) {
        const Cause *first = &all[all[at].first_source];
        for (const Cause *other = first; other < first + all[at].source_count; other++)
            if (are_same_test(session, other, test))
                return true;
        if (all[at].is_unrolled)
            break;
    }
    return false;
}

static bool is_shown_already(const Causes *causes, ss_session *session, const Cause *cause) {
    const Cause *parent = &causes->all[cause->parent];
    for (const Cause *other = &causes->all[parent->first_source]; other < cause; other++)
        if (other->reason.step == cause->reason.step && other->reason.instruction != SS_NONE &&
            cause->reason.instruction != SS_NONE)
            return true;
    if (cause->question.role == SS_ALLOWS)
        return is_test_shown(causes, session, cause);
    /* A later test may have come of the very value that it left alone. */
    for (size_t at = parent->parent; at != SS_NONE; at = causes->all[at].parent)
        if (cause->reason.step == causes->all[at].reason.step &&
            cause->since == causes->all[at].since &&
            same_path(&cause->reason.node, &causes->all[at].reason.node))
            return true;
    return false;
}

static bool is_chief(const Cause *cause, const Cause *chief) {
    if (is_test(cause) != is_test(chief))
        return is_test(chief);
    if (is_input(cause) != is_input(chief))
        return is_input(cause);
    if (cause->question.role != chief->question.role && !is_test(cause))
        return cause->question.role < chief->question.role;
    return cause->reason.step > chief->reason.step;
}

/* The tests go first, from the last, since the test that ends a loop says all that its others do.
 */
static void find_leads(Causes *causes, ss_session *session, size_t at) {
    size_t count = causes->all[at].reason.lead_count, tests = 0;
    while (tests < count && causes->all[at].reason.leads[count - 1 - tests].role >= SS_ALLOWS)
        tests++;
    for (size_t i = 0; i < count; i++) {
        const Cause *cause = &causes->all[at];
        ss_question lead = cause->reason.leads[i < tests ? count - 1 - i : i - tests];
        if (!find(causes, session, lead, SS_NONE, at, cause->since))
            continue;
        if (is_shown_already(causes, session, &causes->all[causes->found - 1]))
            drop_last(causes);
        causes->all[at].source_count = causes->found - causes->all[at].first_source;
    }
}

static void find_sources(Causes *causes, ss_session *session, size_t at) {
    if (causes->all[at].has_sources)
        return;
    size_t first = causes->all[at].first_source = causes->found;
    causes->all[at].source_count = 0;
    if (causes->all[at].is_repeat && !find_origin(causes, session, at))
        causes->all[at].is_repeat = false;
    if (!causes->all[at].is_repeat)
        find_leads(causes, session, at);
    Cause *cause = &causes->all[at];
    cause->has_sources = true;
    cause->source_count = causes->found - first;
    cause->chief = cause->source_count ? first : SS_NONE;
    for (size_t i = first; i < causes->found; i++) {
        causes->all[i].is_repeat = find_later_turn(causes, &causes->all[i]) != SS_NONE;
        if (is_chief(&causes->all[i], &causes->all[cause->chief]))
            cause->chief = i;
    }
}

/* ---- The way to the input ---- */

/* How far the cause is below `top`, where a test is far; or SS_NONE if it is not below it. */
static size_t distance_below(const Causes *causes, size_t at, size_t top) {
    size_t distance = 0;
    for (; at != SS_NONE && at > top; at = causes->all[at].parent) {
        const Cause *cause = &causes->all[at], *parent = &causes->all[cause->parent];
        if (at - parent->first_source >= parent->source_count)
            return SS_NONE;
        distance += is_test(cause) ? MOST_SEARCHED : 1;
    }
    return at == top ? distance : SS_NONE;
}

/* Looks at the nearest causes first. Gives one that read the input, or SS_NONE. */
static size_t search_for_input(Causes *causes, ss_session *session, size_t top, size_t first,
                               Limit limit) {
    for (;;) {
        size_t nearest = SS_NONE, least = SS_NONE;
        for (size_t at = first; at < causes->found; at++) {
            const Cause *cause = &causes->all[at];
            size_t distance = distance_below(causes, at, top);
            bool may_lead_there = !cause->has_sources && cause->reason.after_input;
            if (distance < least && (is_input(cause) || may_lead_there)) {
                nearest = at;
                least = distance;
            }
        }
        if (nearest == SS_NONE || is_input(&causes->all[nearest]))
            return nearest;
        if (causes->found - first >= MOST_SEARCHED || !is_within(causes, limit))
            return SS_NONE;
        find_sources(causes, session, nearest);
    }
}

/* The way becomes the chief chain. A test on it is only opened, since the data matter more. */
static void open_way(Causes *causes, size_t top, size_t end) {
    for (size_t at = end; at != top; at = causes->all[at].parent) {
        Cause *parent = &causes->all[causes->all[at].parent];
        Cause *chief = &causes->all[parent->chief];
        if (parent->chief != at && is_test(&causes->all[at]) == is_test(chief)) {
            chief->is_open = false;
            parent->chief = at;
        }
        parent->is_open = true;
    }
}

static void open_chain(Causes *causes, ss_session *session, size_t top, size_t rows) {
    Limit limit = {causes->cost + COST_AT_ONCE, now() + TIME_AT_ONCE};
    size_t first = causes->found, at = top;
    bool has_input = false;
    for (size_t shown = 0; at != SS_NONE && shown < rows && is_within(causes, limit);) {
        has_input = is_input(&causes->all[at]);
        if (has_input && at != top)
            return;
        find_sources(causes, session, at);
        causes->all[at].is_open = true;
        shown += causes->all[at].source_count;
        at = causes->all[at].chief;
    }
    size_t input = has_input ? SS_NONE : search_for_input(causes, session, top, first, limit);
    if (input != SS_NONE)
        open_way(causes, top, input);
}

/* ---- Rows ---- */

static void lay_out(Causes *causes) {
    CauseRow *waiting = resize(NULL, causes->found, sizeof *waiting);
    size_t depth = 1;
    waiting[0] = (CauseRow){0};
    causes->rows = resize(causes->rows, causes->found, sizeof *causes->rows);
    for (causes->count = 0; depth;) {
        CauseRow row = causes->rows[causes->count++] = waiting[--depth];
        const Cause *cause = &causes->all[row.cause];
        size_t further = MIN(row.indent + 1, DEEPEST_CAUSE);
        if (cause->is_open && cause->source_count)
            waiting[depth++] = (CauseRow){cause->chief, row.indent, row.bars};
        for (size_t i = cause->is_open ? cause->source_count : 0; i--;)
            if (cause->first_source + i != cause->chief)
                waiting[depth++] = (CauseRow){cause->first_source + i, further, row.bars};
        if (cause->is_open && cause->shows_inside)
            waiting[depth++] = (CauseRow){cause->inside, further, row.bars | 1U << row.indent};
    }
    free(waiting);
}

void causes_start(Causes *causes, ss_session *session, const ss_path *node, uint64_t step) {
    causes_free(causes);
    if (!find(causes, session, (ss_question){*node, step, .role = SS_ASKED}, SS_NONE, SS_NONE, 0))
        return;
    open_chain(causes, session, 0, ROWS_AT_ONCE);
    lay_out(causes);
}

static bool hides_inside(const Cause *cause) {
    return cause->reason.inside.node.depth && !cause->shows_inside && !cause->is_repeat;
}

bool cause_is_folded(const Cause *cause) {
    size_t sources = cause->has_sources ? cause->source_count : cause->reason.lead_count;
    return hides_inside(cause) || (!cause->is_open && (sources || cause->is_repeat));
}

void causes_unfold(Causes *causes, ss_session *session, size_t row) {
    if (!cause_at(causes, row)->is_open)
        open_chain(causes, session, causes->rows[row].cause, ROWS_AT_ONCE);
    lay_out(causes);
}

static void show_inside(Causes *causes, ss_session *session, size_t at) {
    const Cause *call = &causes->all[at];
    if (call->inside == SS_NONE) {
        if (!find(causes, session, call->reason.inside, SS_NONE, at, call->reason.began))
            return;
        causes->all[at].inside = causes->found - 1;
        open_chain(causes, session, causes->found - 1, ROWS_AT_ONCE);
    }
    causes->all[at].shows_inside = true;
}

void causes_go_into(Causes *causes, ss_session *session, size_t row) {
    size_t at = causes->rows[row].cause;
    Cause *cause = &causes->all[at];
    if (!cause->is_open) {
        open_chain(causes, session, at, ROWS_AT_ONCE);
    } else if (cause->is_repeat) {
        cause->is_repeat = cause->has_sources = false;
        cause->is_unrolled = true;
        open_chain(causes, session, at, LONGEST_TURN);
    } else if (hides_inside(cause)) {
        show_inside(causes, session, at);
    }
    lay_out(causes);
}

size_t causes_fold(Causes *causes, size_t row) {
    Cause *cause = cause_at(causes, row);
    if (cause->is_open && cause->shows_inside)
        cause->shows_inside = false;
    else if (cause->is_open && cause->source_count)
        cause->is_open = false;
    else
        while (row && causes->rows[row].cause != cause->parent)
            row--;
    lay_out(causes);
    return row;
}
