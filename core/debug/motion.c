#include "debug/session.h"

#include <stdio.h>

void motion_end(ss_session *session, ss_status state) {
    session->motion.phase = IDLE;
    session->state = state;
    ss_choose_frame(session, 0);
}

static void announce(ss_session *session, const char *words) {
    snprintf(session->arrival, sizeof session->arrival, "%s", words);
}

/* For a motion that cannot reach its step. Counts that are for another step would be wrong. */
static void give_up(ss_session *session, ss_status state) {
    if (state != SS_LIMIT && !edits_make(session))
        state = SS_LIMIT;
    motion_end(session, state);
    if (!session->tally.kept || session->tally.step == session->machine.steps)
        return;
    session->tally.kept = false;
    announce(session, "counting could not be finished, so the counts are off");
}

static bool completed(ss_status status) {
    return status == SS_PAUSED || status == SS_FINISHED || status == SS_HALTED;
}

/* After an interruption the motion can go on. */
static bool has_failed(ss_status status) {
    return !completed(status) && status != SS_INTERRUPTED;
}

/* A replay can only fail on the memory limit, or be interrupted and go on later. */
static ss_status replay(ss_session *session, RunRequest request) {
    ss_status status = history_advance(session, request);
    if (has_failed(status)) {
        assert(status == SS_LIMIT);
        tally_reset(session);
        give_up(session, status);
    }
    return status;
}

/* ---- Arriving ---- */

static bool has_record_of(const ss_session *session, uint64_t step) {
    const Machine *machine = &session->machine;
    return machine->steps == step && machine->record.instruction != SS_NONE &&
           !machine->record.failed;
}

/*
 * Every motion ends through this. Steps are run unrecorded for speed, so once the target is known
 * the machine goes back a little and runs up to it again, recording. If run counts are kept, they
 * are first brought from the tally's step to the target, by replaying the steps between.
 */
static void seek_to(ss_session *session, uint64_t target, ss_status outcome) {
    Motion *motion = &session->motion;
    Tally *tally = &session->tally;
    motion->target = target;
    motion->outcome = outcome;
    if (tally->step > target && target < tally->step - target)
        tally_reset(session);
    motion->phase = tally->kept && tally->step != target ? COUNTING : ARRIVING;
    if (motion->phase == COUNTING) {
        motion->from = MIN(tally->step, target);
        tally->end = MAX(tally->step, target);
        history_rewind(session, motion->from);
        return;
    }
    motion->from = target ? target - 1 : 0;
    if (!target)
        session->machine.record.instruction = SS_NONE;
    if (!session->machine.options.history)
        return;
    /* The steps just before are recorded too, for what they used; but not at any price. */
    uint64_t base = history_point_before(session, motion->from)->steps;
    uint64_t floor = base ? history_point_before(session, base - 1)->steps : 0;
    uint64_t gap = recent_first_gap(&session->recent, floor, target);
    if (gap < target)
        motion->from = gap - 1;
    if (gap < target || !has_record_of(session, target))
        history_rewind(session, motion->from);
}

static void conclude(ss_session *session) {
    ss_status outcome = session->motion.outcome;
    assert(session->machine.steps == session->motion.target);
    assert(!session->tally.kept || session->tally.step == session->machine.steps);
    if (!edits_make(session)) {
        motion_end(session, SS_LIMIT);
    } else if (outcome == SS_NEEDS_INPUT) {
        session->motion.phase = GOING;
        session->state = outcome;
    } else if (outcome == SS_ERROR || outcome == SS_LIMIT) {
        /* The failure changed nothing, so it can be done again to record it. */
        outcome = history_advance(session, (RunRequest){.until = UINT64_MAX, .records = true});
        assert(session->machine.steps == session->motion.target);
        if (outcome != SS_INTERRUPTED)
            motion_end(session, outcome);
    } else {
        motion_end(session, session->ending);
    }
}

static ss_status arrive(ss_session *session) {
    Machine *machine = &session->machine;
    Motion *motion = &session->motion;
    if (machine->steps + 1 < motion->target)
        return replay(session, (RunRequest){.until = motion->target - 1, .records = true});
    ss_status status = SS_PAUSED;
    if (machine->steps < motion->target) {
        uint64_t events = machine->tape.at.events;
        status = replay(session, (RunRequest){.until = motion->target, .records = true});
        if (!completed(status))
            return status;
        if (motion->heeds_stops && motion->outcome == SS_PAUSED)
            stops_hit(session, events, true);
    }
    conclude(session);
    return status;
}

/* ---- Counting ---- */

static ss_status count(ss_session *session) {
    Machine *machine = &session->machine;
    Motion *motion = &session->motion;
    Tally *tally = &session->tally;
    ss_status status = replay(session, (RunRequest){.until = tally->end,
                                                    .tally = tally,
                                                    .takes_away = motion->target < tally->step});
    if (has_failed(status))
        return status;
    if (machine->steps == tally->end || !tally->kept) {
        tally->step = motion->target;
        seek_to(session, motion->target, motion->outcome);
    }
    return status;
}

/* ---- Going and searching ---- */

static RunRequest request_for_scan(ss_session *session, uint64_t end) {
    const Motion *motion = &session->motion;
    const Machine *machine = &session->machine;
    bool going = motion->phase == GOING;
    RunRequest request = {.until = end,
                          .records = going && machine->steps + 1 == motion->last,
                          .heeds_stops = motion->heeds_stops,
                          .write = motion->seeks_write ? &motion->write : NULL,
                          .floor = motion->depth_under};
    if (going && session->tally.kept && session->tally.step == machine->steps)
        request.tally = &session->tally;
    bool minds_depth = motion->depth_under &&
                       (machine->depth < motion->depth_under || !session->language->has_fast_loop);
    if (minds_depth || (motion->heeds_stops && session->stops.stepwise))
        request.until = machine->steps + 1;
    for (size_t i = 0; i < session->stops.list.count; i++)
        lifetime_limit(&session->stops.list.items[i].lifetime, machine, &request);
    return request;
}

static bool is_at_statement(const Machine *machine) {
    return machine->next == SS_NONE || machine->listing.entries.items[machine->next].starts;
}

/*
 * A tail call leaves the depth as it was, and changes the routine. Going forward that is a call to
 * pass over; going back, the other routine is the one that made the call.
 */
static bool is_at_row(ss_session *session) {
    RowPosition here = session_row_position(session), start = session->motion.row;
    if (!here.begins_row || here.depth != start.depth)
        return here.begins_row && here.depth < start.depth;
    return session->motion.phase != GOING || here.routine == start.routine;
}

/* Rows are gone through step by step, and the calls that they make at full speed. */
static void follow_rows(ss_session *session) {
    RowPosition here = session_row_position(session);
    bool is_in_call = here.is_called && here.depth > session->motion.row.depth;
    session->motion.depth_under = is_in_call ? here.depth : SIZE_MAX;
}

static bool is_at_destination(ss_session *session) {
    Machine *machine = &session->machine;
    const Motion *motion = &session->motion;
    const Listing *listing = &machine->listing;
    switch (motion->destination) {
    case TO_OWN_ROW:
        return is_at_row(session);
    case TO_ANY_STATEMENT:
        return is_at_statement(machine) && !listing_in_runtime(listing, machine->next);
    case TO_OWN_STATEMENT:
        return is_at_statement(machine) && frames_first_call(machine, motion->base) == SS_NONE &&
               (motion->began_in_routine || !listing_in_runtime(listing, machine->next));
    default:
        break;
    }
    if (machine->depth >= motion->depth_under)
        return false;
    if (!listing->map.is_structured)
        return is_at_statement(machine);
    /* A call in a structured statement returns to the middle of it, where its result can be seen.
     */
    return motion->phase != GOING || listing_is_settled(listing, machine->next);
}

/* Blocks and loops are frames too. They are gone through step by step, and calls at full speed. */
static void follow_blocks(ss_session *session) {
    Motion *motion = &session->motion;
    if (motion->phase == GOING && session->machine.depth < motion->base)
        motion->base = frames_enclosing(&session->machine, session->machine.depth, false);
    motion->depth_under =
        MIN(frames_first_call(&session->machine, motion->base), session->machine.depth) + 1;
}

/* A place may have held another subroutine here, so the search must look for that one too. */
static void follow_places(ss_session *session) {
    Motion *motion = &session->motion;
    if (motion->heeds_stops && stops_aim(session) && motion->phase == SEARCHING)
        query_add_stops(session, &motion->query);
}

/* Runs toward `end`, but not past a step of interest. */
static ss_status scan(ss_session *session, uint64_t end, bool *found) {
    Machine *machine = &session->machine;
    Motion *motion = &session->motion;
    if (motion->destination == TO_OWN_STATEMENT)
        follow_blocks(session);
    if (motion->destination == TO_OWN_ROW)
        follow_rows(session);
    follow_places(session);
    if (edits_next_step(&session->edits) == machine->steps && edits_make(session))
        follow_places(session);
    uint64_t events = machine->tape.at.events, before = machine->steps;
    RunRequest request = request_for_scan(session, end);
    ss_status status = history_advance(session, request);
    if (request.tally)
        session->tally.step = machine->steps;
    for (size_t i = 0; i < session->stops.list.count; i++)
        lifetime_follow(&session->stops.list.items[i].lifetime, machine, before);
    /* The steps before an interruption were taken, and the next run will not look at the last. */
    *found = !has_failed(status) && machine->steps > before &&
             ((motion->heeds_stops && stops_hit(session, events, motion->phase == GOING)) ||
              is_at_destination(session) ||
              (motion->seeks_write && session_wrote(session, &motion->path)));
    return status;
}

static ss_status go(ss_session *session) {
    Machine *machine = &session->machine;
    if (session->ending != SS_PAUSED) {
        seek_to(session, machine->steps, SS_PAUSED);
        return session->ending;
    }
    bool found;
    ss_status status = scan(session, session->motion.last, &found);
    /* Any other limit was slow to reach, or leaves no room to replay in. */
    bool lacks_counts = session->tally.kept && session->tally.step != machine->steps;
    if (status == SS_LIMIT && machine->steps < machine->options.max_steps &&
        (machine->out_of_memory || !lacks_counts))
        give_up(session, status);
    else if (has_failed(status))
        seek_to(session, machine->steps, status);
    else if (found || machine->steps == session->motion.last)
        seek_to(session, machine->steps, SS_PAUSED);
    return status;
}

/* Ends the search at its edit, if no write after this step is left to find. */
static bool ends_at_edit(ss_session *session, uint64_t step) {
    const Motion *motion = &session->motion;
    if (!motion->seeks_write || motion->edit == SS_UNSET || step > motion->edit)
        return false;
    announce(session, "you set it here");
    seek_to(session, motion->edit, SS_PAUSED);
    return true;
}

static void search_up_to(ss_session *session, uint64_t step) {
    Motion *motion = &session->motion;
    Window window = window_before(session, &motion->query, step, motion->width);
    uint64_t unindexed =
        motion->heeds_stops ? stops_unindexed_step(session, step, !motion->width) : 0;
    if (unindexed > window.to)
        window = (Window){unindexed - 1, unindexed, MAX(motion->width, 1)};
    if (ends_at_edit(session, window.to))
        return;
    if (window.to) {
        motion->phase = SEARCHING;
        motion->to = window.to;
        motion->from = window.from;
        motion->width = window.width;
        motion->target = SS_UNSET;
        history_rewind(session, motion->from);
    } else if (motion->seeks_write) {
        announce(session, "no earlier step wrote it");
        seek_to(session, motion->origin, SS_PAUSED);
    } else {
        seek_to(session, 0, SS_PAUSED);
        if (session->motion.phase == ARRIVING)
            stops_hit(session, 0, true);
    }
}

/* Putting a local back after a call is no write of it. Gives where to search on from, or 0. */
static uint64_t pass_restore(ss_session *session) {
    Motion *motion = &session->motion;
    const Label *label =
        motion->seeks_write ? label_around(&session->machine.listing.names, &motion->path) : NULL;
    Excursion excursion;
    if (!label || !label->routine || !history_leave(session, &excursion))
        return 0;
    uint64_t step = 0;
    size_t call = 0;
    if (history_replay_to(session, motion->target - 1) &&
        completed(
            history_advance(session, (RunRequest){.until = motion->target, .records = true}))) {
        call = frames_authors_call(&session->machine);
        step = search_saving(session);
    }
    if (step) {
        const Edit *edit = edits_find(&session->edits, &motion->path, call, step, motion->target);
        if (!edit)
            edit = edits_find(&session->edits, &motion->path, 0, 0, step);
        motion->edit = edit ? edit->step : SS_UNSET;
    }
    history_come_back(session, &excursion);
    return step;
}

static ss_status search(ss_session *session) {
    Motion *motion = &session->motion;
    bool found;
    ss_status status = scan(session, motion->to, &found);
    if (has_failed(status)) {
        give_up(session, status);
        return status;
    }
    if (found)
        motion->target = session->machine.steps;
    if (session->machine.steps < motion->to)
        return status;
    if (ends_at_edit(session, motion->target))
        return status;
    uint64_t earlier = motion->target == SS_UNSET ? motion->from : pass_restore(session);
    if (earlier || motion->target == SS_UNSET) {
        search_up_to(session, earlier);
        return status;
    }
    /* Arriving must take the step again, to say what stopped there. */
    session->machine.record.instruction = SS_NONE;
    seek_to(session, motion->target, SS_PAUSED);
    return status;
}

/* ---- The public side ---- */

static Motion *begin(ss_session *session) {
    Motion *motion = &session->motion;
    if (motion->phase == COUNTING)
        tally_reset(session);
    motion->phase = GOING;
    motion->origin = session->machine.steps;
    motion->last = UINT64_MAX;
    motion->depth_under = 0;
    motion->destination = TO_DEPTH;
    motion->width = 0;
    query_free(&session->machine.memory, &motion->query);
    motion->heeds_stops = motion->seeks_write = motion->cancelled = false;
    session->machine.chosen = (ChosenFrame){0};
    session->arrival[0] = '\0';
    session->machine.out_of_memory = false;
    session->state = SS_RUNNING;
    return motion;
}

/* `chosen` is the depth of the frame that the user had chosen. */
static void set_destination(ss_session *session, ss_motion kind, size_t chosen) {
    Machine *machine = &session->machine;
    Motion *motion = &session->motion;
    bool is_structured = machine->listing.map.is_structured;
    if (kind == SS_OUT) {
        motion->depth_under = frames_enclosing(machine, chosen, true);
    } else if (kind == SS_STATEMENT) {
        motion->destination = TO_ANY_STATEMENT;
        motion->depth_under = SIZE_MAX;
    } else if (kind == SS_BY_ROW && !is_structured && ss_row_count(session)) {
        motion->destination = TO_OWN_ROW;
        motion->depth_under = SIZE_MAX;
        motion->row = session_row_position(session);
    } else if (kind == SS_OVER || kind == SS_BY_ROW) {
        motion->destination = is_structured ? TO_OWN_STATEMENT : TO_DEPTH;
        motion->depth_under = machine->depth + 1;
        motion->base = is_structured ? frames_enclosing(machine, machine->depth, false) : 0;
        motion->began_in_routine =
            machine->depth && listing_in_runtime(&machine->listing, machine->next);
    }
}

void ss_move(ss_session *session, ss_motion kind, bool backwards) {
    if (backwards && !session->machine.options.history)
        return;
    size_t chosen = session->machine.depth - session->machine.chosen.level;
    for (size_t i = 0; i < session->stops.list.count; i++)
        lifetime_catch_up(session, &session->stops.list.items[i].lifetime);
    stops_aim(session);
    Motion *motion = begin(session);
    motion->heeds_stops = true;
    set_destination(session, kind, chosen);
    uint64_t previous = motion->origin ? motion->origin - 1 : 0;
    motion->query.wants_all = motion->depth_under;
    if (backwards && kind != SS_INTO)
        query_add_stops(session, &motion->query);
    if (backwards && kind == SS_INTO)
        seek_to(session, previous, SS_PAUSED);
    else if (backwards && !motion->depth_under && !session->stops.list.count)
        seek_to(session, 0, SS_PAUSED);
    else if (backwards)
        search_up_to(session, previous);
    else if (kind == SS_INTO)
        motion->last = motion->origin + 1;
}

void ss_seek(ss_session *session, uint64_t step) {
    bool history = session->machine.options.history;
    if (!history && step < session->machine.steps)
        return;
    Motion *motion = begin(session);
    if (step <= session->history.furthest) {
        seek_to(session, step, SS_PAUSED);
        return;
    }
    motion->last = step;
    if (history)
        history_rewind(session, step);
}

void ss_seek_write(ss_session *session, const ss_path *path) {
    if (!session->machine.options.history)
        return;
    Motion *motion = &session->motion;
    bool again = motion->seeks_write && paths_equal(path, &motion->path);
    uint64_t now = session->machine.steps, last = now - (again && now);
    uint64_t latest = search_chosen_value(session, path);
    const Edit *edit = edits_find_saved(session, path, latest);
    if (!edit)
        edit = edits_find(&session->edits, path, 0, 0, MIN(latest, last));
    begin(session);
    motion->edit = edit ? edit->step : SS_UNSET;
    motion->seeks_write = true;
    motion->path = *path;
    motion->write = watchpoint_for(path, true);
    motion->query.wants_all = !path->depth;
    query_add_watchpoint(session, &motion->query, &motion->write, SS_NONE);
    search_up_to(session, MIN(latest, last));
}

/* Each phase but going begins with a plain replay up to `from`. */
static ss_status work(ss_session *session) {
    static ss_status (*const phases[])(ss_session *) = {
        [GOING] = go, [SEARCHING] = search, [COUNTING] = count, [ARRIVING] = arrive};
    const Motion *motion = &session->motion;
    if (motion->phase != GOING && session->machine.steps < motion->from)
        return replay(session, (RunRequest){.until = motion->from});
    return phases[motion->phase](session);
}

ss_status ss_work(ss_session *session) {
    if (session->motion.phase == IDLE)
        return session->state;
    session->state = SS_RUNNING;
    uint64_t end = session->history.cost + session->history.interval;
    ss_status status;
    do
        status = work(session);
    while (session->state == SS_RUNNING && status != SS_INTERRUPTED && session->history.cost < end);
    tape_flush(&session->machine.tape);
    return status == SS_INTERRUPTED ? status : session->state;
}

static ss_status finish_motion(ss_session *session, ss_motion motion) {
    ss_move(session, motion, false);
    ss_status status;
    do
        status = ss_work(session);
    while (status == SS_RUNNING);
    return status;
}

ss_status ss_run(ss_session *session) {
    return finish_motion(session, SS_CONTINUE);
}

ss_status ss_step(ss_session *session) {
    return finish_motion(session, SS_INTO);
}

void ss_cancel(ss_session *session) {
    Motion *motion = &session->motion;
    if (motion->phase == IDLE)
        return;
    if (motion->phase == COUNTING) {
        tally_reset(session);
        session->tally.kept = motion->heeds_stops = false;
        announce(session, "counting was cancelled, so the counts are off");
        seek_to(session, motion->target, motion->outcome);
        return;
    }
    if (motion->cancelled) {
        give_up(session, session->ending);
        return;
    }
    uint64_t step = motion->origin;
    if (motion->phase == GOING)
        step = session->machine.steps;
    else if (motion->phase == ARRIVING)
        step = MAX(motion->target, motion->origin);
    motion->cancelled = true;
    motion->heeds_stops = motion->seeks_write = false;
    session->state = SS_RUNNING;
    seek_to(session, step, SS_PAUSED);
}

double ss_progress(const ss_session *session) {
    const Motion *motion = &session->motion;
    double now = (double)session->machine.steps;
    switch (motion->phase) {
    case SEARCHING:
        return ((double)(motion->origin - motion->to) + MAX(0, now - (double)motion->from)) /
               (double)motion->origin;
    case COUNTING:
        return MAX(0, now - (double)motion->from) / (double)(session->tally.end - motion->from);
    case ARRIVING:
        return now / ((double)motion->target + 1);
    default:
        return -1;
    }
}

const char *ss_arrival(const ss_session *session) {
    return session->arrival;
}

uint64_t ss_furthest_step(const ss_session *session) {
    return session->history.furthest;
}

unsigned ss_marks(const ss_session *session, uint64_t from, uint64_t to) {
    unsigned marks = timeline_marks(&session->machine.tape.timeline, from, to);
    for (size_t i = 0; i < session->edits.list.count; i++) {
        const Edit *edit = &session->edits.list.items[i];
        if (edit->fate == EDIT_APPLIES && edit->step >= from && edit->step <= to)
            marks |= SS_MARK_EDIT;
    }
    return marks;
}

uint64_t ss_run_count(const ss_session *session, size_t instruction) {
    return tally_count(&session->tally, instruction);
}

void ss_keep_counts(ss_session *session, bool keep) {
    Motion *motion = &session->motion;
    ss_status state = session->state;
    bool was_counting = motion->phase == COUNTING;
    if (!session->machine.options.history || keep == session->tally.kept)
        return;
    tally_reset(session);
    session->tally.kept = keep;
    if (was_counting) {
        seek_to(session, motion->target, motion->outcome);
    } else if (keep && motion->phase == IDLE) {
        begin(session);
        seek_to(session, session->machine.steps,
                state == SS_ERROR || state == SS_LIMIT ? state : SS_PAUSED);
    }
}
