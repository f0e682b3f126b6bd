/* S₅ text to tokens. */
#include "languages/s5/load/load.h"

#include "languages/s5/notation/writer.h"
#include "languages/s5/syntax/tokens.h"

#include <string.h>

/* What a file that is not S₅ at all may be. */
static const char *guess_language(const char *text) {
    if (strstr(text, "Set ") || strstr(text, "Sets' "))
        return NULL;
    if (strncmp(text, "set ", 4) == 0 || strstr(text, "\nset "))
        return "this looks like the language Set: name the file .set, or give a language option of "
               "set";
    if (strstr(text, "U = ") || strstr(text, "U ← "))
        return "this looks like the readable notation: name the file .s5a, or give a language "
               "option of s5a";
    return "this does not look like S₅; for another language, use its extension or give the "
           "language option";
}

static bool unknown_word(Machine *machine, size_t source, size_t at) {
    const Source *file = &machine->listing.sources.items[source];
    size_t end = at + 1;
    while (end < file->size && !s5_ends_word(file->text + end))
        end++;
    Quoted word = quoted((Slice){file->text + at, end - at});
    const char *language = guess_language(file->text + file->start);
    const char *nearest = ss_suggest(word.string, s5_words, T_END);
    if (nearest && (!language || strlen(word.string) > 2))
        machine_error_at(machine, span_of(source, at, end),
                         "unknown word \"%s\"; did you mean \"%s\"?", word.string, nearest);
    else
        machine_error_at(machine, span_of(source, at, end), "unknown word \"%s\"", word.string);
    if (language || !nearest)
        machine_hint(machine, "%s",
                     language ? language
                              : "the words are Set, set, Sets, sets, Set's, Sets', sets' and "
                                "set's'; -- starts a comment");
    return false;
}

/* Prose is one mistake, however many words it has. */
static bool continues_prose(const Source *file, const Program *program, size_t source, size_t at) {
    const Token *last = program->tokens.count ? &LIST_LAST(program->tokens) : NULL;
    return last && last->code == T_END && last->span.source == source &&
           !memchr(file->text + last->span.offset, '\n', at - last->span.offset);
}

/* An unknown word becomes a token that stops the parser, which knows that it has been reported. */
static bool skip_unknown(Machine *machine, Program *program, size_t source, size_t at,
                         size_t *size) {
    const Source *file = &machine->listing.sources.items[source];
    const char *text = file->text + at;
    bool is_prose = continues_prose(file, program, source, at);
    if (!is_prose) {
        unknown_word(machine, source, at);
        if (guess_language(file->text + file->start) || !machine_recover(machine))
            return false;
    }
    bool takes_line = is_prose || *text == '#' || *text == '/';
    *size = takes_line ? MAX(strcspn(text, "\n"), 1) : machine->blamed.size;
    return s5_add_token(machine, program, T_END, span_of(source, at, at + *size));
}

bool s5_read_source(Machine *machine, Program *program, size_t source) {
    const Source *file = &machine->listing.sources.items[source];
    if (file->kind == SOURCE_BINARY)
        return s5_read_binary(machine, program, source);
    for (size_t at = file->start, size; at < file->size; at += size) {
        const char *text = file->text + at;
        Code code = s5_word_at(text, &size);
        if (code != T_END) {
            if (!s5_add_token(machine, program, code, span_of(source, at, at + size)))
                return false;
            size += text[size] == ' ';
        } else if (s5_starts_comment(text)) {
            const char *end = memchr(text, '\n', file->size - at);
            size = end ? (size_t)(end - text) : file->size - at;
            if (!s5_add_comment(machine, program, span_of(source, at + 2, at + size)))
                return false;
        } else if (!(size = blank_size(text)) &&
                   !skip_unknown(machine, program, source, at, &size)) {
            return false;
        }
    }
    return true;
}
