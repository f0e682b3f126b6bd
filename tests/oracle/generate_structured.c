/* Structured S₅: procs that recurse, loops, arrays, and subs and plain instructions among them. */
#include "generate.h"

enum { PROCS = 3, GLOBALS = 3, CELLS = 6 };

typedef struct {
    Writer *writer;
    unsigned procs; /* that can be called */
    unsigned counters;
    bool in_proc, in_loop, in_sub;
} Scope;

static void put_variable(const Scope *scope) {
    if (scope->in_proc && one_in(scope->writer, 2))
        PUT(scope->writer, one_in(scope->writer, 2) ? "n" : "t");
    else
        PUT(scope->writer, "g%u", below(scope->writer, GLOBALS));
}

/* NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it */
static void put_expression(const Scope *scope, unsigned depth) {
    static const char *const operators[] = {"+", "+",  "-",  "-",  "*",   "/", "%",
                                            "<", "==", "!=", ">=", "and", "or"};
    Writer *writer = scope->writer;
    unsigned choice = below(writer, depth ? 10 : 5);
    if (choice < 2) {
        PUT(writer, "%u", one_in(writer, 10) ? below(writer, 100000) : 1 + below(writer, 5));
    } else if (choice < 5) {
        put_variable(scope);
    } else if (choice == 5) {
        PUT(writer, "cells[%u]", below(writer, CELLS));
    } else if (choice == 6 && scope->procs) {
        PUT(writer, "p%u(%u)", below(writer, scope->procs), below(writer, 4));
    } else {
        PUT(writer, one_in(writer, 8) ? "(not " : "(");
        put_expression(scope, depth - 1);
        PUT(writer, " %s ", PICK(writer, operators));
        put_expression(scope, depth - 1);
        PUT(writer, ")");
    }
}

static void put_line(const Scope *scope, const char *start, const char *end) {
    PUT(scope->writer, "%s", start);
    put_expression(scope, below(scope->writer, 3));
    PUT(scope->writer, "%s\n", end);
}

static void put_simple_statement(const Scope *scope) {
    Writer *writer = scope->writer;
    unsigned choice = below(writer, 14);
    if (choice == 0) {
        put_line(scope, "int := ", "");
    } else if (choice == 1) {
        put_line(scope, "print \"=\", ", one_in(writer, 3) ? "" : ", \"\\n\"");
    } else if (choice == 2) {
        PUT(writer, "cells[");
        put_variable(scope);
        if (one_in(writer, 3))
            PUT(writer, "] += 1\n");
        else
            put_line(scope, one_in(writer, 3) ? "] -= " : "] := ", "");
    } else if (choice == 3) {
        PUT(writer, "U[%u] = U[1] | {U[0]}\n", 1 + below(writer, 2));
    } else if (choice == 4 && !scope->in_sub) {
        PUT(writer, one_in(writer, 2) ? "call U[3]\n" : "call U[3] if U[1]\n");
    } else if (choice == 5 && scope->procs) {
        PUT(writer, "p%u(%u)\n", below(writer, scope->procs), below(writer, 3));
    } else if (choice == 6) {
        put_variable(scope);
        PUT(writer, one_in(writer, 2) ? " := int\n" : " := byte\n");
    } else if (choice == 7) {
        put_variable(scope);
        PUT(writer, one_in(writer, 3) ? " -= LAST\n" : " += 1\n");
    } else {
        put_variable(scope);
        put_line(scope, one_in(writer, 5) ? " += " : " := ", "");
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it */
static void put_block(Scope *scope, unsigned depth) {
    Writer *writer = scope->writer;
    for (unsigned count = 1 + below(writer, 3); count--;) {
        unsigned choice = depth ? below(writer, 8) : 8;
        if (choice < 2) {
            put_line(scope, "if ", "");
            put_block(scope, depth - 1);
            if (scope->in_loop && one_in(writer, 3))
                PUT(writer, one_in(writer, 2) ? "break\n" : "continue\n");
            else if (scope->in_proc && one_in(writer, 4))
                PUT(writer, "return t\n");
            if (one_in(writer, 2)) {
                PUT(writer, one_in(writer, 3) ? "else if g0 < 2\n" : "else\n");
                put_block(scope, depth - 1);
            }
            PUT(writer, "end\n");
        } else if (choice < 4) {
            unsigned counter = scope->counters++;
            bool was_in_loop = scope->in_loop;
            if (one_in(writer, 2))
                PUT(writer, "for i%u from %u to %s\n", counter, below(writer, 4),
                    one_in(writer, 2) ? "LAST" : "g0 % 5");
            else
                PUT(writer, "var i%u := 0\nwhile i%u != %u\ni%u := i%u + 1\n", counter, counter,
                    1 + below(writer, 5), counter, counter);
            scope->in_loop = true;
            put_block(scope, depth - 1);
            scope->in_loop = was_in_loop;
            PUT(writer, "end\n");
        } else {
            put_simple_statement(scope);
        }
    }
}

void generate_structured(Writer *writer) {
    Scope scope = {.writer = writer};
    PUT(writer, "grow %u\nconst LAST = 3\nvar g0, g1, g2, cells[%u]\n", one_in(writer, 3) ? 200 : 3,
        one_in(writer, 3) ? 100 : CELLS);
    for (; scope.procs < PROCS; scope.procs++) {
        scope.in_proc = true;
        PUT(writer, "proc p%u(n)\n", scope.procs);
        if (one_in(writer, 6))
            PUT(writer, "while n == 3 or n == 2\nn := n - 1\nend\n");
        PUT(writer, one_in(writer, 6) ? "var t, own[2]\nown[1] := n\n" : "var t\n");
        if (one_in(writer, 2))
            PUT(writer, "if n != 0\nt := n\nt := p%u(n - 1)\nend\n", scope.procs);
        put_block(&scope, below(writer, 2));
        /* A proc may end with any statement, even a call that comes back and saves nothing. */
        bool ends_in_return = !one_in(writer, 4);
        if (!ends_in_return)
            PUT(writer, "if n == 9\nreturn n\nend\n");
        if (one_in(writer, 4))
            PUT(writer, "call U[3]\nt := 2\ng1 := t\n");
        if (ends_in_return)
            put_line(&scope, "return ", "");
        PUT(writer, "end\n");
    }
    scope = (Scope){writer, .counters = scope.counters, .in_sub = true};
    PUT(writer, "sub U[3]\n");
    put_block(&scope, 0);
    PUT(writer, one_in(writer, 2) ? "if g2 == 0\ng2 := 1\ng0 := p0(1)\nend\nend\n" : "end\n");
    scope.in_sub = false;
    scope.procs = PROCS;
    if (one_in(writer, 2))
        PUT(writer, "g1 := p%u(%u)\n", below(writer, PROCS), 1 + below(writer, 3));
    for (unsigned blocks = 1 + below(writer, 2); blocks--;)
        put_block(&scope, 2);
}
