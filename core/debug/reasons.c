/*
 * Why, as a reader would ask it. The step that wrote a value is widened to its row. If it was in a
 * call that had returned before the value was read, the row is that call's. Two tests are added:
 * the one that let the row run, and the last that skipped a call which could have written the node
 * again.
 */
#include "debug/why.h"

#include <setscope/rows.h>

/* For each search that can be done without. */
enum { MOST_COST = 16 * CHECKPOINT_COST };

static uint64_t find_visit(ss_session *session, size_t instruction, size_t depth) {
    return search_visits(
        session, &(VisitQuery){&instruction, 1, depth, 0, session->history.cost + MOST_COST});
}

/* ---- The row ---- */

enum { FRAMES_COMPARED = 64 };

/* The calls that were under way when the node was read. Those outside `first` are not looked at. */
typedef struct {
    size_t first, depth;
    size_t sites[FRAMES_COMPARED];
    size_t routine; /* the depth of the innermost one that is a routine's */
} Reader;

static bool find_reader(ss_session *session, const ss_question *question, Reader *reader) {
    if (!history_replay_to(session, question->step))
        return false;
    reader->depth = session->machine.depth;
    reader->first = reader->depth - MIN(reader->depth, FRAMES_COMPARED);
    reader->routine = frames_authors_call(&session->machine);
    for (size_t i = reader->first; i < reader->depth; i++)
        reader->sites[i - reader->first] = ss_call_at(session, i, NULL).site;
    return true;
}

/* The outermost frame that a lifted row's call made, and the reader is not in; or SS_NONE. */
static size_t find_finished_call(ss_session *session, const Reader *reader, size_t open_calls) {
    Machine *machine = &session->machine;
    const ControlFlow *flow = session->language->control_flow;
    size_t frame = reader->first;
    while (frame < MIN(reader->depth, machine->depth) &&
           ss_call_at(session, frame, NULL).site == reader->sites[frame - reader->first])
        frame++;
    for (frame = MAX(frame, open_calls); frame < machine->depth; frame++) {
        size_t site = ss_call_at(session, frame, NULL).site;
        if (is_lifted(map_lifted(session_lifted(session), site)) &&
            flow->call_shape(machine, site).is_routine)
            return frame;
    }
    return SS_NONE;
}

/* Finds the run of the instruction's row that the step is in. False if that takes too long. */
static bool find_run(ss_session *session, size_t instruction, size_t depth, uint64_t step,
                     RowRun *row) {
    const MapStatement *own = map_lifted(session_lifted(session), instruction);
    *row = (RowRun){.depth = depth, .began = step - 1, .called = SS_UNSET};
    if (!is_lifted(own))
        return true;
    row->statement = *own;
    if (row->statement.call <= instruction) {
        if (!history_replay_to(session, step))
            return false;
        row->called = find_visit(session, row->statement.call, depth);
        if (row->called == SS_UNSET)
            return false;
        step = row->called + 1;
    }
    if (!history_replay_to(session, step))
        return false;
    row->began = find_visit(session, row->statement.first, depth);
    return row->began != SS_UNSET;
}

/* The step at which the stack is back to this depth; or SS_UNSET if that takes too long. */
static uint64_t find_return(ss_session *session, size_t depth, uint64_t from, uint64_t to) {
    const Machine *machine = &session->machine;
    ss_status status = history_replay_to(session, from) ? SS_PAUSED : SS_LIMIT;
    uint64_t most_cost = session->history.cost + MOST_COST;
    while (status == SS_PAUSED && machine->depth > depth && machine->steps < to &&
           session->history.cost < most_cost)
        status = history_advance(session, (RunRequest){.until = to, .floor = depth + 1});
    return machine->depth > depth ? SS_UNSET : machine->steps;
}

/* Gives the last step of a call that the row stands for, or else the write; SS_UNSET if unknown. */
static uint64_t widen(Inquiry *inquiry, const ss_question *question, const Reader *reader,
                      ss_reason *reason, RowRun *row) {
    ss_session *session = inquiry->session;
    size_t depth = inquiry->depth, frame = SS_NONE;
    if (question->node.at[0] != SS_UNSET && ss_row_count(session) &&
        history_replay_to(session, reason->step - 1))
        frame = find_finished_call(session, reader, question->open_calls);
    size_t site = frame == SS_NONE ? SS_NONE : ss_call_at(session, frame, NULL).site;
    if (frame != SS_NONE && find_run(session, site, frame, reason->step, row)) {
        reason->shown = site;
        row->statement.is_copy = row->statement.is_constant = false;
        if (row->called == SS_UNSET)
            return reason->step;
        uint64_t end = find_return(session, frame, reason->step, question->step);
        reason->inside = (ss_question){question->node, end == SS_UNSET ? reason->step : end,
                                       SS_ASKED, .open_calls = frame + 1};
        why_take_inputs(inquiry, row, reason);
        return end;
    }
    if (!find_run(session, reason->instruction, depth, reason->step, row))
        *row = (RowRun){row->statement, depth, reason->step - 1, SS_UNSET};
    return reason->step;
}

/* ---- Tests ---- */

static bool are_in_one_row(ss_session *session, size_t a, size_t b) {
    return a == b ||
           (ss_row_of(session, a) != SS_NONE && ss_row_of(session, a) == ss_row_of(session, b));
}

static uint64_t find_test(ss_session *session, size_t test, size_t depth) {
    uint64_t visit = find_visit(session, test, depth);
    return visit == SS_UNSET ? 0 : visit + 1;
}

/*
 * The step of the test that let the row run, or 0. Branches and loops are calls, so this goes from
 * each body to the call that led to it, until one has a test or is a routine's. A tail call left no
 * frame to look at, so the machine is taken back to it.
 */
static uint64_t find_allowing_test(ss_session *session, const RowRun *row,
                                   const ss_reason *reason) {
    enum { MOST_BODIES = 32 };
    Machine *machine = &session->machine;
    const ControlFlow *flow = session->language->control_flow;
    if (reason->inside.node.depth && flow->call_shape(machine, row->statement.call).test != SS_NONE)
        return row->called + 1;
    if (!history_replay_to(session, row->began))
        return 0;
    size_t depth = frames_authors_depth(machine);
    for (size_t bodies = 0; depth && bodies < MOST_BODIES; bodies++) {
        size_t call = flow->latest_call(machine, depth - 1);
        size_t site = ss_call_at(session, depth - 1, NULL).site;
        /* A loop's test is explained by what led to the loop, and not by its own last turn. */
        if (are_in_one_row(session, flow->call_shape(machine, call).test, reason->shown))
            call = site;
        CallShape shape = flow->call_shape(machine, call);
        depth -= call == site;
        if (shape.test != SS_NONE && !are_in_one_row(session, shape.test, reason->shown))
            return find_test(session, shape.test, depth);
        if (shape.is_routine)
            break;
        uint64_t made = call == site ? machine->steps : find_visit(session, call, depth);
        if (made == SS_UNSET || !history_replay_to(session, made))
            break;
    }
    return 0;
}

/* The step of the last test after `from` that skipped a call which can write the node; or 0. */
static uint64_t find_preventing_test(Inquiry *inquiry, const ss_question *question,
                                     const Reader *reader, uint64_t from) {
    enum { MOST_CALLS = 64, MOST_TRIES = 16 };
    ss_session *session = inquiry->session;
    Machine *machine = &session->machine;
    const ControlFlow *flow = session->language->control_flow;
    const Label *label = label_of_node(&machine->listing.names, &question->node);
    size_t calls[MOST_CALLS];
    size_t count =
        flow->find_guarded_calls(machine, slot_around(&question->node), calls, MOST_CALLS);
    VisitQuery visits = {calls, count, SS_NONE, from, session->history.cost + MOST_COST};
    uint64_t step = question->step, test = 0;
    ss_text unused = {0};
    /* An "else" may be skipped after the write, on a test that was made before it. */
    for (size_t tries = 0; count && test <= from && tries < MOST_TRIES; tries++) {
        if (!history_replay_to(session, step) ||
            (step = search_visits(session, &visits)) == SS_UNSET ||
            !history_replay_to(session, step))
            break;
        /* Another call of a proc would have written a local of its own. */
        if (label && label->routine &&
            frames_enclosing(machine, machine->depth, false) != reader->routine)
            continue;
        ss_question of_call = {{1, {SS_UNSET}}, step + 1, .role = SS_ASKED};
        ss_reason call;
        if (why_find_step(inquiry, &of_call, SS_NONE, &call, &unused) && inquiry->skips_call)
            test = find_test(session, flow->call_shape(machine, call.instruction).test,
                             inquiry->depth);
    }
    ss_text_free(&unused);
    return test > from ? test : 0;
}

static void add_test(ss_reason *reason, uint64_t step, ss_role role) {
    assert(reason->lead_count < COUNT_OF(reason->leads));
    if (step)
        reason->leads[reason->lead_count++] = (ss_question){{1, {SS_UNSET}}, step, .role = role};
}

/* ---- The answer ---- */

/* Whether a compiled statement wrote the node for a proc that it calls. */
static bool passes_argument(const Listing *listing, const ss_reason *reason) {
    const Label *label = label_of_node(&listing->names, &reason->node);
    return label && label->routine && listing_is_compiled(listing, reason->instruction) &&
           (label->routine != listing_routine(listing, reason->instruction) ||
            listing_locals(listing, reason->instruction) != LOCALS_SETTLED);
}

/* Afterwards `is_copy` says whether the row only copied its first lead. */
static bool find_row(Inquiry *inquiry, const ss_question *question, size_t unless,
                     ss_reason *reason, ss_text *text) {
    ss_session *session = inquiry->session;
    bool is_of_node = question->node.at[0] != SS_UNSET;
    Reader reader = {0};
    if ((is_of_node && !find_reader(session, question, &reader)) ||
        !why_find_step(inquiry, question, unless, reason, text))
        return false;
    if (reason->instruction == SS_NONE || !session->language->control_flow) {
        inquiry->is_copy = false;
        return true;
    }
    bool is_copy = inquiry->is_copy;
    RowRun row;
    uint64_t end = widen(inquiry, question, &reader, reason, &row);
    if (row.statement.is_constant)
        reason->lead_count = 0;
    if (is_lifted(&row.statement) ||
        listing_is_compiled(&session->machine.listing, reason->instruction))
        why_look_through(inquiry, &row, reason);
    if (is_lifted(&row.statement)) {
        bool is_target = question->node.depth == 2 &&
                         slots_equal(row.statement.sets, slot_around(&question->node));
        reason->began = row.began;
        reason->is_ambiguous = is_of_node && !is_target;
        is_copy =
            row.statement.is_copy && slots_equal(row.statement.sets, slot_around(&question->node));
    }
    reason->is_ambiguous |= is_of_node && passes_argument(&session->machine.listing, reason);
    is_copy &= is_of_node && reason->lead_count == 1 && reason->leads[0].role == SS_GIVES_VALUE &&
               reason->leads[0].node.at[0] != SS_UNSET;
    add_test(reason, find_allowing_test(session, &row, reason), SS_ALLOWS);
    if (is_of_node && unless == SS_NONE && end < question->step)
        add_test(reason, find_preventing_test(inquiry, question, &reader, end), SS_PREVENTS);
    inquiry->is_copy = is_copy;
    return true;
}

/* A copy is worth its row where a test chose to make it, or chose to let it stand. */
static void pass_copies(Inquiry *inquiry, ss_reason *reason, size_t start, ss_text *text) {
    enum { MOST_COPIES = 8 };
    for (size_t copies = 0; inquiry->is_copy && copies < MOST_COPIES; copies++) {
        const ss_question *last = &reason->leads[reason->lead_count - 1];
        ss_reason source;
        ss_text value = text_like(text);
        bool passes = last->role != SS_PREVENTS &&
                      find_row(inquiry, &reason->leads[0], SS_NONE, &source, &value) &&
                      (last->role != SS_ALLOWS || source.step > last->step);
        if (passes) {
            *reason = source;
            text_truncate(text, start);
            text_append(text, &value);
        }
        inquiry->is_copy &= passes;
        ss_text_free(&value);
    }
}

bool ss_find_reason(ss_session *session, const ss_question *asked, size_t unless, ss_reason *reason,
                    ss_text *text) {
    ss_question question = *asked;
    Inquiry inquiry = {.session = session, .in_rows = true};
    uint64_t cost = session->history.cost;
    size_t start = text->length;
    ss_row_count(session); /* brings the rows up to date, for the language's ControlFlow */
    *reason = (ss_reason){0};
    if (!inquiry_begin(&inquiry, &question))
        return false;
    bool found = find_row(&inquiry, &question, unless, reason, text);
    if (found && question.role != SS_ASKED && unless == SS_NONE)
        pass_copies(&inquiry, reason, start, text);
    if (found)
        why_conclude(&inquiry, &question, unless, reason, start, text);
    inquiry_end(&inquiry);
    reason->cost = session->history.cost - cost;
    return found;
}
