#include "languages/s5/view/query.h"

#include "base/number.h"
#include "languages/s5/analysis/homes.h"
#include "languages/s5/notation/formula.h"
#include "languages/s5/view/arrays.h"
#include "languages/s5/view/literal.h"
#include "languages/s5/view/names.h"
#include "languages/s5/view/picture.h"

enum { SHOWN_HOPS = 8, VALUE_WIDTH = 24 };

typedef struct {
    S5 *s5;
    Set stack[FORMULA_SIZE]; /* owned */
    size_t count;
    uint64_t slots[SHOWN_HOPS]; /* of the hops that end the formula; the last is where it landed */
    uint64_t hops;
    ss_text *refusal; /* may be NULL */
} Query;

static Set refuse(Query *query, const char *reason) {
    if (query->refusal && !query->refusal->length)
        ss_text_add(query->refusal, SS_PLAIN, reason);
    return NO_SET;
}

static Set element_of(Query *query, Set set, uint64_t index) {
    Scope scope = query->s5->machine->chosen.scope;
    if (set == query->s5->world.roots[ROOT_U] && s5_is_displaced(query->s5, scope, index)) {
        Set local = s5_slot_in(query->s5, scope, index);
        return local ? set_retain(local) : refuse(query, "that local was not kept for this call");
    }
    if (index < set_length(set))
        return set_retain(set_at(set, index));
    if (set == query->s5->world.roots[ROOT_U] &&
        label_at(&query->s5->machine->listing.names, index))
        return refuse(query, "there are no variables until the setup has run");
    if (query->refusal)
        ss_text_format(query->refusal, SS_PLAIN, "[%llu] is out of bounds: the set has length %llu",
                       (unsigned long long)index, (unsigned long long)set_length(set));
    return NO_SET;
}

static Set follow(Query *query, Set pointer, uint64_t hops) {
    Set u = query->s5->world.roots[ROOT_U];
    if (hops > MAX_HOPS - query->hops)
        return refuse(query, "that is past the limit on dispatch hops");
    for (; hops; hops--) {
        uint64_t slot = set_value(&query->s5->store, pointer);
        query->slots[MIN(query->hops, SHOWN_HOPS - 1)] = slot;
        query->hops++;
        if (slot >= set_length(u) && query->refusal) {
            ss_text_format(query->refusal, SS_PLAIN, "hop %llu leaves U: it points to U[",
                           (unsigned long long)query->hops);
            s5_describe_value(pointer, set_length(pointer), VALUE_WIDTH, query->refusal);
            ss_text_format(query->refusal, SS_PLAIN, "], and U has length %llu",
                           (unsigned long long)set_length(u));
        }
        if (slot >= set_length(u))
            return NO_SET;
        pointer = set_at(u, slot);
    }
    return set_retain(pointer);
}

static Set large_constant(Store *store, const char *digits) {
    mpz_t number;
    mpz_init(number);
    s5_formula_number(digits, number);
    Set set = set_from_big(store, number);
    mpz_clear(number);
    return set;
}

static Set combine(Query *query, TermKind kind, Set a, Set b) {
    Store *store = &query->s5->store;
    if (kind != TERM_UNION)
        return set_sift(store, a, b, kind == TERM_INTERSECTION);
    /* Asked here, as the store would report it as the run's own failure. */
    if (set_length(a) > MAX_SET_LENGTH - set_length(b))
        return refuse(query, "that is past the limit on a set's length");
    return set_union(store, a, b);
}

static Set calculate(Query *query, TermKind kind, Set a, Set b) {
    static void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul,
                                                                          mpz_fdiv_q, mpz_fdiv_r};
    Set result;
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    if (s5_number_of(query->s5, a, false, x) != A_NUMBER ||
        s5_number_of(query->s5, b, false, y) != A_NUMBER) {
        result = refuse(query, "a number there is too large to work with here");
    } else if (kind >= TERM_EQUAL) {
        int order = mpz_cmp(x, y);
        bool truths[] = {!order,     order,      order<0, order <= 0, order> 0,
                         order >= 0, mpz_sgn(y), mpz_sgn(y)};
        result = truths[kind - TERM_EQUAL] ? SET_ONE : EMPTY_SET;
    } else if (kind >= TERM_DIVIDE && !mpz_sgn(y)) {
        result = refuse(query, "that is a division by 0");
    } else {
        operations[kind - TERM_ADD](x, x, y);
        result = mpz_sgn(x) > 0 ? set_from_big(&query->s5->store, x) : EMPTY_SET;
    }
    mpz_clears(x, y, NULL);
    return result;
}

static Set array_element(Query *query, uint64_t slot, Set index) {
    S5 *s5 = query->s5;
    uint64_t at = set_value(&s5->store, index);
    const Label *array =
        label_at(&s5->machine->listing.names, slot); /* a reload may have taken it away */
    return array && at < array->length ? element_of(query, s5->world.roots[ROOT_U], slot + at)
                                       : refuse(query, "that index is out of range");
}

/* `a` and `b` are the term's operands, as far as it has any. */
static Set apply(Query *query, const Formula *formula, size_t term, Set a, Set b) {
    S5 *s5 = query->s5;
    TermKind kind = (TermKind)formula->terms[term].kind;
    uint64_t operand = formula->terms[term].operand;
    if (kind != TERM_HOPS)
        query->hops = 0;
    /* "and" and "or" may not need the side that has no value. */
    if ((kind == TERM_AND || kind == TERM_OR) && a &&
        !set_value(&s5->store, a) == (kind == TERM_AND))
        return kind == TERM_OR ? SET_ONE : EMPTY_SET;
    if (!a || !b)
        return NO_SET;
    switch (kind) {
    case TERM_ROOT:
        return s5->world.roots[operand] ? set_retain(s5->world.roots[operand])
                                        : refuse(query, "C is undefined at this step");
    case TERM_NUMBER:
        return set_from_value(&s5->store, operand);
    case TERM_DIGITS:
        return large_constant(&s5->store, formula->words + operand);
    case TERM_INDEX:
        return element_of(query, a, operand);
    case TERM_NOT:
        return set_value(&s5->store, a) ? EMPTY_SET : SET_ONE;
    case TERM_WRAP:
        return set_wrap(&s5->store, a);
    case TERM_HOPS:
        return follow(query, a, operand);
    case TERM_ARRAY:
        return refuse(query, "an array takes an index");
    case TERM_ELEMENT:
        return array_element(query, operand, a);
    default:
        return kind >= TERM_ADD ? calculate(query, kind, a, b) : combine(query, kind, a, b);
    }
}

/* The result is owned. */
static Set evaluate(Query *query, S5 *s5, const Formula *formula, ss_text *refusal) {
    query->s5 = s5;
    query->refusal = refusal;
    query->count = 0;
    query->hops = 0;
    Set result = EMPTY_SET;
    for (size_t i = 0; i < formula->count; i++) {
        int kind = formula->terms[i].kind;
        bool binary = kind <= TERM_OR;
        assert(query->count >= (binary ? 2U : kind >= TERM_INDEX));
        Set b = binary && query->count ? query->stack[--query->count] : EMPTY_SET;
        Set a = (binary || kind >= TERM_INDEX) && query->count ? query->stack[--query->count]
                                                               : EMPTY_SET;
        query->stack[query->count++] = result = apply(query, formula, i, a, b);
        set_release(&s5->store, a);
        set_release(&s5->store, b);
    }
    if (result && refusal)
        ss_text_clear(refusal);
    return result;
}

Set s5_formula_set(S5 *s5, const Formula *formula) {
    Query query;
    return evaluate(&query, s5, formula, NULL);
}

Numeric s5_number_of(S5 *s5, Set set, bool exactly, mpz_t number) {
    enum { QUICK_BITS = 4096 };
    uint64_t value = set_value(&s5->store, set);
    if (value <= UINT32_MAX)
        mpz_set_ui(number, (unsigned long)value);
    else if (set_estimate(set, set_length(set)).bits > (exactly ? MAX_VALUE_BITS : QUICK_BITS))
        return TOO_LARGE_A_NUMBER;
    else
        set_big_value(set, set_length(set), number);
    return A_NUMBER;
}

Numeric s5_evaluate(Machine *machine, const Formula *formula, bool of_length, bool exactly,
                    mpz_t number) {
    S5 *s5 = machine->state;
    const Label *array = formula->terms[0].kind == TERM_ARRAY
                             ? label_at(&machine->listing.names, formula->terms[0].operand)
                             : NULL;
    if (array && of_length) {
        number_from_word(number, array->length);
        return A_NUMBER;
    }
    Query query;
    Set set = evaluate(&query, s5, formula, NULL);
    Numeric kind = set ? A_NUMBER : NOT_A_NUMBER;
    if (set && of_length)
        number_from_word(number, set_length(set));
    else if (set)
        kind = s5_number_of(s5, set, exactly, number);
    set_release(&s5->store, set);
    return kind;
}

static void describe_slot(const Query *query, uint64_t slot, ss_text *text) {
    s5_describe_place(query->s5, (uint64_t[]){ROOT_U, slot}, 2, SS_ADDRESS, text);
}

static void describe_landing(const Query *query, ss_text *text) {
    size_t last = (size_t)MIN(query->hops, SHOWN_HOPS) - 1;
    ss_text_add(text, SS_PLAIN, " lands in ");
    describe_slot(query, query->slots[last], text);
    for (size_t i = 0; i < last; i++) {
        ss_text_add(text, SS_FAINT, i ? " → " : " (by way of ");
        describe_slot(query, query->slots[i], text);
    }
    ss_text_add(text, SS_FAINT, query->hops > SHOWN_HOPS ? " …" : "");
    ss_text_add(text, SS_FAINT, last ? ")" : "");
}

bool s5_describe_formula(Machine *machine, const Formula *formula, size_t width, ss_text *text) {
    S5 *s5 = machine->state;
    if (formula->terms[0].kind == TERM_ARRAY) {
        ss_text_format(text, SS_ADDRESS, "%s", formula->words);
        ss_text_add(text, SS_PLAIN, " = ");
        s5_describe_array(s5, label_at(&machine->listing.names, formula->terms[0].operand),
                          MAX(width - MIN(width, text->column), VALUE_WIDTH), text);
        return true;
    }
    Query query;
    Set set = evaluate(&query, s5, formula, text);
    if (!set) {
        ss_text_add(text, SS_PLAIN, text->length ? "" : "there is no memory left for it");
        return false;
    }
    ss_text_add(text, SS_ADDRESS, formula->words);
    if (query.hops)
        describe_landing(&query, text);
    ss_text_add(text, SS_PLAIN, " = ");
    if (!set_is_subroutine(set)) {
        s5_describe_value(set, set_length(set), MAX(width / 2, VALUE_WIDTH), text);
        ss_text_add(text, SS_PLAIN, "   ");
    }
    s5_describe_picture(s5, set, MAX(width - MIN(width, text->column), VALUE_WIDTH), text);
    set_release(&s5->store, set);
    return true;
}
