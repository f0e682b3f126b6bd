/*
 * A profile in the making. It keeps a stack of its own, of the calls that a program's author would
 * know, and is told when that changes. Steps are not counted one by one: those since the last
 * change are added to the innermost frame's path at the next.
 *
 * The debugger follows the machine's stack after every `run`. A language with `has_fast_loop`
 * must report the changes within a `run` itself, and may pause instead wherever that is refused.
 */
#ifndef BASE_PROFILE_H
#define BASE_PROFILE_H

#include "base/activity.h"
#include <setscope/profile.h>
#include <setscope/view.h>

typedef struct {
    uint32_t site, routine; /* as in its ss_call */
    uint32_t path;
    ss_call_kind kind;
    size_t depth; /* of the machine's stack while this is innermost */
    uint64_t turns, entered_at;
} ProfileFrame;

/* A routine's total grows while it is active: while a frame runs it, or runs what it tail-called.
 */
typedef struct {
    size_t holders;
    uint64_t since;
} Activation;

/* A routine that has made a tail call, and stays active until that frame is left. */
typedef struct {
    size_t routine, frames;
} TailCaller;

enum { NODES_IN_A_PAGE = 64 };

typedef struct {
    uint64_t counts[NODES_IN_A_PAGE][2]; /* reads and writes */
} UsePage;

typedef struct {
    Memory memory; /* its own, so that a run meets its limit where it would without a profile */
    bool failed;   /* the system ran out of memory */
    bool ascii;

    LIST(ss_routine) routines;
    LIST(Activation) active; /* by routine */
    LIST(TailCaller)
    tail_callers;     /* innermost last. It has room for each routine, and none is twice in it */
    Table routine_of; /* by its instruction, plus 1 */
    LIST(ss_call_path) paths;
    Table path_of; /* by a parent and a routine's instruction */

    LIST(ProfileFrame) frames; /* the first is the main program's, and is never left */
    size_t depth;              /* of the machine's stack, as last reported */
    uint64_t step;             /* up to which the paths have their steps */

    LIST(uint64_t) steps;
    LIST(UsePage) pages; /* the first is for the first root's first children */
    Table page_of;       /* by the page of a node_member */
    LIST(ss_node_use) nodes;
} Profile;

bool profile_open(Profile *profile);
void profile_free(Profile *profile);

/* Leaves every frame, and fills in `nodes` and each routine's own steps. */
void profile_finish(Profile *profile, uint64_t step);

/* Makes a routine known, which it must be before it can be entered. */
bool profile_add_routine(Profile *profile, size_t instruction, const char *name);

void profile_add_steps(Profile *profile, size_t instruction, uint64_t steps);

/* These do the rarer half of the work below. They give SS_NONE for what cannot be had. */
size_t profile_add_path(Profile *profile, size_t parent, size_t instruction);
size_t profile_find_page(Profile *profile, uint64_t member);
bool profile_grow_stack(Profile *profile);

/* ---- What a fast loop reports, inline ---- */

/* The index may be SS_UNSET, for the root itself. */
HOT void profile_add_uses(Profile *profile, uint64_t root, uint64_t index, bool writes,
                          uint64_t times) {
    uint64_t member = node_member(root, index);
    size_t page = !root && index < NODES_IN_A_PAGE ? 0 : profile_find_page(profile, member);
    if (page != SS_NONE)
        profile->pages.items[page].counts[member % NODES_IN_A_PAGE][writes] += times;
}

HOT uint64_t path_key(size_t parent, size_t instruction) {
    return (uint64_t)parent << 32 | (instruction + 1);
}

HOT size_t profile_path_to(Profile *profile, size_t parent, size_t instruction) {
    const uint64_t *known = table_find(&profile->path_of, path_key(parent, instruction));
    return known ? (size_t)*known : profile_add_path(profile, parent, instruction);
}

/* Gives the innermost frame's path the steps up to this one. */
HOT void profile_settle(Profile *profile, uint64_t step) {
    assert(step >= profile->step);
    profile->paths.items[LIST_LAST(profile->frames).path].steps += step - profile->step;
    profile->step = step;
}

HOT void profile_enter(Profile *profile, uint64_t step, ss_call call, size_t path) {
    assert(profile->frames.count < profile->frames.capacity);
    profile_settle(profile, step);
    profile->frames.items[profile->frames.count++] = (ProfileFrame){(uint32_t)call.site,
                                                                    (uint32_t)call.routine,
                                                                    (uint32_t)path,
                                                                    call.kind,
                                                                    profile->depth,
                                                                    call.turns,
                                                                    step};
    if (call.kind == SS_CALL_RUNTIME)
        return;
    size_t routine = profile->paths.items[path].routine;
    profile->routines.items[routine].calls++;
    if (!profile->active.items[routine].holders++)
        profile->active.items[routine].since = step;
}

HOT void profile_release(Profile *profile, uint64_t step, size_t routine) {
    if (!--profile->active.items[routine].holders)
        profile->routines.items[routine].total += step - profile->active.items[routine].since;
}

HOT void profile_leave(Profile *profile, uint64_t step) {
    assert(profile->frames.count > 1);
    profile_settle(profile, step);
    const ProfileFrame *frame = &profile->frames.items[--profile->frames.count];
    size_t routine = profile->paths.items[frame->path].routine;
    if (frame->kind == SS_CALL_RUNTIME)
        profile_add_steps(profile, frame->site, step - frame->entered_at);
    else
        profile_release(profile, step, routine);
}

/* The innermost frame on the machine's stack; NULL if it is one that the compiler made. */
HOT ProfileFrame *profile_innermost(Profile *profile) {
    ProfileFrame *top = &LIST_LAST(profile->frames);
    return top->depth == profile->depth && top->kind != SS_CALL_RUNTIME ? top : NULL;
}

/* The stack has grown by this call. False, with nothing changed, if its routine is not known. */
HOT bool profile_call(Profile *profile, uint64_t step, ss_call call) {
    const ProfileFrame *top = &LIST_LAST(profile->frames);
    if (call.kind == SS_CALL_BLOCK || top->kind == SS_CALL_RUNTIME) {
        profile->depth++;
        return true;
    }
    size_t path = top->path;
    if (call.kind != SS_CALL_RUNTIME)
        path = profile_path_to(profile, path, call.routine);
    if (path == SS_NONE ||
        (profile->frames.count == profile->frames.capacity && !profile_grow_stack(profile)))
        return false;
    profile->depth++;
    profile_enter(profile, step, call, path);
    return true;
}

/* The same for a tail call, after which the innermost frame is `call`. */
HOT bool profile_tail_call(Profile *profile, uint64_t step, ss_call call) {
    ProfileFrame *top = &LIST_LAST(profile->frames);
    assert(top == profile_innermost(profile) && profile->depth);
    if (call.routine == top->routine && call.turns >= top->turns) {
        profile->routines.items[profile->paths.items[top->path].routine].turns +=
            call.turns - top->turns;
        top->turns = call.turns;
        return true;
    }
    size_t path = profile_path_to(profile, top->path, call.routine);
    size_t caller = profile->paths.items[top->path].routine;
    if (path == SS_NONE)
        return false;
    /* Any other holder lasts at least as long as this frame. */
    if (profile->active.items[caller].holders == 1) {
        assert(profile->tail_callers.count < profile->tail_callers.capacity);
        profile->tail_callers.items[profile->tail_callers.count++] =
            (TailCaller){caller, profile->frames.count};
        profile->active.items[caller].holders++;
    }
    profile_leave(profile, step);
    profile_enter(profile, step, call, path);
    return true;
}

HOT void profile_return(Profile *profile, uint64_t step, size_t depth) {
    assert(depth <= profile->depth);
    profile->depth = depth;
    while (LIST_LAST(profile->frames).depth > depth)
        profile_leave(profile, step);
    while (profile->tail_callers.count &&
           LIST_LAST(profile->tail_callers).frames > profile->frames.count)
        profile_release(profile, step,
                        profile->tail_callers.items[--profile->tail_callers.count].routine);
}

#endif
