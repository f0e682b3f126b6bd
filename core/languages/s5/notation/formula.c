/*
 *     expression = operand {("|" | "&" | "-") operand}
 *     operand    = {"*" | "*^" number} primary {"[" number "]"}
 *     primary    = "U" | "C" | name | number | "∅" | "(" expression ")"
 *                | "{" [expression {"," expression}] "}"
 *
 * What is still open waits on a stack, so nesting takes no recursion.
 */
#include "languages/s5/notation/formula.h"

#include "base/number.h"
#include "languages/s5/notation/scanner.h"

#include <ctype.h>
#include <string.h>

/* Besides these, a term that waits for its operand may be open. */
enum { OPEN_PARENTHESIS = TERM_HOPS + 1, OPEN_BRACE, OPEN_LIST /* a brace, after a comma */ };

typedef struct {
    const Names *names;
    Scanner scanner;
    Formula *formula;
    Formula open;
    ss_text *refusal;
} Parser;

static bool expected(Parser *parser, const char *what) {
    const Scanner *scanner = &parser->scanner;
    Slice rest = {scanner->file->text + scanner->from, scanner->file->size - scanner->from};
    if (rest.size)
        ss_text_format(parser->refusal, SS_PLAIN, "expected %s, but found \"%s\"", what,
                       quoted(rest).string);
    else
        ss_text_format(parser->refusal, SS_PLAIN, "expected %s at the end", what);
    return false;
}

static bool push(Parser *parser, Formula *list, int kind, uint64_t operand) {
    if (list->count == FORMULA_SIZE) {
        ss_text_add(parser->refusal, SS_PLAIN, "the expression is too long");
        return false;
    }
    list->terms[list->count].kind = kind;
    list->terms[list->count++].operand = operand;
    return true;
}

static bool emit(Parser *parser, int kind, uint64_t operand) {
    return push(parser, parser->formula, kind, operand);
}

static bool accept_character(Parser *parser, char character) {
    return parser->scanner.kind == L_OTHER && *s5_lexeme(&parser->scanner).at == character &&
           s5_accept(&parser->scanner, L_OTHER);
}

bool s5_formula_number(const char *digits, mpz_t number) {
    char copy[FORMULA_SIZE] = {0};
    for (size_t i = 0; isalnum((unsigned char)digits[i]); i++)
        copy[i] = (char)tolower((unsigned char)digits[i]);
    return mpz_set_str(number, copy, copy[1] == 'x' || copy[1] == 'b' ? 0 : 10) == 0;
}

/* Gives UINT64_MAX for that number or a larger one. */
static bool read_number(Parser *parser, uint64_t *value) {
    Scanner *scanner = &parser->scanner;
    char byte;
    if (scanner->kind == L_QUOTED && scanner->inside.size &&
        s5_unescape(scanner->inside, &byte) == scanner->inside.size) {
        *value = (unsigned char)byte;
        return s5_accept(scanner, L_QUOTED);
    }
    Slice word = s5_lexeme(scanner);
    mpz_t number;
    mpz_init(number);
    bool valid = scanner->kind == L_NUMBER && !memchr(word.at, '_', word.size) &&
                 s5_formula_number(word.at, number);
    if (!number_to_word(number, value))
        *value = UINT64_MAX;
    mpz_clear(number);
    return valid ? s5_accept(scanner, L_NUMBER) : expected(parser, "a number");
}

static bool read_name(Parser *parser) {
    Slice word = s5_lexeme(&parser->scanner);
    const Name *name = names_find(parser->names, word);
    if (!name) {
        ss_text_format(parser->refusal, SS_PLAIN, "nothing is named \"%s\"", quoted(word).string);
        return false;
    }
    for (size_t i = 0; i < name->depth; i++)
        if (!emit(parser, i ? TERM_INDEX : TERM_ROOT, name->at[i]))
            return false;
    return s5_accept(&parser->scanner, L_NAME);
}

static bool read_simple(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    LexemeKind kind = scanner->kind;
    size_t offset = scanner->from;
    uint64_t value;
    if (s5_accept(scanner, L_U) || s5_accept(scanner, L_C))
        return emit(parser, TERM_ROOT, kind == L_U ? ROOT_U : ROOT_C);
    if (s5_accept(scanner, L_EMPTY))
        return emit(parser, TERM_NUMBER, 0);
    if (kind == L_NAME)
        return read_name(parser);
    if (kind >= L_INT && kind <= L_CODE) {
        ss_text_add(parser->refusal, SS_PLAIN,
                    "a port cannot be looked at, as reading it would use up input");
        return false;
    }
    if (kind != L_NUMBER && kind != L_QUOTED)
        return expected(parser, "U, C, a name, a number or a set");
    if (!read_number(parser, &value))
        return false;
    return value == UINT64_MAX ? emit(parser, TERM_DIGITS, offset)
                               : emit(parser, TERM_NUMBER, value);
}

static int innermost(const Parser *parser) {
    return parser->open.count ? parser->open.terms[parser->open.count - 1].kind : -1;
}

/* Reads up to the end of the first primary that has nothing inside it. */
static bool open_operand(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    for (bool opened = true; opened;) {
        uint64_t hops = 1;
        if (s5_accept(scanner, L_STAR)) {
            opened = push(parser, &parser->open, TERM_HOPS, hops);
        } else if (s5_accept(scanner, L_POWER)) {
            opened = read_number(parser, &hops) && push(parser, &parser->open, TERM_HOPS, hops);
        } else if (accept_character(parser, '(')) {
            opened = push(parser, &parser->open, OPEN_PARENTHESIS, 0);
        } else if (!s5_accept(scanner, L_OPEN_BRACE)) {
            return read_simple(parser);
        } else if (s5_accept(scanner, L_CLOSE_BRACE)) {
            return emit(parser, TERM_NUMBER, 0);
        } else {
            opened = push(parser, &parser->open, OPEN_BRACE, 0);
        }
    }
    return false;
}

/* After a primary: its indexes, then the stars and the operator that were waiting for it. */
static bool close_operand(Parser *parser) {
    for (uint64_t index; s5_accept(&parser->scanner, L_OPEN_BRACKET);) {
        if (!read_number(parser, &index) || !emit(parser, TERM_INDEX, index))
            return false;
        if (!s5_accept(&parser->scanner, L_CLOSE_BRACKET))
            return expected(parser, "\"]\"");
    }
    while (parser->open.count && innermost(parser) < OPEN_PARENTHESIS) {
        size_t top = --parser->open.count;
        if (!emit(parser, parser->open.terms[top].kind, parser->open.terms[top].operand))
            return false;
    }
    return true;
}

/* {a, b} is {a} ∪ {b}. */
static bool close_element(Parser *parser) {
    bool joins = innermost(parser) == OPEN_LIST;
    parser->open.count--;
    return emit(parser, TERM_WRAP, 0) && (!joins || emit(parser, TERM_UNION, 0));
}

/* Reads what follows a primary, up to where another operand must begin or the text ends. */
static bool read_closings(Parser *parser, bool *ended) {
    Scanner *scanner = &parser->scanner;
    while (close_operand(parser)) {
        LexemeKind kind = scanner->kind;
        bool in_braces = innermost(parser) >= OPEN_BRACE;
        if (kind >= L_UNION && kind <= L_DIFFERENCE && s5_accept(scanner, kind))
            return push(parser, &parser->open, (int)(kind - L_UNION), 0);
        if (in_braces && s5_accept(scanner, L_COMMA))
            return close_element(parser) && push(parser, &parser->open, OPEN_LIST, 0);
        if (!parser->open.count) {
            *ended = scanner->from == scanner->file->size;
            return *ended || expected(parser, "|, & or -");
        }
        if (in_braces ? !s5_accept(scanner, L_CLOSE_BRACE) : !accept_character(parser, ')'))
            return expected(parser, in_braces ? "\"}\"" : "\")\"");
        if (!in_braces)
            parser->open.count--;
        else if (!close_element(parser))
            return false;
    }
    return false;
}

bool s5_parse_formula(Machine *machine, Formula *formula, ss_text *refusal) {
    Source source = {.text = formula->words, .size = strlen(formula->words)};
    Parser parser = {.names = &machine->listing.names,
                     .scanner = {.file = &source},
                     .formula = formula,
                     .refusal = refusal};
    s5_advance(&parser.scanner);
    for (bool ended = false; !ended;)
        if (!open_operand(&parser) || !read_closings(&parser, &ended))
            return false;
    return true;
}
