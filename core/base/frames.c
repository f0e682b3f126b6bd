#include "base/language.h"

static ss_call call_at(Machine *machine, size_t index) {
    return machine->language->call_at(machine, index, NULL);
}

static bool is_routine(ss_call call) {
    return call.kind == SS_CALL_ROUTINE || call.kind == SS_CALL_RUNTIME;
}

size_t frames_enclosing(Machine *machine, size_t depth, bool or_loop) {
    for (; depth; depth--) {
        ss_call call = call_at(machine, depth - 1);
        if (is_routine(call) || (or_loop && call.kind == SS_CALL_LOOP))
            break;
    }
    return depth;
}

size_t frames_first_call(Machine *machine, size_t base) {
    for (size_t index = base; index < machine->depth; index++)
        if (is_routine(call_at(machine, index)))
            return index;
    return SS_NONE;
}

/* Where this very frame is, be it only a block. */
static size_t own_position(Machine *machine, size_t depth) {
    return depth < machine->depth ? call_at(machine, depth).site : machine->next;
}

size_t frames_position(Machine *machine, size_t depth) {
    return own_position(machine, frames_first_call(machine, depth));
}

size_t frames_authors_depth(Machine *machine) {
    size_t depth = machine->depth;
    while (depth && listing_in_runtime(&machine->listing, own_position(machine, depth)))
        depth--;
    return depth;
}

size_t frames_authors_call(Machine *machine) {
    return frames_enclosing(machine, frames_authors_depth(machine), false);
}

size_t frames_present(Machine *machine) {
    return own_position(machine, frames_authors_depth(machine));
}

/* A call that saves nothing may still come back to the proc, if its locals are not needed again. */
static bool is_entered_again(Machine *machine, size_t depth, uint32_t routine) {
    const Listing *listing = &machine->listing;
    size_t callee = frames_first_call(machine, depth);
    for (; callee < machine->depth; callee++)
        if (listing_routine(listing, own_position(machine, callee + 1)) == routine)
            return true;
    return false;
}

bool frames_hold_slots(Machine *machine, size_t depth) {
    const Listing *listing = &machine->listing;
    size_t position = frames_position(machine, depth);
    return listing_locals(listing, position) != LOCALS_SAVED &&
           !is_entered_again(machine, depth, listing_routine(listing, position));
}

Scope frames_scope(Machine *machine, size_t depth) {
    const Listing *listing = &machine->listing;
    if (!listing->map.is_structured)
        return (Scope){0};
    size_t position = frames_position(machine, depth);
    bool is_waiting = frames_first_call(machine, depth) != SS_NONE;
    Scope scope = listing_scope(listing, position, is_waiting);
    if (!listing->map.routines.items[scope.routine].locals || frames_hold_slots(machine, depth))
        return scope;
    if (listing_locals(listing, position) != LOCALS_SAVED) {
        scope.unkept = UINT64_MAX;
        return scope;
    }
    for (; depth <= machine->depth; depth++)
        scope.list += listing_locals(listing, own_position(machine, depth)) >= LOCALS_SAVING;
    assert(scope.list);
    return scope;
}

bool frames_find_scope(Machine *machine, size_t depth, uint32_t routine, Scope *scope) {
    while (depth && listing_routine(&machine->listing, own_position(machine, depth)) != routine)
        depth--;
    if (depth)
        *scope = frames_scope(machine, depth);
    return depth;
}
