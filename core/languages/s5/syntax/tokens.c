#include "languages/s5/syntax/tokens.h"

#include <assert.h>

const char *const s5_words[T_END] = {"Set",   "set",  "sets",  "Set's",
                                     "sets'", "Sets", "Sets'", "set's'"};

bool s5_starts_comment(const char *text) {
    return text[0] == '-' && text[1] == '-';
}

bool s5_ends_word(const char *text) {
    return *text == ' ' || *text == '\n' || !*text || s5_starts_comment(text) || blank_size(text);
}

static bool skip_apostrophe(const char **text) {
    size_t size = **text & 0x80 ? apostrophe_size(*text) : **text == '\'';
    *text += size;
    return size;
}

Code s5_word_at(const char *text, size_t *size) {
    bool capital = text[0] == 'S';
    if ((!capital && text[0] != 's') || text[1] != 'e' || text[2] != 't')
        return T_END;
    const char *at = text + 3;
    Code code = capital ? T_Set : T_set;
    if (*at == 's') {
        at++;
        if (skip_apostrophe(&at))
            code = capital ? T_Sets_Q : T_sets_Q;
        else
            code = capital ? T_Sets : T_sets;
    } else if (skip_apostrophe(&at)) {
        if (*at++ != 's' || (!capital && !skip_apostrophe(&at)))
            return T_END;
        code = capital ? T_Set_S : T_set_S_Q;
    }
    *size = (size_t)(at - text);
    return s5_ends_word(at) ? code : T_END;
}

bool s5_add_token(Machine *machine, Program *program, Code code, Span span) {
    if (program->tokens.count == INT32_MAX)
        return machine_limit(machine, "tokens", INT32_MAX);
    Listing *listing = &machine->listing;
    if (program->tokens.count % 32 == 0 &&
        !listing_report(listing, READING_SHARE * listing_fraction(listing, span)))
        return false;
    return LIST_PUSH(&machine->memory, program->tokens, ((Token){span, (uint8_t)code, 0}));
}

bool s5_add_wording(Memory *memory, Program *program, size_t first, size_t end) {
    Wording wording = {(uint32_t)program->instructions.count - 1, (uint32_t)first, (uint32_t)end};
    assert(!program->wordings.count ||
           LIST_LAST(program->wordings).instruction < wording.instruction);
    return LIST_PUSH(memory, program->wordings, wording);
}

const Wording *s5_wording_of(const Program *program, size_t instruction) {
    const Wording *all = program->wordings.items;
    size_t at;
    BISECT(at, program->wordings.count, all[at].instruction < instruction);
    return at < program->wordings.count && all[at].instruction == instruction ? &all[at] : NULL;
}
