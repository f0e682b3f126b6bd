/* A planned scene on the canvas. */
#include "diagram/plan.h"

enum { ACROSS, UPRIGHT, TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT, HEAD };

static const uint32_t *strokes_of(const Canvas *canvas, ss_figure figure) {
    static const uint32_t strokes[][2][8] = {
        [SS_BOX] = {U"─│╭╮╰╯▼", U"-|..''v"},
        [SS_BOLD_BOX] = {U"━┃┏┓┗┛▼", U"=#####v"},
        [SS_GHOST_BOX] = {U"╌╎╭╮╰╯▼", U".:..::v"},
    };
    return strokes[figure][canvas->ascii];
}

/* A border in reverse video would be a slab, so the focus shows there as its colour alone. */
static ss_style line_style(ss_style emphasis) {
    return emphasis == SS_FOCUS ? SS_CAUTION : emphasis;
}

static void paint_border(Canvas *canvas, const ss_shape *shape, Rect box) {
    const uint32_t *strokes = strokes_of(canvas, shape->figure);
    ss_style style = line_style(shape->emphasis);
    int right = box.x + box.width - 1, bottom = box.y + box.height - 1;
    for (int x = box.x + 1; x < right; x++) {
        canvas_set(canvas, x, box.y, strokes[ACROSS], style);
        canvas_set(canvas, x, bottom, strokes[ACROSS], style);
    }
    for (int y = box.y + 1; y < bottom; y++) {
        canvas_set(canvas, box.x, y, strokes[UPRIGHT], style);
        canvas_set(canvas, right, y, strokes[UPRIGHT], style);
    }
    canvas_set(canvas, box.x, box.y, strokes[TOP_LEFT], style);
    canvas_set(canvas, right, box.y, strokes[TOP_RIGHT], style);
    canvas_set(canvas, box.x, bottom, strokes[BOTTOM_LEFT], style);
    canvas_set(canvas, right, bottom, strokes[BOTTOM_RIGHT], style);
}

/* On a border, with a blank on each side if there is room. */
static void paint_inset(Canvas *canvas, Rect line, const ss_text *text, bool centred) {
    int width = (int)text->column, air = line.width >= width + 2;
    int x = line.x + (centred ? (line.width - width) / 2 : air);
    if (!width)
        return;
    canvas_clear(canvas, (Rect){x - air, line.y, width + 2 * air, 1});
    canvas_draw(canvas, (Rect){x, line.y, width, 1}, text, 0, 0);
}

static void paint_centred_lines(Canvas *canvas, int x, int y, int width, const ss_text *text) {
    for (int line = 0; line < text_lines(text); line++) {
        int own = text_line_width(text, line);
        canvas_draw(canvas, (Rect){x + (width - own) / 2, y + line, own, 1}, text, line, 0);
    }
}

static void paint_shape(Canvas *canvas, const ss_scene *scene, const Plan *plan, size_t index) {
    const ss_shape *shape = &scene->shapes[index];
    const Place *place = &plan->places[index];
    Rect box = place->box, outer = plan->places[shape->parent].box;
    Rect content = {0, 0, text_width(&shape->content), text_lines(&shape->content)};
    content.x = box.x + (box.width - content.width) / 2;
    content.y = box.y + (box.height - content.height) / 2;
    canvas_draw(canvas, content, &shape->content, 0, 0);
    if (has_border(shape)) {
        paint_border(canvas, shape, box);
        paint_inset(canvas, (Rect){box.x + 1, box.y, box.width - 2, 1}, &shape->label, false);
    } else if (shape->emphasis == SS_FOCUS) {
        canvas_select(canvas, content);
    }
    if (place->top == index)
        paint_inset(canvas, (Rect){box.x + 1, box.y + box.height - 1, box.width - 2, 1},
                    &shape->tag, true);
    else
        paint_centred_lines(canvas, place->cell_x, outer.y + outer.height - 1, place->cell_width,
                            &shape->tag);
    if (!shape->pending)
        paint_centred_lines(canvas, place->cell_x, place->notes_y, place->cell_width,
                            &shape->notes);
}

/* What has yet to happen is dashed. */
static const uint32_t *strokes_of_arrow(const Canvas *canvas, const ss_arrow *arrow) {
    return strokes_of(canvas, arrow->foreseen ? SS_GHOST_BOX : SS_BOX);
}

static void paint_arc(Canvas *canvas, const ss_arrow *arrow, const Route *route) {
    const uint32_t *strokes = strokes_of_arrow(canvas, arrow);
    int left = MIN(route->from_x, route->to_x), right = MAX(route->from_x, route->to_x);
    for (int x = left + 1; x <= right; x++)
        canvas_set(canvas, x, route->y, strokes[x == right ? TOP_RIGHT : ACROSS], arrow->emphasis);
    canvas_set(canvas, left, route->y, strokes[TOP_LEFT], arrow->emphasis);
    paint_inset(canvas, (Rect){route->label_x, route->y, (int)arrow->label.column + 2, 1},
                &arrow->label, true);
}

/* Uprights pass over the arcs that they cross, so that each can be followed. */
static void paint_uprights(Canvas *canvas, const Plan *plan, const ss_arrow *arrow,
                           const Route *route) {
    const uint32_t *strokes = strokes_of_arrow(canvas, arrow);
    int head = plan->places[arrow->to].box.y - 1;
    for (int y = route->y + 1; y < plan->places[arrow->from].box.y; y++)
        canvas_set(canvas, route->from_x, y, strokes[UPRIGHT], arrow->emphasis);
    for (int y = route->y + 1; y <= head; y++)
        canvas_set(canvas, route->to_x, y, strokes[y == head ? HEAD : UPRIGHT], arrow->emphasis);
}

void paint_scene(Canvas *canvas, const ss_scene *scene, const Plan *plan) {
    for (size_t i = 0; i < scene->shape_count; i++)
        if (!is_row(&scene->shapes[i]))
            paint_shape(canvas, scene, plan, i);
    for (size_t i = 0; i < scene->arrow_count; i++)
        if (!scene->arrows[i].pending)
            paint_arc(canvas, &scene->arrows[i], &plan->routes[i]);
    for (size_t i = 0; i < scene->arrow_count; i++)
        if (!scene->arrows[i].pending)
            paint_uprights(canvas, plan, &scene->arrows[i], &plan->routes[i]);
}
