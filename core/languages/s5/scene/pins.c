/* The pinned row: a cell for each node, and an arrow for each pointer among them. */
#include "languages/s5/scene/scene.h"

#include "languages/s5/analysis/locations.h"

typedef struct {
    const Drawing *drawing;
    const ss_shape *row;
    Slots slots;       /* the pins that are slots of U */
    bool hides_values; /* a question is open, and one of them may be its answer */
} Pins;

static void add_pin(Pins *pins, const uint64_t *at, size_t depth) {
    enum { STEADY_WIDTH = 3 };
    const Drawing *drawing = pins->drawing;
    Set set = s5_set_at(drawing->s5, at, depth);
    ss_shape *box = s5_draw_cell(drawing, pins->row, at, depth);
    if (pins->hides_values && set && set_length(set) && s5_has_use_as_number(drawing, set)) {
        ss_text_clear(&box->content);
        ss_text_add(&box->content, SS_FAINT, "?");
    }
    if (box->content.column == 1) {
        ss_text digits = box->content;
        box->content = text_like(&digits);
        ss_text_add(&box->content, SS_PLAIN, " ");
        text_append(&box->content, &digits);
        ss_text_free(&digits);
    }
    ss_text_pad(&box->content, STEADY_WIDTH);
    if (set && depth == 2 && at[0] == ROOT_U) {
        s5_want_slot(&pins->slots, at[1], set)->box = box;
        if (at[1] == drawing->scene->detail.part)
            scene_embolden(box, SS_FOCUS);
    }
}

static ss_arrow *add_arrow(const Pins *pins, const ss_shape *from, const ss_shape *to) {
    Scene *scene = pins->drawing->scene;
    for (size_t i = 0; i < scene->seen.arrow_count; i++)
        if (scene->arrows[i].from == scene_index(scene, from) &&
            scene->arrows[i].to == scene_index(scene, to))
            return &scene->arrows[i];
    return scene_add_arrow(scene, from, to, SS_FAINT);
}

/* The pinned slot whose number the set is worth, or SS_UNSET. Whatever is worth 0 points nowhere.
 */
static uint64_t target_of(const Pins *pins, Set set) {
    uint64_t slot =
        s5_has_use_as_number(pins->drawing, set) ? set_value(&pins->drawing->s5->store, set) : 0;
    return slot && s5_box_of_slot(&pins->slots, slot) ? slot : SS_UNSET;
}

/* Draws the arrows from this slot on, for so many hops. */
static void add_trail(const Pins *pins, uint64_t slot, Integer hops) {
    Set u = pins->drawing->s5->world.roots[ROOT_U];
    for (hops = MIN(hops, MOST_SLOTS); hops && s5_box_of_slot(&pins->slots, slot); hops--) {
        uint64_t target = target_of(pins, set_at(u, slot));
        if (target != SS_UNSET)
            add_arrow(pins, s5_box_of_slot(&pins->slots, slot),
                      s5_box_of_slot(&pins->slots, target));
        slot = target;
    }
}

/*
 * Any number could be a pointer. Those drawn as one are the ones that the author's stars would now
 * follow, and in a program that has stars, those that lead to a subroutine.
 */
static void add_pointers(const Pins *pins) {
    S5 *s5 = pins->drawing->s5;
    Integer most_hops[MOST_SLOTS] = {0};
    bool has_stars = false;
    for (size_t i = 0; i < s5->program.instructions.count; i++) {
        const Instruction *instruction = &s5->program.instructions.items[i];
        const Address *addresses[] = {&instruction->a, &instruction->b, &instruction->d};
        for (size_t j = 0; j < COUNT_OF(addresses); j++) {
            if (!addresses[j]->has_suffix ||
                listing_origin(&s5->machine->listing, i) == FROM_COMPILER)
                continue;
            Integer hops = s5_hops(&s5->program, addresses[j], 0);
            has_stars |= hops > 0;
            for (size_t k = 0; addresses[j]->base == AT_U_SLOT && k < pins->slots.count; k++)
                if (pins->slots.at[k].index == addresses[j]->index)
                    most_hops[k] = MAX(most_hops[k], hops);
        }
    }
    for (size_t k = 0; has_stars && k < pins->slots.count; k++) {
        uint64_t target = target_of(pins, pins->slots.at[k].value);
        bool is_method =
            target != SS_UNSET && set_is_subroutine(set_at(s5->world.roots[ROOT_U], target));
        add_trail(pins, pins->slots.at[k].index, MAX(most_hops[k], is_method));
    }
}

static bool holds_route(const Pins *pins, const Route *route) {
    for (const Chain *chain = route->chains; chain < route->chains + route->count; chain++)
        for (size_t i = 0; i < chain->count; i++)
            if (!s5_box_of_slot(&pins->slots, chain->links[i].slot))
                return false;
    return route->count;
}

static void add_route(const Pins *pins, const Route *route) {
    const Slots *slots = &pins->slots;
    for (const Chain *chain = route->chains; chain < route->chains + route->count; chain++) {
        for (size_t i = 1; i < chain->count; i++) {
            ss_arrow *arrow = add_arrow(pins, s5_box_of_slot(slots, chain->links[i - 1].slot),
                                        s5_box_of_slot(slots, chain->links[i].slot));
            arrow->emphasis = SS_DISPATCH;
            arrow->foreseen = true;
        }
    }
    s5_mark_landing(route, s5_box_of_slot(slots, route->chains[route->count - 1].last.slot));
    s5_tell_route(pins->drawing, route);
}

void s5_draw_pins(const Drawing *drawing, const ss_staging *staging) {
    Scene *scene = drawing->scene;
    bool asks_pointers = staging->ask && s5_asked_pointers(drawing);
    Pins pins = {.drawing = drawing,
                 .row = scene_add(scene, NULL, SS_ROW),
                 .hides_values = staging->ask && !asks_pointers && !is_choice(staging->ask)};
    for (size_t i = 0; i < staging->pin_count; i++)
        add_pin(&pins, staging->pins[i].at, staging->pins[i].depth);
    Route route;
    s5_foresee(drawing, &route);
    if (staging->ask) {
        if (holds_route(&pins, &route) && !s5_asks_inside(drawing, staging->ask))
            ss_text_add(drawing->caption, SS_FAINT, GIVENS_CAPTION);
        return;
    }
    const Touch *write = s5_last_write(drawing->s5);
    for (ss_shape *box = NULL; write && (box = scene_next_child(scene, pins.row, box));)
        if (box->root == write->slot.root && box->index == write->slot.index)
            scene_embolden(box, SS_GOOD);
    add_pointers(&pins);
    if (holds_route(&pins, &route))
        add_route(&pins, &route);
}
