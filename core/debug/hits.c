/* Whether a step has hit a breakpoint or a watch, and what is then said of it. */
#include "debug/session.h"

#include <stdio.h>

static void describe(ss_session *session, const Stop *stop, ss_text *text) {
    if (stop_is_watch(stop)) {
        watch_describe(session, stop, text);
    } else if (stop->target[0]) {
        ss_text_format(text, SS_PLAIN, "breakpoint %u on %s", stop->number, stop->target);
    } else if (stop->kind == STOP_IO) {
        ss_text_format(text, SS_PLAIN, "breakpoint %u on any I/O", stop->number);
    } else {
        ss_text_format(text, SS_PLAIN, "breakpoint %u at %s", stop->number,
                       listing_where(&session->machine.listing, stop->instruction).string);
    }
    if (stop->condition.words)
        ss_text_format(text, SS_PLAIN, " if %s", stop->condition.words);
}

bool ss_stop_at(ss_session *session, size_t index, ss_stop *result, ss_text *text) {
    if (index >= session->stops.list.count)
        return false;
    const Stop *stop = &session->stops.list.items[index];
    *result = (ss_stop){stop->number, stop->instruction, stop->condition.words != NULL,
                        stop_is_watch(stop), stop->path};
    if (stop->kind == STOP_PLACE)
        result->instruction = stops_body_at(session, &stop->path);
    if (text)
        describe(session, stop, text);
    return true;
}

static bool is_next(ss_session *session, size_t instruction) {
    Machine *machine = &session->machine;
    if (instruction == machine->next)
        return !machine->midway;
    return session->language->lookahead &&
           listing_begins_loaded_code(&machine->listing, instruction) &&
           session->language->lookahead->upcoming(machine) == instruction;
}

static bool has_returned(const ss_session *session, const Stop *stop) {
    return stop->lifetime.is_over && stop->lifetime.seen_to == session->machine.steps;
}

/* A proc that begins with a loop comes to its first statement again with each turn. */
static bool is_later_turn(ss_session *session) {
    ss_call top = ss_call_at(session, session->machine.depth - 1, NULL);
    return top.kind == SS_CALL_LOOP && top.turns;
}

static bool is_reached(ss_session *session, const Stop *stop, uint64_t events) {
    size_t entry = stop->lifetime.depth ? SS_NONE : stop_entry(session, stop);
    if (entry != SS_NONE && is_next(session, entry) && !is_later_turn(session))
        return true;
    if (stop_is_watch(stop))
        return watch_is_reached(session, stop);
    if (stop->kind == STOP_IO)
        return session->machine.tape.at.events != events;
    if (stop->kind == STOP_INSTRUCTION)
        return is_next(session, stop->instruction) && !(stop->target[0] && is_later_turn(session));
    size_t body = stops_body_at(session, &stop->path);
    return body != SS_NONE && is_next(session, body);
}

static void announce_hit(ss_session *session, const Stop *stop, const Evaluation *failed) {
    ss_text text = {0};
    if (failed)
        ss_text_format(&text, SS_PLAIN, "%s %u cannot work out %s: %s",
                       stop_is_watch(stop) ? "watch" : "breakpoint", stop->number,
                       quoted(failed->culprit).string, ss_text_string(&failed->why));
    else
        describe(session, stop, &text);
    if (has_returned(session, stop))
        ss_text_add(&text, SS_PLAIN, ": that call has returned");
    snprintf(session->arrival, sizeof session->arrival, "%s", ss_text_string(&text));
    ss_text_free(&text);
}

/* A proc's last step leaves it, yet a condition on that step is about the call that took it. */
static void look_back_into_call(const ss_session *session, const Stop *stop, Scope *scope) {
    const Machine *machine = &session->machine;
    size_t ran = machine->record.instruction;
    if ((stop_is_watch(stop) || stop->kind == STOP_IO) && !stop->routine &&
        machine->depth < session->depth_before &&
        listing_locals(&machine->listing, ran) == LOCALS_SETTLED)
        *scope = listing_scope(&machine->listing, ran, false);
}

/*
 * A condition that cannot be worked out stops the run too: passing over it would hide the slip. But
 * one on a proc's local is about that proc's calls, as the user was told on setting it.
 */
static bool fires(ss_session *session, const Stop *stop, uint64_t events, bool announce) {
    bool holds = has_returned(session, stop), has_failed = false;
    if (!holds && !is_reached(session, stop, events))
        return false;
    Environment environment = stop_environment(session, stop);
    look_back_into_call(session, stop, &environment.scope);
    Evaluation evaluation = {.formula = &stop->condition, .environment = &environment};
    if (!holds && stop->condition.words)
        has_failed = !formula_test(&evaluation, &holds) && !evaluation.lacks_call;
    else
        holds = true;
    if (announce && (holds || has_failed))
        announce_hit(session, stop, has_failed ? &evaluation : NULL);
    ss_text_free(&evaluation.why);
    return holds || has_failed;
}

bool stops_hit(ss_session *session, uint64_t events, bool announce) {
    for (size_t i = 0; i < session->stops.list.count; i++) {
        if (fires(session, &session->stops.list.items[i], events, announce)) {
            timeline_mark(&session->machine.tape.timeline, session->machine.steps, SS_MARK_HIT);
            return true;
        }
    }
    return false;
}
