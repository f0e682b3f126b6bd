/* The last step in words: what it was, where its chains led, and what came of it. */
#include "languages/s5/view/view.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/describe.h"

enum { VALUE_WIDTH = 14 };

typedef struct {
    S5 *s5;
    const Record *record;
    const Instruction *instruction;
    size_t focus, width;
    ss_text *text;
} StepText;

/* Then "0 → 0" would hide the change. */
static bool only_form_changed(const S5 *s5, Set before, Set after) {
    uint64_t value = set_value(&s5->store, before);
    return value != HUGE_VALUE && value == set_value(&s5->store, after) &&
           set_length(before) != set_length(after);
}

void s5_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text) {
    S5 *s5 = machine->state;
    Set value = part == SS_FORMER ? s5->trace.overwritten : s5->trace.touches[index].value;
    if (!value)
        return;
    if (part == SS_FORMER && set_is_subroutine(value))
        ss_text_add(text, SS_KEYWORD, "sub");
    else if (part == SS_FORMER && s5_usage(s5, value, SS_UNSET) != AS_NUMBER)
        ss_text_add(text, SS_KEYWORD, "table");
    else if (part == SS_FORMER && only_form_changed(s5, value, s5->trace.touches[index].value))
        s5_describe_strip(value, width, text);
    else if (part == SS_NUMBER || part == SS_FORMER)
        s5_describe_worth(value, width, text);
    else if (part == SS_PICTURE)
        s5_describe_picture(s5, value, width, text);
    else
        s5_describe_set(s5, value, width, text);
}

static void add_value(const StepText *step, Set value, ss_text *text) {
    if (set_is_subroutine(value))
        s5_describe_picture(step->s5, value, VALUE_WIDTH, text);
    else
        s5_describe_worth(value, VALUE_WIDTH, text);
}

/* A long chain breaks between its links. Empties the link. */
static void add_link(const StepText *step, ss_text *link, bool first) {
    ss_text *text = step->text;
    if (!first && text->column + link->column + 6 > step->width)
        ss_text_add(text, SS_PLAIN, "\n");
    ss_text_add(text, SS_DISPATCH, first ? "" : "  →  ");
    text_append(text, link);
    ss_text_clear(link);
}

static void describe_link(const StepText *step, size_t index, ss_text *link) {
    const Touch *touch = &step->record->touches[index];
    s5_describe_slot(step->s5, touch->slot, link);
    if (touch->slot.index != SS_UNSET &&
        name_of_slot(&step->s5->machine->listing.names, touch->slot))
        ss_text_format(link, SS_FAINT, " (%c[%llu])", "UC"[touch->slot.root],
                       (unsigned long long)touch -> slot.index);
    ss_text_add(link, SS_PLAIN, touch->access == SS_WRITE ? " ← " : " = ");
    add_value(step, step->s5->trace.touches[index].value, link);
    if (index == step->focus)
        text_restyle(link, 0, SS_FOCUS);
}

static bool strays_in(const StepText *step, Operand operand) {
    return step->s5->trace.fault.kind == HOP_OUT_OF_BOUNDS && step->s5->trace.operand == operand;
}

static bool has_chain(const StepText *step, Operand operand) {
    const Trace *trace = &step->s5->trace;
    for (size_t i = 0; i < trace->count; i++)
        if (trace->touches[i].operand == operand && trace->touches[i].hop)
            return true;
    return strays_in(step, operand);
}

static void tell_chain(const StepText *step, Operand operand, const char *role) {
    const Trace *trace = &step->s5->trace;
    if (!has_chain(step, operand))
        return;
    ss_text link = text_like(step->text);
    ss_text_add(step->text, SS_FAINT, role);
    bool first = true;
    uint64_t previous = 0;
    for (size_t i = 0; i < trace->count; i++) {
        if (trace->touches[i].operand != operand)
            continue;
        if (trace->touches[i].hop > previous + 1) {
            ss_text_format(&link, SS_FAINT, "… %s more",
                           ss_grouped(trace->touches[i].hop - previous - 1).digits);
            add_link(step, &link, first);
        }
        describe_link(step, i, &link);
        add_link(step, &link, first);
        previous = trace->touches[i].hop;
        first = false;
    }
    if (strays_in(step, operand)) {
        ss_text_add(&link, SS_BAD, "U[");
        s5_describe_worth(trace->fault.culprit, VALUE_WIDTH, &link);
        ss_text_format(&link, SS_BAD, "] ✗ hop %llu leaves U", (unsigned long long)trace->hops);
        add_link(step, &link, first);
    }
    ss_text_add(step->text, SS_PLAIN, "\n");
    ss_text_free(&link);
}

static void tell_focus(const StepText *step) {
    const Trace *trace = &step->s5->trace;
    const Touch *touch = &step->record->touches[step->focus];
    uint64_t hop = trace->touches[step->focus].hop;
    ss_text *text = step->text;
    if (hop)
        ss_text_format(text, SS_PLAIN, "hop %llu: the value %llu is an index into U, so it %s ",
                       (unsigned long long)hop, (unsigned long long)touch->slot.index,
                       touch->access == SS_WRITE ? "writes" : "reads");
    else
        ss_text_add(text, SS_PLAIN, touch->access == SS_WRITE ? "it writes " : "it reads ");
    describe_link(step, step->focus, text);
    ss_text_add(text, SS_PLAIN, "\n");
}

static void tell_call(const StepText *step) {
    const Instruction *call = step->instruction;
    S5 *s5 = step->s5;
    Set condition = s5->trace.operands[OPERAND_B];
    Set target = s5->trace.operands[OPERAND_A];
    ss_text prose = text_like(step->text);
    bool skipped = condition && !set_length(condition);
    if (condition) {
        ss_text_add(&prose, skipped ? SS_CAUTION : SS_GOOD, skipped ? "skipped: " : "taken: ");
        s5_gloss_address(&s5->program, &s5->machine->listing, &call->b, 30, &prose);
        ss_text_add(&prose, SS_PLAIN, skipped ? " is empty (∅), which is false" : " is not empty");
        if (!skipped && !set_value(&s5->store, condition))
            ss_text_add(&prose, SS_PLAIN, " (though worth 0)");
    }
    if (!skipped) {
        bool loops = call->next == RETURN && call->owner != RETURN;
        ss_text_add(&prose, SS_PLAIN, condition ? "; " : "");
        if (!set_length(target))
            ss_text_add(&prose, SS_PLAIN, "nothing to run in ");
        else
            ss_text_add(&prose, SS_PLAIN, loops ? "a tail call: goes on to " : "enters ");
        s5_describe_picture(s5, target, 30, &prose);
    }
    text_end_paragraph(step->text, &prose, step->width);
}

static void tell_stored(const StepText *step) {
    const Trace *trace = &step->s5->trace;
    const Touch *touch = s5_last_write(step->s5);
    if (!touch)
        return;
    s5_describe_slot(step->s5, touch->slot, step->text);
    ss_text_add(step->text, SS_PLAIN, " is now ");
    s5_describe_picture(step->s5, trace->touches[trace->count - 1].value, step->width / 2,
                        step->text);
    ss_text_add(step->text, SS_PLAIN, "\n");
}

static void tell_outcome(const StepText *step) {
    S5 *s5 = step->s5;
    Op op = step->instruction->op;
    if (op <= OP_DIFFERENCE)
        s5_explain_operation(s5, step->instruction, step->width, step->text);
    else if (op == OP_CALL)
        tell_call(step);
    else
        tell_stored(step);
    if (!set_length(s5->world.roots[ROOT_U]))
        text_paragraph(step->text, SS_CAUTION, step->width, "U is empty, so the program halts.");
    if (s5->trace.entered != RETURN)
        text_paragraph(step->text, SS_PLAIN, step->width,
                       "This code is an operand at %s. It was loaded, so it runs first.",
                       listing_where(&s5->machine->listing, s5->trace.entered).string);
}

static const char *headline_words(const S5 *s5, const Instruction *instruction) {
    switch (s5_classify_step(s5, instruction)) {
    case STEP_COMPARES:
        return instruction->op == OP_INTERSECTION ? "asks: are they equal?"
                                                  : "asks: do they differ?";
    case STEP_CLEARS:
        return "makes ∅: a set less itself";
    case STEP_BUFFERS:
        return "writes its value to buffer 0, to be read back";
    case STEP_READS_BACK:
        return instruction->a.base == AT_INT ? "reads back the number written, now canonical"
                                             : "reads back what was written";
    case STEP_READS:
        if (instruction->a.base == AT_CODE)
            return "reads code";
        return instruction->a.base == AT_INT ? "reads a number" : "reads a byte";
    case STEP_WRITES:
        return "writes it to a port";
    case STEP_WRAPS:
        return "wraps it in a new set";
    case STEP_COPIES:
        return "a copy, as nothing is added or taken away";
    default:
        return s5_meaning(instruction);
    }
}

/* An instruction that the author did not write says which statement it is for. */
static void tell_headline(const StepText *step) {
    S5 *s5 = step->s5;
    ss_text *text = step->text;
    size_t index = step->record->instruction;
    ss_phrase phrase = s5_phrase_of(s5->machine, index);
    if (phrase.statement && !phrase.is_setup) {
        s5_describe_instruction(s5->machine, index, SS_PHRASE, step->width / 2, text);
        ss_text_format(text, SS_FAINT, ", step %s", ss_grouped(index - phrase.first + 1).digits);
        ss_text_format(text, SS_FAINT, " of %s:  ", ss_grouped(phrase.count).digits);
    }
    s5_gloss(&s5->program, &s5->machine->listing, step->instruction, step->width, text);
    size_t headline = text->length;
    ss_text_format(text, SS_FAINT, "    %s", headline_words(s5, step->instruction));
    if (text->column > step->width)
        text_truncate(text, headline);
    ss_text_add(text, SS_PLAIN, "\n");
}

void s5_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text) {
    S5 *s5 = machine->state;
    const Instruction *instruction = &s5->program.instructions.items[machine->record.instruction];
    if (focus == SS_NONE && s5_explain_statement(s5, width, text))
        return;
    StepText step = {s5, &machine->record, instruction, focus, width, text};
    tell_headline(&step);

    bool operates = instruction->op <= OP_DIFFERENCE && !instruction->copies;
    if (instruction->op == OP_CALL)
        tell_chain(&step, OPERAND_B, "if ");
    tell_chain(&step, OPERAND_A, operates ? "A: " : "");
    if (instruction->op != OP_CALL)
        tell_chain(&step, OPERAND_B, operates ? "B: " : "");
    tell_chain(&step, OPERAND_D, "to ");
    if (focus != SS_NONE)
        tell_focus(&step);
    /* A plain call's chain already ends on what it enters. */
    bool told = instruction->op == OP_CALL && instruction->b.base == AT_NOTHING &&
                has_chain(&step, OPERAND_A);
    if (!machine->record.failed && !told)
        tell_outcome(&step);
    s5_take_apart(s5, machine->record.instruction, width, text);
}
