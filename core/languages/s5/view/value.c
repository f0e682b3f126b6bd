/* The Value pane: why a set is worth what it is, and what surprises people about that. */
#include "languages/s5/view/describe.h"

#include "base/number.h"

#include <string.h>

enum { SHOWN_BITS = 4096 };

static void add_binary(Set set, uint64_t count, ss_text *text) {
    enum { LAST_DIGITS = 12 };
    Estimate estimate = set_estimate(set, count);
    ss_text_add(text, SS_FAINT, estimate.bits > LAST_DIGITS ? "…" : "");
    for (uint64_t place = MAX(MIN(estimate.bits, LAST_DIGITS), 1); place--;)
        ss_text_add(text, SS_STRONG, estimate.value >> place & 1 ? "1" : "0");
}

static void explain_element(Set set, uint64_t index, size_t width, ss_text *text) {
    bool empty = !set_length(set_at(set, index));
    uint64_t after = set_doublings(set, set_length(set)) - set_doublings(set, index + 1);
    ss_text prose = text_like(text);
    ss_text_format(&prose, SS_ADDRESS, "[%llu]", (unsigned long long)index);
    ss_text_add(&prose, SS_PLAIN, empty ? " is empty: +1" : " is not empty: ×2");
    if (set_estimate(set, index + 1).value != HUGE_VALUE) {
        ss_text_add(&prose, SS_PLAIN, ", in binary ");
        add_binary(set, index, &prose);
        ss_text_add(&prose, SS_PLAIN, " → ");
        add_binary(set, index + 1, &prose);
    }
    const char *verb = set_is_canonical(set) ? "sets" : "adds to";
    if (!empty && !set_estimate(set, index).value)
        ss_text_add(&prose, SS_PLAIN, ". Twice 0 is still 0.");
    else
        ss_text_format(&prose, SS_PLAIN,
                       after < 20 ? ". It %s the %llus digit." : ". It %s digit 2^%llu.",
                       empty ? verb : "opens",
                       (unsigned long long)(after < 20 ? (uint64_t)1 << after : after));
    text_end_paragraph(text, &prose, width);
}

void s5_describe_bases(Set set, size_t width, ss_text *text) {
    Estimate estimate = set_estimate(set, set_length(set));
    if (estimate.bits > SHOWN_BITS) {
        number_describe_roughly(text, SS_STRONG, estimate.mantissa, estimate.exponent);
    } else {
        mpz_t value;
        mpz_init(value);
        set_big_value(set, set_length(set), value);
        number_describe_bases(text, value, width);
        mpz_clear(value);
    }
    ss_text size = text_like(text);
    if (estimate.bits > 64)
        ss_text_format(&size, SS_FAINT, " (%s bits)", ss_grouped(estimate.bits).digits);
    ss_text_wrap(text, &size, width);
    ss_text_free(&size);
}

/* Another set with the same value, as the surest proof that value is not identity. */
static void describe_twin(S5 *s5, Set set, size_t width, ss_text *text) {
    enum { LITERAL_WIDTH = 120 };
    uint64_t value = set_value(&s5->store, set);
    Set twin = value < 1 << 30 ? set_from_value(&s5->store, value) : NO_SET;
    ss_text prose = text_like(text);
    if (twin) {
        ss_text_format(&prose, SS_PLAIN, "%llu is also ", (unsigned long long)value);
        s5_describe_picture(s5, twin, LITERAL_WIDTH, &prose);
        ss_text_add(&prose, SS_PLAIN,
                    ", its canonical form. The two have one value, but are not equal.");
    } else {
        ss_text_add(&prose, SS_PLAIN,
                    "The set that a read gives for this value is not equal to it.");
    }
    text_end_paragraph(text, &prose, width);
}

/* The verdict shares the value's line where it fits, as the pane may have no row to spare. */
static void describe_verdict(S5 *s5, Set set, size_t width, ss_text *text) {
    bool canonical = set_is_canonical(set);
    const char *verdict = canonical ? "canonical" : "not canonical";
    if (set_length(set) && !set_value(&s5->store, set))
        ss_text_add(text, SS_CAUTION, "0, yet true: it is not empty");
    else
        s5_describe_bases(set, width, text);
    ss_text_add(text, SS_FAINT, text->column + 2 + strlen(verdict) <= width ? ", " : "\n");
    ss_text_format(text, canonical ? SS_FAINT : SS_CAUTION, "%s\n", verdict);
    if (!set_length(set))
        text_paragraph(text, SS_FAINT, width, "As a condition it is false.");
    if (!canonical)
        describe_twin(s5, set, width, text);
}

/* What it is worth is beside the point. */
static void describe_table(S5 *s5, Set table, size_t width, ss_text *text) {
    enum { MOST_LISTED = 12 };
    uint64_t length = set_length(table);
    ss_text prose = text_like(text);
    ss_text_format(&prose, SS_PLAIN, "A table of %s subroutine%s: ", ss_grouped(length).digits,
                   plural(length));
    for (uint64_t i = 0; i < MIN(length, MOST_LISTED); i++) {
        ss_text_add(&prose, SS_PLAIN, i ? ", " : "");
        s5_name_subroutine(s5, set_node(set_at(table, i))->body, &prose);
    }
    ss_text_add(&prose, SS_PLAIN, length > MOST_LISTED ? ", …" : ".");
    text_end_paragraph(text, &prose, width);
}

void s5_explain_set(S5 *s5, Set set, WorkingStyle style, size_t width, ss_text *text) {
    uint64_t length = set_length(set);
    if (set_is_subroutine(set)) {
        s5_describe_picture(s5, set, width, text);
        ss_text_add(text, SS_FAINT, ", worth ");
        s5_describe_worth(set, width, text);
        ss_text_add(text, SS_PLAIN, "\n");
        text_paragraph(
            text, SS_PLAIN, width,
            "Each of its instructions counts as a ∅, so it equals any other of its length.");
        return;
    }
    if (s5_is_table(set) && style.focus == SS_UNSET) {
        describe_table(s5, set, width, text);
        return;
    }
    if (length)
        s5_describe_working(set, style, width, text);
    else
        text_paragraph(text, SS_PLAIN, width, "∅ has no elements, so the total stays at 0.");
    if (style.focus != SS_UNSET)
        explain_element(set, style.focus, width, text);
    ss_text_add(text, SS_PLAIN, style.in_full ? "\n" : "");
    if (style.as_tokens) {
        s5_describe_bases(set, width, text);
        ss_text_add(text, SS_PLAIN, "\n");
    } else {
        describe_verdict(s5, set, width, text);
    }
}
