/* Changing the run under the debugger: typed lines, undo, reload, edits and taking back input. */
#include "trial.h"

#include <stdio.h>
#include <string.h>

/* Takes in where each breakpoint has gone, and drops those that the oracle can no longer judge. */
static void follow_points(Trial *trial, const ss_place *places, bool keeps_lines,
                          bool is_reloaded) {
    ss_stop stop;
    size_t kept = 0;
    for (size_t i = 0; i < trial->point_count; i++) {
        Breakpoint point = trial->points[i];
        if (!ss_stop_at(trial->session, kept, &stop, NULL) || stop.number != point.number) {
            /* Watches on several calls become one, and any name may have gone with a typed line. */
            EXPECT(!keeps_lines || !places[i].line || *ss_stop_note(trial->session));
            EXPECT(point.kind != STOP_IO || point.condition.count);
            continue;
        }
        if (point.depth && is_reloaded)
            point.depth = 0;
        if (point.depth)
            oracle_find_call(&trial->chronicle, point.began + 1, &point);
        if (keeps_lines && places[i].line)
            EXPECT_EQUAL(ss_place_of(trial->session, stop.instruction).line, places[i].line);
        point.instruction = point.kind == STOP_PLACE ? SS_NONE : stop.instruction;
        trial->points[kept++] = point;
    }
    trial->point_count = kept;
    while (kept--) {
        const Breakpoint *point = &trial->points[kept];
        if ((point->kind != STOP_INSTRUCTION && point->kind != STOP_IO &&
             trial->nodes[point->node].is_unknown) ||
            !is_condition_known(trial, &point->condition))
            remove_point(trial, kept);
    }
}

/* A program whose setup has another length has its edits at other steps. */
static void follow_edits(Subject *subject, const ss_session *session) {
    ss_edit edit;
    size_t count = 0;
    for (; ss_edit_at(session, count, &edit); count++)
        for (size_t i = 0; i < subject->edit_count; i++)
            if (subject->edits[i].number == edit.number)
                subject->edits[i].step = edit.step;
    EXPECT_EQUAL(count, subject->edit_count);
}

/* Takes over both texts. The debugger and the oracle must agree on whether they load. */
static void load_again(Trial *trial, ss_text source, ss_text typed) {
    check_claims(trial);
    Subject before = trial->subject, *subject = &trial->subject;
    bool keeps_lines = strcmp(ss_text_string(&source), ss_text_string(&trial->source)) == 0;
    ss_place places[MOST_POINTS] = {0};
    for (size_t i = 0; i < trial->point_count; i++) {
        ss_place place = ss_place_of(trial->session, trial->points[i].instruction);
        if (strcmp(place.file, subject->files[0].name) == 0)
            places[i].line = place.line;
    }
    subject->files[0].bytes = ss_text_string(&source);
    subject->files[0].size = source.length;
    subject->files[1] =
        (ss_file){"<live>", typed.bytes, typed.length, ss_program_of(trial->session).live};
    subject->file_count = 1 + (typed.length > 0);
    ss_problem problem;
    ss_session *session =
        ss_load(trial->session, subject->files, subject->file_count, NULL, NULL, &problem);
    if (session)
        follow_edits(subject, session);
    EXPECT_EQUAL(session != NULL, trial_rewrite(trial));
    ss_text_free(session ? &trial->source : &source);
    ss_text_free(session ? &trial->typed : &typed);
    if (!session) {
        *subject = before;
        return;
    }
    trial->source = source;
    trial->typed = typed;
    trial_adopt(trial, session);
    check_state(trial);
    follow_points(trial, places, keeps_lines, true);
    seek_step(trial, one_in(&trial->dice, 4) ? 0 : trial->chronicle.steps + 1);
}

static ss_text copy_of(const ss_text *text, size_t size) {
    ss_text copy = {0};
    ss_text_format(&copy, SS_PLAIN, "%.*s", (int)size, ss_text_string(text));
    return copy;
}

/* Where the line that has this byte begins. */
static size_t line_start(const ss_text *text, size_t at) {
    while (at && text->bytes[at - 1] != '\n')
        at--;
    return at;
}

void type_line(Trial *trial) {
    if (!ss_program_of(trial->session).live)
        return;
    Writer writer = {random_below(&trial->dice.seed, UINT64_MAX),
                     copy_of(&trial->typed, trial->typed.length)};
    generate_live_line(&writer);
    tell(trial, "type %.*s", (int)(writer.text.length - trial->typed.length - 1),
         writer.text.bytes + trial->typed.length);
    load_again(trial, copy_of(&trial->source, trial->source.length), writer.text);
}

void undo_line(Trial *trial) {
    if (!trial->typed.length)
        return;
    tell(trial, "undo");
    load_again(trial, copy_of(&trial->source, trial->source.length),
               copy_of(&trial->typed, line_start(&trial->typed, trial->typed.length - 1)));
}

/* A line of input that is not a number is taken back, and the rest of the input with it. */
void mend_input(Trial *trial) {
    if (!ss_failure(trial->chronicle.session)->bad_input)
        return;
    seek_step(trial, trial->chronicle.steps + 1);
    check_claims(trial);
    tell(trial, "take back the input");
    ss_retract_input(trial->session);
    size_t kept;
    ss_given_input(trial->session, &kept, &(bool){false});
    ss_text input = copy_of(&trial->input, kept);
    ss_text_add(&input, SS_PLAIN, "7\n8\n");
    ss_text_free(&trial->input);
    trial->input = input;
    trial->subject.input = (Slice){input.bytes, input.length};
    EXPECT(trial_rewrite(trial));
    trial_settle(trial);
    follow_points(trial, (ss_place[MOST_POINTS]){0}, false, false);
    seek_step(trial, ss_steps(trial->session));
}

/* One line of the file is deleted, or doubled. */
void reload(Trial *trial) {
    const ss_text *old = &trial->source;
    if (!old->length)
        return;
    size_t start = line_start(old, below(&trial->dice, (unsigned)old->length));
    size_t end = start + strcspn(old->bytes + start, "\n") + 1;
    bool doubles = one_in(&trial->dice, 2);
    tell(trial, "reload, %s \"%.*s\"", doubles ? "doubling" : "without", (int)(end - start - 1),
         old->bytes + start);
    ss_text source = copy_of(old, doubles ? end : start);
    ss_text_add(&source, SS_PLAIN, old->bytes + (doubles ? start : end));
    load_again(trial, source, copy_of(&trial->typed, trial->typed.length));
}

/* A watch on a call that begins after the step is on every call from then on. */
static void run_afresh(Trial *trial, uint64_t step) {
    for (size_t i = 0; i < trial->point_count; i++)
        if (step <= trial->points[i].began)
            trial->points[i].depth = 0;
    EXPECT(trial_rewrite(trial));
    follow_points(trial, (ss_place[MOST_POINTS]){0}, false, false);
    trial->sought = SS_NONE;
}

/* The oracle takes a structured program's calls to be whole, and its locals to be its own work. */
static bool may_set(Trial *trial, const Node *node) {
    const Listing *listing = &trial->session->machine.listing;
    const Label *label = label_of_node(&listing->names, &node->path);
    return node->path.depth && (!listing->map.is_structured ||
                                (label && label->kind == LABEL_GLOBAL && !label->elements));
}

void set_node(Trial *trial) {
    Subject *subject = &trial->subject;
    ss_session *session = trial->session;
    Writer *dice = &trial->dice;
    const Node *node = &trial->nodes[below(dice, NODES)],
               *other = &trial->nodes[below(dice, NODES)];
    if (subject->edit_count == MOST_EDITS || !may_set(trial, node))
        return;
    check_claims(trial);
    uint64_t present = ss_steps(session), furthest = ss_furthest_step(session);
    Setting edit = {.number = session->edits.issued + 1, .step = present};
    /* These have no digit 1, which 5 would rewrite. */
    bool is_number = one_in(dice, 2);
    if (is_number)
        snprintf(edit.words, sizeof edit.words, "%s = %u", node->words, 2 + below(dice, 8));
    else
        snprintf(edit.words, sizeof edit.words, "%s = %s", node->words, other->words);
    if (one_in(dice, 4)) {
        edit.step = below(dice, (unsigned)trial->chronicle.steps + 2);
        tell(trial, "set %s at step %llu", edit.words, (unsigned long long)edit.step);
        EXPECT(!ss_set_at(session, edit.step, 0, edit.words));
        subject->edits[subject->edit_count++] = edit;
        run_afresh(trial, edit.step);
        seek_step(trial, present);
        return;
    }
    tell(trial, "set %s", edit.words);
    if (ss_set(session, edit.words)) {
        EXPECT_EQUAL(ss_furthest_step(session), furthest);
        return;
    }
    bool holds;
    EXPECT(!is_number || (!ss_test(session, edit.words, &holds, 80, NULL) && holds));
    EXPECT_EQUAL(ss_steps(session), present);
    EXPECT_EQUAL(ss_furthest_step(session), present);
    subject->edits[subject->edit_count++] = edit;
    run_afresh(trial, present);
}

void unset_node(Trial *trial) {
    Subject *subject = &trial->subject;
    if (!subject->edit_count)
        return;
    check_claims(trial);
    uint64_t present = ss_steps(trial->session);
    const Setting *edit = &subject->edits[--subject->edit_count];
    tell(trial, "unset %s", edit->words);
    EXPECT(ss_remove_edit(trial->session, edit->number));
    EXPECT(!ss_remove_edit(trial->session, edit->number));
    run_afresh(trial, edit->step);
    seek_step(trial, present);
}

/* A line is tried from the state that the oracle has, and the run is then as it was. */
void try_line(Trial *trial) {
    enum { MOST_SLICES = 4 };
    Writer writer = {random_below(&trial->dice.seed, UINT64_MAX), {0}};
    generate_live_line(&writer);
    tell(trial, "try %.*s", (int)writer.text.length - 1, writer.text.bytes);
    ss_problem problem;
    uint64_t present = ss_steps(trial->session);
    ss_session *tried = ss_try(trial->session, trial->subject.files, trial->subject.file_count,
                               ss_text_string(&writer.text), NULL, &problem);
    ss_text_free(&writer.text);
    /* A hash takes in the places of subroutines, and those of loaded code come after the line. */
    const Listing *listing = &trial->session->machine.listing;
    bool has_loaded = listing_own_instructions(listing) < listing->entries.count;
    for (size_t i = 0; tried && !has_loaded && i < NODES; i++) {
        const Node *node = &trial->nodes[i];
        const Value *value = value_at(&trial->chronicle, present, i);
        ss_path path;
        if (node->is_unknown || !value->exists || !may_set(trial, node))
            continue;
        /* A line that numbers a slot moves a structured program's variables up past it. */
        const char *name =
            listing->map.is_structured ? ss_name_of(trial->session, &node->path) : node->words;
        EXPECT(ss_parse_path(tried, name, &path));
        EXPECT_EQUAL(hash_node(tried, &path, &(bool){false}), value->hash);
    }
    for (size_t slices = 0; tried && slices < MOST_SLICES && ss_work(tried) == SS_RUNNING;)
        slices++;
    ss_close(tried);
    EXPECT_EQUAL(ss_steps(trial->session), present);
    check_state(trial);
}
