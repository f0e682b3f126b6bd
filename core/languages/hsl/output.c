/*
 * Turning values into text, which for a lazy set is itself a search; and the rounds, which go on
 * until the text is good enough to print.
 */
#include "languages/hsl/search.h"

static const Notation notation = {.brackets = {"[", ";", "]"}, .recognise = hsl_recognise_pair};

/* ---- Writing. A text is begun and ended with no ASK between, as there is one buffer. ---- */

static void write_bytes(Run *run, Slice bytes) {
    finite_require(run->store,
                   buffer_add(&run->store->machine->memory, run->text, bytes.at, bytes.size));
}

static void write_mark(Run *run, const char *mark) {
    write_bytes(run, slice_of(mark));
}

static void begin_text(Run *run, const char *mark) {
    run->text->count = 0;
    write_mark(run, mark);
}

static Set text_from(Run *run, size_t start) {
    if (run->store->failed)
        return 0;
    const char *bytes = run->text->count ? run->text->items + start : "";
    return finite_text(run->store, (Slice){bytes, run->text->count - start});
}

static Set end_text(Run *run, const char *mark) {
    write_mark(run, mark);
    return text_from(run, 0);
}

static void write_plain(Run *run, Set value) {
    Spelling rest = {0};
    finite_begin_spelling(run->store, &rest, value);
    while (rest.count && !run->store->failed &&
           hsl_charge(run, finite_spell(run->store, &notation, &rest, SAMPLE, run->text))) {
    }
    stack_free(&run->store->machine->memory, &rest);
}

/*
 * Writes up to `most` members, each with `after` behind it, and returns how many: the plain ones in
 * their order, then `texts`, which are those of the rest. No text is written twice.
 */
static uint64_t write_members(Run *run, Set members, Set texts, uint64_t most, const char *after) {
    Store *store = run->store;
    uint64_t count = 0;
    for (Walk walk = {.set = members}; count < most && !run->exhausted && advance(run, &walk) &&
                                       finite_is_plain(store, walk.member);
         count++) {
        size_t start = run->text->count;
        write_plain(run, walk.member);
        if (texts)
            texts = finite_without(store, texts, text_from(run, start));
        write_mark(run, after);
    }
    for (Walk walk = {.set = texts}; count < most && advance(run, &walk); count++) {
        write_bytes(run, finite_text_of(store, walk.member));
        write_mark(run, after);
    }
    return count;
}

/* ---- Showing ---- */

static Move show(Run *run, Set value, bool nested);

static Move show_each(Run *run, Frame *frame) {
    RESUME(frame) {
        frame->outer = finite_walk_past_plain(run->store, frame->question.set);
        while (advance(run, &frame->outer)) {
            ASK(show(run, frame->outer.member, frame->question.nested));
            offer(run, take(run));
        }
    }
    return finish(run);
}

/* Finds the texts for write_members, unless the plain members alone will fill a sample. */
static Move show_members(Run *run, Reply members, bool nested) {
    if (finite_is_plain(run->store, members.found) ||
        (!members.complete && finite_has_plain_members(run->store, members.found, SAMPLE)))
        return reply_with(run, exactly(0));
    return hsl_open(run, show_each,
                    (Question){TASK_SHOW_ALL, .set = members.found, .nested = nested});
}

static Move show_pair(Run *run, Frame *frame) {
    Halves halves = hsl_halves(run->store, frame->question.value);
    RESUME(frame) {
        ASK(show(run, halves.left, frame->question.nested));
        frame->held = take(run);
        ASK(show(run, halves.right, frame->question.nested));
        begin_text(run, "(");
        write_bytes(run, finite_text_of(run->store, frame->held));
        write_mark(run, ".");
        write_bytes(run, finite_text_of(run->store, take(run)));
        frame->so_far.found = end_text(run, ")");
    }
    return finish(run);
}

static Move show_finite(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(show_members(run, exactly(frame->question.value), frame->question.nested));
        begin_text(run, "[");
        if (write_members(run, frame->question.value, take(run), UINT64_MAX, ";") &&
            !run->store->failed)
            run->text->count--;
        frame->so_far.found = end_text(run, "]");
    }
    return finish(run);
}

static Move show_lazy(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_list(run, frame->question.value));
        if (run->reply.complete) {
            ASK(show(run, run->reply.found, true));
            return conclude(run, run->reply);
        }
        frame->held = run->reply.found;
        ASK(show_members(run, run->reply, true));
        begin_text(run, "[");
        write_members(run, frame->held, run->reply.found, SAMPLE, ";");
    }
    bool enough = finite_count(run->store, frame->held) >= SAMPLE;
    return conclude(run, (Reply){end_text(run, "...]"), enough});
}

static Move show(Run *run, Set value, bool nested) {
    Question question = {TASK_SHOW, .value = value, .nested = nested};
    ValueKind kind = hsl_kind(run->store, value);
    Form form;
    begin_text(run, "");
    if (finite_is_plain(run->store, value)) {
        write_plain(run, value);
        return reply_with(run, exactly(end_text(run, "")));
    }
    hsl_charge(run, 1);
    if (kind == UNIVERSE || (kind != FINITE && nested))
        return reply_with(run, exactly(end_text(run, kind == UNIVERSE ? "*" : "[...]")));
    if (kind != FINITE)
        return hsl_open(run, show_lazy, question);
    bool is_pair = hsl_recognise_pair(run->store, NULL, value, &form);
    return hsl_open(run, is_pair ? show_pair : show_finite, question);
}

/* ---- Rounds ---- */

static void begin_round(Run *run) {
    Progress *progress = &run->progress;
    progress->width = progress->width ? progress->width * 2 : FIRST_WIDTH;
    progress->universe = 0;
    hsl_charge(run, progress->width);
}

/* Writes the round's lines, and tells whether they are final. */
static bool end_round(Run *run, Reply answers, Reply texts) {
    begin_text(run, "");
    uint64_t most = answers.complete ? UINT64_MAX : SAMPLE;
    bool sampled = write_members(run, answers.found, texts.found, most, "\n") == most;
    run->progress.lines = end_text(run, sampled ? "...\n" : "");
    return sampled || (answers.complete && texts.complete);
}

Move hsl_run_rounds(Run *run, Frame *frame) {
    RESUME(frame) {
        do {
            begin_round(run);
            ASK(hsl_enter(run, frame->question.expr, 0, 0));
            frame->so_far = run->reply;
            run->progress.answers = run->reply.found;
            ASK(show_members(run, frame->so_far, false));
        } while (!end_round(run, frame->so_far, run->reply));
    }
    return finish(run);
}
