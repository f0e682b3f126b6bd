/* Why in rows: each reason's write, row, sources and tests are held to the chronicle. */
#include "trial.h"

#include "languages/s5/syntax/program.h"

#include <setscope/rows.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    Trial *trial;
    const Moment *moments;
    const Listing *listing;
    const Program *program; /* NULL unless it is in S₅ */
    ss_question question;
    ss_reason reason;
} Asked;

typedef struct {
    ss_session *session;
    ss_path path;
    uint64_t hash;
    bool is_too_large, is_subroutine;
} Glance;

static void glance(void *user, const ss_sample *sample) {
    (void)sample;
    Glance *at = user;
    ss_node node;
    at->hash = hash_node(at->session, &at->path, &at->is_too_large);
    at->is_subroutine = ss_node_at(at->session, &at->path, &node) && node.instruction != SS_NONE;
}

static Glance glance_at(const Asked *asked, const ss_path *node, uint64_t step) {
    Glance seen = {.session = asked->trial->session, .path = *node};
    ss_survey(seen.session, step, step, 1, glance, &seen);
    return seen;
}

static size_t depth_at(const Asked *asked, uint64_t step) {
    return asked->moments[step].calls.count;
}

static const Touch *touches_of(const Asked *asked, uint64_t step, const Touch **end) {
    const Touch *first = asked->trial->chronicle.touches.items + asked->moments[step].touches.first;
    *end = first + asked->moments[step].touches.count;
    return first;
}

/* Its root is SS_UNSET if the step wrote no node. */
static Slot written_at(const Asked *asked, uint64_t step) {
    Slot written = {SS_UNSET, SS_UNSET};
    if (!asked->moments[step].touches.count)
        return written;
    for (const Touch *end, *touch = touches_of(asked, step, &end); touch < end; touch++)
        if (touch->access == SS_WRITE)
            written = touch->slot;
    return written;
}

static const Instruction *ran_at(const Asked *asked, uint64_t step) {
    return &asked->program->instructions.items[asked->moments[step].ran];
}

static bool is_lifted(const Asked *asked, size_t instruction) {
    return ss_row_of(asked->trial->session, instruction) != SS_NONE &&
           listing_origin(asked->listing, instruction) == AS_WRITTEN &&
           listing_origin(asked->listing, asked->program->instructions.items[instruction].owner) ==
               AS_WRITTEN;
}

static bool row_has(const Asked *asked, size_t instruction, const char *words) {
    ss_session *session = asked->trial->session;
    ss_text text = {0};
    ss_describe_row(session, ss_row_of(session, instruction), SS_ROW_TEXT, 200, &text);
    bool has = strstr(ss_text_string(&text), words);
    ss_text_free(&text);
    return has;
}

static const ss_question *lead_with(const Asked *asked, ss_role role) {
    for (size_t i = 0; i < asked->reason.lead_count; i++)
        if (asked->reason.leads[i].role == role)
            return &asked->reason.leads[i];
    return NULL;
}

/* ---- The write ---- */

/* Whatever copies were passed over, the write left the value that was asked about. */
static void check_write(const Asked *asked) {
    const ss_question *question = &asked->question;
    const ss_reason *reason = &asked->reason;
    EXPECT(reason->step <= question->step && reason->began < reason->step);
    if (question->node.at[0] == SS_UNSET) {
        EXPECT_EQUAL(reason->step, question->step);
        return;
    }
    if (!asked->program || asked->listing->map.is_structured)
        return;
    EXPECT(slots_overlap(written_at(asked, reason->step), slot_around(&reason->node)));
    if (asked->moments[reason->step].is_edited || asked->moments[question->step].is_edited)
        return;
    Glance then = glance_at(asked, &reason->node, reason->step);
    Glance now = glance_at(asked, &question->node, question->step);
    if (!then.is_too_large && !then.is_subroutine && !now.is_too_large)
        EXPECT_EQUAL(then.hash, now.hash);
}

/* A part is what the step's first source was, though it may have been wrapped on the way. */
static void check_origin(const Asked *asked) {
    const ss_reason *reason = &asked->reason;
    const ss_question *lead = &reason->leads[0];
    if (!asked->program || !reason->lead_count || lead->role != SS_GIVES_VALUE ||
        lead->node.at[0] == SS_UNSET || reason->node.at[0] == SS_UNSET ||
        is_lifted(asked, reason->shown) || asked->moments[reason->step].is_edited ||
        listing_origin(asked->listing, reason->instruction) == FROM_COMPILER ||
        slot_depth(written_at(asked, reason->step)) >= reason->node.depth)
        return;
    Glance origin = glance_at(asked, &lead->node, lead->step);
    Glance part = glance_at(asked, &reason->node, reason->step);
    /* The step may have taken the node away. */
    if (!part.hash)
        return;
    while (!origin.is_too_large && !part.is_too_large && part.hash != origin.hash) {
        EXPECT(part.hash && part.path.depth < SS_PATH_DEPTH);
        part.path.at[part.path.depth++] = 0;
        part = glance_at(asked, &part.path, reason->step);
    }
}

/* ---- The row and its sources ---- */

enum { MOST_WANTED = 256 };

typedef struct {
    Slot slots[MOST_WANTED];
    size_t count;
} Slots;

static bool slice_has(const Slots *slice, Slot slot) {
    for (size_t i = 0; i < slice->count; i++)
        if (slots_overlap(slice->slots[i], slot))
            return true;
    return false;
}

/* What the write depends on at the row's start, by going back through each step of the row. */
static void slice_row(const Asked *asked, Slots *slice) {
    bool wants_buffer = false;
    for (uint64_t step = asked->reason.step; step > asked->reason.began; step--) {
        Slot written = written_at(asked, step);
        const Instruction *ran = ran_at(asked, step);
        bool is_wanted = step == asked->reason.step || slice_has(slice, written) ||
                         (wants_buffer && s5_is_port(&ran->d));
        wants_buffer |= is_wanted && ran->reads_port;
        /* A sum comes of both its operands, even where a routine only branched on one. */
        if (slice->count + 2 <= MOST_WANTED &&
            depth_at(asked, step - 1) == depth_at(asked, asked->reason.began))
            slice->count += arithmetic_operands(asked->trial->session, asked->moments[step].ran,
                                                slice->slots + slice->count);
        size_t kept = 0;
        for (size_t i = 0; i < slice->count; i++)
            if (!slots_equal(slice->slots[i], written))
                slice->slots[kept++] = slice->slots[i];
        slice->count = kept;
        bool clears = ran->op == OP_DIFFERENCE && !ran->a.wraps &&
                      s5_same_address(asked->program, &ran->a, &ran->b) && !ran->d.has_suffix;
        if (!is_wanted || (clears && !ran->reads_port) || !asked->moments[step].touches.count)
            continue;
        for (const Touch *end, *touch = touches_of(asked, step, &end); touch < end; touch++)
            if (touch->access != SS_WRITE && slice->count < MOST_WANTED)
                slice->slots[slice->count++] = touch->slot;
    }
}

/* Each source is in the slice, and each slot of the slice that the row names is a source. */
static void check_sources(const Asked *asked) {
    const ss_reason *reason = &asked->reason;
    Slots slice = {0}, sources = {0};
    slice_row(asked, &slice);
    for (const ss_question *lead = reason->leads; lead < reason->leads + reason->lead_count;
         lead++) {
        if (lead->node.at[0] == SS_UNSET)
            continue;
        if (lead->step != reason->began) {
            EXPECT(asked->trial->session->edits.list.count);
            return;
        }
        sources.slots[sources.count++] = slot_around(&lead->node);
        EXPECT(slice.count == MOST_WANTED || slice_has(&slice, slot_around(&lead->node)));
    }
    if (reason->is_ambiguous || sources.count == SS_MOST_SOURCES ||
        row_has(asked, reason->shown, "∪") || ran_at(asked, reason->step)->op >= OP_CALL)
        return;
    for (const Slot *slot = slice.slots; slot < slice.slots + slice.count; slot++) {
        char words[40];
        snprintf(words, sizeof words, "← U[%llu] ", (unsigned long long)slot->index);
        if (slot->root == ROOT_U && row_has(asked, reason->shown, words))
            EXPECT(slice_has(&sources, *slot) || row_has(asked, reason->shown, " times"));
    }
}

/* From its start to the write, the run is in the row or in a call that the row made. */
static void check_row(const Asked *asked) {
    const ss_reason *reason = &asked->reason;
    ss_session *session = asked->trial->session;
    size_t row = ss_row_of(session, reason->shown), depth = depth_at(asked, reason->began);
    for (uint64_t step = reason->began; step < reason->step; step++) {
        EXPECT(depth_at(asked, step) >= depth);
        if (depth_at(asked, step) == depth)
            EXPECT_EQUAL(ss_row_of(session, asked->moments[step].next), row);
    }
    if (!reason->inside.node.depth) {
        check_sources(asked);
        return;
    }
    ss_reason inner;
    ss_text text = {0};
    EXPECT(ss_find_reason(session, &reason->inside, SS_NONE, &inner, &text));
    EXPECT(inner.began > reason->began && inner.step <= reason->step);
    EXPECT(depth_at(asked, inner.began) > depth);
    ss_text_free(&text);
}

/* ---- Tests ---- */

static bool is_conditional_call(const Asked *asked, uint64_t step) {
    return ran_at(asked, step)->op == OP_CALL && ran_at(asked, step)->b.base != AT_NOTHING;
}

/* Whether the step was a call that went into the body which holds the instruction. */
static bool enters_body_of(const Asked *asked, uint64_t step, size_t instruction) {
    uint32_t head = asked->program->instructions.items[instruction].owner;
    return ran_at(asked, step)->op == OP_CALL && head != RETURN &&
           asked->moments[step].next == head + 1;
}

static void check_allowing_test(const Asked *asked) {
    const ss_reason *reason = &asked->reason;
    const ss_question *test = lead_with(asked, SS_ALLOWS);
    if (test) {
        /* The run has stayed within what the test decided, and has not come to it again. */
        size_t depth = depth_at(asked, test->step - 1);
        EXPECT(test->step < reason->step && ran_at(asked, test->step)->op == OP_CALL);
        for (uint64_t step = test->step; step < reason->step; step++) {
            EXPECT(depth_at(asked, step) >= depth);
            EXPECT(depth_at(asked, step) > depth || test->step > reason->began ||
                   asked->moments[step].next != asked->moments[test->step].ran ||
                   ran_at(asked, reason->step)->op == OP_CALL);
        }
    }
    /* If a test led straight into the row's own body, that is the one. */
    uint64_t entry = reason->began;
    size_t depth = depth_at(asked, entry);
    while (entry &&
           !(depth_at(asked, entry) == depth && enters_body_of(asked, entry, reason->shown)))
        entry--;
    if (!entry || !is_conditional_call(asked, entry) || reason->inside.node.depth ||
        ran_at(asked, reason->step)->op == OP_CALL || reason->shown != reason->instruction ||
        listing_in_runtime(asked->listing, reason->shown) || row_has(asked, reason->shown, "sub "))
        return;
    size_t call = asked->moments[entry].ran;
    const MapStatement *statement = listing_statement(asked->listing, call);
    if ((statement && statement->origin == FROM_COMPILER && statement->test != call) ||
        (is_lifted(asked, call) &&
         (row_has(asked, call, "else") || ss_is_left_unsaid(asked->trial->session, call) ||
          ss_row_of(asked->trial->session, call) ==
              ss_row_of(asked->trial->session, reason->shown))))
        return;
    EXPECT_EQUAL(test ? test->step : 0, entry);
}

/* A call that is made reads its callee; so one that reads only its condition was skipped. */
static bool was_skipped(const Asked *asked, uint64_t step) {
    const Instruction *call = ran_at(asked, step);
    return is_conditional_call(asked, step) &&
           (call->b.has_suffix || s5_is_port(&call->a) ||
            asked->moments[step].touches.count == !s5_is_port(&call->b));
}

/* Whether, at some time in the run, this call led straight to a write of the slot by name. */
static bool is_seen_to_write(const Asked *asked, size_t call, Slot slot) {
    for (uint64_t step = 1, entry = 0; step <= asked->trial->chronicle.steps; step++) {
        const Instruction *ran = ran_at(asked, step);
        if (ran->op == OP_CALL)
            entry = asked->moments[step].ran == call ? step : 0;
        else if (entry && enters_body_of(asked, entry, asked->moments[step].ran) &&
                 !ran->d.has_suffix && slots_equal(written_at(asked, step), slot))
            return true;
    }
    return false;
}

static void check_preventing_test(const Asked *asked) {
    enum { MOST_TESTS = 16 };
    const ss_reason *reason = &asked->reason;
    const ss_question *test = lead_with(asked, SS_PREVENTS);
    if (test) {
        EXPECT(test->step > reason->step && test->step <= asked->question.step);
        /* It skipped its own call, or else the call of its "else". */
        uint64_t step = test->step;
        size_t depth = depth_at(asked, step - 1);
        while (!was_skipped(asked, step) || depth_at(asked, step - 1) != depth)
            EXPECT(++step <= asked->question.step && depth_at(asked, step - 1) >= depth);
    }
    Slot slot = slot_around(&reason->node);
    if (slot.root != ROOT_U || reason->node.depth != 2 || reason->shown != reason->instruction ||
        asked->question.role != SS_ASKED)
        return;
    const Label *label = label_at(&asked->listing->names, slot.index);
    size_t tests = 0;
    for (uint64_t step = asked->question.step; step > reason->step && tests < MOST_TESTS; step--) {
        size_t call = asked->moments[step].ran;
        const MapStatement *statement = listing_statement(asked->listing, call);
        bool is_if = is_lifted(asked, call)
                         ? row_has(asked, call, "if ") && !row_has(asked, call, "call")
                         : statement && statement->test == call;
        tests += is_conditional_call(asked, step);
        if (is_if && !(label && label->routine) && was_skipped(asked, step) &&
            !ran_at(asked, step)->b.has_suffix && is_seen_to_write(asked, call, slot))
            EXPECT(test && test->step >= step);
    }
}

/* ---- Asking ---- */

static void check_reason(const Asked *asked) {
    const ss_reason *reason = &asked->reason;
    if (reason->instruction == SS_NONE) {
        EXPECT(asked->moments[reason->step].is_edited && !reason->lead_count);
        return;
    }
    check_write(asked);
    check_origin(asked);
    /* Loaded code is in no row, and runs with no call. */
    if (!asked->program ||
        asked->program->instructions.count > listing_own_instructions(asked->listing))
        return;
    if (is_lifted(asked, reason->shown))
        check_row(asked);
    check_allowing_test(asked);
    check_preventing_test(asked);
}

/* The chronicle has every value of the node that is asked about first. */
static void check_known_node(const Asked *asked, size_t node, bool found) {
    const Chronicle *chronicle = &asked->trial->chronicle;
    uint64_t now = asked->question.step, step = found ? asked->reason.step : 0;
    EXPECT_EQUAL(value_at(chronicle, step, node)->hash, value_at(chronicle, now, node)->hash);
    if (found && asked->reason.instruction == SS_NONE)
        EXPECT(asked->moments[step].is_set[node]);
    else if (found)
        EXPECT(step <= oracle_last_write(chronicle, now, node));
}

/* Goes on up the tree, as users do. `node` is the one asked about if it is known, else SS_NONE. */
static void follow(Asked asked, size_t node) {
    enum { DEEPEST = 5 };
    Trial *trial = asked.trial;
    ss_text text = {0};
    for (size_t depth = 0; depth < DEEPEST; depth++) {
        bool found = ss_find_reason(trial->session, &asked.question, SS_NONE, &asked.reason, &text);
        if (!depth && node != SS_NONE)
            check_known_node(&asked, node, found);
        if (!found)
            break;
        check_reason(&asked);
        size_t count = asked.reason.lead_count + (asked.reason.inside.node.depth > 0);
        if (!count)
            break;
        size_t choice = below(&trial->dice, (unsigned)count);
        asked.question =
            choice < asked.reason.lead_count ? asked.reason.leads[choice] : asked.reason.inside;
        tell(trial, "and why its lead %zu", choice);
    }
    ss_text_free(&text);
}

/* Most steps write only C, so slots are looked for. */
static void ask_about_slots(Asked asked) {
    enum { TRIES = 16 };
    Trial *trial = asked.trial;
    unsigned furthest = (unsigned)ss_furthest_step(trial->session);
    for (size_t i = 0; furthest && i < TRIES; i++) {
        unsigned write = 1 + below(&trial->dice, furthest);
        Slot slot = written_at(&asked, write);
        if (slot.root != ROOT_U || slot.index == SS_UNSET)
            continue;
        asked.question.node = slot_path(slot);
        asked.question.step = write + below(&trial->dice, furthest - write + 1);
        tell(trial, "why U[%llu] at %llu", (unsigned long long)slot.index,
             (unsigned long long)asked.question.step);
        follow(asked, SS_NONE);
        if (one_in(&trial->dice, 4))
            check_repeats(trial, &asked.question);
    }
}

void ask_reasons(Trial *trial) {
    const Chronicle *chronicle = &trial->chronicle;
    ss_session *session = trial->session;
    const Machine *machine = &chronicle->session->machine;
    Asked asked = {trial, chronicle->moments.items, &machine->listing,
                   .question = {{1, {SS_UNSET}}, ss_steps(session), .role = SS_ASKED}};
    if (session->language->has_fast_loop)
        asked.program = s5_program_in(machine);
    size_t node = choose_known_node(trial);
    if (node != SS_NONE && !value_at(chronicle, asked.question.step, node)->exists)
        node = SS_NONE;
    if (node != SS_NONE)
        asked.question.node = trial->nodes[node].path;
    tell(trial, "why %s", node == SS_NONE ? "this step" : trial->nodes[node].words);
    show_slots(session);
    follow(asked, node);
    if (asked.program)
        ask_about_slots(asked);
}
