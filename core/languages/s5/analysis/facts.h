/* What is known of a set without running: the set itself, or only some traits. */
#ifndef S5_ANALYSIS_FACTS_H
#define S5_ANALYSIS_FACTS_H

#include "languages/s5/sets/set.h"
#include "languages/s5/syntax/program.h"

typedef enum {
    UNREACHED, /* no run has been found that gets here; every trait holds */
    EXACT,
    PREFIX, /* it is `set`, which has subroutines, or a beginning of it that is no subroutine */
    INEXACT
} Knowledge;

enum {
    CANONICAL = 1,
    OF_NUMBERS = 2, /* each element is canonical */
    SINGLE = 4,     /* it has one element at most */
    FLAG = 8,       /* it is ∅ or {∅} */
    MEMO = 16       /* it is ∅, or what our compiler's `increment` has left for its next call */
};

typedef struct {
    Set set; /* borrowed from the Reasoner that made it */
    uint8_t knowledge, traits;
} Fact;

#define NO_RUN ((Fact){NO_SET, UNREACHED, CANONICAL | OF_NUMBERS | SINGLE | FLAG | MEMO})
#define ANY_SET ((Fact){NO_SET, INEXACT, 0})
#define ANY_NUMBER ((Fact){NO_SET, INEXACT, CANONICAL | OF_NUMBERS})

/* It holds the sets that facts speak of. */
typedef struct {
    Store *store;
    LIST(Set) held;
    bool failed; /* memory ran out */
} Reasoner;

/* No fact that it has made may be used again, unless its set is inline. */
void reasoner_clear(Reasoner *reasoner);

static inline bool fact_is(Fact fact, Set word) {
    return fact.knowledge == EXACT && fact.set == word;
}

static inline bool set_has_bodies(Set set) {
    return set_is_subroutine(set) || set_next_with_bodies(set, 0) < set_length(set);
}

/* Borrows the set, which must outlast the fact. */
Fact fact_of(Set set);

/* Takes the set over. */
Fact fact_of_new(Reasoner *reasoner, Set set);

/* What is true of both. */
Fact fact_join(Fact a, Fact b);

Fact fact_plain(Fact fact);
Fact fact_wrap(Reasoner *reasoner, Fact fact);
Fact fact_canonical(Reasoner *reasoner, Fact fact);
Fact fact_operate(Reasoner *reasoner, Op op, Fact a, Fact b);

/* An index of HUGE_VALUE is one that is not known. */
uint64_t fact_index(const Reasoner *reasoner, Fact fact);
Fact fact_element(Fact set, uint64_t index);
Fact fact_put(Reasoner *reasoner, Fact set, uint64_t index, Fact element);

#endif
