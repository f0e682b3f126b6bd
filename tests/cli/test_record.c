/* Recordings and files of commands. tests/recordings plays the recordings in their own players. */
#include "shell.h"

#include <string.h>

#define ENDLESS "sub C\nU[0] = U - U\ncall\nend\ncall\n"
#define PRIMES "-b 64 '" SOURCE_FOLDER "/tests/bench/workloads/primes.s5'"

static void the_tour_is_a_small_page_that_needs_nothing_else(void **state) {
    (void)state;
    const Result *page = shell("setscope record -o tour.html s5/showcase && cat tour.html");
    assert_in_range(page->out_size, 10000, 300000);
    assert_non_null(strstr(
        page->out, "\"question\":\"In which slot will this call land?\",\"answer\":\"U[5]\""));
    assert_lacks(page->out, "http:");
    assert_lacks(page->out, "https:");
    assert_lacks(page->out, " src=");
}

static void a_range_has_a_frame_for_each_step(void **state) {
    (void)state;
    write_text("a.s5a", ENDLESS);
    assert_output("setscope record --from 5 --to 7 --size 70x20 -o a.cast a.s5a; head -1 a.cast | "
                  "cut -d, -f1-3; grep -o 'step [0-9]' a.cast",
                  "{\"version\": 2, \"width\": 70, \"height\": 20\nstep 5\nstep 6\nstep 7\n");
    assert_output("setscope record --keys 'ssS' -o a.cast a.s5a; grep -o 'step [0-9]' a.cast",
                  "step 0\nstep 1\nstep 2\nstep 1\n");
    assert_output("setscope record --to 2 --theme light -o a.svg a.s5a; grep -c 'translateX' "
                  "a.svg; ! grep -q script a.svg",
                  "3\n");
}

static void an_excerpt_says_how_much_of_the_run_it_is(void **state) {
    (void)state;
    write_text("a.s5a", ENDLESS);
    assert_output("setscope record --to 9 -o a.svg s5/showcase; setscope record -o b.cast "
                  "s5/showcase; setscope record --to 2 -o c.cast a.s5a; "
                  "grep -oh 'excerpt.*steps' a.svg b.cast c.cast",
                  "excerpt. It ends at 9 of 16 steps\n"
                  "excerpt. It ends at 2 of more than 10,000,002 steps\n");
}

static void one_that_is_too_long_is_refused(void **state) {
    (void)state;
    write_text("a.s5a", ENDLESS);
    assert_complains("setscope record -o a.html a.s5a", 2, "--from and --to");
    assert_complains("setscope record --keys ' ' -o a.svg a.s5a", 2, "fewer --keys");
    assert_complains("setscope record --from 9 --to 3 -o a.html a.s5a", 2, "comes before");
    assert_complains("setscope record -o a.gif a.s5a", 2, ".html, .cast or .svg");
    assert_output("ls", "a.s5a\n");
}

static void users_text_stays_text(void **state) {
    (void)state;
    write_text("a.s5a",
               "-- lesson: </script><b>&\n-- <!-- <img> \33[31m ]]>\nprint \"<i>\\e]0;x\"\n");
    const char *page =
        shell("setscope record -o a.html a.s5a; setscope record -o a.svg a.s5a; cat a.html a.svg")
            ->out;
    assert_non_null(strstr(page, "&lt;img&gt;"));
    assert_lacks(page, "<b>");
    assert_lacks(page, "<img");
    assert_lacks(page, "<!--");
    const char *cast = shell("setscope record -o a.cast a.s5a; cat a.cast")->out;
    assert_non_null(strstr(cast, "[31m"));
    assert_lacks(cast, "u001b[31m");
    assert_lacks(cast, "u001b]");
}

static void kept_commands_bring_the_same_screen_back(void **state) {
    (void)state;
    write_text("work", "# mine\r\n:input \"200\\n\"\r\nname sweep U[12][2]\n\n:name limit "
                       "U[19]\n:break 60 if U[73] == U[70]\n"
                       ":break io\n:watch U[70]\n:goto 9007\n");
    assert_output("setscope snapshot --commands work --keys ':keep kept\\n:list\\n' " PRIMES " >1;"
                  "setscope snapshot --commands kept --keys ':keep again\\n:list\\n' " PRIMES " >2;"
                  "cmp 1 2 && cmp kept again && tail -n +2 kept",
                  ":name sweep U[12][2]\n:name limit U[19]\n:break 60 if U[73] == U[70]\n:break "
                  "io\n:watch U[70]\n"
                  ":input \"200\\n\"\n:view watch\n:goto 9007\n");
    assert_output("setscope snapshot --commands kept " PRIMES " | grep -c 'Source in sweep'",
                  "1\n");
}

static void a_file_of_commands_cannot_write_or_quit(void **state) {
    (void)state;
    static const char *const lines[] = {":save x.s5", "w! x.s5", " :: keep x",
                                        "keep! x",    ":q",      "quit!"};
    for (size_t i = 0; i < LENGTH(lines); i++) {
        write_text("work", lines[i]);
        assert_complains("setscope snapshot --commands work s5/hello", 1,
                         "cannot write files or quit");
    }
    assert_output("ls", "work\n");
    write_text("work", ":break 9999\n:goto 2\n");
    assert_non_null(
        strstr(assert_complains("setscope snapshot --commands work s5/hello", 0, "work:1")->out,
               "step 2"));
}

static void keep_does_not_write_over_other_files(void **state) {
    (void)state;
    assert_output("echo C=U >a.s5a; setscope snapshot --keys ':keep a.s5a\\n' a.s5a | grep -c "
                  "'keep! writes over'; cat a.s5a",
                  "1\nC=U\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_tour_is_a_small_page_that_needs_nothing_else),
        SHELL_TEST(a_range_has_a_frame_for_each_step),
        SHELL_TEST(an_excerpt_says_how_much_of_the_run_it_is),
        SHELL_TEST(one_that_is_too_long_is_refused),
        SHELL_TEST(users_text_stays_text),
        SHELL_TEST(kept_commands_bring_the_same_screen_back),
        SHELL_TEST(a_file_of_commands_cannot_write_or_quit),
        SHELL_TEST(keep_does_not_write_over_other_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
