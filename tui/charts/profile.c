#include "charts/profile.h"
#include "base/structured.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t path;
    uint64_t turns;
    bool is_hidden; /* the compiler made it, so it counts as its caller */
    size_t
        charged; /* the instruction that called the compiler's routine that it is in, or SS_NONE */
} Frame;

/* The item at this index, in a list that is lengthened with zeros to have one. */
static void *reach(Bytes *list, size_t index, size_t size) {
    static const char zeros[256];
    while (list->size <= index * size)
        bytes_add(list, zeros, sizeof zeros);
    return list->at + index * size;
}

static size_t add_routine(Profile *profile, const char *name, size_t instruction) {
    Routine routine = {.name = duplicate(name), .instruction = instruction};
    bytes_add(&profile->routines, &routine, sizeof routine);
    return ITEM_COUNT(Routine, profile->routines) - 1;
}

static size_t routine_for(Profile *profile, size_t level, size_t instruction) {
    size_t *known = reach(&profile->routine_of, instruction, sizeof *known);
    if (!*known) {
        ss_text name = {.ascii = profile->ascii};
        ss_call_at(profile->session, level, &name);
        *known = add_routine(profile, ss_text_string(&name), instruction);
        ss_text_free(&name);
    }
    return *known;
}

static size_t path_for(Profile *profile, size_t parent, size_t routine) {
    CallPath *paths = ITEMS(CallPath, profile->paths);
    for (size_t at = parent; at && ITEMS(Routine, profile->routines)[routine].active;
         at = paths[at].parent)
        if (paths[at].routine == routine)
            return at;
    for (size_t at = paths[parent].first_child; at; at = paths[at].sibling)
        if (paths[at].routine == routine)
            return at;
    CallPath path = {routine, parent, 0, paths[parent].first_child, 0};
    paths[parent].first_child = ITEM_COUNT(CallPath, profile->paths);
    bytes_add(&profile->paths, &path, sizeof path);
    return ITEM_COUNT(CallPath, profile->paths) - 1;
}

static Frame *top_frame(const Profile *profile) {
    return ITEMS(Frame, profile->frames) + ITEM_COUNT(Frame, profile->frames) - 1;
}

static Routine *top_routine(const Profile *profile) {
    return &ITEMS(
        Routine,
        profile->routines)[ITEMS(CallPath, profile->paths)[top_frame(profile)->path].routine];
}

static void enter(Profile *profile, size_t path, uint64_t turns) {
    bytes_add(&profile->frames, &(Frame){path, turns, false, SS_NONE}, sizeof(Frame));
    Routine *routine = top_routine(profile);
    routine->calls++;
    if (!routine->active++)
        routine->entered_at = ss_steps(profile->session);
}

static void leave(Profile *profile) {
    Routine *routine = top_routine(profile);
    if (!top_frame(profile)->is_hidden && !--routine->active)
        routine->total += ss_steps(profile->session) - routine->entered_at;
    profile->frames.size -= sizeof(Frame);
}

/* A tail call to the same routine is a turn. One to another is a call, in the first one's place. */
static void follow_stack(Profile *profile) {
    size_t depth = ss_depth(profile->session);
    while (ITEM_COUNT(Frame, profile->frames) > depth + 1)
        leave(profile);
    size_t known = ITEM_COUNT(Frame, profile->frames) - 1;
    if (known && !top_frame(profile)->is_hidden) {
        ss_call call = ss_call_at(profile->session, known - 1, NULL);
        if (call.routine != top_routine(profile)->instruction ||
            call.turns < top_frame(profile)->turns) {
            leave(profile);
            known--;
        } else {
            top_routine(profile)->turns += call.turns - top_frame(profile)->turns;
            top_frame(profile)->turns = call.turns;
        }
    }
    for (; known < depth; known++) {
        ss_call call = ss_call_at(profile->session, known, NULL);
        if (is_authors_call(call)) {
            enter(profile,
                  path_for(profile, top_frame(profile)->path,
                           routine_for(profile, known, call.routine)),
                  call.turns);
            continue;
        }
        Frame frame = *top_frame(profile);
        frame.is_hidden = true;
        if (call.kind == SS_CALL_RUNTIME && frame.charged == SS_NONE)
            frame.charged = call.site;
        bytes_add(&profile->frames, &frame, sizeof frame);
    }
}

static NodeUse *probe(const Profile *profile, uint64_t root, uint64_t index) {
    size_t at =
        (size_t)((root * 0x1F3 + index) * 0x9E3779B97F4A7C15U >> 24) % profile->node_capacity;
    for (; profile->nodes[at].root != SS_UNSET; at = (at + 1) % profile->node_capacity)
        if (profile->nodes[at].root == root && profile->nodes[at].index == index)
            break;
    return &profile->nodes[at];
}

static void grow_nodes(Profile *profile) {
    NodeUse *old = profile->nodes;
    size_t count = profile->node_capacity;
    profile->node_capacity = MAX(2 * count, 256);
    profile->nodes = memset(resize(NULL, profile->node_capacity, sizeof *old), 0xFF,
                            profile->node_capacity * sizeof *old);
    for (size_t i = 0; i < count; i++)
        if (old[i].root != SS_UNSET)
            *probe(profile, old[i].root, old[i].index) = old[i];
    free(old);
}

static void count_touches(Profile *profile) {
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(profile->session, i, &access, &path); i++) {
        if (2 * profile->node_count >= profile->node_capacity)
            grow_nodes(profile);
        uint64_t index = path.depth > 1 ? path.at[1] : SS_UNSET;
        NodeUse *use = probe(profile, path.at[0], index);
        if (use->root == SS_UNSET) {
            *use = (NodeUse){path.at[0], index, 0, 0};
            profile->node_count++;
        }
        ++*(access == SS_WRITE ? &use->writes : &use->reads);
    }
}

void profile_start(Profile *profile, ss_session *session, bool ascii) {
    *profile = (Profile){.session = session, .ascii = ascii};
    add_routine(profile, "main", SS_NONE);
    bytes_add(&profile->paths, &(CallPath){0}, sizeof(CallPath));
    enter(profile, 0, 0);
    follow_stack(profile);
}

void profile_step(Profile *profile) {
    top_routine(profile)->own++;
    ITEMS(CallPath, profile->paths)[top_frame(profile)->path].steps++;
    size_t charged = top_frame(profile)->charged;
    ++*(uint64_t *)reach(&profile->runs,
                         charged == SS_NONE ? ss_last_instruction(profile->session) : charged,
                         sizeof(uint64_t));
    if (charged == SS_NONE)
        count_touches(profile);
    follow_stack(profile);
}

void profile_end(Profile *profile) {
    while (profile->frames.size)
        leave(profile);
}

uint64_t profile_runs(const Profile *profile, size_t instruction) {
    return instruction < ITEM_COUNT(uint64_t, profile->runs)
               ? ITEMS(uint64_t, profile->runs)[instruction]
               : 0;
}

void profile_free(Profile *profile) {
    for (size_t i = 0; i < ITEM_COUNT(Routine, profile->routines); i++)
        free(ITEMS(Routine, profile->routines)[i].name);
    bytes_free(&profile->routines);
    bytes_free(&profile->paths);
    bytes_free(&profile->frames);
    bytes_free(&profile->runs);
    bytes_free(&profile->routine_of);
    free(profile->nodes);
}
