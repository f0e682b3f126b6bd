/* A canvas as an SVG picture. */
#include "pictures/svg.h"
#include "pictures/format.h"

#define CELL_WIDTH 9.03 /* that of the usual monospaced fonts at this size */
enum { FONT_SIZE = 15, BASELINE = 13, MARGIN = 12 };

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
            bytes_format(svg, "&%s;", c == '&' ? "amp" : c == '<' ? "lt" : "gt");
        else if (c == 0xFFFE || c == 0xFFFF) /* not allowed in XML */
            bytes_format(svg, "?");
        else
            cell_spell(cell, svg);
    }
}

void svg_row(const Canvas *canvas, Theme theme, int y, Bytes *svg) {
    Bytes spans = {0};
    int top = MARGIN + y * SVG_ROW_HEIGHT;
    for (int x = 0, end; x < canvas->width; x = end) {
        end = run_end(canvas, x, y);
        const Cell *cell = canvas_cell(canvas, x, y);
        Look look = theme_look(theme, 256, cell->style, cell->selected);
        double left = MARGIN + x * CELL_WIDTH;
        if (look.reverse)
            bytes_format(
                svg, "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"#%06x\"/>\n",
                left, top, (end - x) * CELL_WIDTH + 0.4, SVG_ROW_HEIGHT, theme_ink(theme, look));
        bytes_format(&spans, "<tspan x=\"%.1f\" fill=\"#%06x\"%s>", left,
                     look.reverse ? theme_background(theme) : theme_ink(theme, look),
                     look.bold ? " font-weight=\"bold\"" : "");
        put_characters(canvas, x, end, y, &spans);
        bytes_format(&spans, "</tspan>");
    }
    bytes_format(svg, "<text y=\"%d\" xml:space=\"preserve\">", top + BASELINE);
    bytes_add(svg, spans.at, spans.size);
    bytes_format(svg, "</text>\n");
    bytes_free(&spans);
}

int svg_begin(int columns, int rows, Theme theme, Bytes *svg) {
    int width = (int)(columns * CELL_WIDTH) + 2 * MARGIN;
    int height = rows * SVG_ROW_HEIGHT + 2 * MARGIN;
    bytes_format(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
        "%d\" "
        "font-family=\"'DejaVu Sans Mono', Menlo, 'Liberation Mono', monospace\" font-size=\"%d\" "
        "style=\"white-space:pre\">\n",
        width, height, width, height, FONT_SIZE);
    bytes_format(svg, "<rect width=\"100%%\" height=\"100%%\" rx=\"8\" fill=\"#%06x\"/>\n",
                 theme_background(theme));
    return width;
}

static void write_svg(const Canvas *canvas, Theme theme, Bytes *svg) {
    theme = theme == THEME_EITHER ? THEME_DARK : theme;
    svg_begin(canvas->width, canvas->height, theme, svg);
    for (int y = 0; y < canvas->height; y++)
        svg_row(canvas, theme, y, svg);
    bytes_format(svg, "</svg>\n");
}

const PictureFormat svg_format = {.extensions = {".svg"}, .own_encoding = true, .write = write_svg};
