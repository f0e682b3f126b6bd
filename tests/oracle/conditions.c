/*
 * Conditions: making them up, spelling them, and working them out from the chronicle.
 *
 * A part's sign is n for a numeral, v for a node, l for its length, one of + - * / %, a digit for
 * the orders that a comparison accepts, or & | ! for "and", "or" and "not".
 */
#include "trial.h"

#include <ctype.h>
#include <string.h>

/* NOLINTBEGIN(misc-no-recursion): MOST_PARTS bounds it */

static size_t add_part(Condition *condition, Part part) {
    EXPECT(condition->count < MOST_PARTS);
    condition->parts[condition->count] = part;
    return condition->count++;
}

static size_t add_numeral(Condition *condition, unsigned long number) {
    return add_part(condition, (Part){.sign = 'n', .number = number});
}

static size_t add_pair(Condition *condition, char sign, size_t left, size_t right) {
    return add_part(condition, (Part){.sign = sign, .left = left, .right = right});
}

/* The numeral is one that the node has at some step, so that the comparison sometimes holds. */
static size_t add_comparison(Trial *trial, Condition *condition, size_t node) {
    Writer *dice = &trial->dice;
    const Value *value =
        value_at(&trial->chronicle, below(dice, (unsigned)trial->chronicle.steps + 1), node);
    bool of_length = one_in(dice, 5);
    size_t own = add_part(condition, (Part){.sign = of_length ? 'l' : 'v', .node = node});
    /* Two nodes with "-" between them would be a difference of sets. */
    if (one_in(dice, 4))
        own = add_pair(condition, "+-*/%"[below(dice, 5)], own,
                       add_numeral(condition, below(dice, 5)));
    size_t second = one_in(dice, 4) ? choose_known_node(trial) : SS_NONE;
    size_t other = second != SS_NONE
                       ? add_part(condition, (Part){.sign = 'v', .node = second})
                       : add_numeral(condition, of_length ? (unsigned long)value->length
                                                          : mpz_get_ui(value->number));
    char sign = (char)('0' + (one_in(dice, 3) ? EQUAL_TO : 1 + below(dice, 6)));
    return one_in(dice, 8) ? add_pair(condition, sign, other, own)
                           : add_pair(condition, sign, own, other);
}

static size_t add_test(Trial *trial, Condition *condition, size_t node, unsigned depth) {
    Writer *dice = &trial->dice;
    size_t other = choose_known_node(trial);
    if (!depth || one_in(dice, 2)) {
        bool is_bare = depth < 2 && one_in(dice, 6);
        return is_bare ? add_part(condition, (Part){.sign = 'v', .node = node})
                       : add_comparison(trial, condition, node);
    }
    size_t left = add_test(trial, condition, node, depth - 1);
    if (one_in(dice, 4))
        return add_pair(condition, '!', left, 0);
    size_t right = add_test(trial, condition, other == SS_NONE ? node : other, depth - 1);
    return add_pair(condition, one_in(dice, 2) ? '&' : '|', left, right);
}

static int tightness(char sign) {
    if (isdigit(sign))
        return 3;
    static const char *const ranks[] = {"|", "&", "!", "", "+-", "*/%", "nvl"};
    int rank = 0;
    while (!strchr(ranks[rank], sign))
        rank++;
    return rank;
}

static void spell(Trial *trial, const Condition *condition, size_t index, int least,
                  ss_text *words) {
    static const char *const comparisons[] = {"", "<", "==", "<=", ">", "!=", ">="};
    const Part *part = &condition->parts[index];
    int own = tightness(part->sign);
    bool is_bracketed = own < least || one_in(&trial->dice, 10);
    const char *gap = one_in(&trial->dice, 4) ? "" : " ";
    ss_text_add(words, SS_PLAIN, is_bracketed ? "(" : "");
    if (part->sign == 'n') {
        ss_text_format(words, SS_PLAIN, "%lu", part->number);
    } else if (part->sign == 'v' || part->sign == 'l') {
        ss_text_format(words, SS_PLAIN, part->sign == 'l' ? "len(%s)" : "%s",
                       trial->nodes[part->node].words);
    } else if (part->sign == '!') {
        ss_text_add(words, SS_PLAIN, "not ");
        spell(trial, condition, part->left, own, words);
    } else {
        spell(trial, condition, part->left, own, words);
        if (isdigit(part->sign))
            ss_text_format(words, SS_PLAIN, "%s%s%s", gap, comparisons[part->sign - '0'], gap);
        else if (part->sign == '&' || part->sign == '|')
            ss_text_add(words, SS_PLAIN, part->sign == '&' ? " and " : " or ");
        else
            ss_text_format(words, SS_PLAIN, "%s%c%s", gap, part->sign, gap);
        spell(trial, condition, part->right, own + 1, words);
    }
    ss_text_add(words, SS_PLAIN, is_bracketed ? ")" : "");
}

Condition choose_condition(Trial *trial, ss_text *words) {
    Condition condition = {0};
    size_t node = choose_known_node(trial);
    if (node != SS_NONE && !one_in(&trial->dice, 3))
        spell(trial, &condition, add_test(trial, &condition, node, 2), 0, words);
    return condition;
}

bool is_condition_known(const Trial *trial, const Condition *condition) {
    for (const Part *part = condition->parts; part < condition->parts + condition->count; part++)
        if ((part->sign == 'v' || part->sign == 'l') && trial->nodes[part->node].is_unknown)
            return false;
    return true;
}

/* ---- Working out ---- */

typedef enum { IS_UNDEFINED, IS_NUMBER, IS_OTHER /* a node that is no number */ } Kind;

typedef struct {
    const Chronicle *chronicle;
    uint64_t step;
    Scope scope;
    bool is_stop;
    const Condition *condition;
    Verdict *failure; /* what it comes to if a part has no value */
} Inquiry;

static Kind work_out(const Inquiry *inquiry, size_t index, mpz_t result);

static Kind look_up(const Inquiry *inquiry, const Part *part, mpz_t result) {
    uint64_t step = inquiry->step;
    Verdict found = oracle_find_value(inquiry->chronicle, &step, inquiry->scope, part->node);
    const Value *value = inquiry->is_stop && step == inquiry->step
                             ? unedited_at(inquiry->chronicle, step, part->node)
                             : value_at(inquiry->chronicle, step, part->node);
    if (found != HOLDS)
        *inquiry->failure = found;
    if (found != HOLDS || !value->exists)
        return IS_UNDEFINED;
    if (part->sign == 'l')
        mpz_set_ui(result, (unsigned long)value->length);
    else
        mpz_set(result, value->number);
    return part->sign == 'l' || value->numeric == A_NUMBER ? IS_NUMBER : IS_OTHER;
}

static Kind decide(const Inquiry *inquiry, const Part *part, mpz_t result) {
    if (work_out(inquiry, part->left, result) != IS_NUMBER)
        return IS_UNDEFINED;
    bool needs_right = part->sign == (mpz_sgn(result) ? '&' : '|');
    if (needs_right && work_out(inquiry, part->right, result) != IS_NUMBER)
        return IS_UNDEFINED;
    mpz_set_ui(result, (mpz_sgn(result) != 0) != (part->sign == '!'));
    return IS_NUMBER;
}

static Kind calculate(const Inquiry *inquiry, char sign, mpz_t left, const mpz_t right) {
    if ((sign == '/' || sign == '%') && !mpz_sgn(right))
        return IS_UNDEFINED;
    if (sign == '+')
        mpz_add(left, left, right);
    else if (sign == '-')
        mpz_sub(left, left, right);
    else if (sign == '*')
        mpz_mul(left, left, right);
    else if (sign == '/')
        mpz_fdiv_q(left, left, right);
    else
        mpz_fdiv_r(left, left, right);
    if (mpz_sgn(left) < 0 && inquiry->chronicle->session->language->sets)
        mpz_set_ui(left, 0);
    return IS_NUMBER;
}

static Kind compare(unsigned accepts, Kind a, Kind b, mpz_t left, const mpz_t right) {
    bool is_equality = accepts == EQUAL_TO || accepts == (LESS | GREATER);
    if (a == IS_OTHER ? b == IS_OTHER || !is_equality : b == IS_OTHER && !is_equality)
        return IS_UNDEFINED;
    int order = a == b ? mpz_cmp(left, right) : 1;
    mpz_set_ui(left, (accepts & (order < 0 ? LESS : order ? GREATER : EQUAL_TO)) != 0);
    return IS_NUMBER;
}

static Kind work_out(const Inquiry *inquiry, size_t index, mpz_t result) {
    const Part *part = &inquiry->condition->parts[index];
    if (part->sign == 'n') {
        mpz_set_ui(result, part->number);
        return IS_NUMBER;
    }
    if (part->sign == 'v' || part->sign == 'l')
        return look_up(inquiry, part, result);
    if (strchr("&|!", part->sign))
        return decide(inquiry, part, result);
    mpz_t right;
    mpz_init(right);
    Kind a = work_out(inquiry, part->left, result);
    Kind b = a == IS_UNDEFINED ? a : work_out(inquiry, part->right, right);
    Kind kind = IS_UNDEFINED;
    if (a != IS_UNDEFINED && b != IS_UNDEFINED && isdigit(part->sign))
        kind = compare((unsigned)(part->sign - '0'), a, b, result, right);
    else if (a == IS_NUMBER && b == IS_NUMBER)
        kind = calculate(inquiry, part->sign, result, right);
    mpz_clear(right);
    return kind;
}

/* NOLINTEND(misc-no-recursion) */

Verdict oracle_test(const Chronicle *chronicle, uint64_t step, Scope scope, bool is_stop,
                    const Condition *condition) {
    if (!condition->count)
        return HOLDS;
    mpz_t result;
    mpz_init(result);
    Verdict failure = HAS_NO_VALUE;
    Kind kind = work_out(&(Inquiry){chronicle, step, scope, is_stop, condition, &failure},
                         condition->count - 1, result);
    Verdict verdict = mpz_sgn(result) ? HOLDS : FAILS;
    mpz_clear(result);
    return kind == IS_NUMBER ? verdict : failure;
}
