/* The borders of boxes that share their edges, and what is written on them. */
#include "screen/canvas.h"

#include <stdlib.h>
#include <string.h>

enum { UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8 };

static void trace_box(uint8_t *joints, int width, Rect box) {
    int right = box.x + box.width - 1;
    int bottom = box.y + box.height - 1;
    for (int x = box.x; x <= right; x++) {
        uint8_t ways = (x > box.x ? LEFT : 0) | (x < right ? RIGHT : 0);
        joints[box.y * width + x] |= ways;
        joints[bottom * width + x] |= ways;
    }
    for (int y = box.y; y <= bottom; y++) {
        uint8_t ways = (y > box.y ? UP : 0) | (y < bottom ? DOWN : 0);
        joints[y * width + box.x] |= ways;
        joints[y * width + right] |= ways;
    }
}

static uint32_t line_for(const Canvas *canvas, unsigned ways) {
    static const uint32_t lines[] = U" │││─┘┐┤─└┌├─┴┬┼";
    static const uint32_t ascii_lines[] = U" |||-+++-+++-+++";
    return canvas->ascii ? ascii_lines[ways] : lines[ways];
}

void draw_borders(Canvas *canvas, const Rect *boxes, size_t count) {
    size_t size = (size_t)canvas->width * (size_t)canvas->height;
    uint8_t *joints = memset(resize(NULL, size, 1), 0, size);
    for (size_t i = 0; i < count; i++)
        if (boxes[i].width)
            trace_box(joints, canvas->width, boxes[i]);
    for (size_t i = 0; i < size; i++)
        if (joints[i])
            canvas->cells[i] = (Cell){.character = line_for(canvas, joints[i]), .style = SS_FAINT};
    free(joints);
}

void draw_title(Canvas *canvas, Rect box, const char *name, ss_text *rest, bool focused) {
    ss_text title = canvas_text(canvas);
    ss_text_format(&title, SS_STRONG, " %s", name);
    int name_width = (int)title.column;
    append_text(&title, rest);
    ss_text_add(&title, SS_PLAIN, " ");
    canvas_print(canvas, (Rect){box.x + 1, box.y, box.width - 2, 1}, &title);
    if (focused)
        canvas_select(canvas, (Rect){box.x + 1, box.y, name_width + 1, 1});
    ss_text_free(rest);
}

void draw_footer(Canvas *canvas, Rect box, ss_text *footer) {
    int width = (int)footer->column + 2;
    Rect place = {box.x + box.width - 2 - width, box.y + box.height - 1, width, 1};
    bool has_room = footer->length && place.x > box.x;
    for (int x = place.x; has_room && x < place.x + width; x++)
        has_room = canvas_cell(canvas, x, place.y)->character == line_for(canvas, LEFT | RIGHT);
    if (has_room) {
        canvas_clear(canvas, place);
        canvas_draw(canvas, rect_from(place, 1), footer, 0, 0);
    }
    ss_text_free(footer);
}

void draw_more_mark(Canvas *canvas, Rect box) {
    canvas_put(canvas, (Rect){box.x + box.width - 1, box.y + box.height - 2, 1, 1}, SS_PLAIN, "↓");
}
