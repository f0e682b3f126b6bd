/* Questions about the run: conditions, Why, and the samples that the Run view draws. */
#include "trial.h"

#include <string.h>

size_t choose_known_node(Trial *trial) {
    size_t node = below(&trial->dice, NODES);
    return trial->nodes[node].is_unknown ? SS_NONE : node;
}

void ask_condition(Trial *trial) {
    ss_text words = {0}, answer = {0};
    Condition condition = choose_condition(trial, &words);
    if (condition.count) {
        tell(trial, "print %s", words.bytes);
        uint64_t step = ss_steps(trial->session);
        Verdict verdict = oracle_test(&trial->chronicle, step,
                                      oracle_scope(&trial->chronicle, step), false, &condition);
        verdict = verdict == LACKS_CALL ? HAS_NO_VALUE : verdict;
        bool holds;
        const char *refusal = ss_test(trial->session, words.bytes, &holds, 80, NULL);
        EXPECT_EQUAL(refusal ? HAS_NO_VALUE : holds, verdict);
        refusal = ss_evaluate(trial->session, words.bytes, 80, &answer);
        EXPECT_EQUAL(refusal ? HAS_NO_VALUE : strncmp(answer.bytes, "true", 4) == 0, verdict);
    }
    ss_text_free(&words);
    ss_text_free(&answer);
}

static void check_local(Trial *trial, size_t node, uint64_t step) {
    const Value *value = value_at(&trial->chronicle, step, node);
    const Node *local = &trial->nodes[node];
    bool is_too_large = false;
    EXPECT_EQUAL(hash_node(trial->session, &local->path, &is_too_large), value->hash);
    ss_text words = {0}, answer = {0};
    ss_text_format(&words, SS_PLAIN, "%s == %lu", strchr(local->words, '.') + 1,
                   mpz_get_ui(value->number));
    EXPECT(!ss_evaluate(trial->session, words.bytes, 80, &answer));
    EXPECT_EQUAL(strncmp(answer.bytes, "true", 4) == 0, mpz_fits_ulong_p(value->number) != 0);
    ss_source source = {ss_steps(trial->session), 0, local->path.at[1], false};
    ss_cause cause;
    if (ss_why(trial->session, &source, SS_NONE, &cause, &answer) && !strchr(local->words, '['))
        EXPECT_EQUAL(value_at(&trial->chronicle, cause.step, node)->hash, value->hash);
    ss_text_free(&words);
    ss_text_free(&answer);
}

static bool is_kept(Trial *trial, size_t node) {
    bool holds;
    const char *refusal = ss_test(trial->session, trial->nodes[node].words, &holds, 80, NULL);
    return !refusal || !(strstr(refusal, "not kept") || strstr(refusal, "not set yet"));
}

static bool is_unset(Trial *trial, size_t node) {
    bool holds;
    const char *refusal = ss_test(trial->session, trial->nodes[node].words, &holds, 80, NULL);
    return refusal && strstr(refusal, "not set yet");
}

/* Between statements, a local that is shown has the value that its own call last gave it. */
static void check_own_locals(Trial *trial) {
    const Chronicle *chronicle = &trial->chronicle;
    uint64_t now = ss_steps(trial->session);
    for (size_t node = 0; node < NODES; node++) {
        size_t depth = trial->nodes[node].is_unknown ? 0 : oracle_owner(chronicle, now, 0, node);
        if (!depth || oracle_last_statement(chronicle, now, depth) != now)
            continue;
        uint64_t write = oracle_own_write(chronicle, now, depth, node);
        EXPECT(!write || !is_unset(trial, node));
        if (!is_kept(trial, node))
            continue;
        uint64_t edit = oracle_last_edit(chronicle, now, node);
        if (write && (edit == SS_UNSET || edit < write))
            EXPECT_EQUAL(value_at(chronicle, now, node)->hash,
                         value_at(chronicle, write, node)->hash);
    }
}

/* A caller's locals are as they were when it began the statement that it is waiting in. */
void ask_frames(Trial *trial) {
    const Chronicle *chronicle = &trial->chronicle;
    ss_session *session = trial->session;
    uint64_t now = ss_steps(session);
    bool is_caller = false;
    check_own_locals(trial);
    for (size_t level = 1; level <= MIN(ss_depth(session), 20); level++) {
        is_caller |= ss_call_at(session, ss_depth(session) - level, NULL).kind == SS_CALL_ROUTINE;
        EXPECT(ss_choose_frame(session, level));
        for (size_t node = 0; is_caller && node < NODES; node++) {
            size_t depth =
                trial->nodes[node].is_unknown ? 0 : oracle_owner(chronicle, now, level, node);
            uint64_t step = depth ? oracle_last_statement(chronicle, now, depth) : 0;
            if (!step || !strchr(trial->nodes[node].words, '.'))
                continue;
            tell(trial, "print %s in frame %zu", trial->nodes[node].words, level);
            Scope scope = session->machine.chosen.scope;
            if (!(scope.unkept | scope.unset) || is_kept(trial, node))
                check_local(trial, node, step);
        }
        EXPECT_EQUAL(ss_chosen_frame(session), level);
    }
    ss_choose_frame(session, 0);
}

static bool was_read(const Chronicle *chronicle, uint64_t step, const ss_source *source) {
    Range touches = chronicle->moments.items[step].touches;
    for (size_t i = 0; i < touches.count; i++) {
        const Touch *touch = &chronicle->touches.items[touches.first + i];
        if (touch->slot.root == source->root &&
            (source->index == SS_UNSET || touch->slot.index == SS_UNSET ||
             touch->slot.index == source->index))
            return true;
    }
    return false;
}

/* A structured statement's sources are its variables, which may have been read some steps back. */
typedef struct {
    ss_session *session;
    size_t index; /* of a member of the first root, or SS_NONE for that itself */
    uint64_t hash;
    bool exists, is_too_large;
} Look;

static void look(void *user, const ss_sample *sample) {
    (void)sample;
    Look *at = user;
    ss_path path = {at->index == SS_NONE ? 1 : 2, {0, at->index}};
    at->exists = ss_node_at(at->session, &path, &(ss_node){0});
    at->hash = hash_node(at->session, &path, &at->is_too_large);
}

/* Toi's loops give S what it held before a test, or a member of what it held before the loop. */
static void check_copy(Trial *trial, uint64_t from, uint64_t to) {
    enum { MOST_MEMBERS = 64 };
    Look taken = {.session = trial->session, .index = SS_NONE}, held = taken;
    EXPECT(trial->session->language->taken_from);
    ss_survey(trial->session, to, to, 1, look, &taken);
    for (; held.index + 1 < MOST_MEMBERS && !taken.is_too_large; held.index++) {
        ss_survey(trial->session, from, from, 1, look, &held);
        EXPECT(held.exists);
        if (held.is_too_large || held.hash == taken.hash)
            return;
    }
}

static void check_sources(Trial *trial, const ss_cause *cause) {
    const Chronicle *chronicle = &trial->chronicle;
    for (const ss_source *source = cause->sources; source < cause->sources + cause->source_count;
         source++) {
        EXPECT(source->step < cause->step);
        if (source->root == SS_UNSET)
            EXPECT(chronicle->moments.items[source->step].events >
                   chronicle->moments.items[source->step - 1].events);
        else if (source->step + 1 < cause->step && !trial->session->language->has_fast_loop)
            check_copy(trial, source->step, cause->step);
        else if (!trial->session->machine.listing.map.is_structured)
            EXPECT(source->step + 1 == cause->step && was_read(chronicle, cause->step, source));
    }
}

/* A local that is put back after a call has its cause before the call, where it was the same. */
static bool is_local(const Trial *trial, const ss_path *path) {
    const Label *label = label_at(&trial->session->machine.listing.names, path->at[1]);
    return path->depth == 2 && !path->at[0] && label && label->kind != LABEL_GLOBAL;
}

/* An array that the compiler's routine fills is written by the statement that called that. */
static size_t author_of(const Trial *trial, uint64_t step, const ss_path *path) {
    const Listing *listing = &trial->session->machine.listing;
    const Moment *moment = &trial->chronicle.moments.items[step];
    const Label *label = label_of_node(&listing->names, path);
    if (!label || !label->length || !listing_in_runtime(listing, moment->ran) ||
        !moment->calls.count)
        return moment->ran;
    return trial->chronicle.calls.items[moment->calls.first + moment->calls.count - 1].site;
}

void ask_why(Trial *trial) {
    const Chronicle *chronicle = &trial->chronicle;
    size_t node = choose_known_node(trial), unless = SS_NONE;
    if (node == SS_NONE || trial->nodes[node].path.depth > 2)
        return;
    const ss_path *path = &trial->nodes[node].path;
    uint64_t step = below(&trial->dice, (unsigned)ss_furthest_step(trial->session) + 1);
    ss_source source = {step, path->at[0], path->depth > 1 ? path->at[1] : SS_UNSET, false};
    ss_cause cause;
    ss_text text = {0};
    for (int round = 0; round < 2; round++) {
        tell(trial, "why %s at %llu, unless %zu", trial->nodes[node].words,
             (unsigned long long)step, unless);
        uint64_t wanted = oracle_cause(chronicle, step, node, unless);
        bool found = ss_why(trial->session, &source, unless, &cause, &text);
        uint64_t edit = oracle_last_edit(chronicle, step, node);
        bool is_exact = !round && strchr(trial->nodes[node].words, '.');
        if (is_exact)
            wanted = oracle_cause(chronicle, oracle_last_assignment(chronicle, step, node, &edit),
                                  node, unless);
        if (edit != SS_UNSET && edit >= wanted) {
            EXPECT(found && cause.instruction == SS_NONE && !cause.source_count);
            EXPECT_EQUAL(cause.step, edit);
            break;
        }
        if (is_exact)
            EXPECT_EQUAL(found ? cause.step : 0, wanted);
        /* The only other writes of a local may be those that put it back. */
        if (round && !found && is_local(trial, path))
            break;
        if (is_local(trial, path) && found && cause.step != wanted) {
            EXPECT(cause.step < wanted);
            EXPECT(round || value_at(chronicle, cause.step, node)->hash ==
                                value_at(chronicle, step, node)->hash);
            break;
        }
        EXPECT_EQUAL(found ? cause.step : 0, wanted);
        if (!found)
            break;
        EXPECT_EQUAL(cause.instruction, author_of(trial, wanted, path));
        if (round && cause.passed != SS_UNSET)
            EXPECT_EQUAL(cause.passed, oracle_runs(chronicle, wanted, step, unless));
        check_sources(trial, &cause);
        unless = cause.instruction;
    }
    /* Users go on up the tree. */
    for (int depth = 0;
         depth < 3 && ss_why(trial->session, &source, SS_NONE, &cause, &text) && cause.source_count;
         depth++)
        source = cause.sources[below(&trial->dice, (unsigned)cause.source_count)];
    ss_text_free(&text);
}

typedef struct {
    Trial *trial;
    uint8_t *uses; /* by step */
} Sighting;

static void note_use(void *user, size_t instruction, unsigned use) {
    Sighting *sighting = user;
    uint64_t step = ss_steps(sighting->trial->session);
    EXPECT_EQUAL(instruction, sighting->trial->chronicle.moments.items[step].ran);
    EXPECT(!(sighting->uses[step] & use & ~(unsigned)SS_BY_POINTER));
    sighting->uses[step] |= (uint8_t)use;
}

static void check_uses(const Trial *trial, size_t node, uint64_t step, unsigned found) {
    const Chronicle *chronicle = &trial->chronicle;
    const Moment *moment = &chronicle->moments.items[step];
    const ss_path *path = &trial->nodes[node].path;
    bool is_slotted = path->depth > 1 && trial->session->language->slotted_roots >> path->at[0] & 1;
    unsigned sure = 0, possible = SS_CALLS;
    for (size_t i = 0; i < moment->touches.count; i++) {
        const Touch *touch = &chronicle->touches.items[moment->touches.first + i];
        unsigned use = touch->access == SS_WRITE ? SS_WRITES : SS_READS;
        bool is_whole = touch->slot.index == SS_UNSET;
        if (touch->access == SS_HOP)
            possible |= SS_BY_POINTER;
        if (touch->slot.root != path->at[0])
            continue;
        if (is_whole && is_slotted)
            possible |= use & SS_WRITES;
        else if (is_whole || path->depth == 1 || touch->slot.index == path->at[1])
            sure |= use;
    }
    /* The last hop of a write is no touch of its own. */
    if (*instruction_text(chronicle->session, moment->ran, SS_GLOSS) == '*')
        possible |= SS_BY_POINTER;
    const Value *value = unedited_at(chronicle, step, node);
    if (value->hash != value_at(chronicle, step - 1, node)->hash)
        sure |= possible & SS_WRITES;
    /* In loaded code, a body may be entered with no call. */
    size_t own = listing_own_instructions(&trial->session->machine.listing);
    if (value->body < own && value->body == moment->next && !moment->midway)
        sure |= SS_CALLS;
    else if (value->body < own || !value->exists)
        possible &= ~(unsigned)SS_CALLS;
    if (found & SS_CALLS)
        possible |= SS_BY_POINTER;
    EXPECT_EQUAL(found & sure, sure);
    EXPECT_EQUAL(found & ~(sure | possible), 0);
}

void ask_references(Trial *trial) {
    ss_session *session = trial->session;
    size_t node = choose_known_node(trial);
    if (node == SS_NONE || !trial->nodes[node].path.depth)
        return;
    tell(trial, "refs %s", trial->nodes[node].words);
    uint64_t now = ss_steps(session), furthest = ss_furthest_step(session), reached = 0;
    Sighting sighting = {trial, memory_zeroed(&trial->memory, (size_t)furthest + 1, 1)};
    while (reached < furthest) {
        uint64_t from = reached;
        reached = ss_find_references(session, &trial->nodes[node].path, from, note_use, &sighting);
        EXPECT(reached > from);
    }
    EXPECT_EQUAL(ss_steps(session), now);
    for (uint64_t step = 1; step <= furthest; step++)
        check_uses(trial, node, step, sighting.uses[step]);
    memory_free(&trial->memory, sighting.uses);
}

static void visit(void *user, const ss_sample *sample) {
    Trial *trial = user;
    check_state(trial);
    EXPECT_EQUAL(sample->written, trial->chronicle.moments.items[ss_steps(trial->session)].written);
}

void ask_survey(Trial *trial) {
    ss_session *session = trial->session;
    uint64_t step = ss_steps(session), furthest = ss_furthest_step(session);
    uint64_t from = below(&trial->dice, (unsigned)furthest + 1);
    tell(trial, "survey from %llu", (unsigned long long)from);
    ss_survey(session, from, from + below(&trial->dice, 2000), 1 + below(&trial->dice, 8), visit,
              trial);
    ss_path busiest[4];
    if (one_in(&trial->dice, 3))
        EXPECT(ss_busiest(session, busiest, COUNT_OF(busiest)) <= COUNT_OF(busiest));
    EXPECT_EQUAL(ss_steps(session), step);
    const Moment *moments = trial->chronicle.moments.items;
    if (moments[furthest].written > moments[from].written)
        EXPECT(ss_marks(session, from + 1, furthest) & SS_MARK_OUTPUT);
}
