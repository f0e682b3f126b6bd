#include "languages/s5/compiler/compile.h"

#include "languages/s5/compiler/lowering.h"
#include "languages/s5/notation/reader.h"

#include <string.h>

extern const ss_file s5_runtime_files[];

/* It is read with names of its own, so that it and the program cannot disturb each other. */
static bool read_runtime(Reader *reader) {
    static const Names none;
    Machine *machine = reader->machine;
    Listing *listing = &machine->listing;
    ss_file file = s5_runtime_files[0];
    file.name = "<runtime>";
    reader->slot_names = &none;
    size_t at = 0, cautions = reader->program->cautions.count;
    listing->runtime = listing->sources.count;
    bool read = machine_add_source(machine, &file, "s5a", SOURCE_TEXT) &&
                s5_read_notation(reader, listing->runtime, &at);
    listing->files = listing->sources.count;
    reader->program->cautions.count = cautions;
    return read;
}

bool s5_read_runtime(Machine *machine, Program *program, Tree *tree) {
    Reader reader;
    bool is_read = s5_open_reader(&reader, machine, program, tree) && read_runtime(&reader);
    s5_close_reader(&reader);
    return is_read;
}

/* A piece is a whole proc or one other statement, with the comments above it. */
static size_t end_of_piece(const Lowering *lowering, size_t at, bool *is_proc) {
    const Statement *all = lowering->out.tree->statements.items;
    while (at + 1 < lowering->statements && all[at].kind == S_COMMENT)
        at++;
    *is_proc = all[at].kind == S_PROC;
    while (*is_proc && (all[at].kind != S_END || all[at].depth))
        at++;
    return at + 1;
}

static void add_to_order(Lowering *lowering, Range instructions) {
    SourceMap *map = &lowering->out.machine->listing.map;
    if (lowering->out.is_rehearsal || !instructions.count)
        return;
    if (map->order.count &&
        LIST_LAST(map->order).first + LIST_LAST(map->order).count == instructions.first)
        LIST_LAST(map->order).count += instructions.count;
    else
        lowering->out.failed |=
            !LIST_PUSH(&lowering->out.machine->memory, map->order, instructions);
}

static void lower_statements(Lowering *lowering, size_t first, size_t end) {
    for (size_t i = first; i < end && !lowering->out.failed; i++)
        s5_lower_statement(lowering, &lowering->out.tree->statements.items[i]);
}

/* Lowers the procs, or else all the rest. `made` gets each piece's instructions where it begins. */
static void lower_pieces(Lowering *lowering, size_t first, bool procs, Range *made) {
    for (size_t end; first < lowering->statements && !lowering->out.failed; first = end) {
        bool is_proc;
        end = end_of_piece(lowering, first, &is_proc);
        if (is_proc != procs)
            continue;
        size_t before = s5_here(&lowering->out);
        lower_statements(lowering, first, end);
        made[first] = (Range){before, s5_here(&lowering->out) - before};
    }
}

/* A definition must run before its call, so procs go first if any is called above itself. */
static void lower_program(Lowering *lowering, size_t first, bool hoists) {
    lowering->blocks = 0;
    if (!hoists) {
        lower_statements(lowering, first, lowering->statements);
        return;
    }
    Memory *memory = &lowering->out.machine->memory;
    Range *made = memory_zeroed(memory, lowering->statements, sizeof *made);
    lowering->out.failed |= !made;
    add_to_order(lowering, (Range){0, s5_here(&lowering->out)});
    lower_pieces(lowering, first, true, made);
    lower_pieces(lowering, first, false, made);
    for (size_t i = first; made && i < lowering->statements; i++)
        add_to_order(lowering, made[i]);
    memory_free(memory, made);
}

/* A lesson's first note must come before the setup, to be shown at step 0. Gives where it ends, or
 * 0. */
static size_t end_of_opening_note(const Lowering *lowering) {
    const Statement *all = lowering->out.tree->statements.items;
    bool is_lesson = false;
    size_t end = 0;
    Span title;
    for (; all[end].kind <= S_NEW_FILE; end++)
        is_lesson |=
            all[end].kind == S_COMMENT &&
            listing_directive(&lowering->out.machine->listing, all[end].span, "lesson", &title);
    return is_lesson ? end : 0;
}

static bool publish_names(Lowering *lowering) {
    Memory *memory = &lowering->out.machine->memory;
    Names *names = &lowering->out.machine->listing.names;
    for (size_t i = 0; i < lowering->variables; i++) {
        const Label *label = &lowering->slots.items[i];
        Name name = {.path = {2, {ROOT_U, label->slot}}};
        memcpy(name.name, label->name, NAME_SIZE - 1);
        if (label->kind == LABEL_GLOBAL && !label->elements && !names_declare(memory, names, name))
            return false;
    }
    names->labels = labels_new(memory, lowering->slots.items, lowering->slots.count);
    lowering->slots.items = NULL;
    return names->labels;
}

static bool publish_routines(Lowering *lowering) {
    Emitter *out = &lowering->out;
    Listing *listing = &out->machine->listing;
    for (size_t i = 0; i < out->tree->routines.count; i++) {
        const Routine *routine = &out->tree->routines.items[i];
        MapRoutine record = {.is_proc = routine->is_proc,
                             .head = UNMAPPED,
                             .entry = UNMAPPED,
                             .first_local = lowering->base + routine->variables.first,
                             .parameters = routine->parameters,
                             .locals = routine->is_proc ? routine->variables.count : 0};
        memcpy(record.name, routine->name, NAME_SIZE);
        if (!LIST_PUSH(listing->memory, listing->map.routines, record))
            return false;
    }
    for (uint32_t i = s5_here(out); i--;) {
        MapRoutine *record = &listing->map.routines.items[listing_routine(listing, i)];
        record->head = i;
        if (listing->entries.items[i].starts && listing->entries.items[i].runs)
            record->entry = i;
    }
    listing->map.is_structured = true;
    return true;
}

static bool lower_structured(Lowering *lowering, Tree *tree) {
    Emitter *out = &lowering->out;
    Memory *memory = &out->machine->memory;
    if (!s5_follow_calls(memory, out->program, tree))
        return false;
    bool hoists = s5_group_procs(tree);
    s5_follow_locals(out->program, tree);
    Reader runtime;
    lowering->runtime = &runtime.globals;
    out->failed =
        !s5_open_reader(&runtime, out->machine, out->program, tree) || !read_runtime(&runtime);
    if (!out->failed) {
        size_t note = end_of_opening_note(lowering);
        s5_begin_layout(lowering);
        out->is_rehearsal = true;
        lower_program(lowering, note, hoists);
        uint64_t length = s5_finish_layout(lowering);
        out->is_rehearsal = false;
        lower_statements(lowering, 0, note);
        if (!out->failed)
            s5_lower_setup(lowering, length, !note);
        lower_program(lowering, note, hoists);
    }
    s5_close_reader(&runtime);
    lowering->runtime = NULL;
    return !out->failed && publish_names(lowering) && publish_routines(lowering);
}

bool s5_compile_tree(Machine *machine, Program *program, Tree *tree) {
    Memory *memory = &machine->memory;
    for (size_t i = 0; i < tree->statements.count; i++) {
        const Statement *statement = &tree->statements.items[i];
        if (statement->kind == S_INSTRUCTION &&
            !s5_check_spelling(machine, &statement->instruction, statement->span) &&
            !machine_recover(machine))
            return false;
    }
    if (!s5_check_scratch_use(machine, program, tree) || machine->errors.count)
        return false;
    Lowering lowering = {.out = {.machine = machine,
                                 .program = program,
                                 .tree = tree,
                                 .linker = {RETURN, RETURN, false}},
                         .statements = tree->statements.count,
                         .variables = tree->variables.count};
    if (tree->is_structured)
        lowering.out.failed = !lower_structured(&lowering, tree);
    else
        lower_program(&lowering, 0, false);
    LIST_FREE(memory, lowering.slots);
    LIST_FREE(memory, lowering.constants);
    LIST_FREE(memory, lowering.values);
    LIST_FREE(memory, lowering.open);
    table_free(memory, &lowering.slot_of);
    table_free(memory, &lowering.constant_of);
    return !lowering.out.failed;
}
