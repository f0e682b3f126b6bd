#include "debug/condition.h"

#include "debug/session.h"

#include "base/number.h"
#include "debug/scope.h"
#include <stdio.h>
#include <string.h>

static const struct {
    const char *spelling;
    unsigned accepts;
} comparisons[] = {
    {"==", EQUAL_TO}, {"!=", LESS | GREATER}, {"<=", LESS | EQUAL_TO}, {">=", EQUAL_TO | GREATER},
    {"<", LESS},      {">", GREATER},         {"=", EQUAL_TO},
};

enum { UNEQUAL_ROW = 1 };

/* The first comparison that is not a quoted character, and its row. NULL if there is none. */
static const char *find_comparison(const char *words, size_t *row) {
    for (const char *at = words; *at; at++) {
        if (at[0] == '\'' && at[1] && at[2] == '\'')
            at += 2;
        for (*row = 0; *row < COUNT_OF(comparisons); ++*row)
            if (strncmp(at, comparisons[*row].spelling, strlen(comparisons[*row].spelling)) == 0)
                return at;
    }
    return NULL;
}

/* In a structured program, anything but one plain comparison is a number that holds unless it is 0.
 */
static bool is_one_expression(const ss_session *session, const char *words) {
    size_t row;
    const char *sign = find_comparison(words, &row);
    int open = 0;
    for (const char *at = words; sign && at < sign; at++)
        open += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
    return session->machine.listing.runtime && (!sign || open > 0 || strstr(words, " and ") ||
                                                strstr(words, " or ") || strstr(words, "not "));
}

const char *condition_parse(ss_session *session, const char *words, Condition *condition) {
    condition->words[0] = '\0';
    if (!words)
        return NULL;
    if (strlen(words) >= sizeof condition->words)
        return "the condition is too long";
    size_t row = UNEQUAL_ROW;
    bool is_whole = is_one_expression(session, words);
    const char *sign = is_whole ? words + strlen(words) : find_comparison(words, &row);
    if (!sign)
        return "a condition compares with ==, !=, <, <=, > or >=";
    const char *spelling = comparisons[row].spelling,
               *rest = is_whole ? "0" : sign + strlen(spelling);
    Slice left = {words, (size_t)(sign - words)}, right = {rest, strlen(rest)};
    if (!slice_trim(left).size || !slice_trim(right).size)
        return session_refuse(session, "expected a number or a node on each side of %s", spelling);
    const char *refusal = expression_parse(session, left, &condition->sides[0]);
    if (!refusal && (refusal = expression_parse(session, right, &condition->sides[1])))
        expression_free(&condition->sides[0]);
    if (refusal)
        return refusal;
    Slice whole = slice_trim((Slice){words, strlen(words)});
    snprintf(condition->words, sizeof condition->words, "%.*s", (int)whole.size, whole.at);
    condition->accepts = comparisons[row].accepts;
    return NULL;
}

void condition_copy(Condition *copy, const Condition *condition) {
    *copy = *condition;
    for (size_t i = 0; condition->words[0] && i < 2; i++)
        expression_copy(&copy->sides[i], &condition->sides[i]);
}

void condition_free(Condition *condition) {
    for (size_t i = 0; condition->words[0] && i < 2; i++)
        expression_free(&condition->sides[i]);
}

/* LESS, EQUAL_TO or GREATER; 0 if there is no telling. */
static unsigned compare(ss_session *session, const Condition *condition, mpz_t left, mpz_t right) {
    for (int exactly = 0; exactly < 2; exactly++) {
        Numeric a = expression_value(session, &condition->sides[0], exactly, left);
        Numeric b = expression_value(session, &condition->sides[1], exactly, right);
        if (a == NOT_A_NUMBER || b == NOT_A_NUMBER)
            return 0;
        if (a != b)
            return a == A_NUMBER ? LESS : GREATER;
        if (a == TOO_LARGE_A_NUMBER)
            continue;
        int order = mpz_cmp(left, right);
        if (!order)
            return EQUAL_TO;
        return order < 0 ? LESS : GREATER;
    }
    return 0;
}

bool condition_holds(ss_session *session, const Condition *condition) {
    if (!condition->words[0])
        return true;
    mpz_t left, right;
    mpz_inits(left, right, NULL);
    unsigned order = compare(session, condition, left, right);
    mpz_clears(left, right, NULL);
    return condition->accepts & order;
}

/* Each side is shown, so that a false answer explains itself. */
static const char *describe_condition(ss_session *session, const Condition *condition, size_t width,
                                      ss_text *text) {
    ss_text sides = text_like(text);
    const char *refusal = NULL;
    for (size_t i = 0; i < 2 && !refusal; i++) {
        if (condition->sides[i].kind == EXPRESSION_NUMBER)
            continue;
        ss_text_add(&sides, SS_PLAIN, sides.length ? ";  " : ":  ");
        refusal = expression_describe(session, &condition->sides[i], width / 2, &sides);
    }
    if (!refusal) {
        bool holds = condition_holds(session, condition);
        ss_text_add(text, holds ? SS_GOOD : SS_CAUTION, holds ? "true" : "false");
        text_append(text, &sides);
    }
    ss_text_free(&sides);
    return refusal;
}

const char *ss_evaluate(ss_session *session, const char *words, size_t width, ss_text *text) {
    size_t row;
    Condition condition = {0};
    const char *refusal;
    scope_enter(session, SS_NONE);
    if (find_comparison(words, &row) && !is_one_expression(session, words)) {
        if ((refusal = condition_parse(session, words, &condition)))
            return refusal;
        refusal = describe_condition(session, &condition, width, text);
        condition_free(&condition);
    } else {
        Expression *expression = &condition.sides[0];
        if ((refusal = expression_parse(session, (Slice){words, strlen(words)}, expression)))
            return refusal;
        refusal = expression_describe(session, expression, width, text);
        expression_free(expression);
    }
    return refusal;
}

Guard condition_guard(ss_session *session, const Condition *condition) {
    Guard guard = {0};
    for (size_t i = 0; i < 2; i++) {
        const Expression *side = &condition->sides[i];
        ss_path path;
        if (!condition->words[0] || side->of_length)
            return guard;
        guard.sides[i].root = SS_UNSET;
        if (side->kind == EXPRESSION_NUMBER && number_to_word(side->number, &guard.sides[i].index))
            continue;
        if (!session_parse_path(session, (Slice){side->formula.words, strlen(side->formula.words)},
                                &path) ||
            path.depth > 2)
            return guard;
        guard.sides[i].root = path.at[0];
        guard.sides[i].index = path.depth > 1 ? path.at[1] : SS_UNSET;
    }
    guard.accepts = condition->accepts;
    return guard;
}
