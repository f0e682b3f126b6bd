/*
 * A shape comes after its parent, so sizes are summed going backwards through the list, and places
 * handed out going forwards. Rows are then joined into lines, which are stacked and centred.
 */
#include "diagram/plan.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Plan *plan;
    const ss_scene *scene;
    Air air;
} Planner;

void plan_free(Plan *plan) {
    free(plan->places);
    free(plan->routes);
}

static bool stands_in_row(const Planner *planner, size_t index) {
    const ss_shape *shapes = planner->scene->shapes;
    return !is_row(&shapes[index]) && is_row(&shapes[shapes[index].parent]);
}

/* The blank rows above and below what is in a box that stands in a row. */
static int padding(const Planner *planner) {
    return MAX((int)planner->air - AIR_PLENTY, 0);
}

static int margin_of(const Planner *planner, bool is_top) {
    if (is_top && planner->air >= AIR_PLENTY)
        return MAX(2 * padding(planner), 2);
    return planner->air != AIR_NONE;
}

static int gap_in(const Planner *planner, size_t parent) {
    if (planner->air == AIR_NONE && planner->plan->places[parent].has_only_cells)
        return 0;
    if (is_row(&planner->scene->shapes[parent]))
        return 1 + (planner->air >= AIR_PLENTY) + padding(planner);
    if (planner->air == AIR_NONE)
        return !planner->plan->places[parent].has_only_beads;
    return stands_in_row(planner, parent) && planner->air >= AIR_PLENTY ? (int)planner->air : 1;
}

static void measure_shape(const Planner *planner, size_t index) {
    const ss_shape *shape = &planner->scene->shapes[index];
    Place *place = &planner->plan->places[index];
    bool is_top = stands_in_row(planner, index);
    place->inner_width += MAX(place->children - 1, 0) * gap_in(planner, index);
    int width = MAX(place->inner_width, text_width(&shape->content));
    int height = MAX(MAX(place->inner_height, text_lines(&shape->content)), 1);
    if (has_border(shape)) {
        int margin = margin_of(planner, is_top);
        int caption = (int)MAX(shape->label.column, is_top ? shape->tag.column : 0);
        width = MAX(width + 2 * margin, caption + (is_top && caption && margin ? 2 : 0)) + 2;
        width = MAX(width, place->ports_width);
        height += is_top ? 2 + 2 * padding(planner) : 2;
    }
    place->box = (Rect){0, 0, width, height};
    place->cell_width = MAX(width, MAX(text_width(&shape->notes), (int)shape->tag.column));
    place->notes_height = MAX(place->notes_height, text_lines(&shape->notes));
}

static void measure(const Planner *planner) {
    const ss_scene *scene = planner->scene;
    Place *places = planner->plan->places;
    for (size_t i = 0; i < scene->shape_count; i++)
        places[i] = (Place){.has_only_beads = true, .has_only_cells = is_row(&scene->shapes[i])};
    reserve_ports(planner->plan, scene);
    for (size_t i = scene->shape_count; i--;) {
        measure_shape(planner, i);
        if (is_row(&scene->shapes[i]))
            continue;
        Place *parent = &places[scene->shapes[i].parent];
        parent->inner_width += places[i].cell_width;
        parent->inner_height = MAX(parent->inner_height, places[i].box.height);
        parent->has_only_beads &=
            places[i].cell_width == 1 &&
            !isdigit((unsigned char)*ss_text_string(&scene->shapes[i].content));
        parent->has_only_cells &= scene->shapes[i].root != SS_UNSET && !places[i].children;
        parent->children++;
        if (!stands_in_row(planner, i))
            parent->notes_height = MAX(parent->notes_height, places[i].notes_height);
    }
}

/* How far below its parent's top a shape is. Slots hang from one line, for their arrows. */
static int drop_of(const Planner *planner, size_t index, int parent_height) {
    const ss_shape *shapes = planner->scene->shapes;
    const Place *places = planner->plan->places;
    int shortest = parent_height;
    for (size_t i = 0; i < planner->scene->arrow_count; i++) {
        const ss_arrow *arrow = &planner->scene->arrows[i];
        if (shapes[arrow->from].parent == shapes[index].parent)
            shortest =
                MIN(shortest, MIN(places[arrow->from].box.height, places[arrow->to].box.height));
    }
    return MAX(shortest - places[index].box.height, 0) / 2;
}

/* Each shape is centred in its cell, and its children in it. Rows already have their places. */
static void place_shapes(const Planner *planner) {
    Place *places = planner->plan->places;
    for (size_t i = 0; i < planner->scene->shape_count; i++) {
        Place *place = &places[i];
        size_t parent = planner->scene->shapes[i].parent;
        if (parent != SS_NONE) {
            Place *outer = &places[parent];
            place->cell_x = outer->cursor;
            outer->cursor += place->cell_width + gap_in(planner, parent);
            place->box.x = place->cell_x + (place->cell_width - place->box.width) / 2;
            place->box.y = outer->box.y + drop_of(planner, i, outer->box.height);
            place->top = stands_in_row(planner, i) ? i : outer->top;
            place->notes_y = places[place->top].box.y + places[place->top].box.height;
        }
        place->cursor = place->box.x + (place->box.width - place->inner_width) / 2;
    }
}

typedef struct {
    size_t first, end; /* the shapes from its first row up to the next line's */
    int width, height; /* of its boxes */
    int above, below;  /* for arrows, and for notes */
} Line;

static Line measure_line(const Planner *planner, size_t first, int most_width) {
    const ss_scene *scene = planner->scene;
    const Place *places = planner->plan->places;
    Line line = {first, first + 1, places[first].box.width, places[first].box.height, 0, 0};
    for (; line.end < scene->shape_count; line.end++) {
        if (!is_row(&scene->shapes[line.end]))
            continue;
        int width = line.width + gap_in(planner, first) + places[line.end].box.width;
        if (scene->shapes[line.end].figure != SS_SEQUEL || width > most_width)
            break;
        line.width = width;
        line.height = MAX(line.height, places[line.end].box.height);
    }
    for (size_t i = first; i < line.end; i++)
        if (stands_in_row(planner, i))
            line.below =
                MAX(line.below, places[i].notes_height - (line.height - places[i].box.height -
                                                          drop_of(planner, i, line.height)));
    for (size_t i = 0; i < scene->arrow_count; i++)
        if (scene->arrows[i].from >= first && scene->arrows[i].from < line.end)
            line.above = MAX(line.above, planner->plan->routes[i].level + 1);
    return line;
}

static void place_line(const Planner *planner, const Line *line, int x, int y) {
    const ss_scene *scene = planner->scene;
    for (size_t i = line->first; i < line->end; i++) {
        Rect *box = &planner->plan->places[i].box;
        if (!is_row(&scene->shapes[i]))
            continue;
        *box = (Rect){x, y + line->above, box->width, line->height};
        x += box->width + gap_in(planner, i);
    }
    for (size_t i = 0; i < scene->arrow_count; i++)
        if (scene->arrows[i].from >= line->first && scene->arrows[i].from < line->end)
            planner->plan->routes[i].y = y + line->above - 1 - planner->plan->routes[i].level;
}

/* Sets the plan's size too. */
static void stack_lines(const Planner *planner, Rect room, int top) {
    Plan *plan = planner->plan;
    plan->width = plan->height = 0;
    for (size_t first = 0; first < planner->scene->shape_count;) {
        Line line = measure_line(planner, first, room.width);
        plan->height += first ? MAX((int)planner->air - AIR_SOME, 0) : 0;
        place_line(planner, &line, room.x + (room.width - line.width) / 2, top + plan->height);
        plan->height += line.above + line.height + line.below;
        plan->width = MAX(plan->width, line.width);
        first = line.end;
    }
    place_shapes(planner);
}

void plan_sink(Plan *plan, const ss_scene *scene, Rect room) {
    int rows = (room.height - plan->height + 1) / 2;
    for (size_t i = 0; i < scene->shape_count; i++) {
        plan->places[i].box.y += rows;
        plan->places[i].notes_y += rows;
    }
    for (size_t i = 0; i < scene->arrow_count; i++)
        plan->routes[i].y += rows;
}

bool plan_scene(Plan *plan, const ss_scene *scene, Air air, Rect room) {
    Planner planner = {plan, scene, air};
    if (plan->place_capacity <= scene->shape_count)
        plan->places =
            resize(plan->places, plan->place_capacity = 2 * scene->shape_count + 1, sizeof(Place));
    if (plan->route_capacity <= scene->arrow_count)
        plan->routes =
            resize(plan->routes, plan->route_capacity = scene->arrow_count + 1, sizeof(Route));
    memset(plan->routes, 0, scene->arrow_count * sizeof(Route));
    /* A turn that fails widens a box, so the width ends this. */
    do {
        measure(&planner);
        stack_lines(&planner, room, room.y);
        if (plan->width > room.width)
            return false;
    } while (!route_arrows(plan, scene));
    stack_lines(&planner, room, room.y);
    if (plan->height > room.height)
        return false;
    stack_lines(&planner, room, room.y + (room.height - plan->height) / 2);
    return true;
}
