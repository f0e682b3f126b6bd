/*
 * S₅ in the idioms of large public programs: routines in a table, arguments in fixed slots, flags,
 * and loops of tail calls. Each program has its own slots, and spells each idiom in several ways.
 */
#include "generate.h"

enum { VARIABLES = 5, DEEPEST = 3, MOST_SUBS = 40 };

enum {
    ONE,
    ROUTINES,
    NUMBERS,
    FLAG,
    OTHER_FLAG,
    IN,
    OUT,
    LEFT,
    RIGHT,
    SUM,
    TURNS,
    POINTER,
    FIRST_COUNTER,
    FIRST_VARIABLE = FIRST_COUNTER + DEEPEST + 1,
    ROLES = FIRST_VARIABLE + VARIABLES
};

/* The first routines in the table. */
enum { INCREMENT, ADD, ADD_LOOP, FIRST_BLOCK };

typedef struct {
    Writer *writer;
    unsigned slots[ROLES];
    unsigned subs; /* how many have been given a place in the table */
    bool answers_in_c, has_array;
    unsigned
        first_kept; /* if not 0, each subroutine has a slot from here on, and a pointer to it */
    ss_text bodies[MOST_SUBS];
} Author;

static unsigned variable(Author *author) {
    return author->slots[FIRST_VARIABLE + below(author->writer, VARIABLES)];
}

static void put_copy(Author *author, unsigned to, unsigned from) {
    Writer *writer = author->writer;
    unsigned form = below(writer, 6);
    if (form == 0)
        PUT(writer, "U[%u] = U[%u]\n", to, from);
    else if (form == 1)
        PUT(writer, "U[%u] = U[%u] | U[0]\n", to, from);
    else if (form == 2)
        PUT(writer, "U[%u] = U[0] | U[%u]\n", to, from);
    else if (form == 3)
        PUT(writer, "U[%u] = U[%u] - U[0]\n", to, from);
    else
        PUT(writer, "C = U[%u]\nU[%u] = C\n", from, to);
}

/* A flag of 0 is none. */
static void put_call(Author *author, unsigned sub, unsigned flag) {
    Writer *writer = author->writer;
    if (author->first_kept && one_in(writer, 2))
        PUT(writer, "call U[%u]", author->first_kept + sub);
    else if (author->first_kept)
        PUT(writer, "call *U[%u]", author->first_kept + MOST_SUBS + sub);
    else if (one_in(writer, 3))
        PUT(writer, "C = U[%u]\ncall C[%u]", author->slots[ROUTINES], sub);
    else
        PUT(writer, "C = U[%u]\nselect %u\ncall", author->slots[ROUTINES], sub);
    PUT(author->writer, flag ? " if U[%u]\n" : "\n", flag);
}

static void put_increment(Author *author, unsigned to, unsigned from) {
    if (one_in(author->writer, 4)) {
        PUT(author->writer, "int@0 = U[%u] | {U[0]}\nU[%u] = int@0 | U[0]\n", from, to);
        return;
    }
    put_copy(author, author->slots[IN], from);
    put_call(author, INCREMENT, 0);
    put_copy(author, to, author->slots[OUT]);
}

static void put_constant(Author *author, unsigned slot, unsigned number) {
    Writer *writer = author->writer;
    if (one_in(writer, 2)) {
        PUT(writer, "U[%u] = %u\n", slot, number);
        return;
    }
    static const char *const fillers[] = {"U[0] = U[0]", "U = U", "C = C", "U[1] = C", "int@0 = C"};
    const char *filler = PICK(writer, fillers);
    PUT(writer, "sub\n");
    while (number--)
        PUT(writer, "%s\n", filler);
    PUT(writer, "end\nint@0 = C\nC = C - C\nC = int@0 | C\nU[%u] = C\n", slot);
}

static void put_comparison(Author *author, unsigned flag, unsigned a, unsigned b, bool is_equal) {
    bool swaps = one_in(author->writer, 3);
    PUT(author->writer, "U[%u] = {U[%u]} %c {U[%u]}\n", flag, swaps ? b : a, is_equal ? '&' : '-',
        swaps ? a : b);
}

/* Some of these look like "and" and are not. */
static void put_test(Author *author, unsigned flag) {
    Writer *writer = author->writer;
    unsigned other = author->slots[OTHER_FLAG], shared = one_in(writer, 2) ? 0 : variable(author);
    put_comparison(author, flag, variable(author), shared, one_in(writer, 2));
    if (!one_in(writer, 3))
        return;
    put_comparison(author, other, variable(author), one_in(writer, 4) ? variable(author) : shared,
                   one_in(writer, 2));
    PUT(writer, "U[%u] = U[%u] %c U[%u]\n", flag, flag, "&|-"[below(writer, 3)], other);
}

static void put_action(Author *author) {
    Writer *writer = author->writer;
    const unsigned *slots = author->slots;
    unsigned to = variable(author), from = variable(author), choice = below(writer, 12);
    if (choice < 3) {
        put_increment(author, to, one_in(writer, 3) ? from : to);
    } else if (choice < 5) {
        put_copy(author, slots[LEFT], from);
        put_copy(author, slots[RIGHT], slots[one_in(writer, 2) ? ONE : FIRST_COUNTER]);
        put_call(author, ADD, 0);
        PUT(writer, author->answers_in_c ? "U[%u] = C\n" : "U[%u] = U[%u]\n", to, slots[SUM]);
    } else if (choice == 5) {
        PUT(writer, "C = U[%u]\nselect U[%u]\nU[%u] = C\n", slots[NUMBERS], from, to);
    } else if (choice == 6) {
        PUT(writer, "C = U[%u]\nint%s = C\n", from, one_in(writer, 2) ? "@1" : "");
    } else if (choice == 7) {
        PUT(writer, "U[%u] = %s | U[0]\n", to, one_in(writer, 4) ? "byte" : "int");
    } else if (choice == 8 && author->has_array) {
        PUT(writer, "U = U | {U[0]}\nC = U[%u]\n*U[%u] = C\nU[%u] = *U[%u]\n", from, slots[POINTER],
            to, slots[POINTER]);
        put_increment(author, slots[POINTER], slots[POINTER]);
    } else if (choice == 9 && one_in(writer, 3)) {
        PUT(writer, "U[%u] = U[%u] | {U[0]}\n", to, from);
    } else {
        put_copy(author, to, choice == 10 ? 0 : from);
    }
}

/* What is put goes to a new subroutine, until this is called again with what it returned. */
static unsigned switch_to(Author *author, unsigned sub) {
    ss_text outer = author->writer->text;
    author->writer->text = author->bodies[sub];
    author->bodies[sub] = outer;
    return sub;
}

/* NOLINTBEGIN(misc-no-recursion): to the depth DEEPEST */
static void put_block(Author *author, unsigned depth);

static unsigned put_sub(Author *author, unsigned depth) {
    unsigned sub = switch_to(author, author->subs++);
    put_block(author, depth + 1);
    return switch_to(author, sub);
}

static void put_branches(Author *author, unsigned depth) {
    Writer *writer = author->writer;
    unsigned flag = author->slots[FLAG], other = author->slots[OTHER_FLAG];
    unsigned a = variable(author), b = variable(author), form = below(writer, 5);
    unsigned first = put_sub(author, depth);
    if (form < 2) {
        put_test(author, flag);
        put_call(author, first, flag);
        return;
    }
    put_comparison(author, flag, a, b, true);
    if (form == 2)
        put_comparison(author, other, a, b, false);
    else if (form == 3)
        put_comparison(author, other, flag, 0, true);
    put_call(author, first, flag);
    if (form == 4)
        put_comparison(author, other, a, b, false);
    put_call(author, put_sub(author, depth), other);
}

static void put_loop(Author *author, unsigned depth) {
    Writer *writer = author->writer;
    const unsigned *slots = author->slots;
    unsigned counter = slots[FIRST_COUNTER + depth], form = below(writer, 4);
    unsigned loop = author->subs++, body = form == 3 ? author->subs++ : loop;
    put_copy(author, counter, 0);
    if (form < 2)
        put_comparison(author, slots[FLAG], counter, slots[TURNS], false);
    put_call(author, loop, form < 2 ? slots[FLAG] : 0);
    switch_to(author, body);
    put_block(author, depth + 1);
    put_increment(author, counter, counter);
    if (form == 3) {
        put_call(author, loop, 0);
        switch_to(author, body);
        switch_to(author, loop);
    }
    put_comparison(author, slots[FLAG], counter, slots[TURNS], false);
    put_call(author, body, slots[FLAG]);
    switch_to(author, loop);
}

static void put_block(Author *author, unsigned depth) {
    Writer *writer = author->writer;
    for (unsigned count = depth ? below(writer, 4) : 3 + below(writer, 6); count--;) {
        unsigned choice = below(writer, 10);
        if (choice > 3 || depth == DEEPEST || author->subs + 2 * DEEPEST + 2 > MOST_SUBS)
            put_action(author);
        else if (choice == 3)
            put_call(author, put_sub(author, depth), 0);
        else if (choice)
            put_branches(author, depth);
        else
            put_loop(author, depth);
    }
}
/* NOLINTEND(misc-no-recursion) */

static void put_routines(Author *author) {
    Writer *writer = author->writer;
    const unsigned *slots = author->slots;
    switch_to(author, INCREMENT);
    PUT(writer, "C = U[%u] | U[%u]\nint@0 = C\nC = C - C\nC = int@0 | C\nU[%u] = C\n", slots[IN],
        slots[ONE], slots[OUT]);
    switch_to(author, INCREMENT);
    unsigned counter = slots[FIRST_COUNTER + DEEPEST];
    for (unsigned sub = ADD; sub <= ADD_LOOP; sub++) {
        switch_to(author, sub);
        if (sub == ADD) {
            put_copy(author, slots[SUM], slots[LEFT]);
            put_copy(author, counter, 0);
        } else {
            put_increment(author, slots[SUM], slots[SUM]);
            put_increment(author, counter, counter);
        }
        put_comparison(author, slots[FLAG], counter, slots[RIGHT], false);
        put_call(author, ADD_LOOP, slots[FLAG]);
        if (sub == ADD && author->answers_in_c)
            PUT(writer, "C = U[%u]\n", slots[SUM]);
        switch_to(author, sub);
    }
}

static void put_numbers(Author *author) {
    const unsigned *slots = author->slots;
    for (unsigned count = 4 + below(author->writer, 24); count--;) {
        PUT(author->writer, "U[%u] = U[%u] | {U[%u]}\n", slots[NUMBERS], slots[NUMBERS],
            slots[FIRST_VARIABLE]);
        put_increment(author, slots[FIRST_VARIABLE], slots[FIRST_VARIABLE]);
    }
}

void generate_idioms(Writer *writer) {
    Author author = {writer, .subs = FIRST_BLOCK, .answers_in_c = one_in(writer, 3),
                     .has_array = one_in(writer, 3)};
    unsigned size = ROLES + 1 + below(writer, 60), first = below(writer, size - 1);
    for (unsigned role = 0; role < ROLES; role++)
        author.slots[role] = 1 + (first + role) % (size - 1);
    if (one_in(writer, 4)) {
        author.first_kept = size;
        size += 2 * MOST_SUBS;
    }
    put_routines(&author);
    put_block(&author, 0);
    ss_text main = writer->text;
    writer->text = (ss_text){0};
    PUT(writer, "-- buffer: %u\ngrow %u\nU[%u] = {U[0]}\n", one_in(writer, 12) ? 2 : 64, size - 1,
        author.slots[ONE]);
    for (unsigned sub = 0; sub < author.subs; sub++) {
        const char *body = ss_text_string(&author.bodies[sub]);
        unsigned kept = author.first_kept + sub, table = author.slots[ROUTINES];
        if (author.first_kept)
            PUT(writer, "sub U[%u]\n%send\nU[%u] = %u\n", kept, body, kept + MOST_SUBS, kept);
        else
            PUT(writer, "sub\n%send\nU[%u] = U[%u] | {C}\n", body, table, table);
        ss_text_free(&author.bodies[sub]);
    }
    put_numbers(&author);
    put_constant(&author, author.slots[TURNS], 1 + below(writer, 4));
    put_constant(&author, author.slots[POINTER], one_in(writer, 6) ? below(writer, size) : size);
    put_constant(&author, author.slots[FIRST_VARIABLE], below(writer, 4));
    PUT(writer, "U[%u] = int | U[0]\n%s", author.slots[FIRST_VARIABLE + 1], ss_text_string(&main));
    ss_text_free(&main);
}
