/*
 * The state of turning structured statements into instructions, and the slots that they use.
 *
 * U holds the program's own numbered slots, then its variables, then the compiler's slots in the
 * order that they are first wanted, and then the arrays. The setup at the start of the program must
 * know them all, so everything is lowered twice: first as a rehearsal, and then for real.
 */
#ifndef S5_COMPILER_LOWERING_H
#define S5_COMPILER_LOWERING_H

#include "languages/s5/compiler/emit.h"

/* A number or a test that is being worked on. */
typedef struct {
    Address address;
    enum {
        IN_CONSTANT,
        IN_VARIABLE,
        IN_TEMPORARY,
        IN_PLACE
    } kind;          /* the last has been stored already */
    uint64_t number; /* of a constant, or SS_UNSET */
    bool is_test;    /* only its emptiness means anything */
    Address
        rest; /* for the left side of "and" or "or": the subroutine that goes on after the right */
} Value;

/* A proc, an if or a loop that is open. */
typedef struct {
    const Statement *head;
    Address
        start; /* the subroutine to call when all of it has been defined, if in the main program */
    Address loop;      /* that of a loop's test */
    Address body;      /* that of its body */
    Address otherwise; /* that of the next clause */
    Address rest;      /* that of what follows it; AT_NOTHING if that is the main program */
    uint32_t first;    /* its first instruction */
} Construct;

typedef struct {
    Constant constant;
    Address address;
} Pooled;

typedef struct {
    Emitter out;
    size_t statements, variables; /* the program's own; the runtime's come after them */
    const Names *runtime;         /* its variables, by name */

    uint64_t base;     /* the first slot that the program does not number itself */
    LIST(Label) slots; /* from there on, but for the arrays */
    Table slot_of;
    LIST(Pooled) constants;
    Table constant_of;
    uint64_t blocks; /* how many subroutines have been made up */

    LIST(Value) values;
    LIST(Construct) open;
    uint64_t saved; /* how many locals the open proc's calls save, in all */
    bool in_body;
    bool is_over; /* a break or return has ended the open body */
} Lowering;

typedef enum {
    SLOT_RUNTIME,
    SLOT_MEMO, /* what the last "+= 1" on a variable left for the next */
    SLOT_TEMPORARY,
    SLOT_PROC,
    SLOT_BLOCK,
    SLOT_CONSTANT,
    SLOT_OFFSET
} SlotKind;

/*
 * The slot for one of a kind. The first time, it is made and labelled. So two that may be new are
 * never asked for in one list of arguments: C leaves their order open, and it decides their
 * numbers.
 */
Address s5_slot_for(Lowering *lowering, SlotKind kind, uint64_t number, const char *format, ...)
    SS_PRINTF(4);
bool s5_has_slot(const Lowering *lowering, SlotKind kind, uint64_t number);

/* An array's own slot holds a row of as many ∅ as it has elements, and its offset a row that points
 * to them. */
Address s5_variable_slot(Lowering *lowering, size_t variable);
Address s5_offset_slot(Lowering *lowering, size_t variable);
Address s5_proc_slot(Lowering *lowering, size_t routine);
size_t s5_runtime_variable(const Lowering *lowering, const char *name);
Address s5_runtime_slot(Lowering *lowering, const char *name);

/* Gives any variables in it their slots. */
Address s5_placed(Lowering *lowering, Address address);
Instruction s5_all_placed(Lowering *lowering, Instruction instruction);

/* Says that the variable has a value from here on. It counts the first time, and for a local. */
void s5_map_declared(Lowering *lowering, size_t variable);

/* The slot for one more subroutine, labelled with its kind and the statement's line. */
Address s5_new_block(Lowering *lowering, const char *kind);

void s5_copy(Lowering *lowering, Address d, Address a);
void s5_set_flag(Lowering *lowering, const char *flag, bool value);

/* `d` is {∅} if `a` is empty, and else ∅. */
void s5_negate(Lowering *lowering, Address d, Address a);

/* `condition` may be AT_NOTHING. */
void s5_emit_call(Lowering *lowering, Address target, Address condition, PartKind part,
                  size_t subject);
void s5_call_runtime(Lowering *lowering, const char *name);
void s5_open_body(Lowering *lowering, Address slot);
void s5_close_body(Lowering *lowering);

static const Address always = {.base = AT_NOTHING}; /* as a condition; or else no address */

/* ---- In values.c ---- */

/* Emits the statement's terms. A condition, or a result to return, is left on the stack. */
void s5_lower_terms(Lowering *lowering, Range terms);

/* Whether the terms need subroutines of their own, which cannot be called from where they are
 * defined. */
bool s5_has_branches(const Tree *tree, Range terms);

Value s5_pop_value(Lowering *lowering);

/* The same, with a test made into 0 or 1. */
Value s5_pop_number(Lowering *lowering);

/* Adds 1 to a variable that is one number, and canonical. */
void s5_increment_variable(Lowering *lowering, size_t variable);

void s5_zero_variable(Lowering *lowering, size_t variable);

/* ---- In calls.c ---- */

/* Its arguments are the values from `first` on. No value may be in a variable. */
void s5_lower_call(Lowering *lowering, size_t routine, size_t first);

/* The author's own `call`, in a statement that `needs_locals`. */
void s5_lower_saving_call(Lowering *lowering, Instruction call);

/* Gives an array the elements of a list. `saving` is UNMAPPED unless that is after a call. */
void s5_fill_array(Lowering *lowering, size_t array, Address list, uint32_t saving);

/* ---- In control.c: lowering statements, and the blocks that they open and close ---- */

void s5_lower_statement(Lowering *lowering, const Statement *statement);

/* ---- In setup.c ---- */

/* Finds `base`, and gives the variables their slots. */
void s5_begin_layout(Lowering *lowering);

/* After the rehearsal: finds the routines that others need, and places the arrays. Gives U's
 * length. */
uint64_t s5_finish_layout(Lowering *lowering);

void s5_lower_setup(Lowering *lowering, uint64_t length, bool with_comments);

#endif
