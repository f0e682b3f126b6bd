#include "debug/session.h"

#include <assert.h>
#include <string.h>

#define HISTORY_BUDGET ((size_t)256 << 20)
enum {
    MAX_CHECKPOINTS = 16384,
    REPLAY_RESERVE = 32,
    EFFORT_PER_STEP = 4,
    CALL_COST = 3,
    RECORD_COST = 12
};

static bool take(ss_session *session, Checkpoint *point) {
    Machine *machine = &session->machine;
    *point = (Checkpoint){session->language->save(machine),
                          machine->steps,
                          machine->tape.at,
                          machine->next,
                          machine->depth,
                          machine->shown,
                          machine->midway};
    return point->saved != NULL;
}

static void restore(ss_session *session, const Checkpoint *point) {
    Machine *machine = &session->machine;
    machine->steps = point->steps;
    machine->tape.at = point->tape;
    machine->next = point->next;
    machine->depth = point->depth;
    machine->shown = point->shown;
    machine->midway = point->midway;
    machine->record.instruction = SS_NONE;
    session->language->restore(machine, point->saved);
    session->ending = point->next == SS_NONE ? SS_FINISHED : SS_PAUSED;
    session->history.unsaved = 0;
}

static void discard(ss_session *session, const Checkpoint *point) {
    session->language->discard(&session->machine, point->saved);
}

static size_t index_before(const History *history, uint64_t step) {
    size_t low = 0;
    for (size_t high = history->points.count; low + 1 < high;) {
        size_t middle = low + (high - low) / 2;
        if (history->points.items[middle].steps <= step)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/*
 * What checkpoints hold is shared with the live state, so it cannot be weighed. They are halved
 * whenever memory has grown by half the budget, which keeps their part within the whole of it.
 */
static void plan_thinning(ss_session *session) {
    const Memory *memory = &session->machine.memory;
    session->history.thin_at = memory->used + MIN(HISTORY_BUDGET, memory->limit / 4) / 2;
}

/*
 * Keeps checkpoints `spacing` steps apart, and returns how many that is. With a `nearness`, a gap
 * is also at most the distance from the present divided by it, so that going back n steps replays
 * no more than about n. With `pretend` it only counts.
 */
static size_t keep_spaced(ss_session *session, uint64_t spacing, uint64_t nearness, bool pretend) {
    History *history = &session->history;
    Checkpoint *points = history->points.items;
    uint64_t now = session->machine.steps;
    uint64_t previous = 0;
    size_t kept = 1;
    for (size_t i = 1; i < history->points.count; i++) {
        uint64_t step = points[i].steps;
        uint64_t distance = step > now ? step - now : now - step;
        bool keep = step - previous >= (nearness ? MIN(spacing, distance / nearness) : spacing);
        if (keep && !pretend)
            points[kept] = points[i];
        else if (!pretend)
            discard(session, &points[i]);
        previous = keep ? step : previous;
        kept += keep;
    }
    if (!pretend) {
        history->points.count = kept;
        history->behind = index_before(history, now);
    }
    return kept;
}

/* Finds the closest spacing that leaves half. Nearness is given up if it alone would keep more. */
static void halve(ss_session *session) {
    History *history = &session->history;
    size_t wanted = (history->points.count + 1) / 2;
    uint64_t last = LIST_LAST(history->points).steps;
    uint64_t nearness = keep_spaced(session, last + 1, 2, true) <= wanted ? 2 : 0;
    uint64_t spacing = 2;
    while (keep_spaced(session, spacing, nearness, true) > wanted)
        spacing += spacing / 2;
    keep_spaced(session, spacing, nearness, false);
    plan_thinning(session);
}

bool history_thin(ss_session *session) {
    if (session->history.points.count <= 1)
        return false;
    halve(session);
    return true;
}

/* Failing to add one only makes going back slower. */
static bool add_checkpoint(ss_session *session) {
    History *history = &session->history;
    Memory *memory = &session->machine.memory;
    if (history->points.count >= MAX_CHECKPOINTS || memory->used > history->thin_at)
        history_thin(session);
    Checkpoint point;
    if (!LIST_RESERVE(memory, history->points, 1) || !take(session, &point))
        return false;
    history->behind += history->points.count > 0;
    Checkpoint *slot = &history->points.items[history->behind];
    memmove(slot + 1, slot, (history->points.count++ - history->behind) * sizeof *slot);
    *slot = point;
    return true;
}

bool history_open(ss_session *session) {
    plan_thinning(session);
    return !session->machine.options.history || add_checkpoint(session);
}

static void keep_first(ss_session *session, size_t count) {
    while (session->history.points.count > count)
        discard(session, &session->history.points.items[--session->history.points.count]);
}

void history_close(ss_session *session) {
    keep_first(session, 0);
    LIST_FREE(&session->machine.memory, session->history.points);
}

void history_forget_future(ss_session *session) {
    keep_first(session, session->history.behind + 1);
    session->history.furthest = session->machine.steps;
}

static uint64_t next_checkpoint_step(const History *history) {
    size_t ahead = history->behind + 1;
    return ahead < history->points.count ? history->points.items[ahead].steps : UINT64_MAX;
}

static ss_status run_once(ss_session *session, uint64_t until, unsigned how) {
    Machine *machine = &session->machine;
    machine->problem.status = SS_PAUSED;
    machine->out_of_memory = false;
    if (machine->steps >= machine->options.max_steps) {
        machine_limit(machine, "steps", machine->options.max_steps);
        problem_hint(&machine->problem, "the max_steps option raises it");
        return SS_LIMIT;
    }
    machine->recording = how & RUN_RECORDED;
    machine->until =
        machine->recording ? machine->steps + 1 : MIN(until, machine->options.max_steps);
    machine->stops = session->stops.marks.items;
    machine->stop_count = how & RUN_TO_BREAKPOINT ? session->stops.marks.count : 0;
    machine->attention.marks = machine->stops;
    machine->attention.mark_count = session->stops.marks.count;
    machine->record.instruction = machine->recording ? machine->next : SS_NONE;
    machine->record.count = 0;
    machine->effort_due = machine->effort + EFFORT_SLICE;
    /* New ground leaves some memory unused, since replaying it may take a little more. */
    bool new_ground = machine->options.history && machine->steps >= session->history.furthest;
    machine->memory.limit -= new_ground ? machine->memory.limit / REPLAY_RESERVE : 0;
    ss_status status = session->language->run(machine);
    machine->memory.limit = machine->options.max_memory;
    machine->effort_due = 0;
    machine->record.failed = status == SS_ERROR;
    if (status == SS_NEEDS_INPUT || status == SS_LIMIT || status == SS_INTERRUPTED)
        machine->record.instruction = SS_NONE;
    return status;
}

static void account(ss_session *session, uint64_t cost, ss_status status) {
    History *history = &session->history;
    uint64_t now = session->machine.steps;
    assert(now <= next_checkpoint_step(history));
    assert(!history->points.count || history->points.items[history->behind].steps <= now);
    history->furthest = MAX(history->furthest, now);
    history->unsaved += cost;
    if (now == next_checkpoint_step(history)) {
        history->behind++;
        history->unsaved = 0;
    } else if (history->unsaved >= CHECKPOINT_COST) {
        history->unsaved = 0;
        if (status == SS_PAUSED && session->machine.options.history)
            add_checkpoint(session);
    }
}

ss_status history_advance(ss_session *session, uint64_t until, unsigned how) {
    Machine *machine = &session->machine;
    History *history = &session->history;
    ss_status status;
    do {
        uint64_t steps = machine->steps;
        uint64_t effort = machine->effort;
        uint64_t slice_end =
            MIN(steps + CHECKPOINT_COST - history->unsaved, next_checkpoint_step(history));
        if (steps < history->furthest)
            slice_end = MIN(slice_end, history->furthest);
        status = run_once(session, MIN(until, slice_end), how);
        uint64_t cost = machine->steps - steps + (machine->effort - effort) / EFFORT_PER_STEP;
        history->cost += cost + (how & RUN_RECORDED ? RECORD_COST : CALL_COST);
        account(session, cost, status);
    } while (machine->out_of_memory && history_thin(session));

    if (how & RUN_RECORDED && machine->record.instruction != SS_NONE && !machine->record.failed)
        recent_note(&session->recent, machine);
    if (status == SS_FINISHED || status == SS_HALTED)
        session->ending = status;
    if ((status == SS_ERROR || status == SS_LIMIT) && !machine->problem.line &&
        machine->next != SS_NONE)
        machine_blame(machine, machine->listing.entries.items[machine->next].span);
    return status;
}

uint64_t history_base(const ss_session *session, uint64_t step) {
    return session->history.points.items[index_before(&session->history, step)].steps;
}

uint64_t history_earlier_base(const ss_session *session, uint64_t step) {
    size_t index = index_before(&session->history, step);
    return session->history.points.items[index - (index > 0)].steps;
}

void history_restore(ss_session *session, size_t index) {
    session->history.behind = index;
    restore(session, &session->history.points.items[index]);
}

void history_rewind(ss_session *session, uint64_t step) {
    History *history = &session->history;
    if (session->machine.steps <= step && step < next_checkpoint_step(history))
        return;
    history_restore(session, index_before(history, step));
}

static bool replay_to(ss_session *session, uint64_t step) {
    history_rewind(session, step);
    while (session->machine.steps < step)
        if (history_advance(session, step, 0) != SS_PAUSED)
            return false;
    return true;
}

static bool record_again(ss_session *session, uint64_t step, bool failed) {
    if (!replay_to(session, step - !failed))
        return false;
    history_advance(session, step, RUN_RECORDED);
    return session->machine.record.instruction != SS_NONE;
}

static uint64_t entries_at(const TapePosition *position, Log log) {
    return log == LOG_EVENTS ? position->events : position->transcript.lines;
}

/* Goes a little past the entry, as its neighbours will be wanted next; not so far as to evict it.
 */
static void replay_entry(ss_session *session, Log log, uint64_t entry, uint64_t limit) {
    enum { NEIGHBOURS = TRANSCRIPT_LINES / 4, STRIDE = NEIGHBOURS / 4 };
    Machine *machine = &session->machine;
    History *history = &session->history;
    while (entries_at(&history->points.items[history->behind].tape, log) > entry)
        history->behind--;
    restore(session, &history->points.items[history->behind]);
    ss_status status = SS_PAUSED;
    while (status == SS_PAUSED && machine->steps < limit &&
           entries_at(&machine->tape.at, log) <= entry + NEIGHBOURS) {
        if (entries_at(&machine->tape.at, log) > entry)
            limit = MIN(limit, machine->steps + CHECKPOINT_COST);
        status = history_advance(session, MIN(limit, machine->steps + STRIDE), 0);
    }
}

void history_recover(ss_session *session, Log log, uint64_t entry) {
    Machine *machine = &session->machine;
    Checkpoint present;
    if (!machine->options.history || machine->out_of_memory || !take(session, &present))
        return;
    ss_problem problem = machine->problem;
    ss_status ending = session->ending;
    bool recorded = machine->record.instruction != SS_NONE;
    bool failed = machine->record.failed;
    machine->tape.logs_all = true;
    replay_entry(session, log, entry, present.steps);
    machine->tape.logs_all = false;

    /* The way back logs events too, which must not take this one's place. */
    Event *events = machine->tape.log;
    Line *lines = machine->tape.lines;
    machine->tape.log = NULL;
    machine->tape.lines = NULL;
    if (!recorded || !record_again(session, present.steps, failed)) {
        restore(session, &present);
        session->history.behind = index_before(&session->history, present.steps);
    }
    machine->tape.log = events;
    machine->tape.lines = lines;
    discard(session, &present);
    machine->problem = problem;
    machine->out_of_memory = false;
    session->ending = ending;
}
