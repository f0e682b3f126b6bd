#include "base/number.h"
#include "debug/session.h"

#include <stdio.h>
#include <string.h>

enum { LESS = 1, EQUAL = 2, GREATER = 4 };

static const struct {
    const char *spelling;
    unsigned accepts;
} comparisons[] = {
    {"==", EQUAL}, {"!=", LESS | GREATER}, {"<=", LESS | EQUAL}, {">=", EQUAL | GREATER},
    {"<", LESS},   {">", GREATER},         {"=", EQUAL},
};

static bool parse_number(const char *words, mpz_t number) {
    Slice text = slice_trim((Slice){words, strlen(words)});
    if (text.size == 3 && text.at[0] == '\'' && text.at[2] == '\'') {
        mpz_set_ui(number, (unsigned char)text.at[1]);
        return true;
    }
    size_t sign = text.size && text.at[0] == '-';
    bool prefixed = text.size > sign + 2 && text.at[sign] == '0' && strchr("xb", text.at[sign + 1]);
    return text.size && !memchr(text.at, ' ', text.size) &&
           mpz_set_str(number, text.at, prefixed ? 0 : 10) == 0;
}

const char *condition_parse(ss_session *session, const char *words, Condition *condition) {
    *condition = (Condition){.accepts = 0};
    if (!words) {
        mpz_init(condition->number);
        return NULL;
    }
    if (strlen(words) >= sizeof condition->words)
        return "the condition is too long";
    const char *sign = words + strcspn(words, "=!<>");
    size_t i = 0;
    while (i < COUNT_OF(comparisons) &&
           strncmp(sign, comparisons[i].spelling, strlen(comparisons[i].spelling)) != 0)
        i++;
    if (i == COUNT_OF(comparisons))
        return "a condition compares with ==, !=, <, <=, > or >=, as in U[4] == 100";
    condition->accepts = comparisons[i].accepts;

    Slice subject = slice_trim((Slice){words, (size_t)(sign - words)});
    condition->of_length = subject.size > 5 && memcmp(subject.at, "len(", 4) == 0 &&
                           subject.at[subject.size - 1] == ')';
    if (condition->of_length)
        subject = (Slice){subject.at + 4, subject.size - 5};
    if (!session_parse_path(session, subject, &condition->path))
        return session_refuse(session, "\"%s\" is nothing in the Sets pane",
                              quoted(subject).string);

    const char *right = sign + strlen(comparisons[i].spelling);
    mpz_init(condition->number);
    if (!parse_number(right, condition->number)) {
        mpz_clear(condition->number);
        return session_refuse(session, "expected a number after %s", comparisons[i].spelling);
    }
    Slice whole = slice_trim((Slice){words, strlen(words)});
    snprintf(condition->words, sizeof condition->words, "%.*s", (int)whole.size, whole.at);
    return NULL;
}

void condition_free(Condition *condition) {
    mpz_clear(condition->number);
}

bool condition_holds(ss_session *session, const Condition *condition) {
    if (!condition->words[0])
        return true;
    ss_node node;
    if (!ss_node_at(session, &condition->path, &node))
        return false;
    mpz_t found;
    mpz_init(found);
    Numeric kind = A_NUMBER;
    if (condition->of_length)
        number_from_word(found, node.children);
    else
        kind = session->language->number_at(&session->machine, &condition->path, found);
    int order = kind == TOO_LARGE_A_NUMBER ? 1 : mpz_cmp(found, condition->number);
    mpz_clear(found);
    return kind != NOT_A_NUMBER && condition->accepts & (order < 0 ? LESS
                                                         : order   ? GREATER
                                                                   : EQUAL);
}
