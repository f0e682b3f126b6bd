/* S₅'s part in evaluating a formula: its sets, and the operations on them. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/notation/scanner.h"
#include "languages/s5/view/describe.h"

enum { SHOWN_HOPS = 8, VALUE_WIDTH = 24 };

static Set refuse(const SetOperation *operation, const char *reason) {
    ss_text_add(operation->why, SS_PLAIN, reason);
    return NO_SET;
}

static Set take_variable(const S5 *s5, const SetOperation *operation) {
    Set value = s5_slot_in(s5, operation->scope, operation->subject);
    if (value)
        return set_retain(value);
    const char *lack = s5_why_no_value(s5, operation->scope, operation->subject);
    if (!lack)
        return refuse(operation, "there are no variables until the setup has run");
    ss_text_format(operation->why, SS_PLAIN, "that local is %s for this call", lack);
    return NO_SET;
}

static Set take_element(const S5 *s5, const SetOperation *operation) {
    Set set = operation->a;
    uint64_t index = operation->subject;
    if (set == s5->world.roots[ROOT_U] && s5_is_displaced(s5, operation->scope, index))
        return take_variable(s5, operation);
    if (index < set_length(set))
        return set_retain(set_at(set, index));
    ss_text_format(operation->why, SS_PLAIN, "[%llu] is out of bounds: the set has length %llu",
                   (unsigned long long)index, (unsigned long long)set_length(set));
    return NO_SET;
}

/* `slots` has the first few hops, and then the last. */
static void describe_landing(const S5 *s5, const uint64_t *slots, uint64_t hops, ss_text *text) {
    size_t last = (size_t)MIN(hops, SHOWN_HOPS) - 1;
    ss_text_add(text, SS_PLAIN, " lands in ");
    s5_describe_slot(s5, (Slot){ROOT_U, slots[last]}, text);
    for (size_t i = 0; i < last; i++) {
        ss_text_add(text, SS_FAINT, i ? " → " : " (by way of ");
        s5_describe_slot(s5, (Slot){ROOT_U, slots[i]}, text);
    }
    ss_text_add(text, SS_FAINT, hops > SHOWN_HOPS ? " …" : "");
    ss_text_add(text, SS_FAINT, last ? ")" : "");
}

static Set follow(S5 *s5, const SetOperation *operation) {
    Set u = s5->world.roots[ROOT_U], pointer = operation->a;
    uint64_t slots[SHOWN_HOPS] = {0}, hops = operation->subject;
    if (hops > MAX_HOPS)
        return refuse(operation, "that is past the limit on dispatch hops");
    for (uint64_t hop = 0; hop < hops; hop++) {
        uint64_t slot = slots[MIN(hop, SHOWN_HOPS - 1)] = set_value(&s5->store, pointer);
        if (slot >= set_length(u)) {
            ss_text_format(operation->why, SS_PLAIN, "hop %llu leaves U: it points to U[",
                           (unsigned long long)hop + 1);
            s5_describe_worth(pointer, VALUE_WIDTH, operation->why);
            ss_text_format(operation->why, SS_PLAIN, "], and U has length %llu",
                           (unsigned long long)set_length(u));
            return NO_SET;
        }
        pointer = set_at(u, slot);
        *operation->landed = slot;
    }
    if (hops && operation->landing)
        describe_landing(s5, slots, hops, operation->landing);
    return set_retain(pointer);
}

static Set operate(Machine *machine, const SetOperation *operation) {
    S5 *s5 = machine->state;
    Set a = operation->a, b = operation->b;
    switch (operation->op) {
    case N_ROOT:
        if (!s5->world.roots[operation->subject])
            return refuse(operation, "C is undefined at this step");
        return set_retain(s5->world.roots[operation->subject]);
    case N_EMPTY:
        return EMPTY_SET;
    case N_CHILD:
        return take_element(s5, operation);
    case N_VARIABLE:
        return take_variable(s5, operation);
    case N_WRAP:
        return set_wrap(&s5->store, a);
    case N_HOPS:
        return follow(s5, operation);
    case N_UNION:
        /* Asked here, as the store would report it as the run's own failure. */
        if (set_length(a) > MAX_SET_LENGTH - set_length(b))
            return refuse(operation, "that is past the limit on a set's length");
        return set_union(&s5->store, a, b);
    default:
        assert(operation->op == N_INTERSECTION || operation->op == N_DIFFERENCE);
        return set_sift(&s5->store, a, b, operation->op == N_INTERSECTION);
    }
}

Numeric s5_number_of(Machine *machine, Set set, bool exactly, mpz_t number) {
    uint64_t value = set_value(&((S5 *)machine->state)->store, set);
    if (value <= UINT32_MAX)
        mpz_set_ui(number, (unsigned long)value);
    else if (set_estimate(set, set_length(set)).bits > (exactly ? MAX_VALUE_BITS : QUICK_BITS))
        return TOO_LARGE_A_NUMBER;
    else
        set_big_value(set, set_length(set), number);
    return A_NUMBER;
}

static Set from_number(Machine *machine, const mpz_t number) {
    return set_from_big(&((S5 *)machine->state)->store, number);
}

static void release(Machine *machine, Set set) {
    set_release(&((S5 *)machine->state)->store, set);
}

static void describe(Machine *machine, Set set, size_t width, ss_text *text) {
    if (!set_is_subroutine(set)) {
        s5_describe_worth(set, MAX(width / 2, VALUE_WIDTH), text);
        ss_text_add(text, SS_PLAIN, "   ");
    }
    s5_describe_picture(machine->state, set, MAX(width - MIN(width, text->column), VALUE_WIDTH),
                        text);
}

static void describe_array(Machine *machine, Scope scope, const Label *array, size_t width,
                           ss_text *text) {
    s5_describe_array(machine->state, scope, array,
                      MAX(width - MIN(width, text->column), VALUE_WIDTH), text);
}

static const char *why_not_a_value(Slice word) {
    for (LexemeKind port = L_INT; port <= L_CODE; port++)
        if (slice_is(word, s5_keywords[port - L_U]))
            return "a port cannot be looked at, as reading it would use up input";
    return NULL;
}

const SetAlgebra s5_set_algebra = {.operate = operate,
                                   .from_number = from_number,
                                   .release = release,
                                   .length = set_length,
                                   .number = s5_number_of,
                                   .describe = describe,
                                   .describe_array = describe_array,
                                   .why_not_a_value = why_not_a_value};
