
#include "panes/pane.h"

enum { LONGEST_CHARACTER = 4 };

/* Appends one row's worth of the output from `at`, and returns where the next row starts. */
static size_t add_row(const char *output, size_t at, size_t size, size_t width, ss_text *text) {
    enum { LONGEST_ESCAPE = 4, TAB = 8 };
    size_t start = text->column;
    while (at < size && output[at] != '\n') {
        uint32_t character = 0;
        size_t length = MAX(ss_utf8_decode(output + at, size - at, &character), 1);
        size_t needed = character < ' ' ? LONGEST_ESCAPE : ss_character_width(character);
        if (text->column > start && text->column - start + needed > width)
            return at;
        if (character == '\t')
            ss_text_pad(text,
                        MIN(start + width, text->column + TAB - (text->column - start) % TAB));
        else
            ss_text_quote(text, SS_PLAIN, output + at, length);
        at += length;
    }
    return at + (at < size);
}

/* A place to start wrapping from that gives at least `rows` rows before `end`, and does not drift.
 */
static size_t start_before(const char *output, size_t end, size_t rows, size_t width) {
    size_t reach = (rows + 1) * width * LONGEST_CHARACTER;
    size_t floor = end > 2 * reach ? (end / reach - 1) * reach : 0;
    size_t at = end - (end > 0);
    while (at > floor && (output[at - 1] != '\n' || --rows))
        at--;
    while (at && (output[at] & 0xC0) == 0x80 && end - at < 3 * reach)
        at--;
    return at;
}

bool output_draw(ss_session *session, Canvas *canvas, Rect area, size_t end) {
    size_t size;
    const char *output = ss_output(session, &size);
    if (area.height <= 0 || area.width <= 0)
        return false;
    end = MIN(end, size);
    ss_text text = canvas_text(canvas);
    size_t at = size ? start_before(output, end, (size_t)area.height, (size_t)area.width) : 0;
    for (int rows = 0; at < size && (at < end || rows < area.height); rows++) {
        at = add_row(output, at, size, (size_t)area.width, &text);
        ss_text_add(&text, SS_PLAIN, "\n");
    }
    canvas_draw(canvas, area, &text, MAX(text_lines(&text) - area.height, 0), 0);
    ss_text_free(&text);
    if (!size)
        canvas_put(canvas, area, SS_FAINT,
                   output ? "no output yet" : "only the lines go back this far");
    return at < size;
}

static size_t row_after(const char *output, size_t at, size_t size, size_t width, bool ascii) {
    ss_text unused = {.ascii = ascii};
    at = add_row(output, at, size, width, &unused);
    ss_text_free(&unused);
    return at;
}

size_t output_scroll(ss_session *session, Rect area, bool ascii, size_t end, Action action) {
    size_t size;
    size_t width = (size_t)MAX(area.width, 1);
    const char *output = ss_output(session, &size);
    if (!size || action == DO_BOTTOM)
        return SS_NONE;
    end = action == DO_TOP ? 0 : MIN(end, size);
    for (int rows = rows_moved(action, area.height); rows--;) {
        if (action_goes_down(action))
            end = row_after(output, end, size, width, ascii);
        if (!action_goes_up(action))
            continue;
        size_t start = start_before(output, end, 1, width);
        for (size_t next; (next = row_after(output, start, size, width, ascii)) < end;)
            start = next;
        end = start;
    }
    /* The first page is as far up as it goes. */
    size_t first_page = 0;
    for (int row = 0; row < area.height; row++)
        first_page = row_after(output, first_page, size, width, ascii);
    end = MAX(end, first_page);
    return end < size ? end : SS_NONE;
}
