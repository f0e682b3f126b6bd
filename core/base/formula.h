/*
 * A formula is an expression that the user asks about: for :print, a condition, a lesson's goal or
 * a node's path. It is read once (formula.c), and evaluated at many steps (evaluate.c).
 */
#ifndef BASE_FORMULA_H
#define BASE_FORMULA_H

#include "base/language.h"

/* What a formula's words stand for. */
typedef struct {
    Machine *machine;
    const Language *language; /* NULL if no node may be named */
    const SetAlgebra *sets;   /* NULL in a language whose values are only nodes and numbers */
    Scope scope;              /* the frame whose locals need no prefix, and where they are now */
    bool sees_every_local;    /* so does any other proc's, if nothing else has its name */

    /*
     * For a formula that is to be kept. If it is not NULL, it gets the words with each local's
     * whole name, which mean the same in any scope; and a name that two other procs have is
     * refused.
     */
    ss_text *spelled;
} Environment;

typedef enum { ANSWER_NUMBER, ANSWER_TRUTH, ANSWER_SET, ANSWER_NODE, ANSWER_ARRAY } AnswerKind;

/* A formula's value. Only the field for its kind is in use. */
typedef struct {
    AnswerKind kind;
    mpz_t number;       /* a truth is 0 or 1 */
    SetHandle set;      /* owned */
    const Label *array; /* of a structured program */
    Scope scope;        /* that the array or variable is seen in */
    ss_path path;       /* also where a set was found; its depth is 0 for one that was made */
    Range terms;        /* that gave it */
} Answer;

/*
 * {0} is no formula. Like a text it is outside the session's budget, so that a run which has used
 * all its memory can still be asked about.
 */
typedef struct {
    Memory memory;
    char *words;

    /*
     * A term's span takes in its operands. N_AND and N_OR have the place of their N_JOIN. A number
     * that has a name has a `range` of one of the source map's constants.
     */
    LIST(Term) terms;

    Answer *stack; /* for the evaluator */
    size_t depth;
} Formula;

/* ---- Reading. What fails appends the reason to `why`. ---- */

/* The formula must be freed, unless this fails. */
bool formula_parse(Formula *formula, const Environment *environment, const char *words,
                   ss_text *why);
void formula_free(Formula *formula);

static inline Range formula_whole(const Formula *formula) {
    return (Range){0, formula->terms.count};
}

static inline Slice formula_text(const Formula *formula, Range terms) {
    Span span = formula->terms.items[terms.first + terms.count - 1].span;
    return (Slice){formula->words + span.offset, span.size};
}

/* If the terms from `first` on name the same node at every step, gives how many do; else 0. */
size_t formula_path(const Formula *formula, const Environment *environment, size_t first,
                    ss_path *path);

/* The first local that it names of any proc but this one, or NULL. */
const Label *formula_other_local(const Formula *formula, const Names *names, uint32_t routine);

/*
 * Gives simple tests such that, while each can be made and fails, the formula is false. Returns how
 * many there are, or 0 if it is not that simple.
 */
enum { MOST_GUARDS = 8 };
size_t formula_guards(const Formula *formula, const Environment *environment,
                      Guard guards[MOST_GUARDS]);

/* The root with this label, or SS_UNSET. */
uint64_t find_root(Machine *machine, const Language *language, Slice label);

/* ---- Evaluating, which changes nothing in the run ---- */

enum { MOST_EVIDENCE = 8 };

typedef struct {
    const Formula *formula;
    const Environment *environment;
    ss_text *landing; /* if not NULL, it is told where the stars that end the terms have led */

    /* The parts that were compared or tested, but for numerals and truths. */
    Range evidence[MOST_EVIDENCE];
    size_t evidence_count;

    /* After a failure. The caller frees the text. */
    ss_text why;
    Slice culprit;   /* the smallest part of the words that has no value */
    bool lacks_call; /* that part is a local of a proc that is not running */
} Evaluation;

/*
 * The value of the terms, or NULL. It must be released before the formula is evaluated again, or
 * freed.
 */
Answer *formula_evaluate(Evaluation *evaluation, Range terms);
void answer_release(const Evaluation *evaluation, Answer *answer);

/* These change the answer's kind, or fail. */
bool answer_to_number(Evaluation *evaluation, Answer *answer);
bool answer_to_set(Evaluation *evaluation, Answer *answer);

/* Works out the indexes that end the evaluation's formula, and leaves numerals in their places. */
bool formula_fix_indexes(Evaluation *evaluation, Formula *formula);

/* Whether the whole formula is other than 0. False if that cannot be worked out. */
bool formula_test(Evaluation *evaluation, bool *holds);

/* The set that these words write out or compute, which is owned; or 0, with the reason in `why`. */
SetHandle formula_constant(Machine *machine, const SetAlgebra *sets, const char *words,
                           ss_text *why);

#endif
