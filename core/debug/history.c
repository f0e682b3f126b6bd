#include "debug/session.h"

#include <assert.h>
#include <string.h>

#define HISTORY_BUDGET ((size_t)256 << 20)
enum { MAX_CHECKPOINTS = 16384, REPLAY_RESERVE = 32, CALL_COST = 12, RECORD_COST = 48 };

bool checkpoint_take(ss_session *session, Checkpoint *point) {
    Machine *machine = &session->machine;
    *point = (Checkpoint){session->language->save(machine),
                          machine->steps,
                          machine->tape.at,
                          machine->next,
                          machine->depth,
                          machine->shown,
                          machine->midway,
                          session->edits.made};
    return point->saved != NULL;
}

static size_t index_before(const History *history, uint64_t step) {
    size_t after;
    BISECT(after, history->points.count, history->points.items[after].steps <= step);
    return MAX(after, 1) - 1;
}

void history_restore(ss_session *session, const Checkpoint *point) {
    Machine *machine = &session->machine;
    machine->steps = point->steps;
    machine->tape.at = point->tape;
    machine->next = point->next;
    machine->depth = point->depth;
    machine->shown = point->shown;
    machine->midway = point->midway;
    session->edits.made = point->edits_made;
    machine->record.instruction = SS_NONE;
    machine->chosen = (ChosenFrame){0};
    session->language->restore(machine, point->saved);
    session->ending = point->next == SS_NONE ? SS_FINISHED : SS_PAUSED;
    session->history.behind = index_before(&session->history, point->steps);
    session->history.unsaved = 0;
    machine->stop_conditions.at_watchpoint = false;
}

void checkpoint_discard(ss_session *session, const Checkpoint *point) {
    session->language->discard(&session->machine, point->saved);
}

#ifndef NDEBUG
static bool is_in_order(const History *history) {
    for (size_t i = 0; i < history->points.count; i++)
        if (i ? history->points.items[i - 1].steps >= history->points.items[i].steps
              : history->points.items[0].steps != 0)
            return false;
    return true;
}
#endif

/*
 * What checkpoints hold is shared with the live state, so it cannot be measured. They are halved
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
            checkpoint_discard(session, &points[i]);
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
    assert(history->points.count && is_in_order(history));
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
    if (!LIST_RESERVE(memory, history->points, 1) || !checkpoint_take(session, &point))
        return false;
    history->behind += history->points.count > 0;
    Checkpoint *slot = &history->points.items[history->behind];
    assert(history->behind ? slot[-1].steps < point.steps : !point.steps);
    assert(history->behind == history->points.count || point.steps < slot->steps);
    memmove(slot + 1, slot, (history->points.count++ - history->behind) * sizeof *slot);
    *slot = point;
    return true;
}

bool history_open(ss_session *session) {
    session->history.interval = CHECKPOINT_COST;
    session->index.most_stretches = MOST_STRETCHES_KEPT;
    plan_thinning(session);
    return !session->machine.options.history || add_checkpoint(session);
}

static void keep_first(ss_session *session, size_t count) {
    while (session->history.points.count > count)
        checkpoint_discard(session,
                           &session->history.points.items[--session->history.points.count]);
}

void history_close(ss_session *session) {
    keep_first(session, 0);
    LIST_FREE(&session->machine.memory, session->history.points);
}

void history_forget_future(ss_session *session) {
    keep_first(session, session->history.behind + 1);
    session->history.furthest = session->machine.steps;
    index_forget_after(&session->index, &session->machine, session->machine.steps);
}

static uint64_t next_checkpoint_step(const History *history) {
    size_t ahead = history->behind + 1;
    return ahead < history->points.count ? history->points.items[ahead].steps : UINT64_MAX;
}

static uint64_t step_cost(const ss_session *session) {
    return session->language->has_fast_loop ? 1 : 4;
}

/* Gives the machine its stop conditions. Returns whether the next step must be recorded. */
static bool set_stop_conditions(ss_session *session, const RunRequest *request) {
    Machine *machine = &session->machine;
    const Stops *stops = &session->stops;
    StopConditions *stop_conditions = &machine->stop_conditions;
    bool was_at_watchpoint = stop_conditions->at_watchpoint;
    bool may_read = request->heeds_stops && (stops->records_all || stops_may_read(session));
    *stop_conditions = (StopConditions){.version = stop_conditions->version,
                                        .marks = stops->marks.items,
                                        .mark_count = stops->marks.count,
                                        .guards = stops->guards.items,
                                        .guard_count = stops->guards.count,
                                        .floor = request->floor};
    if (request->write) {
        stop_conditions->watchpoints = request->write;
        stop_conditions->watchpoint_count = 1;
    } else if (request->heeds_stops) {
        stop_conditions->watchpoints = stops->watchpoints.items;
        stop_conditions->watchpoint_count = stops->watchpoints.count;
    }
    machine->stop_count = request->heeds_stops ? stops->marks.count : 0;
    return may_read || ((stop_conditions->watchpoint_count || machine->profile) &&
                        (was_at_watchpoint || !session->language->has_fast_loop));
}

void tally_reset(ss_session *session) {
    session->tally.counts.count = 0;
    session->tally.step = 0;
}

/* `times` wraps round, to take some away. Turns the tally off if memory runs out. */
static void tally_add(Memory *memory, Tally *tally, size_t instruction, uint64_t times) {
    while (tally->kept && tally->counts.count <= instruction)
        tally->kept = LIST_PUSH(memory, tally->counts, 0);
    if (tally->kept)
        tally->counts.items[instruction] += times;
}

uint64_t tally_count(const Tally *tally, size_t instruction) {
    if (!tally->kept)
        return SS_UNSET;
    return instruction < tally->counts.count ? tally->counts.items[instruction] : 0;
}

static void begin_activity(ss_session *session, Tally *tally, bool new_ground) {
    Machine *machine = &session->machine;
    Activity *activity = &machine->activity;
    bool wanted = new_ground || tally;
    activity->noting = new_ground;
    activity->counting =
        wanted && activity_reserve(&machine->memory, activity, machine->listing.entries.count);
    session->index.ran.overflowed |= new_ground && !activity->counting;
    if (tally)
        tally->kept &= activity->counting;
}

static void take_activity(ss_session *session, const RunRequest *request) {
    Activity *activity = &session->machine.activity;
    for (; activity->ran_count; activity->ran_count--) {
        uint32_t instruction = activity->ran[activity->ran_count - 1];
        uint64_t times = activity->counts[instruction];
        assert(times);
        activity->counts[instruction] = 0;
        if (activity->noting)
            members_add(&session->machine.memory, &session->index.ran, instruction);
        if (request->tally)
            tally_add(&session->machine.memory, request->tally, instruction,
                      request->takes_away ? 0 - times : times);
    }
    activity->noting = activity->counting = false;
}

/* What base/language.h promises of `run`. */
static void check_run(const Machine *machine, ss_status status, uint64_t steps, uint64_t until,
                      uint64_t read) {
    bool is_over = status == SS_FINISHED || status == SS_HALTED;
    assert(machine->steps >= steps && machine->steps <= until);
    assert(machine->steps > steps || machine->tape.at.read == read);
    assert(machine->steps > steps ||
           (!is_over && (status != SS_PAUSED || machine->stop_conditions.at_watchpoint)));
    assert(is_over || machine->next < machine->listing.entries.count);
    assert(machine->shown <= machine->listing.entries.count);
    (void)machine, (void)is_over, (void)steps, (void)until, (void)read;
}

static ss_status run_once(ss_session *session, uint64_t until, const RunRequest *request) {
    Machine *machine = &session->machine;
    machine->problem.status = SS_PAUSED;
    machine->out_of_memory = false;
    if (edits_next_step(&session->edits) == machine->steps && !edits_make(session))
        return SS_LIMIT;
    until = MIN(until, edits_next_step(&session->edits));
    if (machine->steps >= machine->options.max_steps) {
        machine_limit(machine, "steps", machine->options.max_steps);
        machine_hint(machine, "the max_steps option raises it");
        return SS_LIMIT;
    }
    machine->recording = request->records;
    machine->until =
        machine->recording ? machine->steps + 1 : MIN(until, machine->options.max_steps);
    machine->record.instruction = machine->recording ? machine->next : SS_NONE;
    machine->record.count = 0;
    machine->effort_due = machine->effort + machine->effort_slice;
    /* New ground leaves some memory unused, since replaying it may take a little more. */
    bool new_ground = machine->options.history && machine->steps >= session->history.furthest;
    begin_activity(session, request->tally, new_ground);
    machine->memory.limit -= new_ground ? machine->memory.limit / REPLAY_RESERVE : 0;
    session->depth_before = machine->depth;
    uint64_t steps = machine->steps, end = machine->until, read = machine->tape.at.read;
    assert(session->ending == SS_PAUSED && end > steps);
    ss_status status = session->language->run(machine);
    check_run(machine, status, steps, end, read);
    machine->memory.limit = machine->options.max_memory;
    machine->effort_due = 0;
    take_activity(session, request);
    machine->record.failed = status == SS_ERROR;
    if (status == SS_NEEDS_INPUT || status == SS_LIMIT || status == SS_INTERRUPTED)
        machine->record.instruction = SS_NONE;
    if (machine->profile)
        profiler_follow(session);
    return status;
}

static void account(ss_session *session, uint64_t cost, ss_status status) {
    History *history = &session->history;
    uint64_t now = session->machine.steps;
    assert(now <= next_checkpoint_step(history));
    assert(!history->points.count || history->points.items[history->behind].steps <= now);
    bool is_new = now > history->furthest;
    history->furthest = MAX(history->furthest, now);
    history->unsaved += cost;
    if (now == next_checkpoint_step(history)) {
        history->behind++;
        history->unsaved = 0;
    }
    if (history->unsaved < history->interval)
        return;
    history->unsaved = 0;
    if (!session->machine.options.history)
        return;
    /* Work can be done with no step taken, and a step has one checkpoint at most. */
    const Edits *edits = &session->edits;
    bool is_edited = edits->made && edits->list.items[edits->made - 1].step == now;
    if (status == SS_PAUSED && now > history->points.items[history->behind].steps && !is_edited)
        add_checkpoint(session);
    if (is_new)
        index_close_stretch(&session->index, &session->machine);
}

ss_status history_advance(ss_session *session, RunRequest request) {
    Machine *machine = &session->machine;
    History *history = &session->history;
    ss_status status;
    request.records |= set_stop_conditions(session, &request);
    do {
        uint64_t steps = machine->steps;
        uint64_t effort = machine->effort;
        uint64_t slice_end =
            MIN(steps + 1 + (history->interval - history->unsaved) / step_cost(session),
                next_checkpoint_step(history));
        if (steps < history->furthest)
            slice_end = MIN(slice_end, history->furthest);
        status = run_once(session, MIN(request.until, slice_end), &request);
        uint64_t cost = (machine->steps - steps) * step_cost(session) + machine->effort - effort;
        history->cost += cost + (request.records ? RECORD_COST : CALL_COST);
        account(session, cost, status);
    } while (machine->out_of_memory && history_thin(session));

    if (request.records && machine->record.instruction != SS_NONE && !machine->record.failed &&
        !machine->tape.is_away)
        recent_note(&session->recent, machine);
    if (status == SS_FINISHED || status == SS_HALTED)
        session->ending = status;
    if ((status == SS_ERROR || status == SS_LIMIT) && !machine->problem.line &&
        machine->next != SS_NONE)
        machine_blame(machine, listing_location(&machine->listing, frames_present(machine))->span);
    return status;
}

const Checkpoint *history_point_before(const ss_session *session, uint64_t step) {
    return &session->history.points.items[index_before(&session->history, step)];
}

void history_rewind(ss_session *session, uint64_t step) {
    History *history = &session->history;
    assert(history->points.count);
    if (session->machine.steps <= step && step < next_checkpoint_step(history))
        return;
    history_restore(session, history_point_before(session, step));
}

static bool run_to(ss_session *session, uint64_t step) {
    while (session->machine.steps < step)
        if (history_advance(session, (RunRequest){.until = step}) != SS_PAUSED)
            break;
    return session->machine.steps == step;
}

bool history_replay_to(ss_session *session, uint64_t step) {
    const Machine *machine = &session->machine;
    Checkpoint *nearby = session->history.nearby;
    uint64_t margin = session->history.interval / 128 + 4;
    if (nearby && nearby->saved && nearby->steps <= step &&
        (machine->steps > step || machine->steps < nearby->steps))
        history_restore(session, nearby);
    history_rewind(session, step);
    if (nearby && step - machine->steps > 2 * margin && run_to(session, step - margin)) {
        if (nearby->saved)
            checkpoint_discard(session, nearby);
        checkpoint_take(session, nearby);
    }
    return run_to(session, step);
}

size_t history_points_between(const ss_session *session, uint64_t from, uint64_t to) {
    return index_before(&session->history, to) - index_before(&session->history, from);
}
