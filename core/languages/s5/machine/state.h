/* The S₅ machine. */
#ifndef S5_STATE_H
#define S5_STATE_H

#include "base/stack.h"
#include "languages/s5/machine/descriptor.h"
#include "languages/s5/machine/lowered.h"
#include "languages/s5/syntax/program.h"

enum { MAX_HOPS = 10000000, DESCRIPTORS = 3 };

typedef struct {
    uint32_t site;  /* the instruction that made it: a call, or an operation on loaded code */
    uint32_t entry; /* the same, or the latest tail call to reuse it */
    uint32_t alike; /* for how many frames in a row, from this one down, `period` holds */
    uint8_t period; /* the frame this far below was made at the same site; 0 for none */
    bool runs_b;    /* it runs operand B, not A */
    uint64_t loops; /* tail calls so far */
} Frame;

/* How far an operation has got with running its loaded operands. */
typedef enum { OPERANDS_UNREAD, RAN_A, RAN_B } Stage;

/* All that a checkpoint holds. */
typedef struct {
    Set roots[2]; /* U, and C or NO_SET */
    Stack frames;
    Set waiting; /* the operands of operations that wait on loaded code: {A, B, earlier ones} or ∅
                  */
    Stage stage; /* of the instruction that is next */
    Descriptor descriptors[DESCRIPTORS];
} World;

typedef enum { OPERAND_A, OPERAND_B, OPERAND_D } Operand;

/* An error whose message shows a set. The machine notes the facts, and a view words them. */
typedef struct {
    enum { NO_FAULT, NOT_CALLABLE, OUT_OF_BOUNDS, SELECT_OUT_OF_BOUNDS, HOP_OUT_OF_BOUNDS } kind;
    Address address;
    size_t root;
    Set culprit; /* what was called, or the pointer; NO_SET where the index is the address's own */
} Fault;

/* What a recorded step saw, beside the machine's touches. NO_SET for what it did not get to. */
typedef struct {
    Set operands[3]; /* A, B, and the result */
    Set overwritten;
    struct {
        Set value;
        Operand operand;
        uint64_t hop; /* from 1; 0 for the read that begins a chain */
    } touches[MAX_TOUCHES];
    size_t count;
    Operand operand;   /* the one being worked on */
    uint64_t hops;     /* that it has taken */
    bool read_back;    /* its last read of a port took from a buffer */
    Fault fault;       /* kept whether or not the step is recorded */
    uint32_t entered;  /* an operation that began to run loaded code in this step, or RETURN */
    uint64_t selected; /* the index that a select took */

    /* Filled in when a view first asks: where B first has each key, among its first `matched`. */
    Table matches;
    uint64_t matched, runs_matched;
} Trace;

enum { WATCHED_SLOTS = 1 << 16, MOST_INTRUSIONS = 32 };

/* The user has set C or a slot of U, or something inside one, while this instruction was next. */
typedef struct {
    size_t instruction;
    Slot slot;
    bool is_number; /* it has only ever been left canonical */
} Intrusion;

/* What any run so far has done that the program's text does not show. Lifting relies on it. */
typedef struct {
    uint64_t pointed[WATCHED_SLOTS / 64]; /* a bit for each slot that was written unnamed */
    uint64_t pointed_count;
    bool has_lost_digits; /* a write did not fit the buffer of descriptor 0 */

    Intrusion intrusions[MOST_INTRUSIONS];
    size_t intrusion_count; /* one too many if they did not fit, or if U was set whole */
} Surprises;

typedef struct {
    Machine *machine;
    World world;

    Lowered lowered;
    uint64_t last_slot; /* of the latest hop */

    Program program;
    Table subroutines; /* by the head of their bodies, plus 1 */
    Table loaded;      /* heads of loaded bodies, by a hash of their bytes */
    Store store;
    Trace trace;
    struct Analysis *analysis; /* made when a view first wants it */
    Surprises surprises;
} S5;

/* Of a later slot nothing is kept, so it may have been. */
static inline bool s5_was_pointed_at(const S5 *s5, uint64_t slot) {
    return slot >= WATCHED_SLOTS || s5->surprises.pointed[slot / 64] >> slot % 64 & 1;
}

static inline void s5_note_pointed_at(S5 *s5, uint64_t slot) {
    if (s5_was_pointed_at(s5, slot))
        return;
    s5->surprises.pointed[slot / 64] |= (uint64_t)1 << slot % 64;
    s5->surprises.pointed_count++;
}

#endif
