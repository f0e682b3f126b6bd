/* Setting S for the user. */
#include "languages/toi/view.h"

#include <string.h>

#define EMPTY "∅"

bool toi_is_literal(const char *words) {
    return *words == '{' || *words == '<' || strncmp(words, EMPTY, strlen(EMPTY)) == 0;
}

/* "{0, {1}}" as the screen writes it, or "<0 <1>>" as a program does. False if it is neither. */
static bool read_literal(Store *store, const char *at, Set *result) {
    Set open[SS_PATH_DEPTH];
    size_t depth = 0;
    do {
        at += strspn(at, ", ");
        size_t digits = strspn(at, "0123456789");
        if ((*at == '{' || *at == '<') && depth < COUNT_OF(open)) {
            open[depth++] = 0;
            at++;
            continue;
        }
        if ((*at == '}' || *at == '>') && depth) {
            *result = open[--depth];
            at++;
        } else if (digits) {
            *result = finite_parse_number(store, (Slice){at, digits});
            at += digits;
        } else if (strncmp(at, EMPTY, strlen(EMPTY)) == 0) {
            *result = 0;
            at += strlen(EMPTY);
        } else {
            return false;
        }
        if (depth)
            open[depth - 1] = finite_with(store, open[depth - 1], *result);
    } while (depth);
    return !*at;
}

static Set ordinal_of(Toi *toi, const mpz_t number) {
    Memory *memory = &toi->machine->memory;
    char *digits = memory_alloc(memory, mpz_sizeinbase(number, 10) + 2);
    if (!finite_require(&toi->store, digits))
        return 0;
    mpz_get_str(digits, 10, number);
    Set ordinal = finite_parse_number(&toi->store, (Slice){digits, strlen(digits)});
    memory_free(memory, digits);
    return ordinal;
}

const char *toi_set_node(Machine *machine, const ss_path *path, const NewValue *value) {
    Toi *toi = toi_of(machine);
    Set set = 0;
    if (path->at[0] != ROOT_S || path->depth > 1)
        return "only S can be set, and as a whole: S = {0, {1}}";
    if (value->literal) {
        if (!read_literal(&toi->store, value->literal, &set))
            return "a set is written with numbers and brackets, as in {0, {1}} or <0 <1>>";
    } else if (value->node) {
        set = toi_set_at(toi, value->node, value->node->depth);
    } else if (mpz_sgn(value->number) < 0) {
        return "no ordinal is below 0";
    } else {
        set = ordinal_of(toi, value->number);
    }
    if (toi->store.failed)
        return NO_MEMORY_LEFT;
    toi->state.set = set;
    return NULL;
}
