/* Calls and returns: the stack as boxes, with the condition that decided it. */
#include "languages/s5/scene/scene.h"

#include "languages/s5/machine/frames.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/view.h"

/* The depth of the innermost frame from this one out that is more than a block of a statement. */
static size_t outside_blocks(Machine *machine, size_t depth) {
    while (depth && s5_call_at(machine, depth - 1, NULL).kind == SS_CALL_BLOCK)
        depth--;
    return depth;
}

/* Depth 0 is the main program. */
static ss_shape *draw_frame(const Drawing *drawing, const ss_shape *row, size_t depth) {
    Machine *machine = drawing->s5->machine;
    size_t at = s5_frame_position(drawing->s5, machine->depth - depth);
    ss_shape *box = scene_add(drawing->scene, row, SS_BOX);
    uint64_t turns = 0;
    box->emphasis = SS_PLAIN;
    if (depth)
        turns = s5_call_at(machine, depth - 1, &box->content).turns;
    else
        ss_text_add(&box->content, SS_KEYWORD, "main");
    if (at != SS_NONE && drawing->scene->detail.width > 1)
        ss_text_add(&box->tag, SS_FAINT, listing_where(&machine->listing, at).string);
    if (turns)
        ss_text_format(&box->label, SS_LITERAL, "↻%s", ss_grouped(turns).digits);
    return box;
}

/* Blocks are frames too, so those that a structured program leaves out are not worth counting. */
static void draw_left_out(const Drawing *drawing, const ss_shape *row, size_t count) {
    ss_text *words = &scene_add_words(drawing->scene, row, SS_FAINT, "…")->content;
    if (drawing->s5->machine->listing.map.is_structured)
        return;
    describe_count(count, SS_FAINT, words);
    ss_text_add(words, SS_FAINT, "…");
}

Frames s5_draw_stack(const Drawing *drawing, ss_figure figure) {
    Machine *machine = drawing->s5->machine;
    size_t most = MIN(MAX(drawing->scene->detail.slots, 3), MOST_BREADTH);
    size_t depths[MOST_BREADTH], count = 0, depth = outside_blocks(machine, machine->depth);
    for (; depth && count < most; depth = outside_blocks(machine, depth - 1))
        depths[count++] = depth;
    Frames frames = {.row = scene_add(drawing->scene, NULL, figure)};
    frames.top = draw_frame(drawing, frames.row, 0);
    if (depth)
        draw_left_out(drawing, frames.row, depths[--count]);
    while (count--) {
        frames.caller = frames.top;
        frames.top = draw_frame(drawing, frames.row, depths[count]);
    }
    return frames;
}

static void add_arrow(const Drawing *drawing, const ss_shape *from, const ss_shape *to,
                      ss_style style, const char *words) {
    ss_text_add(&scene_add_arrow(drawing->scene, from, to, style)->label, style, words);
}

static void draw_condition(const Drawing *drawing, Set condition) {
    const ss_shape *row = scene_add(drawing->scene, NULL, SS_ROW);
    const ss_detail *detail = &drawing->scene->detail;
    scene_add_words(drawing->scene, row, SS_KEYWORD, "if");
    ss_shape *box = s5_draw_set(
        drawing, row, (Nest){condition, detail->scope < SS_BRIEF ? detail->depth : 0, SS_UNSET, 0});
    s5_label_address(drawing, &drawing->instruction->b, &box->label);
    bool holds = set_length(condition);
    ss_text_add(&box->notes, holds ? SS_GOOD : SS_CAUTION, holds ? "not empty" : "empty");
    scene_add_words(drawing->scene, row, SS_PLAIN, " ");
    s5_label_address(drawing, &drawing->instruction->b, drawing->caption);
    ss_text_add(drawing->caption, SS_PLAIN, holds ? " is not empty. " : " is empty. ");
}

static bool was_made(const Drawing *drawing) {
    Set target = drawing->s5->trace.operands[OPERAND_A];
    return target && set_is_subroutine(target) && set_length(target);
}

/*
 * In a structured program, the body that ends may be only a block. A routine has been left if the
 * run is now in another, or in a call of its own that has yet to put its locals back.
 */
static bool has_left_routine(const Drawing *drawing) {
    const S5 *s5 = drawing->s5;
    const Listing *listing = &s5->machine->listing;
    size_t last = s5->machine->record.instruction, next = s5->machine->next;
    if (!listing->map.is_structured || listing_in_runtime(listing, last) ||
        !listing_statement(listing, last))
        return true;
    return listing_routine(listing, last) != listing_routine(listing, next) ||
           listing_locals(listing, next) == LOCALS_SAVED;
}

bool s5_has_returned(const Drawing *drawing) {
    const Instruction *instruction = drawing->instruction;
    return !drawing->s5->machine->record.failed && instruction->next == RETURN &&
           instruction->owner != RETURN && (instruction->op != OP_CALL || !was_made(drawing)) &&
           has_left_routine(drawing);
}

/* The frame that has just been left, after the stack. */
static ss_shape *draw_leaving(const Drawing *drawing, Frames frames) {
    ss_shape *box = scene_add(drawing->scene, frames.row, SS_GHOST_BOX);
    s5_name_subroutine(drawing->s5,
                       s5_routine_around(drawing->s5, drawing->s5->machine->record.instruction),
                       &box->content);
    add_arrow(drawing, box, frames.top, SS_GOOD, "returns");
    scene_embolden(frames.top, SS_GOOD);
    return box;
}

void s5_draw_return(const Drawing *drawing) {
    Frames frames = s5_draw_stack(drawing, SS_ROW);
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
        s5_label_address(drawing, &drawing->instruction->a, &box->content);
        if (failed)
            add_arrow(drawing, frames.top, box, SS_BAD, "✗ no subroutine");
        else
            add_arrow(drawing, frames.top, box, SS_CAUTION, skipped ? "✗ skipped" : "empty");
    }
    ss_text_add(drawing->caption, SS_PLAIN, ".");
}

/* A block has no frame of its own to show, so the arrow stays on the frame that it is part of. */
static void draw_going_on(const Drawing *drawing, Frames frames) {
    const Machine *machine = drawing->s5->machine;
    bool turns = listing_part(&machine->listing, machine->record.instruction) == PART_TURNS_LOOP;
    scene_embolden(frames.top, SS_GOOD);
    add_arrow(drawing, frames.top, frames.top, SS_GOOD, turns ? "again" : "goes on");
    if (machine->next == SS_NONE)
        ss_text_add(drawing->caption, SS_PLAIN, "The program is over.");
    else
        ss_text_format(drawing->caption, SS_PLAIN, "It goes %s %s.", turns ? "back to" : "on at",
                       listing_where(&machine->listing, machine->next).string);
}

void s5_draw_call(const Drawing *drawing) {
    const Instruction *call = drawing->instruction;
    Set condition = drawing->s5->trace.operands[OPERAND_B];
    if (condition)
        draw_condition(drawing, condition);
    Frames frames = s5_draw_stack(drawing, condition ? SS_SEQUEL : SS_ROW);
    const Listing *listing = &drawing->s5->machine->listing;
    size_t site = drawing->s5->machine->record.instruction;
    if ((listing_goes_on(listing, site) || listing_part(listing, site) == PART_TURNS_LOOP) &&
        !s5_has_returned(drawing) && !drawing->s5->machine->record.failed) {
        draw_going_on(drawing, frames);
        return;
    }
    if (!was_made(drawing) || drawing->s5->machine->record.failed) {
        draw_unmade(drawing, frames);
        return;
    }
    bool is_tail = call->next == RETURN && call->owner != RETURN;
    scene_embolden(frames.top, SS_GOOD);
    add_arrow(drawing, is_tail || !frames.caller ? frames.top : frames.caller, frames.top, SS_GOOD,
              is_tail ? "tail call" : "calls");
    ss_text_add(drawing->caption, SS_PLAIN,
                is_tail ? "A last call reuses its frame, for " : "The call enters ");
    text_append(drawing->caption, &frames.top->content);
    ss_text_add(drawing->caption, SS_PLAIN, ".");
}
