/* A program as .s5b. */
#include "languages/s5/tools/tools.h"

#include "languages/s5/syntax/tokens.h"

bool s5_write_binary(Machine *machine, const Program *program, Buffer *out) {
    size_t count = listing_own_instructions(&machine->listing);
    Codes codes = {0};
    bool done = true;
    for (size_t i = 0; done && i < count; i++)
        done = s5_codes_of(&machine->memory, program, i, &codes);
    done = done && s5_encode(&machine->memory, &codes, out);
    LIST_FREE(&machine->memory, codes);
    return done;
}
