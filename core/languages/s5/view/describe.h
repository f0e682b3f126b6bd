/* Sets, places and operations in words: the parts that the views are made of. */
#ifndef S5_VIEW_DESCRIBE_H
#define S5_VIEW_DESCRIBE_H

#include "languages/s5/machine/state.h"

/* ---- In literal.c ---- */

/* A run of equal elements is written as one, with a count, from this length on. */
enum { SHORTEST_FOLD = 4 };

/* Writes the set out in full. If that would pass `width`, adds nothing and returns false. */
bool s5_describe_literal(Set set, size_t width, ss_style style, ss_text *text);

/* In full if it fits; otherwise by its length. A subroutine is told by its place. */
void s5_describe_set(const S5 *s5, Set set, size_t width, ss_text *text);

/* The value of the set's first `count` elements, abbreviated if need be. */
void s5_describe_value(Set set, uint64_t count, size_t width, ss_text *text);
void s5_describe_worth(Set set, size_t width, ss_text *text); /* of all its elements */

/* What `count` of this element do to a running total: "+1", "×4". */
void s5_describe_effect(Set element, uint64_t count, ss_style style, ss_text *text);

/* ---- In picture.c ---- */

#define STRIP_LEGEND "○ is ∅, ● any other"

/* Returns whether it drew a strip. */
bool s5_describe_picture(S5 *s5, Set set, size_t width, ss_text *text);

/* Long runs become counts, and then the middle gives way, as far as `width` needs. */
void s5_describe_strip(Set set, size_t width, ss_text *text);

/* Spells a strip such as "oxo" in braces. Any other words may have only braces, commas and ∅. */
bool s5_spell_in_braces(const char *typed, ss_text *words, bool *is_strip);

/* Whether it has only ∅ and {∅} in it, so that a strip loses nothing. */
bool s5_is_numeral(Set set);

/* Whether it holds subroutines and nothing else, as programs keep them. */
bool s5_is_table(Set set);

/*
 * A set as the list of its elements, "[200 100 0 ×9 1‥7]". A canonical one among them is its
 * number, and a subroutine its name. The element `chosen` is marked, unless that is SS_UNSET.
 */
void s5_describe_list(S5 *s5, Set set, uint64_t chosen, size_t width, ss_text *text);

/* ---- In tables.c ---- */

/* `slot` is the one of U that holds the set, or SS_UNSET. */
bool s5_is_number_table(S5 *s5, Set set, uint64_t slot);

/* The element that the next step takes from it, or else that the last one took; or SS_UNSET. */
uint64_t s5_chosen_element(S5 *s5, Set table);

void s5_describe_number_table(S5 *s5, Set table, size_t width, ss_text *text);
void s5_explain_number_table(S5 *s5, Set table, size_t width, ss_text *text);

/* What a program keeps a set for. Every set has a value, but only a number's means anything. */
typedef enum { AS_NUMBER, AS_CODE, AS_CODE_TABLE, AS_NUMBER_TABLE, AS_ARRAY } Usage;

/* `slot` is the one of U that holds the set, or SS_UNSET. */
Usage s5_usage(S5 *s5, Set set, uint64_t slot);

/* On one line, as what it is kept for. False, with nothing added, for a number. */
bool s5_describe_usage(S5 *s5, Set set, uint64_t slot, size_t width, ss_text *text);

/* ---- In names.c ---- */

/* "U[12][2]", with a name in place of as much of it as has one. */
void s5_describe_place(const S5 *s5, const uint64_t *at, size_t depth, ss_style style,
                       ss_text *text);
void s5_describe_slot(const S5 *s5, Slot slot, ss_text *text);

/*
 * The name of the subroutine under this head: the name of a node that holds it, or else where it is
 * kept, or will be. False, with nothing added, if it has neither.
 */
bool s5_describe_location(S5 *s5, uint32_t head, ss_text *text);

/* The same, or else where it was written: "line 7". */
void s5_name_subroutine(S5 *s5, uint32_t head, ss_text *text);

/* ---- In arrays.c ---- */

/* "3 1 4 0×97": as many of its elements as fit. */
void s5_describe_array(const S5 *s5, Scope scope, const Label *array, size_t width, ss_text *text);
void s5_explain_array(const S5 *s5, const Label *array, size_t width, ss_text *text);

/* ---- In anatomy.c ---- */

/* The tokens, brackets that name their roles, and the working of their integers. */
void s5_take_apart(const S5 *s5, size_t index, size_t width, ss_text *text);

/* What kind of thing the instruction does, in a few words. */
const char *s5_meaning(const Instruction *instruction);

/* ---- In evaluation.c ---- */

typedef struct {
    uint64_t focus; /* an element, or SS_UNSET */
    bool in_full;   /* with the binary digits, on as many lines as it takes */
    bool as_tokens; /* the set stands for an integer: write ∅ as "set" and {∅} as "sets" */
} WorkingStyle;

/* The elements, what each does, and the running total. */
void s5_describe_working(Set set, WorkingStyle style, size_t width, ss_text *text);

/* ---- In value.c ---- */

/* The working, the value in each base, and whatever is surprising about it. */
void s5_explain_set(S5 *s5, Set set, WorkingStyle style, size_t width, ss_text *text);

/* "42 = 0b101010 = 0x2a = '*'" */
void s5_describe_bases(Set set, size_t width, ss_text *text);

/* ---- In origin.c ---- */

typedef struct {
    Operand operand; /* that it came by */
    ss_path node;    /* that it is, or is made of; its depth is 0 if it came through a port */
    enum { IS_NODE, IS_INSIDE_NODE, WRAPS_NODE } relation;
} PartOrigin;

/* The part is `count` indexes down from the result, and exists. The step is not a definition. */
PartOrigin s5_origin_of_part(const S5 *s5, const Instruction *instruction, const uint64_t *indexes,
                             size_t count);

/* ---- In operation.c ---- */

/* The recorded step's write, which is its last touch; or NULL. */
const Touch *s5_last_write(const S5 *s5);

/* Whether the recorded operation asks if two sets are equal, as {A} ∩ {B} and {A} ∖ {B} do. */
bool s5_is_comparison(const S5 *s5, const Instruction *instruction);

/* Whether its result is just A: a copy, or the way that a port is read or written. */
bool s5_is_move(const S5 *s5, const Instruction *instruction);

/* What the recorded step came to this time, where that says more than its operator does. */
typedef enum {
    STEP_OTHER,
    STEP_SELECTS,
    STEP_COMPARES,
    STEP_CLEARS,  /* a set less itself */
    STEP_BUFFERS, /* it writes a value to buffer 0 */
    STEP_REPLACES_U,
    STEP_ADDS_ONE,
    STEP_DOUBLES,
    STEP_READS_BACK, /* these from here on are moves */
    STEP_READS,
    STEP_WRITES,
    STEP_WRAPS,
    STEP_COPIES
} StepKind;
StepKind s5_classify_step(const S5 *s5, const Instruction *instruction);

/* The recorded operation, with what was kept and dropped. */
void s5_explain_operation(S5 *s5, const Instruction *instruction, size_t width, ss_text *text);

/* What came of the recorded comparison, as a sentence. */
void s5_tell_verdict(S5 *s5, ss_text *prose);

/* ---- In statement.c ---- */

/* False, with nothing added, unless the recorded step has brought the run to a statement's start.
 */
bool s5_explain_statement(S5 *s5, size_t width, ss_text *text);

/* The same in parts: the statement, what came of it, and the slot that it set or SS_UNSET. */
bool s5_tell_statement(S5 *s5, ss_text *statement, ss_text *outcome, uint64_t *written);

/* What the structured statement that the recorded step ended has assigned, or NO_SET. Borrowed. */
Set s5_assigned_value(const S5 *s5);

#endif
