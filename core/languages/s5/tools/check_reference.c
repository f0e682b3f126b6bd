/* What setscope reads, but the reference interpreter would refuse. */
#include "languages/s5/tools/tools.h"

#include <string.h>

/* It takes two frames to resolve each, and Python allows 1,000 frames. */
enum { MOST_WRAPS_IN_REFERENCE = 490 };

static const char convert_hint[] = "setscope convert --to s5 writes a copy that it can read";

static void refused(const Listing *listing, Span span, const char *what, const ss_sink *sink) {
    problem_warn(sink, listing, span, convert_hint, "the reference interpreter would refuse %s",
                 what);
}

/* What is wrong with the character at `text`, outside a comment; or NULL. */
static const char *fault_at(const char *text, size_t *size) {
    *size = apostrophe_size(text);
    if (*size > 1)
        return "this curly apostrophe";
    *size = 3;
    if (strncmp(text, "\u200B", 3) == 0 || strncmp(text, "\uFEFF", 3) == 0)
        return "the invisible character here";
    *size = 2;
    return strncmp(text, "--", 2) == 0 ? "this file, as it does not know comments" : NULL;
}

/* One warning is enough for a file, as one conversion mends them all. */
void s5_check_file(const Listing *listing, size_t source, const ss_sink *sink) {
    const Source *file = &listing->sources.items[source];
    Span start = span_of(source, 0, 0);
    if (!file->size || strcmp(file->dialect, "s5a") == 0)
        return;
    if (file->kind == SOURCE_BINARY) {
        if (file->text[0] == 'S')
            refused(listing, start, "this binary file, as its first byte is an S", sink);
        return;
    }
    if (file->recoded) {
        refused(listing, start, "this file, as it is not saved as plain UTF-8", sink);
        return;
    }
    if (file->text[0] != 'S' && file->text[0] != 's' && file->text[0] != '-') {
        refused(listing, start, "this file, as it takes it for binary unless a word comes first",
                sink);
        return;
    }
    for (size_t at = 0, size; at < file->size; at++) {
        const char *fault = fault_at(file->text + at, &size);
        if (fault) {
            refused(listing, span_of(source, at, at + size), fault, sink);
            return;
        }
    }
}

void s5_check_portable(const Listing *listing, const Program *program, size_t index,
                       const ss_sink *sink) {
    const Instruction *instruction = &program->instructions.items[index];
    Span span = listing_location(listing, index)->span;
    if (instruction->extended)
        problem_warn(sink, listing, span,
                     "put the result in C first, and write the port from there, as in "
                     "C = U[1]; byte = C",
                     "only setscope can read this: the reference interpreter refuses a write to %s "
                     "when the second operand ends in a number",
                     instruction->d.base == AT_BYTE ? "byte" : "code");
    if (MAX(instruction->a.wraps, MAX(instruction->b.wraps, instruction->d.wraps)) >
        MOST_WRAPS_IN_REFERENCE)
        problem_warn(sink, listing, span, "wrap it over several instructions",
                     "only setscope can read this: the reference interpreter runs out of stack on "
                     "so many wraps");
}
