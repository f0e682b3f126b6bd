#include "languages/s5/syntax/gloss.h"

#include "base/number.h"

#include <string.h>

enum { MOST_STARS = 5 };

static bool has_room(const ss_text *text, size_t start, size_t width) {
    return text->column - start <= width;
}

void s5_gloss_integer(const Program *program, Integer integer, size_t width, ss_style style,
                      ss_text *text) {
    if (integer < BIG_INTEGER) {
        ss_text_format(text, style, "%llu", (unsigned long long)integer);
        return;
    }
    const char *digits = program->bigs.items[integer - BIG_INTEGER];
    size_t bits = strlen(digits);
    if (bits / 4 > width) {
        double mantissa = 0;
        for (size_t i = 0; i < 60; i++)
            mantissa = mantissa * 2 + (digits[i] == '1');
        number_describe_roughly(text, style, mantissa, bits - 60);
        return;
    }
    mpz_t number;
    mpz_init_set_str(number, digits, 2);
    number_describe(text, style, number, width);
    mpz_clear(number);
}

static void gloss_stars(const Program *program, Integer hops, size_t width, ss_text *text) {
    if (hops <= MOST_STARS) {
        text_repeat(text, SS_DISPATCH, "*", (size_t)hops);
        return;
    }
    ss_text_add(text, SS_DISPATCH, "*^");
    s5_gloss_integer(program, hops, width, SS_DISPATCH, text);
    ss_text_add(text, SS_PLAIN, " ");
}

static void gloss_base(const Program *program, const Listing *listing, const Address *address,
                       size_t width, ss_text *text) {
    static const char *const words[] = {"C", "", "U", "C", "U", "C", "int", "byte", "code"};
    bool slot = address->base == AT_U_SLOT || address->base == AT_C_SLOT;
    uint64_t path[] = {address->base == AT_U_SLOT ? ROOT_U : ROOT_C, address->index};
    const char *name = slot && listing ? name_of_node(&listing->names, path, 2) : NULL;
    ss_text_add(text, s5_is_port(address) ? SS_PORT : SS_ADDRESS,
                name ? name : words[address->base]);
    if (s5_is_port(address) && address->has_suffix) {
        ss_text_add(text, SS_PORT, "@");
        s5_gloss_integer(program, address->index, width, SS_PORT, text);
    } else if (address->base == AT_NUMBER || (slot && !name)) {
        ss_text_add(text, SS_ADDRESS, slot ? "[" : "");
        s5_gloss_integer(program, address->index, width, SS_LITERAL, text);
        ss_text_add(text, SS_ADDRESS, slot ? "]" : "");
    }
}

static void gloss_layers(const Program *program, const Listing *listing, const Address *address,
                         Integer outer_hops, size_t width, ss_text *text) {
    size_t start = text->column;
    size_t layer = address->wraps;
    for (; layer && has_room(text, start, width); layer--) {
        gloss_stars(program,
                    layer == address->wraps ? outer_hops : s5_hops(program, address, layer), width,
                    text);
        ss_text_add(text, SS_ADDRESS, "{");
    }
    if (layer) {
        ss_text_add(text, SS_FAINT, "…");
        return;
    }
    gloss_stars(program, address->wraps ? s5_hops(program, address, 0) : outer_hops, width, text);
    gloss_base(program, listing, address, width, text);
    text_repeat(text, SS_ADDRESS, "}", address->wraps);
}

void s5_gloss_address(const Program *program, const Listing *listing, const Address *address,
                      size_t width, ss_text *text) {
    gloss_layers(program, listing, address, s5_hops(program, address, address->wraps), width, text);
}

void s5_gloss_pointer(const Program *program, const Address *address, size_t width, ss_text *text) {
    gloss_layers(program, NULL, address, 0, width, text);
}

void s5_gloss(const Program *program, const Listing *listing, const Instruction *instruction,
              size_t width, ss_text *text) {
    static const char *const words[] = {" ∪ ",  " ∩ ", " ∖ ",         "select",
                                        "call", "sub", "loaded code", "end"};
    if (instruction->op <= OP_DIFFERENCE) {
        s5_gloss_address(program, listing, &instruction->d, width, text);
        ss_text_add(text, SS_PLAIN, " ← ");
        s5_gloss_address(program, listing, &instruction->a, width, text);
        if (instruction->copies)
            return;
        ss_text_add(text, SS_OPERATOR, words[instruction->op]);
        s5_gloss_address(program, listing, &instruction->b, width, text);
        return;
    }
    ss_text_add(text, SS_KEYWORD, words[instruction->op]);
    const Address *object = instruction->op == OP_CALL ? &instruction->a : &instruction->d;
    if (instruction->op == OP_SELECT)
        object = &instruction->b;
    if (object->base != AT_NOTHING) {
        ss_text_add(text, SS_PLAIN, " ");
        s5_gloss_address(program, listing, object, width, text);
    }
    if (instruction->op == OP_CALL && instruction->b.base != AT_NOTHING) {
        ss_text_add(text, SS_KEYWORD, " if ");
        s5_gloss_address(program, listing, &instruction->b, width, text);
    }
}

void s5_describe_tokens(const Token *tokens, size_t first, size_t end, size_t width,
                        ss_text *text) {
    static const ss_style styles[] = {
        [ROLE_START] = SS_FAINT,     [ROLE_KEYWORD] = SS_KEYWORD, [ROLE_OPERATOR] = SS_OPERATOR,
        [ROLE_ADDRESS] = SS_ADDRESS, [ROLE_INDEX] = SS_LITERAL,   [ROLE_PORT] = SS_PORT,
        [ROLE_SUFFIX] = SS_DISPATCH, [ROLE_SEPARATOR] = SS_PLAIN};
    size_t start = text->column;
    for (size_t i = first; i < end; i++) {
        const Token *token = &tokens[i];
        ss_text_add(text, SS_PLAIN, i > first ? " " : "");
        if (!has_room(text, start, width)) {
            ss_text_add(text, SS_FAINT, "…");
            return;
        }
        ss_text_add(text, styles[token->role], s5_words[token->code]);
    }
}
