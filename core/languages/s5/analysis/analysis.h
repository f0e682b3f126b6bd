/*
 * Lifting: plain S₅ read as constants, tables, calls, branches and loops, without running it.
 *
 * It goes as a decompiler does, and each pass is a file:
 *   places.c      numbers C, the buffer and the slots that the program names
 *   flow.c        finds what each operand is known to hold, and so where each call goes
 *   runtime.c     recognises the routines that our own compiler writes
 *   graph.c       finds the loops, and the subroutines that are only a branch of another
 *   liveness.c    finds what each subroutine reads and writes, and which writes are read later
 *   building.c    joins each instruction to those before it that only prepare for it
 *   joining.c     joins a call to its results, and an "if" to its "else"
 *   rows.c        lays the statements out in blocks
 *   map.c         writes those down as a source map
 *
 * seen.c is apart from these. It watches a run, and says only what was true of that run.
 *
 * A row is true each time that a run passes it, of the state at the row's start. It leaves out only
 * writes that no other row reads by name. Two things are assumed, and checked as the run goes: that
 * pointers write to none of the slots that the program names, and that numbers fit the buffer. When
 * a run breaks either, the program is lifted again with less assumed. So it is after an edit by the
 * user, which counts as a write that may happen whenever the run is at that instruction.
 */
#ifndef S5_ANALYSIS_H
#define S5_ANALYSIS_H

#include "languages/s5/analysis/facts.h"
#include "languages/s5/analysis/locations.h"

#define NOTHING UINT32_MAX /* in place of the number of a place, body, value or statement */

/* ---- Places and instructions ---- */

/* The buffer is that of int@0, where every number written to it is read straight back. */
enum { PLACE_C, PLACE_BUFFER, FIRST_SLOT_PLACE };

typedef struct {
    uint64_t slot;
    Fact from_bodies;      /* what any subroutine may leave in it */
    uint32_t writes;       /* how many instructions name it as their destination */
    uint32_t uses;         /* how many operands name it */
    uint32_t private_uses; /* of those, the ones in which our compiler only keeps its books */
    uint32_t main_writes;  /* of those, in the main program */
    uint32_t changed_by;   /* the main program's last instruction that may change it, plus 1 */
    bool is_constant;      /* to subroutines: they find it always the same, or a table of theirs */
    bool is_wild;          /* it may be written without being named */
    bool is_edited;        /* by the user */
    bool is_tested;        /* it is some call's condition */
    bool is_lasting;       /* its value is sometimes carried into a call, out of one, or past one */
    bool is_linkage;       /* a tiny subroutine takes it or answers in it */
    bool is_parameter;
    bool is_table; /* an element is looked up in it */
} Place;

static inline bool changes_unnamed(const Place *place) {
    return place->is_wild || place->is_edited;
}

/* No row speaks of such a place. */
static inline bool is_private(const Place *place) {
    return place->private_uses && place->private_uses == place->uses && !changes_unnamed(place);
}

/* One for each instruction. Its arrays are by Operand, and tell of each address's base. */
typedef struct {
    Fact before[3], result;
    uint32_t places[3];
    uint32_t body; /* that it defines, ends or is known to call */
    bool loops;    /* it is a call that only goes back to the start of a loop */
    bool follows_edit;
    bool gives_number; /* it is a call of one of our compiler's routines that is sure to */
} Site;

/* ---- What has been seen ---- */

/* Those before the difference do not depend on the order; from the successor on, there is no b. */
typedef enum {
    SEEN_SUM,
    SEEN_PRODUCT,
    SEEN_LEAST,
    SEEN_GREATEST,
    SEEN_EQUAL,
    SEEN_UNEQUAL,
    SEEN_DIFFERENCE, /* or 0, if b is the greater */
    SEEN_QUOTIENT,
    SEEN_REMAINDER,
    SEEN_LESS,
    SEEN_AT_MOST,
    SEEN_SUCCESSOR,
    SEEN_PREDECESSOR,
    SEEN_COPY, /* never told, but it keeps the rest from being told without cause */
    RELATIONS
} Relation;

enum { MOST_SEEN = 4, DEEPEST_WATCHED = 64 };

typedef struct {
    uint32_t inputs[MOST_SEEN], outputs[MOST_SEEN]; /* places */
    uint8_t input_count, output_count, case_count;
    uint16_t relations[MOST_SEEN][MOST_SEEN][MOST_SEEN]; /* that still hold, by output, a and b */
    uint64_t calls;
    uint64_t cases[3];                              /* hashes of the first different inputs */
    uint64_t outcomes[MOST_SEEN];                   /* of the latest call */
    bool varies[MOST_SEEN], has_counted[MOST_SEEN]; /* it has changed; it has been above 0 */
    bool is_wanted, missed; /* more calls are to be watched; some were not */
} Sightings;

typedef struct {
    uint32_t body;
    size_t depth;
    uint64_t inputs[MOST_SEEN];
} OpenCall;

typedef struct {
    bool has_begun, has_missed;
    uint64_t began, step;
    uint64_t returned; /* the step at which a watched call last did */
    size_t wanted;     /* how many subroutines are */
    OpenCall open[DEEPEST_WATCHED];
    size_t depth;
} Watcher;

typedef struct {
    Relation relation;
    uint32_t a, b; /* places */
} SeenFormula;

/* ---- Subroutines ---- */

/* What one of our compiler's routines makes in r. Each of these needs canonical x and y. */
typedef enum {
    NOT_ARITHMETIC,
    ADDS,
    SUBTRACTS,
    MULTIPLIES,
    DIVIDES,
    TAKES_REMAINDER,
    TAKES_GREATER,
    TESTS_LESS,
    INCREMENTS,      /* x, and it needs a memo too */
    MAKES_CANONICAL, /* x, which may be any set */
    ARITHMETIC_KINDS
} Arithmetic;

extern const char *const arithmetic_names[ARITHMETIC_KINDS];

enum { MOST_ARGUMENTS = 6, MOST_RESULTS = 4 };

typedef struct {
    uint32_t head, end; /* its definition, and the row that closes it */
    ShortPath location; /* where the main program first keeps it */
    Fact leaves_in_c;

    uint32_t calls,
        loop_calls;  /* the instructions that are known to call it, and those that loop */
    uint32_t caller; /* one that does not loop */
    uint32_t
        outermost;   /* the body that holds it and is not inlined; NOTHING for the main program */
    uint32_t height; /* of the blocks inside it */
    bool is_numeral; /* it is made only for its length, and can never be called */
    bool has_blocks;
    bool escapes;    /* it is in a table whose index is not known */
    bool is_inlined; /* it is shown where its one caller is */

    uint32_t first_statement, statement_count;
    bool is_tiny; /* it is one assignment, which stands in for a call of it */
    uint32_t parameters[MOST_ARGUMENTS], results[MOST_RESULTS]; /* places, in order */
    uint8_t parameter_count, result_count;

    char runtime_name[NAME_SIZE]; /* if it is one of our compiler's routines */
    uint8_t arithmetic;
    bool is_called_by_program; /* as against only by others of those */
    Sightings seen;
} Body;

static inline bool is_runtime(const Body *body) {
    return body->runtime_name[0];
}

typedef struct {
    uint32_t number;
    uint64_t bits; /* for the places from 64 times that on */
} PlaceWord;

typedef LIST(PlaceWord) PlaceSet;

/* Sets of places that each body has. One more body, after the last, stands for any of them. */
typedef enum {
    READS,     /* before it writes them */
    MAY_WRITE, /* by name */
    MUST_WRITE,
    READ_AFTER, /* it returns, of those that it may write */
    EFFECT_KINDS
} Effect;

/* ---- Statements ---- */

typedef enum {
    VALUE_CONSTANT, /* its fact's set */
    VALUE_PLACE,    /* a is the place */
    VALUE_ALL,      /* the whole of U */
    VALUE_PORT,     /* a is an instruction, and b its operand */
    VALUE_WRAP,     /* from here on, a and b are values */
    VALUE_POINTED,
    VALUE_NUMBER, /* the canonical set of a's number */
    VALUE_ELEMENT,
    VALUE_UNION,
    VALUE_INTERSECTION,
    VALUE_DIFFERENCE,
    VALUE_ARITHMETIC /* what that routine makes of a and b */
} ValueKind;

enum { LARGEST_VALUE = 16 }; /* in nodes, which bounds all recursion on values */

typedef struct {
    Fact fact;
    uint32_t a, b;
    uint8_t kind, size, arithmetic;
    bool is_settled : 1;   /* a place whose value never changes again */
    bool reads_port : 1;   /* somewhere inside */
    bool reads_unseen : 1; /* the same, for slots that it does not name */
} Value;

typedef struct {
    uint32_t target, value;
} Binding;

typedef enum {
    ASSIGNS,
    PRINTS, /* the known bytes that its instructions write */
    REPEATS,
    CALLS,
    DEFINES,
    IS_VERBATIM /* an author's statement, or an instruction that is too involved */
} StatementAction;

typedef struct {
    uint32_t first, end; /* its instructions; for a definition, with its body's */
    uint32_t key;        /* the call, or the definition's head */
    uint8_t action, target_count, argument_count;
    bool is_stored;   /* a definition that leaves its subroutine only at its location */
    bool is_else;     /* a call that is made just when the one before it is not */
    bool is_hidden;   /* it does nothing, or only keeps an "else" from running */
    bool frees_input; /* the place that is its whole value or condition is not read again */
    uint32_t callee, condition;    /* values, if the body is not known and if it has one */
    Binding targets[MOST_RESULTS]; /* for a call, the values are places that it answers in */
    Binding arguments[MOST_ARGUMENTS];
} LiftedStatement;

/* ---- Rows ---- */

typedef enum {
    ROW_STATEMENT,
    ROW_HEAD,  /* of a subroutine */
    ROW_MOVED, /* a definition whose body is shown where it is called */
    ROW_IF,
    ROW_ELSE,
    ROW_WHILE,
    ROW_REPEAT,
    ROW_UNTIL,
    ROW_LOOP,
    ROW_AGAIN,
    ROW_END
} RowKind;

/* What a row of the map says. Every instruction is in exactly one. */
typedef struct {
    uint32_t statement, body; /* the body is the one that it opens, closes or goes back to */
    uint8_t kind;
    bool is_far; /* "again" is not for the innermost loop */
} LiftedRow;

typedef struct {
    enum { NOT_REFUTED, BY_NUMBER, BY_POINTER, BY_EDIT, OUTDATED /* with no rows lost */ } cause;
    uint64_t slot; /* that the pointer wrote to */
} Refutation;

typedef struct Analysis {
    S5 *s5;
    Reasoner reasoner;
    size_t count; /* of the instructions that it has looked at */
    bool failed;  /* memory ran out, or the program is too tangled */

    size_t intrusion_count;              /* that it allows for */
    bool trusts_pointers, trusts_buffer; /* some row may depend on that */
    uint64_t pointed_count;              /* as the machine's, when last compared */
    Refutation refutation;               /* of the analysis that this one replaced */

    LIST(Place) places; /* the slots are in order */
    Table place_of;     /* by slot + 1 */
    Site *sites;
    LIST(Body) bodies;
    LIST(uint32_t) order; /* of bodies, with callees first, but for recursion */
    PlaceSet *effects;
    size_t words_held, set_work; /* by all the sets of places so far */

    LIST(Value) values;
    LIST(LiftedStatement) statements;
    Body main;
    LIST(LiftedRow) rows; /* empty if the program is not lifted */
    SourceMap map;

    uint32_t runtime_x, runtime_y, runtime_r, runtime_memo; /* places, or NOTHING */
    Watcher watcher;
} Analysis;

/* Brings the analysis up to date with the program and the run. NULL if memory does not allow one.
 */
const Analysis *s5_analyse(S5 *s5);
void s5_free_analysis(S5 *s5);

/* The user is about to leave this set in a root, or in a slot of U. */
void s5_note_edit(S5 *s5, Slot slot, Set set);

/* The one under this head, or NULL. Only its location is known unless the program is lifted. */
const Body *s5_body_at(const Analysis *analysis, uint32_t head);

/* To be asked before each step that no run has taken yet, and told after it if the answer is yes.
 */
bool watches_next_step(Analysis *analysis);
void watch_step(Analysis *analysis, uint32_t index, size_t depth_before);

/* The one formula that has given this output, if there were enough cases to tell. */
bool seen_formula(const Sightings *seen, size_t out, SeenFormula *formula);

/* Whether those were all the calls that have returned. */
bool has_seen_all(const Analysis *analysis, const Sightings *seen);

static inline const Instruction *instruction_at(const Analysis *analysis, size_t index) {
    return &analysis->s5->program.instructions.items[index];
}

static inline const Address *operand_of(const Instruction *instruction, Operand operand) {
    if (operand == OPERAND_D)
        return &instruction->d;
    return operand == OPERAND_A ? &instruction->a : &instruction->b;
}

static inline bool is_conditional(const Instruction *call) {
    return call->b.base != AT_NOTHING;
}

/*
 * Where a pointer leads is the point of the main program's plain call through one, so that is shown
 * as written even if it is known. Any other may be a branch or a loop.
 */
static inline bool is_indirect(const Instruction *call) {
    return call->a.has_suffix && call->owner == RETURN && !is_conditional(call);
}

/* What the author wrote in the notation is never rewritten. */
static inline bool is_authored(const Analysis *analysis, size_t index) {
    const Listing *listing = &analysis->s5->machine->listing;
    return listing_origin(listing, index) != AS_WRITTEN ||
           listing_origin(listing, instruction_at(analysis, index)->owner) != AS_WRITTEN;
}

/* NULL for the main program. */
static inline Body *body_around(const Analysis *analysis, size_t index) {
    uint32_t head = instruction_at(analysis, index)->owner;
    return head == RETURN ? NULL : &analysis->bodies.items[analysis->sites[head].body];
}

static inline bool is_in_numeral(const Analysis *analysis, size_t index) {
    return body_around(analysis, index) && body_around(analysis, index)->is_numeral;
}

static inline const LiftedRow *row_of(const Analysis *analysis, size_t index) {
    return &analysis->rows.items[map_lifted(&analysis->map, index)->row];
}

/* Whether it only moves what is in a private place. */
static inline bool keeps_books(const Analysis *analysis, size_t index) {
    for (Operand operand = OPERAND_A; operand <= OPERAND_D; operand++) {
        uint32_t place = analysis->sites[index].places[operand];
        if (place != NOTHING && is_private(&analysis->places.items[place]))
            return true;
    }
    return false;
}

/* That of the routine which the instruction is sure to call, if it is a call. */
static inline Arithmetic arithmetic_at(const Analysis *analysis, size_t index, uint32_t body) {
    const Instruction *call = instruction_at(analysis, index);
    if (call->op != OP_CALL || is_conditional(call) || body == NOTHING)
        return NOT_ARITHMETIC;
    return (Arithmetic)analysis->bodies.items[body].arithmetic;
}

static inline Memory *memory_of(const Analysis *analysis) {
    return &analysis->s5->machine->memory;
}

/* ---- The passes, in order. Each sets `failed` if it cannot finish. ---- */

void find_places(Analysis *analysis, bool with_buffer);
void forget_buffer(Analysis *analysis);

/* That of C, or of a slot of U that the program names; else NOTHING. */
uint32_t place_of_slot(const Analysis *analysis, Slot slot);
Slot slot_of_place(const Analysis *analysis, uint32_t place); /* its root is SS_UNSET for none */

void find_locations(Analysis *analysis); /* heeds no edits; find_facts finds them too */
void find_facts(Analysis *analysis);
void find_runtime(Analysis *analysis);
void find_structure(Analysis *analysis);
void find_effects(Analysis *analysis);
void find_statements(Analysis *analysis);
void find_rows(Analysis *analysis);

/* ---- The map, in map.c. A row has the statements that were added since the one before. ---- */

void begin_map(Analysis *analysis);
void map_statement(Analysis *analysis, uint32_t number, MapKind kind);
void map_authored(Analysis *analysis, uint32_t first, uint32_t end);

/* With its instructions if it is a routine of the compiler's, and with those up to `end`. */
void map_definition(Analysis *analysis, const Body *body, uint32_t end, MapKind kind);
void map_row(Analysis *analysis, RowKind kind, size_t indent);

/* ---- Sets of places, in place_sets.c. NOTHING is never a member. ---- */

bool has_place(const PlaceSet *set, uint32_t place);

/* The first member from this place on, or NOTHING. */
uint32_t next_place(const PlaceSet *set, uint32_t from);

void add_place(Analysis *analysis, PlaceSet *set, uint32_t place);
void remove_place(PlaceSet *set, uint32_t place);

/* Only those that are also `within`, unless that is NULL. Returns whether any was new. */
bool add_places(Analysis *analysis, PlaceSet *set, const PlaceSet *more, const PlaceSet *within);
void remove_places(Analysis *analysis, PlaceSet *set, const PlaceSet *fewer);

/* ---- Effects, in liveness.c ---- */

/* A body of NOTHING is any body. */
PlaceSet *effect_of(const Analysis *analysis, uint32_t body, Effect effect);
void free_effects(Analysis *analysis);

/*
 * The first of a body's inputs, or else of its outputs, from this place on; NOTHING after the last.
 * An input is read before it is written, and is no constant. An output is read after the body.
 */
uint32_t next_operand(const Analysis *analysis, uint32_t body, bool outputs, uint32_t from);

/* Turns the places that are read after an instruction into those that are read before it. */
void step_back(Analysis *analysis, uint32_t index, PlaceSet *live);

/* Adds those that it is sure to overwrite. */
void add_overwritten(Analysis *analysis, uint32_t index, PlaceSet *places);

/* The one before this in its body or the main program; a definition counts as one. */
uint32_t previous_instruction(const Analysis *analysis, uint32_t end);

/* ---- Values ---- */

static inline const Value *value_at(const Analysis *analysis, uint32_t value) {
    return &analysis->values.items[value];
}

static inline bool value_is_constant(const Value *value) {
    return value->kind == VALUE_CONSTANT || value->is_settled;
}

/* A subroutine must stay in sight, so no constant may hide one. */
bool can_be_constant(const Value *value);

/* NOTHING unless the value is just a place. */
uint32_t value_place(const Analysis *analysis, uint32_t value);

bool has_target(const Analysis *analysis, const LiftedStatement *statement, uint32_t place);

/* These give NOTHING for a value that would be too large, and pass NOTHING on. */
uint32_t value_of_constant(Analysis *analysis, Fact fact);
uint32_t value_of_operand(Analysis *analysis, uint32_t index, Operand operand);
uint32_t value_of_result(Analysis *analysis, uint32_t index);
uint32_t value_of_target(Analysis *analysis, uint32_t index);
uint32_t value_of_place(Analysis *analysis, uint32_t place);
uint32_t value_of_arithmetic(Analysis *analysis, Arithmetic arithmetic); /* of x and y */
uint32_t value_substitute(Analysis *analysis, uint32_t number, uint32_t place, uint32_t with);

/* Makes constants of the largest known parts that read the place. NOTHING if it is still read. */
uint32_t value_fold_reads(Analysis *analysis, uint32_t number, uint32_t place);

/* Makes constants of the known parts that read no variable and no table but `built`. */
uint32_t value_fold(Analysis *analysis, uint32_t number, uint32_t built);
uint32_t value_fold_operands(Analysis *analysis, uint32_t number);

/* How often it reads the place. NOTHING reads none. */
unsigned value_reads(const Analysis *analysis, uint32_t number, uint32_t place);

/* Whether it may read the slot without naming it. */
bool value_may_point_to(const Analysis *analysis, uint32_t number, uint64_t slot);

/* Whether it reads a place that the body may change. */
bool value_depends_on(const Analysis *analysis, uint32_t number, uint32_t body);

/* One side of a comparison: a value, or else a known set. */
typedef struct {
    uint32_t value;
    Fact fact;
} Side;

/* {a} ∩ {b} or {a} ∖ {b}, which is {a} or ∅. */
typedef struct {
    Side sides[2];
    bool is_equality;
} Comparison;

bool value_compares(const Analysis *analysis, uint32_t number, Comparison *comparison);
bool sides_are_same(const Analysis *analysis, Side a, Side b);

/* Whether the two are empty together, or with `opposite` never together and never neither. */
bool tests_agree(const Analysis *analysis, uint32_t a, uint32_t b, bool opposite);

#endif
