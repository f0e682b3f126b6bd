/*
 * The search as a picture: the sets that the innermost question is about, and under them the
 * questions that wait on it. Where one of those has led back to itself, they are drawn as a loop.
 */
#include "languages/hsl/view.h"

#include "base/nesting.h"

#include <string.h>

enum { WORDS_WIDTH = 22, MOST_FRAMES = 128, MOST_DEFINITIONS = 24 };

/* A lazy set is never opened. */
static uint64_t length_of(void *user, uint64_t set) {
    Store *store = &((Hsl *)user)->store;
    Halves halves;
    bool is_pair = !finite_is_number(store, set) && hsl_shaped_as_pair(store, set, &halves);
    return hsl_kind(store, set) == FINITE && !is_pair ? finite_count(store, set) : 0;
}

static uint64_t member_of(void *user, uint64_t set, uint64_t index) {
    return finite_member(&((Hsl *)user)->store, set, index);
}

static void label(void *user, uint64_t set, ss_text *text) {
    finite_describe_number(&((Hsl *)user)->store, set, SS_LITERAL, WORDS_WIDTH, text);
}

static void describe(void *user, uint64_t set, size_t width, bool is_member, ss_text *text) {
    (void)is_member;
    hsl_describe_value(user, set, MAX(width, WORDS_WIDTH / 2), text);
}

/* Its name, the members that a short search finds, and how it was made. */
static ss_shape *draw_lazy(Hsl *hsl, Scene *scene, const ss_shape *row, Set set) {
    ss_shape *box = scene_add(scene, row, SS_GHOST_BOX);
    box->emphasis = SS_PLAIN;
    hsl_describe_value(hsl, set, WORDS_WIDTH, &box->label);
    if (hsl_kind(&hsl->store, set) == FUNCTION) {
        hsl_describe_made(hsl, set, MAX(scene->detail.width, WORDS_WIDTH), &box->content);
    } else {
        Reply members = hsl_preview(hsl, (Question){TASK_LIST, .set = set}, SAMPLE);
        hsl_describe_each(hsl, members.found, members.complete ? "no members" : "?",
                          scene->detail.width + WORDS_WIDTH / 3, &box->content);
        hsl_describe_made(hsl, set, WORDS_WIDTH, &box->tag);
    }
    /* One that has no name would only say the same twice. */
    const ss_text *made = box->tag.length ? &box->tag : &box->content;
    if (strchr("{(*", *ss_text_string(&box->label)) && made->length)
        ss_text_clear(&box->label);
    return box;
}

static ss_shape *draw_set(Hsl *hsl, Scene *scene, const ss_shape *row, Set set) {
    if (hsl_kind(&hsl->store, set) != FINITE)
        return draw_lazy(hsl, scene, row, set);
    SetSource source = {hsl, length_of, member_of, NULL, describe, label};
    ss_shape *box =
        scene_add_set(scene, row, &source, (Nest){set, scene->detail.depth, SS_UNSET, 0});
    if (!box->content.length)
        label(hsl, set, &box->label);
    return box;
}

static bool is_about_sets(const Question *question) {
    return question->task == TASK_APPLY || question->task == TASK_LIST ||
           question->task == TASK_MEMBER || question->task == TASK_EQUAL;
}

static void draw_question(Hsl *hsl, Scene *scene, const Question *question) {
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    if (question->task == TASK_LIST) {
        scene_add_words(scene, row, SS_KEYWORD, "what is in");
        draw_set(hsl, scene, row, question->set);
    } else if (question->task == TASK_APPLY) {
        draw_set(hsl, scene, row, question->set);
        scene_add_words(scene, row, SS_OPERATOR, "of");
        draw_set(hsl, scene, row, question->value);
    } else {
        draw_set(hsl, scene, row, question->value);
        scene_add_words(scene, row, SS_OPERATOR, question->task == TASK_MEMBER ? "∈" : "=");
        draw_set(hsl, scene, row, question->set);
    }
    scene_add_words(scene, row, SS_OPERATOR, "?");
}

/* The open questions about sets, the outermost first. */
typedef struct {
    const Question *at[MOST_FRAMES];
    size_t count;
    size_t loop; /* the one that is asked again after the last, or SS_NONE */
} Calls;

/* It stops at the first that is asked a second time, since all that follows only repeats. */
static void gather_calls(const Search *search, size_t from, Calls *calls) {
    calls->count = 0;
    calls->loop = SS_NONE;
    for (size_t i = from; i < MIN(search->frames.count, from + MOST_FRAMES); i++) {
        const Question *question = &hsl_frame(search, i)->question;
        if (!is_about_sets(question))
            continue;
        for (size_t earlier = 0; earlier < calls->count; earlier++)
            if (hsl_same_question(calls->at[earlier], question))
                calls->loop = earlier;
        if (calls->loop != SS_NONE)
            return;
        calls->at[calls->count++] = question;
    }
}

static void draw_calls(Hsl *hsl, Scene *scene, const Calls *calls) {
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    size_t first = calls->loop == SS_NONE ? 0 : calls->loop;
    size_t resumed = calls->count - MIN(calls->count, MAX(scene->detail.slots, 2) - 1);
    ss_shape *start = NULL, *box = NULL;
    for (size_t i = first; i < calls->count; i = MAX(i + 1, resumed)) {
        if (box)
            scene_add_words(scene, row, SS_FAINT, i == resumed && i > first + 1 ? "…" : "→");
        box = scene_add(scene, row, SS_BOX);
        hsl_describe_question(hsl, calls->at[i], MAX(scene->detail.width, WORDS_WIDTH / 2),
                              &box->content);
        start = start ? start : box;
    }
    if (start && calls->loop != SS_NONE) {
        scene_embolden(start, SS_FOCUS);
        ss_text_add(&scene_add_arrow(scene, box, start, SS_CAUTION)->label, SS_CAUTION,
                    "asks again");
    }
}

static void tell_loop(Hsl *hsl, const Question *question, ss_text *caption) {
    ss_text_add(caption, SS_PLAIN, "To answer ");
    hsl_describe_question(hsl, question, WORDS_WIDTH, caption);
    ss_text_add(caption, SS_PLAIN, " it must first answer ");
    hsl_describe_question(hsl, question, WORDS_WIDTH, caption);
}

/* With no question about sets open, what a short search makes of each definition but a function. */
static void draw_definitions(Hsl *hsl, Scene *scene) {
    ss_path path = {2, {ROOT_DEFINITIONS}};
    ss_node node = {0};
    size_t drawn = 0;
    for (; drawn < scene->detail.slots && path.at[1] < MOST_DEFINITIONS &&
           hsl_node_at(hsl->machine, &path, &node);
         path.at[1]++) {
        Item item = hsl_item_at(hsl, &path);
        if (item.kind == ITEM_VALUE && hsl_kind(&hsl->store, item.value) == FUNCTION)
            continue;
        const ss_shape *row = scene_add(scene, NULL, drawn++ ? SS_SEQUEL : SS_ROW);
        ss_shape *box = item.kind == ITEM_VALUE ? draw_set(hsl, scene, row, item.value)
                                                : scene_add(scene, row, SS_GHOST_BOX);
        if (item.kind != ITEM_VALUE) {
            MemberPage page = hsl_page_of(hsl, NULL, &item);
            hsl_describe_each(hsl, page.values, page.complete ? "no answer" : "?", WORDS_WIDTH,
                              &box->content);
        }
        ss_text_clear(&box->label);
        hsl_describe_node(hsl->machine, &path, SS_LABEL, WORDS_WIDTH, &box->label);
        box->root = ROOT_DEFINITIONS;
        box->index = path.at[1];
    }
}

bool hsl_draw(Machine *machine, const ss_path *node, Scene *scene) {
    enum { CAPTION_WIDTH = 100 };
    Hsl *hsl = hsl_of(machine);
    ss_text *caption = &scene->seen.caption;
    if (node)
        return false;
    Calls calls;
    gather_calls(&hsl->search, 0, &calls);
    if (calls.loop == SS_NONE && hsl->search.frames.count > MOST_FRAMES)
        gather_calls(&hsl->search, hsl->search.frames.count - MOST_FRAMES, &calls);
    bool loops = calls.loop != SS_NONE, is_brief = scene->detail.scope >= SS_BRIEF;
    if (!calls.count)
        draw_definitions(hsl, scene);
    else if (!loops || !is_brief)
        draw_question(hsl, scene, calls.at[loops ? calls.loop : calls.count - 1]);
    if (loops || (calls.count > 1 && !is_brief))
        draw_calls(hsl, scene, &calls);
    if (!scene->seen.shape_count)
        return false;

    if (loops)
        tell_loop(hsl, calls.at[calls.loop], caption);
    else if (machine->record.instruction != SS_NONE && hsl->run.exhausted)
        ss_text_add(caption, SS_CAUTION, "Undecided: the search gave up.");
    else if (machine->record.instruction != SS_NONE)
        hsl_describe_move(hsl, CAPTION_WIDTH, caption);
    return true;
}
