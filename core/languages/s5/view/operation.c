#include "languages/s5/view/operation.h"

#include "languages/s5/view/literal.h"

enum { ELEMENT_WIDTH = 14 };

typedef struct {
    Set set;
    Set kept;       /* for A: the result, by which each element is marked kept or dropped */
    uint64_t split; /* for a union's result: where B's elements begin */
} Listed;

static void add_element(Set element, uint64_t count, ss_style style, const char *mark,
                        ss_text *text) {
    ss_text_add(text, style, mark);
    if (!s5_describe_literal(element, ELEMENT_WIDTH, style, text))
        ss_text_add(text, style, "{…}");
    if (count > 1)
        ss_text_format(text, SS_FAINT, " × %s", ss_grouped(count).digits);
}

/* False if it had to be cut short. */
static bool add_elements(Listed listed, size_t width, ss_text *text) {
    uint64_t length = set_length(listed.set);
    size_t limit = text->column + width;
    uint64_t matched = 0;
    ss_text_add(text, SS_PLAIN, length ? "{" : "∅");
    for (uint64_t at = 0, start, end; at < length; at = end) {
        Set element = set_at(listed.set, at);
        set_find_run(listed.set, at, &start, &end);
        end = at < listed.split ? MIN(end, listed.split) : end;
        end = end - at < SHORTEST_FOLD ? at + 1 : end;
        /* The result is A less some elements, and equal ones share a fate. */
        bool kept = listed.kept && matched < set_length(listed.kept) &&
                    set_key(set_at(listed.kept, matched)) == set_key(element);
        matched += kept ? end - at : 0;

        size_t before = text->length;
        ss_text_add(text, SS_PLAIN, at ? ", " : "");
        if (listed.kept)
            add_element(element, end - at, kept ? SS_GOOD : SS_BAD, kept ? "✓" : "✗", text);
        else
            add_element(element, end - at, at >= listed.split ? SS_GOOD : SS_PLAIN, "", text);
        if (text->column + (end < length ? 6 : 1) > limit) {
            text_truncate(text, before);
            ss_text_add(text, SS_FAINT, at ? ", …}" : "…}");
            return false;
        }
    }
    ss_text_add(text, SS_PLAIN, length ? "}" : "");
    return true;
}

static void add_worth(Set set, ss_text *text) {
    ss_text_add(text, SS_FAINT, ", worth ");
    s5_describe_value(set, set_length(set), 12, text);
}

/* "A ∪ B = result", on one line or two. Adds nothing if that would leave anything out. */
static bool add_equation(const Listed sets[3], Op op, size_t width, ss_text *text) {
    static const char *const signs[] = {" ∪ ", " ∩ ", " ∖ "};
    size_t start = text->length;
    ss_text result = text_like(text);
    bool whole = add_elements(sets[OPERAND_A], width, text);
    ss_text_add(text, SS_OPERATOR, signs[op]);
    whole &= add_elements(sets[OPERAND_B], width, text) && text->column <= width;
    ss_text_add(&result, SS_PLAIN, "= ");
    whole &= add_elements(sets[OPERAND_D], width, &result);
    add_worth(sets[OPERAND_D].set, &result);
    whole &= result.column <= width;
    ss_text_add(text, SS_PLAIN, text->column + 1 + result.column <= width ? " " : "\n");
    text_append(text, &result);
    ss_text_free(&result);
    if (!whole)
        text_truncate(text, start);
    return whole;
}

void s5_explain_operation(const S5 *s5, Op op, size_t width, ss_text *text) {
    static const char *const names[] = {"A  ", "B  ", "=  "};
    enum { MARGIN = 26 };
    const Set *operands = s5->trace.operands;
    Listed sets[] = {
        {operands[OPERAND_A], op == OP_UNION ? NO_SET : operands[OPERAND_D], SS_UNSET},
        {operands[OPERAND_B], NO_SET, op == OP_UNION ? 0 : SS_UNSET},
        {operands[OPERAND_D], NO_SET, op == OP_UNION ? set_length(operands[OPERAND_A]) : SS_UNSET},
    };
    bool copied = s5->program.instructions.items[s5->machine->record.instruction].copies;
    if (!copied && add_equation(sets, op, width, text)) {
        ss_text_add(text, SS_PLAIN, "\n");
        return;
    }
    for (size_t i = copied ? OPERAND_D : OPERAND_A; i < COUNT_OF(sets); i++) {
        ss_text_add(text, SS_FAINT, copied ? "" : names[i]);
        if (!add_elements(sets[i], width - MIN(width, MARGIN), text))
            ss_text_format(text, SS_FAINT, " (%s)", ss_grouped(set_length(sets[i].set)).digits);
        add_worth(sets[i].set, text);
        ss_text_add(text, SS_PLAIN, "\n");
    }
}
