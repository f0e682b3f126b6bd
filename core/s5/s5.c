/* S₅ as a language of the library: loading, checkpoints, and the table. */
#include "s5/s5.h"

#include "s5/notation.h"
#include "s5/notation/scanner.h"
#include "s5/view/view.h"

static bool load(Machine *machine) {
    S5 *s5 = machine->state = memory_zeroed(&machine->memory, 1, sizeof *s5);
    if (!s5)
        return false;
    s5->machine = machine;
    store_open(&s5->store, machine);
    Program *program = &s5->program;
    program->buffer = SS_UNSET;
    for (size_t source = 0; source < machine->listing.files; source++)
        if (!s5_read_source(machine, program, source))
            return false;
    if (!s5_parse(machine, program, 0, RETURN))
        return false;

    s5->world.roots[ROOT_U] = SET_ONE;
    s5->world.waiting = EMPTY_SET;
    for (size_t i = 0; i < DESCRIPTORS; i++) {
        uint64_t size =
            machine->options.buffers[i] != SS_UNSET ? machine->options.buffers[i] : program->buffer;
        s5->world.descriptors[i] =
            (Descriptor){.unread.number = NO_NUMBER, .size = size == SS_UNSET ? 0 : size};
    }
    machine->next = program->instructions.count ? 0 : SS_NONE;
    return true;
}

static World share_world(const World *world) {
    World copy = {{set_retain(world->roots[ROOT_U]), set_retain(world->roots[ROOT_C])},
                  stack_share(&world->frames),
                  set_retain(world->waiting),
                  world->stage,
                  {{0}}};
    for (size_t i = 0; i < DESCRIPTORS; i++)
        copy.descriptors[i] = s5_descriptor_share(&world->descriptors[i]);
    return copy;
}

static void free_world(S5 *s5, World *world) {
    set_release(&s5->store, world->roots[ROOT_U]);
    set_release(&s5->store, world->roots[ROOT_C]);
    set_release(&s5->store, world->waiting);
    stack_free(&s5->machine->memory, &world->frames);
    for (size_t i = 0; i < DESCRIPTORS; i++)
        s5_descriptor_free(&s5->machine->memory, &world->descriptors[i]);
}

static void unload(Machine *machine) {
    S5 *s5 = machine->state;
    s5_clear_trace(s5);
    free_world(s5, &s5->world);
    for (size_t i = 0; i < s5->subroutines.capacity; i++)
        set_release(&s5->store, s5->subroutines.slots[i].value);
    table_free(&machine->memory, &s5->subroutines);
    table_free(&machine->memory, &s5->loaded);
    store_close(&s5->store);
    s5_free_program(&machine->memory, &s5->program);
    memory_free(&machine->memory, s5);
}

static void *save(Machine *machine) {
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

static void restore(Machine *machine, const void *saved) {
    S5 *s5 = machine->state;
    s5_clear_trace(s5);
    free_world(s5, &s5->world);
    s5->world = share_world(saved);
}

static void discard(Machine *machine, void *saved) {
    free_world(machine->state, saved);
    memory_free(&machine->memory, saved);
}

static void describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                                 ss_text *text) {
    const Program *program = &((S5 *)machine->state)->program;
    const Instruction *instruction = &program->instructions.items[index];
    if (form == SS_CODE && instruction->first_token < instruction->end_token)
        s5_describe_tokens(program, instruction->first_token, instruction->end_token, width, text);
    else if (form != SS_AUTHORED || !s5_describe_authored(machine, program, index, width, text))
        s5_gloss(program, &machine->listing, instruction, width, text);
}

static void check(Machine *machine, const ss_sink *sink) {
    s5_check(machine, &((S5 *)machine->state)->program, sink);
}

static bool convert(Machine *machine, const char *form, const ss_sink *sink) {
    return s5_convert(machine, &((S5 *)machine->state)->program, form, sink);
}

const Language s5_language = {
    .live_dialect = "s5a",
    .joins_files = true,
    .source_kind = s5_source_kind,
    .allows_name = s5_is_name,
    .load = load,
    .unload = unload,
    .run = s5_run,
    .save = save,
    .restore = restore,
    .discard = discard,
    .describe_instruction = describe_instruction,
    .node_at = s5_node_at,
    .describe_node = s5_describe_node,
    .explain_node = s5_explain_node,
    .number_at = s5_number_at,
    .describe_frame = s5_describe_frame,
    .describe_touch = s5_describe_touch,
    .explain_step = s5_explain_step,
    .changed = s5_changed,
    .check = check,
    .convert = convert,
    .write_state = s5_write_state,
};
