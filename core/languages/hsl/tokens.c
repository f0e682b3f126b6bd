#include "languages/hsl/syntax.h"

#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_"
#define MARKS "=;|!&./\\%<>*#@[](){}"

/* The size of the token at `at`, or 0 if none starts there. */
static size_t measure(const char *at, char *kind) {
    *kind = *at;
    if (*at == '#')
        return 1 + strspn(at + 1, DIGITS);
    if (*at && strchr(MARKS, *at))
        return 1;
    size_t digits = strspn(at, DIGITS);
    *kind = digits ? TOKEN_NUMBER : TOKEN_NAME;
    return digits ? digits : strspn(at, LETTERS DIGITS);
}

static bool reject_character(Machine *machine, Slice source, size_t at) {
    uint32_t character;
    size_t size = ss_utf8_decode(source.at + at, source.size - at, &character);
    machine_error_at(machine, span_of(0, at, at + size), "\"%s\" has no meaning here",
                     quoted((Slice){source.at + at, size}).string);
    if (source.at[at] == ',')
        machine_hint(machine, "members are separated by \";\", and a pair is x.y");
    return false;
}

static bool add_token(Memory *memory, Tokens *tokens, Buffer *text, Slice source, Token token) {
    Span last = tokens->tokens.count ? LIST_LAST(tokens->tokens).span : token.span;
    if (last.offset + last.size < token.span.offset && !buffer_add(memory, text, " ", 1))
        return false;
    token.extent = (Extent){(uint32_t)text->count, (uint32_t)text->count + token.span.size};
    return buffer_add(memory, text, source.at + token.span.offset, token.span.size) &&
           LIST_PUSH(memory, tokens->tokens, token);
}

bool hsl_tokenize(Machine *machine, Slice source, size_t start, Buffer *text, Tokens *tokens) {
    Memory *memory = &machine->memory;
    size_t end_of_tokens = start, rejected_until = 0;
    for (size_t at = start, size; at < source.size; at += size) {
        const char *here = source.at + at;
        size = blank_size(here);
        if (size)
            continue;
        if (here[0] == '=' && here[1] == '=') {
            const char *line_end = memchr(here, '\n', source.size - at);
            size = line_end ? (size_t)(line_end - here) : source.size - at;
            if (!LIST_PUSH(memory, tokens->comments, span_of(0, at + 2, at + size)))
                return false;
            continue;
        }
        Token token = {0};
        size = measure(here, &token.kind);
        if (!size) {
            /* A line's first is enough: the rest may be prose, or the same habit again. */
            if (at >= rejected_until && !reject_character(machine, source, at) &&
                !machine_recover(machine))
                return false;
            if (at >= rejected_until)
                rejected_until = at + strcspn(here, "\n");
            size = 1;
            token.kind = TOKEN_REJECTED;
        }
        token.span = span_of(0, at, at + size);
        end_of_tokens = at + size;
        if (!add_token(memory, tokens, text, source, token))
            return false;
    }
    Token end = {.kind = TOKEN_END, .span = span_of(0, end_of_tokens, end_of_tokens)};
    return add_token(memory, tokens, text, source, end);
}
