#include "s5_random.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct {
    char text[1 << 14];
    size_t size;
    uint64_t *seed;
} Writer;

static void put(Writer *writer, const char *format, ...) SS_PRINTF(2);

static void put(Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    writer->size += (size_t)vsnprintf(writer->text + writer->size,
                                      sizeof writer->text - writer->size, format, arguments);
    va_end(arguments);
    assert_true(writer->size < sizeof writer->text);
}

static unsigned below(Writer *writer, unsigned bound) {
    return (unsigned)random_below(writer->seed, bound);
}

#define PICK(writer, choices) (choices)[below(writer, sizeof(choices) / sizeof *(choices))]

/* U[2] points to U[9], and U[3] to U[2] or to a far slot. U[20] to U[22] count the turns. */
static const char *const places[] = {"U[4]",   "U[5]", "U[6]",  "U[4]",  "U[9]",  "U[70]",
                                     "U[200]", "C",    "*U[2]", "*U[7]", "**U[3]"};
static const char *const operands[] = {
    "U[0]",     "U[1]",       "{U[0]}", "{U[1]}",  "U[4]",   "U[5]",   "U[6]",
    "U[9]",     "U[70]",      "U[200]", "C",       "{C}",    "{U[4]}", "{U[5]}",
    "{{U[6]}}", "{{{U[4]}}}", "*U[2]",  "{*U[7]}", "**U[3]", "U[12]",  "U[13]"};

static void put_statement(Writer *writer, unsigned callable) {
    const char *place = PICK(writer, places), *a = PICK(writer, operands),
               *b = PICK(writer, operands);
    switch (below(writer, 20)) {
    case 0:
    case 1:
        put(writer, "int@0 = %s | {U[0]}\n%s = int@0 | U[0]\n", place, place);
        break;
    case 2:
        put(writer, "int@0 = %s\n%s\n%s = int@0 | %s\n", a, below(writer, 2) ? "U[8] = U[1]" : "",
            place, b);
        break;
    case 3:
        put(writer, "%s = %s | {U[%u]}\n", place, place, below(writer, 2));
        break;
    case 4:
        put(writer, "%s = {%s} %c {%s}\n", place, a, "&-"[below(writer, 2)], b);
        break;
    case 5:
        put(writer, "C = {%s} | {%s}\nC[%u] = %s\n%s = C[1] | C[0]\n", a, b, below(writer, 2),
            PICK(writer, operands), place);
        break;
    case 6:
        put(writer,
            below(writer, 4) ? "U = U | {%s}\n" : "U[8] = U - U\nC = U\nselect U[2]\nU[8] = %s\n",
            a);
        break;
    case 7:
        put(writer,
            below(writer, 2)   ? "%s = byte | U[0]\n"
            : below(writer, 2) ? "byte = %s & U[1]\n"
                               : "int = U[20] | {%s}\n",
            place);
        break;
    case 8:
        put(writer, "int@0 = U[7] | U[1]\nU[7] = int@0 | U[0]\nU = U | {U[0]}\n");
        break;
    case 9:
    case 10:
        if (callable && below(writer, 2))
            put(writer, "call U[%u] if %s\n", 12 + below(writer, callable), a);
        else if (callable)
            put(writer, "C = U[11]\nselect %u\ncall\nC = %s\n", below(writer, callable),
                place[0] == 'C' ? "U[1]" : place);
        break;
    case 11:
    case 12:
        put(writer, "%s = %s\n", place, a);
        break;
    default:
        put(writer, "%s = %s %c %s\n", place, a, "|&--"[below(writer, 4)], b);
    }
}

const char *random_s5_program(uint64_t *seed) {
    static Writer writer;
    writer.size = 0;
    writer.seed = seed;
    put(&writer, "-- buffer: %u\ngrow 256\nU[1] = 1\nU[2] = 9\nU[3] = 2\nU[7] = %u\nU[21] = %u\n",
        below(&writer, 8) ? 64 : 3, 40 + below(&writer, 200), 20 + below(&writer, 200));
    put(&writer, "U[4] = int | U[0]\nU[5] = int | U[0]\nU[6] = int | U[0]\nU[70] = int | U[0]\n");
    for (unsigned sub = 0; sub < 3; sub++) {
        put(&writer, "sub U[%u]\n", 12 + sub);
        for (unsigned lines = below(&writer, 4); lines--;)
            put_statement(&writer, sub);
        put(&writer, "end\nU[11] = U[11] | {U[%u]}\n", 12 + sub);
    }
    put(&writer, "C = U[1]\nsub U[15]\n");
    for (unsigned lines = 2 + below(&writer, below(&writer, 5) ? 8 : 40); lines--;)
        put_statement(&writer, 3);
    put(&writer, "int@0 = U[20] | U[1]\nU[20] = int@0 | U[0]\nU[22] = {U[20]} - {U[21]}\ncall "
                 "U[15] if U[22]\n");
    if (!below(&writer, 3))
        put_statement(&writer, 3);
    put(&writer, "end\ncall U[15]\n");
    put_statement(&writer, 3);
    return writer.text;
}
