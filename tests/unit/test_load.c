/* Loading with a monitor, and loading again under a run that is going. */
#include "s5_cases.h"
#include "support.h"

#include <string.h>

#define LONG_RUN                                                        \
    "grow 5; name n = U[1], goal = U[2]\ngoal = {U[0]}\n"               \
    "sub U[3]; goal = goal | goal; end\n"                               \
    "sub U[4]; call U[3]; call U[3]; call U[3]; call U[3]; end\n"       \
    "call U[4]; call U[4]; call U[4]; call U[4]\n"                      \
    "sub U[3]; n = n | {U[0]}; C = {goal} - {n}; call U[3] if C; end\n" \
    "call U[3]\n"

static ss_session *load_again(ss_session *earlier, const char *source) {
    ss_problem problem;
    ss_session *session = ss_load(earlier, &(ss_file){"a.s5a", source, strlen(source), NULL}, 1,
                                  NULL, NULL, &problem);
    assert_non_null(session);
    return session;
}

static void keep_bytes(void *user, const void *bytes, size_t size) {
    ss_text_quote(user, SS_PLAIN, bytes, size);
}

static void describe_end(ss_session *session, ss_text *text) {
    ss_problem problem;
    seek(session, UINT64_MAX);
    assert_true(ss_write_state_within(session, 2, &(ss_sink){text, keep_bytes, NULL}, &problem));
    size_t size;
    const char *output = ss_output(session, &size);
    ss_text_quote(text, SS_PLAIN, output, size);
}

static void assert_ends_as_afresh(ss_session *session, const char *source) {
    ss_text kept = {0}, afresh = {0};
    ss_session *other = open_case(S5A(source));
    describe_end(session, &kept);
    describe_end(other, &afresh);
    assert_string_equal(kept.bytes, afresh.bytes);
    ss_close(other);
    ss_text_free(&kept);
    ss_text_free(&afresh);
}

static void a_longer_or_shorter_program_keeps_the_run(void **state) {
    (void)state;
    static const char *const versions[] = {
        LONG_RUN "int = n\n", LONG_RUN "sub U[5]; int = U[0]; end; call U[5]\n",
        LONG_RUN "sub U[5]; int = n; int = n; end; call U[5]; C = U[9]\n", LONG_RUN};
    ss_session *session = open_case(S5A(LONG_RUN));
    seek(session, UINT64_MAX);
    uint64_t steps = ss_steps(session);
    for (size_t i = 0; i < sizeof versions / sizeof *versions; i++) {
        session = load_again(session, versions[i]);
        assert_in_range(ss_steps(session), steps - 40000, steps);
        assert_ends_as_afresh(session, versions[i]);
    }
    assert_int_equal(seek(session, 3), SS_PAUSED);
    ss_close(session);
}

static void an_earlier_change_takes_the_run_back_before_it(void **state) {
    (void)state;
    static const char *const versions[] = {"grow 5; int = U\n", "-- buffer: 9\ngrow 5; int = U\n",
                                           ""};
    for (size_t i = 0; i < sizeof versions / sizeof *versions; i++) {
        ss_session *session = open_case(S5A(LONG_RUN));
        seek(session, UINT64_MAX);
        session = load_again(session, versions[i]);
        assert_int_equal(ss_steps(session), 0);
        assert_ends_as_afresh(session, versions[i]);
        ss_close(session);
    }
}

typedef struct {
    double done, cancel_at;
    int reports;
} Watcher;

static bool watch(void *user, double done) {
    Watcher *watcher = user;
    assert_true(done >= watcher->done && done <= 1);
    watcher->done = done;
    watcher->reports++;
    return done < watcher->cancel_at;
}

static void a_load_reports_its_progress_and_can_be_cancelled(void **state) {
    (void)state;
    static const char *const lines[][2] = {
        {"a.s5a", "U = U | U\n"}, {"a.toi", "u"}, {"a.35", "+#"}, {"a.set", "set a 1\n"}};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        ss_text source = {0};
        for (int line = 0; line < 20000; line++)
            ss_text_add(&source, SS_PLAIN, lines[i][1]);
        ss_file file = {lines[i][0], source.bytes, source.length, NULL};
        ss_problem problem;
        Watcher whole = {.cancel_at = 2}, half = {.cancel_at = 0.5};
        ss_close(ss_load(NULL, &file, 1, NULL, &(ss_monitor){&whole, watch, NULL}, &problem));
        assert_true(whole.reports > 10 && whole.done == 1);
        assert_null(ss_load(NULL, &file, 1, NULL, &(ss_monitor){&half, watch, NULL}, &problem));
        assert_int_equal(problem.status, SS_INTERRUPTED);
        ss_text_free(&source);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_longer_or_shorter_program_keeps_the_run),
        cmocka_unit_test(an_earlier_change_takes_the_run_back_before_it),
        cmocka_unit_test(a_load_reports_its_progress_and_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
