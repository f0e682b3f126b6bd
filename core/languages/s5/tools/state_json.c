/* U and C as JSON. */
#include "languages/s5/tools/tools.h"

#include <stdio.h>

/* The depth is what common JSON readers can take. */
enum { MOST_SETS = 4000000, MOST_DEPTH = 500, MOST_SLOTS = 4096 };

typedef struct {
    Memory *memory;
    Buffer *json;
    uint64_t deepest; /* that the caller wants written out */
    bool failed;
} Writer;

static void put(Writer *writer, const char *text) {
    writer->failed |= !buffer_add_string(writer->memory, writer->json, text);
}

static void put_length(Writer *writer, const char *before, Set set) {
    char text[80];
    snprintf(text, sizeof text, "%s%llu}", before, (unsigned long long)set_length(set));
    put(writer, text);
}

static void put_summary(Writer *writer, Set set) {
    put_length(writer, "{\"summarised\": true, \"length\": ", set);
}

/* Writes nothing if the set, which is `level` inside its root, holds more than `allowance` in all.
 */
static bool put_whole(Writer *writer, Set set, size_t level, uint64_t allowance) {
    struct {
        Set set;
        uint64_t done;
    } open[MOST_DEPTH];
    size_t depth = 0;
    size_t start = writer->json->count;
    for (;;) {
        if (set_is_subroutine(set)) {
            put_length(writer, "{\"subroutine\": ", set);
        } else if (level + depth >= writer->deepest && set_length(set)) {
            put_summary(writer, set);
        } else if (depth == MOST_DEPTH || set_length(set) > allowance) {
            writer->json->count = start;
            return false;
        } else {
            allowance -= set_length(set);
            open[depth].set = set;
            open[depth++].done = 0;
            put(writer, "[");
        }
        for (; depth && open[depth - 1].done == set_length(open[depth - 1].set); depth--)
            put(writer, "]");
        if (!depth)
            return true;
        put(writer, open[depth - 1].done ? ", " : "");
        set = set_at(open[depth - 1].set, open[depth - 1].done++);
    }
}

/* One huge slot does not hide the others. */
static void put_root(Writer *writer, Set root) {
    if (put_whole(writer, root, 0, MOST_SETS))
        return;
    uint64_t length = set_length(root);
    if (length > MOST_SLOTS) {
        put_summary(writer, root);
        return;
    }
    for (uint64_t i = 0; i < length; i++) {
        put(writer, i ? ", " : "[");
        if (!put_whole(writer, set_at(root, i), 1, MOST_SETS / length))
            put_summary(writer, set_at(root, i));
    }
    put(writer, "]");
}

bool s5_write_state(Machine *machine, uint64_t depth, Buffer *json) {
    const Set *roots = ((const S5 *)machine->state)->world.roots;
    Writer writer = {&machine->memory, json, depth, false};
    put(&writer, ", \"U\": ");
    put_root(&writer, roots[ROOT_U]);
    put(&writer, roots[ROOT_C] ? ", \"C\": " : ", \"C\": null");
    if (roots[ROOT_C])
        put_root(&writer, roots[ROOT_C]);
    return !writer.failed;
}
