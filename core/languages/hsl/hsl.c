/* Running a search as a program: its steps, its output and its checkpoints. */
#include "languages/hsl/view.h"

#include <stdio.h>
#include <string.h>

/* ---- Loading ---- */

static void note_position(Hsl *hsl) {
    const Frame *top = hsl_top(&hsl->search);
    hsl->machine->next = top ? hsl_row_of(&hsl->program, top->site) : SS_NONE;
    hsl->machine->depth = top ? top->calls : 0;
    hsl->machine->midway = top && (!top->entry || top->resume);
}

static bool load(Machine *machine) {
    Hsl *hsl = memory_zeroed(&machine->memory, 1, sizeof *hsl);
    if (!hsl)
        return false;
    machine->state = hsl;
    hsl->machine = hsl->store.machine = machine;
    hsl->run = hsl_new_run(hsl);
    hsl->search.progress.fuel = machine->options.fuel;
    if (!hsl_parse(&hsl->store, &hsl->program))
        return false;
    machine->listing.has_calls = true;

    if (hsl->program.entry != SS_NONE) {
        ExprId body = hsl->program.definitions.items[hsl->program.entry].body;
        if (!hsl_begin(&hsl->run, &hsl->search, hsl_run_rounds, (Question){TASK_RUN, .expr = body}))
            return false;
    }
    note_position(hsl);
    return true;
}

static void unload(Machine *machine) {
    Hsl *hsl = machine->state;
    stack_free(&machine->memory, &hsl->search.frames);
    finite_close(&hsl->store);
    LIST_FREE(&machine->memory, hsl->program.text);
    LIST_FREE(&machine->memory, hsl->program.exprs);
    LIST_FREE(&machine->memory, hsl->program.definitions);
    LIST_FREE(&machine->memory, hsl->text);
    memory_free(&machine->memory, hsl);
}

static void check(Machine *machine, const ss_sink *sink) {
    const Program *program = &hsl_of(machine)->program;
    const Listing *listing = &machine->listing;
    if (program->entry == SS_NONE && listing->entries.count)
        problem_warn(sink, listing, listing_location(listing, listing->entries.count - 1)->span,
                     "end the file with an expression, or define main", "there is nothing to run");
    else if (program->main != SS_NONE && program->main != program->entry &&
             !hsl_is_mentioned(program, program->main))
        problem_warn(sink, listing, listing_location(listing, program->main - PREDEFINED)->span,
                     NULL, "main never runs, as the file ends with an expression");
}

/* ---- Running ---- */

static bool collect(Hsl *hsl) {
    Store *store = &hsl->store;
    for (size_t i = 0; i < hsl->program.exprs.count; i++)
        if (hsl->program.exprs.items[i].kind == EXPR_NUMBER)
            finite_keep(store, hsl->program.exprs.items[i].number);
    for (size_t i = 0; i < PREVIEWS; i++) {
        finite_keep(store, hsl->previews[i].question.set);
        finite_keep(store, hsl->previews[i].reply.found);
    }
    return finite_collect(store, hsl_keep_search, &hsl->search);
}

static bool step(Hsl *hsl) {
    if (!hsl->machine->recording)
        return hsl_step(&hsl->run, &hsl->search);
    hsl->before = hsl_roots(hsl);
    if (!hsl_step(&hsl->run, &hsl->search))
        return false;
    Roots after = hsl_roots(hsl);
    /* The Value pane follows the last write, so the most telling comes last. */
    static const uint64_t roots[] = {ROOT_FOUND, ROOT_ARGUMENTS, ROOT_ANSWERS};
    if (!hsl->run.exhausted)
        machine_touch(hsl->machine, SS_WRITE, ROOT_QUESTION, SS_UNSET);
    for (size_t i = 0; i < COUNT_OF(roots); i++)
        if (hsl_root_differs(&hsl->before, &after, roots[i]) ||
            (roots[i] == ROOT_ANSWERS && !hsl_top(&hsl->search)))
            machine_touch(hsl->machine, SS_WRITE, roots[i], SS_UNSET);
    return true;
}

static void print_outcome(Hsl *hsl) {
    Slice lines = finite_text_of(&hsl->store, hsl->search.progress.lines);
    for (size_t at = 0, size; at < lines.size; at += size) {
        size = strcspn(lines.at + at, "\n") + 1;
        machine_print(hsl->machine, lines.at + at, size);
    }
    if (hsl->run.exhausted) {
        char line[64];
        snprintf(line, sizeof line, "undecided within %llu steps\n",
                 (unsigned long long)hsl->search.progress.fuel);
        machine_print(hsl->machine, line, strlen(line));
    }
}

static ss_status run(Machine *machine) {
    Hsl *hsl = hsl_of(machine);
    do {
        size_t begun = machine->midway ? SS_NONE : machine->next;
        if (finite_collection_due(&hsl->store))
            collect(hsl);
        if (!step(hsl) && !(finite_ran_short(&hsl->store) && collect(hsl) && step(hsl)))
            return machine_failure(machine);
        note_position(hsl);
        if (machine->next == SS_NONE)
            print_outcome(hsl);
        machine_count(machine, begun);
        machine->steps++;
    } while (machine->next != SS_NONE &&
             !machine_should_pause(machine, machine->midway ? SS_NONE : machine->next));
    return machine->next == SS_NONE ? SS_FINISHED : SS_PAUSED;
}

static void *save(Machine *machine) {
    Hsl *hsl = machine->state;
    Search *saved = finite_hold(&hsl->store, &hsl->search, sizeof *saved);
    if (saved)
        saved->frames = stack_share(&hsl->search.frames);
    return saved;
}

static void restore(Machine *machine, const void *saved) {
    Search *search = &hsl_of(machine)->search;
    stack_free(&machine->memory, &search->frames);
    *search = *(const Search *)saved;
    search->frames = stack_share(&search->frames);
}

static void discard(Machine *machine, void *saved) {
    stack_free(&machine->memory, &((Search *)saved)->frames);
    finite_release(&hsl_of(machine)->store, saved);
}

/* A frame goes by the definition that it is working in. */
static ss_call call_at(Machine *machine, size_t index, ss_text *name) {
    const Program *program = &hsl_of(machine)->program;
    ss_text unused = {0};
    size_t row = hsl_describe_frame(machine, machine->depth - 1 - index, 0, &unused).instruction;
    ss_text_free(&unused);
    Slice own = row == SS_NONE
                    ? (Slice){"", 0}
                    : hsl_text(program, program->definitions.items[PREDEFINED + row].name);
    if (name)
        text_excerpt(name, SS_ADDRESS, own.size ? own : slice_of("the expression"), NAME_SIZE);
    return (ss_call){row, row, 0, SS_CALL_ROUTINE};
}

const Language hsl_language = {
    .comment_mark = "== ",
    .load = load,
    .unload = unload,
    .run = run,
    .rewritten_roots = UINT64_MAX,
    .unread_roots = UINT64_MAX,
    .call_at = call_at,
    .save = save,
    .restore = restore,
    .discard = discard,
    .describe_instruction = hsl_describe_instruction,
    .node_at = hsl_node_at,
    .describe_node = hsl_describe_node,
    .explain_node = hsl_explain_node,
    .number_at = hsl_number_at,
    .describe_frame = hsl_describe_frame,
    .draw = hsl_draw,
    .describe_touch = hsl_describe_touch,
    .explain_step = hsl_explain_step,
    .changed = hsl_changed,
    .check = check,
};
