/* S₅'s binary form. Most bytes are given sound parity, or little would get past the first check. */
#include "exercise.h"

#include <stdlib.h>

static unsigned with_parity(unsigned code) {
    return code | (unsigned)__builtin_parity(code) << 3;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    uint8_t *bytes = malloc(size + 1);
    for (size_t i = 0; i < size; i++)
        bytes[i] = data[i] & 0x80
                       ? data[i]
                       : (uint8_t)(with_parity(data[i] & 7) | with_parity(data[i] >> 3 & 7) << 4);
    exercise("s5", bytes, size);
    free(bytes);
    return 0;
}
