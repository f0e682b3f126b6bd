/* Random structured programs, compiled and run, against a direct evaluator of their trees. */
#include "base/memory.h"
#include "s5_cases.h"

#include <gmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// NOLINTBEGIN(misc-no-recursion): the generator bounds the depth.

enum {
    PROGRAMS = 600,
    NODES = 12000,
    PROCS = 3,
    SUBS = 2,
    GLOBALS = 3,
    LOCALS = 3,
    CELLS = 4,
    TEXT_SIZE = 1 << 16
};

/* The operators come first, in the order of `signs`. */
typedef enum {
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    LESS_THAN,
    AT_MOST,
    MORE_THAN,
    AT_LEAST,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    NOT,
    NUMBER,
    VARIABLE,
    ELEMENT,
    CALL,
    READ,
    AT_END,
    ASSIGN,
    RAISE,
    LOWER,
    PRINT,
    PRINT_LINE,
    IF,
    WHILE,
    FOR,
    BREAK,
    CONTINUE,
    CALL_SUB,
    RETURN
} Kind;

static const char *const signs[] = {"or", "and", "==", "!=", "<", "<=", ">",
                                    ">=", "+",   "-",  "*",  "/", "%"};

/* Variables from GLOBALS on are locals, the first two being parameters. Array 1 is local. */
typedef struct Node {
    Kind kind;
    uint64_t number;
    struct Node *a, *b, *c, *next;
} Node;

typedef struct {
    mpz_t variables[GLOBALS + LOCALS], cells[CELLS];
} Scope;

static struct {
    uint64_t seed;
    Node nodes[NODES], *procs[PROCS], *subs[SUBS];
    uint64_t callable; /* how many procs, from the first, the code being made may call */
    size_t count;
    char text[TEXT_SIZE], output[TEXT_SIZE];
    Scope globals;
    mpz_t result;
    unsigned fuel;
    const char *input, *error;
    bool at_end, in_sub;
} world;

static uint64_t below(uint64_t bound) {
    return random_below(&world.seed, bound);
}

static void add(char *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t used = strlen(text);
    assert_true(gmp_vsnprintf(text + used, TEXT_SIZE - used, format, arguments) <
                (int)(TEXT_SIZE - used));
    va_end(arguments);
}

/* ---- Making a program ---- */

static Node *node(Kind kind, uint64_t number, Node *a) {
    assert_true(world.count < NODES);
    world.nodes[world.count] = (Node){.kind = kind, .number = number, .a = a};
    return &world.nodes[world.count++];
}

static Node *operation(Kind kind, Node *a, uint64_t number) {
    Node *result = node(kind, 0, a);
    result->b = node(NUMBER, number, NULL);
    return result;
}

static Node *expression(int depth, bool in_proc);

static Node *place(int depth, bool in_proc) {
    if (below(3))
        return node(VARIABLE, below(in_proc ? GLOBALS + LOCALS : GLOBALS), NULL);
    Node *index = expression(depth - 1, in_proc);
    return node(ELEMENT, in_proc && below(2),
                below(60) ? operation(REMAINDER, index, CELLS) : index);
}

static Node *expression(int depth, bool in_proc) {
    if (depth <= 0 || !below(5)) {
        if (!below(12))
            return node(below(2) ? READ : AT_END, 0, NULL);
        return below(2) ? place(depth, in_proc)
                        : node(NUMBER, below(8) ? below(6) : below(UINT64_MAX), NULL);
    }
    Kind kind = below(7) || !world.callable ? (Kind)below(NOT + 1) : CALL;
    Node *result = node(kind, below(MAX(world.callable, 1)), expression(depth - 1, in_proc));
    result->b = expression(depth - 1, in_proc);
    if ((kind == DIVIDE || kind == REMAINDER) && below(30))
        result->b = operation(ADD, result->b, 1);
    return result;
}

/* A "for" counts in variable `number`, from `a` to `c`. Its body may change any of them. */
static void give_bounds(Node *loop, bool in_proc) {
    loop->number = below(in_proc ? GLOBALS + LOCALS : GLOBALS);
    loop->c = expression(1, in_proc);
    if (below(4)) {
        loop->a = below(2) ? node(NUMBER, below(4), NULL) : operation(REMAINDER, loop->a, 4);
        loop->c = below(2) ? node(NUMBER, below(6), NULL) : operation(REMAINDER, loop->c, 6);
    }
}

/* A sub has no locals, so it could not come back to a "for" of its own. */
static Node *block(int depth, bool in_proc, bool in_loop) {
    Node *first = NULL, **last = &first;
    for (uint64_t count = below(4) + (depth > 2); count--; last = &(*last)->next) {
        Kind kind = (Kind)(ASSIGN + below(RETURN - ASSIGN + 1));
        bool opens = kind == IF || kind == WHILE || kind == FOR;
        if (((kind == BREAK || kind == CONTINUE) && !in_loop) || (kind == RETURN && !in_proc) ||
            (opens && !depth) || (kind == FOR && world.in_sub))
            kind = ASSIGN;
        *last = node(kind, below(SUBS), expression(2, in_proc));
        if (kind <= LOWER) {
            (*last)->a = kind == RAISE && below(3) ? node(NUMBER, 1, NULL)
                                                   : operation(REMAINDER, (*last)->a, UINT64_MAX);
            (*last)->b = place(1, in_proc);
        }
        if (kind == FOR)
            give_bounds(*last, in_proc);
        if (kind == IF || kind == WHILE || kind == FOR)
            (*last)->b = block(depth - 1, in_proc, in_loop || kind != IF);
        if (kind == IF && below(2))
            (*last)->c = block(depth - 1, in_proc, in_loop);
    }
    return first;
}

static int tightness(const Node *n) {
    if (n->kind >= NOT)
        return n->kind == NOT ? 3 : 7;
    return n->kind <= AND        ? (int)n->kind + 1
           : n->kind <= AT_LEAST ? 4
           : n->kind <= SUBTRACT ? 5
                                 : 6;
}

/* With only the parentheses that it needs, so that the parser's precedence is tested too. */
static void spell(const Node *n, int least) {
    char *text = world.text;
    add(text, tightness(n) < least ? "(" : "");
    if (n->kind < NOT) {
        spell(n->a, tightness(n) + (tightness(n) == 4));
        add(text, " %s ", signs[n->kind]);
        spell(n->b, tightness(n) + 1);
    } else if (n->kind == NOT) {
        add(text, "not ");
        spell(n->a, 3);
    } else if (n->kind == ELEMENT || n->kind == CALL) {
        add(text, n->kind == CALL ? "p%d(" : "a%d[", (int)n->number);
        spell(n->a, 0);
        if (n->kind == CALL) {
            add(text, ", ");
            spell(n->b, 0);
        }
        add(text, n->kind == CALL ? ")" : "]");
    } else if (n->kind == READ || n->kind == AT_END) {
        add(text, n->kind == READ ? "byte" : "eof");
    } else if (n->kind == NUMBER && n->number == 3) {
        add(text, "THREE");
    } else {
        add(text, n->kind == NUMBER ? "%llu" : "v%llu", (unsigned long long)n->number);
    }
    add(text, tightness(n) < least ? ")" : "");
}

static void spell_sub_call(const Node *n) {
    static const char *const ways[] = {"call s%d if test\n", "at := %d + 1; call *at if test\n",
                                       "C = {s%d}; select 0; call if test\n"};
    add(world.text, "test := ");
    spell(n->a, 0);
    add(world.text, "\n");
    add(world.text, ways[below(4) ? 0 : below(COUNT_OF(ways))], (int)n->number);
}

/* Loops, procs and subs spend from one stock of fuel, so that every program ends. */
static void spell_block(const Node *n) {
    static const char *const leads[] = {" := ",    " += ",     " -= ",   "print ",
                                        "int := ", "if ",      "while ", " from ",
                                        "break",   "continue", "",       "return "};
    for (char *text = world.text; n; n = n->next) {
        if (n->kind == CALL_SUB) {
            spell_sub_call(n);
            continue;
        }
        if (n->kind <= LOWER)
            spell(n->b, 0);
        if (n->kind == FOR)
            add(text, "for v%d", (int)n->number);
        add(text, "%s", leads[n->kind - ASSIGN]);
        if (n->kind != BREAK && n->kind != CONTINUE)
            spell(n->a, 0);
        if (n->kind == FOR) {
            add(text, " to ");
            spell(n->c, 0);
        }
        add(text, n->kind == PRINT ? ", \" \"\n" : "\n");
        if (n->kind == WHILE || n->kind == FOR) {
            add(text, "if not fuel; break; end; fuel -= 1\n");
            spell_block(n->b);
            add(text, "end\n");
        }
        if (n->kind != IF)
            continue;
        spell_block(n->b);
        const Node *clause = n;
        for (; clause->c && clause->c->kind == IF && !clause->c->next; clause = clause->c) {
            add(text, "else if ");
            spell(clause->c->a, 0);
            add(text, "\n");
            spell_block(clause->c->b);
        }
        add(text, clause->c ? "else\n" : "");
        spell_block(clause->c);
        add(text, "end\n");
    }
}

/* ---- Evaluating it ---- */

typedef enum { WENT_ON, CONTINUED, BROKE, RETURNED } Flow;

static void open_scope(Scope *scope) {
    for (size_t i = 0; i < COUNT_OF(scope->variables); i++)
        mpz_init(scope->variables[i]);
    for (size_t i = 0; i < CELLS; i++)
        mpz_init(scope->cells[i]);
}

static void close_scope(Scope *scope) {
    for (size_t i = 0; i < COUNT_OF(scope->variables); i++)
        mpz_clear(scope->variables[i]);
    for (size_t i = 0; i < CELLS; i++)
        mpz_clear(scope->cells[i]);
}

static void fail_with(const char *error) {
    world.error = world.error ? world.error : error;
}

static mpz_ptr locate(const Node *n, const mpz_t index, Scope *locals) {
    if (n->kind == VARIABLE)
        return (n->number < GLOBALS ? &world.globals : locals)->variables[n->number];
    if (mpz_cmp_ui(index, CELLS) >= 0)
        fail_with("index out of range");
    return (n->number ? locals : &world.globals)->cells[mpz_fdiv_ui(index, CELLS)];
}

static Flow perform(const Node *n, Scope *locals);

static void call(const Node *proc, mpz_t a, const mpz_t b) {
    Scope locals;
    open_scope(&locals);
    mpz_set(locals.variables[GLOBALS], a);
    mpz_set(locals.variables[GLOBALS + 1], b);
    mpz_set_ui(a, 7);
    if (world.fuel) {
        world.fuel--;
        if (perform(proc, &locals) == RETURNED)
            mpz_set(a, world.result);
        else
            mpz_set_ui(a, 0);
    }
    close_scope(&locals);
}

static void operate(Kind kind, mpz_t a, const mpz_t b) {
    static void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul,
                                                                          mpz_fdiv_q, mpz_fdiv_r};
    int order = mpz_cmp(a, b);
    bool truths[] = {mpz_sgn(b), mpz_sgn(b), !order, order, order<0, order <= 0, order> 0,
                     order >= 0};
    if (kind < ADD)
        mpz_set_ui(a, truths[kind]);
    else if (kind >= DIVIDE && !mpz_sgn(b))
        fail_with("division by 0");
    else
        operations[kind - ADD](a, a, b);
    if (mpz_sgn(a) < 0)
        mpz_set_ui(a, 0);
}

static void evaluate(const Node *n, Scope *locals, mpz_t value) {
    if (n->a)
        evaluate(n->a, locals, value);
    bool holds = mpz_sgn(value);
    if (n->kind == NUMBER) {
        mpz_import(value, 1, 1, sizeof n->number, 0, 0, &n->number);
    } else if (n->kind == VARIABLE || n->kind == ELEMENT) {
        mpz_set(value, locate(n, value, locals));
    } else if (n->kind == READ) {
        world.at_end = !*world.input;
        mpz_set_ui(value, (unsigned char)*world.input);
        world.input += !world.at_end;
    } else if (n->kind == AT_END || n->kind == NOT) {
        mpz_set_ui(value, n->kind == NOT ? !holds : world.at_end);
    } else if (n->kind <= AND && holds == (n->kind == OR)) {
        mpz_set_ui(value, holds);
    } else {
        mpz_t right;
        mpz_init(right);
        evaluate(n->b, locals, right);
        if (n->kind == CALL)
            call(world.procs[n->number], value, right);
        else
            operate(n->kind, value, right);
        mpz_clear(right);
    }
}

static Flow perform_for(const Node *n, Scope *locals, mpz_t next, mpz_t last) {
    evaluate(n->a, locals, next);
    evaluate(n->c, locals, last);
    mpz_ptr counter = locate(&(Node){.kind = VARIABLE, .number = n->number}, next, locals);
    for (mpz_set(counter, next); mpz_cmp(next, last) <= 0; mpz_add_ui(next, next, 1)) {
        mpz_set(counter, next);
        if (!world.fuel)
            break;
        world.fuel--;
        Flow flow = perform(n->b, locals);
        if (flow >= BROKE)
            return flow == BROKE ? WENT_ON : flow;
    }
    return WENT_ON;
}

/* The old value is read before the right side is worked out. */
static void perform_update(const Node *n, Scope *locals, const mpz_t index, mpz_t value) {
    mpz_t right;
    mpz_init(right);
    mpz_set(value, locate(n->b, index, locals));
    evaluate(n->a, locals, right);
    operate(n->kind == RAISE ? ADD : SUBTRACT, value, right);
    mpz_set(locate(n->b, index, locals), value);
    mpz_clear(right);
}

static Flow perform_one(const Node *n, Scope *locals, mpz_t index, mpz_t value) {
    if (n->kind == BREAK || n->kind == CONTINUE)
        return n->kind == BREAK ? BROKE : CONTINUED;
    if (n->kind == FOR)
        return perform_for(n, locals, index, value);
    if (n->kind <= LOWER && n->b->a)
        evaluate(n->b->a, locals, index);
    if (n->kind == RAISE || n->kind == LOWER) {
        perform_update(n, locals, index, value);
        return WENT_ON;
    }
    for (evaluate(n->a, locals, value); n->kind == WHILE && mpz_sgn(value) && world.fuel;
         evaluate(n->a, locals, value)) {
        world.fuel--;
        Flow flow = perform(n->b, locals);
        if (flow >= BROKE)
            return flow == BROKE ? WENT_ON : flow;
    }
    if (n->kind == IF)
        return perform(mpz_sgn(value) ? n->b : n->c, locals);
    if (n->kind == CALL_SUB) {
        if (mpz_sgn(value) && world.fuel) {
            world.fuel--;
            perform(world.subs[n->number], &world.globals);
        }
    } else if (n->kind == ASSIGN || n->kind == RETURN)
        mpz_set(n->kind == RETURN ? world.result : locate(n->b, index, locals), value);
    else if (n->kind != WHILE && !world.error)
        add(world.output, n->kind == PRINT ? "%Zd " : "%Zd\n", value);
    return n->kind == RETURN ? RETURNED : WENT_ON;
}

static Flow perform(const Node *n, Scope *locals) {
    Flow flow = WENT_ON;
    mpz_t index, value;
    mpz_inits(index, value, NULL);
    for (; n && flow == WENT_ON; n = n->next)
        flow = perform_one(n, locals, index, value);
    mpz_clears(index, value, NULL);
    return flow;
}

// NOLINTEND(misc-no-recursion)

/*
 * In half of the programs a proc calls only those above it, so that any cycle goes through a sub.
 * One that starts early writes its globals before their declaration, which must undo that.
 */
static const Node *make_program(bool starts_early) {
    bool is_layered = below(2);
    world.count = 0;
    world.text[0] = '\0';
    add(world.text, "grow 2; name s0 = U[1], s1 = U[2]; var fuel := 25, test, at\n");
    add(world.text, "const CELLS = %d, THREE = 2 * CELLS / 2 - 1\n", CELLS);
    if (starts_early)
        add(world.text, "sub s0; end; sub s1; p%d(1, 2); end; call s1\n", PROCS);
    add(world.text, "var v0, v1, v2, a0[CELLS]\n");
    for (int i = 0; i < PROCS; i++) {
        world.callable = is_layered ? (uint64_t)i : PROCS;
        add(world.text,
            "proc p%d(v3, v4); var v5, a1[%d]\nif not fuel; return 7; end; fuel := fuel - 1\n", i,
            CELLS);
        spell_block(world.procs[i] = block(2, true, false));
        add(world.text, "end\n");
    }
    if (starts_early)
        add(world.text, "proc p%d(v3, v4); v0 := v3; a0[%d] := v4; end\n", PROCS,
            (int)below(CELLS));
    world.callable = PROCS;
    world.in_sub = true;
    for (int i = 0; i < SUBS; i++) {
        add(world.text, "sub s%d; if fuel; fuel := fuel - 1\n", i);
        spell_block(world.subs[i] = block(1, false, false));
        add(world.text, "end; end\n");
    }
    world.in_sub = false;
    const Node *body = block(3, false, false);
    spell_block(body);
    add(world.text, "print v0, \" \", v1, \" \", v2, \" \", a0[1], \"\\n\"\n");
    return body;
}

static void compiled_programs_do_what_their_text_says(void **state) {
    (void)state;
    size_t errors = 0;
    mpz_init(world.result);
    for (uint64_t seed = 1; seed <= PROGRAMS; seed++) {
        world.seed = seed;
        const Node *body = make_program(seed % 2);
        Case test = S5A(world.text, .input = "\1S\xff");
        world.fuel = 25;
        world.input = test.input;
        world.error = NULL;
        world.at_end = false;
        world.output[0] = '\0';
        Scope *globals = &world.globals;
        open_scope(globals);
        perform(body, globals);
        if (!world.error)
            add(world.output, "%Zd %Zd %Zd %Zd\n", globals->variables[0], globals->variables[1],
                globals->variables[2], globals->cells[1]);
        close_scope(globals);
        const Outcome *outcome = run_case(test);
        if (strcmp(outcome->output, world.output) != 0 ||
            outcome->status != (world.error ? SS_ERROR : SS_FINISHED))
            fail_msg("seed %d gave \"%s\" (%s), not \"%s\":\n%s", (int)seed, outcome->output,
                     outcome->problem.message, world.output, world.text);
        if (world.error)
            assert_contains(outcome->problem.message, world.error);
        errors += world.error != NULL;
    }
    mpz_clear(world.result);
    assert_in_range(errors, 1, PROGRAMS / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(compiled_programs_do_what_their_text_says)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
