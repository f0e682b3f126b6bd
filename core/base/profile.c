#include "base/profile.h"

#include <string.h>

/* A failure is only noted, as the run must go on. Whatever was to be added is left out. */
static bool require(Profile *profile, bool done) {
    profile->failed |= !done;
    return done;
}

bool profile_add_routine(Profile *profile, size_t instruction, const char *name) {
    Memory *memory = &profile->memory;
    if (!require(profile,
                 LIST_RESERVE(memory, profile->routines, 1) &&
                     LIST_RESERVE(memory, profile->active, 1) &&
                     LIST_RESERVE(memory, profile->tail_callers, profile->active.count + 1) &&
                     table_reserve(memory, &profile->routine_of, profile->routine_of.count + 1)))
        return false;
    ss_routine routine = {memory_string(memory, name, strlen(name)), instruction, 0, 0, 0, 0};
    if (!require(profile, routine.name))
        return false;
    if (instruction != SS_NONE)
        table_put(memory, &profile->routine_of, instruction + 1, profile->routines.count);
    profile->routines.items[profile->routines.count++] = routine;
    profile->active.items[profile->active.count++] = (Activation){0};
    return true;
}

bool profile_open(Profile *profile) {
    Memory *memory = &profile->memory;
    memory->limit = SIZE_MAX;
    if (!profile_add_routine(profile, SS_NONE, "main") ||
        profile_find_page(profile, node_member(0, 0)) == SS_NONE ||
        !LIST_PUSH(memory, profile->paths, (ss_call_path){0}))
        return false;
    profile->routines.items[0].calls = 1;
    return LIST_PUSH(memory, profile->frames, (ProfileFrame){0});
}

void profile_free(Profile *profile) {
    Memory *memory = &profile->memory;
    for (size_t i = 0; i < profile->routines.count; i++)
        memory_free(memory, (char *)profile->routines.items[i].name);
    LIST_FREE(memory, profile->routines);
    LIST_FREE(memory, profile->active);
    LIST_FREE(memory, profile->tail_callers);
    table_free(memory, &profile->routine_of);
    LIST_FREE(memory, profile->paths);
    table_free(memory, &profile->path_of);
    LIST_FREE(memory, profile->frames);
    LIST_FREE(memory, profile->steps);
    LIST_FREE(memory, profile->pages);
    table_free(memory, &profile->page_of);
    LIST_FREE(memory, profile->nodes);
    assert(!memory->used);
}

size_t profile_add_path(Profile *profile, size_t parent, size_t instruction) {
    const uint64_t *routine = table_find(&profile->routine_of, instruction + 1);
    if (!routine)
        return SS_NONE;
    size_t path = parent;
    while (path && profile->paths.items[path].routine != *routine)
        path = profile->paths.items[path].parent;
    if (!path) {
        path = profile->paths.count;
        ss_call_path fresh = {(size_t)*routine, parent, 0};
        if (!require(profile,
                     path < UINT32_MAX && LIST_PUSH(&profile->memory, profile->paths, fresh)))
            return SS_NONE;
    }
    require(profile,
            table_put(&profile->memory, &profile->path_of, path_key(parent, instruction), path));
    return path;
}

bool profile_grow_stack(Profile *profile) {
    return require(profile, LIST_RESERVE(&profile->memory, profile->frames, 1));
}

void profile_add_steps(Profile *profile, size_t instruction, uint64_t steps) {
    while (profile->steps.count <= instruction)
        if (!require(profile, LIST_PUSH(&profile->memory, profile->steps, 0)))
            return;
    profile->steps.items[instruction] += steps;
}

size_t profile_find_page(Profile *profile, uint64_t member) {
    const uint64_t *known = table_find(&profile->page_of, page_of(member));
    if (known)
        return (size_t)*known;
    size_t page = profile->pages.count;
    bool added = LIST_PUSH(&profile->memory, profile->pages, (UsePage){0}) &&
                 table_put(&profile->memory, &profile->page_of, page_of(member), page);
    return require(profile, added) ? page : SS_NONE;
}

static void list_nodes(Profile *profile, TableSlot page) {
    for (uint64_t i = 0; i < NODES_IN_A_PAGE; i++) {
        const uint64_t *counts = profile->pages.items[page.value].counts[i];
        uint64_t member = (page.key - 1) * NODES_IN_A_PAGE + i, index = member & WHOLE_ROOT;
        ss_node_use use = {(member >> 56) - 1, index == WHOLE_ROOT ? SS_UNSET : index, counts[0],
                           counts[1]};
        if (use.reads || use.writes)
            require(profile, LIST_PUSH(&profile->memory, profile->nodes, use));
    }
}

void profile_finish(Profile *profile, uint64_t step) {
    profile_return(profile, step, 0);
    profile_settle(profile, step);
    profile->routines.items[0].total = step;
    for (size_t i = 0; i < profile->paths.count; i++)
        profile->routines.items[profile->paths.items[i].routine].own +=
            profile->paths.items[i].steps;
    for (size_t i = 0; i < profile->page_of.capacity; i++)
        if (profile->page_of.slots[i].key)
            list_nodes(profile, profile->page_of.slots[i]);
}
