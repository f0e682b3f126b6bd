/* The I/O pane: what a person running the program would see, and the prompt for input. */
#include "panes/pane.h"

#include <stdio.h>

enum { ROOMY = 36, LABEL_WIDTH = 4 };

typedef struct {
    bool as_text;    /* the output alone, as it was written */
    bool shows_all;  /* every read and write, round trips too, in place of whole lines */
    bool has_cursor; /* else it follows the newest */
    uint64_t cursor, top;
    bool scrolled; /* as text, it ends at `text_end` */
    size_t text_end;
} Io;

static uint64_t row_count(const Io *io, const Context *context) {
    return io->shows_all ? ss_event_count(context->session) : ss_line_count(context->session);
}

static uint64_t cursor_of(const Io *io, const Context *context) {
    uint64_t last = MAX(row_count(io, context), 1) - 1;
    return io->has_cursor ? MIN(io->cursor, last) : last;
}

static int step_width(const Context *context) {
    return snprintf(NULL, 0, "%llu", (unsigned long long)ss_steps(context->session));
}

static uint64_t describe_event(const Context *context, uint64_t index, size_t width,
                               ss_text *text) {
    bool roomy = width >= ROOMY;
    int digits = step_width(context);
    size_t prefix = (size_t)digits + (roomy ? 20 : 10);
    ss_text content = context_text(context);
    ss_event event = {0};
    if (ss_describe_event(context->session, index, &event, MAX(width, prefix + 8) - prefix,
                          &content)) {
        ss_text_format(text, SS_FAINT, roomy ? "step %-*llu  " : "%*llu ", digits,
                       (unsigned long long)event.step);
        ss_text_add(text, event.output ? SS_STRONG : SS_PLAIN, event.output ? "out " : "in  ");
        ss_text_format(text, SS_PORT, event.descriptor < 0 ? "%s" : "%s@%d", event.port,
                       event.descriptor);
        ss_text_pad(text, roomy ? prefix - 2 : 0);
        ss_text_format(text, SS_LITERAL, " %s", ss_text_string(&content));
    }
    ss_text_free(&content);
    return event.step;
}

static uint64_t describe_line(const Context *context, uint64_t index, size_t width, ss_text *text) {
    static const char *const labels[] = {"in  ", "out ", "err "};
    ss_text content = context_text(context);
    ss_line line = {0};
    if (ss_describe_line(context->session, index, &line, width - MIN(width, LABEL_WIDTH),
                         &content)) {
        ss_text_add(text, line.stream ? SS_FAINT : SS_PORT, labels[line.stream]);
        append_text(text, &content);
    }
    ss_text_free(&content);
    return line.step;
}

/* Gives the row's step, or 0 if it cannot be had. */
static uint64_t describe_row(const Io *io, const Context *context, uint64_t index, size_t width,
                             ss_text *text) {
    return (io->shows_all ? describe_event : describe_line)(context, index, width, text);
}

static void draw_rows(Io *io, const Context *context, Surface *surface, Rect area) {
    uint64_t count = row_count(io, context), cursor = cursor_of(io, context);
    if (!count)
        canvas_put(surface->canvas, area, SS_FAINT, "nothing yet");
    io->top = top_for(io->top, cursor, MAX(count, 1), area.height);
    for (int y = 0; y < area.height && io->top + (uint64_t)y < count; y++) {
        ss_text text = context_text(context);
        if (!describe_row(io, context, io->top + (uint64_t)y, (size_t)area.width, &text))
            ss_text_add(&text, SS_FAINT, "⋮");
        canvas_print(surface->canvas, rect_row(area, y), &text);
        if (io->has_cursor && io->top + (uint64_t)y == cursor)
            canvas_select(surface->canvas, (Rect){area.x, area.y + y, MIN(area.width, 3), 1});
    }
    surface->has_more = io->top + (uint64_t)area.height < count;
}

static size_t text_end(const Io *io) {
    return io->scrolled ? io->text_end : SS_NONE;
}

static void draw(void *state, const Context *context, Surface *surface) {
    Io *io = state;
    Rect area = context->area;
    if (context->entry) {
        char label[64];
        snprintf(label, sizeof label, "%s? ", ss_input_wanted(context->session));
        area.height--;
        editor_draw(context->entry, label, surface->canvas, rect_row(context->area, area.height));
    }
    if (io->as_text) {
        ss_text_add(&surface->title, SS_PLAIN, " as text");
        surface->has_more = output_draw(context->session, surface->canvas, area, text_end(io));
    } else {
        ss_text_add(&surface->title, SS_PLAIN, io->shows_all ? ", every event" : "");
        draw_rows(io, context, surface, area);
    }
    if (context->sought)
        canvas_highlight(surface->canvas, area, context->sought, false);
}

static int rows_wanted(void *state, const Context *context) {
    const Io *io = state;
    if (io->as_text)
        return INT16_MAX;
    return (int)MAX(MIN(row_count(io, context), INT16_MAX), 1) + (context->entry != NULL);
}

static Request use_cursor(Io *io, const Context *context, Action action) {
    if (io->as_text) {
        io->text_end =
            output_scroll(context->session, context->area, context->ascii, text_end(io), action);
        io->scrolled = true;
    } else if (action == DO_CHOOSE) {
        ss_text unused = {0};
        uint64_t step = describe_row(io, context, cursor_of(io, context), ROOMY, &unused);
        ss_text_free(&unused);
        return step ? (Request){REQUEST_SEEK, .step = step} : DONE;
    } else {
        io->cursor = cursor_after(action, cursor_of(io, context), row_count(io, context),
                                  context->area.height);
        io->has_cursor = true;
    }
    return DONE;
}

static Request act(void *state, const Context *context, Action action) {
    Io *io = state;
    if (action_moves_cursor(action))
        return use_cursor(io, context, action);
    if (action == DO_WHY && context->focused && !io->as_text && row_count(io, context))
        return ask_about_step(context->selection, use_cursor(io, context, DO_CHOOSE).step);
    if (action == DO_OUTPUT_VIEW) {
        io->as_text = !io->as_text;
        return DONE;
    }
    bool toggles = action == DO_SHOW_ALL && context->focused;
    if (toggles)
        *io = (Io){.shows_all = !io->shows_all};
    if (action == DO_FOLLOW || action == DO_ESCAPE)
        io->has_cursor = io->scrolled = false;
    return toggles ? DONE : IGNORED;
}

static Request click(void *state, const Context *context, int column, int row) {
    Io *io = state;
    (void)column;
    uint64_t index = io->top + (uint64_t)row;
    if (io->as_text || index >= row_count(io, context))
        return DONE;
    if (io->has_cursor && index == io->cursor)
        return use_cursor(io, context, DO_CHOOSE);
    io->cursor = index;
    io->has_cursor = true;
    return DONE;
}

static uint64_t search_range(void *state, const Context *context, uint64_t *cursor) {
    const Io *io = state;
    if (!io->as_text) {
        *cursor = io->has_cursor ? io->cursor : SS_UNSET;
        return row_count(io, context);
    }
    size_t size;
    ss_output(context->session, &size);
    *cursor = text_end(io) - 1;
    return size;
}

static bool search_at(void *state, const Context *context, uint64_t place) {
    enum { WHOLE_WIDTH = 1 << 16 };
    Io *io = state;
    if (io->as_text) {
        size_t size, at = (size_t)place;
        const char *output = ss_output(context->session, &size);
        if (at >= size || !matches_at(output + at, size - at, context->sought))
            return false;
        io->text_end = at + 1;
        return io->scrolled = true;
    }
    ss_text text = {0};
    describe_row(io, context, place, WHOLE_WIDTH, &text);
    if (!text_holds(&text, context->sought))
        return false;
    io->cursor = place;
    return io->has_cursor = true;
}

const Pane io_pane = {.name = "I/O",
                      .state_size = sizeof(Io),
                      .hints = {{DO_OUTPUT_VIEW, "as text"},
                                {DO_SHOW_ALL, "every event"},
                                {DO_CHOOSE, "go there"},
                                {DO_SEARCH, "search"}},
                      .rows_wanted = rows_wanted,
                      .draw = draw,
                      .act = act,
                      .click = click,
                      .search_range = search_range,
                      .search_at = search_at};
