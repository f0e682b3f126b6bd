/* Saving and restoring the world, by sharing it. */
#include "languages/s5/machine/run.h"

#include "languages/s5/machine/access.h"

static World share_world(const World *world) {
    World copy = *world;
    set_retain(world->roots[ROOT_U]);
    set_retain(world->roots[ROOT_C]);
    set_retain(world->waiting);
    copy.frames = stack_share(&world->frames);
    for (size_t i = 0; i < DESCRIPTORS; i++)
        copy.descriptors[i] = s5_descriptor_share(&world->descriptors[i]);
    return copy;
}

void s5_free_world(S5 *s5, World *world) {
    set_release(&s5->store, world->roots[ROOT_U]);
    set_release(&s5->store, world->roots[ROOT_C]);
    set_release(&s5->store, world->waiting);
    stack_free(&s5->machine->memory, &world->frames);
    for (size_t i = 0; i < DESCRIPTORS; i++)
        s5_descriptor_free(&s5->machine->memory, &world->descriptors[i]);
}

void *s5_save(Machine *machine) {
    S5 *s5 = machine->state;
    /* Summing the roots as the run goes leaves little of it for a frame of the screen to do. */
    for (size_t root = ROOT_U; root <= ROOT_C; root++)
        if (s5->world.roots[root])
            set_value(&s5->store, s5->world.roots[root]);
    World *saved = memory_alloc(&machine->memory, sizeof *saved);
    if (saved)
        *saved = share_world(&s5->world);
    return saved;
}

void s5_restore(Machine *machine, const void *saved) {
    S5 *s5 = machine->state;
    s5_clear_trace(s5);
    s5_free_world(s5, &s5->world);
    s5->world = share_world(saved);
}

void s5_discard(Machine *machine, void *saved) {
    s5_free_world(machine->state, saved);
    memory_free(&machine->memory, saved);
}
