/*
 * A recording as one web page. All that comes from the user is in its JSON, and the script puts
 * that on the page only as text.
 */
#include "base/files.h"
#include "recordings/recording.h"

#include <string.h>

enum { SELECTED = SS_STYLE_COUNT }; /* as one more style */

static void put_file(const char *name, Bytes *page) {
    for (const ss_file *file = page_files; file->name; file++)
        if (strcmp(file->name, name) == 0)
            bytes_add(page, file->bytes, file->size);
}

static void put_theme(const char *selector, Theme theme, Bytes *page) {
    bytes_format(page, "%s{--paper:#%06x;--ink:#%06x;color-scheme:%s}\n", selector,
                 theme_background(theme), theme_ink(theme, (Look){.colour = NO_COLOUR}),
                 theme == THEME_DARK ? "dark" : "light");
    for (int style = 0; style <= SELECTED; style++) {
        Look look = theme_look(theme, 256, (ss_style)(style % SELECTED), style == SELECTED);
        bytes_format(page, "%s .s%d{%s:#%06x%s}\n", selector, style,
                     look.reverse ? "color:var(--paper);background" : "color",
                     theme_ink(theme, look), look.bold ? ";font-weight:bold" : "");
    }
}

void html_styles(Bytes *css) {
    put_theme(".dark", THEME_DARK, css);
    put_theme(".light", THEME_LIGHT, css);
    put_theme(".mono", THEME_MONO, css);
}

/* A row is its styles and texts in turn. A wide character stands alone, with its style negated. */
void html_row(const Canvas *rows, int row, Bytes *page) {
    Bytes text = {0};
    for (int x = 0, end; x < rows->width; x = end) {
        const Cell *cell = canvas_cell(rows, x, row);
        int style = cell->selected ? SELECTED : cell->style, last = look_end(rows, x, row);
        bool is_wide = x + 1 < rows->width && !cell[1].character;
        text.size = 0;
        end = x;
        do
            cell_spell(canvas_cell(rows, end++, row), &text);
        while (!is_wide && end < last &&
               (end + 1 == rows->width || canvas_cell(rows, end + 1, row)->character));
        end += is_wide;
        bytes_format(page, "%s%d,", x ? "," : "[", is_wide ? ~style : style);
        bytes_add_json(page, text.at, text.size);
    }
    bytes_format(page, "]");
    bytes_free(&text);
}

static void put_film(const char *name, const Film *film, Bytes *page) {
    bytes_format(page, ",\n\"%s\":{\"width\":%d,\"rows\":[", name, film->width);
    for (int row = 0; row < film->rows.height; row++) {
        bytes_format(page, "%s\n", row ? "," : "");
        html_row(&film->rows, row, page);
    }
    bytes_format(page, "]}");
}

static void put_numbers(const char *name, const int *numbers, int count, Bytes *page) {
    if (!numbers)
        return;
    bytes_format(page, ",\"%s\":[", name);
    for (int i = 0; i < count; i++)
        bytes_format(page, "%s%d", i ? "," : "", numbers[i]);
    bytes_format(page, "]");
}

static void put_string(const char *name, const char *string, Bytes *page) {
    if (!string)
        return;
    bytes_format(page, ",\"%s\":", name);
    bytes_add_json(page, string, strlen(string));
}

static void put_data(const Recording *recording, Bytes *page) {
    bytes_format(page, "{\"theme\":\"%s\",\"ofKeys\":%s", theme_name(recording->theme),
                 recording->of_keys ? "true" : "false");
    put_string("title", recording->title, page);
    put_string("total", recording->total.at, page);
    put_string("excerpt", recording->excerpt.at, page);
    put_film("wide", &recording->film, page);
    put_film("narrow", &recording->narrow, page);
    bytes_format(page, ",\n\"frames\":[");
    for (size_t i = 0; i < recording->count; i++) {
        const Frame *frame = &recording->frames[i];
        bytes_format(page, "%s\n{\"step\":\"%llu\",\"ms\":%d%s%s", i ? "," : "",
                     (unsigned long long)frame->step, (int)(frame->seconds * 1000),
                     frame->is_part ? ",\"part\":true" : "",
                     frame->is_handed_out ? ",\"printed\":true" : "");
        if (frame->over)
            bytes_format(page, ",\"over\":\"%llu\"", (unsigned long long)frame->over);
        if (frame->has_task)
            bytes_format(page, ",\"task\":true");
        put_numbers("wide", frame->rows, frame->height, page);
        put_numbers("narrow", frame->narrow_rows, frame->narrow_height, page);
        put_string("question", frame->question, page);
        put_string("answer", frame->answer, page);
        bytes_format(page, "}");
    }
    bytes_format(page, "]}");
}

static void write_page(const Recording *recording, Bytes *page) {
    put_file("head.html", page);
    bytes_format(page, "<style>\n");
    html_styles(page);
    put_file("screen.css", page);
    put_file("page.css", page);
    bytes_format(page, "</style>\n");
    put_file("body.html", page);
    bytes_format(page, "<script id=\"recording\" type=\"application/json\">");
    put_data(recording, page);
    bytes_format(page, "</script>\n<script>\n");
    put_file("screen.js", page);
    put_file("page.js", page);
    bytes_format(page, "</script>\n");
}

const RecordingFormat html_recording = {
    .extension = ".html", .most_steps = 1000, .adapts = true, .write = write_page};
