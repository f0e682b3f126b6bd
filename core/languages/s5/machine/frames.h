/* The call stack. */
#ifndef SETSCOPE_S5_MACHINE_FRAMES_H
#define SETSCOPE_S5_MACHINE_FRAMES_H

#include "languages/s5/machine/state.h"

HOT const Frame *frame_below(const Stack *frames, size_t distance) {
    return stack_at(frames, frames->count - distance, sizeof(Frame));
}

/* Recursion is noticed as it happens, so that showing it folded costs nothing. */
HOT Frame *push_frame(S5 *s5, uint32_t site) {
    enum { LONGEST_PERIOD = 4 };
    Stack *frames = &s5->world.frames;
    const Frame *below = frames->count ? frame_below(frames, 1) : NULL;
    unsigned period = below ? below->period : 0, alike = 1;
    if (period && frame_below(frames, period)->site == site) {
        alike += below->alike;
    } else {
        size_t most = MIN(frames->count, LONGEST_PERIOD);
        for (period = 1; period <= most && frame_below(frames, period)->site != site;)
            period++;
        alike = period <= most;
        period *= alike;
    }
    Frame *frame = stack_push(&s5->machine->memory, frames, sizeof *frame);
    if (frame)
        *frame = (Frame){.site = site, .entry = site, .alike = alike, .period = (uint8_t)period};
    return frame;
}

/* For a call that is last in its body. `top` is the frame if that is known to be writable, or NULL.
 */
HOT Frame *reuse_frame(S5 *s5, Frame *top, uint32_t site, bool is_turn) {
    Frame *frame =
        top ? top : stack_edit_top(&s5->machine->memory, &s5->world.frames, sizeof *frame);
    if (frame) {
        frame->entry = site;
        frame->loops += is_turn;
    }
    return frame;
}

/* Leaves the bodies that are over, and gives what runs next. Returning is no step, and cannot fail.
 */
HOT uint32_t leave_bodies(S5 *s5) {
    Stack *frames = &s5->world.frames;
    uint32_t next = RETURN;
    while (next == RETURN && frames->count) {
        const Frame *frame = frame_below(frames, 1);
        const Instruction *site = &s5->program.instructions.items[frame->site];
        next = site->op == OP_CALL ? site->next : frame->site;
        if (site->op != OP_CALL)
            s5->world.stage = frame->runs_b ? RAN_B : RAN_A;
        stack_pop(&s5->machine->memory, frames);
    }
    return next;
}

/* ---- What a frame is to the program's author ---- */

/* The head of the sub, proc or loaded code that an instruction is in; or RETURN. */
HOT uint32_t s5_routine_around(const S5 *s5, size_t index) {
    const Listing *listing = &s5->machine->listing;
    const MapStatement *statement = listing_statement(listing, index);
    if (listing->map.is_structured && statement && statement->kind != MAP_RUNTIME)
        return statement->routine ? listing->map.routines.items[statement->routine].head : RETURN;
    const Instruction *instruction = &s5->program.instructions.items[index];
    return instruction->op == OP_LOADED ? (uint32_t)index : instruction->owner;
}

/* The frame that was made at `site`, and has got to the instruction `at`. */
HOT ss_call s5_call(const S5 *s5, size_t site, size_t at, uint64_t turns) {
    const Listing *listing = &s5->machine->listing;
    ss_call call = {RETURN, site, turns, listing_call_kind(listing, site)};
    if (call.kind == SS_CALL_LOOP)
        call.routine = map_part(&listing->map, site).subject;
    else if (call.kind != SS_CALL_BLOCK)
        call.routine = s5_routine_around(s5, at);
    if (call.routine == RETURN)
        call.routine = s5->program.instructions.items[at].owner;
    return call;
}

#endif
