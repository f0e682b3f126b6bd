#include "exercise.h"

/* The same text means something else in each dialect. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise("5", data, size);
    exercise("15", data, size);
    exercise("35", data, size);
    return 0;
}
