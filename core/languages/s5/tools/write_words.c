/* A program as S₅'s own words, one instruction a line. */
#include "languages/s5/tools/tools.h"

#include "languages/s5/syntax/tokens.h"

static bool write_line(Memory *memory, const Codes *codes, bool indented, Buffer *out) {
    bool done = !indented || buffer_add(memory, out, "  ", 2);
    for (size_t i = 0; done && i < codes->count; i++) {
        const char *word = s5_words[codes->items[i]];
        done = buffer_add_string(memory, out, word) &&
               buffer_add(memory, out, i + 1 < codes->count ? " " : "\n", 1);
    }
    return done;
}

static bool write_words(Machine *machine, const Program *program, bool respell, Buffer *out) {
    Memory *memory = &machine->memory;
    size_t count = listing_own_instructions(&machine->listing);
    Codes codes = {0};
    bool done = count || !respell || buffer_add(memory, out, "\n", 1);
    for (size_t i = 0; done && i < count; i++) {
        const Instruction *instruction = &program->instructions.items[i];
        codes.count = 0;
        done = (respell ? s5_spell(memory, program, instruction, &codes)
                        : s5_codes_of(memory, program, i, &codes)) &&
               write_line(memory, &codes, instruction->owner != RETURN, out);
    }
    LIST_FREE(memory, codes);
    return done;
}

bool s5_write_words(Machine *machine, const Program *program, Buffer *out) {
    return write_words(machine, program, false, out);
}

bool s5_write_respelled(Machine *machine, const Program *program, Buffer *out) {
    return write_words(machine, program, true, out);
}
