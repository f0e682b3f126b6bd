/* A canvas as an SVG picture. */
#include "pictures/svg.h"
#include "pictures/format.h"

#include <string.h>

#define CELL_WIDTH 9.03 /* that of the usual monospaced fonts at this size */
enum { FONT_SIZE = 15, BASELINE = 13, MARGIN = 12 };

/* ---- Lines, which are drawn as paths so that boxes close in any font ---- */

enum { UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8 };

typedef struct {
    unsigned ways; /* none, for a character that is not a line */
    bool is_heavy, is_round, is_dashed;
} Line;

static Line line_of(uint32_t character) {
    /* By their ways. */
    static const uint32_t kinds[][17] = {U" ╵╷│╴┘┐┤╶└┌├─┴┬┼", U" ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋",
                                         U"     ╯╮  ╰╭     ", U"   ╎        ╌   "};
    for (size_t kind = 0; character >= U'─' && kind < COUNT_OF(kinds); kind++)
        for (unsigned ways = 1; kinds[kind][ways]; ways++)
            if (kinds[kind][ways] == character)
                return (Line){ways, kind == 1, kind == 2, kind == 3};
    return (Line){0};
}

static void put_line(Line line, double left, int top, double width, uint32_t ink, Bytes *svg) {
    double x = left + width / 2, y = top + SVG_ROW_HEIGHT / 2.0, right = left + width;
    double from_x = line.ways & LEFT ? left : x, to_x = line.ways & RIGHT ? right : x;
    double from_y = line.ways & UP ? top : y, to_y = line.ways & DOWN ? top + SVG_ROW_HEIGHT : y;
    bytes_format(svg, "<path d=\"");
    if (line.is_round)
        bytes_format(svg, "M%.1f %.1fQ%.1f %.1f %.1f %.1f", line.ways & LEFT ? left : right, y, x,
                     y, x, line.ways & UP ? from_y : to_y);
    if (!line.is_round && from_x < to_x)
        bytes_format(svg, "M%.1f %.1fH%.1f", from_x, y, to_x);
    if (!line.is_round && from_y < to_y)
        bytes_format(svg, "M%.1f %.1fV%.1f", x, from_y, to_y);
    bytes_format(svg, "\" stroke=\"#%06x\"%s%s/>\n", ink,
                 line.is_heavy ? " stroke-width=\"2.4\"" : "",
                 line.is_dashed ? " stroke-dasharray=\"2 3\"" : "");
}

/* ---- Text ---- */

static bool is_plain(const Cell *cell) {
    return cell->character && cell->character < 0x80 && !cell->marks[0];
}

/*
 * ASCII goes in runs that are stretched to their cells. Any other character may come from another
 * font, or read from the right, so it stands alone in the middle of its cell.
 */
static int run_end(const Canvas *canvas, int x, int y) {
    const Cell *first = canvas_cell(canvas, x, y);
    bool is_rule = line_of(first->character).ways == (LEFT | RIGHT);
    for (const Cell *cell = first + 1; ++x < canvas->width; cell++) {
        bool joins =
            is_rule ? cell->character == first->character : is_plain(first) && is_plain(cell);
        if (cell->character &&
            (!joins || cell->style != first->style || cell->selected != first->selected))
            break;
    }
    return x;
}

static void put_words(const Cell *cells, int count, double left, int top, Look look, uint32_t ink,
                      Bytes *svg) {
    for (; count && is_plain(cells) && cells->character == ' '; cells++, count--)
        left += CELL_WIDTH;
    while (count && is_plain(&cells[count - 1]) && cells[count - 1].character == ' ')
        count--;
    if (!count)
        return;
    bytes_format(svg, "<text x=\"%.1f\" y=\"%d\" fill=\"#%06x\"%s", left + count * CELL_WIDTH / 2,
                 top + BASELINE, ink, look.bold ? " font-weight=\"bold\"" : "");
    if (count > 1 && is_plain(cells))
        bytes_format(svg, " textLength=\"%.1f\"", count * CELL_WIDTH);
    bytes_format(svg, ">");
    Bytes words = {0};
    for (int i = 0; i < count; i++)
        cell_spell(&cells[i], &words);
    bytes_add_markup(svg, words.at, words.size);
    bytes_free(&words);
    bytes_format(svg, "</text>\n");
}

void svg_row(const Canvas *canvas, Theme theme, int y, Bytes *svg) {
    int top = MARGIN + y * SVG_ROW_HEIGHT;
    for (int x = 0, end; x < canvas->width; x = end) {
        end = run_end(canvas, x, y);
        const Cell *cell = canvas_cell(canvas, x, y);
        Look look = theme_look(theme, 256, cell->style, cell->selected);
        uint32_t ink = look.reverse ? theme_background(theme) : theme_ink(theme, look);
        double left = MARGIN + x * CELL_WIDTH, width = (end - x) * CELL_WIDTH;
        if (look.reverse)
            bytes_format(
                svg, "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"#%06x\"/>\n",
                left, top, width + 0.4, SVG_ROW_HEIGHT, theme_ink(theme, look));
        if (line_of(cell->character).ways)
            put_line(line_of(cell->character), left, top, width, ink, svg);
        else
            put_words(cell, end - x, left, top, look, ink, svg);
    }
}

/* ---- The picture ---- */

void svg_title(const char *title, Bytes *svg) {
    bytes_format(svg, "<title>");
    bytes_add_markup(svg, title, strlen(title));
    bytes_format(svg, "</title>\n");
}

int svg_begin(int columns, int rows, Theme theme, Bytes *svg) {
    int width = (int)(columns * CELL_WIDTH) + 2 * MARGIN;
    int height = rows * SVG_ROW_HEIGHT + 2 * MARGIN;
    bytes_format(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
        "%d\" "
        "font-family=\"'DejaVu Sans Mono', Menlo, 'Liberation Mono', monospace\" font-size=\"%d\" "
        "text-anchor=\"middle\" direction=\"ltr\" fill=\"none\" stroke-width=\"1.2\" "
        "stroke-linecap=\"square\" role=\"img\" xml:space=\"preserve\">\n",
        width, height, width, height, FONT_SIZE);
    bytes_format(svg, "<style>svg text{white-space:pre}</style>\n");
    bytes_format(svg, "<rect width=\"100%%\" height=\"100%%\" rx=\"8\" fill=\"#%06x\"/>\n",
                 theme_background(theme));
    return width;
}

static void write_svg(const Canvas *canvas, Theme theme, Bytes *svg) {
    theme = theme == THEME_EITHER ? THEME_DARK : theme;
    svg_begin(canvas->width, canvas->height, theme, svg);
    /* The top line names the program and the step. */
    Bytes title = {0};
    bytes_add(&title, "", 0);
    for (const Cell *cell = canvas->cells; cell < canvas->cells + canvas->width; cell++)
        if (cell->character != ' ' || (title.size && title.at[title.size - 1] != ' '))
            cell_spell(cell, &title);
    svg_title(title.at, svg);
    bytes_free(&title);
    for (int y = 0; y < canvas->height; y++)
        svg_row(canvas, theme, y, svg);
    bytes_format(svg, "</svg>\n");
}

const PictureFormat svg_format = {.extension = ".svg", .own_encoding = true, .write = write_svg};
