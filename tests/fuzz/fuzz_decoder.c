/* Any bytes, in any reads, at any pace: the decoder ends up empty, and makes no more than it took.
 */
#include "exercise.h"

#include "input/decoder.h"

#include <stdlib.h>
#include <string.h>

static size_t drain(Decoder *decoder, double time) {
    size_t made = 0;
    for (Key key; decoder_next(decoder, time, &key); made += 1 + key.size) {
        bool pasted = key.code == KEY_PASTE;
        if (!key.code || key.code >= KEY_UNKNOWN || (pasted && strlen(key.text) != key.size))
            abort();
    }
    return made;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Decoder decoder = {.escape_delay = USUAL_ESCAPE_DELAY};
    double time = 1;
    size_t made = 0;
    /* Each read is led by a byte that gives its size and the pause after it. */
    for (size_t at = 0, length; at < size; at += 1 + length) {
        length = MIN((size_t)(data[at] & 15), size - at - 1);
        decoder_feed(&decoder, data + at + 1, length, time);
        time += 0.02 * (data[at] >> 4) * (data[at] >> 4);
        made += drain(&decoder, time);
    }
    made += drain(&decoder, time + 100);
    if (made > size || decoder_deadline(&decoder) != 0)
        abort();
    decoder_free(&decoder);
    return 0;
}
