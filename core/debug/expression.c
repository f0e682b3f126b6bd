#include "debug/expression.h"

#include "base/number.h"
#include "debug/session.h"

#include <stdio.h>
#include <string.h>

static bool parse_number(const char *words, mpz_t number) {
    size_t size = strlen(words);
    if (size == 3 && words[0] == '\'' && words[2] == '\'') {
        mpz_set_ui(number, (unsigned char)words[1]);
        return true;
    }
    size_t sign = words[0] == '-';
    bool prefixed = size > sign + 2 && words[sign] == '0' && strchr("xb", words[sign + 1]);
    return !strchr(words, ' ') && mpz_set_str(number, words, prefixed ? 0 : 10) == 0;
}

/* Frees the text. */
static const char *refuse_with(ss_session *session, ss_text *reason) {
    const char *refusal = session_refuse(session, "%s", ss_text_string(reason));
    ss_text_free(reason);
    return refusal;
}

static const char *parse_subject(ss_session *session, Slice words, Expression *expression) {
    if (!expression->of_length && parse_number(expression->formula.words, expression->number)) {
        expression->kind = EXPRESSION_NUMBER;
        return NULL;
    }
    if (session->language->parse_formula) {
        ss_text reason = {0};
        expression->kind = EXPRESSION_FORMULA;
        if (session->language->parse_formula(&session->machine, &expression->formula, &reason))
            return NULL;
        return refuse_with(session, &reason);
    }
    expression->kind = EXPRESSION_NODE;
    if (session_parse_path(session, words, &expression->path))
        return NULL;
    return session_refuse(session, "the state has no \"%s\"", quoted(words).string);
}

const char *expression_parse(ss_session *session, Slice words, Expression *expression) {
    static const char length[] = "len(";
    const size_t opening = strlen(length);
    words = slice_trim(words);
    *expression = (Expression){.of_length = words.size > opening + 1 &&
                                            memcmp(words.at, length, opening) == 0 &&
                                            words.at[words.size - 1] == ')'};
    if (expression->of_length)
        words = slice_trim((Slice){words.at + opening, words.size - opening - 1});
    if (words.size >= FORMULA_SIZE)
        return "the expression is too long";
    snprintf(expression->formula.words, FORMULA_SIZE, "%.*s", (int)words.size, words.at);
    mpz_init(expression->number);
    const char *refusal = parse_subject(session, words, expression);
    if (refusal)
        expression_free(expression);
    return refusal;
}

void expression_copy(Expression *copy, const Expression *expression) {
    *copy = *expression;
    mpz_init_set(copy->number, expression->number);
}

void expression_free(Expression *expression) {
    mpz_clear(expression->number);
}

Numeric expression_value(ss_session *session, const Expression *expression, bool exactly,
                         mpz_t value) {
    Machine *machine = &session->machine;
    if (expression->kind == EXPRESSION_FORMULA)
        return session->language->evaluate(machine, &expression->formula, expression->of_length,
                                           exactly, value);
    if (expression->kind == EXPRESSION_NUMBER) {
        mpz_set(value, expression->number);
        return A_NUMBER;
    }
    ss_node node;
    if (!ss_node_at(session, &expression->path, &node))
        return NOT_A_NUMBER;
    if (!expression->of_length)
        return session->language->number_at(machine, &expression->path, value);
    number_from_word(value, node.children);
    return A_NUMBER;
}

static const char *describe_node(ss_session *session, const Expression *expression, size_t width,
                                 ss_text *text) {
    ss_node node;
    if (!ss_node_at(session, &expression->path, &node))
        return session_refuse(session, "there is no %s at this step", expression->formula.words);
    ss_text number = text_like(text), picture = number;
    ss_describe_node(session, &expression->path, SS_NUMBER, width, &number);
    ss_describe_node(session, &expression->path, SS_PICTURE, width, &picture);
    ss_text_add(text, SS_ADDRESS, expression->formula.words);
    ss_text_add(text, SS_PLAIN, " = ");
    text_append(text, &number);
    ss_text_add(text, SS_PLAIN, number.length && picture.length ? "   " : "");
    text_append(text, &picture);
    ss_text_free(&number);
    ss_text_free(&picture);
    return NULL;
}

const char *expression_describe(ss_session *session, const Expression *expression, size_t width,
                                ss_text *text) {
    mpz_t value;
    mpz_init(value);
    bool plain = (expression->of_length || expression->kind == EXPRESSION_NUMBER) &&
                 expression_value(session, expression, true, value) == A_NUMBER;
    if (plain && expression->of_length) {
        ss_text_format(text, SS_ADDRESS, "len(%s)", expression->formula.words);
        ss_text_add(text, SS_PLAIN, " = ");
        number_describe(text, SS_LITERAL, value, width);
    } else if (plain) {
        number_describe_bases(text, value, width);
    }
    mpz_clear(value);
    if (plain)
        return NULL;
    if (expression->kind == EXPRESSION_NODE)
        return describe_node(session, expression, width, text);
    ss_text answer = text_like(text);
    if (!session->language->describe_formula(&session->machine, &expression->formula, width,
                                             &answer))
        return refuse_with(session, &answer);
    text_append(text, &answer);
    ss_text_free(&answer);
    return NULL;
}
