/*
 *     expression = operand {operator operand}
 *     operand    = {"*" | "*^" number | "not"} primary {"[" number "]"}
 *     primary    = "U" | "C" | name | number | "∅" | "(" expression ")"
 *                | "{" [expression {"," expression}] "}" | array "[" expression "]"
 *
 * What is still open waits on a stack, so nesting takes no recursion. "-" subtracts
 * numbers if anything else in the formula is plainly about numbers.
 */
#include "languages/s5/notation/formula.h"

#include "base/number.h"
#include "languages/s5/notation/scanner.h"

#include <ctype.h>
#include <string.h>

/* Besides these, a term that waits for its operand may be open. */
enum {
    OPEN_PARENTHESIS = TERM_HOPS + 1,
    OPEN_INDEX,
    OPEN_BRACE,
    OPEN_LIST /* a brace, after a comma */
};

typedef struct {
    const Names *names;
    Scanner scanner;
    Formula *formula;
    Formula open;
    ss_text *refusal;
    bool is_numeric;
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

/* The label that is next, if any, with the scanner stretched over all of "gcd.a" or "$r". */
static const Label *find_label(Parser *parser) {
    Scanner end = parser->scanner;
    if (end.kind == L_OTHER && *s5_lexeme(&end).at == '$')
        s5_advance(&end);
    if (end.file->text[end.to] == '.') {
        s5_advance(&end);
        s5_advance(&end);
    }
    end.from = parser->scanner.from;
    const Label *label = label_named(parser->names, s5_lexeme(&end));
    if (label)
        parser->scanner = end;
    return label;
}

/* Sets `*is_whole` unless an index is still to come. */
static bool read_label(Parser *parser, const Label *label, bool *is_whole) {
    parser->is_numeric = true;
    s5_advance(&parser->scanner);
    *is_whole = !label->length || !s5_accept(&parser->scanner, L_OPEN_BRACKET);
    if (!*is_whole)
        return push(parser, &parser->open, OPEN_INDEX, label->slot);
    if (!label->length)
        return emit(parser, TERM_ROOT, ROOT_U) && emit(parser, TERM_INDEX, label->slot);
    return parser->formula->count || parser->open.count || parser->scanner.kind != L_END
               ? expected(parser, "the array's index")
               : emit(parser, TERM_ARRAY, label->slot);
}

static bool read_name(Parser *parser) {
    Slice word = s5_lexeme(&parser->scanner);
    const Name *name = names_find(parser->names, word);
    if (!name) {
        ss_text_format(parser->refusal, SS_PLAIN, "nothing is named \"%s\"", quoted(word).string);
        return false;
    }
    parser->is_numeric |=
        name->at[0] == ROOT_U && name->depth == 2 && label_at(parser->names, name->at[1]);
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
        const Label *label = find_label(parser);
        if (label) {
            bool is_whole;
            opened = read_label(parser, label, &is_whole);
            if (is_whole)
                return opened;
        } else if (s5_accept(scanner, L_STAR)) {
            opened = push(parser, &parser->open, TERM_HOPS, hops);
        } else if (s5_is_word(scanner, "not") && !names_find(parser->names, s5_lexeme(scanner))) {
            opened = s5_accept(scanner, L_NAME) && push(parser, &parser->open, TERM_NOT, 0);
        } else if (s5_accept(scanner, L_POWER)) {
            opened = read_number(parser, &hops) && push(parser, &parser->open, TERM_HOPS, hops);
        } else if (s5_accept(scanner, L_OPEN_PARENTHESIS)) {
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

static int tightness(int kind) {
    if (kind == TERM_OR || kind == TERM_AND || kind == TERM_NOT)
        return kind == TERM_OR ? 1 : kind == TERM_AND ? 2 : 3;
    return kind == TERM_HOPS ? 7 : kind >= TERM_EQUAL ? 4 : kind >= TERM_MULTIPLY ? 6 : 5;
}

static bool release(Parser *parser, int least) {
    while (parser->open.count && innermost(parser) < OPEN_PARENTHESIS &&
           tightness(innermost(parser)) >= least) {
        size_t top = --parser->open.count;
        if (!emit(parser, parser->open.terms[top].kind, parser->open.terms[top].operand))
            return false;
    }
    return true;
}

/* -1 if none is next. */
static int operator_at(const Scanner *scanner) {
    LexemeKind kind = scanner->kind;
    if (kind >= L_UNION && kind <= L_DIFFERENCE)
        return (int)(kind - L_UNION);
    if (kind == L_STAR || (kind >= L_TIMES && kind <= L_AT_LEAST))
        return kind == L_STAR ? TERM_MULTIPLY : TERM_MULTIPLY + (int)(kind - L_TIMES);
    return kind == L_PLUS               ? TERM_ADD
           : s5_is_word(scanner, "and") ? TERM_AND
           : s5_is_word(scanner, "or")  ? TERM_OR
                                        : -1;
}

/* After a primary: its indexes, then the stars and the operators that were waiting for it. */
static bool close_operand(Parser *parser) {
    for (uint64_t index; s5_accept(&parser->scanner, L_OPEN_BRACKET);) {
        if (!read_number(parser, &index) || !emit(parser, TERM_INDEX, index))
            return false;
        if (!s5_accept(&parser->scanner, L_CLOSE_BRACKET))
            return expected(parser, "\"]\"");
    }
    int next = operator_at(&parser->scanner);
    return release(parser, next < 0 ? 0 : tightness(next));
}

/* {a, b} is {a} ∪ {b}. */
static bool close_element(Parser *parser) {
    bool joins = innermost(parser) == OPEN_LIST;
    parser->open.count--;
    return emit(parser, TERM_WRAP, 0) && (!joins || emit(parser, TERM_UNION, 0));
}

static bool close_bracket(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    if (innermost(parser) >= OPEN_BRACE)
        return s5_accept(scanner, L_CLOSE_BRACE) ? close_element(parser)
                                                 : expected(parser, "\"}\"");
    size_t top = --parser->open.count;
    if (parser->open.terms[top].kind == OPEN_PARENTHESIS)
        return s5_accept(scanner, L_CLOSE_PARENTHESIS) || expected(parser, "\")\"");
    return s5_accept(scanner, L_CLOSE_BRACKET)
               ? emit(parser, TERM_ELEMENT, parser->open.terms[top].operand)
               : expected(parser, "\"]\"");
}

/* Reads what follows a primary, up to where another operand must begin or the text ends. */
static bool read_closings(Parser *parser, bool *ended) {
    Scanner *scanner = &parser->scanner;
    while (close_operand(parser)) {
        int next = operator_at(scanner);
        parser->is_numeric |= next >= TERM_ADD;
        if (next >= 0 && s5_accept(scanner, scanner->kind))
            return push(parser, &parser->open, next, 0);
        if (innermost(parser) >= OPEN_BRACE && s5_accept(scanner, L_COMMA))
            return close_element(parser) && push(parser, &parser->open, OPEN_LIST, 0);
        if (!parser->open.count) {
            *ended = scanner->from == scanner->file->size;
            return *ended || expected(parser, "an operator");
        }
        if (!close_bracket(parser))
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
    for (size_t i = 0; i < formula->count && parser.is_numeric; i++)
        if (formula->terms[i].kind == TERM_DIFFERENCE)
            formula->terms[i].kind = TERM_SUBTRACT;
    return true;
}
