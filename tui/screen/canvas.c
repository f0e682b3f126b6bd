#include "screen/canvas.h"

#include <stdlib.h>
#include <string.h>

void canvas_resize(Canvas *canvas, int width, int height) {
    canvas->width = MAX(width, 1);
    canvas->height = MAX(height, 1);
    canvas->cells =
        resize(canvas->cells, (size_t)canvas->width * (size_t)canvas->height, sizeof(Cell));
    canvas_clear(canvas, (Rect){0, 0, canvas->width, canvas->height});
}

void canvas_free(Canvas *canvas) {
    free(canvas->cells);
}

static Rect clipped(const Canvas *canvas, Rect rect) {
    int x = MAX(rect.x, 0);
    int y = MAX(rect.y, 0);
    return (Rect){x, y, MIN(rect.x + rect.width, canvas->width) - x,
                  MIN(rect.y + rect.height, canvas->height) - y};
}

/* Writing over half of a wide character blanks the other half. */
static void set_cell(Canvas *canvas, int x, int y, uint32_t character, ss_style style) {
    Cell *cell = canvas_cell(canvas, x, y);
    if (character && !cell->character && x > 0)
        cell[-1].character = ' ';
    if (x + 1 < canvas->width && !cell[1].character)
        cell[1].character = ' ';
    *cell = (Cell){.character = character, .style = (uint8_t)style};
}

void canvas_clear(Canvas *canvas, Rect rect) {
    rect = clipped(canvas, rect);
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            if (rect.width == canvas->width)
                *canvas_cell(canvas, x, y) = (Cell){.character = ' '};
            else
                set_cell(canvas, x, y, ' ', SS_PLAIN);
        }
    }
}

static void add_mark(Canvas *canvas, int x, int y, uint32_t mark) {
    Cell *cell = canvas_cell(canvas, x, y);
    cell -= !cell->character && x > 0;
    for (size_t i = 0; i < MOST_MARKS; i++) {
        if (!cell->marks[i]) {
            cell->marks[i] = mark;
            return;
        }
    }
}

static void draw_line(Canvas *canvas, Rect row, const ss_text *text, size_t at, size_t end,
                      int left) {
    for (int column = -left; at < end;) {
        uint32_t character = '?';
        ss_style style = text->styles[at];
        size_t size = ss_utf8_decode(text->bytes + at, end - at, &character);
        int width = (int)ss_character_width(character);
        at += MAX(size, 1);
        if (column + width > row.width) {
            if (strspn(text->bytes + at - size, " ") < end - (at - size))
                set_cell(canvas, row.x + row.width - 1, row.y, canvas->ascii ? '>' : U'…',
                         SS_FAINT);
            return;
        }
        if (!width && column > 0)
            add_mark(canvas, row.x + column - 1, row.y, character);
        for (int half = 0; half < width && column >= 0; half++)
            set_cell(canvas, row.x + column + half, row.y, half ? 0 : character, style);
        column += width;
    }
}

void canvas_draw(Canvas *canvas, Rect rect, const ss_text *text, int top, int left) {
    rect = clipped(canvas, rect);
    size_t at = 0;
    for (int row = -top; rect.width > 0 && row < rect.height && at < text->length; row++) {
        size_t end = at + strcspn(text->bytes + at, "\n");
        if (row >= 0)
            draw_line(canvas, rect_row(rect, row), text, at, end, left);
        at = end + 1;
    }
}

void canvas_print(Canvas *canvas, Rect rect, ss_text *text) {
    canvas_draw(canvas, rect, text, 0, 0);
    ss_text_free(text);
}

void canvas_put(Canvas *canvas, Rect rect, ss_style style, const char *string) {
    ss_text text = canvas_text(canvas);
    ss_text_add(&text, style, string);
    canvas_print(canvas, rect, &text);
}

void canvas_select(Canvas *canvas, Rect rect) {
    rect = clipped(canvas, rect);
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            canvas_cell(canvas, x, y)->selected = true;
}

/* How many cells from here spell the words; 0 if they do not. */
static int match(const Cell *cells, int available, const char *words) {
    int taken = 0;
    uint32_t wanted;
    for (size_t size; *words; words += size, taken++) {
        size = ss_utf8_decode(words, strlen(words), &wanted);
        if (!size || taken == available)
            return 0;
        uint32_t found = cells[taken].character;
        if (found != wanted && !(wanted >= 'a' && wanted <= 'z' && found == wanted - 'a' + 'A'))
            return 0;
    }
    return taken;
}

void canvas_highlight(Canvas *canvas, Rect rect, const char *words, bool only_whole) {
    rect = clipped(canvas, rect);
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = 0; x < rect.width; x++) {
            Cell *cells = canvas_cell(canvas, rect.x + x, y);
            int size = match(cells, rect.width - x, words);
            bool is_part = (x && is_in_name(cells[-1].character)) ||
                           (x + size < rect.width && is_in_name(cells[size].character));
            while (!(only_whole && is_part) && size--)
                cells[size].style = SS_FOCUS;
        }
    }
}

void cell_spell(const Cell *cell, Bytes *bytes) {
    char utf8[4];
    if (cell->character)
        bytes_add(bytes, utf8, ss_utf8_encode(cell->character, utf8));
    for (size_t i = 0; i < MOST_MARKS && cell->marks[i]; i++)
        bytes_add(bytes, utf8, ss_utf8_encode(cell->marks[i], utf8));
}

int text_lines(const ss_text *text) {
    int lines = 0;
    for (size_t at = 0; at < text->length; at += strcspn(text->bytes + at, "\n") + 1)
        lines++;
    return lines;
}

int text_line_width(const ss_text *text, int line) {
    int width = 0;
    for (size_t at = 0, size; at < text->length && line >= 0; at += MAX(size, 1)) {
        uint32_t character = '?';
        size = ss_utf8_decode(text->bytes + at, text->length - at, &character);
        line -= character == '\n';
        width += line || character == '\n' ? 0 : (int)ss_character_width(character);
    }
    return width;
}

int text_width(const ss_text *text) {
    int width = (int)text->column;
    if (!text->length || !memchr(text->bytes, '\n', text->length))
        return width;
    for (int line = text_lines(text); line--;)
        width = MAX(width, text_line_width(text, line));
    return width;
}

int look_end(const Canvas *canvas, int x, int y) {
    const Cell *first = canvas_cell(canvas, x, y);
    for (const Cell *cell = first + 1; ++x < canvas->width; cell++) {
        bool is_air = cell->character == ' ' && cell->style != SS_FOCUS && first->style != SS_FOCUS;
        if (cell->selected != first->selected ||
            (cell->style != first->style && !is_air && cell->character))
            break;
    }
    return x;
}
