#include "languages/s5/syntax/spelling.h"

#include <string.h>

typedef struct {
    uint8_t size, codes[4];
} Phrase;

static const Phrase openings[] = {
    [OP_UNION] = {2, {T_Set, T_sets}},
    [OP_INTERSECTION] = {2, {T_Set, T_Set_S}},
    [OP_DIFFERENCE] = {2, {T_Set, T_set}},
    [OP_SELECT] = {4, {T_Set, T_Sets, T_set, T_sets_Q}},
    [OP_CALL] = {2, {T_Set, T_Sets_Q}},
    [OP_DEFINE] = {2, {T_Sets_Q, T_Sets_Q}},
    [OP_END] = {1, {T_Sets_Q}},
};

static const Phrase bases[] = {
    [AT_U] = {2, {T_Set_S, T_sets}},
    [AT_C] = {2, {T_Set_S, T_set}},
    [AT_U_SLOT] = {3, {T_Sets, T_sets, T_sets_Q}},
    [AT_C_SLOT] = {3, {T_Sets, T_set, T_sets_Q}},
    [AT_INT] = {1, {T_set_S_Q}},
    [AT_BYTE] = {2, {T_sets, T_set_S_Q}},
    [AT_CODE] = {3, {T_sets, T_sets, T_set_S_Q}},
};

static bool say(Memory *memory, Phrase phrase, Codes *codes) {
    for (size_t i = 0; i < phrase.size; i++)
        if (!LIST_PUSH(memory, *codes, phrase.codes[i]))
            return false;
    return true;
}

static bool say_word(Memory *memory, Code code, Codes *codes) {
    return LIST_PUSH(memory, *codes, (uint8_t)code);
}

bool s5_spell_integer(Memory *memory, const Program *program, Integer integer, Codes *codes) {
    const char *big = integer >= BIG_INTEGER ? program->bigs.items[integer - BIG_INTEGER] : NULL;
    size_t size = big ? strlen(big) : integer ? 64 - (size_t)__builtin_clzll(integer) : 0;
    for (size_t i = 0; i < size; i++) {
        bool one = big ? big[i] == '1' : integer >> (size - 1 - i) & 1;
        if ((i && !say_word(memory, T_sets, codes)) || (one && !say_word(memory, T_set, codes)))
            return false;
    }
    return true;
}

static bool spell_address(Memory *memory, const Program *program, const Address *address,
                          Codes *codes) {
    bool indexed =
        address->base == AT_NUMBER || address->base == AT_U_SLOT || address->base == AT_C_SLOT;
    bool spelled = true;
    for (size_t i = 0; spelled && i < address->wraps; i++)
        spelled = say(memory, (Phrase){2, {T_Sets, T_sets_Q}}, codes);
    spelled = spelled && say(memory, bases[address->base], codes) &&
              (!indexed || s5_spell_integer(memory, program, address->index, codes));
    for (size_t layer = 0; spelled && layer < address->suffix_count; layer++)
        spelled = say_word(memory, T_sets_Q, codes) &&
                  s5_spell_integer(memory, program, s5_suffix(program, address, layer), codes);
    return spelled;
}

bool s5_spell(Memory *memory, const Program *program, const Instruction *instruction,
              Codes *codes) {
    if (!say(memory, openings[instruction->op], codes))
        return false;
    if (instruction->op == OP_CALL)
        return (instruction->b.base == AT_NOTHING || say_word(memory, T_set, codes)) &&
               spell_address(memory, program, &instruction->b, codes) &&
               spell_address(memory, program, &instruction->a, codes);
    return spell_address(memory, program, &instruction->a, codes) &&
           spell_address(memory, program, &instruction->b, codes) &&
           (instruction->op > OP_DIFFERENCE || say_word(memory, T_set, codes)) &&
           spell_address(memory, program, &instruction->d, codes);
}
