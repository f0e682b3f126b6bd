/* The Sets pane: the tree, with marks on what the last step read and wrote. */
#include "app/app.h"

enum { GUTTER = 3, WIDE_INDENTS = 3, DEEPEST_INDENT = 8 };

/* The last write; in a step that wrote nothing, the first read. */
static void follow_step(App *app) {
    Tree *tree = &app->tree;
    ss_access access;
    ss_path path;
    if (!ss_steps(app->session) || ss_last_instruction(app->session) != SS_NONE)
        tree->cursor = (ss_path){.depth = 1};
    for (size_t i = 0; ss_touch_at(app->session, i, &access, &path); i++)
        if (access == SS_WRITE || !i)
            tree->cursor = path;
    if (app->walked_touch != SS_NONE)
        ss_touch_at(app->session, app->walked_touch, &access, &tree->cursor);
}

void sets_refresh(App *app) {
    Tree *tree = &app->tree;
    tree->session = app->session;
    if (!tree->moved)
        follow_step(app);
    tree->pinned.count = 0;
    ss_access access;
    ss_path path;
    ss_stop stop;
    for (size_t i = 0; ss_touch_at(app->session, i, &access, &path); i++)
        paths_add(&tree->pinned, &path);
    for (size_t i = 0; ss_name_at(app->session, i, &path); i++)
        paths_add(&tree->pinned, &path);
    for (size_t i = 0; ss_stop_at(app->session, i, &stop, NULL); i++)
        if (stop.watch)
            paths_add(&tree->pinned, &stop.path);
    tree->walked.depth = 0;
    if (app->walked_element != SS_UNSET && tree->cursor.depth < SS_PATH_DEPTH) {
        path = tree->walked = tree->cursor;
        path.at[path.depth++] = app->walked_element;
        paths_add(&tree->pinned, &path);
    }
}

/* The node under attention, which is a child of the cursor's while its working is walked. */
static const ss_path *attended(const App *app) {
    const Tree *tree = &app->tree;
    return tree->walked.depth ? &tree->pinned.items[tree->pinned.count - 1] : &tree->cursor;
}

/* r for read, w for written, and →2 for the second hop of a chain. */
static void describe_marks(const App *app, const Row *row, ss_text *text) {
    bool read = false, written = false;
    size_t hop = 0, hops = 0;
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(app->session, i, &access, &path); i++) {
        hops = access == SS_HOP ? hops + 1 : 0;
        if (!row_covers(row, &path))
            continue;
        read |= access == SS_READ;
        written |= access == SS_WRITE;
        hop = hop ? hop : hops;
    }
    if (hop && !written)
        ss_text_format(text, SS_DISPATCH, hop < 10 ? "%s%zu" : "%s+", text->ascii ? ">" : "→", hop);
    else
        ss_text_add(text, SS_ADDRESS, read || hop ? "r" : " ");
    ss_text_add(text, SS_CAUTION, written ? "w" : "");
    ss_stop stop;
    for (size_t i = 0; text->column < GUTTER && ss_stop_at(app->session, i, &stop, NULL); i++) {
        if (stop.watch && same_path(&stop.path, &row->path)) {
            ss_text_pad(text, GUTTER - 1);
            ss_text_add(text, SS_BAD, "◆");
        }
    }
}

static int indent_of(const Row *row) {
    size_t level = row->path.depth - 1;
    return GUTTER + (int)(MIN(level, DEEPEST_INDENT) + MIN(level, WIDE_INDENTS));
}

static void describe_label(App *app, const Row *row, size_t width, ss_text *text) {
    unsigned long long first = row->path.at[row->path.depth - 1];
    if (row->count == 1)
        ss_describe_node(app->session, &row->path, SS_LABEL, width, text);
    else if (first + row->count < 100000 || width > 60)
        ss_text_format(text, SS_ADDRESS, "[%llu‥%llu]", first, first + row->count - 1);
    else
        ss_text_format(text, SS_ADDRESS, "[%llu‥]", first);
    const char *name = ss_name_of(app->session, &row->path);
    if (name)
        ss_text_format(text, SS_STRONG, " %s:", name);
}

static void describe_worth(App *app, const Row *row, size_t width, ss_text *text) {
    ss_describe_node(app->session, &row->path, SS_ROLE, width, text);
    if (text->length) {
        ss_text_add(text, SS_FAINT, row->count > 1 ? " each" : "");
        return;
    }
    ss_text_add(text, SS_FAINT, "= ");
    ss_describe_node(app->session, &row->path, SS_NUMBER, width, text);
    if (text->column == 2)
        ss_text_clear(text);
    else if (row->count > 1 && row->node.children)
        ss_text_add(text, SS_FAINT, " each");
}

static void draw_row(App *app, const Row *row, Rect line) {
    Canvas *canvas = &app->canvas;
    size_t width = (size_t)line.width;
    ss_text text = canvas_text(canvas), worth = text, times = text;
    describe_marks(app, row, &text);
    ss_text_pad(&text, (size_t)indent_of(row) - 1);
    ss_text_add(&text, SS_FAINT,
                row->open                              ? "▾ "
                : row->node.children || row->count > 1 ? "▸ "
                                                       : "  ");
    Rect label = rect_from(line, (int)text.column);
    describe_label(app, row, width, &text);
    label.width = MIN(label.width, line.x + (int)text.column - label.x);
    ss_text_add(&text, SS_PLAIN, " ");
    ss_text_pad(&text, (size_t)(label.x - line.x) + (row->path.depth > 1 && width > 40 ? 6 : 2));

    describe_worth(app, row, MAX(width / 4, 9), &worth);
    if (row->count > 1)
        ss_text_format(&times, SS_FAINT, row->count < 1000000 || width > 70 ? " × %.0f" : " × %.3g",
                       (double)row->count);
    size_t taken = text.column + times.column + (worth.column ? worth.column + 1 : 0);
    ss_describe_node(app->session, &row->path, SS_SUMMARY, width - MIN(width, taken), &text);
    ss_text_add(&text, SS_FAINT, ss_text_string(&times));
    Rect right = rect_from(line, MAX(line.width - (int)worth.column, line.width / 2));
    canvas_print(canvas, (Rect){line.x, line.y, right.x - line.x - (worth.column > 0), 1}, &text);
    canvas_print(canvas, right, &worth);
    ss_text_free(&times);
    bool shown = app->focus == PANE_SETS || app->tree.moved || app->tree.walked.depth ||
                 app->walked_touch != SS_NONE;
    if (shown && row_covers(row, attended(app)))
        canvas_select(canvas, label);
}

static void scroll_to_attention(App *app, int height) {
    enum { MOST_FOLLOWED = 6 };
    Tree *tree = &app->tree;
    ss_access access;
    ss_path path;
    if (!tree->moved && !tree->walked.depth) {
        tree->top.depth = 0;
        for (size_t i = 0; i < MOST_FOLLOWED && ss_touch_at(app->session, i, &access, &path); i++)
            tree_scroll_to(tree, &path, height);
    }
    tree_scroll_to(tree, attended(app), height);
}

static void draw(App *app, Rect area, ss_text *title) {
    (void)title;
    scroll_to_attention(app, area.height);
    Row row;
    bool more = tree_find(&app->tree, &app->tree.top, &row);
    for (int y = 0; y < area.height && more; y++) {
        draw_row(app, &row, rect_row(area, y));
        more = tree_next(&app->tree, &row);
    }
    app->has_more[PANE_SETS] = more;
}

static void place_cursor(App *app, const Row *row) {
    app->tree.cursor = row->path;
    app->tree.moved = true;
    app->walked_element = SS_UNSET;
    app->walked_touch = SS_NONE;
    app->scroll[PANE_VALUE] = 0;
}

static void choose(App *app, const Row *row) {
    if (!tree_unfold(&app->tree, row) && !tree_fold(&app->tree, row) &&
        row->node.instruction != SS_NONE)
        source_show(app, row->node.instruction);
}

static void act(App *app, Action action) {
    Tree *tree = &app->tree;
    Row row;
    if (!tree_find(tree, &tree->cursor, &row))
        return;
    int page = action == DO_PAGE_UP || action == DO_PAGE_DOWN
                   ? MAX(app->areas[PANE_SETS].height - 1, 1)
                   : 1;
    while ((action == DO_UP || action == DO_PAGE_UP) && page-- && tree_previous(tree, &row))
        continue;
    while ((action == DO_DOWN || action == DO_PAGE_DOWN) && page-- && tree_next(tree, &row))
        continue;
    if (action == DO_TOP)
        tree_find(tree, &(ss_path){.depth = 1}, &row);
    if (action == DO_BOTTOM)
        tree_last(tree, &row);
    if (action == DO_RIGHT && !tree_unfold(tree, &row) && row.open)
        tree_next(tree, &row);
    place_cursor(app, &row);
    if (action == DO_LEFT && !tree_fold(tree, &row) && row.path.depth > 1)
        tree->cursor.depth--;
    if (action == DO_CHOOSE)
        choose(app, &row);
}

/* A click on the arrow folds, and so does a second click on the row. */
static void click(App *app, int column, int y) {
    Tree *tree = &app->tree;
    Row row;
    bool found = tree_find(tree, &tree->top, &row);
    while (found && y--)
        found = tree_next(tree, &row);
    if (!found)
        return;
    bool again = tree->moved && same_path(&tree->cursor, &row.path);
    place_cursor(app, &row);
    if (again || column <= indent_of(&row))
        choose(app, &row);
}

const Pane sets_pane = {draw,
                        act,
                        click,
                        "Sets",
                        {{DO_CHOOSE, "fold"}, {DO_WATCH, "watch"}, {DO_LAST_WRITE, "last write"}}};
