/* Why a value is where it is: the step that wrote it, and what that step read. */
#include "debug/search.h"
#include "debug/session.h"

#include <setscope/history.h>
#include <stdio.h>

enum { VALUE_WIDTH = 16 };

/* A step that rebuilds a root from itself does not write the children that it leaves as they were.
 */
static bool gave_value(ss_session *session, const ss_path *node) {
    const Record *record = &session->machine.record;
    bool reads_root = false, writes_root = false;
    for (size_t i = 0; i < record->count; i++) {
        const Touch *touch = &record->touches[i];
        if (touch->depth == 1 && touch->at[0] == node->at[0])
            *(touch->access == SS_WRITE ? &writes_root : &reads_root) = true;
    }
    reads_root |= session->language->rewritten_roots >> node->at[0] & 1;
    return session_wrote(session, node) && (node->depth == 1 || !writes_root || !reads_root ||
                                            session->language->changed(&session->machine, node));
}

/* 0 if there is none. */
static uint64_t last_write_in(ss_session *session, Window window, const ss_path *node,
                              size_t unless) {
    const Machine *machine = &session->machine;
    uint64_t found = 0;
    ss_status status = history_replay_to(session, window.from) ? SS_PAUSED : SS_LIMIT;
    while (status == SS_PAUSED && machine->steps < window.to) {
        status = history_advance(session, window.to, RUN_TO_WRITE);
        if (machine->record.instruction != SS_NONE && machine->record.instruction != unless &&
            gave_value(session, node))
            found = machine->steps;
    }
    return found;
}

/* The index cannot pass over an instruction that writes by pointer, so that search is cut short. */
static uint64_t find_write(ss_session *session, const ss_source *source, size_t unless) {
    enum { MOST_COST = 48 * CHECKPOINT_COST };
    ss_path node = {source->index == SS_UNSET ? 1 : 2, {source->root, source->index}};
    Alarm outer = session->sought;
    session->sought = alarm_for(&node, true);
    session->sought.on_growth = false;
    Wish wish = {0};
    wish_for_alarm(session, &wish, &session->sought, unless);
    uint64_t found = 0,
             most_cost = unless == SS_NONE ? UINT64_MAX : session->history.cost + MOST_COST;
    Window window = {.from = source->step};
    while (!found && session->history.cost < most_cost &&
           (window = window_before(session, &wish, window.from, window.width)).to)
        found = last_write_in(session, window, &node, unless);
    wish_free(&session->machine.memory, &wish);
    session->sought = outer;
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
            touch->access != SS_WRITE || session->language->rewritten_roots >> touch->at[0] & 1;
        if (is_read && provenance->uses[i] != USE_NONE)
            add_source(cause,
                       (ss_source){cause->step - 1, touch->at[0],
                                   touch->access == SS_WRITE || touch->depth == 1 ? SS_UNSET
                                                                                  : touch->at[1],
                                   provenance->uses[i] == USE_POINTER});
    }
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

static void explain(ss_session *session, uint64_t events, ss_cause *cause, ss_text *text) {
    Machine *machine = &session->machine;
    Provenance provenance = {.descriptor = NO_DESCRIPTOR};
    size_t start = text->length;
    if (session->language->explain_cause)
        session->language->explain_cause(machine, &provenance, text);
    else
        describe_value(session, text);
    add_reads(session, &provenance, cause);
    for (; events < machine->tape.at.events && provenance.descriptor == NO_DESCRIPTOR; events++) {
        const Event *event = history_event(session, events);
        if (event && !event->output && event->descriptor <= 0) {
            ss_text_add(text, SS_PORT,
                        text->length > start ? ", from the input" : "from the input");
            break;
        }
    }
    if (provenance.descriptor != NO_DESCRIPTOR)
        add_buffered_write(session, &provenance, cause);
}

static uint64_t count_runs(ss_session *session, size_t instruction, uint64_t from, uint64_t to) {
    enum { MOST_STRETCHES = 16 };
    if ((to - from) / CHECKPOINT_COST > MOST_STRETCHES ||
        history_points_between(session, from, to) > MOST_STRETCHES)
        return SS_UNSET;
    Tally outer = session->tally;
    session->tally = (Tally){.kept = true};
    while (session->machine.steps < to && history_advance(session, to, RUN_COUNTED) == SS_PAUSED)
        continue;
    uint64_t runs = ss_run_count(session, instruction);
    LIST_FREE(&session->machine.memory, session->tally.counts);
    session->tally = outer;
    return runs;
}

bool ss_why(ss_session *session, const ss_source *source, size_t unless, ss_cause *cause,
            ss_text *text) {
    Machine *machine = &session->machine;
    Excursion excursion;
    if (source->step > session->history.furthest ||
        (source->root != SS_UNSET && source->root >= 64) || !history_leave(session, &excursion))
        return false;
    *cause = (ss_cause){.step = source->root == SS_UNSET ? source->step
                                                         : find_write(session, source, unless)};
    bool found = cause->step && history_replay_to(session, cause->step - 1);
    uint64_t events = machine->tape.at.events;
    if (found)
        history_advance(session, cause->step, RUN_RECORDED);
    found = found && machine->steps == cause->step;
    if (found) {
        cause->instruction = machine->record.instruction;
        explain(session, events, cause, text);
        cause->passed =
            unless == SS_NONE ? 0 : count_runs(session, unless, cause->step, source->step);
    }
    history_come_back(session, &excursion);
    return found;
}
