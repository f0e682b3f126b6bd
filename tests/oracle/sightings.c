/* What a subroutine is said to have been seen to compute must be true of each call that is counted.
 */
#include "rows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_OPEN = 4096 };

typedef struct {
    size_t depth;
    Set roots[2];
} Call;

/* The number in "U[9]" or "C", which it passes over. */
static uint64_t read_place(S5 *s5, const Set roots[2], const char **at, bool *is_true) {
    EXPECT(*at);
    Set set = roots[**at == 'C'];
    if (*(*at)++ == 'U') {
        char *end;
        uint64_t slot = strtoull(*at + 1, &end, 10);
        set = slot < set_length(set) ? set_at(set, slot) : NO_SET;
        *at = end + 1;
    }
    *is_true = set && set_length(set);
    return set ? set_value(&s5->store, set) : 0;
}

static bool takes(const char **at, const char *words) {
    bool is_next = strncmp(*at, words, strlen(words)) == 0;
    *at += is_next ? strlen(words) : 0;
    return is_next;
}

static uint64_t apply(const char *sign, uint64_t a, uint64_t b) {
    static const char *const signs[] = {" + ", " ×",  " - ", " / ", " % ",
                                        " < ", " <=", " ==", " !="};
    uint64_t results[] = {a + b,
                          a * b,
                          a > b ? a - b : 0,
                          b ? a / b : HUGE_VALUE,
                          b ? a % b : HUGE_VALUE,
                          a < b,
                          a <= b,
                          a == b,
                          a != b};
    size_t i = 0;
    while (i < COUNT_OF(signs) && strncmp(sign, signs[i], 3) != 0)
        i++;
    EXPECT(i < COUNT_OF(signs));
    return results[i];
}

/* `result` is the head's one result, for a formula that names no output. */
static void check_formulas(S5 *s5, const Call *call, const char *at, const char *result) {
    const Set *now = s5->world.roots;
    bool is_true, unused;
    for (at += strlen("seen: "); !takes(&at, "in "); takes(&at, ", ")) {
        const char *arrow = strstr(at, " ← "), *output = arrow ? at : result;
        uint64_t actual = read_place(s5, now, &output, &is_true);
        at = arrow ? arrow + strlen(" ← ") : at;
        bool is_least = takes(&at, "least("), is_greatest = takes(&at, "greatest(");
        bool is_test = takes(&at, "(");
        uint64_t a = read_place(s5, call->roots, &at, &unused);
        const char *sign = at;
        at += strcspn(at, "UC1");
        uint64_t b = takes(&at, "1") ? 1 : read_place(s5, call->roots, &at, &unused);
        takes(&at, ")");
        if (is_least || is_greatest)
            EXPECT_EQUAL(actual, is_least ? MIN(a, b) : MAX(a, b));
        else
            EXPECT_EQUAL(is_test ? is_true : actual, apply(sign, a, b));
    }
}

/* Returns how many calls there were. A loop's way back is none. */
static uint64_t check_calls(const Subject *subject, ss_session *lifted, size_t head,
                            const char *seen, const char *result) {
    ss_session *session = open_plain(subject);
    S5 *s5 = session->machine.state;
    Call *calls = calloc(MOST_OPEN, sizeof *calls);
    uint64_t count = 0;
    size_t open = 0;
    ss_text text = {0};
    while (ss_steps(session) < ss_steps(lifted)) {
        size_t index = ss_next_instruction(session);
        ss_step(session);
        for (; open && calls[open - 1].depth > ss_depth(session); count++) {
            check_formulas(s5, &calls[--open], seen, result);
            set_release(&s5->store, calls[open].roots[0]);
            set_release(&s5->store, calls[open].roots[1]);
        }
        if (ss_next_instruction(session) != head + 1 || open == MOST_OPEN)
            continue;
        ss_text_clear(&text);
        ss_describe_row(lifted, ss_row_of(lifted, index), SS_ROW_TEXT, 80, &text);
        if (strstr(text.bytes, "call ") == text.bytes || strstr(text.bytes, " ← "))
            calls[open++] =
                (Call){ss_depth(session),
                       {set_retain(s5->world.roots[0]), set_retain(s5->world.roots[1])}};
    }
    while (open--) {
        set_release(&s5->store, calls[open].roots[0]);
        set_release(&s5->store, calls[open].roots[1]);
    }
    ss_text_free(&text);
    free(calls);
    ss_close(session);
    return count;
}

void check_sightings(ss_session *session, const Subject *subject) {
    ss_text head = {0}, seen = {0};
    for (size_t row = 0; row < ss_row_count(session); row++) {
        ss_text_clear(&head);
        ss_text_clear(&seen);
        ss_describe_row(session, row, SS_ROW_SEEN, 80, &seen);
        const char *all = strstr(ss_text_string(&seen), "in all ");
        if (!all)
            continue;
        ss_describe_row(session, row, SS_ROW_TEXT, 80, &head);
        const char *result = strstr(head.bytes, "→ ");
        uint64_t calls = check_calls(subject, session, ss_row_at(session, row).entry, seen.bytes,
                                     result ? result + strlen("→ ") : NULL);
        char words[64];
        snprintf(words, sizeof words, "in all %s calls", ss_grouped(calls).digits);
        EXPECT(strcmp(all, words) == 0);
    }
    ss_text_free(&head);
    ss_text_free(&seen);
}
