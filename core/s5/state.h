/* The S₅ machine. */
#ifndef S5_STATE_H
#define S5_STATE_H

#include "base/stack.h"
#include "base/table.h"
#include "s5/descriptor.h"
#include "s5/sets/set.h"
#include "s5/syntax.h"

enum { MAX_HOPS = 10000000, DESCRIPTORS = 3 };

typedef struct {
    uint32_t site;       /* the instruction that made it: a call, or an operation on loaded code */
    uint32_t entry;      /* the same, or the latest tail call to reuse it */
    uint32_t slot;       /* the slot of U that `entry` found its subroutine in, if it hopped */
    uint32_t alike;      /* for how many frames in a row, from this one down, `period` holds */
    uint64_t loops : 56; /* tail calls so far */
    uint64_t period : 7; /* the frame this far below was made at the same site; 0 for none */
    uint64_t runs_b : 1; /* it runs operand B, not A */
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
    Operand operand;  /* the one being worked on */
    uint64_t hops;    /* that it has taken */
    Set stray;        /* the value of a hop that left U */
    uint32_t entered; /* an operation that began to run loaded code in this step, or RETURN */
} Trace;

typedef struct {
    Machine *machine;
    World world;

    /* A window on U's first slots. Closing it sends every access the long way, which records. */
    Set *slots;
    size_t readable, writable;
    uint64_t last_slot; /* of the latest hop */

    Program program;
    Table subroutines; /* by the head of their bodies, plus 1 */
    Table loaded;      /* heads of loaded bodies, by a hash of their bytes */
    Store store;
    Trace trace;
} S5;

/* ---- run.c ---- */

ss_status s5_run(Machine *machine);

/* ---- access.c: addresses, the long way. Results are owned, and `value` is taken over. ---- */

Set s5_read(S5 *s5, const Address *address);
bool s5_write(S5 *s5, const Address *address, Set value);
bool s5_select(S5 *s5, const Instruction *instruction);
void s5_open_window(S5 *s5);

/* Points the failure at an address, or at the instruction if the address was left out. */
bool s5_blame(S5 *s5, const Address *address);

void s5_clear_trace(S5 *s5);

/* ---- ports.c. `value` is borrowed. ---- */

Set s5_read_port(S5 *s5, const Address *port);
bool s5_write_port(S5 *s5, const Address *port, Set value);

/* Byte 0 is not ∅, which would be the end of the input. */
static inline Set s5_set_of_byte(S5 *s5, unsigned char byte) {
    return byte ? set_from_value(&s5->store, byte) : SET_ZERO;
}

/* ---- code.c ---- */

/* The one set for the body under this head. Borrowed. */
Set s5_subroutine(S5 *s5, uint32_t head);

/* Parses a binary program into a loaded subroutine. Borrowed. */
Set s5_load_code(S5 *s5, Slice bytes);

/* Appends a subroutine's body in binary. */
bool s5_encode_body(S5 *s5, uint32_t head, Buffer *bytes);

/* ---- state_json.c ---- */

bool s5_write_state(Machine *machine, Buffer *json);

#endif
