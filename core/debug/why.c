/* Why a value is where it is: the step that wrote it, and what that step read. */
#include "debug/session.h"

#include <setscope/history.h>
#include <stdio.h>
#include <string.h>

enum { VALUE_WIDTH = 16 };

/* The recorded write to something that holds the node, or NULL. */
static const Touch *write_around(const Record *record, const ss_path *node) {
    const Touch *around = NULL;
    for (const Touch *touch = record->touches; touch < record->touches + record->count; touch++) {
        if (touch->access == SS_WRITE && slot_depth(touch->slot) < node->depth &&
            slots_overlap(touch->slot, slot_around(node)))
            around = touch;
    }
    return around;
}

static bool was_read(const Record *record, const Touch *write) {
    for (const Touch *touch = record->touches; touch < record->touches + record->count; touch++)
        if (touch->access != SS_WRITE && slots_equal(touch->slot, write->slot))
            return true;
    return false;
}

/* A step that rebuilds a set from itself does not write the parts that it leaves as they were. */
static bool gave_value(ss_session *session, const ss_path *node) {
    const Record *record = &session->machine.record;
    const Touch *whole = write_around(record, node);
    if (whole && (was_read(record, whole) || session->language->rewritten_roots >> node->at[0] & 1))
        return session->language->changed(&session->machine, node);
    return session_wrote(session, node);
}

static ss_path path_of(const ss_source *source) {
    return slot_path((Slot){source->root, source->index});
}

/* 0 if there is none. */
static uint64_t last_write_in(ss_session *session, Window window, const ss_path *node,
                              const Watchpoint *write, size_t unless) {
    const Machine *machine = &session->machine;
    uint64_t found = 0;
    ss_status status = history_replay_to(session, window.from) ? SS_PAUSED : SS_LIMIT;
    while (status == SS_PAUSED && machine->steps < window.to) {
        status = history_advance(session, (RunRequest){.until = window.to, .write = write});
        if (machine->record.instruction != SS_NONE && machine->record.instruction != unless &&
            gave_value(session, node))
            found = machine->steps;
    }
    return found;
}

/* The index cannot pass over an instruction that writes by pointer, so that search is cut short. */
static uint64_t find_write(ss_session *session, const ss_path *node, uint64_t step, size_t unless) {
    enum { MOST_COST = 48 * CHECKPOINT_COST };
    Watchpoint write = watchpoint_for(node, true);
    write.on_growth = false;
    IndexQuery query = {0};
    query_add_watchpoint(session, &query, &write, unless);
    uint64_t found = 0,
             most_cost = unless == SS_NONE ? UINT64_MAX : session->history.cost + MOST_COST;
    Window window = {.from = step};
    while (!found && session->history.cost < most_cost &&
           (window = window_before(session, &query, window.from, window.width)).to)
        found = last_write_in(session, window, node, &write, unless);
    query_free(&session->machine.memory, &query);
    return found;
}

static void add_source(ss_cause *cause, ss_source source) {
    for (ss_source *known = cause->sources; known < cause->sources + cause->source_count; known++) {
        if (known->step == source.step && known->root == source.root &&
            known->index == source.index) {
            known->is_pointer &= source.is_pointer;
            return;
        }
    }
    /* Of a long chain, the end matters most. */
    cause->source_count = MIN(cause->source_count + 1, SS_MOST_SOURCES);
    cause->sources[cause->source_count - 1] = source;
}

static void add_reads(const ss_session *session, const Provenance *provenance, ss_cause *cause) {
    const Record *record = &session->machine.record;
    for (size_t i = 0; i < record->count; i++) {
        const Touch *touch = &record->touches[i];
        bool is_read =
            touch->access != SS_WRITE || session->language->rewritten_roots >> touch->slot.root & 1;
        if (is_read && provenance->uses[i] != USE_NONE)
            add_source(cause, (ss_source){cause->step - 1, touch->slot.root,
                                          touch->access == SS_WRITE ? SS_UNSET : touch->slot.index,
                                          provenance->uses[i] == USE_POINTER});
    }
}

static void add_operands(const MapResult *result, ss_cause *cause) {
    for (size_t i = 0; i < COUNT_OF(result->operands) && result->operands[i] != SS_UNSET; i++)
        add_source(cause, (ss_source){cause->step - 1, 0, result->operands[i], false});
}

static uint64_t bytes_of(const Event *event) {
    char digits[24];
    if (event->kind != EVENT_NUMBER)
        return event->size;
    if (event->port == PORT_INT)
        return (uint64_t)snprintf(digits, sizeof digits, "%llu\n",
                                  (unsigned long long)event->value);
    return event->value ? 8 - (unsigned)__builtin_clzll(event->value) / 8 : 1;
}

/* A buffer is a queue, so the write is the one that the bytes still unread came after. */
static void add_buffered_write(ss_session *session, const Provenance *provenance, ss_cause *cause) {
    enum { MOST_EVENTS = 1 << 15 };
    uint64_t end = session->machine.tape.at.events, bytes = 0;
    for (uint64_t number = end; number-- && end - number < MOST_EVENTS;) {
        const Event *event = history_event(session, number);
        if (!event)
            return;
        bytes += event->output && event->descriptor == provenance->descriptor ? bytes_of(event) : 0;
        if (bytes > provenance->unread) {
            add_source(cause, (ss_source){event->step, SS_UNSET, SS_UNSET, false});
            return;
        }
    }
}

static void describe_value(ss_session *session, ss_text *text) {
    const Record *record = &session->machine.record;
    size_t start = text->length, write = record->count;
    while (write-- && record->touches[write].access != SS_WRITE)
        continue;
    ss_describe_touch(session, write, SS_NUMBER, VALUE_WIDTH, text);
    if (text->length == start)
        ss_describe_touch(session, write, SS_SUMMARY, VALUE_WIDTH, text);
}

static void describe_part(ss_session *session, const ss_path *part, ss_text *text) {
    size_t start = text->length;
    ss_describe_node(session, part, SS_NUMBER, VALUE_WIDTH, text);
    if (text->length == start)
        ss_describe_node(session, part, SS_SUMMARY, VALUE_WIDTH, text);
}

static bool read_input(ss_session *session, uint64_t events) {
    for (; events < session->machine.tape.at.events; events++) {
        const Event *event = history_event(session, events);
        if (event && !event->output && event->descriptor <= 0)
            return true;
    }
    return false;
}

typedef struct {
    bool from_input;
    const ss_path *asked; /* the node to tell of; NULL to tell of all that the step wrote */
    ss_path origin;
} Findings;

/* Runs the cause's step again, and adds its sources. The machine is then just after it. */
static bool explain(ss_session *session, ss_cause *cause, Findings *findings, ss_text *text) {
    Machine *machine = &session->machine;
    if (!cause->step || !history_replay_to(session, cause->step - 1))
        return false;
    uint64_t events = machine->tape.at.events;
    history_advance(session, (RunRequest){.until = cause->step, .records = true});
    if (machine->steps != cause->step)
        return false;
    cause->instruction = machine->record.instruction;
    Provenance provenance = {.descriptor = NO_DESCRIPTOR};
    if (findings->asked && write_around(&machine->record, findings->asked))
        provenance.part = findings->asked;
    if (session->language->explain_cause)
        session->language->explain_cause(machine, &provenance, text);
    else if (provenance.part)
        describe_part(session, provenance.part, text);
    else
        describe_value(session, text);
    if (provenance.origin.depth) {
        findings->origin = provenance.origin;
        Slot origin = slot_around(&provenance.origin);
        add_source(cause, (ss_source){cause->step - 1, origin.root, origin.index, false});
    }
    /* A routine of the compiler's that fills an array does so for the statement that called it. */
    const Label *label = findings->asked && findings->asked->depth > 1 && !findings->asked->at[0]
                             ? label_at(&machine->listing.names, findings->asked->at[1])
                             : NULL;
    if (label && label->length && listing_in_runtime(&machine->listing, cause->instruction) &&
        machine->depth)
        cause->instruction = frames_present(session_calls(session));
    const MapResult *result = map_result(&machine->listing.map, cause->instruction);
    if (result && result->saved_by == UNMAPPED)
        add_operands(result, cause);
    else
        add_reads(session, &provenance, cause);
    if (provenance.descriptor != NO_DESCRIPTOR)
        add_buffered_write(session, &provenance, cause);
    else if (!provenance.ignores_input)
        findings->from_input |= read_input(session, events);
    return true;
}

static bool explain_edit(ss_session *session, const Edit *edit, const ss_path *node,
                         ss_cause *cause, ss_text *text) {
    *cause = (ss_cause){.step = edit->step, .instruction = SS_NONE};
    if (!history_replay_to(session, edit->step) || !edits_make(session))
        return false;
    scope_choose(session, edit->saved_for ? edit->level : 0);
    describe_part(session, node, text);
    scope_choose(session, 0);
    return true;
}

/* ---- Structured statements, whose causes are statements and variables ---- */

/* A local that is put back after a call has its value from before the call. */
static bool find_cause(ss_session *session, const ss_path *node, uint64_t step, size_t unless,
                       ss_cause *cause, Findings *findings, ss_text *text) {
    size_t start = text->length;
    bool is_of_step = node->at[0] == SS_UNSET;
    for (;;) {
        *cause = (ss_cause){.step = is_of_step ? step : find_write(session, node, step, unless)};
        const Edit *edit = edits_find(&session->edits, node, 0, cause->step, step);
        if (edit)
            return explain_edit(session, edit, node, cause, text);
        if (!explain(session, cause, findings, text))
            return false;
        CallStack calls = session_calls(session);
        size_t call = frames_enclosing(calls, frames_authors_depth(calls), false);
        if (is_of_step || !(step = search_saving(session)))
            return true;
        text_truncate(text, start);
        if ((edit = edits_find(&session->edits, node, call, step, cause->step)))
            return explain_edit(session, edit, node, cause, text);
    }
}

/* Replaces each source that is only the statement's own working with the sources of that. */
static void look_through_working(ss_session *session, ss_cause *cause, Findings *findings) {
    enum { MOST_LOOKED_AT = 40 };
    ss_source waiting[MOST_LOOKED_AT];
    size_t count = cause->source_count;
    memcpy(waiting, cause->sources, count * sizeof *waiting);
    cause->source_count = 0;
    findings->asked = NULL;
    ss_text unused = {0};
    for (size_t i = 0; i < count; i++) {
        ss_source source = waiting[i];
        const Label *label =
            source.root ? NULL : label_at(&session->machine.listing.names, source.index);
        ss_path node = path_of(&source);
        ss_cause inner;
        if (source.root == SS_UNSET || (!source.root && !label_is_hidden(label))) {
            add_source(cause, source);
        } else if ((!label || label->kind == LABEL_WORKING) &&
                   find_cause(session, &node, source.step, SS_NONE, &inner, findings, &unused)) {
            for (size_t j = 0; j < inner.source_count && count < MOST_LOOKED_AT; j++) {
                waiting[count] = inner.sources[j];
                waiting[count++].is_pointer |= source.is_pointer;
            }
        }
    }
    ss_text_free(&unused);
}

static uint64_t count_runs(ss_session *session, size_t instruction, uint64_t from, uint64_t to) {
    enum { MOST_STRETCHES = 16 };
    if ((to - from) / CHECKPOINT_COST > MOST_STRETCHES ||
        history_points_between(session, from, to) > MOST_STRETCHES)
        return SS_UNSET;
    Tally tally = {.kept = true};
    RunRequest request = {.until = to, .tally = &tally};
    while (session->machine.steps < to && history_advance(session, request) == SS_PAUSED)
        continue;
    uint64_t runs = tally_count(&tally, instruction);
    LIST_FREE(&session->machine.memory, tally.counts);
    return runs;
}

bool ss_why_node(ss_session *session, const ss_path *node, uint64_t step, size_t unless,
                 ss_cause *cause, ss_path *origin, ss_text *text) {
    Machine *machine = &session->machine;
    Excursion excursion;
    origin->depth = 0;
    const Edit *edit = NULL;
    if (step == machine->steps) {
        step = search_chosen_value(session, node);
        edit = edits_find_saved(session, node, step);
    }
    if (step > session->history.furthest || !node->depth ||
        (node->at[0] != SS_UNSET && node->at[0] >= 64) || !history_leave(session, &excursion))
        return false;
    size_t start = text->length;
    Findings findings = {.asked = node};
    bool found = edit ? explain_edit(session, edit, node, cause, text)
                      : find_cause(session, node, step, unless, cause, &findings, text);
    *origin = findings.origin;
    if (found && cause->source_count && listing_is_compiled(&machine->listing, cause->instruction))
        look_through_working(session, cause, &findings);
    if (findings.from_input)
        ss_text_add(text, SS_PORT, text->length > start ? ", from the input" : "from the input");
    if (found && unless != SS_NONE)
        cause->passed = history_replay_to(session, cause->step)
                            ? count_runs(session, unless, cause->step, step)
                            : SS_UNSET;
    history_come_back(session, &excursion);
    return found;
}

bool ss_why(ss_session *session, const ss_source *source, size_t unless, ss_cause *cause,
            ss_text *text) {
    ss_path node = path_of(source), origin;
    return ss_why_node(session, &node, source->step, unless, cause, &origin, text);
}
