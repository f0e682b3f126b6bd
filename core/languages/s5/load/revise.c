#include "languages/s5/load/revise.h"

#include "languages/s5/analysis/phrases.h"

static bool same_tokens(const Program *a, const Program *b, size_t index) {
    const Instruction *first = &a->instructions.items[index],
                      *second = &b->instructions.items[index];
    if (first->first_token != second->first_token || first->end_token != second->end_token)
        return false;
    for (size_t i = first->first_token; i < first->end_token; i++)
        if (a->tokens.items[i].code != b->tokens.items[i].code)
            return false;
    return true;
}

size_t s5_shared_start(const Machine *running, const Machine *fresh) {
    const S5 *old = running->state, *new = fresh->state;
    size_t count = MIN(old->program.instructions.count, new->program.instructions.count);
    /* Code that the run has loaded is numbered after the files, so its numbers would shift. */
    if (running->listing.sources.count > running->listing.files)
        return 0;
    for (size_t i = 0; i < DESCRIPTORS; i++)
        if (old->world.descriptors[i].size != new->world.descriptors[i].size)
            return 0;
    size_t shared = 0;
    for (size_t i = 0; i < count && same_tokens(&old->program, &new->program, i); i++) {
        const Instruction *instruction = &new->program.instructions.items[i];
        if (instruction->owner == RETURN && instruction->op != OP_DEFINE)
            shared = i + 1;
    }
    return shared;
}

void s5_exchange_programs(Machine *running, Machine *fresh, size_t shared) {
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
