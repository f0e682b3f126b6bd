/* A row of U's slots, in order, with the far ones drawn together. */
#include "languages/s5/scene/scene.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/view/view.h"

static size_t place_of(const Slots *slots, uint64_t index) {
    size_t place = 0;
    while (place < slots->count && slots->at[place].index < index)
        place++;
    return place;
}

static bool has_slot(const Slots *slots, uint64_t index) {
    size_t place = place_of(slots, index);
    return place < slots->count && slots->at[place].index == index;
}

ShownSlot *s5_want_slot(Slots *slots, uint64_t index, Set value) {
    size_t place = place_of(slots, index);
    if (!has_slot(slots, index)) {
        if (slots->count == MOST_SLOTS)
            return NULL;
        memmove(&slots->at[place + 1], &slots->at[place],
                (slots->count++ - place) * sizeof *slots->at);
    }
    slots->at[place].index = index;
    slots->at[place].value = value;
    return &slots->at[place];
}

ss_shape *s5_box_of_slot(const Slots *slots, uint64_t index) {
    return has_slot(slots, index) ? slots->at[place_of(slots, index)].box : NULL;
}

/* The slots that are not drawn lie in gaps. Gap 0 is before the first that is. */
static uint64_t gap_start(const Slots *slots, size_t gap) {
    return gap ? slots->at[gap - 1].index + 1 : 0;
}

static uint64_t gap_size(const Slots *slots, size_t gap, uint64_t length) {
    uint64_t end = gap < slots->count ? slots->at[gap].index : length;
    return end - MIN(end, gap_start(slots, gap));
}

/* A gap is filled only if it can be filled whole, the smallest first; far slots are just noise. */
static void fill_gaps(Slots *slots, Set all, size_t most) {
    for (;;) {
        uint64_t start = 0, size = UINT64_MAX;
        for (size_t gap = 0; gap <= slots->count; gap++) {
            uint64_t own = gap_size(slots, gap, set_length(all));
            if (own && own < size) {
                start = gap_start(slots, gap);
                size = own;
            }
        }
        if (size > most - MIN(most, slots->count))
            return;
        for (uint64_t index = start; index < start + size; index++)
            s5_want_slot(slots, index, set_at(all, index));
    }
}

void s5_draw_slots(const Drawing *drawing, const ss_shape *row, Slots *slots) {
    Scene *scene = drawing->scene;
    Set all = drawing->s5->world.roots[ROOT_U];
    /* The neighbours of a structured program's variables are the compiler's own. */
    if (!drawing->s5->machine->listing.map.is_structured)
        fill_gaps(slots, all, MIN(scene->detail.slots, MOST_SLOTS));
    bool in_cells = drawing->looks_ahead && scene->detail.width == 1;
    if (!in_cells)
        scene_add_words(scene, row, SS_ADDRESS, drawing->looks_ahead ? "next" : "U");
    for (size_t i = 0; i <= slots->count; i++) {
        if (gap_size(slots, i, set_length(all)))
            scene_add_words(scene, row, SS_FAINT, scene->detail.width > 1 ? "···" : "·");
        if (i == slots->count)
            break;
        uint64_t at[] = {ROOT_U, slots->at[i].index};
        slots->at[i].box = in_cells ? s5_draw_cell(drawing, row, at, 2)
                                    : s5_draw_slot(drawing, row, ROOT_U, at[1], slots->at[i].value);
    }
}

static void want_present(const Drawing *drawing, Slots *slots, const uint64_t *at, size_t depth) {
    Set all = drawing->s5->world.roots[ROOT_U];
    if (depth == 2 && at[0] == ROOT_U && at[1] < set_length(all) &&
        slots->count < drawing->scene->detail.slots)
        s5_want_slot(slots, at[1], s5_set_at(drawing->s5, at, depth));
}

/* The locals and then the globals, from 0 until NULL. */
static const Label *variable_at(Machine *machine, size_t index) {
    uint32_t routine = machine->chosen.scope.routine;
    if (!machine->chosen.level)
        routine = listing_routine(&machine->listing, frames_present(machine));
    return labels_variable(machine->listing.names.labels, routine, index);
}

static void want_variables(const Drawing *drawing, Slots *slots) {
    const Label *label;
    for (size_t i = 0; i < MOST_SLOTS && (label = variable_at(drawing->s5->machine, i)); i++)
        want_present(drawing, slots, (uint64_t[]){ROOT_U, label->slot}, 2);
}

static void mark(ss_shape *box, ss_access access) {
    if (box && box->figure == SS_BOX && access == SS_WRITE)
        scene_embolden(box, SS_GOOD);
    else if (box && box->figure == SS_BOX)
        box->emphasis = SS_PLAIN;
}

void s5_draw_variables(const Drawing *drawing, uint64_t written) {
    Scene *scene = drawing->scene;
    const Label *array = label_at(&drawing->s5->machine->listing.names, written), *label;
    if (array && array->length)
        written = array->header;
    size_t drawn = 0;
    for (size_t i = 0; i < MOST_BREADTH && (label = variable_at(drawing->s5->machine, i)); i++) {
        if (drawn >= scene->detail.slots && label->slot != written)
            continue;
        const ss_shape *row = scene_add(scene, NULL, drawn++ ? SS_SEQUEL : SS_ROW);
        ss_shape *box = s5_draw_cell(drawing, row, (uint64_t[]){ROOT_U, label->slot}, 2);
        if (label->slot == written)
            mark(box, SS_WRITE);
    }
}

void s5_draw_memory(const Drawing *drawing) {
    const Machine *machine = drawing->s5->machine;
    const Touch *touches = machine->record.touches;
    const Names *names = &machine->listing.names;
    size_t count = drawing->instruction ? machine->record.count : 0;
    Slots slots = {0};
    if (drawing->scene->edited)
        want_present(drawing, &slots, drawing->scene->edited->at,
                     MIN(drawing->scene->edited->depth, 2));
    for (size_t i = count; i--;)
        want_present(drawing, &slots, (uint64_t[]){touches[i].slot.root, touches[i].slot.index}, 2);
    want_variables(drawing, &slots);
    for (size_t i = 0; i < MIN(names->count, MOST_SLOTS); i++)
        want_present(drawing, &slots, names->items[i].path.at, names->items[i].path.depth);
    if (!slots.count)
        want_present(drawing, &slots, (uint64_t[]){ROOT_U, 0}, 2);

    const ss_shape *row = scene_add(drawing->scene, NULL, SS_ROW);
    s5_draw_slots(drawing, row, &slots);
    scene_add_words(drawing->scene, row, SS_PLAIN, " ");
    ss_shape *cache =
        s5_draw_slot(drawing, row, ROOT_C, SS_UNSET, drawing->s5->world.roots[ROOT_C]);
    for (size_t i = 0; i < count; i++)
        mark(touches[i].slot.root == ROOT_C ? cache : s5_box_of_slot(&slots, touches[i].slot.index),
             touches[i].access);
}
