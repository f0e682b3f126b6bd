/* The call stack. */
#ifndef SETSCOPE_S5_MACHINE_FRAMES_H
#define SETSCOPE_S5_MACHINE_FRAMES_H

#include "languages/s5/machine/state.h"

HOT const Frame *frame_below(const Stack *frames, size_t distance) {
    return stack_at(frames, frames->count - distance, sizeof(Frame));
}

/* Recursion is noticed as it happens, so that showing it folded costs nothing. */
HOT Frame frame_for(const Stack *frames, uint32_t site) {
    enum { LONGEST_PERIOD = 4 };
    const Frame *top = frames->count ? frame_below(frames, 1) : NULL;
    if (top && top->period && frame_below(frames, top->period)->site == site)
        return (Frame){
            .site = site, .entry = site, .alike = top->alike + 1U, .period = top->period};
    for (uint8_t period = 1; period <= MIN(frames->count, LONGEST_PERIOD); period++)
        if (frame_below(frames, period)->site == site)
            return (Frame){.site = site, .entry = site, .alike = 1, .period = period};
    return (Frame){.site = site, .entry = site};
}

HOT Frame *push_frame(S5 *s5, uint32_t site) {
    Frame frame = frame_for(&s5->world.frames, site);
    Frame *top = stack_push(&s5->machine->memory, &s5->world.frames, sizeof *top);
    if (top)
        *top = frame;
    return top;
}

/* For a call that is last in its body. */
HOT bool reuse_frame(S5 *s5, uint32_t site) {
    Frame *frame = stack_edit_top(&s5->machine->memory, &s5->world.frames, sizeof *frame);
    if (frame) {
        frame->entry = site;
        frame->loops++;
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

#endif
