/* S₅ text, in any encoding, and the subjects of `setscope explain`. */
#include "exercise.h"

#include <setscope/setscope.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise("s5", data, size);
    char *subject = strndup((const char *)data, size);
    ss_text text = {0};
    ss_problem problem;
    ss_explain(subject, size % 120, &text, &problem);
    ss_text_free(&text);
    free(subject);
    return 0;
}
