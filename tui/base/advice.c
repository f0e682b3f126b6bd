/* The library says what went wrong. Which flag mends it is for the program to say. */
#include "base/common.h"

#include <string.h>

/* The library's hints name its options in these words. */
static const struct {
    const char *option, *flag;
} flags[] = {
    {"the max_steps option", "--max-steps"},
    {"the max_memory option", "--max-memory"},
    {"a language option of ", "--lang "},
    {"a buffers option of ", "-b "},
    {"the buffers option", "-b"},
    {"the language option", "--lang"},
};

ss_problem with_advice(const ss_problem *problem) {
    ss_problem advised = *problem;
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        char *at = strstr(advised.hint, flags[i].option);
        if (!at)
            continue;
        const char *rest = at + strlen(flags[i].option);
        size_t size = strlen(flags[i].flag);
        memmove(at + size, rest, strlen(rest) + 1);
        memcpy(at, flags[i].flag, size);
    }
    return advised;
}
