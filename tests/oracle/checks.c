/* What must be true of the debugger wherever it has stopped, and of a profile. */
#include "trial.h"

#include <stdlib.h>
#include <string.h>

void check_state(Trial *trial) {
    ss_session *session = trial->session;
    const Chronicle *chronicle = &trial->chronicle;
    uint64_t step = ss_steps(session);
    EXPECT(step <= chronicle->steps);
    show_slots(session);
    const Moment *moment = &chronicle->moments.items[step];
    EXPECT_EQUAL(session->machine.next, moment->next);
    EXPECT_EQUAL(ss_event_count(session), moment->events);
    EXPECT_EQUAL(session->machine.tape.at.read, moment->read);
    EXPECT_EQUAL(session->machine.tape.at.written, moment->written);
    EXPECT_EQUAL(ss_depth(session), moment->calls.count);
    for (size_t i = 0; i < moment->calls.count; i++) {
        ss_call call = ss_call_at(session, i, NULL);
        EXPECT_EQUAL(call.site, chronicle->calls.items[moment->calls.first + i].site);
        EXPECT_EQUAL(call.turns, chronicle->calls.items[moment->calls.first + i].turns);
    }
    /* A motion that had no memory for this step's edits has said so, and the next makes them. */
    if (trial->is_starved && ss_state(session) == SS_LIMIT &&
        edits_next_step(&session->edits) == step)
        return;
    for (size_t i = 0; i < NODES; i++) {
        bool is_too_large = trial->nodes[i].is_unknown;
        uint64_t hash = is_too_large ? 0 : hash_node(session, &trial->nodes[i].path, &is_too_large);
        if (!is_too_large)
            EXPECT_EQUAL(hash, value_at(chronicle, step, i)->hash);
    }
}

static void check_last_step(Trial *trial) {
    const Moment *moment = &trial->chronicle.moments.items[ss_steps(trial->session)];
    EXPECT_EQUAL(ss_last_instruction(trial->session), moment->is_edited ? SS_NONE : moment->ran);
    EXPECT_EQUAL(ss_marks(trial->session, ss_steps(trial->session), ss_steps(trial->session)) &
                     SS_MARK_EDIT,
                 moment->is_edited ? SS_MARK_EDIT : 0);
    if (moment->is_edited)
        return;
    ss_access access;
    ss_path path;
    size_t count = 0;
    for (; ss_touch_at(trial->session, count, &access, &path); count++) {
        EXPECT(count < moment->touches.count);
        const Touch *touch = &trial->chronicle.touches.items[moment->touches.first + count];
        EXPECT_EQUAL(access, touch->access);
        EXPECT_EQUAL(path.depth, slot_depth(touch->slot));
        EXPECT(slots_equal(slot_around(&path), touch->slot));
    }
    EXPECT_EQUAL(count, moment->touches.count);
}

static void check_counts(Trial *trial) {
    const Chronicle *chronicle = &trial->chronicle;
    if (ss_run_count(trial->session, 0) == SS_UNSET) {
        EXPECT(!trial->keeps_counts || trial->is_starved);
        return;
    }
    size_t instructions = chronicle->session->machine.listing.entries.count;
    uint64_t *runs = calloc(instructions + 1, sizeof *runs);
    for (uint64_t step = 1; step <= ss_steps(trial->session); step++)
        runs[MIN(chronicle->moments.items[step].begun, instructions)]++;
    for (size_t i = 0; i < instructions; i++)
        EXPECT_EQUAL(ss_run_count(trial->session, i), runs[i]);
    free(runs);
}

static void describe_roots(ss_session *session, ss_text *text) {
    enum { MOST_RUNS = 48 };
    ss_node root, child;
    for (ss_path path = {1, {0}}; ss_node_at(session, &path, &root) || path.at[0] < 2;
         path.at[0]++) {
        ss_describe_node(session, &path, SS_NUMBER, 40, text);
        path.depth = 2;
        uint64_t previous = 0;
        path.at[1] = 0;
        for (int runs = 0; runs < MOST_RUNS && ss_node_at(session, &path, &child); runs++) {
            double magnitude;
            uint64_t bits;
            ss_magnitude(session, &path, &magnitude);
            memcpy(&bits, &magnitude, sizeof bits);
            uint64_t hash = hash_word(bits) + hash_word(child.children) + child.instruction;
            if (hash != previous)
                ss_text_format(text, SS_PLAIN, " [%llu] %g/%llu", (unsigned long long)path.at[1],
                               magnitude, (unsigned long long)child.children);
            runs -= hash == previous;
            previous = hash;
            path.at[1] = child.run_end;
        }
        path.depth = 1;
        ss_text_add(text, SS_PLAIN, "\n");
    }
}

/* The whole state two levels down, the calls, and samples of the log. */
static void describe_present(ss_session *session, ss_text *text) {
    show_slots(session);
    describe_roots(session, text);
    for (size_t level = 0; level <= MIN(ss_depth(session), 3); level++)
        ss_describe_frame(session, level, 60, text);
    uint64_t events = ss_event_count(session), lines = ss_line_count(session);
    for (uint64_t back = 1; back < TRANSCRIPT_LINES / 2; back *= 16) {
        ss_event event;
        ss_line line;
        if (back <= events && ss_describe_event(session, events - back, &event, 40, text))
            ss_text_format(text, SS_PLAIN, " at %llu\n", (unsigned long long)event.step);
        if (back <= lines && ss_describe_line(session, lines - back, &line, 40, text))
            ss_text_format(text, SS_PLAIN, " from %llu\n", (unsigned long long)line.step);
    }
    size_t size;
    const char *output = ss_output(session, &size);
    ss_text_format(text, SS_PLAIN, "\n%zu instructions; output %llx\n",
                   ss_program_of(session).instructions,
                   (unsigned long long)hash_bytes((Slice){output, size}));
}

/* Whether the step went from one slot to the other. A start of SS_UNSET is any. */
static bool hopped(const Chronicle *chronicle, Range touches, uint64_t from, uint64_t to) {
    for (size_t i = 0; i < touches.count; i++) {
        const Touch *touch = &chronicle->touches.items[touches.first + i];
        if (touch->access != SS_READ && !touch->slot.root && touch->slot.index == to &&
            (from == SS_UNSET || (i && touch[-1].slot.index == from)))
            return true;
    }
    return false;
}

static bool has_arrow_to(const ss_scene *scene, uint64_t slot) {
    for (size_t i = 0; i < scene->arrow_count; i++)
        if (scene->shapes[scene->arrows[i].to].index == slot)
            return true;
    return false;
}

/* The Stage's dashed arrows must be the hops that the next step takes, and a question has none. */
static void check_foresight(Trial *trial) {
    enum { MOST_DRAWN = 20 };
    const Chronicle *chronicle = &trial->chronicle;
    uint64_t step = ss_steps(trial->session);
    ss_detail detail = {1, 6, (size_t)2 * MOST_DRAWN, 1, SS_WHOLE, SS_UNSET, false};
    ss_staging staging = {one_in(&trial->dice, 3) ? SS_PINS : SS_NEXT_STEP, "slot",
                          &(ss_path){.depth = 1}, 1};
    const ss_scene *scene = ss_scene_for(trial->session, &staging, &detail);
    EXPECT(!scene || !scene->arrow_count);
    staging.ask = NULL;
    scene = ss_scene_for(trial->session, &staging, &detail);
    if (!scene || !scene->caption.length || step == chronicle->steps)
        return;
    EXPECT(!strstr(scene->caption.bytes, "would fail"));
    const Moment *next = &chronicle->moments.items[step + 1];
    if (next->ran == SS_NONE || next->touches.count > MOST_DRAWN)
        return;
    for (const ss_arrow *arrow = scene->arrows; arrow < scene->arrows + scene->arrow_count; arrow++)
        EXPECT(!arrow->foreseen ||
               hopped(chronicle, next->touches, scene->shapes[arrow->from].index,
                      scene->shapes[arrow->to].index));
    for (size_t i = 0; i < next->touches.count && next->events == next[-1].events; i++) {
        const Touch *touch = &chronicle->touches.items[next->touches.first + i];
        EXPECT(touch->access != SS_HOP || has_arrow_to(scene, touch->slot.index));
    }
}

void check_present(Trial *trial) {
    ss_session *session = trial->session;
    ss_status state = ss_state(session);
    bool has_failed = state == SS_ERROR || state == SS_LIMIT;
    check_state(trial);
    check_counts(trial);
    if (!has_failed) {
        check_last_step(trial);
        check_foresight(trial);
    }
    /* Only so much output is held, and more is shown in part. A reload may hold more than that. */
    const Tape *tape = &session->machine.tape, *plain = &trial->chronicle.session->machine.tape;
    bool holds_output = tape->delivered < MIN(tape->output.capacity, plain->output.capacity) / 2;
    if (!trial->is_starved && one_in(&trial->dice, 3) && holds_output && !has_failed) {
        Claim claim = {.step = ss_steps(session)};
        describe_present(session, &claim.text);
        EXPECT(LIST_PUSH(&trial->memory, trial->claims, claim));
    }
    if (one_in(&trial->dice, 6))
        look_around(trial);
    EXPECT_EQUAL(ss_state(session), state);
}

static int by_step(const void *left, const void *right) {
    const Claim *a = left, *b = right;
    return (a->step > b->step) - (a->step < b->step);
}

void check_claims(Trial *trial) {
    if (!trial->claims.count)
        return;
    qsort(trial->claims.items, trial->claims.count, sizeof(Claim), by_step);
    ss_session *plain = open_plain(&trial->subject);
    ss_text text = {0};
    ss_path edited[MOST_EDITS];
    make_edits(&trial->subject, plain, edited);
    for (Claim *claim = trial->claims.items; claim <= &LIST_LAST(trial->claims); claim++) {
        while (ss_steps(plain) < claim->step) {
            ss_step(plain);
            make_edits(&trial->subject, plain, edited);
        }
        ss_text_clear(&text);
        describe_present(plain, &text);
        if (strcmp(text.bytes, claim->text.bytes) != 0)
            disagree(__FILE__, __LINE__, "step %llu showed\n%sand the oracle says\n%s",
                     (unsigned long long)claim->step, claim->text.bytes, text.bytes);
        ss_text_free(&claim->text);
    }
    trial->claims.count = 0;
    ss_text_free(&text);
    ss_close(plain);
}

/* The pictures have no oracle, but must touch no bad memory and leave the run as it was. */
void look_around(Trial *trial) {
    ss_session *session = trial->session;
    Writer *dice = &trial->dice;
    ss_text text = {0};
    ss_path path = trial->nodes[below(dice, NODES)].path;
    ss_detail detail = {below(dice, 3), 6, 8, 30, (ss_scope)below(dice, 4), SS_UNSET, false};
    ss_choose_frame(session, 0);
    ss_scene_of(session, one_in(dice, 2) ? NULL : &path, &detail);
    ss_explain_step(session, below(dice, 4), 80, &text);
    ss_explain_node(session, &path, below(dice, 4), 80, &text);
    for (ss_part part = SS_LABEL; part <= SS_FORMER; part++) {
        ss_describe_node(session, &path, part, 30, &text);
        ss_describe_touch(session, below(dice, 4), part, 30, &text);
    }
    size_t instruction = below(dice, (unsigned)ss_program_of(session).instructions + 2);
    for (ss_form form = SS_GLOSS; form <= SS_ENCLOSING_NAME; form++)
        ss_describe_instruction(session, instruction, form, 60, &text);
    ss_phrase_of(session, instruction);
    for (size_t i = 0; ss_recent_at(session, i, &path);)
        i++;
    ss_text_free(&text);
    check_state(trial);
}

/* ---- Profiles ---- */

static void check_uses(const Chronicle *chronicle, const ss_profile *profile) {
    Memory memory = {.limit = SIZE_MAX};
    Table uses = {0};
    for (uint64_t step = 1; step <= chronicle->steps; step++) {
        Range touches = chronicle->moments.items[step].touches;
        for (size_t i = 0; i < touches.count && oracle_counts_uses(chronicle, step); i++) {
            const Touch *touch = &chronicle->touches.items[touches.first + i];
            uint64_t key = node_member(touch->slot.root, touch->slot.index),
                     *known = table_find(&uses, key);
            uint64_t use = touch->access == SS_WRITE ? (uint64_t)1 << 32 : 1;
            EXPECT(table_put(&memory, &uses, key, use + (known ? *known : 0)));
        }
    }
    EXPECT_EQUAL(profile->node_count, uses.count);
    for (size_t i = 0; i < profile->node_count; i++) {
        const ss_node_use *use = &profile->nodes[i];
        const uint64_t *known = table_find(&uses, node_member(use->root, use->index));
        EXPECT(known);
        EXPECT_EQUAL(use->reads, *known & UINT32_MAX);
        EXPECT_EQUAL(use->writes, *known >> 32);
    }
    table_free(&memory, &uses);
}

void check_profile(Trial *trial) {
    const Chronicle *chronicle = &trial->chronicle;
    ss_session *session = open_plain(&trial->subject);
    EXPECT(ss_start_profile(session, false));
    session->history.interval = 5 + below(&trial->dice, 3000);
    EXPECT_EQUAL(ss_run(session), chronicle->ending);
    ss_profile profile;
    EXPECT(ss_end_profile(session, &profile));
    uint64_t steps = 0;
    for (const ss_routine *routine = profile.routines;
         routine < profile.routines + profile.routine_count; routine++) {
        ss_routine wanted = oracle_routine(chronicle, routine->instruction);
        EXPECT_EQUAL(routine->calls, wanted.calls);
        EXPECT_EQUAL(routine->turns, wanted.turns);
        EXPECT_EQUAL(routine->own, wanted.own);
        EXPECT_EQUAL(routine->total, wanted.total);
        steps += routine->own;
    }
    EXPECT_EQUAL(steps, chronicle->steps);
    uint64_t *wanted = calloc(profile.instruction_count + 1, sizeof *wanted);
    oracle_steps_in(chronicle, wanted);
    for (size_t i = 0; i < profile.instruction_count; i++)
        EXPECT_EQUAL(profile.steps[i], wanted[i]);
    free(wanted);
    check_uses(chronicle, &profile);
    ss_close(session);
}
