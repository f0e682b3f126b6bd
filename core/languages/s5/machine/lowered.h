/*
 * The program as the fast loop runs it: one small action for each instruction, under the same
 * number. Each slot that the program names, and C, has a register, which holds its set while the
 * loop runs.
 */
#ifndef SETSCOPE_S5_MACHINE_LOWERED_H
#define SETSCOPE_S5_MACHINE_LOWERED_H

#include "languages/s5/sets/set.h"

typedef enum {
    WAY_REGISTER,    /* U[n] or C */
    WAY_WRAPPED,     /* the same in one wrap */
    WAY_POINTER,     /* the same with `hops` */
    WAY_FAR,         /* the same with any `hops`, and then any `wraps` */
    WAY_ELEMENT,     /* C[n] */
    WAY_FAR_ELEMENT, /* the same with any `hops`, and then any `wraps` */
    WAY_PORT         /* a bare port other than `code` */
} Way;

typedef struct {
    uint32_t place; /* its register; for an element, its index; for a port, which */
    uint8_t way, hops, wraps;
} Access;

/* A step's record keeps this many hops of a chain, and then only the last. */
enum { RECORDED_HOPS = 60 };

/* U's first slots always have the registers after C's, so that a pointer finds one at once. */
enum { REGISTER_C = 0, FIRST_SLOTS = 64 };
enum { ROUND_TRIP_PORT, BYTE_PORT, OTHER_PORT };

/* clang-format off */
#define ACTION_KINDS(KIND)                                                             \
    KIND(PLAIN)    /* left to step.c */                                                \
    KIND(GATE)     /* begins a block, and then does what `own` says */                 \
    KIND(BODY_END) /* or the program's */                                              \
    KIND(CLEAR)    /* U ∖ U */                                                         \
    KIND(UNION)                                                                        \
    KIND(SIFT)                                                                         \
    KIND(PORT)     /* any other operation with a port */                               \
    KIND(GROW)     /* U ← U ∪ b */                                                     \
    KIND(SELECT)                                                                       \
    /* Each of the rest has a quicker NEAR_ twin, for operands that are registers. */  \
    KIND(COPY)    KIND(NEAR_COPY)                                                      \
    KIND(COMPARE) KIND(NEAR_COMPARE) /* {a} ∩ {b} or {a} ∖ {b}, given as a and b */    \
    KIND(TRIP)    KIND(NEAR_TRIP)    /* a write to int@0, fused with the read after */ \
    KIND(READ)    KIND(NEAR_READ)    /* d ← byte or int@0 ∪ b */                       \
    KIND(WRITE)   KIND(NEAR_WRITE)   /* byte or int@0 ← a ∪ b */                       \
    KIND(CALL)    KIND(NEAR_CALL)                                                      \
    KIND(LOOP)    KIND(NEAR_LOOP)    /* a call that is last in its body */
/* clang-format on */

#define AS_CONSTANT(name) DO_##name,
typedef enum { ACTION_KINDS(AS_CONSTANT) } ActionKind;

typedef struct Action {
    uint8_t kind;
    uint8_t own;     /* what it does: `kind`, or for a gate the kind behind it */
    uint8_t general; /* `own`, or for a NEAR_ kind its general twin */
    uint8_t op;      /* the instruction's */
    uint8_t steps;   /* from here to the end of its block */
    uint8_t mark;
    bool has_b;
    uint8_t guards; /* how many there are for it */
    uint32_t number, first_check;
    uint32_t entries; /* how often a block was entered here, since that was last counted */
    Access a, b, d;
    bool is_turn;
    bool counts_uses, follows_pointers; /* both only for a profile */
    uint32_t made;                      /* how often a call was made, since the profile took that */
    struct Action *callee;              /* where a call last went, or any other */
} Action;

typedef enum { UNLOADED, WRITES_WATCHED, CHANGES_WATCHED, OPEN } RegisterState;

typedef struct {
    Set value;        /* owned, and perhaps not interned; NO_SET unless loaded */
    uint64_t changes; /* not 0 if it may have changed since it was loaded */
    uint64_t slot;
    RegisterState state;
} Register;

/* A guard whose nodes are registers. A side with no register is its number. */
typedef struct {
    unsigned accepts;
    uint32_t places[2];
    uint64_t numbers[2];
    Set canonical; /* of the second number, if only equality matters; else NO_SET */
    Set seen[2];   /* the word that a register last held, whose value is then in `numbers` */
} Check;

#define NO_REGISTER UINT32_MAX

/* A leaf of U that a pointer has led to. */
typedef struct {
    Leaf leaf;
    uint64_t epoch;
    bool is_own;
} CachedLeaf;

enum { CACHED_LEAVES = 256 };

/* A bit that is added to an action's Mark when its gate must report to the profile. */
enum { OBSERVED = 4 };

/* The block that the loop is in, as a profile knows it. */
typedef struct {
    Action *call;                     /* that it ends with, or NULL */
    uint64_t began, ends;             /* steps */
    uint64_t hops[3 * RECORDED_HOPS]; /* the slots that its first action's pointers lead to */
    size_t hop_count;
    bool ends_in_write; /* the last of those is written */
} Observed;

typedef struct {
    LIST(Action) actions; /* and one more, for the end; empty if they must be made again */
    LIST(Register) registers;
    LIST(Check) checks;
    Table register_of; /* by slot, plus 1, for all but the first slots */
    uint64_t version;  /* of the marks that they were made for */

    /* While the loop runs. */
    LIST(uint32_t) loaded, entered;
    Observed observed;
    CachedLeaf cached_leaves[CACHED_LEAVES];
    uint64_t epoch; /* cached leaves of any other are stale */
} Lowered;

#endif
