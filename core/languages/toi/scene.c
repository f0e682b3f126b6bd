/* A change of S as a picture: the set before, and the set after. */
#include "languages/toi/view.h"

#include "base/nesting.h"

enum { NUMBER_WIDTH = 12 };

static uint64_t length_of(void *user, uint64_t set) {
    return finite_count(&((Toi *)user)->store, set);
}

static uint64_t member_of(void *user, uint64_t set, uint64_t index) {
    return finite_member(&((Toi *)user)->store, set, index);
}

static void label(void *user, uint64_t set, ss_text *text) {
    finite_describe_number(&((Toi *)user)->store, set, SS_LITERAL, NUMBER_WIDTH, text);
}

static void describe(void *user, uint64_t set, size_t width, bool is_member, ss_text *text) {
    if (!set && !is_member)
        ss_text_add(text, SS_PLAIN, "∅");
    else if (finite_is_number(&((Toi *)user)->store, set))
        label(user, set, text);
    else if (width > 1)
        toi_describe_set(user, set, width, text);
    else
        ss_text_add(text, SS_OPERATOR, "●");
}

static ss_shape *draw_set(Toi *toi, Scene *scene, const ss_shape *row, Nest nest) {
    SetSource source = {toi, length_of, member_of, NULL, describe, label};
    ss_shape *box = scene_add_set(scene, row, &source, nest);
    ss_text_add(&box->label, SS_ADDRESS, "S");
    ss_text_add(&box->label, SS_FAINT, finite_is_number(&toi->store, nest.set) ? " = " : "");
    label(toi, nest.set, &box->label);
    return box;
}

/* Marks the members that the other set lacks. */
static void mark_own(Toi *toi, Scene *scene, const ss_shape *box, Set other, ss_style style,
                     const char *mark) {
    for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));) {
        const SceneItem *item = scene_item(scene, child);
        if (item->elided || finite_contains(&toi->store, other, item->set))
            continue;
        ss_text_add(&child->tag, style, mark);
        child->emphasis = style;
    }
}

static void tell_change(Toi *toi, Set after, uint64_t focus, ss_text *caption) {
    enum { SET_WIDTH = 24 };
    Set before = toi->before.sets[ROOT_S];
    if (focus < finite_count(&toi->store, after)) {
        Set member = finite_member(&toi->store, after, focus);
        toi_describe_set(toi, member, SET_WIDTH, caption);
        ss_text_add(caption, SS_PLAIN,
                    finite_contains(&toi->store, before, member) ? " was already in S."
                                                                 : " is new in S.");
    } else if (finite_is_number(&toi->store, after)) {
        ss_text_add(caption, SS_PLAIN, "S is the ordinal ");
        label(toi, after, caption);
        ss_text_add(caption, SS_PLAIN,
                    after ? ": it holds every smaller one." : ", the empty set.");
    } else {
        ss_text_add(caption, SS_PLAIN, "S is no ordinal.");
        ss_text_add(caption, SS_FAINT, " ▲ is a new member, and ✗ one that went.");
    }
}

bool toi_draw(Machine *machine, const ss_path *node, Scene *scene) {
    Toi *toi = toi_of(machine);
    size_t last = machine->record.instruction;
    if (node || last == SS_NONE || machine->record.failed || toi->code.items[last].opcode > OP_WRAP)
        return false;
    const ss_detail *detail = &scene->detail;
    Set before = toi->before.sets[ROOT_S], after = toi->state.set;
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    if (detail->scope < SS_BAREST) {
        Nest nest = {before, detail->scope < SS_BRIEF ? detail->depth : 0, SS_UNSET, 0};
        mark_own(toi, scene, draw_set(toi, scene, row, nest), after, SS_BAD, "✗");
        row = scene_add(scene, NULL, SS_SEQUEL);
        scene_add_words(scene, row, SS_OPERATOR, "→");
    }
    ss_shape *box = draw_set(toi, scene, row, (Nest){after, detail->depth, detail->part, 0});
    box->emphasis = SS_GOOD;
    box->root = ROOT_S;
    mark_own(toi, scene, box, before, SS_CAUTION, "▲");
    scene_walk(scene, box, scene_claim_parts(scene, finite_count(&toi->store, after)));
    tell_change(toi, after, detail->part, &scene->seen.caption);
    return true;
}
