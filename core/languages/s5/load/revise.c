/* Putting a new version of the program under a run that is already going. */
#include "languages/s5/load/load.h"

#include "languages/s5/analysis/analysis.h"
#include "languages/s5/syntax/tokens.h"

/* False too if memory runs out, which only costs the run a fresh start. */
static bool same_tokens(Memory *memory, const Program *a, const Program *b, size_t index) {
    Tokens both = {0};
    bool same = s5_tokens_of(memory, a, index, &both);
    size_t count = both.count;
    same = same && s5_tokens_of(memory, b, index, &both) && both.count == 2 * count;
    for (size_t i = 0; same && i < count; i++)
        same = both.items[i].code == both.items[count + i].code;
    LIST_FREE(memory, both);
    return same;
}

static size_t shared_start(const Machine *running, const Machine *fresh) {
    const S5 *old = running->state, *new = fresh->state;
    size_t count = MIN(old->program.instructions.count, new->program.instructions.count);
    /* Code that the run has loaded is numbered after the files, so its numbers would shift. */
    if (running->listing.sources.count > running->listing.files)
        return 0;
    for (size_t i = 0; i < DESCRIPTORS; i++)
        if (old->world.descriptors[i].size != new->world.descriptors[i].size)
            return 0;
    size_t shared = 0;
    for (size_t i = 0;
         i < count && same_tokens(&new->machine->memory, &old->program, &new->program, i); i++) {
        const Instruction *instruction = &new->program.instructions.items[i];
        if (instruction->owner == RETURN && instruction->op != OP_DEFINE)
            shared = i + 1;
    }
    return shared;
}

static void exchange_programs(Machine *running, Machine *fresh, size_t shared) {
    S5 *old = running->state, *new = fresh->state;
    s5_free_analysis(old);
    s5_free_analysis(new);
    old->lowered.actions.count = 0;
    /* A place in the table that holds no set is made afresh when it is next wanted. */
    for (size_t i = 0; i < old->subroutines.capacity; i++)
        if (old->subroutines.slots[i].key > shared)
            set_assign(&old->store, &old->subroutines.slots[i].value, NO_SET);
    Program program = old->program;
    old->program = new->program;
    new->program = program;
}

const Reloading s5_reloading = {.shared_start = shared_start,
                                .exchange_programs = exchange_programs};
