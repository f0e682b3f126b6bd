/*
 * Every end of an arrow has a column of its own on its box, so no two uprights share one. Ends are
 * ordered so that arcs which nest do not cross. An arc lies above every shorter one that it
 * overlaps, so no two share a cell of a row. Its label takes a stretch that no upright crosses.
 */
#include "diagram/plan.h"

#include <limits.h>

enum { PITCH = 2, MARGIN = 1 };

/* End 2n is where arrow n begins, and end 2n + 1 where it ends. */
static size_t box_of(const ss_scene *scene, size_t end) {
    return end % 2 ? scene->arrows[end / 2].to : scene->arrows[end / 2].from;
}

static int width_of(const Plan *plan, size_t end) {
    return PITCH + (end % 2 ? 0 : plan->routes[end / 2].extra);
}

void reserve_ports(Plan *plan, const ss_scene *scene) {
    for (size_t end = 0; end < 2 * scene->arrow_count; end++) {
        Place *place = &plan->places[box_of(scene, end)];
        place->ports_width += width_of(plan, end) + (place->ports_width ? 0 : MARGIN);
    }
}

/* Ends that lead left come first, the nearest first; then loops; then the rest, the nearest last.
 */
static long rank_of(const ss_scene *scene, size_t end) {
    long own = (long)box_of(scene, end), other = (long)box_of(scene, end ^ 1);
    long far = (long)scene->shape_count, ends = 2 * (long)scene->arrow_count;
    if (other < own)
        return (own - other) * ends + ends - 1 - (long)end;
    return (other == own ? far : 3 * far - (other - own)) * ends + (long)end;
}

static void place_end(Plan *plan, const ss_scene *scene, size_t end) {
    const Place *place = &plan->places[box_of(scene, end)];
    int before = 0, earlier = 0, count = 0;
    for (size_t other = 0; other < 2 * scene->arrow_count; other++) {
        if (box_of(scene, other) != box_of(scene, end))
            continue;
        count++;
        if (rank_of(scene, other) < rank_of(scene, end)) {
            before += width_of(plan, other);
            earlier++;
        }
    }
    Route *route = &plan->routes[end / 2];
    int slack = place->box.width - place->ports_width;
    int x = place->box.x + MARGIN + before + slack * (2 * earlier + 1) / (2 * count);
    if (end % 2)
        route->to_x = x;
    else
        route->from_x = x + (box_of(scene, end ^ 1) < box_of(scene, end) ? route->extra : 0);
}

static int left_of(const Route *route) {
    return MIN(route->from_x, route->to_x);
}

static int right_of(const Route *route) {
    return MAX(route->from_x, route->to_x);
}

static bool share_row(const ss_scene *scene, size_t a, size_t b) {
    return scene->shapes[scene->arrows[a].from].parent ==
           scene->shapes[scene->arrows[b].from].parent;
}

static void set_levels(Plan *plan, const ss_scene *scene) {
    Route *routes = plan->routes;
    for (size_t done = 0; done < scene->arrow_count; done++) {
        size_t next = 0;
        int shortest = INT_MAX, level = 1;
        for (size_t i = 0; i < scene->arrow_count; i++) {
            if (!routes[i].level && right_of(&routes[i]) - left_of(&routes[i]) < shortest) {
                shortest = right_of(&routes[i]) - left_of(&routes[i]);
                next = i;
            }
        }
        for (size_t i = 0; i < scene->arrow_count; i++)
            if (share_row(scene, i, next) && left_of(&routes[i]) <= right_of(&routes[next]) &&
                left_of(&routes[next]) <= right_of(&routes[i]))
                level = MAX(level, routes[i].level + 1);
        routes[next].level = level;
    }
}

/* The first column after `x` at which the arc is crossed, or turns down. */
static int next_upright(const Plan *plan, const ss_scene *scene, size_t arrow, int x) {
    int next = right_of(&plan->routes[arrow]);
    for (size_t i = 0; i < scene->arrow_count; i++) {
        const Route *other = &plan->routes[i];
        if (!share_row(scene, i, arrow) || other->level <= plan->routes[arrow].level)
            continue;
        next = other->from_x > x ? MIN(next, other->from_x) : next;
        next = other->to_x > x ? MIN(next, other->to_x) : next;
    }
    return next;
}

static bool place_label(Plan *plan, const ss_scene *scene, size_t arrow) {
    Route *route = &plan->routes[arrow];
    int needed = (int)scene->arrows[arrow].label.column + 2, widest = 0;
    if (!scene->arrows[arrow].label.length)
        return true;
    for (int x = left_of(route), next; x < right_of(route); x = next) {
        next = next_upright(plan, scene, arrow, x);
        if (next - x - 1 > widest) {
            widest = next - x - 1;
            route->label_x = x + 1 + (widest - needed) / 2;
        }
    }
    route->extra += MAX(needed - widest, 0);
    return widest >= needed;
}

bool route_arrows(Plan *plan, const ss_scene *scene) {
    for (size_t end = 0; end < 2 * scene->arrow_count; end++) {
        plan->routes[end / 2].level = 0;
        place_end(plan, scene, end);
    }
    set_levels(plan, scene);
    bool placed = true;
    for (size_t i = 0; i < scene->arrow_count; i++)
        placed &= place_label(plan, scene, i);
    return placed;
}
