/* A student presses keys at random, and the process dies: :recover must bring back the same work.
 */
#include "support.h"

#include "cli/commands.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Every kind of exercise: in mid-lesson and at the end, in the older form and in the newer. */
static const char lesson[] = "-- lesson: All kinds\ngrow 4\n"
                             "-- question: Which?\n-- choice: [ ] one\n-- choice: [x] two\n"
                             "-- ask: value\nU[1] = 2\n"
                             "-- task: Two.\n-- until: U[2] == 2\n-- avoids: print\n"
                             "-- task: Three.\n-- until: U[3] == 3\n"
                             "U[1] = 1\n"
                             "-- task: Four.\n-- until: U[2] == 4\n"
                             "-- task: Five.\n-- until: U[3] == 5\n-- avoids: print\n";

static const char *const moves[] = {"n",
                                    "n",
                                    "n",
                                    "n",
                                    "c",
                                    "r",
                                    "u",
                                    "i",
                                    "\\e",
                                    ":skip\\n",
                                    "Aa\\n\\e",
                                    "Ab\\n\\e",
                                    "A2\\n\\e",
                                    "iU[2] = 2\\n",
                                    "iU[3] = 3\\n",
                                    "iU[2] = 4\\n",
                                    "iU[3] = 5\\n",
                                    "iundo\\n",
                                    "iskip\\n"};

static void press(App *app, const char *keys) {
    while (*keys) {
        app_press(app, take_key(&keys));
        finish_motion(app);
        journal_update(app, NULL);
    }
}

static void begin(App *app, bool keeps_journal) {
    ss_options options = ss_default_options();
    Files files = {0};
    ss_problem problem;
    app_start(app, &options, false, 80, 24);
    files_add(&files, "lesson.s5a", lesson, strlen(lesson), NULL);
    assert_true(app_open(app, &files, &problem));
    if (keeps_journal)
        journal_open(app);
    finish_motion(app);
}

/* The hand-in from its first answer on, and then which exercises count as passed. */
static char *work_of(App *app) {
    Bytes file = {0}, work = {0};
    put_work(app, &file);
    bytes_format(&work, "%s", file.size ? strchr(strstr(file.at, "\nstep: ") + 1, '\n') : "");
    for (size_t i = 0; i < app->tutor.work.count; i++)
        bytes_format(&work, "%d", app->tutor.work.attempts[i].is_passed);
    bytes_free(&file);
    return work.at;
}

static void assert_same_work(App *app, App *other, const char *keys) {
    char *work = work_of(app), *others = work_of(other);
    if (strcmp(work, others) != 0)
        fail_msg("after %s the work is%s\nand not%s", keys, work, others);
    free(work);
    free(others);
}

static void any_work_on_a_lesson_is_recovered_as_it_was(void **state) {
    (void)state;
    enum { STUDENTS = 100, MOST_MOVES = 30 };
    static App student, unjournalled, recovered;
    for (uint64_t i = 1, seed = 1; i <= STUDENTS; i++) {
        Bytes keys = {0};
        bytes_format(&keys, "r");
        for (uint64_t left = random_below(&seed, MOST_MOVES); left--;)
            bytes_format(&keys, "\\e%s", moves[random_below(&seed, COUNT_OF(moves))]);
        begin(&student, true);
        begin(&unjournalled, false);
        press(&student, keys.at);
        press(&unjournalled, keys.at);
        assert_same_work(&student, &unjournalled, keys.at);
        journal_close(&student.journal, true);

        begin(&recovered, true);
        press(&recovered, ":recover\\n");
        assert_same_work(&recovered, &student, keys.at);
        journal_close(&recovered.journal, false);
        app_free(&student);
        app_free(&unjournalled);
        app_free(&recovered);
        bytes_free(&keys);
    }
}

int main(void) {
    char folder[] = "/tmp/setscope-recovery-XXXXXX";
    if (!mkdtemp(folder) || setenv("XDG_STATE_HOME", folder, true) != 0 || chdir(folder) != 0)
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_work_on_a_lesson_is_recovered_as_it_was),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    rmdir("setscope/journals");
    rmdir("setscope");
    rmdir(folder);
    return failures;
}
