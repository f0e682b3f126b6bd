/* Values. A finite one is a set in the store, and a lazy one is an atom that says how it was made.
 */
#ifndef HSL_VALUES_H
#define HSL_VALUES_H

#include "languages/finite/spell.h"

/* The tags of atoms, and what their fields hold. */
typedef enum {
    FINITE,
    UNIVERSE,
    FUNCTION, /* its expression, the arguments that it captured, and its "@" */
    UNION,    /* these five hold their two operands */
    INTERSECTION,
    DIFFERENCE,
    IMAGE,
    ORBIT,
    VALUE_KINDS,

    /* These are not values. */
    BINDING, /* what a "#" or "@" stands for, and the bindings outside it, or 0 */
    NAMING   /* a lazy value, and a definition that gave it */
} ValueKind;

static inline ValueKind hsl_kind(const Store *store, Set value) {
    return (ValueKind)finite_atom_of(store, value).tag;
}

static inline Set hsl_atom(Store *store, ValueKind kind, Set first, Set second) {
    return finite_atom(store, (Atom){kind, first, second, 0});
}

/* The value in a list of bindings, counting from the innermost. */
Set hsl_bound(Store *store, Set bindings, size_t index);

/* The pair x.y is {{x}, {x, y}}. */
Set hsl_pair(Store *store, Set left, Set right);

typedef struct {
    Set left, right;
} Halves;

/* Whether the value is written as a pair is. One that is not plain may be a pair even if not. */
bool hsl_shaped_as_pair(Store *store, Set value, Halves *halves);

/* The halves of a value that has that shape. */
Halves hsl_halves(Store *store, Set pair);

/* For a Notation: whether the value is printed as a pair. */
bool hsl_recognise_pair(Store *store, const void *context, Set value, Form *form);

/* The first `count` numbers, and the first `count` plain sets that are not numbers. */
Set hsl_first_sets(Store *store, uint64_t count);

/* All the subsets of a finite set, which must have fewer than 64 members. */
Set hsl_subsets(Store *store, Set set);

#endif
