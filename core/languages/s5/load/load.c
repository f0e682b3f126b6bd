#include "languages/s5/load/load.h"

#include "languages/s5/analysis/analysis.h"
#include "languages/s5/machine/access.h"
#include "languages/s5/machine/registers.h"
#include "languages/s5/machine/run.h"
#include "languages/s5/syntax/parser.h"

static void warn_of_cautions(Machine *machine, const Program *program) {
    enum { FIRST_KIND = 20 };
    for (size_t i = 0; i < program->cautions.count; i++) {
        const Caution *caution = &program->cautions.items[i];
        ss_problem *warning =
            caution->kind >= CAUTION_MINUS
                ? NULL
                : machine_warn(machine, FIRST_KIND + caution->kind, caution->place, "caution");
        if (warning)
            s5_describe_caution(&machine->listing, caution, warning);
    }
}

bool s5_load(Machine *machine) {
    S5 *s5 = machine->state = memory_zeroed(&machine->memory, 1, sizeof *s5);
    if (!s5)
        return false;
    s5->machine = machine;
    store_open(&s5->store, machine);
    Program *program = &s5->program;
    program->buffer = SS_UNSET;
    if (!s5_read_program(machine, program))
        return false;
    names_close_gaps(&machine->memory, &machine->listing.names);
    warn_of_cautions(machine, program);
    s5->world.roots[ROOT_U] = SET_ONE;
    s5->world.waiting = EMPTY_SET;
    for (size_t i = 0; i < DESCRIPTORS; i++) {
        uint64_t size =
            machine->options.buffers[i] != SS_UNSET ? machine->options.buffers[i] : program->buffer;
        s5->world.descriptors[i] =
            (Descriptor){.unread.number = NO_NUMBER, .size = size == SS_UNSET ? 0 : size};
    }
    /* A session with history is going to be shown, and its first frame should not be slow. */
    if (machine->options.history)
        s5_analyse(s5);
    machine->next = program->instructions.count ? 0 : SS_NONE;
    return true;
}

void s5_unload(Machine *machine) {
    S5 *s5 = machine->state;
    s5_free_analysis(s5);
    s5_clear_trace(s5);
    s5_free_lowered(s5);
    s5_free_world(s5, &s5->world);
    for (size_t i = 0; i < s5->subroutines.capacity; i++)
        set_release(&s5->store, s5->subroutines.slots[i].value);
    table_free(&machine->memory, &s5->subroutines);
    table_free(&machine->memory, &s5->loaded);
    store_close(&s5->store);
    s5_free_program(&machine->memory, &s5->program);
    memory_free(&machine->memory, s5);
}
