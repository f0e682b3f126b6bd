#include "languages/s5/scene/calls.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/names.h"

static const Frame *frame_at(const S5 *s5, size_t level) {
    return stack_at(&s5->world.frames, s5->world.frames.count - 1 - level, sizeof(Frame));
}

/* Level 0 is the innermost frame, and the deepest level the main program. */
static ss_shape *draw_frame(const Drawing *drawing, const ss_shape *row, size_t level) {
    S5 *s5 = drawing->s5;
    const Machine *machine = s5->machine;
    size_t at = level ? frame_at(s5, level - 1)->site : machine->next;
    ss_shape *box = scene_add(drawing->scene, row, SS_BOX);
    box->emphasis = SS_PLAIN;
    if (level == machine->depth)
        ss_text_add(&box->content, SS_KEYWORD, "main");
    else
        s5_name_subroutine(s5, s5->program.instructions.items[at].owner, &box->content);
    if (at != SS_NONE && drawing->scene->detail.width > 1)
        ss_text_add(&box->tag, SS_FAINT, listing_where(&machine->listing, at).string);
    if (level < machine->depth && frame_at(s5, level)->loops)
        ss_text_format(&box->label, SS_LITERAL, "↻%s",
                       ss_grouped(frame_at(s5, level)->loops).digits);
    return box;
}

typedef struct {
    const ss_shape *row;
    ss_shape *top, *caller;
} Frames;

static Frames draw_stack(const Drawing *drawing, ss_figure figure) {
    Scene *scene = drawing->scene;
    size_t depth = drawing->s5->machine->depth, most = MAX(scene->detail.slots, 3);
    Frames frames = {.row = scene_add(scene, NULL, figure)};
    for (size_t level = depth + 1; level--;) {
        frames.caller = frames.top;
        frames.top = draw_frame(drawing, frames.row, level);
        if (level == depth && depth > most) {
            level = most - 1;
            ss_text *count = &scene_add_words(scene, frames.row, SS_FAINT, "…")->content;
            describe_count(depth - level, SS_FAINT, count);
            ss_text_add(count, SS_FAINT, "…");
        }
    }
    return frames;
}

static void embolden(ss_shape *box) {
    if (!box)
        return;
    box->figure = SS_BOLD_BOX;
    box->emphasis = SS_GOOD;
}

static void add_arrow(const Drawing *drawing, const ss_shape *from, const ss_shape *to,
                      ss_style style, const char *words) {
    ss_text_add(&scene_add_arrow(drawing->scene, from, to, style)->label, style, words);
}

static void describe_address(const Drawing *drawing, const Address *address, ss_text *text) {
    s5_gloss_address(&drawing->s5->program, &drawing->s5->machine->listing, address,
                     SCENE_NAME_WIDTH, text);
}

static void draw_condition(const Drawing *drawing, Set condition) {
    const ss_shape *row = scene_add(drawing->scene, NULL, SS_ROW);
    const ss_detail *detail = &drawing->scene->detail;
    scene_add_words(drawing->scene, row, SS_KEYWORD, "if");
    ss_shape *box = s5_draw_set(
        drawing, row, (Nest){condition, detail->scope < SS_BRIEF ? detail->depth : 0, SS_UNSET, 0});
    describe_address(drawing, &drawing->instruction->b, &box->label);
    bool holds = set_length(condition);
    ss_text_add(&box->notes, holds ? SS_GOOD : SS_CAUTION, holds ? "not empty" : "empty");
    scene_add_words(drawing->scene, row, SS_PLAIN, " ");
    describe_address(drawing, &drawing->instruction->b, drawing->caption);
    ss_text_add(drawing->caption, SS_PLAIN, holds ? " is not empty. " : " is empty. ");
}

static bool was_made(const Drawing *drawing) {
    Set target = drawing->s5->trace.operands[OPERAND_A];
    return target && set_is_subroutine(target) && set_length(target);
}

bool s5_has_returned(const Drawing *drawing) {
    const Instruction *instruction = drawing->instruction;
    return !drawing->s5->machine->record.failed && instruction->next == RETURN &&
           instruction->owner != RETURN && (instruction->op != OP_CALL || !was_made(drawing));
}

/* The frame that has just been left, after the stack. */
static ss_shape *draw_leaving(const Drawing *drawing, Frames frames) {
    ss_shape *box = scene_add(drawing->scene, frames.row, SS_GHOST_BOX);
    s5_name_subroutine(drawing->s5, drawing->instruction->owner, &box->content);
    add_arrow(drawing, box, frames.top, SS_GOOD, "returns");
    embolden(frames.top);
    return box;
}

void s5_draw_return(const Drawing *drawing) {
    Frames frames = draw_stack(drawing, SS_ROW);
    text_append(drawing->caption, &draw_leaving(drawing, frames)->content);
    ss_text_add(drawing->caption, SS_PLAIN, " is over, and returns to ");
    text_append(drawing->caption, &frames.top->content);
    ss_text_add(drawing->caption, SS_PLAIN, ".");
}

static void draw_unmade(const Drawing *drawing, Frames frames) {
    bool failed = drawing->s5->machine->record.failed;
    bool skipped = !failed && !drawing->s5->trace.operands[OPERAND_A];
    ss_text_add(drawing->caption, SS_PLAIN,
                skipped ? "The call is skipped" : "There is nothing to run");
    if (s5_has_returned(drawing)) {
        ss_text_add(drawing->caption, SS_PLAIN, ", and ");
        text_append(drawing->caption, &draw_leaving(drawing, frames)->content);
        ss_text_add(drawing->caption, SS_PLAIN, " returns");
    } else {
        ss_shape *box = scene_add(drawing->scene, frames.row, SS_GHOST_BOX);
        describe_address(drawing, &drawing->instruction->a, &box->content);
        add_arrow(drawing, frames.top, box, failed ? SS_BAD : SS_CAUTION,
                  skipped  ? "✗ skipped"
                  : failed ? "✗ no subroutine"
                           : "empty");
    }
    ss_text_add(drawing->caption, SS_PLAIN, ".");
}

void s5_draw_call(const Drawing *drawing) {
    const Instruction *call = drawing->instruction;
    Set condition = drawing->s5->trace.operands[OPERAND_B];
    if (condition)
        draw_condition(drawing, condition);
    Frames frames = draw_stack(drawing, condition ? SS_SEQUEL : SS_ROW);
    if (!was_made(drawing) || drawing->s5->machine->record.failed) {
        draw_unmade(drawing, frames);
        return;
    }
    bool is_tail = call->next == RETURN && call->owner != RETURN;
    embolden(frames.top);
    add_arrow(drawing, is_tail || !frames.caller ? frames.top : frames.caller, frames.top, SS_GOOD,
              is_tail ? "tail call" : "calls");
    ss_text_add(drawing->caption, SS_PLAIN,
                is_tail ? "A last call reuses its frame, for " : "The call enters ");
    text_append(drawing->caption, &frames.top->content);
    ss_text_add(drawing->caption, SS_PLAIN, ".");
}
