/* A program as tokens, and as definitions that are trees of expressions. */
#ifndef HSL_SYNTAX_H
#define HSL_SYNTAX_H

#include "languages/finite/finite.h"

typedef enum {
    EXPR_NUMBER, /* also [], and so the start of every list */
    EXPR_UNIVERSE,
    EXPR_ARGUMENT,
    EXPR_PREVIOUS,
    EXPR_NAME,
    /* With one operand. */
    EXPR_FUNCTION,
    EXPR_LEFT,
    EXPR_RIGHT,
    /* With two. Chains and lists group to the left: [a;b] is [] with a, with b. */
    EXPR_CHAIN,
    EXPR_WITH,
    EXPR_PAIR,
    EXPR_UNION,
    EXPR_INTERSECTION,
    EXPR_DIFFERENCE,
    EXPR_APPLY,
    EXPR_IMAGE,
    EXPR_ORBIT
} ExprKind;

/* A stretch of Program.text. */
typedef struct {
    uint32_t from, to;
} Extent;

typedef uint32_t ExprId;

#define NO_EXPR UINT32_MAX

typedef struct {
    ExprKind kind;
    ExprId left, right;
    uint32_t definition; /* the one that it is part of */
    Extent extent;
    union {
        Set number;
        size_t index; /* how many functions out an argument is, or which definition a name means */
        struct {
            ExprId mask;    /* e, if the function is {#&e} or {e&#} and e does not use that # */
            bool outermost; /* no other function holds it */
        };
    };
} Expr;

/* The closing expression counts as a definition with an empty name. */
typedef struct {
    Extent name, whole;
    ExprId body;
} Definition;

typedef struct {
    Buffer text; /* the tokens, with a space wherever blanks or comments parted them */
    LIST(Expr) exprs;
    LIST(Definition) definitions; /* the predefined ones, then one for each row of the listing */
    size_t entry;                 /* the definition to run, or SS_NONE */
    size_t main;                  /* the one of that name, or SS_NONE */
} Program;

enum { PREDEFINED = 3 };

static inline Slice hsl_text(const Program *program, Extent extent) {
    return (Slice){program->text.items + extent.from, extent.to - extent.from};
}

/* The row of the listing that holds an expression; SS_NONE if it is predefined. */
static inline size_t hsl_row_of(const Program *program, ExprId expr) {
    size_t definition = program->exprs.items[expr].definition;
    return definition < PREDEFINED ? SS_NONE : definition - PREDEFINED;
}

/* ---- tokens.c ---- */

/* Any other token's kind is its first character. */
enum { TOKEN_END = 0, TOKEN_NAME = 'a', TOKEN_REJECTED = '?', TOKEN_NUMBER = '0' };

typedef struct {
    char kind;
    Span span;
    Extent extent;
} Token;

typedef struct {
    LIST(Token) tokens; /* the last is TOKEN_END */
    LIST(Span) comments;
} Tokens;

/* Appends the tokens of `source`, which ends in a NUL, from `start` on. */
bool hsl_tokenize(Machine *machine, Slice source, size_t start, Buffer *text, Tokens *tokens);

/* ---- expression.c ---- */

/* Reads one expression, and leaves `*token` at what follows it. Names are left unresolved. */
bool hsl_parse_expression(Store *store, Program *program, const Token **token, ExprId *expr);

/* "expected WANTED, but found …". */
bool hsl_unexpected(Machine *machine, const Token *token, const char *wanted);

/* ---- definitions.c ---- */

bool hsl_parse(Store *store, Program *program);
bool hsl_is_mentioned(const Program *program, size_t definition);

#endif
