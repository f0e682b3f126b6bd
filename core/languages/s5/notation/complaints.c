/* Syntax errors, with hints for the habits that people bring from other languages. */
#include "languages/s5/notation/reader.h"

#include <string.h>
#include <strings.h>

bool s5_refuse(Reader *reader, Span span, const char *message, const char *hint) {
    machine_error_at(reader->machine, span, "%s", message);
    return machine_hint(reader->machine, "%s", hint);
}

bool s5_refuse_here(Reader *reader, const char *message, const char *hint) {
    return s5_refuse(reader, s5_lexeme_span(&reader->scanner), message, hint);
}

bool s5_refuse_nesting(Reader *reader, const char *message) {
    reader->mismatch.has_misplaced = true;
    return s5_refuse(reader, reader->statement, message, "close the one above with \"end\" first");
}

bool s5_at_foreign_comment(const Scanner *scanner) {
    const char *text = s5_lexeme(scanner).at;
    if (scanner->kind == L_OTHER)
        return *text == '#';
    /* A slash and a star may also divide by what a pointer points to. */
    return scanner->kind == L_DIVIDE &&
           (text[1] == '/' || (text[1] == '*' && strstr(text + 2, "*/")));
}

static bool has_becomes(const Reader *reader) {
    Scanner scanner = s5_scanner(&reader->machine->listing, reader->statement);
    if (s5_has_trait(reader->form, HAS_NUMBERS))
        return true;
    while (scanner.kind != L_END && scanner.kind != L_ASSIGN)
        s5_advance(&scanner);
    return s5_at_becomes(&scanner);
}

/* "x *= 2" and "x++". */
static bool updates(const Scanner *scanner) {
    const char *text = s5_lexeme(scanner).at;
    return scanner->kind != L_END &&
           ((strchr("+-*/%", *text) && text[1] == '=') || (text[0] == '+' && text[1] == '+'));
}

static const char *hint_for(const Reader *reader) {
    const Scanner *scanner = &reader->scanner;
    const char *text = s5_lexeme(scanner).at;
    const char *statement = scanner->file->text + reader->statement.offset;
    if (scanner->kind == L_END && s5_comment_mark_size(text))
        return "-- starts a comment; to count down, write x -= 1";
    if (strncmp(statement, "end ", 4) == 0)
        return "\"end\" stands alone";
    if (strncmp(statement, "var ", 4) == 0 && scanner->kind == L_OPEN_PARENTHESIS)
        return "an array's length goes in square brackets: var cells[10]";
    if (strncmp(statement, "var ", 4) == 0)
        return scanner->kind == L_OPEN_BRACKET
                   ? "an array has one index; for a grid, use row * width + column"
                   : "separate the names with commas";
    if (s5_is_word(scanner, "mod div"))
        return "/ divides, and % gives the remainder";
    if (scanner->from && text[-1] == '<' && *text == '>')
        return "write != for \"is not\"";
    if (updates(scanner))
        return "there are x += 1 and x -= 1; write the rest out in full: x := x * 2";
    switch (scanner->kind == L_OTHER ? *text : 0) {
    case '.':
        return "numbers are whole";
    case '!':
        return "write \"not x\"; != compares";
    case '^':
        return "there is no power; multiply in a loop";
    default:
        break;
    }
    if (scanner->kind == L_PLUS && !has_becomes(reader))
        return "= is for sets, where x = x | 1 adds one. For arithmetic, assign with := as in x := "
               "x + 1";
    if (((scanner->kind >= L_PLUS && scanner->kind <= L_OPEN_PARENTHESIS) ||
         scanner->kind == L_STAR) &&
        !has_becomes(reader))
        return scanner->kind == L_EQUAL
                   ? "== compares; := assigns a number, and = a set"
                   : "= is for sets. For numbers, assign with := as in x := (x + 1) * 2";
    if (scanner->kind == L_IF)
        return "an if goes first: if x > 0; …; end. Only a call can take one after it";
    if (scanner->kind == L_TOKEN)
        return "S₅'s own words need a statement to themselves";
    if (scanner->kind == L_OPEN_BRACE || scanner->kind == L_CLOSE_BRACE)
        return "a block needs no braces, and closes with \"end\"";
    return "";
}

const char *s5_foreign_word_hint(const Reader *reader) {
    static const struct {
        const char *words, *hint;
    } habits[] = {
        {"loop repeat do until foreach",
         "the loops are \"while x < 10\" and \"for i from 1 to 10\", each with an end"},
        {FOREIGN_CLAUSES, "write \"else if\""},
        {"def func function fn procedure", "write proc name(a, b), its statements, and end"},
        {FOREIGN_ENDS, "every block closes with \"end\""},
        {"true false", "a condition is a number: 1 is true, and 0 is false"},
        {"let local", "declare it with var x := 5"},
        {"input read readline getchar", "x := int reads a number, and x := byte a character"},
        {"println printf puts echo putchar",
         "write print \"x is \", x, \"\\n\"; byte := 65 writes an A"},
        {"import include", "write use \"other.s5a\""},
        {"exit halt", "to stop the program, write U = ∅"},
    };
    if (s5_find_symbol(reader, &reader->scanner, SYMBOL_PROC) != SS_NONE)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(habits); i++)
        if (s5_is_word(&reader->scanner, habits[i].words))
            return habits[i].hint;
    return NULL;
}

bool s5_check_indexing(Reader *reader, Span span, size_t variable) {
    bool is_array = reader->tree->variables.items[variable].length;
    if (is_array == (reader->scanner.kind == L_OPEN_BRACKET))
        return true;
    const char *name = reader->tree->variables.items[variable].name;
    machine_error_at(reader->machine, span,
                     is_array ? "%s is an array, and needs an index"
                              : "%s is one number, and takes no index",
                     name);
    return machine_hint(reader->machine,
                        is_array ? "its first element is %s[0]"
                                 : "for an array, declare its length: var %s[100]",
                        name);
}

bool s5_expected(Reader *reader, const char *what) {
    const Scanner *scanner = &reader->scanner;
    Span span = s5_lexeme_span(scanner);
    reader->breaks_grammar = true;
    if (scanner->kind == L_UNCLOSED)
        return s5_refuse(reader, span, "this quote is not closed",
                         "close it on the same line; \\n stands for a line break");
    const char *text = s5_lexeme(scanner).at;
    if (scanner->kind == L_END && strncmp(text, "--", 2) == 0 && strcmp(what, "\"=\"") == 0 &&
        letter_size(text - 1))
        machine_error_at(reader->machine, span, "there is no \"--\" operator");
    else if (updates(scanner) && strncmp(text, "+=", 2) != 0 && strncmp(text, "-=", 2) != 0)
        machine_error_at(reader->machine, span, "there is no \"%.2s\" operator", text);
    else if (scanner->kind == L_END)
        machine_error_at(reader->machine, span, "expected %s, but the statement ends", what);
    else
        machine_error_at(reader->machine, span, "expected %s, but found \"%s\"", what,
                         quoted(s5_lexeme(scanner)).string);
    if (scanner->kind == L_END && strncmp(text, "--", 2) != 0)
        return false;
    return machine_hint(reader->machine, "%s", hint_for(reader));
}

static const char *nearest_word(const Reader *reader, const char *typed) {
    const Names *scopes[] = {&reader->locals, &reader->globals, reader->slot_names,
                             &reader->guesses};
    Memory *memory = &reader->machine->memory;
    LIST(const char *) words = {0};
    bool is_listed = true;
    for (size_t i = 0; i < COUNT_OF(scopes); i++)
        for (size_t j = 0; j < scopes[i]->count; j++)
            is_listed &= LIST_PUSH(memory, words, scopes[i]->items[j].name);
    for (size_t i = 0; i < COUNT_OF(s5_keywords); i++)
        is_listed &= LIST_PUSH(memory, words, s5_keywords[i]);
    for (size_t i = 0; i < T_END; i++)
        is_listed &= LIST_PUSH(memory, words, s5_words[i]);
    for (const StatementForm *form = reader->forms; form->word; form++)
        is_listed &= LIST_PUSH(memory, words, form->word);
    const char *nearest = is_listed ? ss_suggest(typed, words.items, words.count) : NULL;
    LIST_FREE(memory, words);
    /* Any one letter is near any other, which is no help. */
    return nearest && (strlen(typed) > 1 || strcasecmp(nearest, typed) == 0) ? nearest : NULL;
}

static unsigned long long first_unnamed_slot(const Listing *listing) {
    uint64_t path[] = {ROOT_U, 1};
    while (name_of_node(&listing->names, path, 2))
        path[1]++;
    return path[1];
}

/* Whether a line further down that is not indented declares the name. */
static bool is_declared_later(Scanner scanner, const char *word) {
    const char *text = scanner.file->text;
    for (const char *line = text + scanner.from; (line = strchr(line, '\n')); line++) {
        s5_scan_from(&scanner, (size_t)(line + 1 - text));
        bool declares = text + scanner.from == line + 1 && s5_is_word(&scanner, "var const");
        for (s5_advance(&scanner); declares; declares = s5_pass_comma(&scanner))
            if (s5_is_word(&scanner, word))
                return true;
    }
    return false;
}

static void hint_at_declaring(Reader *reader, const char *word) {
    ss_problem *problem = &reader->machine->problem;
    if (!reader->lacks_file && is_declared_later(reader->scanner, word))
        problem_hint(problem, "it is declared further down; move that above its first use");
    else if (s5_peek(&reader->scanner) == L_OPEN_BRACKET)
        problem_hint(problem, "declare it first, with its length: var %s[100]", word);
    else if (reader->tree->is_structured || has_becomes(reader))
        problem_hint(problem, "declare it above its first use: var %s", word);
    else
        problem_hint(problem, "declare it first: var %s, or to choose its slot, name %s = U[%llu]",
                     word, word, first_unnamed_slot(&reader->machine->listing));
}

bool s5_unknown_name(Reader *reader) {
    Machine *machine = reader->machine;
    Quoted word = quoted(s5_lexeme(&reader->scanner));
    Span span = s5_lexeme_span(&reader->scanner);
    if (s5_find_symbol(reader, &reader->scanner, SYMBOL_PROC) != SS_NONE) {
        machine_error_at(machine, span, "%s is a proc, and not a slot", word.string);
        return machine_hint(
            machine,
            "write %s(…) with no \"call\"; to keep its result, assign with := as in x := %s(…)",
            word.string, word.string);
    }
    reader->unknown = span;
    const char *habit = s5_foreign_word_hint(reader);
    const char *nearest = habit ? NULL : nearest_word(reader, word.string);
    bool is_head = span.offset == reader->statement.offset &&
                   s5_peek(&reader->scanner) != L_ASSIGN &&
                   s5_peek(&reader->scanner) != L_OPEN_BRACKET;
    bool is_near_word = nearest && s5_form_named(reader->forms, slice_of(nearest));
    if (is_near_word && !is_head && strcasecmp(nearest, word.string) != 0)
        nearest = NULL;
    if (nearest)
        machine_error_at(machine, span, "unknown name \"%s\"; did you mean \"%s\"?", word.string,
                         nearest);
    else
        machine_error_at(machine, span, "unknown name \"%s\"", word.string);
    if (habit)
        machine_hint(machine, "%s", habit);
    else if (!(is_near_word && is_head) && s5_is_name(word.string) &&
             (!nearest || strcasecmp(nearest, word.string) != 0))
        hint_at_declaring(reader, word.string);
    return false;
}
