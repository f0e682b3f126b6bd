/*
 * The evaluator: a stack machine over a formula's terms. An answer stays a set or a node until an
 * operator wants its number, since most sets are never asked for theirs and some are vast.
 */
#include "base/formula.h"

#include "base/number.h"

#include <string.h>

SS_PRINTF(3) static bool fail(Evaluation *evaluation, Range terms, const char *format, ...) {
    char reason[256];
    FORMAT_INTO(reason, sizeof reason, format);
    /* The language may have said why already. */
    if (!evaluation->why.length)
        ss_text_add(&evaluation->why, SS_PLAIN, reason);
    evaluation->culprit = formula_text(evaluation->formula, terms);
    return false;
}

/* ---- Answers ---- */

static void become(const Evaluation *evaluation, Answer *answer, AnswerKind kind) {
    const Environment *environment = evaluation->environment;
    if (answer->kind == ANSWER_SET)
        environment->sets->release(environment->machine, answer->set);
    answer->kind = kind;
}

void answer_release(const Evaluation *evaluation, Answer *answer) {
    become(evaluation, answer, ANSWER_NUMBER);
    mpz_clear(answer->number);
}

/* Takes over `set`, which is 0 if it could not be made. */
static bool become_set(Evaluation *evaluation, Answer *answer, SetHandle set) {
    if (!set)
        return fail(evaluation, answer->terms, NO_MEMORY_LEFT);
    become(evaluation, answer, ANSWER_SET);
    answer->set = set;
    return true;
}

static bool become_truth(const Evaluation *evaluation, Answer *answer, bool truth) {
    become(evaluation, answer, ANSWER_TRUTH);
    mpz_set_ui(answer->number, truth);
    return true;
}

/* Fills in `number`, but leaves the kind. Unless it is wanted `exactly`, a slow one is too large.
 */
static Numeric find_number(const Evaluation *evaluation, Answer *answer, bool exactly) {
    const Environment *environment = evaluation->environment;
    if (answer->kind == ANSWER_SET)
        return environment->sets->number(environment->machine, answer->set, exactly,
                                         answer->number);
    assert(answer->kind != ANSWER_NODE || environment->language);
    if (answer->kind == ANSWER_NODE && environment->language)
        return environment->language->number_at(environment->machine, &answer->path,
                                                answer->number);
    return answer->kind == ANSWER_ARRAY ? NOT_A_NUMBER : A_NUMBER;
}

static bool refuse_number(Evaluation *evaluation, const Answer *answer, Numeric numeric) {
    if (answer->kind == ANSWER_ARRAY)
        return fail(evaluation, answer->terms, "an array takes an index");
    return fail(evaluation, answer->terms,
                numeric == NOT_A_NUMBER ? "that is not a number at this step"
                                        : "that number is too large to work with here");
}

bool answer_to_number(Evaluation *evaluation, Answer *answer) {
    Numeric numeric = find_number(evaluation, answer, true);
    if (numeric != A_NUMBER)
        return refuse_number(evaluation, answer, numeric);
    become(evaluation, answer, ANSWER_NUMBER);
    return true;
}

static bool answer_to_truth(Evaluation *evaluation, Answer *answer) {
    Numeric numeric = find_number(evaluation, answer, false);
    if (numeric == NOT_A_NUMBER)
        return refuse_number(evaluation, answer, numeric);
    return become_truth(evaluation, answer,
                        numeric == TOO_LARGE_A_NUMBER || mpz_sgn(answer->number));
}

bool answer_to_set(Evaluation *evaluation, Answer *answer) {
    const Environment *environment = evaluation->environment;
    if (answer->kind == ANSWER_SET)
        return true;
    if (answer->kind == ANSWER_ARRAY)
        return refuse_number(evaluation, answer, NOT_A_NUMBER);
    if (!environment->sets)
        return fail(evaluation, answer->terms, "that is a number, and has no elements");
    if (mpz_sgn(answer->number) < 0)
        return fail(evaluation, answer->terms,
                    "that is not a whole number from 0 up, so no set is worth it");
    answer->path.depth = 0;
    return become_set(evaluation, answer,
                      environment->sets->from_number(environment->machine, answer->number));
}

/* ---- Numbers ---- */

static bool calculate(Evaluation *evaluation, TermOp op, Answer *a, Answer *b, Range terms) {
    if (!answer_to_number(evaluation, a) || !answer_to_number(evaluation, b))
        return false;
    if (op >= N_DIVIDE && !mpz_sgn(b->number))
        return fail(evaluation, terms, "that is a division by 0");
    if (op == N_MULTIPLY &&
        mpz_sizeinbase(a->number, 2) + mpz_sizeinbase(b->number, 2) > MAX_VALUE_BITS)
        return fail(evaluation, terms, "that number is too large to work with here");
    term_calculate(op, a->number, b->number);
    /* Where numbers are sets, subtraction stops at 0, as it does in a program. */
    if (op == N_SUBTRACT && evaluation->environment->sets && mpz_sgn(a->number) < 0)
        mpz_set_ui(a->number, 0);
    return true;
}

static void note_evidence(Evaluation *evaluation, const Answer *answer) {
    bool is_numeral = answer->terms.count == 1 &&
                      evaluation->formula->terms.items[answer->terms.first].op == N_NUMBER;
    if (!is_numeral && answer->kind != ANSWER_TRUTH && evaluation->evidence_count < MOST_EVIDENCE)
        evaluation->evidence[evaluation->evidence_count++] = answer->terms;
}

static bool test(Evaluation *evaluation, Answer *answer) {
    note_evidence(evaluation, answer);
    return answer_to_truth(evaluation, answer);
}

static bool is_small(const Answer *answer, Numeric numeric) {
    return numeric == A_NUMBER && mpz_sizeinbase(answer->number, 2) <= QUICK_BITS / 2;
}

static bool compare(Evaluation *evaluation, TermOp op, Answer *a, Answer *b) {
    note_evidence(evaluation, a);
    note_evidence(evaluation, b);
    Numeric x = find_number(evaluation, a, false), y = find_number(evaluation, b, false);
    bool has_array = a->kind == ANSWER_ARRAY || b->kind == ANSWER_ARRAY;
    /* What is not a number has no order, but it is certainly not equal to one. */
    if ((x == NOT_A_NUMBER) != (y == NOT_A_NUMBER) && op <= N_UNEQUAL && !has_array)
        return become_truth(evaluation, a, op == N_UNEQUAL);
    /* A vast number need not be worked out to be compared with a small one. */
    if (x == TOO_LARGE_A_NUMBER && is_small(b, y))
        return become_truth(evaluation, a, orders_accepted(op) & GREATER);
    if (y == TOO_LARGE_A_NUMBER && is_small(a, x))
        return become_truth(evaluation, a, orders_accepted(op) & LESS);
    if ((x != A_NUMBER && !answer_to_number(evaluation, a)) ||
        (y != A_NUMBER && !answer_to_number(evaluation, b)))
        return false;
    int sign = mpz_cmp(a->number, b->number);
    unsigned order = sign < 0 ? LESS : GREATER;
    return become_truth(evaluation, a, orders_accepted(op) & (sign ? order : EQUAL_TO));
}

/* ---- Sets and nodes ---- */

/* Turns the path of an operation's first operand into that of its result. */
static void follow_path(ss_path *path, TermOp op, uint64_t index) {
    if (op == N_ROOT) {
        path->depth = 1;
    } else if (op == N_VARIABLE || op == N_HOPS) {
        path->depth = 2;
        path->at[0] = 0;
    } else if (op == N_CHILD && path->depth && path->depth < SS_PATH_DEPTH) {
        path->depth++;
    } else {
        path->depth = 0;
        return;
    }
    path->at[path->depth - 1] = index;
}

/*
 * Another proc's local is that of its innermost call, which is sought first around the chosen
 * frame. With no call, its slot has only leavings.
 */
static bool find_scope(Evaluation *evaluation, uint64_t slot, Scope *scope, Range terms) {
    const Environment *environment = evaluation->environment;
    Machine *machine = environment->machine;
    const Label *label = label_at(&machine->listing.names, slot);
    *scope = environment->scope;
    if (!label || !label->routine || label->routine == scope->routine ||
        frames_find_scope(machine, machine->depth - machine->chosen.level, label->routine, scope) ||
        frames_find_scope(machine, machine->depth, label->routine, scope))
        return true;
    evaluation->lacks_call = true;
    return fail(evaluation, terms, "%s is not running",
                machine->listing.map.routines.items[label->routine].name);
}

/* Has the language do an operation on sets. `b` may be NULL. */
static bool operate(Evaluation *evaluation, TermOp op, Answer *a, Answer *b, uint64_t subject,
                    Range terms) {
    const Environment *environment = evaluation->environment;
    bool is_leaf = !operand_count(op);
    if ((!is_leaf && !answer_to_set(evaluation, a)) || (b && !answer_to_set(evaluation, b)))
        return false;
    if (evaluation->landing)
        ss_text_clear(evaluation->landing);
    SetOperation operation = {.op = op,
                              .a = is_leaf ? 0 : a->set,
                              .b = b ? b->set : 0,
                              .subject = subject,
                              .scope = environment->scope,
                              .why = &evaluation->why,
                              .landing = evaluation->landing,
                              .landed = &subject};
    if (op == N_VARIABLE && !find_scope(evaluation, subject, &operation.scope, terms))
        return false;
    a->scope = operation.scope;
    a->terms = terms;
    SetHandle result = environment->sets->operate(environment->machine, &operation);
    follow_path(&a->path, op, subject);
    return become_set(evaluation, a, result);
}

static bool find_node(Evaluation *evaluation, const Answer *answer, ss_node *node, Range terms) {
    const Environment *environment = evaluation->environment;
    *node = (ss_node){.instruction = SS_NONE};
    return environment->language->node_at(environment->machine, &answer->path, node) ||
           fail(evaluation, terms, "there is no such node at this step");
}

static bool take_child(Evaluation *evaluation, TermOp op, Answer *a, uint64_t index, Range terms) {
    if (evaluation->environment->sets || (op == N_CHILD && a->kind != ANSWER_NODE))
        return operate(evaluation, op, a, NULL, index, terms);
    if (op == N_ROOT)
        a->path.depth = 0;
    if (a->path.depth == SS_PATH_DEPTH)
        return fail(evaluation, terms, "a path has at most %d levels", SS_PATH_DEPTH);
    a->kind = ANSWER_NODE;
    a->path.at[a->path.depth++] = index;
    return find_node(evaluation, a, &(ss_node){0}, terms);
}

static bool take_length(Evaluation *evaluation, Answer *a, Range terms) {
    uint64_t length;
    if (a->kind == ANSWER_ARRAY) {
        length = a->array->length;
    } else if (a->kind == ANSWER_NODE) {
        ss_node node;
        if (!find_node(evaluation, a, &node, terms))
            return false;
        length = node.children;
    } else {
        if (!answer_to_set(evaluation, a))
            return false;
        length = evaluation->environment->sets->length(a->set);
    }
    become(evaluation, a, ANSWER_NUMBER);
    number_from_word(a->number, length);
    return true;
}

static bool read_index(Evaluation *evaluation, Answer *answer, uint64_t *index) {
    return answer_to_number(evaluation, answer) &&
           (number_to_word(answer->number, index) ||
            fail(evaluation, answer->terms, "that index is out of range"));
}

/* ---- Arrays ---- */

static bool take_array(Evaluation *evaluation, Answer *a, uint64_t slot, Range terms) {
    become(evaluation, a, ANSWER_ARRAY);
    a->array = label_at(&evaluation->environment->machine->listing.names, slot);
    return (a->array && a->array->length) ||
           fail(evaluation, terms, "the program no longer has that array");
}

/* `a` is the index, and `slot` goes from the array's to the element's. */
static bool find_element(Evaluation *evaluation, Answer *a, uint64_t *slot, Range terms) {
    uint64_t index = 0;
    if (!read_index(evaluation, a, &index) || !take_array(evaluation, a, *slot, terms))
        return false;
    if (index >= a->array->length)
        return fail(evaluation, terms, "index %llu is out of range 0 to %llu",
                    (unsigned long long)index, (unsigned long long)a->array->length - 1);
    *slot += index;
    return true;
}

/* ---- Terms ---- */

static bool take_numeral(Evaluation *evaluation, Answer *a, const Term *term) {
    if (term->subject != SS_UNSET) {
        number_from_word(a->number, term->subject);
        return true;
    }
    if (term->range.count) {
        const SourceMap *map = &evaluation->environment->machine->listing.map;
        return mpz_set_str(a->number, map->constants.items[term->range.first].digits, 16) == 0;
    }
    return numeral_read(evaluation->formula->words + term->span.offset, a->number) ||
           fail(evaluation, a->terms, NO_MEMORY_LEFT);
}

/* The result goes to `a`, which is the first operand, or else a new answer. `b` is any second. */
static bool apply(Evaluation *evaluation, const Term *term, Answer *a, Answer *b, Range terms) {
    TermOp op = term->op;
    uint64_t index = 0, slot = term->subject;
    if (op <= N_REMAINDER)
        return calculate(evaluation, op, a, b, terms);
    if (is_comparison(op))
        return compare(evaluation, op, a, b);
    switch (op) {
    case N_JOIN:
        return test(evaluation, b) && become_truth(evaluation, a, mpz_sgn(b->number));
    case N_NOT:
        return test(evaluation, a) && become_truth(evaluation, a, !mpz_sgn(a->number));
    case N_INDEX:
        return read_index(evaluation, b, &index) &&
               take_child(evaluation, N_CHILD, a, index, terms);
    case N_CHILD:
    case N_ROOT:
        return take_child(evaluation, op, a, term->subject, terms);
    case N_LENGTH:
        return take_length(evaluation, a, terms);
    case N_NUMBER:
        return take_numeral(evaluation, a, term);
    case N_ARRAY:
        return take_array(evaluation, a, slot, terms) &&
               find_scope(evaluation, slot, &a->scope, terms);
    case N_ELEMENT:
        return find_element(evaluation, a, &slot, terms) &&
               operate(evaluation, N_VARIABLE, a, NULL, slot, terms);
    default:
        return operate(evaluation, op, a, b, term->subject, terms);
    }
}

/* Carries out the term at `*at`, and moves that on if the terms after it are not needed. */
static bool take_term(Evaluation *evaluation, size_t *at, size_t *height) {
    const Formula *formula = evaluation->formula;
    const Term *term = &formula->terms.items[*at];
    size_t operands = operand_count(term->op);
    if (!operands) {
        assert(*height < formula->depth);
        Answer *fresh = &formula->stack[(*height)++];
        fresh->kind = ANSWER_NUMBER;
        fresh->scope = evaluation->environment->scope;
        fresh->terms = (Range){*at, 1};
        mpz_init(fresh->number);
    }
    assert(*height >= operands);
    Answer *a = &formula->stack[*height - MAX(operands, 1)], *b = operands == 2 ? a + 1 : NULL;
    if (term->op == N_AND || term->op == N_OR) {
        if (!test(evaluation, a))
            return false;
        if (!mpz_sgn(a->number) == (term->op == N_AND))
            *at = (size_t)term->subject;
    } else if (!apply(evaluation, term, a, b, (Range){a->terms.first, *at + 1 - a->terms.first})) {
        return false;
    }
    a->terms.count = *at + 1 - a->terms.first;
    if (b)
        answer_release(evaluation, &formula->stack[--*height]);
    return true;
}

Answer *formula_evaluate(Evaluation *evaluation, Range terms) {
    size_t height = 0;
    for (size_t at = terms.first; at < terms.first + terms.count; at++) {
        if (take_term(evaluation, &at, &height))
            continue;
        while (height)
            answer_release(evaluation, &evaluation->formula->stack[--height]);
        return NULL;
    }
    assert(height == 1);
    return evaluation->formula->stack;
}

/* The terms of the last operand of the term at `end`. */
static Range operand_before(const Formula *formula, size_t end) {
    size_t first = end;
    for (size_t wanted = 1; wanted; wanted--)
        wanted += operand_count(formula->terms.items[--first].op);
    return (Range){first, end - first};
}

bool formula_fix_indexes(Evaluation *evaluation, Formula *formula) {
    for (size_t at = formula->terms.count; at--;) {
        Term *term = &formula->terms.items[at];
        if (term->op == N_CHILD)
            continue;
        if (term->op != N_INDEX && term->op != N_ELEMENT)
            break;
        Range operand = operand_before(formula, at);
        Answer *index = formula_evaluate(evaluation, operand);
        if (!index)
            return false;
        bool is_known = term->op == N_INDEX
                            ? read_index(evaluation, index, &term->subject)
                            : find_element(evaluation, index, &term->subject, (Range){at, 1});
        answer_release(evaluation, index);
        if (!is_known)
            return false;
        term->op = term->op == N_INDEX ? N_CHILD : N_VARIABLE;
        memmove(term - operand.count, term, (formula->terms.count - at) * sizeof *term);
        formula->terms.count -= operand.count;
        at = operand.first;
    }
    return true;
}

bool formula_test(Evaluation *evaluation, bool *holds) {
    Answer *answer = formula_evaluate(evaluation, formula_whole(evaluation->formula));
    bool is_known = answer && test(evaluation, answer);
    *holds = is_known && mpz_sgn(answer->number);
    if (answer)
        answer_release(evaluation, answer);
    return is_known;
}

SetHandle formula_constant(Machine *machine, const SetAlgebra *sets, const char *words,
                           ss_text *why) {
    Environment environment = {.machine = machine, .sets = sets};
    Formula formula;
    if (!formula_parse(&formula, &environment, words, why))
        return 0;
    Evaluation evaluation = {.formula = &formula, .environment = &environment};
    Answer *answer = formula_evaluate(&evaluation, formula_whole(&formula));
    SetHandle set = 0;
    if (answer && answer_to_set(&evaluation, answer)) {
        set = answer->set;
        answer->kind = ANSWER_NUMBER;
    }
    if (answer)
        answer_release(&evaluation, answer);
    text_append(why, &evaluation.why);
    ss_text_free(&evaluation.why);
    formula_free(&formula);
    return set;
}
