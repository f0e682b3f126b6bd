/* What users do: motions both ways, breakpoints and watches. Each outcome is held to the oracle. */
#include "trial.h"

#include <stdio.h>
#include <string.h>

static void expect_arrival(Trial *trial, uint64_t step) {
    const Chronicle *chronicle = &trial->chronicle;
    ss_status state = trial_settle(trial);
    bool ends = chronicle->ending == SS_FINISHED || chronicle->ending == SS_HALTED;
    EXPECT_EQUAL(ss_steps(trial->session), MIN(step, chronicle->steps));
    EXPECT_EQUAL(state, step + ends > chronicle->steps ? chronicle->ending : SS_PAUSED);
    EXPECT(ss_progress(trial->session) < 0);
    EXPECT(trial->delivered >= chronicle->moments.items[ss_steps(trial->session)].written);
    if (state == SS_ERROR || state == SS_LIMIT) {
        const ss_problem *got = ss_failure(trial->session),
                         *wanted = ss_failure(chronicle->session);
        EXPECT(strcmp(got->message, wanted->message) == 0);
        EXPECT_EQUAL(got->line, wanted->line);
    }
    trial->sought = SS_NONE;
}

void seek_step(Trial *trial, uint64_t step) {
    tell(trial, "goto %llu", (unsigned long long)step);
    ss_seek(trial->session, step);
    expect_arrival(trial, step);
}

static void seek_anywhere(Trial *trial) {
    seek_step(trial, below(&trial->dice, (unsigned)(trial->chronicle.steps * 9 / 8 + 2)));
}

size_t choose_frame(Trial *trial) {
    size_t depth = ss_depth(trial->session);
    size_t level = one_in(&trial->dice, 2) ? 0 : below(&trial->dice, (unsigned)depth + 1);
    tell(trial, "choose frame %zu", level);
    EXPECT(!ss_choose_frame(trial->session, depth + 1));
    EXPECT(ss_choose_frame(trial->session, level));
    return level;
}

static void move(Trial *trial) {
    static const char *const names[] = {"step", "over", "out", "continue", "statement"};
    ss_session *session = trial->session;
    ss_motion motion = one_in(&trial->dice, 3) ? SS_CONTINUE : (ss_motion)below(&trial->dice, 5);
    bool backwards = one_in(&trial->dice, 2);
    for (unsigned times = 1 + below(&trial->dice, 3); times--;) {
        uint64_t from = ss_steps(session);
        size_t level = choose_frame(trial);
        uint64_t to = oracle_move(&trial->chronicle, from, level, motion, backwards, trial->points,
                                  trial->point_count);
        tell(trial, "%s%s", names[motion], backwards ? " back" : "");
        ss_move(session, motion, backwards);
        expect_arrival(trial, to);
        EXPECT(!ss_chosen_frame(session));
        if (!to || to > trial->chronicle.steps)
            return;
        const Breakpoint *hit =
            oracle_hit(&trial->chronicle, to, trial->points, trial->point_count);
        char words[40];
        snprintf(words, sizeof words, "%s %u ",
                 hit && (hit->kind == STOP_WATCH || hit->kind == STOP_READ) ? "watch"
                                                                            : "breakpoint",
                 hit ? hit->number : 0);
        EXPECT_EQUAL(strncmp(ss_arrival(session), words, strlen(words)) == 0, hit != NULL);
        bool has_returned = hit && hit->depth && hit->ended == to;
        EXPECT_EQUAL(strstr(ss_arrival(session), "has returned") != NULL, has_returned);
        EXPECT_EQUAL(strstr(ss_arrival(session), "cannot work out") != NULL,
                     hit && !has_returned &&
                         oracle_test_point(&trial->chronicle, to, hit) == HAS_NO_VALUE);
        EXPECT(!hit || ss_marks(session, to, to) & SS_MARK_HIT);
    }
}

/* Once the whole run has been seen, nothing in it can change the rows. */
static void move_by_rows(Trial *trial) {
    seek_step(trial, trial->chronicle.steps + 1);
    seek_anywhere(trial);
    for (unsigned times = 1 + below(&trial->dice, 12); times--;) {
        bool backwards = one_in(&trial->dice, 3);
        uint64_t to =
            oracle_move_by_row(&trial->chronicle, trial->session, ss_steps(trial->session),
                               backwards, trial->points, trial->point_count);
        tell(trial, "row%s", backwards ? " back" : "");
        ss_move(trial->session, SS_BY_ROW, backwards);
        expect_arrival(trial, to);
    }
}

static void seek_write(Trial *trial) {
    size_t node = below(&trial->dice, NODES);
    const ss_path *path = &trial->nodes[node].path;
    for (unsigned times = 1 + below(&trial->dice, 3); path->depth && times--;) {
        uint64_t from = ss_steps(trial->session);
        bool again = trial->sought != SS_NONE &&
                     strcmp(trial->nodes[trial->sought].words, trial->nodes[node].words) == 0;
        uint64_t edit;
        uint64_t write =
            oracle_last_assignment(&trial->chronicle, from - (again && from), node, &edit);
        tell(trial, "last write to %s", trial->nodes[node].words);
        ss_seek_write(trial->session, path);
        bool is_edit = edit != SS_UNSET && edit >= write;
        if (is_edit)
            write = edit;
        expect_arrival(trial, write || is_edit ? write : from);
        EXPECT_EQUAL(strstr(ss_arrival(trial->session), "you set") != NULL, is_edit);
        trial->sought = node;
    }
}

/* Wherever a motion is cut short, the state must be that of some step. */
static void cancel(Trial *trial) {
    ss_session *session = trial->session;
    bool backwards = one_in(&trial->dice, 2);
    tell(trial, "continue%s, cancelled", backwards ? " back" : "");
    ss_move(session, SS_CONTINUE, backwards);
    for (unsigned slices = below(&trial->dice, 12); slices-- && ss_work(session) == SS_RUNNING;)
        EXPECT(ss_progress(session) <= 1);
    ss_cancel(session);
    trial_settle(trial);
    trial->keeps_counts &= !strstr(ss_arrival(session), "counts are off");
    trial->sought = SS_NONE;
}

void remove_point(Trial *trial, size_t index) {
    Breakpoint *point = &trial->points[index];
    tell(trial, "delete %u", point->number);
    EXPECT(ss_remove_stop(trial->session, point->number));
    EXPECT(!ss_remove_stop(trial->session, point->number));
    memmove(point, point + 1, (--trial->point_count - index) * sizeof *point);
}

static void remove_any_point(Trial *trial) {
    if (trial->point_count)
        remove_point(trial, below(&trial->dice, (unsigned)trial->point_count));
}

static void keep_point(Trial *trial, Breakpoint point, const char *refusal) {
    if (refusal)
        disagree(__FILE__, __LINE__, "it was refused: %s", refusal);
    size_t index = ss_latest_stop(trial->session);
    ss_stop stop;
    EXPECT(index <= trial->point_count && ss_stop_at(trial->session, index, &stop, NULL));
    point.number = stop.number;
    if (index == trial->point_count)
        trial->points[trial->point_count++] = point;
}

/* By its place, where that says which instruction is meant. */
static const char *set_breakpoint(Trial *trial, size_t instruction, const char *condition) {
    ss_session *session = trial->session;
    ss_place place = ss_place_of(session, instruction);
    const Listing *listing = &session->machine.listing;
    if (listing_location(listing, instruction)->span.source ||
        listing_continues(listing, instruction) ||
        listing_origin(listing, instruction) == FROM_COMPILER || one_in(&trial->dice, 2))
        return ss_break_at(session, instruction, *condition ? condition : NULL);
    char where[4096];
    snprintf(where, sizeof where, "%s:%zu:%zu%s%s", place.file, place.line, place.column,
             *condition ? " if " : "", condition);
    return ss_break(session, where);
}

static void add_watch(Trial *trial, Breakpoint point) {
    ss_session *session = trial->session;
    const Node *node = &trial->nodes[point.node];
    bool is_ever_read = !(session->language->unread_roots >> node->path.at[0] & 1);
    point.kind = is_ever_read && one_in(&trial->dice, 2) ? STOP_READ : STOP_WATCH;
    ss_text condition = {0}, words = {0};
    if (one_in(&trial->dice, 2))
        point.condition = choose_condition(trial, &condition);
    ss_text_format(&words, SS_PLAIN, "%s%s%s%s", point.kind == STOP_READ ? "read " : "",
                   node->words, condition.length ? " if " : "", ss_text_string(&condition));
    uint64_t step = ss_steps(session);
    point.depth = oracle_owner(&trial->chronicle, step, choose_frame(trial), point.node);
    if (point.depth)
        oracle_find_call(&trial->chronicle, step, &point);
    tell(trial, "watch %s, in the call at depth %zu", words.bytes, point.depth);
    keep_point(trial, point, ss_watch_for(session, words.bytes));

    /* What :keep would write must set the same watch. It is read where no local hides a global. */
    const Label *label = label_of_node(&session->machine.listing.names, &node->path);
    bool is_hidden = label && label->kind == LABEL_GLOBAL && strncmp(node->words, "U[", 2) == 0;
    size_t index = ss_latest_stop(session);
    ss_text_clear(&words);
    EXPECT(ss_watch_words(session, index, &words));
    EXPECT(is_hidden || !ss_watch_for(session, words.bytes));
    EXPECT_EQUAL(ss_latest_stop(session), index);
    ss_choose_frame(session, 0);
    ss_text_free(&condition);
    ss_text_free(&words);
}

static bool ever_holds_subroutine(const Trial *trial, size_t node) {
    for (uint64_t step = 0; !trial->nodes[node].is_unknown && step <= trial->chronicle.steps;
         step++)
        if (value_at(&trial->chronicle, step, node)->body != SS_NONE)
            return true;
    return false;
}

/* On a proc by its name, or on a node that holds a subroutine at some step. */
static void break_on_routine(Trial *trial) {
    const SourceMap *map = &trial->session->machine.listing.map;
    if (trial->point_count == MOST_POINTS)
        remove_any_point(trial);
    Breakpoint point = {.kind = STOP_PLACE, .instruction = SS_NONE};
    while (point.node < NODES && !ever_holds_subroutine(trial, point.node))
        point.node++;
    ss_text words = {0}, condition = {0};
    const MapRoutine *proc = NULL;
    for (size_t i = 0, procs = 0; i < map->routines.count; i++)
        if (map->routines.items[i].is_proc && one_in(&trial->dice, (unsigned)++procs))
            proc = &map->routines.items[i];
    if (proc && proc->entry != UNMAPPED) {
        point = (Breakpoint){.kind = STOP_INSTRUCTION, .instruction = proc->entry};
        memcpy(point.proc, proc->name, sizeof point.proc);
        ss_text_add(&words, SS_PLAIN, proc->name);
    } else if (point.node < NODES && !label_of_node(&trial->session->machine.listing.names,
                                                    &trial->nodes[point.node].path)) {
        ss_text_add(&words, SS_PLAIN, trial->nodes[point.node].words);
    } else {
        return;
    }
    point.condition = choose_condition(trial, &condition);
    if (point.condition.count)
        ss_text_format(&words, SS_PLAIN, " if %s", condition.bytes);
    tell(trial, "break %s", words.bytes);
    keep_point(trial, point, ss_break(trial->session, words.bytes));
    ss_text_free(&words);
    ss_text_free(&condition);
}

/* Goes into a call that has a local which the oracle follows, and watches that or looks at it. */
static void visit_local(Trial *trial) {
    const Chronicle *chronicle = &trial->chronicle;
    for (int tries = 0; tries < 300; tries++) {
        size_t node = choose_known_node(trial);
        uint64_t step = below(&trial->dice, (unsigned)chronicle->steps + 1);
        if (node == SS_NONE || !oracle_owner(chronicle, step, 0, node))
            continue;
        seek_step(trial, step);
        ask_frames(trial);
        if (trial->point_count == MOST_POINTS)
            remove_any_point(trial);
        add_watch(trial, (Breakpoint){.instruction = SS_NONE, .node = node});
        return;
    }
}

static void add_point(Trial *trial) {
    Writer *dice = &trial->dice;
    if (trial->point_count == MOST_POINTS)
        remove_any_point(trial);
    ss_text words = {0};
    Breakpoint point = {.instruction = SS_NONE, .node = choose_known_node(trial)};
    size_t ran =
        trial->chronicle.moments.items[below(dice, (unsigned)trial->chronicle.steps + 1)].ran;
    if (one_in(dice, 3) && point.node != SS_NONE) {
        add_watch(trial, point);
    } else if (one_in(dice, 8)) {
        point.kind = STOP_IO;
        ss_text_add(&words, SS_PLAIN, "io if ");
        point.condition = choose_condition(trial, &words);
        tell(trial, "break %s", words.bytes);
        keep_point(trial, point,
                   ss_break(trial->session, point.condition.count ? words.bytes : "io"));
    } else if (ran < ss_program_of(trial->session).instructions) {
        point.instruction = ran;
        point.condition = choose_condition(trial, &words);
        tell(trial, "break at instruction %zu, on line %zu, if %s", ran,
             ss_place_of(trial->session, ran).line, ss_text_string(&words));
        keep_point(trial, point, set_breakpoint(trial, ran, ss_text_string(&words)));
    }
    ss_text_free(&words);
}

static void toggle_counts(Trial *trial) {
    trial->keeps_counts = !trial->keeps_counts;
    tell(trial, "counts %s", trial->keeps_counts ? "on" : "off");
    uint64_t step = ss_steps(trial->session);
    ss_keep_counts(trial->session, trial->keeps_counts);
    trial_settle(trial);
    seek_step(trial, step);
}

/* As a long run would, when it had used much memory. */
static void thin_history(Trial *trial) {
    tell(trial, "thin the history");
    history_thin(trial->session);
    if (one_in(&trial->dice, 2))
        trial->session->index.most_stretches = 2 + below(&trial->dice, 12);
}

/* The same input is given again as it is asked for, so the chronicle still holds. */
static void forget_input(Trial *trial) {
    uint64_t step = ss_steps(trial->session);
    tell(trial, "forget the input");
    ss_forget_input(trial->session);
    for (size_t i = 0; i < trial->point_count; i++)
        if (step <= trial->points[i].began)
            trial->points[i].depth = 0;
    expect_arrival(trial, step);
    EXPECT_EQUAL(ss_furthest_step(trial->session), step);
}

/* Whatever a motion or a question does when memory is refused, later answers must be right. */
static void starve(Trial *trial) {
    ss_session *session = trial->session;
    Writer *dice = &trial->dice;
    unsigned number = 1 + below(dice, one_in(dice, 2) ? 8 : 200), choice = below(dice, 8);
    ss_path path = trial->nodes[below(dice, NODES)].path, found[4];
    ss_text text = {0};
    tell(trial, "fail allocation %u of motion %u", number, choice);
    trial->is_starved = true;
    fail_allocation(number);
    if (choice == 0)
        ss_find_reason(session, &(ss_question){path, ss_steps(session), .role = SS_GIVES_VALUE},
                       SS_NONE, &(ss_reason){0}, &text);
    else if (choice == 1)
        ss_busiest(session, found, COUNT_OF(found));
    else if (choice == 2)
        ss_seek_write(session, &path);
    else if (choice == 3)
        ss_seek(session, below(dice, (unsigned)trial->chronicle.steps + 1));
    else
        ss_move(session, SS_CONTINUE, choice == 4);
    ss_text_free(&text);
    trial_settle(trial);
    fail_allocation(0);
    /* It may have been an edit that met the limit. */
    EXPECT(ss_state(session) != SS_LIMIT || edits_make(session));
    check_state(trial);
    seek_step(trial, ss_steps(session));
}

void take_action(Trial *trial) {
    static const struct {
        void (*take)(Trial *trial);
        unsigned share;
    } actions[] = {
        {move, 23},         {seek_anywhere, 13},   {add_point, 14},       {seek_write, 6},
        {ask_why, 7},       {ask_reasons, 8},      {ask_condition, 4},    {ask_survey, 3},
        {toggle_counts, 4}, {cancel, 3},           {thin_history, 3},     {forget_input, 2},
        {starve, 2},        {type_line, 2},        {undo_line, 1},        {reload, 2},
        {mend_input, 3},    {remove_any_point, 4}, {break_on_routine, 6}, {visit_local, 8},
        {set_node, 9},      {unset_node, 2},       {move_by_rows, 6},     {ask_references, 3},
        {try_line, 3}};
    unsigned shares = 0;
    for (size_t i = 0; i < COUNT_OF(actions); i++)
        shares += actions[i].share;
    size_t action = 0;
    for (unsigned choice = below(&trial->dice, shares); choice >= actions[action].share; action++)
        choice -= actions[action].share;
    actions[action].take(trial);
}
