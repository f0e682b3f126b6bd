#include "exercise.h"

#include <setscope/setscope.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *bytes;
    size_t size;
} Copy;

static void keep(void *user, const void *bytes, size_t size) {
    Copy *copy = user;
    char *grown = realloc(copy->bytes, copy->size + size);
    if (!grown)
        abort();
    memcpy(grown + copy->size, bytes, size);
    *copy = (Copy){grown, copy->size + size};
}

/* Returns SS_PAUSED if all went well. `notation` may be NULL. */
static ss_status translate(const void *bytes, size_t size, Copy *tokens, Copy *notation) {
    ss_options options = ss_default_options();
    options.max_memory = 8 << 20;
    ss_problem problem = {0};
    ss_session *session =
        ss_open(&(ss_file){"fuzz.s5a", size ? bytes : "", size, NULL}, 1, &options, &problem);
    bool done =
        session && ss_convert(session, "pretty", &(ss_sink){tokens, keep, NULL}, &problem) &&
        (!notation || ss_convert(session, "s5a", &(ss_sink){notation, keep, NULL}, &problem));
    ss_close(session);
    return done ? SS_PAUSED : problem.status;
}

/* Whatever loads must be written as notation that loads as the same instructions. */
static void check_round_trip(const uint8_t *data, size_t size) {
    Copy before = {0}, notation = {0}, after = {0};
    if (translate(data, size, &before, &notation) == SS_PAUSED) {
        ss_status status = translate(notation.bytes, notation.size, &after, NULL);
        bool same = status == SS_PAUSED && before.size == after.size &&
                    (!before.size || memcmp(before.bytes, after.bytes, before.size) == 0);
        if (!same && status != SS_LIMIT)
            abort();
    }
    free(before.bytes);
    free(notation.bytes);
    free(after.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise("s5a", data, size);
    check_round_trip(data, size);
    return 0;
}
