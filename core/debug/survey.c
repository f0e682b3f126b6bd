/* Samples of the run, taken at checkpoints where there are enough, and else by replay. */
#include "debug/session.h"

#include <setscope/history.h>

static bool is_quick_to_replay(const ss_session *session, uint64_t from, uint64_t to) {
    enum { MOST_STRETCHES = 20 };
    return history_points_between(session, from, to) <= MOST_STRETCHES &&
           (to - from) / CHECKPOINT_COST <= (uint64_t)2 * MOST_STRETCHES;
}

void ss_survey(ss_session *session, uint64_t from, uint64_t to, size_t parts,
               void (*visit)(void *user, const ss_sample *sample), void *user) {
    Excursion excursion;
    to = MIN(to, session->history.furthest);
    if (from > to || !history_leave(session, &excursion))
        return;
    bool exact = is_quick_to_replay(session, from, to);
    uint64_t share = (to - from) / MAX(parts, 1), rest = (to - from) % MAX(parts, 1);
    for (size_t part = 0; part < parts; part++) {
        uint64_t end = from + share * (part + 1) + (rest * (part + 1) + parts - 1) / parts;
        if (!exact && part + 1 < parts)
            end = history_point_before(session, end)->steps;
        if (!history_replay_to(session, end) || !edits_make(session))
            break;
        const TapePosition *tape = &session->machine.tape.at;
        visit(user, &(ss_sample){part, tape->read, tape->written});
    }
    history_come_back(session, &excursion);
}

enum { PLACES = 40, STEPS_IN_A_PLACE = 200, MOST_CANDIDATES = 256, MOST_READINGS = 4096 };

typedef struct {
    ss_path node;
    size_t changes;
    double value;
} Candidate;

typedef struct {
    ss_session *session;
    size_t count;
    Candidate *candidates;
} Census;

static void count_change(Census *census, const ss_path *node) {
    size_t at = 0;
    while (at < census->count && !paths_equal(node, &census->candidates[at].node))
        at++;
    if (at == census->count && at < MOST_CANDIDATES)
        census->candidates[census->count++].node = *node;
    if (at < census->count)
        census->candidates[at].changes++;
}

static void take_census(void *user, const ss_sample *sample) {
    (void)sample;
    Census *census = user;
    ss_session *session = census->session;
    Machine *machine = &session->machine;
    uint64_t end = MIN(machine->steps + STEPS_IN_A_PLACE, session->history.furthest);
    uint64_t most_cost = session->history.cost + CHECKPOINT_COST / 2;
    while (machine->steps < end && session->history.cost < most_cost &&
           history_advance(session, (RunRequest){.until = end, .records = true}) == SS_PAUSED) {
        ss_access access;
        ss_path node;
        for (size_t i = 0; ss_touch_at(session, i, &access, &node); i++)
            if (access == SS_WRITE && session->language->changed(machine, &node))
                count_change(census, &node);
    }
}

/* Nearly all of a structured program's steps write the compiler's slots, so its variables are read.
 */
static void compare_variables(void *user, const ss_sample *sample) {
    (void)sample;
    Census *census = user;
    const Labels *labels = census->session->machine.listing.names.labels;
    census->count = 0;
    for (size_t i = 0; i < labels->count && census->count < MOST_CANDIDATES; i++) {
        if (!label_is_variable(&labels->items[i]) || labels->items[i].elements)
            continue;
        double value = 0;
        Candidate *candidate = &census->candidates[census->count++];
        candidate->node = slot_path((Slot){0, labels->items[i].slot});
        ss_magnitude(census->session, &candidate->node, &value);
        candidate->changes += value != candidate->value;
        candidate->value = value;
    }
}

static void visit_places(ss_session *session, Census *census) {
    uint64_t furthest = session->history.furthest;
    if (session->machine.listing.map.is_structured) {
        /* Each place reads every candidate, so there are fewer places where there are many. */
        size_t variables = session->machine.listing.names.labels->variables.count;
        size_t places =
            MIN((size_t)4 * PLACES, MOST_READINGS / MAX(MIN(variables, MOST_CANDIDATES), 1));
        ss_survey(session, 0, furthest, places, compare_variables, census);
        return;
    }
    ss_survey(session, 0, 0, 1, take_census, census);
    if (furthest > STEPS_IN_A_PLACE)
        ss_survey(session, 0, furthest - STEPS_IN_A_PLACE,
                  (size_t)MIN(PLACES, furthest / STEPS_IN_A_PLACE), take_census, census);
}

/* A program with no variables keeps its values somewhere, so then all stay in the running. */
static void keep_variables(ss_session *session, Census *census) {
    size_t kept = 0;
    for (size_t i = 0; i < census->count; i++)
        if (session->language->lifting->is_variable(&session->machine, &census->candidates[i].node))
            census->candidates[kept++] = census->candidates[i];
    if (kept)
        census->count = kept;
}

size_t ss_busiest(ss_session *session, ss_path *nodes, size_t most) {
    Census census = {.session = session};
    census.candidates =
        memory_zeroed(&session->machine.memory, MOST_CANDIDATES, sizeof *census.candidates);
    if (!census.candidates)
        return 0;
    visit_places(session, &census);
    if (!session->machine.listing.map.is_structured && ss_row_count(session))
        keep_variables(session, &census);
    size_t found = 0;
    for (; found < MIN(most, census.count); found++) {
        size_t best = 0;
        for (size_t i = 0; i < census.count; i++)
            best = census.candidates[i].changes > census.candidates[best].changes ? i : best;
        if (!census.candidates[best].changes)
            break;
        nodes[found] = census.candidates[best].node;
        census.candidates[best].changes = 0;
    }
    memory_free(&session->machine.memory, census.candidates);
    return found;
}
