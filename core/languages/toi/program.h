/* What the files of Toi share: the program, the state of a run, and the record of a step. */
#ifndef TOI_PROGRAM_H
#define TOI_PROGRAM_H

#include "languages/finite/spell.h"

typedef enum {
    OP_ADD,     /* <…>   S ← S ∪ {literal} */
    OP_REMOVE,  /* -<…>  S ← S ∖ {literal} */
    OP_FLATTEN, /* r     S ← the union of its members */
    OP_ABSORB,  /* a     S ← S ∪ the union of its members */
    OP_WRAP,    /* u     S ← {S} */
    OP_PRINT,   /* . : n */
    OP_DUMP,    /* d     print S */
    OP_NOTHING, /* E */
    OP_ENTER,   /* (     begin a loop's test */
    OP_DECIDE,  /* { [   end the test, and run the body or not */
    OP_REPEAT   /* } ]   end the body, and test again */
} Opcode;

typedef struct {
    Opcode opcode;
    char character; /* what OP_PRINT prints */
    Set literal;

    /* The same in all three instructions of a loop. */
    bool each, negated;
    uint32_t enter, decide, repeat;
} Instruction;

typedef enum { SLIP_MINUS, SLIP_IN_LITERAL, SLIP_PROSE } SlipKind;

/* Something legal that was probably not meant. */
typedef struct {
    SlipKind kind;
    Span span;
} Slip;

typedef struct {
    size_t enter;
    uint64_t turn;     /* from 1 */
    Walk over;         /* `set` is S as a for-each, or this turn of a while, found it */
    uint64_t found_at; /* the step after which that was */
    Set done;          /* what a for-each has made of the members so far */
} Loop;

typedef struct {
    Set set;
    Stack loops;
    Spelling printing; /* the rest of a `d` that is too long for one step */
} State;

/* The roots of the tree. The last two exist while the innermost loop is a for-each. */
enum { ROOT_S, ROOT_OVER, ROOT_DONE, ROOT_COUNT };

typedef struct {
    size_t count;
    Set sets[ROOT_COUNT];
} Roots;

typedef struct {
    Machine *machine;
    Store store;
    LIST(Instruction) code;
    LIST(Slip) slips;
    State state;
    Buffer output;

    /* The recorded step found these. */
    Roots before;
    Loop loop_before;
} Toi;

/* The way in from the language table: it forgets any failure of an earlier call. */
static inline Toi *toi_of(Machine *machine) {
    Toi *toi = machine->state;
    toi->store.failed = false;
    return toi;
}

/* Level 0 is the innermost. */
static inline const Loop *toi_loop(const Toi *toi, size_t level) {
    return stack_at(&toi->state.loops, toi->state.loops.count - 1 - level, sizeof(Loop));
}

/* ---- In parse.c ---- */

bool toi_parse(Toi *toi);
void toi_check(Machine *machine, const ss_sink *sink);

/* ---- In run.c ---- */

ss_status toi_run(Machine *machine);
Roots toi_roots(const Toi *toi);

#endif
