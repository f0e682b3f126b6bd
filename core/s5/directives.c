/* Comments that speak to setscope. One that does not parse is just a comment. */
#include "s5/syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A comment's words end at a line break or a NUL, so none of these reads past them. */
static const char *skip_blanks(const char *at) {
    while (*at != '\n' && blank_size(at))
        at += blank_size(at);
    return at;
}

static const char *read_number(const char *at, uint64_t *number) {
    char *end = NULL;
    if (*at >= '0' && *at <= '9')
        *number = strtoull(at, &end, 10);
    return end && *number < BIG_INTEGER ? end : NULL;
}

static bool read_buffer(Slice words, uint64_t *size) {
    uint64_t number;
    if (read_number(words.at, &number) != words.at + words.size)
        return false;
    *size = *size == SS_UNSET ? number : MAX(*size, number);
    return true;
}

static bool read_name(Slice words, Name *name) {
    const char *at = words.at;
    while (*at == '_' || (!(*at & 0x80) && isalnum(*at)))
        at++;
    size_t size = (size_t)(at - words.at);
    if (!size || size >= NAME_SIZE || isdigit(*words.at) || (size == 1 && strchr("UC", *words.at)))
        return false;
    *name = (Name){.depth = 2};
    memcpy(name->name, words.at, size);
    at = skip_blanks(at);
    at = *at == '=' ? skip_blanks(at + 1) : at;
    if ((*at != 'U' && *at != 'C') || at[1] != '[')
        return false;
    name->at[0] = *at == 'U' ? ROOT_U : ROOT_C;
    at = read_number(at + 2, &name->at[1]);
    return at && *at == ']' && at + 1 == words.at + words.size;
}

bool s5_add_comment(Machine *machine, Program *program, Span words) {
    Listing *listing = &machine->listing;
    PendingComment comment = {words, program->tokens.count, false};
    Span value;
    Name name;
    if (listing_directive(listing, words, "buffer", &value)) {
        comment.directive = read_buffer(listing_text(listing, value), &program->buffer);
    } else if (listing_directive(listing, words, "name", &value)) {
        comment.directive = read_name(listing_text(listing, value), &name);
        if (comment.directive && !listing_add_name(listing, name))
            return false;
    }
    return LIST_PUSH(&machine->memory, program->comments, comment);
}
