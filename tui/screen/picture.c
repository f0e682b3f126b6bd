#include "screen/picture.h"

#include "theme.h"

#include <stdarg.h>
#include <stdio.h>

void picture_as_text(const Canvas *canvas, Bytes *text) {
    for (int y = 0; y < canvas->height; y++) {
        int end = canvas->width;
        while (end && canvas_cell(canvas, end - 1, y)->character == ' ')
            end--;
        for (int x = 0; x < end; x++)
            cell_spell(canvas_cell(canvas, x, y), text);
        bytes_add(text, "\n", 1);
    }
}

#define CELL_WIDTH 9.03 /* that of the usual monospaced fonts at this size */
enum { FONT_SIZE = 15, CELL_HEIGHT = 17, BASELINE = 13, MARGIN = 12 };

static const char background[] = "#1b1e24";

static const char *ink_of(Look look) {
    static const char *const palette[] = {"#3f4451", "#f2777a", "#98c379", "#e5c07b",
                                          "#61afef", "#c678dd", "#56c6d2", "#d7dae0"};
    return look.colour != NO_COLOUR ? palette[look.colour] : look.dim ? "#878e9b" : palette[WHITE];
}

static SS_PRINTF(2) void put(Bytes *svg, const char *format, ...) {
    char piece[400];
    va_list arguments;
    va_start(arguments, format);
    bytes_add(svg, piece, (size_t)vsnprintf(piece, sizeof piece, format, arguments));
    va_end(arguments);
}

static bool is_line(const Cell *cell) {
    return cell->character >= U'─' && cell->character <= U'╿';
}

/* A symbol may come from another font, with another width, so the text after it is placed afresh.
 */
static int run_end(const Canvas *canvas, int x, int y) {
    const Cell *first = canvas_cell(canvas, x, y);
    for (const Cell *cell = first; ++x < canvas->width; cell++) {
        bool measured = cell->character < 0x80 || is_line(cell) || !cell[1].character;
        if (cell[1].style != first->style || cell[1].selected != first->selected || !measured ||
            !cell->character)
            break;
    }
    return x;
}

static void put_characters(const Canvas *canvas, int x, int end, int y, Bytes *svg) {
    for (; x < end; x++) {
        const Cell *cell = canvas_cell(canvas, x, y);
        uint32_t c = cell->character;
        if (c == '&' || c == '<' || c == '>')
            put(svg, "&%s;", c == '&' ? "amp" : c == '<' ? "lt" : "gt");
        else if (c == 0xFFFE || c == 0xFFFF) /* not allowed in XML */
            put(svg, "?");
        else
            cell_spell(cell, svg);
    }
}

static void put_row(const Canvas *canvas, int y, Bytes *svg) {
    Bytes spans = {0};
    int top = MARGIN + y * CELL_HEIGHT;
    for (int x = 0, end; x < canvas->width; x = end) {
        end = run_end(canvas, x, y);
        const Cell *cell = canvas_cell(canvas, x, y);
        Look look = theme_cell_look(cell->style, cell->selected, true);
        double left = MARGIN + x * CELL_WIDTH;
        if (look.reverse)
            put(svg, "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\"/>\n", left,
                top, (end - x) * CELL_WIDTH + 0.4, CELL_HEIGHT, ink_of(look));
        put(&spans, "<tspan x=\"%.1f\" fill=\"%s\"%s>", left,
            look.reverse ? background : ink_of(look), look.bold ? " font-weight=\"bold\"" : "");
        put_characters(canvas, x, end, y, &spans);
        put(&spans, "</tspan>");
    }
    put(svg, "<text y=\"%d\" xml:space=\"preserve\">", top + BASELINE);
    bytes_add(svg, spans.at, spans.size);
    put(svg, "</text>\n");
    bytes_free(&spans);
}

void picture_as_svg(const Canvas *canvas, Bytes *svg) {
    int width = (int)(canvas->width * CELL_WIDTH) + 2 * MARGIN;
    int height = canvas->height * CELL_HEIGHT + 2 * MARGIN;
    put(svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
        "%d\" "
        "font-family=\"'DejaVu Sans Mono', Menlo, 'Liberation Mono', monospace\" font-size=\"%d\" "
        "style=\"white-space:pre\">\n",
        width, height, width, height, FONT_SIZE);
    put(svg, "<rect width=\"100%%\" height=\"100%%\" rx=\"8\" fill=\"%s\"/>\n", background);
    for (int y = 0; y < canvas->height; y++)
        put_row(canvas, y, svg);
    put(svg, "</svg>\n");
}
