/* Programs in Toi, Set, 5 and Hyper Set Language. */
#include "generate.h"

/* NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it */
static void put_toi(Writer *writer, unsigned depth) {
    static const char *const words[] = {"r",          "ua", "ua", "u",  "a",   "d",
                                        "n",          ".",  "e ", "3 ", "-2 ", "<1 <e>>",
                                        "<0 <<4>>> ", "-e", "E",  "\n"};
    for (unsigned count = 1 + below(writer, 5); count--;) {
        unsigned choice = depth ? below(writer, 9) : 9;
        if (choice > 2) {
            PUT(writer, "%s", PICK(writer, words));
            continue;
        }
        PUT(writer, one_in(writer, 6) ? "\n-(" : "\n(");
        if (one_in(writer, 3))
            put_toi(writer, depth - 1);
        PUT(writer, choice ? "{" : "[");
        put_toi(writer, depth - 1);
        PUT(writer, choice ? "}" : "r]");
    }
}

void generate_toi(Writer *writer) {
    PUT(writer, "%u r\n", one_in(writer, 30) ? 200 : 2 + below(writer, 12));
    for (unsigned parts = 1 + below(writer, 3); parts--;)
        put_toi(writer, 3);
}

static void put_set_operand(Writer *writer) {
    if (one_in(writer, 3))
        PUT(writer, "%u", below(writer, one_in(writer, 8) ? 2000000000 : 10));
    else
        PUT(writer, "%c", "aabbnnAZ?!"[below(writer, 10)]);
}

void generate_set(Writer *writer) {
    unsigned lines = 3 + below(writer, 14);
    PUT(writer, "set k %u\n", 1 + below(writer, 90));
    for (unsigned line = 0; line < lines; line++) {
        if (one_in(writer, 3)) {
            PUT(writer, "[");
            put_set_operand(writer);
            PUT(writer, one_in(writer, 2) ? "=" : "/");
            put_set_operand(writer);
            PUT(writer, "] ");
        }
        if (one_in(writer, 12)) {
            PUT(writer, "set ? %u\n> a comment\n", below(writer, lines + 3));
            continue;
        }
        PUT(writer, "set %c (", "aabbnA!"[below(writer, 7)]);
        put_set_operand(writer);
        PUT(writer, one_in(writer, 3) ? "-" : "+");
        put_set_operand(writer);
        PUT(writer, ")\n");
    }
    PUT(writer, "set k (k-1)\n[k/0] set ? 2\n");
}

static void put_five_items(Writer *writer) {
    static const char *const items[] = {"+",  "+",   "+",   "-", "«",  "»",  "5²", ",",
                                        "?",  "?~",  "*",   "^", ";_", "!+", "#",  "`a`",
                                        "``", "42 ", "[+]", "@", " ",  "\n", "\\", "{+|"};
    for (unsigned count = below(writer, 9); count--;)
        PUT(writer, "%s", PICK(writer, items));
}

/* The rule makes the counter jump about, so this only sees to it that most ways lead back. */
void generate_five(Writer *writer) {
    PUT(writer, "{");
    for (unsigned parts = 4 + below(writer, 30); parts--;) {
        PUT(writer, "?");
        put_five_items(writer);
    }
    PUT(writer, "}}}}}}}}");
}

/* With the rule off, a loop can keep its count in the queue. */
void generate_thirty_five(Writer *writer) {
    for (unsigned loops = 1 + below(writer, 3); loops--;) {
        PUT(writer, "2?%u?\n{~", 2 + below(writer, 40));
        put_five_items(writer);
        PUT(writer, "?\n~-?!}|");
        put_five_items(writer);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it */
static void put_hsl(Writer *writer, unsigned depth, unsigned names, bool in_function) {
    unsigned choice = below(writer, depth ? 14 : 4);
    if (choice < 2 && in_function) {
        PUT(writer, "#");
    } else if (choice == 2 && names) {
        PUT(writer, "f%u/%u", below(writer, names), below(writer, 4));
    } else if (choice < 4) {
        PUT(writer, one_in(writer, 12) ? "*" : "%u", below(writer, 6));
    } else if (choice < 8) {
        PUT(writer, one_in(writer, 2) && names ? "(f%u" : "(next", below(writer, MAX(names, 1)));
        PUT(writer, "%c(", "//\\%"[below(writer, 4)]);
        put_hsl(writer, depth - 1, names, in_function);
        PUT(writer, "))");
    } else {
        PUT(writer, choice == 8 ? "[" : "((");
        put_hsl(writer, depth - 1, names, in_function);
        PUT(writer, choice == 8 ? ";" : ")%c(", "|&!.|"[below(writer, 5)]);
        put_hsl(writer, depth - 1, names, in_function);
        PUT(writer, choice == 8 ? "]" : "))");
    }
}

void generate_hsl(Writer *writer) {
    unsigned names = 1 + below(writer, 3);
    PUT(writer, "next = {#|[#]};\n");
    for (unsigned name = 0; name < names; name++) {
        PUT(writer, "f%u = {", name);
        put_hsl(writer, 2, name + one_in(writer, 5), true);
        PUT(writer, "};\n");
    }
    put_hsl(writer, 3, names, false);
}
