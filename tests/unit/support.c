#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Outcome outcome;
static ss_text shown;
static uint64_t allocations, failing_allocation;

/* The linker's --wrap fixes these names. */
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
void *__real_malloc(size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return ++allocations == failing_allocation ? NULL : __real_malloc(size);
}

void *__wrap_realloc(void *block, size_t size) {
    return ++allocations == failing_allocation ? NULL : __real_realloc(block, size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

void fail_allocation(uint64_t number) {
    allocations = 0;
    failing_allocation = number;
}

static void collect(void *user, int stream, const void *bytes, size_t size) {
    (void)user;
    size_t room = sizeof outcome.output - 1 - outcome.size;
    size = stream != 1 ? 0 : size < room ? size : room;
    memcpy(outcome.output + outcome.size, bytes, size);
    outcome.size += size;
    outcome.output[outcome.size] = '\0';
}

static ss_session *open_with(Case test, ss_options options) {
    ss_file file = {"test", test.source, test.source_size ? test.source_size : strlen(test.source),
                    test.language};
    ss_session *session = ss_open(&file, 1, &options, &outcome.problem);
    if (session && test.input)
        ss_give_input(session, test.input, test.input_size ? test.input_size : strlen(test.input));
    if (session)
        ss_end_input(session);
    return session;
}

const Outcome *run_case(Case test) {
    ss_options options = test.options ? *test.options : ss_default_options();
    options.output = collect;
    outcome.size = 0;
    outcome.output[0] = '\0';
    outcome.steps = 0;
    ss_session *session = open_with(test, options);
    outcome.status = outcome.problem.status;
    if (session) {
        outcome.status = ss_state(session) == SS_LIMIT ? SS_LIMIT : ss_run(session);
        outcome.steps = ss_steps(session);
        outcome.problem = *ss_failure(session);
    }
    ss_close(session);
    return &outcome;
}

void assert_prints(Case test, const char *output) {
    run_case(test);
    if (outcome.status != SS_FINISHED && outcome.status != SS_HALTED)
        fail_msg("the run failed: %s", outcome.problem.message);
    assert_string_equal(outcome.output, output);
}

void assert_contains(const char *text, const char *words) {
    if (!strstr(text, words))
        fail_msg("expected \"%s\" in:\n%s", words, text);
}

void assert_fails(Case test, ss_status status, const char *words) {
    assert_int_equal(run_case(test)->status, status);
    assert_contains(outcome.problem.message, words);
}

ss_session *open_case(Case test) {
    ss_options options = test.options ? *test.options : ss_default_options();
    options.history = true;
    ss_session *session = open_with(test, options);
    if (!session)
        fail_msg("line %zu does not load: %s", outcome.problem.line, outcome.problem.message);
    return session;
}

ss_status settle(ss_session *session) {
    while (ss_work(session) == SS_RUNNING)
        continue;
    return ss_state(session);
}

ss_status seek(ss_session *session, uint64_t step) {
    ss_seek(session, step);
    return settle(session);
}

static ss_path parsed(ss_session *session, const char *words) {
    ss_path path;
    if (!ss_parse_path(session, words, &path))
        fail_msg("no such path: %s", words);
    ss_text_clear(&shown);
    return path;
}

const char *node_text(ss_session *session, const char *words, ss_part part) {
    ss_path path = parsed(session, words);
    ss_describe_node(session, &path, part, 60, &shown);
    return ss_text_string(&shown);
}

const char *node_explanation(ss_session *session, const char *words, uint64_t focus) {
    ss_path path = parsed(session, words);
    ss_explain_node(session, &path, focus, 100, &shown);
    return ss_text_string(&shown);
}

const char *step_explanation(ss_session *session) {
    ss_text_clear(&shown);
    ss_explain_step(session, SS_NONE, 120, &shown);
    return ss_text_string(&shown);
}

const char *instruction_text(ss_session *session, size_t instruction, ss_form form) {
    ss_text_clear(&shown);
    ss_describe_instruction(session, instruction, form, 200, &shown);
    return ss_text_string(&shown);
}

static void note_warning(void *user, const ss_problem *warning) {
    ss_text_format(user, SS_PLAIN, "%zu:%zu: %s\n", warning->line, warning->column,
                   warning->message);
}

const char *warnings_of(Case test) {
    ss_session *session = open_case(test);
    ss_text_clear(&shown);
    ss_check(session, &(ss_sink){.user = &shown, .warn = note_warning});
    ss_close(session);
    return ss_text_string(&shown);
}

static void describe_tree(ss_session *session, ss_text *text) {
    enum { DEPTH = 3, BREADTH = 12 };
    ss_path path = {1, {0}};
    while (path.depth) {
        ss_node node;
        if (path.at[path.depth - 1] >= BREADTH || !ss_node_at(session, &path, &node)) {
            if (--path.depth)
                path.at[path.depth - 1]++;
            continue;
        }
        ss_text_format(text, SS_PLAIN, "\n%llu ", (unsigned long long)node.children);
        for (ss_part part = SS_LABEL; part <= SS_LEGEND; part++)
            ss_describe_node(session, &path, part, 60, text);
        if (path.depth == 1)
            ss_explain_node(session, &path, SS_UNSET, 60, text);
        if (path.depth < DEPTH)
            path.at[path.depth++] = 0;
        else
            path.at[path.depth - 1]++;
    }
}

static void describe_everything(ss_session *session, ss_text *text) {
    ss_text_format(text, SS_PLAIN, "step %llu next %zu last %zu depth %zu of %zu\n",
                   (unsigned long long)ss_steps(session), ss_next_instruction(session),
                   ss_last_instruction(session), ss_depth(session),
                   ss_program_of(session).instructions);
    uint64_t events = ss_event_count(session);
    for (uint64_t i = events > 5 ? events - 5 : 0; i < events; i++) {
        ss_event event;
        if (ss_describe_event(session, i, &event, 60, text))
            ss_text_format(text, SS_PLAIN, " at %llu %s\n", (unsigned long long)event.step,
                           event.port);
    }
    uint64_t lines = ss_line_count(session);
    for (uint64_t i = lines > 5 ? lines - 5 : 0; i < lines; i++) {
        ss_line line;
        if (ss_describe_line(session, i, &line, 60, text))
            ss_text_format(text, SS_PLAIN, " from %llu on %d\n", (unsigned long long)line.step,
                           line.stream);
    }
    size_t size;
    const char *output = ss_output(session, &size);
    if (size)
        ss_text_quote(text, SS_PLAIN, output + (size > 200 ? size - 200 : 0),
                      size > 200 ? 200 : size);
    for (size_t level = 0; level <= ss_depth(session) && level < 8; level++)
        ss_describe_frame(session, level, 60, text);
    ss_explain_step(session, SS_NONE, 100, text);
    describe_tree(session, text);
}

/* The debugger's allocations and the views' fail too; they may show less, but must not break. */
static void debug_briefly(Case test) {
    ss_options options = test.options ? *test.options : ss_default_options();
    options.history = true;
    ss_session *session = open_with(test, options);
    if (!session)
        return;
    ss_break_at(session, 0, NULL);
    ss_keep_counts(session, true);
    seek(session, 12);
    ss_move(session, SS_INTO, true);
    settle(session);
    ss_text text = {0};
    ss_explain_step(session, SS_NONE, 100, &text);
    ss_text_free(&text);
    ss_close(session);
}

void assert_survives_allocation_failures(Case test) {
    static Outcome expected;
    expected = *run_case(test);
    uint64_t failing = 0;
    do {
        allocations = 0;
        failing_allocation = ++failing;
        run_case(test);
        failing_allocation = 0;
        if (outcome.status != SS_LIMIT) {
            assert_int_equal(outcome.status, expected.status);
            assert_int_equal(outcome.size, expected.size);
        } else if (expected.status != SS_LIMIT) {
            assert_contains(outcome.problem.message, "memory");
        }
        assert_memory_equal(outcome.output, expected.output, outcome.size);
    } while (allocations >= failing);
    assert_true(failing > 2);

    failing = 0;
    do {
        allocations = 0;
        failing_allocation = ++failing;
        debug_briefly(test);
        failing_allocation = 0;
    } while (allocations >= failing);
}

static int compare_steps(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void wander(ss_session *session, uint64_t steps, uint64_t *seed) {
    bool backwards = random_below(seed, 2);
    uint64_t choice = random_below(seed, 5);
    if (choice > SS_OUT)
        ss_seek(session, random_below(seed, steps + 1));
    else
        ss_move(session, (ss_motion)choice, backwards);
    settle(session);
}

void assert_replay_is_exact(Case test, uint64_t steps, uint64_t seed) {
    enum { VISITS = 24 };
    ss_options options = test.options ? *test.options : ss_default_options();
    options.max_steps = steps;
    test.options = &options;
    struct {
        uint64_t step;
        ss_text text;
    } visits[VISITS] = {0};

    ss_session *walker = open_case(test);
    seek(walker, steps);
    steps = ss_steps(walker);
    for (size_t i = 0; i < VISITS; i++) {
        wander(walker, steps, &seed);
        if (ss_state(walker) == SS_ERROR || ss_state(walker) == SS_LIMIT)
            seek(walker, ss_steps(walker));
        visits[i].step = ss_steps(walker);
        describe_everything(walker, &visits[i].text);
    }
    ss_close(walker);

    qsort(visits, VISITS, sizeof *visits, compare_steps);
    ss_session *straight = open_case(test);
    for (size_t i = 0; i < VISITS; i++) {
        seek(straight, visits[i].step);
        ss_text_clear(&shown);
        describe_everything(straight, &shown);
        assert_string_equal(ss_text_string(&visits[i].text), ss_text_string(&shown));
        ss_text_free(&visits[i].text);
    }
    ss_close(straight);
}

uint64_t random_below(uint64_t *seed, uint64_t bound) {
    uint64_t mixed = *seed += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return (mixed ^ mixed >> 31) % bound;
}

char *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return NULL;
    fseek(file, 0, SEEK_END);
    size_t length = (size_t)ftell(file);
    rewind(file);
    char *bytes = calloc(length + 1, 1);
    assert_int_equal(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size)
        *size = length;
    return bytes;
}

void collect_text(void *user, const void *bytes, size_t size) {
    ss_text_format(user, SS_PLAIN, "%.*s", (int)size, (const char *)bytes);
}
