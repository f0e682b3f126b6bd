/* An operation's two sets and its result, element by element. */
#include "languages/s5/view/describe.h"

#include "languages/s5/syntax/gloss.h"

enum { VALUE_WIDTH = 12, LABEL_WIDTH = 14 };

typedef struct {
    Set set;
    Set kept;       /* for A: the result, by which each element is marked kept or dropped */
    uint64_t split; /* for a union's result: where B's elements begin */
} Listed;

typedef struct {
    S5 *s5;
    const Instruction *instruction;
    size_t width;
    ss_text *text;
    bool has_strip, has_marks; /* and so needs their legends */
} Explanation;

static void add_element(Explanation *explanation, Set element, ss_style style, size_t width,
                        ss_text *text) {
    size_t start = text->length;
    if (s5_describe_picture(explanation->s5, element, width, text))
        explanation->has_strip = true;
    else if (style != SS_PLAIN)
        text_restyle(text, start, style);
}

/* In braces. Adds nothing, and returns false, if that takes more than `width`. */
static bool add_elements(Explanation *explanation, Listed listed, size_t width, ss_text *text) {
    enum { NARROWEST_ELEMENT = 14 };
    uint64_t length = set_length(listed.set), matched = 0;
    size_t start = text->length, limit = text->column + width;
    size_t room = MAX(width / (size_t)MIN(MAX(length, 1), width + 1), NARROWEST_ELEMENT + 3) - 3;
    ss_text_add(text, SS_PLAIN, length ? "{" : "∅");
    for (uint64_t at = 0, first, end; at < length && text->column <= limit; at = end) {
        Set element = set_at(listed.set, at);
        set_find_run(listed.set, at, &first, &end);
        end = at < listed.split ? MIN(end, listed.split) : end;
        end = end - at < SHORTEST_FOLD ? at + 1 : end;
        ss_style style = at >= listed.split ? SS_GOOD : SS_PLAIN;
        ss_text_add(text, SS_PLAIN, at ? ", " : "");
        if (listed.kept) {
            /* The result is A less some elements, and equal ones share a fate. */
            bool kept = matched < set_length(listed.kept) &&
                        set_key(set_at(listed.kept, matched)) == set_key(element);
            matched += kept ? end - at : 0;
            style = kept ? SS_GOOD : SS_BAD;
            ss_text_add(text, style, kept ? "✓" : "✗");
        }
        add_element(explanation, element, style, room, text);
        if (end - at > 1)
            ss_text_format(text, SS_FAINT, " × %s", ss_grouped(end - at).digits);
    }
    ss_text_add(text, SS_PLAIN, length ? "}" : "");
    bool fits = text->column <= limit;
    explanation->has_marks |= fits && listed.kept && length;
    if (!fits)
        text_truncate(text, start);
    return fits;
}

static void add_value(Set set, ss_text *text) {
    ss_text_add(text, SS_FAINT, ", worth ");
    s5_describe_worth(set, VALUE_WIDTH, text);
}

/* "A ∪ B = result" on one line. Adds nothing if that would leave anything out. */
static bool add_equation(Explanation *explanation, const Listed sets[3], bool as_strips) {
    static const char *const signs[] = {" ∪ ", " ∩ ", " ∖ "};
    ss_text *text = explanation->text;
    size_t start = text->length, width = explanation->width;
    Explanation trial = *explanation;
    bool whole = true;
    for (size_t i = 0; whole && i < 3; i++) {
        if (i)
            ss_text_add(text, i == OPERAND_B ? SS_OPERATOR : SS_PLAIN,
                        i == OPERAND_B ? signs[explanation->instruction->op] : " = ");
        if (!as_strips)
            whole = add_elements(&trial, sets[i], width, text);
        else if ((whole = set_length(sets[i].set) < width && s5_is_numeral(sets[i].set)))
            s5_describe_strip(sets[i].set, width, text);
    }
    add_value(sets[OPERAND_D].set, text);
    if (!whole || text->column > width) {
        text_truncate(text, start);
        return false;
    }
    *explanation = trial;
    explanation->has_strip |= as_strips;
    return true;
}

/* One set on a line of its own. */
static void add_row(Explanation *explanation, Listed listed) {
    ss_text *text = explanation->text;
    ss_text value = text_like(text);
    add_value(listed.set, &value);
    size_t room = explanation->width - MIN(explanation->width, text->column + value.column);
    if (!add_elements(explanation, listed, room, text))
        add_element(explanation, listed.set, SS_PLAIN, room, text);
    text_append(text, &value);
    ss_text_free(&value);
}

static void add_rows(Explanation *explanation, const Listed sets[3]) {
    static const char *const labels[] = {"A  ", "\nB  ", "\n=  "};
    for (size_t i = 0; i < 3; i++) {
        ss_text_add(explanation->text, SS_FAINT, labels[i]);
        add_row(explanation, sets[i]);
    }
}

const Touch *s5_last_write(const S5 *s5) {
    const Record *record = &s5->machine->record;
    if (record->instruction == SS_NONE || !record->count)
        return NULL;
    const Touch *last = &record->touches[record->count - 1];
    return last->access == SS_WRITE ? last : NULL;
}

bool s5_is_comparison(const S5 *s5, const Instruction *instruction) {
    const Address *a = &instruction->a, *b = &instruction->b;
    return (instruction->op == OP_INTERSECTION || instruction->op == OP_DIFFERENCE) &&
           !instruction->copies && a->wraps && b->wraps && !s5_hops(&s5->program, a, a->wraps) &&
           !s5_hops(&s5->program, b, b->wraps);
}

bool s5_is_move(const S5 *s5, const Instruction *instruction) {
    return instruction->copies ||
           (instruction->op == OP_UNION && !set_length(s5->trace.operands[OPERAND_B]));
}

static StepKind classify_move(const S5 *s5, const Address *a, const Address *d) {
    if (s5_is_bare_port(a))
        return s5->trace.read_back ? STEP_READS_BACK : STEP_READS;
    if (s5_is_bare_port(d))
        return STEP_WRITES;
    return a->wraps && !s5_hops(&s5->program, a, a->wraps) ? STEP_WRAPS : STEP_COPIES;
}

StepKind s5_classify_step(const S5 *s5, const Instruction *instruction) {
    const Address *a = &instruction->a, *d = &instruction->d;
    if (s5->machine->record.failed || instruction->op > OP_SELECT)
        return STEP_OTHER;
    if (instruction->op == OP_SELECT)
        return STEP_SELECTS;
    if (s5_is_comparison(s5, instruction))
        return STEP_COMPARES;
    if (s5_is_clearing(&s5->program, instruction))
        return STEP_CLEARS;
    if (s5_is_bare_port(d) && d->base == AT_INT && d->index == 0)
        return STEP_BUFFERS;
    if (s5_is_move(s5, instruction))
        return classify_move(s5, a, d);
    if (d->base == AT_U && !d->has_suffix)
        return STEP_REPLACES_U;
    Set b = s5->trace.operands[OPERAND_B];
    if (instruction->op == OP_UNION && set_length(b) == 1)
        return set_length(set_at(b, 0)) ? STEP_DOUBLES : STEP_ADDS_ONE;
    return STEP_OTHER;
}

/* What is inside the operand's outer wrap, by name and in full. */
static void add_compared(Explanation *explanation, Operand operand, size_t width, ss_text *text) {
    S5 *s5 = explanation->s5;
    Address inner =
        operand == OPERAND_A ? explanation->instruction->a : explanation->instruction->b;
    size_t limit = text->column + width;
    inner.wraps--;
    s5_gloss_address(&s5->program, &s5->machine->listing, &inner, LABEL_WIDTH, text);
    ss_text_add(text, SS_FAINT, " is ");
    add_element(explanation, set_at(s5->trace.operands[operand], 0), SS_PLAIN,
                limit - MIN(limit, text->column), text);
}

void s5_tell_verdict(S5 *s5, ss_text *prose) {
    const Set *operands = s5->trace.operands;
    Set a = set_at(operands[OPERAND_A], 0), b = set_at(operands[OPERAND_B], 0);
    uint64_t value = set_value(&s5->store, a);
    if (set_key(a) == set_key(b)) {
        ss_text_add(prose, SS_GOOD, "They are equal");
    } else if (value == set_value(&s5->store, b) && value != HUGE_VALUE) {
        ss_text_format(prose, SS_CAUTION, "They have one value, %llu, but are not equal",
                       (unsigned long long)value);
    } else {
        ss_text_add(prose, SS_PLAIN, "They are not equal (worth ");
        s5_describe_worth(a, VALUE_WIDTH, prose);
        ss_text_add(prose, SS_PLAIN, " and ");
        s5_describe_worth(b, VALUE_WIDTH, prose);
        ss_text_add(prose, SS_PLAIN, ")");
    }
    ss_text_add(prose, SS_PLAIN,
                set_length(operands[OPERAND_D]) ? ", so the result is not empty: true."
                                                : ", so the result is ∅: false.");
}

static void add_legends(Explanation *explanation) {
    const char *legends[] = {explanation->has_marks ? "✓ kept, ✗ dropped" : NULL,
                             explanation->has_strip ? STRIP_LEGEND : NULL};
    ss_text *text = explanation->text;
    for (size_t i = 0; i < COUNT_OF(legends); i++) {
        ss_text legend = text_like(text);
        if (legends[i]) {
            ss_text_format(&legend, SS_FAINT, "(%s)", legends[i]);
            bool fits = text->column + 2 + legend.column <= explanation->width;
            ss_text_add(text, SS_PLAIN, fits ? "  " : "\n");
            text_append(text, &legend);
        }
        ss_text_free(&legend);
    }
    explanation->has_marks = explanation->has_strip = false;
    ss_text_add(text, SS_PLAIN, "\n");
}

/* The two sets share a line where both can be read there. */
static void add_comparison(Explanation *explanation) {
    enum { GAP = 4 };
    ss_text *text = explanation->text;
    size_t start = text->length, width = explanation->width;
    add_compared(explanation, OPERAND_A, width / 2 - MIN(width / 2, GAP / 2), text);
    ss_text_pad(text, text->column + GAP);
    add_compared(explanation, OPERAND_B, width / 2 - MIN(width / 2, GAP / 2), text);
    const Set *operands = explanation->s5->trace.operands;
    bool whole = true;
    for (Operand i = OPERAND_A; explanation->has_strip && i <= OPERAND_B; i++)
        whole &= s5_is_numeral(set_at(operands[i], 0)) &&
                 set_length(set_at(operands[i], 0)) + LABEL_WIDTH < width / 2;
    if (!whole) {
        text_truncate(text, start);
        explanation->has_strip = false;
        add_compared(explanation, OPERAND_A, width, text);
        ss_text_add(text, SS_PLAIN, "\n");
        add_compared(explanation, OPERAND_B, width, text);
    }
    if (text->column + sizeof STRIP_LEGEND <= width)
        add_legends(explanation);
    else
        ss_text_add(text, SS_PLAIN, "\n");
    ss_text prose = text_like(text);
    s5_tell_verdict(explanation->s5, &prose);
    ss_text_wrap(text, &prose, width);
    ss_text_free(&prose);
}

void s5_explain_operation(S5 *s5, const Instruction *instruction, size_t width, ss_text *text) {
    const Set *operands = s5->trace.operands;
    bool joins = instruction->op == OP_UNION;
    Listed sets[] = {
        {operands[OPERAND_A], joins ? NO_SET : operands[OPERAND_D], SS_UNSET},
        {operands[OPERAND_B], NO_SET, joins ? 0 : SS_UNSET},
        {operands[OPERAND_D], NO_SET, joins ? set_length(operands[OPERAND_A]) : SS_UNSET},
    };
    Explanation explanation = {s5, instruction, width, text, false, false};
    if (instruction->copies)
        add_row(&explanation, sets[OPERAND_D]);
    else if (s5_is_comparison(s5, instruction))
        add_comparison(&explanation);
    else if (!add_equation(&explanation, sets, false) &&
             !(joins && add_equation(&explanation, sets, true)))
        add_rows(&explanation, sets);
    add_legends(&explanation);
}
