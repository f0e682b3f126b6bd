/* The last step in words: what it was, where its chains led, and what came of it. */
#include "s5/view/view.h"

enum { VALUE_WIDTH = 14 };

typedef struct {
    const S5 *s5;
    const Record *record;
    const Instruction *instruction;
    size_t focus, width;
    ss_text *text;
} Story;

void s5_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text) {
    const S5 *s5 = machine->state;
    Set value = s5->trace.touches[index].value;
    if (part == SS_NUMBER)
        s5_describe_value(value, set_length(value), width, text);
    else
        s5_describe_set(s5, value, width, text);
}

static void add_value(const Story *story, Set value, ss_text *text) {
    if (set_is_subroutine(value))
        s5_describe_set(story->s5, value, VALUE_WIDTH, text);
    else
        s5_describe_value(value, set_length(value), VALUE_WIDTH, text);
}

/* A long chain breaks between its links. Empties the link. */
static void add_link(const Story *story, ss_text *link, bool first) {
    ss_text *text = story->text;
    if (!first && text->column + link->column + 6 > story->width)
        ss_text_add(text, SS_PLAIN, "\n");
    ss_text_add(text, SS_DISPATCH, first ? "" : "  →  ");
    text_append(text, link);
    ss_text_clear(link);
}

static void describe_link(const Story *story, size_t index, ss_text *link) {
    const Touch *touch = &story->record->touches[index];
    s5_describe_touched(story->s5, touch, SS_ADDRESS, link);
    if (touch->depth > 1 && listing_name_of(&story->s5->machine->listing, touch->at, 2))
        ss_text_format(link, SS_FAINT, " (%c[%llu])", "UC"[touch->at[0]],
                       (unsigned long long)touch -> at[1]);
    ss_text_add(link, SS_PLAIN, touch->access == SS_WRITE ? " ← " : " = ");
    add_value(story, story->s5->trace.touches[index].value, link);
    if (index == story->focus)
        text_restyle(link, 0, SS_FOCUS);
}

static bool strays_in(const Story *story, Operand operand) {
    return story->s5->trace.stray && story->s5->trace.operand == operand;
}

static bool has_chain(const Story *story, Operand operand) {
    const Trace *trace = &story->s5->trace;
    for (size_t i = 0; i < trace->count; i++)
        if (trace->touches[i].operand == operand && trace->touches[i].hop)
            return true;
    return strays_in(story, operand);
}

static void tell_chain(const Story *story, Operand operand, const char *role) {
    const Trace *trace = &story->s5->trace;
    if (!has_chain(story, operand))
        return;
    ss_text link = text_like(story->text);
    ss_text_add(story->text, SS_FAINT, role);
    bool first = true;
    uint64_t previous = 0;
    for (size_t i = 0; i < trace->count; i++) {
        if (trace->touches[i].operand != operand)
            continue;
        if (trace->touches[i].hop > previous + 1) {
            ss_text_format(&link, SS_FAINT, "… %s more",
                           ss_grouped(trace->touches[i].hop - previous - 1).digits);
            add_link(story, &link, first);
        }
        describe_link(story, i, &link);
        add_link(story, &link, first);
        previous = trace->touches[i].hop;
        first = false;
    }
    if (strays_in(story, operand)) {
        ss_text_add(&link, SS_BAD, "U[");
        s5_describe_value(trace->stray, set_length(trace->stray), VALUE_WIDTH, &link);
        ss_text_format(&link, SS_BAD, "] ✗ hop %llu leaves U", (unsigned long long)trace->hops);
        add_link(story, &link, first);
    }
    ss_text_add(story->text, SS_PLAIN, "\n");
    ss_text_free(&link);
}

static void tell_focus(const Story *story) {
    const Trace *trace = &story->s5->trace;
    const Touch *touch = &story->record->touches[story->focus];
    uint64_t hop = trace->touches[story->focus].hop;
    ss_text *text = story->text;
    if (hop)
        ss_text_format(text, SS_PLAIN, "hop %llu: the value %llu is an index into U, so it %s ",
                       (unsigned long long)hop, (unsigned long long)touch->at[1],
                       touch->access == SS_WRITE ? "writes" : "reads");
    else
        ss_text_add(text, SS_PLAIN, touch->access == SS_WRITE ? "it writes " : "it reads ");
    describe_link(story, story->focus, text);
    ss_text_add(text, SS_PLAIN, "\n");
}

static void tell_call(const Story *story) {
    const Instruction *call = story->instruction;
    const S5 *s5 = story->s5;
    Set condition = s5->trace.operands[OPERAND_B];
    Set target = s5->trace.operands[OPERAND_A];
    ss_text prose = text_like(story->text);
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
        ss_text_add(&prose, SS_PLAIN,
                    !set_length(target) ? "nothing to run in "
                    : loops             ? "a tail call: loops to "
                                        : "enters ");
        s5_describe_set(s5, target, 30, &prose);
    }
    ss_text_wrap(story->text, &prose, story->width);
    ss_text_add(story->text, SS_PLAIN, "\n");
    ss_text_free(&prose);
}

static void tell_stored(const Story *story) {
    const Trace *trace = &story->s5->trace;
    const Touch *touch = trace->count ? &story->record->touches[trace->count - 1] : NULL;
    if (!touch || touch->access != SS_WRITE)
        return;
    s5_describe_touched(story->s5, touch, SS_ADDRESS, story->text);
    ss_text_add(story->text, SS_PLAIN, " is now ");
    s5_describe_set(story->s5, trace->touches[trace->count - 1].value, story->width / 2,
                    story->text);
    ss_text_add(story->text, SS_PLAIN, "\n");
}

static void tell_outcome(const Story *story) {
    const S5 *s5 = story->s5;
    Op op = story->instruction->op;
    if (op <= OP_DIFFERENCE)
        s5_explain_operation(s5, op, story->width, story->text);
    else if (op == OP_CALL)
        tell_call(story);
    else
        tell_stored(story);
    if (!set_length(s5->world.roots[ROOT_U]))
        text_paragraph(story->text, SS_CAUTION, story->width, "U is empty, so the program halts.");
    if (s5->trace.entered != RETURN)
        text_paragraph(story->text, SS_PLAIN, story->width,
                       "This code is an operand at %s. It was loaded, so it runs first.",
                       listing_where(&s5->machine->listing, s5->trace.entered).string);
}

void s5_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text) {
    const S5 *s5 = machine->state;
    const Instruction *instruction = &s5->program.instructions.items[machine->record.instruction];
    Story story = {s5, &machine->record, instruction, focus, width, text};
    s5_gloss(&s5->program, &machine->listing, instruction, width, text);
    size_t headline = text->length;
    ss_text_format(text, SS_FAINT, "    %s", s5_meaning(instruction));
    if (text->column > width)
        text_truncate(text, headline);
    ss_text_add(text, SS_PLAIN, "\n");

    bool operates = instruction->op <= OP_DIFFERENCE && !instruction->copies;
    if (instruction->op == OP_CALL)
        tell_chain(&story, OPERAND_B, "if ");
    tell_chain(&story, OPERAND_A, operates ? "A: " : "");
    if (instruction->op != OP_CALL)
        tell_chain(&story, OPERAND_B, operates ? "B: " : "");
    tell_chain(&story, OPERAND_D, "to ");
    if (focus != SS_NONE)
        tell_focus(&story);
    /* A plain call's chain already ends on what it enters. */
    bool told = instruction->op == OP_CALL && instruction->b.base == AT_NOTHING &&
                has_chain(&story, OPERAND_A);
    if (!machine->record.failed && !told)
        tell_outcome(&story);
    s5_take_apart(s5, instruction, width, text);
}
