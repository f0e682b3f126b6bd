#include "languages/s5/notation/complaints.h"

#include "languages/s5/notation/scanner.h"

#include <string.h>
#include <strings.h>

bool s5_refuse(Reader *reader, Span span, const char *message, const char *hint) {
    machine_error_at(reader->machine, span, "%s", message);
    problem_hint(&reader->machine->problem, "%s", hint);
    return false;
}

static const char *hint_for(const Scanner *scanner) {
    switch (scanner->kind == L_OTHER ? *s5_lexeme(scanner).at : 0) {
    case '+':
        return "S₅ has no arithmetic; x = x | 1 adds one, as it appends ∅";
    case '#':
    case '/':
        return "a comment starts with --";
    case '(':
        return "the notation has no parentheses";
    case '.':
        return "numbers are whole";
    default:
        break;
    }
    if (scanner->kind == L_IF)
        return "only a call takes a condition: call U[2] if U[1]";
    if (scanner->kind == L_TOKEN)
        return "S₅'s own words need a statement to themselves";
    return "";
}

bool s5_expected(Reader *reader, const char *what) {
    const Scanner *scanner = &reader->scanner;
    Span span = s5_lexeme_span(scanner);
    if (scanner->kind == L_UNCLOSED)
        return s5_refuse(reader, span, "this quote is not closed",
                         "close it on the same line; \\n stands for a line break");
    if (scanner->kind == L_END)
        return machine_error_at(reader->machine, span, "expected %s, but the statement ends", what);
    machine_error_at(reader->machine, span, "expected %s, but found \"%s\"", what,
                     quoted(s5_lexeme(scanner)).string);
    problem_hint(&reader->machine->problem, "%s", hint_for(scanner));
    return false;
}

static const char *nearest_word(Machine *machine, const char *typed) {
    const Listing *listing = &machine->listing;
    size_t names = listing->names.count;
    size_t count = names + COUNT_OF(s5_keywords) + T_END;
    const char **words = memory_zeroed(&machine->memory, count, sizeof *words);
    if (!words)
        return NULL;
    for (size_t i = 0; i < names; i++)
        words[i] = listing->names.items[i].name;
    memcpy(words + names, s5_keywords, sizeof s5_keywords);
    memcpy(words + count - T_END, s5_words, sizeof s5_words);
    const char *nearest = ss_suggest(typed, words, count);
    memory_free(&machine->memory, words);
    return nearest;
}

static unsigned long long first_unnamed_slot(const Listing *listing) {
    uint64_t path[] = {ROOT_U, 1};
    while (name_of_node(&listing->names, path, 2))
        path[1]++;
    return path[1];
}

bool s5_unknown_name(Reader *reader) {
    Machine *machine = reader->machine;
    Quoted word = quoted(s5_lexeme(&reader->scanner));
    Span span = s5_lexeme_span(&reader->scanner);
    const char *nearest = nearest_word(machine, word.string);
    if (nearest)
        machine_error_at(machine, span, "unknown name \"%s\"; did you mean \"%s\"?", word.string,
                         nearest);
    else
        machine_error_at(machine, span, "unknown name \"%s\"", word.string);
    if (strcmp(word.string, "while") == 0 || strcmp(word.string, "for") == 0)
        problem_hint(&machine->problem, "a loop is a subroutine that ends with a call to itself");
    else if (s5_is_name(word.string) && (!nearest || strcasecmp(nearest, word.string) != 0))
        problem_hint(&machine->problem, "declare it first: name %s = U[%llu]; grow adds slots to U",
                     word.string, first_unnamed_slot(&machine->listing));
    return false;
}
