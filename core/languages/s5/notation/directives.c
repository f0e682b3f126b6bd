/* Comments that speak to setscope. One that does not parse is just a comment. */
#include "languages/s5/notation/writer.h"

#include "languages/s5/notation/scanner.h"

#include <stdlib.h>

/* Where files that are joined ask for different sizes, the largest serves them all. */
static bool read_buffer(Slice words, uint64_t *size) {
    char *end = NULL;
    bool digit = *words.at >= '0' && *words.at <= '9';
    uint64_t number = digit ? strtoull(words.at, &end, 10) : 0;
    if (end != words.at + words.size || number >= BIG_INTEGER)
        return false;
    *size = *size == SS_UNSET ? number : MAX(*size, number);
    return true;
}

/* Reads "a = U[1], b = U[2]", and gives the names only if `declare` is set. */
static bool read_names(Listing *listing, Span words, bool declare) {
    Scanner scanner = s5_scanner(listing, words);
    do {
        Name name;
        if (s5_scan_declaration(&scanner, &name) ||
            (declare && !names_declare(listing->memory, &listing->names, name)))
            return false;
    } while (s5_accept(&scanner, L_COMMA));
    return scanner.passed == words.offset + words.size;
}

bool s5_add_comment(Machine *machine, Program *program, Span words) {
    Listing *listing = &machine->listing;
    PendingComment comment = {words, program->tokens.count, false};
    Span value;
    if (listing_directive(listing, words, "buffer", &value)) {
        comment.directive = read_buffer(listing_text(listing, value), &program->buffer);
    } else if (listing_directive(listing, words, "name", &value)) {
        comment.directive = read_names(listing, value, false);
        if (comment.directive && !read_names(listing, value, true))
            return false;
    }
    return LIST_PUSH(&machine->memory, program->comments, comment);
}
