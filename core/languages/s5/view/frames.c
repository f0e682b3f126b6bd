#include "languages/s5/view/frames.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/literal.h"

static const Frame *frame_at(const S5 *s5, size_t level) {
    return stack_at(&s5->world.frames, s5->world.frames.count - 1 - level, sizeof(Frame));
}

static void describe_way_in(const S5 *s5, const Frame *frame, size_t width, ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    const Instruction *entry = &s5->program.instructions.items[frame->entry];
    const Address *target = entry->op != OP_CALL && frame->runs_b ? &entry->b : &entry->a;
    s5_gloss_address(&s5->program, listing, target, width, text);
    if (entry->op == OP_CALL && s5_hops(&s5->program, target, target->wraps) &&
        frame->slot != UINT32_MAX) {
        ss_text_add(text, SS_DISPATCH, "→");
        s5_describe_touched(s5, &(Touch){SS_HOP, 2, {ROOT_U, frame->slot}}, SS_ADDRESS, text);
    }
}

ss_frame s5_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text) {
    enum { ROOMY = 44 };
    const S5 *s5 = machine->state;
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
    describe_way_in(s5, frame, width, text);
    if (frame->loops)
        ss_text_format(text, SS_LITERAL, " ↻%s", ss_grouped(frame->loops).digits);
    uint32_t head = instructions[at].owner;
    if (instructions[head].op == OP_LOADED)
        ss_text_format(text, SS_PLAIN, " %s", listing_place(&machine->listing, head).file);
    else
        ss_text_format(text, SS_PLAIN, width >= ROOMY ? ": sub at %s" : " %s",
                       listing_where(&machine->listing, head).string);
    if (width >= ROOMY)
        ss_text_format(text, SS_FAINT, ", called from %s",
                       listing_where(&machine->listing, frame->site).string);
    return (ss_frame){at, level && frame->site == at && frame->period == 1 ? frame->alike + 1U : 1};
}
