/* Sets and slots as the shapes of a scene. */
#include "languages/s5/scene/scene.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/view.h"

static uint64_t length_of(void *user, uint64_t set) {
    (void)user;
    return set_is_subroutine(set) ? 0 : set_length(set);
}

static uint64_t element_of(void *user, uint64_t set, uint64_t index) {
    (void)user;
    return set_at(set, index);
}

static void find_run(void *user, uint64_t set, uint64_t index, uint64_t *start, uint64_t *end) {
    (void)user;
    set_find_run(set, index, start, end);
}

static void describe_whole(S5 *s5, Set set, size_t width, ss_text *text) {
    if (!set_is_subroutine(set) && s5_is_numeral(set))
        s5_describe_strip(set, width, text);
    else
        s5_describe_picture(s5, set, width, text);
}

static void describe(void *user, uint64_t set, size_t width, bool is_element, ss_text *text) {
    size_t start = text->length;
    if (!is_element) {
        describe_whole(user, set, width, text);
    } else if (width > 1 && (set_is_subroutine(set) || (set_length(set) && s5_is_table(set)))) {
        s5_describe_picture(user, set, width, text);
    } else if (!set_length(set)) {
        ss_text_add(text, SS_ADDRESS, "○");
    } else if (width > 1 && set != SET_ONE) {
        ss_text_add(text, SS_OPERATOR, "{");
        s5_describe_strip(set, width - 2, text);
        ss_text_add(text, SS_OPERATOR, "}");
    }
    if (text->length == start)
        ss_text_add(text, SS_OPERATOR, "●");
}

static void describe_in_table(void *user, uint64_t set, size_t width, bool is_element,
                              ss_text *text) {
    if (is_element)
        s5_describe_worth(set, SCENE_VALUE_WIDTH, text);
    else
        s5_describe_number_table(user, set, width, text);
}

/* A table's elements are numbers, and are not opened at any depth. */
static ss_shape *draw_table(const Drawing *drawing, const ss_shape *row, Nest nest) {
    SetSource source = {drawing->s5, length_of, element_of, find_run, describe_in_table, NULL};
    bool is_deeper = drawing->scene->seen.deeper || !drawing->scene->detail.depth;
    nest.depth = MIN(nest.depth, 1);
    uint64_t chosen = s5_chosen_element(drawing->s5, nest.set);
    if (nest.focus == SS_UNSET && chosen < set_length(nest.set))
        nest.focus = chosen;
    ss_shape *box = scene_add_set(drawing->scene, row, &source, nest);
    drawing->scene->seen.deeper = is_deeper;
    for (ss_shape *child = NULL; (child = scene_next_child(drawing->scene, box, child));) {
        if (scene_item(drawing->scene, child)->from != chosen)
            continue;
        ss_text_clear(&child->content);
        ss_text_add(&child->content, SS_FOCUS, "▸");
        s5_describe_worth(set_at(nest.set, chosen), SCENE_VALUE_WIDTH, &child->content);
        text_restyle(&child->content, 0, SS_FOCUS);
    }
    return box;
}

ss_shape *s5_draw_set(const Drawing *drawing, const ss_shape *row, Nest nest) {
    if (s5_is_number_table(drawing->s5, nest.set, SS_UNSET))
        return draw_table(drawing, row, nest);
    SetSource source = {drawing->s5, length_of, element_of, find_run, describe, NULL};
    return scene_add_set(drawing->scene, row, &source, nest);
}

void s5_label_address(const Drawing *drawing, const Address *address, ss_text *text) {
    s5_gloss_address(&drawing->s5->program, &drawing->s5->machine->listing, address,
                     SCENE_NAME_WIDTH, text);
}

void s5_label_value(const Drawing *drawing, ss_shape *box, Set set) {
    if (!s5_has_use_as_number(drawing, set))
        return;
    ss_text_add(&box->label, SS_FAINT, box->label.length ? " = " : "= ");
    s5_describe_worth(set, SCENE_VALUE_WIDTH, &box->label);
}

void s5_draw_totals(const Drawing *drawing, const ss_shape *box, Set set, uint64_t shown) {
    if (!s5_has_use_as_number(drawing, set))
        return;
    Scene *scene = drawing->scene;
    for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));) {
        const SceneItem *item = scene_item(scene, child);
        if (!item->elided)
            s5_describe_effect(item->set, item->to - item->from,
                               set_length(item->set) ? SS_OPERATOR : SS_ADDRESS, &child->notes);
        ss_text_add(&child->notes, SS_PLAIN, "\n");
        s5_describe_value(set, item->to, SCENE_VALUE_WIDTH, &child->notes);
        child->pending = item->from >= shown;
    }
}

static void tell_element(Set set, uint64_t index, ss_text *caption) {
    ss_text_format(caption, SS_PLAIN, "Element %s is %s: ", ss_grouped(index).digits,
                   set_length(set_at(set, index)) ? "not empty, so it doubles"
                                                  : "empty, so it adds 1");
    s5_describe_value(set, index, SCENE_VALUE_WIDTH, caption);
    ss_text_add(caption, SS_PLAIN, " becomes ");
    s5_describe_value(set, index + 1, SCENE_VALUE_WIDTH, caption);
    ss_text_add(caption, SS_PLAIN, ".");
}

void s5_draw_working(const Drawing *drawing, ss_shape *box, Set set, uint64_t first_part) {
    Scene *scene = drawing->scene;
    scene_walk(scene, box, first_part);
    if (is_memory(box)) {
        for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));)
            ss_text_format(&child->notes, SS_ADDRESS, "[%llu]",
                           (unsigned long long)scene_item(scene, child)->from);
        return;
    }
    if (!s5_has_use_as_number(drawing, set))
        return;
    uint64_t focus = s5_part_among(drawing, first_part, set_length(set));
    uint64_t shown = focus == SS_UNSET ? SS_UNSET : focus + 1;
    s5_label_value(drawing, box, set);
    s5_draw_totals(drawing, box, set, s5_is_pending(drawing, first_part) ? 0 : shown);
    if (focus != SS_UNSET)
        tell_element(set, focus, drawing->caption);
}

/* Appends the statement that begins at `at`, and gives the instruction after it. */
static uint32_t add_statement(S5 *s5, uint32_t at, ss_text *text) {
    const Instruction *instructions = s5->program.instructions.items;
    ss_phrase phrase = s5_phrase_of(s5->machine, at);
    bool is_whole = phrase.statement && phrase.count > 1 && !phrase.is_setup;
    s5_describe_instruction(s5->machine, at, is_whole ? SS_PHRASE : SS_GLOSS, SCENE_NAME_WIDTH,
                            text);
    do
        at = instructions[at].next;
    while (is_whole && at != RETURN && at < phrase.first + phrase.count);
    return at;
}

void s5_draw_body(const Drawing *drawing, ss_shape *box, Set subroutine) {
    enum { MOST_LINES = 8 };
    if (!subroutine || !set_is_subroutine(subroutine))
        return;
    ss_text *text = &box->content;
    Scene *scene = drawing->scene;
    uint32_t at = s5_body_start(&drawing->s5->program, set_node(subroutine)->body);
    size_t lines = 1;
    for (; at != RETURN && lines < MIN(scene->detail.depth, MOST_LINES + 1); lines++) {
        ss_text_add(text, SS_PLAIN, "\n");
        at = add_statement(drawing->s5, at, text);
    }
    ss_text_add(text, SS_FAINT, at != RETURN && lines > 1 ? " …" : "");
    scene->seen.deeper |= at != RETURN && lines <= MOST_LINES;
}

ss_shape *s5_draw_cell(const Drawing *drawing, const ss_shape *row, const uint64_t *at,
                       size_t depth) {
    S5 *s5 = drawing->s5;
    const Names *names = &s5->machine->listing.names;
    bool is_slot = depth == 2 && at[0] == ROOT_U;
    const Label *label = is_slot ? label_at(names, at[1]) : NULL;
    const char *name = name_of_node(names, at, depth);
    size_t width = MAX(2 * drawing->scene->detail.breadth, SCENE_VALUE_WIDTH);
    Set set = s5_set_at(s5, at, depth);
    ss_shape *box = scene_add(drawing->scene, row, set ? SS_BOX : SS_GHOST_BOX);
    if (depth <= 2) {
        box->root = at[0];
        box->index = depth == 2 ? at[1] : SS_UNSET;
    }
    if (label && label_is_variable(label)) {
        const Label *own = label->elements ? label_at(names, label->elements) : label;
        ss_text_add(&box->label, SS_ADDRESS, label_own_name(own));
    } else if (is_slot) {
        ss_text_format(&box->label, SS_ADDRESS, "[%llu]", (unsigned long long)at[1]);
        ss_text_add(&box->tag, SS_PLAIN, name ? name : "");
    } else {
        s5_describe_place(s5, at, MIN(depth, NAME_DEPTH), SS_ADDRESS, &box->label);
    }

    if (!set)
        ss_text_add(&box->content, SS_FAINT, "-");
    else if (set_is_subroutine(set))
        ss_text_add(&box->content, SS_KEYWORD, "sub");
    else if (s5_describe_usage(s5, set, is_slot ? at[1] : SS_UNSET,
                               s5_is_table(set) ? SCENE_NAME_WIDTH : width, &box->content))
        return box;
    else if (!set_length(set) && !label)
        ss_text_add(&box->content, SS_FAINT, "∅");
    else
        s5_describe_worth(set, SCENE_VALUE_WIDTH, &box->content);
    return box;
}

ss_shape *s5_draw_slot(const Drawing *drawing, const ss_shape *row, uint64_t root, uint64_t index,
                       Set value) {
    enum { NARROWEST = 5 };
    ss_shape *box = scene_add(drawing->scene, row, value ? SS_BOX : SS_GHOST_BOX);
    size_t width = drawing->scene->detail.width;
    const Names *names = &drawing->s5->machine->listing.names;
    const char *name = name_of_slot(names, (Slot){root, index});
    box->root = root;
    box->index = index;
    if (root == ROOT_C || (root == ROOT_U && index == SS_UNSET))
        ss_text_add(&box->label, SS_ADDRESS, root == ROOT_C ? "C" : "U");
    if (index != SS_UNSET)
        ss_text_format(&box->label, SS_ADDRESS, "[%llu]", (unsigned long long)index);
    if (name && width > 1)
        ss_text_format(&box->label, SS_PLAIN, " %s", name);

    if (!value) {
        ss_text_add(&box->content, SS_FAINT, "unset");
    } else if (set_is_subroutine(value) && (width == 1 || name)) {
        ss_text_add(&box->content, SS_KEYWORD, "sub");
    } else if (!s5_describe_usage(drawing->s5, value, root == ROOT_U ? index : SS_UNSET,
                                  MAX(width, NARROWEST), &box->content)) {
        describe_whole(drawing->s5, value, MAX(width, NARROWEST), &box->content);
        if (set_length(value)) {
            ss_text_add(&box->tag, SS_FAINT, "= ");
            s5_describe_worth(value, SCENE_VALUE_WIDTH, &box->tag);
        }
    }
    return box;
}
