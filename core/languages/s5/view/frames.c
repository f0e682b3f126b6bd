#include "languages/s5/view/frames.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/literal.h"
#include "languages/s5/view/names.h"

static const Frame *frame_at(const S5 *s5, size_t level) {
    return stack_at(&s5->world.frames, s5->world.frames.count - 1 - level, sizeof(Frame));
}

/* A call by pointer also says which pointer. */
static void describe_way_in(const S5 *s5, const Frame *frame, size_t width, ss_text *text) {
    const Instruction *entry = &s5->program.instructions.items[frame->entry];
    if (entry->op != OP_CALL || !s5_hops(&s5->program, &entry->a, entry->a.wraps))
        return;
    ss_text_add(text, SS_FAINT, " by ");
    s5_gloss_address(&s5->program, &s5->machine->listing, &entry->a, width, text);
}

ss_frame s5_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text) {
    enum { ROOMY = 30 };
    S5 *s5 = machine->state;
    const Instruction *instructions = s5->program.instructions.items;
    size_t at = level ? frame_at(s5, level - 1)->site : machine->next;
    if (level == machine->depth) {
        ss_text_add(text, SS_KEYWORD, "main");
        if (at != SS_NONE && width < 100)
            ss_text_format(text, SS_FAINT, ", %s", listing_where(&machine->listing, at).string);
        return (ss_frame){at, 1};
    }
    const Frame *frame = frame_at(s5, level);
    /* Calls that go round a cycle are shown for one turn, and the rest as one row. */
    const Frame *turn =
        frame->period > 1 && level > frame->period ? frame_at(s5, level - frame->period - 1) : NULL;
    if (turn && turn->period == frame->period && turn->alike == frame->alike + frame->period + 1U) {
        ss_text_format(text, SS_FAINT, "as the %u above", (unsigned)frame->period);
        return (ss_frame){at, frame->alike + frame->period + 0U};
    }
    size_t limit = text->column + width;
    uint32_t head = instructions[at].owner;
    if (width >= ROOMY || instructions[head].op == OP_LOADED)
        s5_name_subroutine(s5, head, text);
    else if (!s5_describe_home(s5, head, text))
        ss_text_add(text, SS_PLAIN, listing_where(&machine->listing, head).string);
    if (frame->loops)
        ss_text_format(text, SS_LITERAL, " ↻%s", ss_grouped(frame->loops).digits);
    size_t named = text->length;
    describe_way_in(s5, frame, width, text);
    if (text->column > limit)
        text_truncate(text, named);
    named = text->length;
    ss_text_format(text, SS_FAINT, ", called from %s",
                   listing_where(&machine->listing, frame->site).string);
    if (text->column > limit)
        text_truncate(text, named);
    return (ss_frame){at, level && frame->site == at && frame->period == 1 ? frame->alike + 1U : 1};
}

ss_call s5_call_at(Machine *machine, size_t index, ss_text *name) {
    S5 *s5 = machine->state;
    size_t level = machine->depth - 1 - index;
    uint32_t head =
        s5->program.instructions.items[level ? frame_at(s5, level - 1)->site : machine->next].owner;
    if (name)
        s5_name_subroutine(s5, head, name);
    return (ss_call){head, frame_at(s5, level)->site, frame_at(s5, level)->loops};
}
