/* The I/O pane: the log, or the output as plain text, and the prompt for input. */
#include "app/app.h"

#include <stdio.h>
#include <string.h>

enum { ROOMY = 36, LONGEST_CHARACTER = 4, LONGEST_LINE = 1000 };

static int digits_in(uint64_t number) {
    return snprintf(NULL, 0, "%llu", (unsigned long long)number);
}

bool io_describe_event(App *app, uint64_t index, size_t width, ss_text *text) {
    bool roomy = width >= ROOMY;
    int digits = digits_in(ss_steps(app->session));
    size_t prefix = (size_t)digits + (roomy ? 20 : 10);
    ss_text content = {.ascii = text->ascii};
    ss_event event;
    bool found =
        ss_describe_event(app->session, index, &event, MAX(width, prefix + 8) - prefix, &content);
    if (found) {
        ss_text_format(text, SS_FAINT, roomy ? "step %-*llu  " : "%*llu ", digits,
                       (unsigned long long)event.step);
        ss_text_add(text, event.output ? SS_STRONG : SS_PLAIN, event.output ? "out " : "in  ");
        ss_text_format(text, SS_PORT, event.descriptor < 0 ? "%s%s" : "%s%s@%d", roomy ? " " : "",
                       event.port, event.descriptor);
        ss_text_pad(text, roomy ? prefix - 1 : 0);
        ss_text_format(text, SS_LITERAL, " %s", ss_text_string(&content));
    }
    ss_text_free(&content);
    return found;
}

static void draw_log(App *app, Rect area) {
    IoState *io = &app->io;
    uint64_t count = ss_event_count(app->session);
    if (!count) {
        canvas_put(&app->canvas, area, SS_FAINT, "nothing yet");
        return;
    }
    uint64_t cursor = MIN(io->cursor, count - 1);
    io->top = top_for(io->top, cursor, count, area.height);
    for (int y = 0; y < area.height && io->top + (uint64_t)y < count; y++) {
        ss_text text = canvas_text(&app->canvas);
        if (!io_describe_event(app, io->top + (uint64_t)y, (size_t)area.width, &text))
            ss_text_add(&text, SS_FAINT, "⋮");
        canvas_print(&app->canvas, rect_row(area, y), &text);
        if (io->cursor != SS_UNSET && io->top + (uint64_t)y == cursor)
            canvas_select(&app->canvas, (Rect){area.x, area.y + y,
                                               MIN(area.width, digits_in(ss_steps(app->session)) +
                                                                   (area.width >= ROOMY ? 5 : 0)),
                                               1});
    }
    app->has_more[PANE_IO] = io->top + (uint64_t)area.height < count;
}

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

static void draw_output(App *app, Rect area, size_t end) {
    size_t size;
    const char *output = ss_output(app->session, &size);
    end = MIN(end, size);
    if (area.height <= 0)
        return;
    ss_text text = canvas_text(&app->canvas);
    size_t at = start_before(output, end, (size_t)area.height, (size_t)area.width);
    while (at < size && (at < end || text_lines(&text) < area.height)) {
        at = add_row(output, at, size, (size_t)area.width, &text);
        ss_text_add(&text, SS_PLAIN, "\n");
    }
    canvas_draw(&app->canvas, area, &text, MAX(text_lines(&text) - area.height, 0), 0);
    app->has_more[PANE_IO] |= at < size;
    ss_text_free(&text);
    if (!size)
        canvas_put(&app->canvas, area, SS_FAINT,
                   !output ? "only the log goes back this far" : "no output yet");
}

/* As many of the last lines as fit; or the start of a long finished one, or the end of an open one.
 */
static size_t tail_start(const char *output, size_t size, size_t width) {
    size_t end = size - (output[size - 1] == '\n');
    size_t start = end;
    for (size_t at = end, used = 0; used <= width; used += output[--at] == '\n' ? 3 : 1) {
        if (!at || output[at - 1] == '\n')
            start = at;
        if (!at)
            break;
    }
    if (start < end)
        return start;
    size_t floor = end - MIN(end, end < size ? LONGEST_LINE : width);
    while (start > floor && output[start - 1] != '\n')
        start--;
    return start;
}

/* Under the log, the latest output on one line: a byte at a time, the log alone does not spell it.
 */
static bool draw_tail(App *app, Rect line) {
    static const char label[] = "text: ";
    size_t size;
    const char *output = ss_output(app->session, &size);
    if (!size)
        return false;
    ss_text text = canvas_text(&app->canvas);
    ss_text_add(&text, SS_FAINT, label);
    for (size_t at = tail_start(output, size, (size_t)line.width - strlen(label)); at < size;) {
        const char *newline = memchr(output + at, '\n', size - at);
        size_t end = newline ? (size_t)(newline - output) : size;
        ss_text_quote(&text, SS_PLAIN, output + at, end - at);
        at = end + 1;
        ss_text_add(&text, SS_FAINT, at < size ? " · " : "");
    }
    canvas_print(&app->canvas, line, &text);
    return true;
}

static void draw(App *app, Rect area, ss_text *title) {
    if (app_wants_typing(app)) {
        char label[64];
        snprintf(label, sizeof label, "%s? ", ss_input_wanted(app->session));
        editor_draw(&app->entry, label, &app->canvas, rect_row(area, area.height - 1));
        area.height--;
    } else if (!app->io.as_text && area.height >= 3 && area.width > 8) {
        area.height -= draw_tail(app, rect_row(area, area.height - 1));
    }
    if (app->io.as_text) {
        ss_text_add(title, SS_PLAIN, " as text");
        draw_output(app, area, app->io.text_end);
    } else {
        draw_log(app, area);
    }
    if (app->search.pane == PANE_IO)
        canvas_highlight(&app->canvas, area, app->search.words);
}

static size_t row_after(const char *output, size_t at, size_t size, size_t width, bool ascii) {
    ss_text unused = {.ascii = ascii};
    at = add_row(output, at, size, width, &unused);
    ss_text_free(&unused);
    return at;
}

static void scroll_output(App *app, Action action) {
    Rect area = app->areas[PANE_IO];
    size_t size;
    size_t width = (size_t)MAX(area.width, 1);
    const char *output = ss_output(app->session, &size);
    size_t end = action == DO_TOP ? 0 : action == DO_BOTTOM ? size : MIN(app->io.text_end, size);
    for (int rows = action == DO_PAGE_UP || action == DO_PAGE_DOWN ? MAX(area.height - 1, 1) : 1;
         rows--;) {
        if (action == DO_DOWN || action == DO_PAGE_DOWN)
            end = row_after(output, end, size, width, app->canvas.ascii);
        if (action != DO_UP && action != DO_PAGE_UP)
            continue;
        size_t start = start_before(output, end, 1, width);
        for (size_t next; (next = row_after(output, start, size, width, app->canvas.ascii)) < end;)
            start = next;
        end = start;
    }
    /* The first page is as far up as it goes. */
    size_t first_page = 0;
    for (int row = 0; row < area.height; row++)
        first_page = row_after(output, first_page, size, width, app->canvas.ascii);
    end = MAX(end, first_page);
    app->io.text_end = end < size ? end : SS_NONE;
}

static void act(App *app, Action action) {
    IoState *io = &app->io;
    uint64_t count = ss_event_count(app->session);
    if (io->as_text) {
        scroll_output(app, action);
    } else if (action == DO_CHOOSE && count) {
        ss_text unused = {0};
        ss_event event;
        if (ss_describe_event(app->session, MIN(io->cursor, count - 1), &event, 0, &unused))
            app_seek(app, event.step);
        ss_text_free(&unused);
    } else {
        io->cursor = cursor_after(action, io->cursor, count, app->areas[PANE_IO].height);
    }
}

static void click(App *app, int column, int row) {
    (void)column;
    uint64_t index = app->io.top + (uint64_t)row;
    if (app->io.as_text || index >= ss_event_count(app->session))
        return;
    if (index == app->io.cursor)
        act(app, DO_CHOOSE);
    else
        app->io.cursor = index;
}

const Pane io_pane = {
    draw,
    act,
    click,
    "I/O",
    {{DO_OUTPUT_VIEW, "log/text"}, {DO_CHOOSE, "go there"}, {DO_SEARCH, "search"}}};
