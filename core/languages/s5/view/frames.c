/* The call stack in words. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/machine/frames.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/describe.h"

static const Frame *frame_at(const S5 *s5, size_t level) {
    return stack_at(&s5->world.frames, s5->world.frames.count - 1 - level, sizeof(Frame));
}

static MapPart part_at(const S5 *s5, size_t level) {
    return map_part(&s5->machine->listing.map, frame_at(s5, level)->site);
}

static ss_call_kind kind_at(const S5 *s5, size_t level) {
    return listing_call_kind(&s5->machine->listing, frame_at(s5, level)->site);
}

size_t s5_frame_position(const S5 *s5, size_t level) {
    while (level && kind_at(s5, level - 1) == SS_CALL_BLOCK)
        level--;
    if (level && kind_at(s5, level - 1) == SS_CALL_LOOP)
        return part_at(s5, level - 1).subject;
    return level ? frame_at(s5, level - 1)->site : s5->machine->next;
}

static ss_call call_at(const S5 *s5, size_t level) {
    const Frame *frame = frame_at(s5, level);
    return s5_call(s5, frame->site, level ? frame_at(s5, level - 1)->site : s5->machine->next,
                   frame->loops);
}

static uint32_t head_at(const S5 *s5, size_t level) {
    return (uint32_t)call_at(s5, level).routine;
}

static void name_frame(S5 *s5, size_t level, ss_text *text) {
    if (kind_at(s5, level) != SS_CALL_LOOP) {
        s5_name_subroutine(s5, head_at(s5, level), text);
        return;
    }
    const MapStatement *loop = listing_statement(&s5->machine->listing, head_at(s5, level));
    ss_text_add(text, SS_KEYWORD, loop && loop->counts ? "for" : "while");
    ss_text_format(text, SS_PLAIN, " at %s",
                   listing_where(&s5->machine->listing, head_at(s5, level)).string);
}

static void describe_local(const S5 *s5, Scope scope, const Label *label, ss_text *text) {
    enum { VALUE_WIDTH = 12 };
    Set value = s5_slot_in(s5, scope, label->slot);
    ss_text_format(text, SS_FAINT, "%s=", label_own_name(label));
    if (value)
        s5_describe_worth(value, VALUE_WIDTH, text);
    else
        ss_text_add(text, SS_FAINT, "…");
}

/* "(a=12, b=8) t=3" */
static void describe_locals(const S5 *s5, size_t level, size_t limit, ss_text *text) {
    Machine *machine = s5->machine;
    Scope scope = frames_scope(machine, machine->depth - level);
    const MapRoutine *proc = &machine->listing.map.routines.items[scope.routine];
    if (scope.unkept == UINT64_MAX) {
        ss_text_add(text, SS_PLAIN, proc->parameters ? "(…)" : "()");
        return;
    }
    const Label *locals = label_at(&machine->listing.names, proc->first_local);
    ss_text_add(text, SS_PLAIN, "(");
    for (size_t i = 0; i < proc->parameters && text->column <= limit; i++) {
        ss_text_add(text, SS_PLAIN, i ? ", " : "");
        describe_local(s5, scope, &locals[i], text);
    }
    ss_text_add(text, SS_PLAIN, ")");
    for (size_t i = proc->parameters; i < proc->locals && text->column <= limit; i++) {
        if (label_is_hidden(&locals[i]))
            continue;
        ss_text_add(text, SS_PLAIN, " ");
        describe_local(s5, scope, &locals[i], text);
    }
}

/* The frame's turns; and as far as they fit, any pointer that it was called by, and from where. */
static void describe_way_in(const S5 *s5, size_t level, size_t width, size_t limit, ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    const Frame *frame = frame_at(s5, level);
    const Instruction *entry = &s5->program.instructions.items[frame->entry];
    if (frame->loops)
        ss_text_format(text, SS_LITERAL, " ↻%s", ss_grouped(frame->loops).digits);
    size_t fitting = text->length;
    if (!listing->map.is_structured && entry->op == OP_CALL &&
        s5_hops(&s5->program, &entry->a, entry->a.wraps)) {
        ss_text_add(text, SS_FAINT, " by ");
        s5_gloss_address(&s5->program, listing, &entry->a, width, text);
    }
    if (text->column > limit)
        text_truncate(text, fitting);
    fitting = text->length;
    if (kind_at(s5, level) != SS_CALL_LOOP)
        ss_text_format(text, SS_FAINT, ", called from %s",
                       listing_where(listing, frame->site).string);
    if (text->column > limit)
        text_truncate(text, fitting);
}

ss_frame s5_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text) {
    enum { ROOMY = 30 };
    S5 *s5 = machine->state;
    const Instruction *instructions = s5->program.instructions.items;
    size_t at = s5_frame_position(s5, level);
    if (level == machine->depth) {
        ss_text_add(text, SS_KEYWORD, "main");
        if (at != SS_NONE && width < 100)
            ss_text_format(text, SS_FAINT, ", %s", listing_where(&machine->listing, at).string);
        return (ss_frame){at, 1};
    }
    size_t limit = text->column + width;
    /* These never fold, as each call of a proc has its own numbers to show. */
    if (machine->listing.map.is_structured) {
        name_frame(s5, level, text);
        if ((PartKind)part_at(s5, level).kind == PART_CALLS_PROC && width)
            describe_locals(s5, level, limit, text);
        describe_way_in(s5, level, width, limit, text);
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
    uint32_t head = instructions[at].owner;
    if (width >= ROOMY || instructions[head].op == OP_LOADED)
        s5_name_subroutine(s5, head, text);
    else if (!s5_describe_location(s5, head, text))
        ss_text_add(text, SS_PLAIN, listing_where(&machine->listing, head).string);
    describe_way_in(s5, level, width, limit, text);
    return (ss_frame){at, level && frame->site == at && frame->period == 1 ? frame->alike + 1U : 1};
}

ss_call s5_call_at(Machine *machine, size_t index, ss_text *name) {
    S5 *s5 = machine->state;
    size_t level = machine->depth - 1 - index;
    if (name)
        name_frame(s5, level, name);
    return call_at(s5, level);
}
