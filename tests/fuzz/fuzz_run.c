/* S₅ runs under limits. Any bytes spell a valid program, so the effort goes into the machine. */
#include "exercise.h"

#include "base/common.h"

#include <string.h>

static const char *const addresses[32] = {
    "U",    "C",     "U[0]",   "U[1]",   "U[2]",     "U[3]",  "U[4]",    "U[5]",
    "U[6]", "U[7]",  "C[0]",   "C[1]",   "*C",       "*U[2]", "**U[3]",  "*^70 U[1]",
    "int",  "int@0", "int@1",  "int@3",  "U[70]",    "C[64]", "*{U[4]}", "C",
    "{U}",  "{C}",   "{U[2]}", "{U[3]}", "{{U[4]}}", "byte",  "byte@0",  "code@1"};
enum { WITHOUT_PREFIX = 29 }; /* the rest begin with `sets`, and cannot follow an index */

static void put(Bytes *source, const char *a, const char *b, const char *c) {
    bytes_add(source, a, strlen(a));
    bytes_add(source, b, strlen(b));
    bytes_add(source, c, strlen(c));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const signs[] = {" | ", " | ", " & ", " - "};
    Bytes source = {0};
    put(&source, "U = U | U; U = U | U; U = U | U; U[1] = {U[0]}; C = U\n", "", "");
    bool in_body = false;
    for (; size >= 4; data += 4, size -= 4) {
        const char *a = addresses[data[1] % 32], *b = addresses[data[2] % WITHOUT_PREFIX],
                   *d = addresses[data[3] % 32];
        unsigned kind = data[0] % 8;
        if (kind < 4) {
            put(&source, d, " = ", a);
            put(&source, signs[kind], b, "\n");
        } else if (kind == 4) {
            put(&source, "call ", b, " if ");
            put(&source, a, "\n", "");
        } else if (kind < 7) {
            put(&source, kind == 5 ? "call " : "select ", a, "\n");
        } else {
            put(&source, in_body ? "end" : "sub ", in_body ? "" : d, "\n");
            in_body = !in_body;
        }
    }
    put(&source, in_body ? "end\n" : "", "\xFF", "");
    bytes_add(&source, "", 1);
    put(&source, "3\n5\n99999999999999999999999\n7\n", "", "");
    exercise("s5a", (const uint8_t *)source.at, source.size);
    bytes_free(&source);
    return 0;
}
