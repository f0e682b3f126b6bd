/*
 * Instructions back to tokens, as the reference interpreter spells them. One that came from
 * notation keeps no tokens, as they would be most of a program's memory, and is spelled whenever it
 * is shown.
 */
#include "languages/s5/syntax/tokens.h"

#include <assert.h>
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

typedef struct {
    Memory *memory;
    const Program *program;
    Tokens *tokens;
    bool failed;
} Speller;

static void say_word(Speller *speller, Code code, Role role) {
    Token token = {.code = (uint8_t)code, .role = (uint8_t)role};
    speller->failed = speller->failed || !LIST_PUSH(speller->memory, *speller->tokens, token);
}

static void say(Speller *speller, Phrase phrase, Role role) {
    for (size_t i = 0; i < phrase.size; i++)
        say_word(speller, phrase.codes[i], phrase.codes[i] == T_Set ? ROLE_START : role);
}

static void say_integer(Speller *speller, Integer integer, Role role) {
    const char *big =
        integer >= BIG_INTEGER ? speller->program->bigs.items[integer - BIG_INTEGER] : NULL;
    if (!integer)
        return;
    size_t size = big ? strlen(big) : 64 - (size_t)__builtin_clzll(integer);
    for (size_t i = 0; i < size; i++) {
        if (i)
            say_word(speller, T_sets, role);
        if (big ? big[i] == '1' : integer >> (size - 1 - i) & 1)
            say_word(speller, T_set, role);
    }
}

static bool has_index(const Address *address) {
    return address->base == AT_NUMBER || address->base == AT_U_SLOT || address->base == AT_C_SLOT;
}

static void say_address(Speller *speller, const Address *address) {
    if (address->base == AT_NOTHING)
        return;
    for (size_t i = 0; i < address->wraps; i++)
        say(speller, (Phrase){2, {T_Sets, T_sets_Q}}, ROLE_ADDRESS);
    say(speller, bases[address->base], s5_is_port(address) ? ROLE_PORT : ROLE_ADDRESS);
    if (has_index(address))
        say_integer(speller, address->index, ROLE_INDEX);
    for (size_t layer = 0; layer < s5_suffix_count(speller->program, address); layer++) {
        Role role = !layer && s5_is_port(address) ? ROLE_PORT : ROLE_SUFFIX;
        say_word(speller, T_sets_Q, role);
        say_integer(speller, s5_suffix(speller->program, address, layer), role);
    }
}

bool s5_spell(Memory *memory, const Program *program, size_t index, Tokens *tokens) {
    Speller *speller = &(Speller){memory, program, tokens, false};
    const Instruction *instruction = &program->instructions.items[index];
    bool operates = instruction->op <= OP_DIFFERENCE, calls = instruction->op == OP_CALL;
    say(speller, openings[instruction->op], operates ? ROLE_OPERATOR : ROLE_KEYWORD);
    if (calls && instruction->b.base != AT_NOTHING)
        say_word(speller, T_set, ROLE_KEYWORD);
    say_address(speller, calls ? &instruction->b : &instruction->a);
    say_address(speller, calls ? &instruction->a : &instruction->b);
    if (operates)
        say_word(speller, T_set, ROLE_SEPARATOR);
    say_address(speller, &instruction->d);
    return !speller->failed;
}

bool s5_tokens_of(Memory *memory, const Program *program, size_t index, Tokens *tokens) {
    const Wording *wording = s5_wording_of(program, index);
    if (!wording)
        return s5_spell(memory, program, index, tokens);
    for (size_t at = wording->first; at < wording->end; at++)
        if (!LIST_PUSH(memory, *tokens, program->tokens.items[at]))
            return false;
    return true;
}

static size_t integer_end(const Token *tokens, size_t at, size_t end) {
    while (at < end && tokens[at].role != ROLE_SEPARATOR &&
           (tokens[at].code == T_set || tokens[at].code == T_sets))
        at++;
    return at;
}

size_t s5_address_end(const Program *program, const Address *address, const Token *tokens,
                      size_t at, size_t end) {
    at += 2 * (size_t)address->wraps + bases[address->base].size;
    if (has_index(address))
        at = integer_end(tokens, at, end);
    for (size_t layer = 0; layer < s5_suffix_count(program, address); layer++)
        at = integer_end(tokens, at + 1, end);
    assert(at <= end);
    return at;
}

bool s5_swallows(const Address *before, const Address *after) {
    return (has_index(before) || before->has_suffix) && after->base >= AT_BYTE && !after->wraps;
}
