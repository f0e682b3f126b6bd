/* Why a value is where it is: the step that wrote it, and what that step read. */
#include "debug/why.h"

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

static bool wrote_inside(const Record *record, const ss_path *node) {
    for (const Touch *touch = record->touches; touch < record->touches + record->count; touch++)
        if (touch->access == SS_WRITE && slot_depth(touch->slot) > node->depth)
            return true;
    return false;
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

/*
 * The last write in the steps (from, step]. The index cannot pass over an instruction that writes
 * by pointer, so a search with an `unless` is cut short.
 */
static uint64_t find_write(ss_session *session, const ss_path *node, uint64_t from, uint64_t step,
                           size_t unless) {
    enum { MOST_COST = 48 * CHECKPOINT_COST };
    Watchpoint write = watchpoint_for(node, true);
    write.on_growth = false;
    IndexQuery query = {0};
    query_add_watchpoint(session, &query, &write, unless);
    uint64_t found = 0,
             most_cost = unless == SS_NONE ? UINT64_MAX : session->history.cost + MOST_COST;
    Window window = {.from = step};
    while (!found && session->history.cost < most_cost &&
           (window = window_before(session, &query, window.from, window.width)).to > from) {
        window.from = MAX(window.from, from);
        found = last_write_in(session, window, node, &write, unless);
    }
    query_free(&session->machine.memory, &query);
    return found;
}

/* ---- What a step read ---- */

static void add_lead(ss_reason *reason, const ss_question *lead) {
    for (ss_question *known = reason->leads; known < reason->leads + reason->lead_count; known++) {
        if (known->step == lead->step && paths_equal(&known->node, &lead->node)) {
            known->role = MIN(known->role, lead->role);
            known->is_indirect &= lead->is_indirect;
            return;
        }
    }
    /* Of a long chain, the end matters most. */
    reason->lead_count = MIN(reason->lead_count + 1, SS_MOST_SOURCES);
    reason->leads[reason->lead_count - 1] = *lead;
}

static void add_read(ss_reason *reason, Slot slot, uint64_t step) {
    add_lead(reason, &(ss_question){slot_path(slot), step, .role = SS_GIVES_VALUE});
}

static void add_reads(const ss_session *session, const Provenance *provenance, ss_reason *reason) {
    static const ss_role roles[] = {
        [USE_VALUE] = SS_GIVES_VALUE, [USE_EMPTY] = SS_ADDS_NOTHING, [USE_POINTER] = SS_SAYS_WHERE};
    const Record *record = &session->machine.record;
    for (size_t i = 0; i < record->count; i++) {
        const Touch *touch = &record->touches[i];
        bool is_read =
            touch->access != SS_WRITE || session->language->rewritten_roots >> touch->slot.root & 1;
        Slot slot = {touch->slot.root, touch->access == SS_WRITE ? SS_UNSET : touch->slot.index};
        if (is_read && provenance->uses[i] != USE_NONE)
            add_lead(reason,
                     &(ss_question){slot_path(slot), reason->step - 1, roles[provenance->uses[i]],
                                    .is_indirect = touch->access == SS_HOP});
    }
}

static void add_operands(const MapResult *result, ss_reason *reason) {
    for (size_t i = 0; i < COUNT_OF(result->operands) && result->operands[i] != SS_UNSET; i++)
        add_read(reason, (Slot){0, result->operands[i]}, reason->step - 1);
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
static void add_buffered_write(ss_session *session, const Provenance *provenance,
                               ss_reason *reason) {
    enum { MOST_EVENTS = 1 << 15 };
    uint64_t end = session->machine.tape.at.events, bytes = 0;
    for (uint64_t number = end; number-- && end - number < MOST_EVENTS;) {
        const Event *event = history_event(session, number);
        if (!event)
            return;
        bytes += event->output && event->descriptor == provenance->descriptor ? bytes_of(event) : 0;
        if (bytes > provenance->unread) {
            add_read(reason, (Slot){SS_UNSET, SS_UNSET}, event->step);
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

/*
 * Runs the reason's step again, and adds its leads. The machine is then just after it. `asked` is
 * the node to tell of, or NULL to tell of all that the step wrote.
 */
static bool explain(Inquiry *inquiry, const ss_path *asked, ss_reason *reason, ss_text *text) {
    ss_session *session = inquiry->session;
    Machine *machine = &session->machine;
    if (!reason->step || !history_replay_to(session, reason->step - 1))
        return false;
    uint64_t events = machine->tape.at.events;
    inquiry->depth = machine->depth;
    history_advance(session, (RunRequest){.until = reason->step, .records = true});
    if (machine->steps != reason->step)
        return false;
    reason->instruction = machine->record.instruction;
    Provenance provenance = {.descriptor = NO_DESCRIPTOR, .in_rows = inquiry->in_rows};
    if (asked && write_around(&machine->record, asked))
        provenance.part = asked;
    if (session->language->control_flow)
        session->language->control_flow->explain_cause(machine, &provenance, text);
    else if (provenance.part)
        describe_part(session, provenance.part, text);
    else
        describe_value(session, text);
    reason->after_input = machine->tape.at.read || session->edits.made;
    /* A copy into one element of the node is no copy of the node. */
    inquiry->is_copy = provenance.is_copy && asked && !wrote_inside(&machine->record, asked);
    inquiry->skips_call = provenance.skips_call;
    if (provenance.origin.depth && !inquiry->in_rows)
        provenance.origin = slot_path(slot_around(&provenance.origin));
    if (provenance.origin.depth)
        add_lead(reason, &(ss_question){provenance.origin, reason->step - 1, SS_GIVES_VALUE,
                                        .is_indirect = true});
    /* A routine of the compiler's that fills an array does so for the statement that called it. */
    const Label *label = asked ? label_around(&machine->listing.names, asked) : NULL;
    if (label && label->length && listing_in_runtime(&machine->listing, reason->instruction) &&
        machine->depth)
        reason->instruction = frames_present(machine);
    const MapResult *result = map_result(&machine->listing.map, reason->instruction);
    uint64_t copied = session->language->taken_from && asked && !asked->at[0]
                          ? session->language->taken_from(machine)
                          : SS_UNSET;
    if (copied != SS_UNSET)
        add_read(reason, (Slot){0, SS_UNSET}, copied);
    else if (result && result->saved_by == UNMAPPED)
        add_operands(result, reason);
    else
        add_reads(session, &provenance, reason);
    if (provenance.descriptor != NO_DESCRIPTOR)
        add_buffered_write(session, &provenance, reason);
    else if (!provenance.ignores_input)
        reason->from_input = read_input(session, events);
    return true;
}

static bool explain_edit(ss_session *session, const Edit *edit, const ss_path *node,
                         ss_reason *reason, ss_text *text) {
    *reason = (ss_reason){.step = edit->step, .instruction = SS_NONE};
    if (!history_replay_to(session, edit->step) || !edits_make(session))
        return false;
    scope_choose(session, edit->saved_for ? edit->level : 0);
    describe_part(session, node, text);
    scope_choose(session, 0);
    return true;
}

typedef struct {
    uint64_t from; /* only later writes will do */
    size_t unless;
    bool is_whole; /* tell of all that the step wrote, and not of the node's part in it */
} WriteQuery;

/* A local that is put back after a call has its value from before the call. */
static bool find_cause(Inquiry *inquiry, const ss_question *question, WriteQuery query,
                       ss_reason *reason, ss_text *text) {
    ss_session *session = inquiry->session;
    const ss_path *node = &question->node;
    size_t start = text->length;
    bool is_of_step = node->at[0] == SS_UNSET;
    /* So has what a statement had worked out by then. C and the routines' slots are not saved. */
    const Label *label = is_of_step ? NULL : label_around(&session->machine.listing.names, node);
    bool is_local = label && (label->routine || label->kind == LABEL_WORKING);
    for (uint64_t step = question->step;;) {
        uint64_t write =
            is_of_step ? step : find_write(session, node, query.from, step, query.unless);
        *reason = (ss_reason){.step = write};
        const Edit *edit = edits_find(&session->edits, node, 0, MAX(write, query.from), step);
        if (edit)
            return explain_edit(session, edit, node, reason, text);
        if (!explain(inquiry, query.is_whole ? NULL : node, reason, text))
            return false;
        size_t call = frames_authors_call(&session->machine);
        if (!is_local || !(step = search_saving(session)))
            return true;
        text_truncate(text, start);
        if ((edit = edits_find(&session->edits, node, call, step, write)))
            return explain_edit(session, edit, node, reason, text);
    }
}

bool why_find_step(Inquiry *inquiry, const ss_question *question, size_t unless, ss_reason *reason,
                   ss_text *text) {
    const Edit *edit = inquiry->saved_edit;
    bool found = edit ? explain_edit(inquiry->session, edit, &question->node, reason, text)
                      : find_cause(inquiry, question, (WriteQuery){.unless = unless}, reason, text);
    reason->node = question->node;
    reason->shown = reason->instruction;
    reason->began = reason->step - (reason->instruction != SS_NONE);
    return found;
}

/* ---- From a step to its statement or row ---- */

void why_take_inputs(Inquiry *inquiry, const RowRun *row, ss_reason *reason) {
    ss_session *session = inquiry->session;
    Machine *machine = &session->machine;
    if (history_replay_to(session, reason->step)) {
        uint64_t read = machine->tape.at.read;
        reason->from_input =
            history_replay_to(session, row->called) && machine->tape.at.read < read;
    }
    reason->lead_count = 0;
    Slot slot;
    for (size_t cursor = 0;
         session->language->control_flow->next_input(machine, row->statement.call, &cursor, &slot);)
        add_read(reason, slot, row->called);
}

typedef enum { IS_SHOWN, IS_WORKING, IS_FIXED } LeadKind;

/* A compiled statement's working is known by its labels. */
static LeadKind sort_for_statement(Inquiry *inquiry, const ss_question *lead, ss_reason *working,
                                   ss_text *unused) {
    Slot slot = slot_around(&lead->node);
    const Label *label =
        slot.root ? NULL : label_at(&inquiry->session->machine.listing.names, slot.index);
    if (slot.root == SS_UNSET || (!slot.root && !label_is_hidden(label)))
        return IS_SHOWN;
    if (label && label->kind != LABEL_WORKING)
        return IS_FIXED;
    WriteQuery query = {.unless = SS_NONE, .is_whole = true};
    return find_cause(inquiry, lead, query, working, unused) ? IS_WORKING : IS_FIXED;
}

/* Such a call leaves its operands alone, so they can be asked for as they are at the lead. */
static void pass_arithmetic(Inquiry *inquiry, const RowRun *row, const ss_question *lead,
                            ss_reason *working) {
    ss_session *session = inquiry->session;
    if (!history_replay_to(session, working->step - 1))
        return;
    RowRun call = {.statement.call = (uint32_t)ss_call_at(session, row->depth, NULL).site,
                   .called = lead->step};
    if ((PartKind)map_part(session_lifted(session), call.statement.call).kind == PART_CALLS_RUNTIME)
        why_take_inputs(inquiry, &call, working);
}

/* A lifted row's is whatever it wrote itself. What its call wrote comes of that call's inputs. */
static LeadKind sort_for_row(Inquiry *inquiry, const RowRun *row, ss_question *lead,
                             ss_reason *working, ss_text *unused) {
    if (lead->step <= row->began)
        return IS_SHOWN;
    if (!find_cause(inquiry, lead, (WriteQuery){row->began, SS_NONE, false}, working, unused)) {
        lead->step = row->began;
        return IS_SHOWN;
    }
    if (working->instruction == SS_NONE)
        return IS_SHOWN;
    if (working->step > row->called && inquiry->depth > row->depth) {
        working->inside =
            (ss_question){lead->node, lead->step, SS_ASKED, .open_calls = row->depth + 1};
        why_take_inputs(inquiry, row, working);
    } else if (inquiry->depth > row->depth) {
        pass_arithmetic(inquiry, row, lead, working);
    }
    return IS_WORKING;
}

/* Whether "and" or "or" may have kept a compiled statement from reading all that it names. */
static bool has_branched(const Listing *listing, size_t instruction) {
    const MapStatement *statement = listing_statement(listing, instruction);
    for (size_t i = statement ? statement->first : instruction; i < instruction; i++)
        if (listing_part(listing, i) == PART_CALLS_BLOCK)
            return true;
    return false;
}

void why_look_through(Inquiry *inquiry, const RowRun *row, ss_reason *reason) {
    enum { MOST_LOOKED_AT = 40 };
    ss_question waiting[MOST_LOOKED_AT];
    size_t count = reason->lead_count;
    memcpy(waiting, reason->leads, count * sizeof *waiting);
    reason->lead_count = 0;
    bool may_skip = has_branched(&inquiry->session->machine.listing, reason->instruction);
    ss_text unused = {0};
    for (ss_question *lead = waiting; lead < waiting + count; lead++) {
        ss_reason working;
        LeadKind kind = is_lifted(&row->statement)
                            ? sort_for_row(inquiry, row, lead, &working, &unused)
                            : sort_for_statement(inquiry, lead, &working, &unused);
        lead->is_indirect |= may_skip;
        if (kind == IS_SHOWN)
            add_lead(reason, lead);
        if (kind != IS_WORKING)
            continue;
        reason->from_input |= working.from_input;
        if (working.inside.node.depth)
            reason->inside = working.inside;
        for (size_t i = 0; i < working.lead_count && count < MOST_LOOKED_AT; i++) {
            waiting[count] = working.leads[i];
            waiting[count].is_indirect |= lead->is_indirect && lead->node.at[0] != SS_UNSET;
            waiting[count++].role = MAX(working.leads[i].role, lead->role);
        }
    }
    ss_text_free(&unused);
}

/* ---- A whole question ---- */

bool inquiry_begin(Inquiry *inquiry, ss_question *question) {
    ss_session *session = inquiry->session;
    const ss_path *node = &question->node;
    if (question->step == session->machine.steps) {
        question->step = search_chosen_value(session, node);
        inquiry->saved_edit = edits_find_saved(session, node, question->step);
    }
    if (question->step > session->history.furthest || !node->depth ||
        (node->at[0] != SS_UNSET && node->at[0] >= 64) ||
        !history_leave(session, &inquiry->excursion))
        return false;
    session->history.nearby = &inquiry->nearby;
    /* An edit at the furthest step may never have been made, and so be of unknown effect. */
    if (question->step == session->history.furthest &&
        session->edits.made < session->edits.list.count &&
        history_replay_to(session, question->step))
        edits_make(session);
    return true;
}

void inquiry_end(Inquiry *inquiry) {
    ss_session *session = inquiry->session;
    session->history.nearby = NULL;
    if (inquiry->nearby.saved)
        checkpoint_discard(session, &inquiry->nearby);
    history_come_back(session, &inquiry->excursion);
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

void why_conclude(Inquiry *inquiry, const ss_question *question, size_t unless, ss_reason *reason,
                  size_t start, ss_text *text) {
    ss_session *session = inquiry->session;
    if (reason->from_input)
        ss_text_add(text, SS_PORT, text->length > start ? ", from the input" : "from the input");
    if (unless != SS_NONE)
        reason->passed = history_replay_to(session, reason->step)
                             ? count_runs(session, unless, reason->step, question->step)
                             : SS_UNSET;
}

static ss_cause cause_of(const ss_reason *reason) {
    ss_cause cause = {reason->step, reason->instruction, .source_count = reason->lead_count,
                      .passed = reason->passed};
    for (size_t i = 0; i < reason->lead_count; i++) {
        const ss_question *lead = &reason->leads[i];
        Slot slot = slot_around(&lead->node);
        cause.sources[i] =
            (ss_source){lead->step, slot.root, slot.index, lead->role == SS_SAYS_WHERE};
    }
    return cause;
}

bool ss_why(ss_session *session, const ss_source *source, size_t unless, ss_cause *cause,
            ss_text *text) {
    ss_question question = {slot_path((Slot){source->root, source->index}), source->step,
                            .role = SS_ASKED};
    Inquiry inquiry = {.session = session};
    if (!inquiry_begin(&inquiry, &question))
        return false;
    size_t start = text->length;
    ss_reason reason;
    bool found = why_find_step(&inquiry, &question, unless, &reason, text);
    if (found && listing_is_compiled(&session->machine.listing, reason.instruction))
        why_look_through(&inquiry, &(RowRun){0}, &reason);
    if (found)
        why_conclude(&inquiry, &question, unless, &reason, start, text);
    *cause = cause_of(&reason);
    inquiry_end(&inquiry);
    return found;
}
