/* Every indexed answer, against a record made one step at a time with no checkpoints. */
#include "s5_cases.h"
#include "s5_random.h"

#include "debug/session.h"

#include <setscope/history.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS = 2500 };

typedef struct {
    size_t next, begun;
    bool wrote, changed, holds, gave;
} Fact;

typedef struct {
    Case test;
    const char *node, *condition;
    ss_path path;
    uint64_t steps;
    Fact facts[MOST_STEPS + 1];
} Chronicle;

static bool holds(ss_session *session, const char *words) {
    Condition condition;
    assert_null(condition_parse(session, words, &condition));
    bool result = condition_holds(session, &condition);
    condition_free(&condition);
    return result;
}

static void make_record(Chronicle *record) {
    ss_problem problem;
    Case test = record->test;
    ss_session *session = ss_open(
        &(ss_file){"test", test.source, strlen(test.source), test.language}, 1, NULL, &problem);
    assert_non_null(session);
    ss_give_input(session, test.input ? test.input : "", test.input ? strlen(test.input) : 0);
    ss_end_input(session);
    assert_true(ss_parse_path(session, record->node, &record->path));
    Machine *machine = &session->machine;
    for (record->steps = 0; record->steps < MOST_STEPS; record->steps++) {
        size_t begun = machine->midway ? SS_NONE : machine->next;
        if (ss_step(session) != SS_PAUSED)
            break;
        Fact *fact = &record->facts[record->steps + 1];
        *fact = (Fact){machine->midway ? SS_NONE : machine->next, begun,
                       session_wrote(session, &record->path),     false,
                       holds(session, record->condition),         false};
        fact->changed = fact->wrote && session->language->changed(machine, &record->path);
        const Touch *last = &machine->record.touches[MAX(machine->record.count, 1) - 1];
        fact->gave = fact->changed || (fact->wrote && last->depth >= record->path.depth);
    }
    ss_close(session);
}

/* Makes the stretches a few steps long, as they would be in a run a thousand times the size. */
static ss_session *run_in_stretches(const Chronicle *record, uint64_t *seed) {
    ss_session *session = open_case(record->test);
    while (ss_steps(session) < record->steps) {
        session->history.unsaved = CHECKPOINT_COST - 1 - random_below(seed, 400);
        history_advance(session, record->steps, 0);
    }
    for (uint64_t times = random_below(seed, 4); times--;)
        history_thin(session);
    return session;
}

#define LATEST(record, step, test, found)                            \
    for ((found) = (step); (found) && !(record)->facts[found].test;) \
    (found)--

static void check_writes(ss_session *session, const Chronicle *record, uint64_t step) {
    uint64_t expected;
    seek(session, step);
    ss_seek_write(session, &record->path);
    settle(session);
    LATEST(record, step, wrote, expected);
    assert_int_equal(ss_steps(session), expected ? expected : step);

    ss_cause cause;
    ss_text text = {0};
    ss_source source = {step, record->path.at[0],
                        record->path.depth > 1 ? record->path.at[1] : SS_UNSET, false};
    uint64_t present = ss_steps(session);
    LATEST(record, step, gave, expected);
    assert_int_equal(ss_why(session, &source, SS_NONE, &cause, &text) ? cause.step : 0, expected);
    assert_int_equal(ss_steps(session), present);
    ss_text_free(&text);
}

static void check_stop(ss_session *session, const Chronicle *record, uint64_t step,
                       size_t instruction, bool conditional) {
    assert_null(instruction == SS_NONE
                    ? ss_watch(session, &record->path)
                    : ss_break_at(session, instruction, conditional ? record->condition : NULL));
    for (int way = -1; way <= 1; way += 2) {
        uint64_t expected = step + (uint64_t)way;
        for (; expected && expected <= record->steps; expected += (uint64_t)way) {
            const Fact *fact = &record->facts[expected];
            if (instruction == SS_NONE ? fact->changed
                                       : fact->next == instruction && (!conditional || fact->holds))
                break;
        }
        if (expected > record->steps)
            continue;
        seek(session, step);
        ss_move(session, SS_CONTINUE, way < 0);
        settle(session);
        assert_int_equal(ss_steps(session), expected);
    }
    assert_true(ss_remove_stop(session, session->stops.issued));
}

static void check_counts(ss_session *session, const Chronicle *record, uint64_t step,
                         size_t instruction) {
    uint64_t expected = 0;
    for (uint64_t at = 1; at <= step; at++)
        expected += record->facts[at].begun == instruction;
    ss_keep_counts(session, true);
    settle(session);
    seek(session, step);
    assert_int_equal(ss_run_count(session, instruction), expected);
}

static void check(Case test, const char *node, const char *condition, uint64_t *seed) {
    static Chronicle record;
    record.test = test;
    record.node = node;
    record.condition = condition;
    make_record(&record);
    ss_session *session = run_in_stretches(&record, seed);
    for (int question = 0; question < 6 && record.steps; question++) {
        uint64_t step = 1 + random_below(seed, record.steps);
        size_t instruction = record.facts[1 + random_below(seed, record.steps)].next;
        check_writes(session, &record, step);
        check_stop(session, &record, step, SS_NONE, false);
        if (instruction == SS_NONE)
            continue;
        check_stop(session, &record, step, instruction, question % 2);
        if (question >= 3)
            check_counts(session, &record, step, instruction);
    }
    ss_close(session);
}

static void s5_answers_match_the_record(void **state) {
    (void)state;
    static const char *const nodes[] = {"U[4]",   "U[5]",   "U[9]",   "U[21]", "U[70]",
                                        "U[200]", "U[260]", "U[130]", "C",     "U"};
    static const char *const conditions[] = {"U[20] == 9", "U[20] > U[4]", "C != 0", "U[70] <= 77",
                                             "len(C) == 1"};
    uint64_t seed = 15;
    for (size_t round = 0; round < 100; round++)
        check(S5A(random_s5_program(&seed), .input = RANDOM_S5_INPUT),
              nodes[round % COUNT_OF(nodes)], conditions[random_below(&seed, COUNT_OF(conditions))],
              &seed);
}

static void check_example(const char *language, const char *path, const char *node,
                          const char *condition) {
    uint64_t seed = 16;
    char *source = read_file(path, NULL);
    for (int round = 0; round < 3; round++)
        check((Case){.language = language, .source = source}, node, condition, &seed);
    free(source);
}

static void the_other_languages_answers_match_it_too(void **state) {
    (void)state;
    check_example("toi", "examples/toi/ruler.toi", "S", "S == 2");
    check_example("set", "examples/set/primes.set", "n", "d > 3");
    check_example("35", "examples/five/squares.35", "acc", "acc > 9");
    check_example("15", "examples/five/pi.15", "queue", "acc == 0");
    check_example("hsl", "examples/hsl/evens.hsl", "answers", "len(found) > 1");
}

/* Follows the first source that is no pointer, and gives the steps on the way. */
static void assert_chain(ss_session *session, ss_source source, const uint64_t *steps) {
    for (; *steps; steps++) {
        ss_cause cause;
        ss_text text = {0};
        assert_true(ss_why(session, &source, SS_NONE, &cause, &text));
        assert_int_equal(cause.step, *steps);
        size_t next = 0;
        while (next + 1 < cause.source_count && cause.sources[next].is_pointer)
            next++;
        source = cause.sources[next];
        ss_text_free(&text);
    }
}

static void why_follows_wraps_selects_pointers_and_a_queue_of_writes(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS "U[3] = int | U[0]\n"  /* 7 */
                                              "U[2] = U[1] | U[1]\n" /* 8 */
                                              "int@0 = U[3]\n"       /* 9 */
                                              "int@0 = U[1]\n"       /* 10 */
                                              "U[3] = U[0]\n"        /* 11: too late to matter */
                                              "C = int@0 | U[0]\n"   /* 12 */
                                              "C = {C}\n"            /* 13 */
                                              "select 0\n"           /* 14 */
                                              "U[5] = C\n"           /* 15 */
                                              "U = U | U\n"          /* 16 */
                                              "U[6] = *U[5]\n",      /* 17 */
                                        .input = "5"));
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_chain(session, (ss_source){17, 0, 6, false}, (uint64_t[]){17, 15, 14, 13, 12, 0});
    ss_cause cause;
    ss_text text = {0};
    assert_true(
        ss_why(session, &(ss_source){12, SS_UNSET, SS_UNSET, false}, SS_NONE, &cause, &text));
    assert_chain(session, cause.sources[cause.source_count - 1], (uint64_t[]){9, 7, 0});
    ss_text_free(&text);
    ss_close(session);
}

static void a_far_write_is_found_without_replaying_the_way_there(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS REPEAT(""), .input = "2000000"));
    assert_int_equal(ss_run(session), SS_FINISHED);
    uint64_t whole = session->history.cost;
    ss_seek_write(session, &(ss_path){2, {0, 3}});
    settle(session);
    assert_int_equal(ss_steps(session), 7);
    assert_true(session->history.cost - whole < whole / 10);
    ss_close(session);
}

/* Each far slot sends the fast loop back to a plain step, in the middle of a block. */
static void steps_that_leave_a_block_are_counted_once(void **state) {
    (void)state;
    ss_session *session =
        open_case(S5A("grow 99\nU[7] = 83; U[83] = 21; U[21] = 64\nsub U[64]\n  C = U[0]\nend\n"
                      "call ***U[7]\n"));
    ss_keep_counts(session, true);
    settle(session);
    assert_int_equal(ss_run(session), SS_FINISHED);
    for (size_t i = 0; i < ss_program_of(session).instructions; i++)
        assert_int_equal(ss_run_count(session, i), ss_place_of(session, i).runs);
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_that_leave_a_block_are_counted_once),
        cmocka_unit_test(s5_answers_match_the_record),
        cmocka_unit_test(the_other_languages_answers_match_it_too),
        cmocka_unit_test(why_follows_wraps_selects_pointers_and_a_queue_of_writes),
        cmocka_unit_test(a_far_write_is_found_without_replaying_the_way_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
