/* Writing a file keeps all that it had besides its content. */
#include "programs.h"
#include "shell.h"

#include <unistd.h>

#define CONVERT "setscope convert -o out.s5a two.s5"
#define CONTENT "int = U | U\n"

static void start(void) {
    write_text("two.s5", PRINT_2);
    write_text("out.s5a", "something much longer than what replaces it\n");
}

static void the_mode_and_the_access_list_are_kept(void **state) {
    (void)state;
    start();
    assert_output("chmod 2640 out.s5a; " CONVERT "; stat -c %a out.s5a", "2640\n");
    if (shell("setfacl -m u:12345:rw out.s5a")->status)
        skip();
    assert_output("getfacl out.s5a >before; " CONVERT "; getfacl out.s5a | cmp - before", "");
    assert_output("setfacl -b out.s5a; setfacl -dm u:12345:r .; getfacl out.s5a >before; " CONVERT
                  "; getfacl out.s5a | cmp - before; cat out.s5a",
                  CONTENT);
}

static void the_owner_and_group_are_kept(void **state) {
    (void)state;
    start();
    if (geteuid())
        skip();
    assert_output("chown 12345:54321 out.s5a; " CONVERT "; stat -c %u:%g out.s5a; cat out.s5a",
                  "12345:54321\n" CONTENT);
}

static void links_stay_links(void **state) {
    (void)state;
    start();
    assert_output("ln out.s5a twin; " CONVERT "; cat twin", CONTENT);
    assert_output("rm out.s5a; mkdir far; ln -s far/next out.s5a; ln -s end far/next; " CONVERT
                  "; test -L out.s5a && cat far/end",
                  CONTENT);
    assert_complains("rm out.s5a; ln -s out.s5a out.s5a; " CONVERT, 1, "cannot write");
}

/* Root may write anywhere, so it runs a copy of the program as somebody else. */
static void a_file_in_a_read_only_folder_is_written(void **state) {
    (void)state;
    start();
    const Result *result =
        shell("cp \"$(command -v setscope)\" .; chmod 666 out.s5a; chmod 555 .; %s ./" CONVERT
              "; chmod 755 .; cat out.s5a",
              geteuid() ? "" : "setpriv --reuid 12345 --regid 12345 --clear-groups");
    assert_string_equal(result->err, "");
    assert_string_equal(result->out, CONTENT);
}

static void a_write_that_cannot_finish_loses_nothing(void **state) {
    (void)state;
    assert_output("seq 900 | sed 's/.*/int = U/' >long.s5a; echo old >out.s5", "");
    for (int linked = 0; linked < 2; linked++) {
        assert_complains("ulimit -f 1; setscope convert -o out.s5 long.s5a", 1, "cannot write");
        assert_output("cat out.s5; ls -A | grep -c setscope; ln -f out.s5 twin", "old\n0\n");
    }
}

static void an_open_descriptor_is_written_to_as_it_stands(void **state) {
    (void)state;
    start();
    assert_output(
        "echo first >log; setscope run --state-json /dev/fd/3 two.s5 3>>log; cut -c-9 log",
        "2\nfirst\n{\"status\"\n");
}

static void the_content_is_synced_before_the_rename(void **state) {
    (void)state;
    start();
    if (shell("strace -o /dev/null true")->status)
        skip();
    assert_output("ASAN_OPTIONS=detect_leaks=0 strace -o calls " CONVERT
                  "; grep -oE '^(fsync|rename)' calls",
                  "fsync\nrename\nfsync\n");
}

static void a_picture_is_what_its_extension_says(void **state) {
    (void)state;
    start();
    assert_complains("setscope snapshot -o y.html two.s5", 2, ".txt or .svg, not .html");
    assert_output("setscope snapshot --theme light -o y.svg two.s5; grep -c 'rect.*#ffffff' y.svg",
                  "1\n");
    assert_complains("setscope snapshot --theme sepia two.s5", 2, "light, dark or mono");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_mode_and_the_access_list_are_kept),
        SHELL_TEST(the_owner_and_group_are_kept),
        SHELL_TEST(links_stay_links),
        SHELL_TEST(a_file_in_a_read_only_folder_is_written),
        SHELL_TEST(a_write_that_cannot_finish_loses_nothing),
        SHELL_TEST(an_open_descriptor_is_written_to_as_it_stands),
        SHELL_TEST(the_content_is_synced_before_the_rename),
        SHELL_TEST(a_picture_is_what_its_extension_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
