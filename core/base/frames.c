#include "base/frames.h"

static ss_call call_at(CallStack stack, size_t index) {
    return stack.call_at(stack.machine, index, NULL);
}

static bool is_routine(ss_call call) {
    return call.kind == SS_CALL_ROUTINE || call.kind == SS_CALL_RUNTIME;
}

size_t frames_enclosing(CallStack stack, size_t depth, bool or_loop) {
    for (; depth; depth--) {
        ss_call call = call_at(stack, depth - 1);
        if (is_routine(call) || (or_loop && call.kind == SS_CALL_LOOP))
            break;
    }
    return depth;
}

size_t frames_first_call(CallStack stack, size_t base) {
    for (size_t index = base; index < stack.machine->depth; index++)
        if (is_routine(call_at(stack, index)))
            return index;
    return SS_NONE;
}

/* Where this very frame is, be it only a block. */
static size_t own_position(CallStack stack, size_t depth) {
    return depth < stack.machine->depth ? call_at(stack, depth).site : stack.machine->next;
}

size_t frames_position(CallStack stack, size_t depth) {
    return own_position(stack, frames_first_call(stack, depth));
}

size_t frames_authors_depth(CallStack stack) {
    size_t depth = stack.machine->depth;
    while (depth && listing_in_runtime(&stack.machine->listing, own_position(stack, depth)))
        depth--;
    return depth;
}

size_t frames_authors_call(CallStack stack) {
    return frames_enclosing(stack, frames_authors_depth(stack), false);
}

size_t frames_present(CallStack stack) {
    return own_position(stack, frames_authors_depth(stack));
}

/* A call that saves nothing may still come back to the proc, if its locals are not needed again. */
static bool is_entered_again(CallStack stack, size_t depth, uint32_t routine) {
    const Listing *listing = &stack.machine->listing;
    size_t callee = frames_first_call(stack, depth);
    for (; callee < stack.machine->depth; callee++)
        if (listing_routine(listing, own_position(stack, callee + 1)) == routine)
            return true;
    return false;
}

bool frames_hold_slots(CallStack stack, size_t depth) {
    const Listing *listing = &stack.machine->listing;
    size_t position = frames_position(stack, depth);
    return listing_locals(listing, position) != LOCALS_SAVED &&
           !is_entered_again(stack, depth, listing_routine(listing, position));
}

Scope frames_scope(CallStack stack, size_t depth) {
    const Listing *listing = &stack.machine->listing;
    if (!listing->map.is_structured)
        return (Scope){0};
    size_t position = frames_position(stack, depth);
    bool is_waiting = frames_first_call(stack, depth) != SS_NONE;
    Scope scope = {.routine = listing_routine(listing, position),
                   .unkept = listing_unkept(listing, position, is_waiting)};
    if (!listing->map.routines.items[scope.routine].locals || frames_hold_slots(stack, depth))
        return scope;
    if (listing_locals(listing, position) != LOCALS_SAVED) {
        scope.unkept = UINT64_MAX;
        return scope;
    }
    for (; depth <= stack.machine->depth; depth++)
        scope.list += listing_locals(listing, own_position(stack, depth)) >= LOCALS_SAVING;
    assert(scope.list);
    return scope;
}

bool frames_find_scope(CallStack stack, size_t depth, uint32_t routine, Scope *scope) {
    while (depth && listing_routine(&stack.machine->listing, own_position(stack, depth)) != routine)
        depth--;
    if (depth)
        *scope = frames_scope(stack, depth);
    return depth;
}
