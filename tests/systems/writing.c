/* write.c as macOS and FreeBSD would compile it, against mocks of their calls. */
#include "shell.h"

#include "base/files.h"
#include "freebsd/sys/acl.h"
#include "freebsd/sys/extattr.h"
#include "macos/copyfile.h"

#include <sys/stat.h>

static bool cannot_be_copied; /* the file's access list */

int fcopyfile(int from, int to, void *state, unsigned flags) {
    assert_true(from >= 0 && to >= 0 && from != to && !state);
    assert_int_equal(flags, COPYFILE_ACL | COPYFILE_XATTR);
    return cannot_be_copied ? -1 : 0;
}

acl_t acl_get_file(const char *path, int type) {
    (void)path;
    return type == ACL_TYPE_ACCESS ? &cannot_be_copied : NULL;
}

int acl_is_trivial_np(acl_t list, int *is_trivial) {
    *is_trivial = !*(bool *)list;
    return 0;
}

int acl_free(void *list) {
    (void)list;
    return 0;
}

ssize_t extattr_list_file(const char *path, int space, void *names, size_t size) {
    (void)path, (void)space, (void)names, (void)size;
    return 0;
}

static bool is_replaced_in_one_move(void) {
    struct stat before = {0}, after = {0};
    ss_problem problem;
    write_text("file", "something longer");
    assert_true(chmod("file", 0640) == 0 && stat("file", &before) == 0);
    assert_true(write_file("file", "new", 3, &problem) && stat("file", &after) == 0);
    assert_output("stat -c %a file; ! ls .setscope* 2>/dev/null && cat file", "640\nnew");
    return before.st_ino != after.st_ino;
}

static void a_file_is_replaced_unless_that_would_lose_something(void **state) {
    (void)state;
    assert_true(is_replaced_in_one_move());
    cannot_be_copied = true;
    assert_false(is_replaced_in_one_move());
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_file_is_replaced_unless_that_would_lose_something),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
