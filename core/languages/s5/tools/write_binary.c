#include "languages/s5/tools/write_binary.h"

#include "languages/s5/syntax/binary.h"
#include "languages/s5/syntax/tokens.h"

bool s5_write_binary(Machine *machine, const Program *program, Buffer *out) {
    size_t count = program->tokens.count;
    while (count && program->tokens.items[count - 1].span.source >= machine->listing.files)
        count--;
    Codes codes = {0};
    bool done = s5_copy_codes(&machine->memory, program, 0, count, &codes) &&
                s5_encode(&machine->memory, &codes, out);
    LIST_FREE(&machine->memory, codes);
    return done;
}
