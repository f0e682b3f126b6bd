/*
 * Parsing an expression, by operator precedence and with stacks of our own.
 *
 *   expr  = inter { ("|" | "!") inter }
 *   inter = pair { "&" pair }
 *   pair  = apply [ "." pair ]
 *   apply = atom { ("/" | "\" | "%") atom }
 *   atom  = "<" atom | ">" atom | number | name | "*" | "#" [digits] | "@"
 *         | "[" [ expr { ";" expr } ] "]" | "(" chain ")" | "{" chain "}"
 *   chain = expr { ";" expr }
 */
#include "languages/hsl/syntax.h"

#include <string.h>

typedef struct {
    char mark;
    ExprKind kind;
    int precedence;
} Operator;

enum { PREFIX = 5 };

static const Operator operators[] = {
    {'|', EXPR_UNION, 1}, {'!', EXPR_DIFFERENCE, 1}, {'&', EXPR_INTERSECTION, 2},
    {'.', EXPR_PAIR, 3},  {'/', EXPR_APPLY, 4},      {'\\', EXPR_IMAGE, 4},
    {'%', EXPR_ORBIT, 4}, {'<', EXPR_LEFT, PREFIX},  {'>', EXPR_RIGHT, PREFIX},
};

/* An operator or an opening bracket, waiting for what follows it. */
typedef struct {
    const Token *token;
    bool has_part; /* a bracket's parts so far are one operand on the stack */
} Waiting;

typedef struct {
    ExprId expr;
    Extent extent; /* with any parentheses round it */
} Operand;

typedef struct {
    Store *store;
    Machine *machine;
    Program *program;
    const Token *token;
    LIST(Waiting) waiting;
    LIST(Operand) operands;
    LIST(size_t) uses; /* of the argument of each function that is open */
    size_t chains;     /* how many open chains have a part for "@" to mean */
} Parser;

static const Operator *operator_for(const Token *token) {
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (operators[i].mark == token->kind)
            return &operators[i];
    return NULL;
}

static char closer_of(char opener) {
    if (opener == '(')
        return ')';
    if (opener == '[')
        return ']';
    return opener == '{' ? '}' : '\0';
}

bool hsl_unexpected(Machine *machine, const Token *token, const char *wanted) {
    if (token->kind == TOKEN_END)
        return machine_error_at(machine, token->span, "expected %s, but the program ends", wanted);
    return machine_error_at(machine, token->span, "expected %s, but found \"%s\"", wanted,
                            quoted(listing_text(&machine->listing, token->span)).string);
}

static bool push(Parser *parser, Expr expr) {
    Program *program = parser->program;
    Operand operand = {(ExprId)program->exprs.count, expr.extent};
    expr.definition = (uint32_t)program->definitions.count;
    return LIST_PUSH(&parser->machine->memory, program->exprs, expr) &&
           LIST_PUSH(&parser->machine->memory, parser->operands, operand);
}

static Operand pop(Parser *parser) {
    return parser->operands.items[--parser->operands.count];
}

static bool join(Parser *parser, ExprKind kind) {
    Operand right = pop(parser);
    Operand left = pop(parser);
    return push(parser, (Expr){.kind = kind,
                               .left = left.expr,
                               .right = right.expr,
                               .extent = {left.extent.from, right.extent.to}});
}

static bool prefix(Parser *parser, ExprKind kind, const Token *mark) {
    Operand operand = pop(parser);
    Extent extent = {mark->extent.from, operand.extent.to};
    return push(parser, (Expr){.kind = kind, .left = operand.expr, .extent = extent});
}

/* Applies the waiting operators that bind at least this tightly. */
static bool reduce(Parser *parser, int precedence) {
    while (parser->waiting.count) {
        const Token *mark = LIST_LAST(parser->waiting).token;
        const Operator *found = operator_for(mark);
        if (!found || found->precedence < precedence)
            break;
        parser->waiting.count--;
        if (!(found->precedence == PREFIX ? prefix(parser, found->kind, mark)
                                          : join(parser, found->kind)))
            return false;
    }
    return true;
}

static bool defer(Parser *parser) {
    Waiting waiting = {parser->token++, false};
    return LIST_PUSH(&parser->machine->memory, parser->waiting, waiting);
}

/* ---- Operands ---- */

static bool read_argument(Parser *parser, const Token *token, size_t *index) {
    Slice text = hsl_text(parser->program, token->extent);
    size_t open = parser->uses.count;
    *index = 0;
    for (size_t i = 1; i < text.size && *index < open; i++)
        *index = *index * 10 + (size_t)(text.at[i] - '0');
    if (!open)
        return machine_error_at(parser->machine, token->span,
                                "\"%s\" is a function's argument, but it is not inside { }",
                                quoted(text).string);
    if (*index >= open)
        return machine_error_at(
            parser->machine, token->span,
            "\"%s\" reaches past the %zu function%s round it; #0 is the nearest",
            quoted(text).string, open, plural(open));
    parser->uses.items[open - 1 - *index]++;
    return true;
}

static bool read_leaf(Parser *parser, const Token *token, Expr *leaf) {
    switch (token->kind) {
    case TOKEN_NUMBER:
        leaf->number = finite_parse_number(parser->store, hsl_text(parser->program, token->extent));
        if (parser->machine->problem.status == SS_LIMIT)
            machine_blame(parser->machine, token->span);
        return !parser->store->failed;
    case TOKEN_NAME:
        leaf->kind = EXPR_NAME;
        return true;
    case '*':
        leaf->kind = EXPR_UNIVERSE;
        return true;
    case '#':
        leaf->kind = EXPR_ARGUMENT;
        return read_argument(parser, token, &leaf->index);
    case '@':
        leaf->kind = EXPR_PREVIOUS;
        return parser->chains ||
               machine_error_at(parser->machine, token->span,
                                "\"@\" means the part before a \";\" in ( ) or { }, and there is "
                                "none");
    default:
        return hsl_unexpected(parser->machine, token, "an expression");
    }
}

/* Reads prefixes and opening brackets, and the first whole operand within them. */
static bool read_operand(Parser *parser) {
    for (const Token *token; (token = parser->token)->kind && strchr("<>({[", token->kind);) {
        if (token->kind == '[' && token[1].kind == ']') {
            parser->token += 2;
            return push(parser, (Expr){.extent = {token->extent.from, token[1].extent.to}});
        }
        if ((token->kind == '[' && !push(parser, (Expr){.extent = token->extent})) ||
            (token->kind == '{' && !LIST_PUSH(&parser->machine->memory, parser->uses, 0)) ||
            !defer(parser))
            return false;
    }
    Expr leaf = {.kind = EXPR_NUMBER, .extent = parser->token->extent};
    return read_leaf(parser, parser->token++, &leaf) && push(parser, leaf);
}

/* ---- Brackets ---- */

static bool end_part(Parser *parser) {
    Waiting *bracket = &LIST_LAST(parser->waiting);
    if (bracket->token->kind == '[')
        return join(parser, EXPR_WITH);
    if (bracket->has_part)
        return join(parser, EXPR_CHAIN);
    bracket->has_part = true;
    parser->chains++;
    return true;
}

static ExprId find_mask(const Program *program, ExprId body, size_t uses) {
    const Expr *exprs = program->exprs.items;
    ExprId sides[] = {exprs[body].left, exprs[body].right};
    for (size_t i = 0; i < 2 && exprs[body].kind == EXPR_INTERSECTION && uses == 1; i++)
        if (exprs[sides[i]].kind == EXPR_ARGUMENT && exprs[sides[i]].index == 0)
            return sides[1 - i];
    return NO_EXPR;
}

static bool close_bracket(Parser *parser) {
    Waiting bracket = parser->waiting.items[--parser->waiting.count];
    Extent extent = {bracket.token->extent.from, parser->token++->extent.to};
    Operand *inside = &LIST_LAST(parser->operands);
    parser->chains -= bracket.has_part;
    inside->extent = extent;
    if (bracket.token->kind == '[')
        parser->program->exprs.items[inside->expr].extent = extent;
    if (bracket.token->kind != '{')
        return true;
    Expr function = {.kind = EXPR_FUNCTION, .left = pop(parser).expr, .extent = extent};
    size_t uses = parser->uses.items[--parser->uses.count];
    function.mask = find_mask(parser->program, function.left, uses);
    function.outermost = !parser->uses.count;
    return push(parser, function);
}

static bool report_open_bracket(Parser *parser, const Token *opener) {
    char wanted[] = "an operator, \";\" or \"?\"";
    *strchr(wanted, '?') = closer_of(opener->kind);
    if (parser->token->kind != TOKEN_END && parser->token->kind != '=')
        return hsl_unexpected(parser->machine, parser->token, wanted);
    return machine_error_at(parser->machine, opener->span, "this \"%c\" is never closed",
                            opener->kind);
}

/* Reads closing brackets, and then whatever calls for another operand; `*more` if anything does. */
static bool read_sequel(Parser *parser, bool *more) {
    for (*more = true;;) {
        const Operator *found = operator_for(parser->token);
        if (found && found->precedence != PREFIX)
            return reduce(parser, found->precedence + (found->kind == EXPR_PAIR)) && defer(parser);
        if (!reduce(parser, 0))
            return false;
        if (!parser->waiting.count) {
            *more = false;
            return true;
        }
        const Token *opener = LIST_LAST(parser->waiting).token;
        if (parser->token->kind == ';') {
            parser->token++;
            return end_part(parser);
        }
        if (parser->token->kind != closer_of(opener->kind))
            return report_open_bracket(parser, opener);
        if (!end_part(parser) || !close_bracket(parser))
            return false;
    }
}

bool hsl_parse_expression(Store *store, Program *program, const Token **token, ExprId *expr) {
    Parser parser = {
        .store = store, .machine = store->machine, .program = program, .token = *token};
    bool parsed = true;
    for (bool more = true; parsed && more;)
        parsed = read_operand(&parser) && read_sequel(&parser, &more);
    if (parsed)
        *expr = pop(&parser).expr;
    *token = parser.token;
    LIST_FREE(&store->machine->memory, parser.waiting);
    LIST_FREE(&store->machine->memory, parser.operands);
    LIST_FREE(&store->machine->memory, parser.uses);
    return parsed;
}
