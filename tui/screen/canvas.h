/* The screen as a grid of cells. Panes draw here; the terminal and snapshots only copy it. */
#ifndef SCREEN_CANVAS_H
#define SCREEN_CANVAS_H

#include "base/common.h"

typedef struct {
    int x, y, width, height;
} Rect;

enum { MOST_MARKS = 4 }; /* as many as ncurses keeps */

typedef struct {
    uint32_t character;         /* 0 in the second column of a wide one */
    uint32_t marks[MOST_MARKS]; /* combining characters, up to the first 0 */
    uint8_t style;
    bool selected;
} Cell;

typedef struct {
    int width, height;
    Cell *cells;
    bool ascii;
    int cursor_x, cursor_y; /* where typing goes; x is -1 when there is none */
} Canvas;

void canvas_resize(Canvas *canvas, int width, int height);
void canvas_free(Canvas *canvas);

static inline Cell *canvas_cell(const Canvas *canvas, int x, int y) {
    return &canvas->cells[(size_t)y * (size_t)canvas->width + (size_t)x];
}

static inline void canvas_set(Canvas *canvas, int x, int y, uint32_t character, ss_style style) {
    *canvas_cell(canvas, x, y) = (Cell){.character = character, .style = (uint8_t)style};
}

static inline ss_text canvas_text(const Canvas *canvas) {
    return (ss_text){.ascii = canvas->ascii};
}

static inline Rect rect_row(Rect rect, int row) {
    return (Rect){rect.x, rect.y + row, rect.width, row >= 0 && row < rect.height};
}

static inline Rect rect_from(Rect rect, int column) {
    return (Rect){rect.x + column, rect.y, rect.width - column, rect.height};
}

static inline bool rect_holds(Rect rect, int x, int y) {
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

/* Everything below is clipped to the rectangle and to the canvas. */
void canvas_clear(Canvas *canvas, Rect rect);

/* Draws from line `top` and column `left` of the text. A line that is cut ends in "…". */
void canvas_draw(Canvas *canvas, Rect rect, const ss_text *text, int top, int left);

/* Draws the text from its start, and empties it. */
void canvas_print(Canvas *canvas, Rect rect, ss_text *text);
void canvas_put(Canvas *canvas, Rect rect, ss_style style, const char *string);

void canvas_select(Canvas *canvas, Rect rect);
void canvas_highlight(Canvas *canvas, Rect rect, const char *words, bool only_whole);

/* Appends a cell's characters as UTF-8. */
void cell_spell(const Cell *cell, Bytes *bytes);

int text_lines(const ss_text *text);

/* In columns: of one line, counting from 0, and of the widest. */
int text_line_width(const ss_text *text, int line);
int text_width(const ss_text *text);

/* Where the cells that look like the one at `x` end. */
int look_end(const Canvas *canvas, int x, int y);

/* ---- In borders.c ---- */

/* Empty boxes are passed over. */
void draw_borders(Canvas *canvas, const Rect *boxes, size_t count);

/* These two free the text. A footer is left out if there is no plain border left for it. */
void draw_title(Canvas *canvas, Rect box, const char *name, ss_text *rest, bool focused);
void draw_footer(Canvas *canvas, Rect box, ss_text *footer);

void draw_more_mark(Canvas *canvas, Rect box);

#endif
