/* Asking about the present step: ss_evaluate and ss_test, and how their answers are worded. */
#include "base/number.h"
#include "debug/session.h"

#include <string.h>

/* The part at fault is named, unless it is all that was asked or the reason begins with it. */
const char *session_refuse_for(ss_session *session, Evaluation *evaluation) {
    Quoted culprit = quoted(evaluation->culprit);
    const char *why = ss_text_string(&evaluation->why);
    bool is_plain = evaluation->culprit.size == strlen(evaluation->formula->words) ||
                    strncmp(why, culprit.string, strlen(culprit.string)) == 0;
    const char *refusal = is_plain ? session_refuse(session, "%s", why)
                                   : session_refuse(session, "%s: %s", culprit.string, why);
    ss_text_free(&evaluation->why);
    return refusal;
}

static void describe_node(ss_session *session, const ss_path *path, size_t width, ss_text *text) {
    ss_text number = text_like(text), picture = number;
    ss_describe_node(session, path, SS_NUMBER, width, &number);
    ss_describe_node(session, path, SS_PICTURE, width, &picture);
    text_append(text, &number);
    ss_text_add(text, SS_PLAIN, number.length && picture.length ? "   " : "");
    text_append(text, &picture);
    ss_text_free(&number);
    ss_text_free(&picture);
}

static void describe_answer(ss_session *session, const Answer *answer, size_t width,
                            ss_text *text) {
    const SetAlgebra *sets = session->language->sets;
    if (answer->kind == ANSWER_SET)
        sets->describe(&session->machine, answer->set, width, text);
    else if (answer->kind == ANSWER_ARRAY)
        sets->describe_array(&session->machine, answer->scope, answer->array, width, text);
    else if (answer->kind == ANSWER_NODE)
        describe_node(session, &answer->path, width, text);
    else
        number_describe(text, SS_LITERAL, answer->number, width);
}

/* A number that was computed is shown with its set, unless the answer must be brief. */
static void choose_form(Evaluation *evaluation, Answer *answer, TermOp op, bool is_brief) {
    if (is_brief && answer->kind != ANSWER_ARRAY)
        answer_to_number(evaluation, answer);
    else if (evaluation->environment->sets && op <= N_REMAINDER)
        answer_to_set(evaluation, answer);
    ss_text_free(&evaluation->why); /* one that has no such form stays as it is */
}

/* "x + 1 = 6". False if the terms have no value. */
static bool describe_terms(ss_session *session, Evaluation *evaluation, Range terms, bool is_brief,
                           size_t width, ss_text *text) {
    const Term *last = &evaluation->formula->terms.items[terms.first + terms.count - 1];
    TermOp op = last->op;
    ss_text landing = text_like(text);
    evaluation->landing = op == N_HOPS ? &landing : NULL;
    Answer *answer = formula_evaluate(evaluation, terms);
    evaluation->landing = NULL;
    if (answer && op == N_NUMBER && !last->range.count) {
        number_describe_bases(text, answer->number, width);
    } else if (answer) {
        choose_form(evaluation, answer, op, is_brief);
        text_excerpt(text, SS_ADDRESS, formula_text(evaluation->formula, terms), SIZE_MAX / 2);
        text_append(text, &landing);
        ss_text_add(text, SS_PLAIN, " = ");
        describe_answer(session, answer, width, text);
    }
    if (answer)
        answer_release(evaluation, answer);
    ss_text_free(&landing);
    return answer;
}

static bool is_repeated(const Evaluation *tested, size_t index) {
    Slice own = formula_text(tested->formula, tested->evidence[index]);
    for (size_t i = 0; i < index; i++)
        if (slices_equal(own, formula_text(tested->formula, tested->evidence[i])))
            return true;
    return false;
}

/* What was compared is shown, so that a false answer explains itself. */
static void describe_evidence(ss_session *session, const Evaluation *tested, size_t width,
                              ss_text *text) {
    Evaluation evaluation = {.formula = tested->formula, .environment = tested->environment};
    bool is_brief = !is_comparison(LIST_LAST(tested->formula->terms).op);
    for (size_t i = 0; i < tested->evidence_count; i++) {
        if (is_repeated(tested, i))
            continue;
        ss_text_add(text, SS_PLAIN, i ? ";  " : "");
        describe_terms(session, &evaluation, tested->evidence[i], is_brief, width / 2, text);
    }
    ss_text_free(&evaluation.why);
}

static bool describe_truth(ss_session *session, Evaluation *evaluation, size_t width,
                           ss_text *text) {
    bool holds;
    if (!formula_test(evaluation, &holds))
        return false;
    ss_text evidence = text_like(text);
    describe_evidence(session, evaluation, width, &evidence);
    ss_text_add(text, holds ? SS_GOOD : SS_CAUTION, holds ? "true" : "false");
    ss_text_add(text, SS_PLAIN, evidence.length ? ":  " : "");
    text_append(text, &evidence);
    ss_text_free(&evidence);
    return true;
}

const char *ss_evaluate(ss_session *session, const char *words, size_t width, ss_text *text) {
    Environment environment = session_environment(session, scope_chosen(session));
    Formula formula;
    const char *refusal = session_parse(session, &environment, words, &formula);
    if (refusal)
        return refusal;
    Evaluation evaluation = {.formula = &formula, .environment = &environment};
    TermOp op = LIST_LAST(formula.terms).op;
    bool is_test = is_comparison(op) || op == N_JOIN || op == N_NOT;
    if (is_test
            ? !describe_truth(session, &evaluation, width, text)
            : !describe_terms(session, &evaluation, formula_whole(&formula), false, width, text))
        refusal = session_refuse_for(session, &evaluation);
    formula_free(&formula);
    return refusal;
}

const char *ss_find_node(ss_session *session, const char *words, ss_path *path) {
    Environment environment = session_environment(session, scope_chosen(session));
    environment.sees_every_local = true;
    Formula formula;
    Evaluation evaluation = {.formula = &formula, .environment = &environment};
    const char *refusal = NULL;
    bool is_read = !session_parse(session, &environment, words, &formula);
    if (is_read && !formula_fix_indexes(&evaluation, &formula))
        refusal = session_refuse_for(session, &evaluation);
    else if (!is_read || formula_path(&formula, &environment, 0, path) != formula.terms.count)
        refusal =
            session_refuse(session, "the state has no \"%s\"", quoted(slice_of(words)).string);
    formula_free(&formula);
    return refusal;
}

const char *ss_test(ss_session *session, const char *words, bool *holds, size_t width,
                    ss_text *evidence) {
    Environment environment = session_environment(session, scope_chosen(session));
    Formula formula;
    *holds = false;
    const char *refusal = session_parse(session, &environment, words, &formula);
    if (refusal)
        return refusal;
    Evaluation evaluation = {.formula = &formula, .environment = &environment};
    if (!formula_test(&evaluation, holds))
        refusal = session_refuse_for(session, &evaluation);
    else if (evidence)
        describe_evidence(session, &evaluation, width, evidence);
    formula_free(&formula);
    return refusal;
}
