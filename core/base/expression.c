/*
 * This is the shunting yard. An operator waits until one that binds no tighter comes, and a bracket
 * until it is closed. What waits is kept in a list, so nesting takes no recursion.
 */
#include "base/expression.h"

#include "base/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef enum { LOOSEST, EITHER, BOTH, NEGATION, COMPARISON, SUM, PRODUCT, PREFIX } Precedence;

typedef struct {
    const char *spelling;
    TermOp op;
    Precedence precedence;
} Operator;

/* With the look-alikes that web pages and word processors put in their place. */
static const Operator operators[] = {
    {"or", N_OR, EITHER},

    {"and", N_AND, BOTH},

    {"==", N_EQUAL, COMPARISON},
    {"=", N_EQUAL, COMPARISON},
    {"!=", N_UNEQUAL, COMPARISON},
    {"≠", N_UNEQUAL, COMPARISON},
    {"<=", N_AT_MOST, COMPARISON},
    {"≤", N_AT_MOST, COMPARISON},
    {">=", N_AT_LEAST, COMPARISON},
    {"≥", N_AT_LEAST, COMPARISON},
    {"<", N_LESS, COMPARISON},
    {">", N_GREATER, COMPARISON},

    {"+", N_ADD, SUM},
    {"-", N_SUBTRACT, SUM},
    {"−", N_SUBTRACT, SUM},
    {"–", N_SUBTRACT, SUM},
    {"∖", N_DIFFERENCE, SUM},
    {"\\", N_DIFFERENCE, SUM},
    {"|", N_UNION, SUM},
    {"∪", N_UNION, SUM},
    {"⋃", N_UNION, SUM},
    {"&", N_INTERSECTION, SUM},
    {"∩", N_INTERSECTION, SUM},
    {"⋂", N_INTERSECTION, SUM},

    {"*", N_MULTIPLY, PRODUCT},
    {"∗", N_MULTIPLY, PRODUCT},
    {"×", N_MULTIPLY, PRODUCT},
    {"/", N_DIVIDE, PRODUCT},
    {"÷", N_DIVIDE, PRODUCT},
    {"%", N_REMAINDER, PRODUCT},
};

typedef enum {
    OPEN_OPERATOR,
    OPEN_GROUP,
    OPEN_LENGTH,
    OPEN_INDEX,
    OPEN_CALL,
    OPEN_BRACE, /* `term.range.count` is the number of its elements so far */
} OpenKind;

/* An operator or an opening bracket, waiting for the rest of its expression. */
typedef struct {
    OpenKind kind;
    Precedence precedence;
    size_t start; /* of the text that the term will stand for */
    Term term;
} Open;

typedef struct {
    ExpressionParser *parser;
    LIST(Open) open;
    size_t start; /* of the latest whole operand */
    bool wants_operand;
} Yard;

/* ---- Words and signs ---- */

size_t expression_next(const ExpressionParser *parser) {
    size_t at = parser->at;
    while (parser->text[at] != '\n' && blank_size(parser->text + at))
        at += blank_size(parser->text + at);
    return at;
}

/* A word must be whole: "and" is not at the start of "android". */
static bool begins_with(const char *text, const char *sign) {
    return *text == *sign && strncmp(text, sign, strlen(sign)) == 0 &&
           !(letter_size(sign) && letter_size(text + strlen(sign)));
}

bool expression_accept(ExpressionParser *parser, const char *sign) {
    size_t at = expression_next(parser);
    if (!begins_with(parser->text + at, sign))
        return false;
    parser->at = at + strlen(sign);
    return true;
}

static size_t read_character(const char *text, mpz_t number) {
    size_t opening = *text == '"' ? 1 : apostrophe_size(text);
    const char *inside = text + opening;
    char byte = *inside;
    if (!opening || !byte)
        return 0;
    size_t size = unescape((Slice){inside, strnlen(inside, 4)}, &byte);
    size_t closing = inside[size] == '"' ? 1 : apostrophe_size(inside + size);
    if (strncmp(text, "'\\'", 3) == 0 && !closing)
        byte = '\\', size = closing = 1;
    mpz_set_ui(number, (unsigned char)byte);
    return size && closing ? opening + size + closing : 0;
}

bool numeral_from_word(char *word, mpz_t number) {
    /* GMP passes over blanks. */
    for (char *gap = word; (gap = strchr(gap, '_'));)
        *gap = ' ';
    int mark = *word == '0' ? tolower((unsigned char)word[1]) : 0;
    if (mark == 'x' || mark == 'b')
        return mpz_set_str(number, word + 2, mark == 'x' ? 16 : 2) == 0;
    return mpz_set_str(number, word, 10) == 0;
}

size_t numeral_read(const char *text, mpz_t number) {
    const char *digits = text + (*text == '-'), *end = digits;
    if (!isdigit((unsigned char)*digits))
        return read_character(text, number);
    while (letter_size(end) || *end == '.')
        end += MAX(letter_size(end), 1);
    size_t size = (size_t)(end - digits);
    char *word = size <= MAX_VALUE_BITS / 4 ? strndup(digits, size) : NULL;
    bool is_valid = word && numeral_from_word(word, number);
    free(word);
    if (*text == '-')
        mpz_neg(number, number);
    return is_valid ? (size_t)(end - text) : 0;
}

void term_calculate(TermOp op, mpz_t a, const mpz_t b) {
    static void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul,
                                                                          mpz_fdiv_q, mpz_fdiv_r};
    assert(op <= N_REMAINDER && (op < N_DIVIDE || mpz_sgn(b)));
    operations[op](a, a, b);
}

/* ---- The yard ---- */

static Span span_from(const Yard *yard, size_t start) {
    return span_of(yard->parser->source, start, yard->parser->at);
}

static bool expected(Yard *yard, const char *what) {
    size_t next = expression_next(yard->parser);
    yard->parser->complaint =
        (Complaint){.span = span_of(yard->parser->source, next, next), .expected = what};
    return false;
}

static bool refuse(Yard *yard, Span span, const char *message, const char *hint) {
    yard->parser->complaint = (Complaint){.span = span, .message = message, .hint = hint};
    return false;
}

/* The term makes a whole operand of the text from `start` on. */
static bool add(Yard *yard, Term term, size_t start) {
    yard->start = start;
    yard->wants_operand = false;
    return yard->parser->add(yard->parser, term, span_from(yard, start));
}

static bool wait_for(Yard *yard, Open open) {
    yard->wants_operand = true;
    if (yard->open.count < yard->parser->most_nested)
        return LIST_PUSH(yard->parser->memory, yard->open, open);
    yard->parser->complaint = (Complaint){.span = open.term.span, .is_too_deep = true};
    return false;
}

static bool is_operator_waiting(const Yard *yard, Precedence least) {
    return yard->open.count && LIST_LAST(yard->open).kind == OPEN_OPERATOR &&
           LIST_LAST(yard->open).precedence >= least;
}

static bool release_operators(Yard *yard, Precedence least) {
    while (is_operator_waiting(yard, least)) {
        Open open = yard->open.items[--yard->open.count];
        if (open.term.op == N_AND || open.term.op == N_OR)
            open.term.op = N_JOIN;
        if (!add(yard, open.term, open.start))
            return false;
    }
    return true;
}

/* ---- Operands ---- */

/* Sets `*value` to SS_UNSET if it does not fit. */
static bool accept_numeral(ExpressionParser *parser, uint64_t *value) {
    size_t at = expression_next(parser);
    mpz_t number;
    mpz_init(number);
    size_t size = numeral_read(parser->text + at, number);
    if (!number_to_word(number, value))
        *value = SS_UNSET;
    mpz_clear(number);
    if (size)
        parser->at = at + size;
    return size;
}

static uint64_t count_stars(ExpressionParser *parser) {
    uint64_t stars = 0;
    while (!begins_with(parser->text + expression_next(parser), "*^") &&
           (expression_accept(parser, "*") || expression_accept(parser, "∗")))
        stars++;
    return stars;
}

static bool open_with(Yard *yard, OpenKind kind, Precedence precedence, Term term) {
    size_t start = term.span.offset;
    term.span = span_from(yard, start);
    return wait_for(yard, (Open){kind, precedence, start, term});
}

/* An operand that is no leaf, or the start of one. */
static bool read_common_operand(Yard *yard, size_t start) {
    ExpressionParser *parser = yard->parser;
    Span here = span_from(yard, start);
    uint64_t number;
    if (expression_accept(parser, "("))
        return open_with(yard, OPEN_GROUP, LOOSEST, (Term){.span = here});
    if (expression_accept(parser, "not"))
        return open_with(yard, OPEN_OPERATOR, NEGATION, (Term){.op = N_NOT, .span = here});
    if (expression_accept(parser, "len"))
        return expression_accept(parser, "(")
                   ? open_with(yard, OPEN_LENGTH, LOOSEST, (Term){.op = N_LENGTH, .span = here})
                   : expected(yard, "\"(\"");
    if (expression_accept(parser, "*^"))
        return accept_numeral(parser, &number)
                   ? open_with(yard, OPEN_OPERATOR, PREFIX, (Term){N_HOPS, here, number, {0}})
                   : expected(yard, "a number");
    if ((number = count_stars(parser)))
        return open_with(yard, OPEN_OPERATOR, PREFIX, (Term){N_HOPS, here, number, {0}});
    bool is_brace = expression_accept(parser, "{");
    if (is_brace && !expression_accept(parser, "}"))
        return open_with(yard, OPEN_BRACE, LOOSEST, (Term){.op = N_WRAP, .span = here});
    if (is_brace || expression_accept(parser, "∅") || expression_accept(parser, "⌀") ||
        expression_accept(parser, "Ø"))
        return add(yard, (Term){.op = N_EMPTY, .span = span_from(yard, start)}, start);
    if (accept_numeral(parser, &number))
        return add(yard, (Term){N_NUMBER, span_from(yard, start), number, {0}}, start);
    if (isdigit((unsigned char)parser->text[start]))
        return expected(yard, "a whole number such as 42, 0x2a or 0b101010");
    return expected(yard, "a number or a name");
}

static bool read_operand(Yard *yard) {
    ExpressionParser *parser = yard->parser;
    size_t start = parser->at = expression_next(parser);
    Term term = {.span = span_from(yard, start)};
    switch (parser->read_leaf(parser, &term)) {
    case LEAF_NONE:
        return read_common_operand(yard, start);
    case LEAF_WHOLE:
        return add(yard, term, start);
    case LEAF_ADDED:
        yard->start = start;
        yard->wants_operand = false;
        return true;
    case LEAF_PREFIX:
        return wait_for(yard, (Open){OPEN_OPERATOR, PREFIX, start, term});
    case LEAF_INDEXED:
        return wait_for(yard, (Open){OPEN_INDEX, LOOSEST, start, term});
    case LEAF_CALLED:
        if (expression_accept(parser, ")"))
            return add(yard, term, start);
        return wait_for(yard, (Open){OPEN_CALL, LOOSEST, start, term});
    default:
        return false;
    }
}

/* ---- What follows an operand ---- */

static const Operator *operator_at(const char *text) {
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (begins_with(text, operators[i].spelling))
            return &operators[i];
    return NULL;
}

size_t operator_size(const char *text, TermOp *op) {
    const Operator *sign = operator_at(text);
    if (!sign)
        return 0;
    *op = sign->op;
    return strlen(sign->spelling);
}

static const Operator *next_operator(const ExpressionParser *parser) {
    if (parser->level == ONE_OPERAND)
        return NULL;
    const char *text = parser->text + expression_next(parser);
    bool is_comment = begins_with(text, "--");
    bool assigns = (*text == '=' && text[1] != '=') || begins_with(text, "<-");
    return is_comment || (assigns && parser->level != QUESTION) ? NULL : operator_at(text);
}

static bool read_operator(Yard *yard, const Operator *sign) {
    ExpressionParser *parser = yard->parser;
    size_t at = expression_next(parser), end = at + strlen(sign->spelling);
    Term term = {.op = sign->op, .span = span_of(parser->source, at, end)};
    bool joins_sets = term.op == N_UNION || term.op == N_INTERSECTION;
    bool is_doubled = parser->text[end] == parser->text[at] && term.span.size == 1;
    if (joins_sets && parser->level != QUESTION)
        return refuse(yard, term.span, "this is an operation on sets, and numbers are wanted here",
                      "join conditions with \"and\" or \"or\"; to work with sets, assign with =");
    if (joins_sets && is_doubled)
        return refuse(yard, term.span, "this is an operation on sets",
                      "join conditions with \"and\" or \"or\"");
    if (term.op == N_MULTIPLY && is_doubled)
        return refuse(yard, span_of(parser->source, end, end + 1), "there is no power",
                      "multiply in a loop");
    if (!release_operators(yard, MAX(sign->precedence, SUM)))
        return false;
    if (sign->precedence == COMPARISON && is_operator_waiting(yard, COMPARISON))
        return refuse(yard, term.span, "comparisons do not chain", "write a < b and b < c");
    if (!release_operators(yard, sign->precedence))
        return false;
    bool is_lazy = term.op == N_AND || term.op == N_OR;
    if (is_lazy && !add(yard, term, yard->start))
        return false;
    parser->at = end;
    return wait_for(yard, (Open){OPEN_OPERATOR, sign->precedence, yard->start, term});
}

/* {a, b} is {a} ∪ {b}. In a question a comma may be left out before a set, or put in at the end. */
static bool close_element(Yard *yard) {
    ExpressionParser *parser = yard->parser;
    Open *open = &LIST_LAST(yard->open);
    bool is_lax = parser->level == QUESTION, has_comma = expression_accept(parser, ",");
    bool is_last = (is_lax || !has_comma) && expression_accept(parser, "}");
    const char *next = parser->text + expression_next(parser);
    if (!has_comma && !is_last && !(is_lax && (*next == '{' || begins_with(next, "∅"))))
        return expected(yard, "\"}\"");
    if (!add(yard, open->term, open->start) ||
        (open->term.range.count++ &&
         !add(yard, (Term){.op = N_UNION, .span = open->term.span}, open->start)))
        return false;
    yard->open.count -= is_last;
    yard->wants_operand = !is_last;
    return true;
}

static bool close_bracket(Yard *yard) {
    Open *open = &LIST_LAST(yard->open);
    assert(open->kind != OPEN_OPERATOR);
    if (open->kind == OPEN_BRACE)
        return close_element(yard);
    open->term.range.count += open->kind == OPEN_CALL;
    yard->wants_operand = open->kind == OPEN_CALL && expression_accept(yard->parser, ",");
    if (yard->wants_operand)
        return true;
    if (!expression_accept(yard->parser, open->kind == OPEN_INDEX ? "]" : ")"))
        return expected(yard, open->kind == OPEN_INDEX ? "\"]\"" : "\")\"");
    yard->open.count--;
    yard->start = open->start;
    return open->kind == OPEN_GROUP || add(yard, open->term, open->start);
}

static bool read_after_operand(Yard *yard, bool *has_ended) {
    ExpressionParser *parser = yard->parser;
    if (parser->level == QUESTION && expression_accept(parser, "[")) {
        Term index = {.op = N_INDEX, .span = span_from(yard, parser->at - 1)};
        return wait_for(yard, (Open){OPEN_INDEX, LOOSEST, yard->start, index});
    }
    const Operator *sign = next_operator(parser);
    if (sign)
        return read_operator(yard, sign);
    if (!release_operators(yard, LOOSEST))
        return false;
    *has_ended = !yard->open.count;
    return *has_ended || close_bracket(yard);
}

bool expression_parse(ExpressionParser *parser) {
    Yard yard = {.parser = parser, .wants_operand = true};
    bool has_ended = false, is_good = true;
    parser->complaint = (Complaint){0};
    while (is_good && !has_ended)
        is_good = yard.wants_operand ? read_operand(&yard) : read_after_operand(&yard, &has_ended);
    LIST_FREE(parser->memory, yard.open);
    return is_good;
}
