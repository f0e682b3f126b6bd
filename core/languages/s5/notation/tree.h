/*
 * A program as it was written. The tree is flat, so that nothing need recurse: statements are in
 * source order, with a block between its opening and its closing one, and expressions are postfix.
 */
#ifndef S5_NOTATION_TREE_H
#define S5_NOTATION_TREE_H

#include "base/expression.h"
#include "languages/s5/syntax/program.h"

enum { MAX_NESTING = 200 };
#define MAX_SLOTS ((uint64_t)1 << 40)

/* A set whose elements are each ∅ inside some braces: a range of `depths`. */
typedef Range Constant;

/*
 * A program's terms are those of base/expression.h that work on numbers, and these. An N_NUMBER's
 * `range` is its constant. `subject` is a variable for N_VARIABLE, N_ELEMENT, N_ZERO and the
 * stores.
 */
enum {
    N_READ = N_OWN, /* `subject` is one of `addresses`, here and for N_WRITE */
    N_EOF,
    N_CALL, /* `subject` is a routine, and `range.count` the number of arguments */

    /* For "+=". An element's index stays on the stack under these, for the store. */
    N_OLD_ELEMENT,
    N_SUCCESSOR, /* adds 1 to what has just been read from the variable `subject` */

    N_ZERO,
    N_STORE,
    N_STORE_ELEMENT,
    N_WRITE,
    N_PRINT,
    N_PRINT_LINE,
    N_PRINT_TEXT, /* `range` is of `text` */
    N_DROP
};

typedef enum {
    S_COMMENT,
    S_NEW_FILE,
    S_TOKENS,      /* an instruction in S₅'s own words */
    S_INSTRUCTION, /* one in notation */
    S_CONSTANT,    /* an operation with a constant, for which it has C */
    S_GROW,
    S_TEXT,

    S_DO, /* its terms say all, as for var, := and print. These from here on are structured. */
    S_IF,
    S_ELSE_IF,
    S_ELSE,
    S_WHILE,
    S_FOR, /* its terms run once, and set the variables of its `count` */
    S_PROC,
    S_RETURN,
    S_BREAK,
    S_CONTINUE,
    S_END
} StatementKind;

/* The variables of a "for". The loop runs on two hidden ones, so its body cannot derail it. */
typedef struct {
    size_t counter, next, limit;
    bool is_ordered; /* the first bound is plainly at most one past the second */
} Count;

typedef struct {
    StatementKind kind;
    Span span, remark; /* a remark's offset is never 0 */
    bool is_directive; /* the comment, or the remark */
    Instruction instruction;
    Range range;                       /* of terms, text, depths or tokens */
    bool a_is_constant, b_is_constant; /* both, if it is only copied */
    bool is_bare;                      /* the constant is the whole result */
    bool has_else;                     /* another clause follows this one */
    bool opens_block, is_loop;         /* of an "end", whether its block is a loop */
    bool is_left;                      /* a break or return inside it may go to its end, or past */
    bool is_passed;                    /* one of those, or a continue, may go past its end */
    bool is_continued;                 /* it is a loop with a continue of its own */
    uint32_t depth, routine, line;
    uint32_t count; /* of a "for": its place in `counts` */

    /* The compiler fills these in. */
    bool may_come_back; /* it is a `call` that may lead to its own routine */
    bool needs_locals;  /* some are read after a call in it that may lead to its own proc */
    uint64_t live_in_loop, unkept; /* see liveness.c */
} Statement;

typedef struct {
    char name[NAME_SIZE];
    uint64_t length;       /* of an array; else 0 */
    uint32_t routine;      /* the proc that it is local to, or 0 */
    bool is_loose;         /* a set is assigned to it somewhere, so it may not be canonical */
    bool is_in_block;      /* its declaration may be skipped */
    bool is_counter;       /* a "for" declared it */
    bool is_hidden;        /* it is the compiler's, and has no name that a program can use */
    bool is_written_early; /* a proc may write an element before its declaration has run */
} Variable;

/* The main program, which is routine 0, a sub or a proc. */
typedef struct {
    char name[NAME_SIZE];
    bool is_proc, is_defined;
    bool gives_value, returns_early;
    bool is_doubtful; /* an error has been reported that its calls could only repeat */
    size_t statement, parameters;
    Range variables; /* the parameters first */
    size_t cycle;    /* the same for two routines just if each may lead to the other */
    size_t group;    /* the same for procs that call each other round with no sub between */
} Routine;

typedef struct {
    LIST(Statement) statements;
    LIST(Term) terms;
    LIST(Variable) variables;
    LIST(Count) counts;
    LIST(Routine) routines;
    LIST(Address) addresses;
    LIST(uint32_t) depths;
    Buffer text;
    bool is_structured;
} Tree;

static inline bool s5_same_constant(const Tree *tree, Constant a, Constant b) {
    const uint32_t *depths = tree->depths.items;
    size_t same = 0;
    while (a.count == b.count && same < a.count && depths[a.first + same] == depths[b.first + same])
        same++;
    return a.count == b.count && same == a.count;
}

static inline Range s5_terms_of(const Statement *statement) {
    return statement->kind >= S_DO ? statement->range : (Range){0};
}

static inline bool s5_is_op(const Statement *statement, Op op) {
    return (statement->kind == S_TOKENS || statement->kind == S_INSTRUCTION) &&
           statement->instruction.op == op;
}

#endif
