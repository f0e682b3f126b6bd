/* An S₅ program: its tokens, and the instructions that they spell. */
#ifndef S5_SYNTAX_H
#define S5_SYNTAX_H

#include "base/machine.h"

/* In the order of their binary codes. Capitals follow the word's; _S is 's, and _Q a closing '. */
typedef enum { T_Set, T_set, T_sets, T_Set_S, T_sets_Q, T_Sets, T_Sets_Q, T_set_S_Q, T_END } Code;
extern const char *const s5_words[T_END];

/* What a token does where it stands. The parser fills these in. */
typedef enum {
    ROLE_START,
    ROLE_KEYWORD,
    ROLE_OPERATOR,
    ROLE_ADDRESS,
    ROLE_INDEX, /* a digit of an index */
    ROLE_PORT,
    ROLE_SUFFIX, /* the mark or a digit of a dispatch depth */
    ROLE_SEPARATOR
} Role;

typedef struct {
    Span span; /* its word; in notation, the statement that it came from */
    uint8_t code, role;
} Token;

typedef LIST(Token) Tokens;

/* Values from BIG_INTEGER up stand for `Program.bigs[value - BIG_INTEGER]`, and index no set. */
typedef uint64_t Integer;
#define BIG_INTEGER ((Integer)1 << 63)

typedef enum {
    AT_NOTHING, /* left out: C for a target, and no condition at all */
    AT_NUMBER,  /* the integer of a select */
    AT_U,
    AT_C,
    AT_U_SLOT,
    AT_C_SLOT,
    AT_INT,
    AT_BYTE,
    AT_CODE
} Base;

enum { MAX_WRAPS = 100000, WRAPS_BITS = 22 };

/*
 * A base inside any number of wraps. Layer 0 is the base and layer n the nth wrap out. Suffixes go
 * to the innermost layer that has none, so it is the first few layers that have one.
 *
 * A program may have millions, most of them made by the compiler and with no suffix. So the rest of
 * what there is to say is in an AddressDetail, and all such addresses of a statement share one.
 */
typedef struct {
    Integer index;   /* of a slot or a number; for a port, its descriptor, or SS_UNSET for none */
    uint32_t detail; /* a place in `Program.details`, plus 1; or 0 for none */
    unsigned base : 8, wraps : WRAPS_BITS, has_suffix : 1;
    unsigned is_variable : 1; /* only in a syntax tree: the index is a variable's number, not yet
                                 its slot */
} Address;

typedef struct {
    Span span; /* its words; in notation, its statement */
    uint32_t first_suffix, suffix_count;
} AddressDetail;

typedef enum {
    OP_UNION,        /* d ← a ∪ b */
    OP_INTERSECTION, /* d ← a ∩ b */
    OP_DIFFERENCE,   /* d ← a ∖ b */
    OP_SELECT,       /* C ← C[b] */
    OP_CALL,         /* call a if b */
    OP_DEFINE,       /* d ← the body that follows */
    OP_LOADED,       /* heads a body read from the code port; never run */
    OP_END           /* closes a body; never run */
} Op;

#define RETURN UINT32_MAX /* in place of an instruction's number: the body or program is over */

typedef struct {
    uint8_t op;
    bool copies : 1;   /* a ∩ a, with no port in it */
    bool extended : 1; /* B's integer stops before a byte or code port, as only we can read it */
    bool reads_port : 1, reads_code : 1;
    uint32_t next;
    Address a, b, d;
    uint32_t length; /* in the head of a body: how many instructions it has */
    uint32_t owner;  /* the head of the body that it is in, or RETURN in the main program */
} Instruction;

/* The tokens [first, end) of an instruction that was written as tokens. See spelling.h for others.
 */
typedef struct {
    uint32_t instruction, first, end;
} Wording;

typedef struct {
    Span words;
    size_t token; /* how many tokens come before it */
    bool directive;
} PendingComment;

/* What loads, but is probably a mistake. */
typedef enum {
    CAUTION_SCRATCH,
    CAUTION_OLD_BECOMES,
    CAUTION_MINUS, /* a load does not tell of those from here on */
    CAUTION_EOF_NEVER_TRUE,
    CAUTION_EOF_HANGS,
    CAUTION_NO_NEGATIVES, /* the amount is what the comparison always gives */
    CAUTION_NO_TURN,
    CAUTION_LARGE_ARRAY, /* the amount is its length */
    CAUTION_LARGE_SAVE,  /* the amount is how many values the call saves */
    CAUTION_MANY_SAVES   /* the amount is how many variables a proc's calls have saved in all */
} CautionKind;

typedef struct {
    CautionKind kind;
    Span place, cause;
    uint64_t amount;
} Caution;

void s5_describe_caution(const Listing *listing, const Caution *caution, ss_problem *problem);

typedef struct {
    Tokens tokens;                  /* those that were written out */
    LIST(Instruction) instructions; /* in source order, and numbered as the listing's are */
    LIST(Wording) wordings;         /* by instruction */
    LIST(AddressDetail) details;
    LIST(Integer) suffixes;
    LIST(char *) bigs;             /* binary digits */
    LIST(PendingComment) comments; /* the parser lists them between the instructions */
    uint64_t buffer;               /* from a "buffer:" comment, or SS_UNSET */
    LIST(Caution) cautions;
} Program;

/* Reading the tokens takes about this much of a load, and parsing them the rest. */
#define READING_SHARE 0.6

/* The roots of the state's tree. */
enum { ROOT_U, ROOT_C };

static inline bool s5_is_port(const Address *address) {
    return address->base >= AT_INT;
}

static inline bool s5_is_bare_port(const Address *address) {
    return s5_is_port(address) && !address->wraps;
}

/* Too many are kept as one too many, and refused when the instruction is added. */
static inline Address s5_with_wraps(Address address, size_t wraps) {
    address.wraps = (unsigned)MIN(wraps, MAX_WRAPS + 1) & ((1U << WRAPS_BITS) - 1);
    return address;
}

static inline AddressDetail s5_detail(const Program *program, const Address *address) {
    return address->detail ? program->details.items[address->detail - 1] : (AddressDetail){0};
}

static inline size_t s5_suffix_count(const Program *program, const Address *address) {
    return address->has_suffix ? s5_detail(program, address).suffix_count : 0;
}

static inline Integer s5_suffix(const Program *program, const Address *address, size_t layer) {
    if (layer >= s5_suffix_count(program, address))
        return 0;
    return program->suffixes.items[s5_detail(program, address).first_suffix + layer];
}

/* The first instruction of the body under this head, or RETURN if it is empty. */
static inline uint32_t s5_body_start(const Program *program, size_t head) {
    return program->instructions.items[head].length ? (uint32_t)head + 1 : RETURN;
}

/* Whether it is last in its body. A call there reuses its caller's frame. */
static inline bool s5_is_last(const Instruction *instruction) {
    return instruction->next == RETURN && instruction->owner != RETURN;
}

/* A suffix on a port itself is a descriptor, not a number of hops. */
static inline Integer s5_hops(const Program *program, const Address *address, size_t layer) {
    return !layer && s5_is_port(address) ? 0 : s5_suffix(program, address, layer);
}

/* ---- In effects.c: what an instruction reads and writes, as far as its text tells ---- */

static inline bool s5_is_in_c(const Address *address) {
    return address->base == AT_C || address->base == AT_C_SLOT;
}

/* Where an address in U or C begins, before any wraps or hops. */
static inline Slot s5_slot_at(const Address *address) {
    bool has_index = address->base == AT_U_SLOT || address->base == AT_C_SLOT;
    bool is_in_u = address->base == AT_U || address->base == AT_U_SLOT;
    return (Slot){is_in_u ? ROOT_U : ROOT_C, has_index ? address->index : SS_UNSET};
}

bool s5_is_direct(const Program *program, const Address *address); /* no wrap and no hop */
bool s5_is_whole_u(const Program *program, const Address *address);
bool s5_same_address(const Program *program, const Address *a, const Address *b);
bool s5_reads_c(const Program *program, const Instruction *instruction);
bool s5_replaces_c(const Program *program, const Instruction *instruction);

/* Whether it is X ∖ X, which is ∅ whatever X holds. */
bool s5_is_clearing(const Program *program, const Instruction *instruction);

/* Whether it calls or reads the `code` port, and so may do anything at all. */
bool s5_runs_code(const Instruction *instruction);

/* Whether its destination is, or may lead to, a node that the watchpoint covers. */
bool s5_may_write(const Program *program, const Instruction *instruction,
                  const Watchpoint *watchpoint);
bool s5_may_read(const Program *program, const Instruction *instruction,
                 const Watchpoint *watchpoint);

/* Fills in `copies`, `reads_code` and `reads_port`. */
void s5_note_effects(const Program *program, Instruction *instruction);

#endif
