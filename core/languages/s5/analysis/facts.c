#include "languages/s5/analysis/facts.h"

/* Work on a longer set is not worth its time. */
enum { LONGEST_SCANNED = 512 };

void reasoner_clear(Reasoner *reasoner) {
    while (reasoner->held.count)
        set_release(reasoner->store, reasoner->held.items[--reasoner->held.count]);
    LIST_FREE(&reasoner->store->machine->memory, reasoner->held);
}

static Fact inexact(unsigned traits) {
    return (Fact){NO_SET, INEXACT, (uint8_t)traits};
}

Fact fact_of(Set set) {
    bool is_canonical = set_is_canonical(set);
    unsigned traits = is_canonical ? CANONICAL | OF_NUMBERS : 0;
    if (set_is_bits(set))
        traits |= OF_NUMBERS;
    if (set_length(set) <= 1)
        traits |= is_canonical ? SINGLE | FLAG : SINGLE;
    if (set == EMPTY_SET)
        traits |= MEMO;
    return (Fact){set, EXACT, (uint8_t)traits};
}

Fact fact_of_new(Reasoner *reasoner, Set set) {
    if (set &&
        (set_is_inline(set) || LIST_PUSH(&reasoner->store->machine->memory, reasoner->held, set)))
        return fact_of(set);
    set_release(reasoner->store, set);
    reasoner->failed = true;
    return ANY_SET;
}

/* For a trait that is quicker to tell from the operands than from the result. */
static Fact with_traits(Fact fact, unsigned traits) {
    fact.traits |= (uint8_t)traits;
    return fact;
}

static bool begins(Set part, Set whole) {
    uint64_t length = set_length(part);
    if (set_is_subroutine(part) || length > MIN(set_length(whole), LONGEST_SCANNED) ||
        !set_has_bodies(whole))
        return false;
    for (uint64_t i = 0; i < length; i++)
        if (set_at(part, i) != set_at(whole, i))
            return false;
    return true;
}

Fact fact_join(Fact a, Fact b) {
    if (a.knowledge == UNREACHED || b.knowledge == UNREACHED)
        return a.knowledge == UNREACHED ? b : a;
    uint8_t traits = a.traits & b.traits;
    if (a.knowledge == INEXACT || b.knowledge == INEXACT)
        return inexact(traits);
    if (a.set == b.set)
        return (Fact){a.set, MAX(a.knowledge, b.knowledge), traits};
    if (begins(a.set, b.set))
        return (Fact){b.set, PREFIX, traits};
    return begins(b.set, a.set) ? (Fact){a.set, PREFIX, traits} : inexact(traits);
}

Fact fact_plain(Fact fact) {
    if (fact.set)
        fact.set = set_plain(fact.set);
    return fact;
}

Fact fact_wrap(Reasoner *reasoner, Fact fact) {
    unsigned traits = fact.traits & CANONICAL ? SINGLE | OF_NUMBERS : SINGLE;
    if (fact.knowledge == EXACT)
        return with_traits(fact_of_new(reasoner, set_wrap(reasoner->store, fact.set)), traits);
    return fact.knowledge == UNREACHED ? fact : inexact(traits);
}

uint64_t fact_index(const Reasoner *reasoner, Fact fact) {
    return fact.knowledge == EXACT ? set_value(reasoner->store, fact.set) : HUGE_VALUE;
}

Fact fact_canonical(Reasoner *reasoner, Fact fact) {
    uint64_t value = fact_index(reasoner, fact);
    if (value != HUGE_VALUE)
        return fact_of_new(reasoner, set_from_value(reasoner->store, value));
    return fact.knowledge == UNREACHED ? fact : inexact(CANONICAL | OF_NUMBERS);
}

static Fact unite(Reasoner *reasoner, Fact a, Fact b) {
    if (fact_is(a, EMPTY_SET) || fact_is(b, EMPTY_SET))
        return fact_plain(fact_is(a, EMPTY_SET) ? b : a);
    unsigned traits = a.traits & b.traits & OF_NUMBERS;
    if (a.knowledge != EXACT || b.knowledge != EXACT ||
        set_length(a.set) > MAX_SET_LENGTH - set_length(b.set))
        return inexact(traits);
    return with_traits(fact_of_new(reasoner, set_union(reasoner->store, a.set, b.set)), traits);
}

static Fact sift(Reasoner *reasoner, Fact a, Fact b, bool keep_shared) {
    if (!keep_shared && fact_is(b, EMPTY_SET))
        return fact_plain(a);
    unsigned traits = a.traits & (OF_NUMBERS | SINGLE | FLAG);
    if (keep_shared && a.traits & SINGLE && b.traits & FLAG)
        traits |= FLAG;
    if (traits & FLAG)
        traits |= CANONICAL | OF_NUMBERS;
    if (a.knowledge != EXACT || b.knowledge != EXACT ||
        MAX(set_length(a.set), set_length(b.set)) > LONGEST_SCANNED)
        return inexact(traits);
    return with_traits(fact_of_new(reasoner, set_sift(reasoner->store, a.set, b.set, keep_shared)),
                       traits);
}

Fact fact_operate(Reasoner *reasoner, Op op, Fact a, Fact b) {
    if (a.knowledge == UNREACHED || b.knowledge == UNREACHED)
        return NO_RUN;
    return op == OP_UNION ? unite(reasoner, a, b) : sift(reasoner, a, b, op == OP_INTERSECTION);
}

Fact fact_element(Fact set, uint64_t index) {
    if (set.knowledge == UNREACHED)
        return set;
    if (set.set && index < set_length(set.set))
        return fact_of(set_at(set.set, index));
    return inexact(set.traits & OF_NUMBERS ? CANONICAL | OF_NUMBERS : 0);
}

Fact fact_put(Reasoner *reasoner, Fact set, uint64_t index, Fact element) {
    if (set.knowledge == UNREACHED || element.knowledge == UNREACHED)
        return NO_RUN;
    unsigned traits = element.traits & CANONICAL ? set.traits & OF_NUMBERS : 0;
    if (set.knowledge != EXACT || element.knowledge != EXACT || index >= set_length(set.set))
        return inexact(traits);
    Set changed = set_retain(set.set);
    if (!set_put(reasoner->store, &changed, index, set_retain(element.set)))
        set_assign(reasoner->store, &changed, NO_SET);
    return with_traits(fact_of_new(reasoner, changed), traits);
}
