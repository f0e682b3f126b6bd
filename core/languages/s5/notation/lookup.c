/* What a name stands for at this point in the text. */
#include "languages/s5/notation/reader.h"

bool s5_is_global(const Reader *reader, Slice word) {
    return names_find(&reader->globals, word) || names_find(reader->slot_names, word);
}

bool s5_is_declared(const Reader *reader, Slice word) {
    return names_find(&reader->locals, word) || s5_is_global(reader, word);
}

bool s5_is_guess(const Reader *reader, Slice word) {
    return names_find(&reader->guesses, word) && !s5_is_declared(reader, word);
}

size_t s5_find_symbol(const Reader *reader, const Scanner *scanner, SymbolKind kind) {
    Slice word = s5_lexeme(scanner);
    const Name *name = names_find(&reader->locals, word);
    if (!name)
        name = names_find(s5_is_guess(reader, word) ? &reader->guesses : &reader->globals, word);
    return name && name->path.at[0] == kind ? (size_t)name->path.at[1] : SS_NONE;
}

bool s5_at_word(const Reader *reader, const char *word) {
    const Scanner *scanner = &reader->scanner;
    return s5_is_word(scanner, word) && !s5_is_declared(reader, s5_lexeme(scanner));
}
