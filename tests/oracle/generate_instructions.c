/*
 * S₅ as it is written by hand: constants, pointers, a table of subroutines and a loop that counts.
 * Each program chooses its own slots, from a U of a few dozen to a few thousand.
 */
#include "generate.h"

#include <stdio.h>
#include <string.h>

enum { DATA = 5, POINTERS = 3, SUBS = 4 };

/* What the slots are for. All are different, and none is U[0], which stays empty. */
enum {
    ONE,
    COUNT,
    GOAL,
    TEST,
    LOOP,
    TABLE,
    DEPTH,
    CURSOR,
    LOADED,
    FIRST_DATA,
    FIRST_POINTER = FIRST_DATA + DATA,
    FIRST_SUB = FIRST_POINTER + POINTERS,
    ROLES = FIRST_SUB + SUBS
};

typedef struct {
    Writer *writer;
    unsigned size;
    unsigned slots[ROLES];
    bool loads_code, is_wild;
} Plan;

typedef struct {
    char string[64];
} Words;

static unsigned data(Plan *plan) {
    return plan->slots[FIRST_DATA + below(plan->writer, DATA)];
}

/* Pointer n points to pointer n - 1, and the first to a slot of data. */
static Words place(Plan *plan) {
    Words words = {"C"};
    unsigned choice = below(plan->writer, 10), pointer = below(plan->writer, POINTERS);
    if (choice < 2)
        snprintf(words.string, sizeof words.string, "*^%u U[%u]", pointer + 1,
                 plan->slots[FIRST_POINTER + pointer]);
    else if (choice < 9)
        snprintf(words.string, sizeof words.string, "U[%u]", data(plan));
    return words;
}

static Words operand(Plan *plan) {
    Writer *writer = plan->writer;
    Words inner = place(plan), words;
    unsigned choice = below(writer, 24);
    if (choice < 6)
        snprintf(inner.string, sizeof inner.string, "U[%u]",
                 choice < 2 ? 0 : plan->slots[choice < 5 ? choice % 2 : FIRST_SUB]);
    if (choice == 6)
        snprintf(inner.string, sizeof inner.string, "*^%u U[0]", one_in(writer, 9) ? 70 : 2);
    if (choice == 7 && plan->is_wild)
        snprintf(inner.string, sizeof inner.string, "%s",
                 PICK(writer, ((const char *[]){"U", "C[1]", "*C", "*C[0]", "*{U[0]}"})));
    int wraps = one_in(writer, 4) ? 1 + one_in(writer, 4) + one_in(writer, 8) : 0;
    snprintf(words.string, sizeof words.string, "%.*s%.40s%.*s", wraps, "{{{", inner.string, wraps,
             "}}}");
    return words;
}

static void put_constant(Writer *writer) {
    static const unsigned lengths[] = {0, 0, 1, 2, 7, 8, 15, 16, 30};
    PUT(writer, "0x%x", below(writer, 16));
    for (unsigned digits = PICK(writer, lengths), all = below(writer, 3); digits--;)
        PUT(writer, "%x", all ? below(writer, 16) : 15);
}

static void put_increment(Plan *plan, unsigned slot) {
    PUT(plan->writer, "int@0 = U[%u] | U[%u]\nU[%u] = int@0 | U[0]\n", slot, plan->slots[ONE],
        slot);
}

static void put_call(Plan *plan, unsigned callable) {
    Writer *writer = plan->writer;
    unsigned sub = below(writer, callable), choice = below(writer, 5);
    if (choice == 0) {
        PUT(writer, "C = U[%u]\nselect %u\ncall\nC = U[0]\n", plan->slots[TABLE], sub);
    } else if (choice == 1) {
        PUT(writer, "C = U[%u]\ncall C[%u]\n", plan->slots[TABLE], sub);
    } else if (choice == 2) {
        PUT(writer, "C = %u\ncall *C if %s\n", plan->slots[FIRST_SUB + sub], operand(plan).string);
    } else {
        PUT(writer, "call U[%u]", plan->slots[FIRST_SUB + sub]);
        PUT(writer, choice == 3 ? "\n" : " if %s\n", operand(plan).string);
    }
}

static void put_port(Plan *plan) {
    Writer *writer = plan->writer;
    Words to = place(plan), from = operand(plan);
    unsigned descriptor = below(writer, 4), slot = data(plan);
    switch (below(writer, 9)) {
    case 0:
        PUT(writer, "%s = %s | U[0]\n", to.string, one_in(writer, 3) ? "int" : "byte");
        break;
    case 1:
        PUT(writer, "C = %s\nbyte = C\n", from.string);
        break;
    case 2:
        PUT(writer, "int = %s\n", from.string);
        break;
    case 3:
        PUT(writer, one_in(writer, 2) ? "print \"a\"\n" : "print \"\\n\"\n");
        break;
    case 4:
        PUT(writer, "int@%u = U[%u]\nU[%u] = U[0]\n%s = int@%u | %s\n", descriptor, slot, slot,
            to.string, descriptor, from.string);
        break;
    case 5:
        PUT(writer, "C = U[%u]\nbyte@%u = C\n%s = byte@%u | U[0]\n", slot, descriptor, to.string,
            descriptor);
        break;
    default:
        PUT(writer, "int@0 = %s | {U[0]}\n%s = int@0 | U[0]\n", to.string, to.string);
    }
}

/* The slot LOADED points to code that has been loaded, which runs whenever it is an operand. */
static void put_loaded_operand(Plan *plan) {
    Writer *writer = plan->writer;
    unsigned loaded = plan->slots[LOADED], choice = below(writer, 4);
    if (choice == 0)
        PUT(writer, "call *U[%u]\n", loaded);
    else if (choice == 1)
        PUT(writer, "C = *U[%u] - *U[%u]\n", loaded, loaded);
    else if (choice == 2)
        PUT(writer, "U[%u] = {U[0]} | *U[%u]\n", data(plan), loaded);
    else
        PUT(writer, "C = *U[%u] | %s\n", loaded, operand(plan).string);
}

/* These take many forms of set through a slot of C, or through the whole of U. */
static void put_rearranging(Plan *plan) {
    Writer *writer = plan->writer;
    Words a = operand(plan), b = operand(plan), to = place(plan);
    switch (below(writer, plan->is_wild ? 9 : 7)) {
    case 0:
        PUT(writer, "C = {%s} | {%s}\nC[%u] = C[1]\n%s = C[1] | {C[0]}\n", a.string, b.string,
            below(writer, 2), to.string);
        break;
    case 1:
        PUT(writer, "C = 13\nC[%u] = %s\nC[1] = C[0]\n", below(writer, 6), a.string);
        break;
    case 2:
        PUT(writer, "C = U\nselect U[%u]\n", plan->slots[FIRST_POINTER]);
        break;
    case 3:
        PUT(writer, "U = U | {%s}\n", a.string);
        break;
    case 4:
        put_increment(plan, plan->slots[CURSOR]);
        PUT(writer, "U = U | {U[0]}\n*U[%u] = %s\n", plan->slots[CURSOR], a.string);
        break;
    case 5:
        PUT(writer, "%s = U - U\n", to.string);
        break;
    case 6:
        PUT(writer, "C = U[%u]\nC[0] = C[0]\n", plan->slots[FIRST_SUB]);
        break;
    case 7:
        PUT(writer, one_in(writer, 2) ? "U = U | %s\n" : "U = U - {%s}\n", a.string);
        break;
    default:
        PUT(writer, "U[%u] = %s\n", below(writer, plan->size + 2), a.string);
    }
}

static void put_statement(Plan *plan, unsigned callable) {
    Writer *writer = plan->writer;
    Words to = place(plan), a = operand(plan), b = operand(plan);
    unsigned choice = below(writer, 20);
    if (choice < 4) {
        put_port(plan);
    } else if (choice < 7 && callable) {
        put_call(plan, callable);
    } else if (choice < 9 && callable && plan->loads_code) {
        put_loaded_operand(plan);
    } else if (choice < 11) {
        put_rearranging(plan);
    } else if (choice == 11) {
        PUT(writer, "%s = ", to.string);
        put_constant(writer);
        PUT(writer, "\nC = U[0]\n");
    } else if (choice < 14) {
        PUT(writer, "%s = %s | %s\n", to.string, to.string,
            one_in(writer, 3) ? a.string : "{U[0]}");
    } else if (choice < 16) {
        PUT(writer, "%s = {%s} %c {%s}\n", to.string, a.string, "&-"[below(writer, 2)], b.string);
    } else if (choice < 18) {
        PUT(writer, "%s = %s\n", to.string, a.string);
    } else {
        PUT(writer, "%s = %s %c %s\n", to.string, a.string, "|&-"[below(writer, 3)], b.string);
    }
}

static void put_statements(Plan *plan, unsigned count, unsigned callable) {
    while (count--) {
        size_t start = plan->writer->text.length;
        put_statement(plan, callable);
        /* Constants and text leave C in no state to be read. */
        if (strpbrk(plan->writer->text.bytes + start, "\""))
            PUT(plan->writer, "C = U[0]\n");
    }
}

/* A body is written to a port, for the instruction after it to load. */
static void put_loading(Plan *plan, const char *loader, unsigned callable) {
    PUT(plan->writer, "sub code@0\n");
    put_statements(plan, below(plan->writer, 4), callable);
    PUT(plan->writer, "U[%u] = U[0]\nend\n%s\n", plan->slots[TEST], loader);
}

/* Calls the subroutine again until the slot has counted up to the goal. */
static void put_turn(Plan *plan, unsigned sub, unsigned counter, unsigned callable) {
    const unsigned *slots = plan->slots;
    put_increment(plan, counter);
    PUT(plan->writer, "U[%u] = {U[%u]} - {U[%u]}\ncall U[%u] if U[%u]\n", slots[TEST], counter,
        slots[GOAL], sub, slots[TEST]);
    if (one_in(plan->writer, 3))
        put_statements(plan, 1, callable);
}

static void choose_slots(Plan *plan) {
    static const unsigned sizes[] = {ROLES + 1, 40, 70, 99, 300, 700, 5000};
    plan->size = PICK(plan->writer, sizes);
    for (unsigned role = 0; role < ROLES;) {
        plan->slots[role] = 1 + below(plan->writer, plan->size - 1);
        unsigned first = 0;
        while (plan->slots[first] != plan->slots[role])
            first++;
        role += first == role;
    }
}

static void put_setup(Plan *plan) {
    Writer *writer = plan->writer;
    const unsigned *slots = plan->slots;
    PUT(writer, "-- buffer: %u\ngrow %u\n", one_in(writer, 12) ? below(writer, 6) : 4096,
        plan->size - 1);
    PUT(writer, "U[%u] = 1\nU[%u] = %u\n", slots[ONE], slots[GOAL],
        2 + below(writer, one_in(writer, 8) ? 600 : 60));
    PUT(writer, "U[%u] = %u\n", slots[CURSOR], plan->size - !plan->loads_code);
    for (unsigned i = 0; i < POINTERS; i++)
        PUT(writer, "U[%u] = %u\n", slots[FIRST_POINTER + i],
            i ? slots[FIRST_POINTER + i - 1] : data(plan));
    for (unsigned i = 0; i < DATA; i++)
        PUT(writer, one_in(writer, 2) ? "U[%u] = int | U[0]\n" : "name d%u = U[%u]\n",
            slots[FIRST_DATA + i], slots[FIRST_DATA + i]);
    PUT(writer, "U[%u] = %u\nC = U[0]\n", slots[LOADED], plan->size);
}

/* A first program: a few constants in far slots, and perhaps a call through them. */
static void put_sketch(Plan *plan) {
    Writer *writer = plan->writer;
    PUT(writer, "grow %u\n", plan->size - 1);
    unsigned pointers = 1 + below(writer, 4);
    for (unsigned i = 0; i < pointers; i++)
        PUT(writer, "U[%u] = %u\n", plan->slots[i], plan->slots[i + 1]);
    if (one_in(writer, 2))
        PUT(writer, "sub U[%u]\nC = U[0]\nend\ncall *^%u U[%u]\n", plan->slots[pointers], pointers,
            plan->slots[0]);
    put_statements(plan, below(writer, 3), 0);
}

void generate_instructions(Writer *writer) {
    Plan plan = {writer, .loads_code = one_in(writer, 4), .is_wild = one_in(writer, 4)};
    const unsigned *slots = plan.slots;
    choose_slots(&plan);
    if (one_in(writer, 8)) {
        put_sketch(&plan);
        return;
    }
    put_setup(&plan);
    for (unsigned sub = 0; sub < SUBS; sub++) {
        PUT(writer, "sub U[%u]\n", slots[FIRST_SUB + sub]);
        put_statements(&plan, below(writer, 4) + !sub, sub);
        if (sub && one_in(writer, 6)) {
            put_turn(&plan, slots[FIRST_SUB + sub], slots[DEPTH], sub);
            PUT(writer, "U[%u] = U[0]\n", slots[DEPTH]);
        }
        PUT(writer, "end\nU[%u] = U[%u] | {U[%u]}\n", slots[TABLE], slots[TABLE],
            slots[FIRST_SUB + sub]);
    }
    if (plan.loads_code)
        put_loading(&plan, "U = U | {code@0}", 0);
    PUT(writer, "sub U[%u]\n", slots[LOOP]);
    put_statements(&plan, 1 + below(writer, one_in(writer, 6) ? 30 : 7), SUBS);
    put_turn(&plan, slots[LOOP], slots[COUNT], SUBS);
    PUT(writer, "end\ncall U[%u]\n", slots[LOOP]);
    put_statements(&plan, below(writer, 4), SUBS);
    static const char *const loaders[] = {"call code@0", "C = code@0 | U[0]", "C = C - code@0"};
    for (unsigned times = plan.loads_code ? below(writer, 3) : 0; times--;)
        put_loading(&plan, PICK(writer, loaders), SUBS);
    if (one_in(writer, 10))
        PUT(writer, "U = U - U\n");
}

void generate_live_line(Writer *writer) {
    static const char *const lines[] = {
        "C = %u",         "U[%u] = U[1] | U[2]", "int = U[%u]",         "U = U | {U[%u]}",
        "call U[%u]",     "C = *U[%u]",          "U[%u] = byte | U[0]", "sub U[%u]; C = U[0]; end",
        "g0 := g1 + %u",  "print \"%u\\n\"",     "var typed%u",         "g1 := p0(g0 % 5 + %u)",
        "name n = U[%u]", "U[%u] = U[9999]",     "cells[%u] := g0 % 7"};
    const char *line = PICK(writer, lines), *mark = strstr(line, "%u");
    PUT(writer, "%.*s%u%s\n", (int)(mark - line), line, 1 + below(writer, 20), mark + 2);
}

void generate_input(Writer *writer) {
    static const char *const rare[] = {
        "4000000000000", "340282366920938463463374607431768211455", "-3", "seven", "", " 1_0 "};
    for (unsigned lines = 4 + below(writer, 12); lines--;) {
        if (one_in(writer, 12))
            PUT(writer, "%s\n", rare[below(writer, one_in(writer, 4) ? COUNT_OF(rare) : 2)]);
        else
            PUT(writer, "%u\n", below(writer, one_in(writer, 3) ? 300 : 12));
    }
}
