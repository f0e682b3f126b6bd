/* The Sets pane: the state as a tree, with marks on what the last step read and wrote. */
#include "base/structured.h"
#include "panes/pane.h"
#include "panes/tree.h"

enum { GUTTER = 3, WIDE_INDENTS = 3, DEEPEST_INDENT = 8, USUAL_HEIGHT = 20 };

typedef struct {
    Tree tree;
    bool shows_all; /* even where it does not fit */
} Sets;

/* One drawing of the pane. */
typedef struct {
    const Tree *tree;
    const Context *context;
    Surface *surface;
    size_t label_end; /* the column where the slots' pictures start */
} Drawing;

static void pin(Tree *tree, const ss_path *path) {
    if (path->depth > 2)
        paths_add(&tree->pinned_deep, path);
    if (path->depth > 1)
        slots_add(&tree->pinned, slot_of(path));
}

/*
 * There may be thousands, so they are gathered only when they change. Each row is tried against
 * each deep one, so only the latest of those are pinned.
 */
static void pin_names(Tree *tree) {
    enum { MOST_DEEP = 256 };
    ss_path path;
    uint64_t hash = 0;
    size_t count = count_names(tree->session);
    for (size_t i = count; i-- && ss_name_at(tree->session, i, &path);) {
        hash = (hash + slot_of(&path).root * 31 + slot_of(&path).index + 1) * 0x9E3779B97F4A7C15U;
        if (path.depth > 2 && tree->pinned_deep.count < MOST_DEEP)
            paths_add(&tree->pinned_deep, &path);
    }
    if (hash != tree->named_hash) {
        tree->named_hash = hash;
        tree->named.count = 0;
        for (size_t i = 0; ss_name_at(tree->session, i, &path); i++)
            if (path.depth > 1)
                slots_add(&tree->named, slot_of(&path));
    }
    slots_copy(&tree->pinned, &tree->named);
}

static void pin_nodes(Tree *tree, const Selection *selection) {
    ss_access access;
    ss_path path;
    ss_stop stop;
    tree->pinned_deep.count = tree->walked.depth = 0;
    pin_names(tree);
    for (size_t i = 0; ss_touch_at(tree->session, i, &access, &path); i++)
        pin(tree, &path);
    for (size_t i = 0; ss_stop_at(tree->session, i, &stop, NULL); i++)
        if (stop.watch)
            pin(tree, &stop.path);
    path = selection_attended(selection);
    if (path.depth > selection->node.depth) {
        tree->walked = selection->node;
        pin(tree, &path);
    }
}

/* How many rows there are, up to `most`. What the user has unfolded does not count. */
static int count_rows(const Tree *tree, int most) {
    Tree plain = {.session = tree->session, .pinned = tree->pinned};
    Row row;
    int rows = tree_find(&plain, &(ss_path){0}, &row);
    while (rows && rows < most && tree_next(&plain, &row))
        rows++;
    return rows;
}

static void attach(Tree *tree, const Context *context) {
    tree->session = context->session;
    tree->cursor = context->selection->node_chosen ? &context->selection->node : NULL;
    pin_nodes(tree, context->selection);
}

/* Brings the tree up to date with the step and the selection. Needed before any use of it. */
static Tree *refresh(Sets *sets, const Context *context) {
    Tree *tree = &sets->tree;
    int height = context->area.height ? context->area.height : USUAL_HEIGHT;
    attach(tree, context);
    tree->brief = !sets->shows_all &&
                  (is_structured(context->session) || count_rows(tree, height + 1) > height);
    if (tree->brief)
        choose_digest(context->session, context->selection, (size_t)height, &tree->digest);
    Row row;
    context->selection->node_open = tree_find(tree, &context->selection->node, &row) && row.open;
    return tree;
}

/* ---- Drawing ---- */

/* r for read, w for written, and →2 for the second hop of a chain. Gives the write, or SS_NONE. */
static size_t describe_marks(const Context *context, const Row *row, ss_text *text) {
    ss_session *session = context->session;
    size_t hop = 0, hops = 0, write = SS_NONE;
    ss_access access;
    ss_path path;
    bool is_of_row = find_row_target(context->selection, session, &path);
    bool read = false, written = is_of_row && row_covers(row, &path);
    /* The last step's marks are not for a caller's locals, though those have the same slots. */
    bool has_marks = !is_of_row && (!ss_chosen_frame(session) || !is_structured(session));
    for (size_t i = 0; has_marks && ss_touch_at(session, i, &access, &path); i++) {
        hops = access == SS_HOP ? hops + 1 : 0;
        if (!row_covers(row, &path))
            continue;
        read |= access == SS_READ;
        written |= access == SS_WRITE;
        hop = hop ? hop : hops;
        if (access == SS_WRITE && same_path(&path, &row->path))
            write = i;
    }
    if (hop && !written)
        ss_text_format(text, SS_DISPATCH, hop < 10 ? "%s%zu" : "%s+", text->ascii ? ">" : "→", hop);
    else
        ss_text_add(text, SS_ADDRESS, read || hop ? "r" : " ");
    ss_text_add(text, SS_CAUTION, written ? "w" : "");
    ss_stop stop;
    for (size_t i = 0; text->column < GUTTER && ss_stop_at(session, i, &stop, NULL); i++) {
        if (stop.watch && same_path(&stop.path, &row->path)) {
            ss_text_pad(text, GUTTER - 1);
            ss_text_add(text, SS_BAD, "◆");
        }
    }
    return write;
}

/* The column of its arrow. */
static int indent_of(const Row *row) {
    size_t level = row->path.depth - 1;
    return GUTTER - 1 + (int)(MIN(level, DEEPEST_INDENT) + MIN(level - (level > 0), WIDE_INDENTS));
}

static void describe_label(ss_session *session, const Row *row, size_t width, ss_text *text) {
    unsigned long long first = row->path.at[row->path.depth - 1];
    if (row->count == 1)
        ss_describe_node(session, &row->path, SS_LABEL, width, text);
    else if (first + row->count < 100000 || width > 60)
        ss_text_format(text, SS_ADDRESS, "[%llu‥%llu]", first, first + row->count - 1);
    else
        ss_text_format(text, SS_ADDRESS, "[%llu‥]", first);
    const char *name = ss_name_of(session, &row->path);
    if (name)
        ss_text_format(text, SS_STRONG, " %s", name);
}

/* Only an open row, a run, or the row at the cursor has one: on every row it would be noise. */
static const char *arrow_of(const Row *row, bool at_cursor) {
    if (row->open)
        return "▾ ";
    return row->count > 1 || (row->node.children && (at_cursor || row->path.depth == 1)) ? "▸ "
                                                                                         : "  ";
}

/* What it does for its parent; else its number, after the one that the step replaced. */
static void describe_number(ss_session *session, const Row *row, size_t write, size_t width,
                            ss_text *text) {
    ss_text number = {.ascii = text->ascii};
    ss_describe_node(session, &row->path, SS_ROLE, width, &number);
    bool has_role = number.length;
    if (!has_role)
        ss_describe_node(session, &row->path, SS_TELLING_NUMBER, width, &number);
    /* What a table or the memory was worth before says no more than what it is worth now. */
    if (number.length || !row->node.walkable)
        ss_describe_touch(session, write, SS_FORMER, width, text);
    if (text->length) {
        ss_text former = *text;
        *text = (ss_text){.ascii = former.ascii};
        ss_text_format(text, SS_FAINT, number.length && !has_role ? "%s → " : "was %s ",
                       ss_text_string(&former));
        ss_text_free(&former);
    }
    append_text(text, &number);
    if (number.length && row->count > 1 && (has_role || row->node.children))
        ss_text_add(text, SS_FAINT, " each");
    ss_text_free(&number);
}

static void describe_content(const Drawing *drawing, const Row *row, size_t width, ss_text *text) {
    ss_session *session = drawing->context->session;
    ss_text times = context_text(drawing->context);
    if (row->count > 1)
        ss_text_format(&times, SS_FAINT, row->count < 1000000 || width > 70 ? " × %.0f" : " × %.3g",
                       (double)row->count);
    size_t room = room_in(text, width - MIN(width, times.column));
    ss_describe_node(session, &row->path, SS_PICTURE, room, text);
    if (!drawing->surface->footer.length)
        ss_describe_node(session, &row->path, SS_LEGEND, room, &drawing->surface->footer);
    append_text(text, &times);
    ss_text_free(&times);
}

static void draw_row(const Drawing *drawing, const Row *row, Rect line) {
    const Context *context = drawing->context;
    const Selection *selection = context->selection;
    Canvas *canvas = drawing->surface->canvas;
    line.width--;
    size_t width = (size_t)MAX(line.width, 1);
    ss_path attention = selection_attended(selection);
    bool at_cursor = row_covers(row, &attention) &&
                     (context->focused || selection->node_chosen ||
                      selection->element != SS_UNSET || selection->touch != SS_NONE);
    ss_text text = context_text(context), number = text;
    size_t write = describe_marks(context, row, &text);
    ss_text_pad(&text, (size_t)indent_of(row));
    ss_text_add(&text, SS_FAINT, arrow_of(row, at_cursor));
    Rect label = rect_from(line, (int)text.column);
    describe_label(context->session, row, width, &text);
    label.width = MIN(label.width, line.x + (int)text.column - label.x);
    ss_text_add(&text, SS_PLAIN, " ");
    ss_text_pad(&text, row->path.depth <= 2 ? drawing->label_end : 0);

    describe_number(context->session, row, write, MAX(width / 5, 9), &number);
    size_t taken = number.column ? number.column + 1 : 0;
    describe_content(drawing, row, width - MIN(width, taken), &text);
    Rect right = rect_from(line, MAX(line.width - (int)number.column, line.width / 3));
    canvas_print(canvas, (Rect){line.x, line.y, right.x - line.x - (taken > 0), 1}, &text);
    canvas_print(canvas, right, &number);
    if (at_cursor)
        canvas_select(canvas, label);
}

/* The pictures line up after the longest label that leaves them room. */
static size_t measure_labels(const Tree *tree, const Context *context) {
    size_t end = 0;
    Row row;
    bool more = tree_find(tree, &tree->top, &row);
    for (int y = 0; y < context->area.height && more; y++, more = tree_next(tree, &row)) {
        ss_text label = context_text(context);
        describe_label(context->session, &row, context_width(context), &label);
        size_t own = (size_t)indent_of(&row) + label.column + 3;
        if (row.path.depth <= 2 && own <= context_width(context) / 2)
            end = MAX(end, own);
        ss_text_free(&label);
    }
    return tree->brief && end > GUTTER + 4 ? MAX(end, GUTTER + 8) : end;
}

static void scroll_to_attention(Tree *tree, const Context *context, int height) {
    enum { MOST_FOLLOWED = 6 };
    ss_access access;
    ss_path path;
    if (!tree->cursor && !tree->walked.depth) {
        tree->top.depth = 0;
        for (size_t i = 0; i < MOST_FOLLOWED && ss_touch_at(tree->session, i, &access, &path); i++)
            tree_scroll_to(tree, &path, height);
    }
    path = selection_attended(context->selection);
    tree_scroll_to(tree, &path, height);
}

/* The last of a few roots keeps the bottom row while the page is somewhere above it. */
static bool find_stranded_root(const Tree *tree, int height, Row *root) {
    ss_node top;
    ss_node_at(tree->session, &(ss_path){0}, &top);
    Row row;
    if (height < 3 || (tree->brief && is_structured(tree->session)) || top.children > FEW_ROOTS ||
        !tree_find(tree, &tree->top, &row))
        return false;
    while (--height && tree_next(tree, &row))
        continue;
    return row.path.at[0] + 1 < top.children &&
           tree_find(tree, &(ss_path){1, {top.children - 1}}, root);
}

static void draw(void *state, const Context *context, Surface *surface) {
    Sets *sets = state;
    Tree *tree = refresh(sets, context);
    int height = context->area.height;
    Row row, stranded;
    scroll_to_attention(tree, context, height);
    bool has_stranded = find_stranded_root(tree, height, &stranded);
    if (has_stranded)
        scroll_to_attention(tree, context, --height);
    Drawing drawing = {tree, context, surface, measure_labels(tree, context)};
    surface->has_more = tree_find(tree, &tree->top, &row);
    for (int y = 0; y < height && surface->has_more; y++) {
        draw_row(&drawing, &row, rect_row(context->area, y));
        surface->has_more = tree_next(tree, &row);
    }
    if (has_stranded)
        draw_row(&drawing, &stranded, rect_row(context->area, height));
    if (ss_chosen_frame(context->session) && is_structured(context->session)) {
        ss_text_add(&surface->title, SS_FAINT, " as seen by ");
        ss_describe_frame(context->session, ss_chosen_frame(context->session),
                          context_width(context) / 3, &surface->title);
    } else if (context->quiz->keys) {
        ss_text_add(&surface->title, SS_FAINT, tree->brief ? " in use" : "");
    } else if (tree->brief || (sets->shows_all && count_rows(tree, height + 1) > height)) {
        ss_text_add(&surface->title, SS_FAINT, tree->brief ? " in use; " : ", all; ");
        describe_key(DO_SHOW_ALL, &surface->title);
        ss_text_add(&surface->title, SS_FAINT, tree->brief ? " shows all" : " shows those in use");
    }
}

static int rows_wanted(void *state, const Context *context) {
    enum { MORE_THAN_ANY_SCREEN = 100 };
    Tree *tree = &((Sets *)state)->tree;
    attach(tree, context);
    bool explored = is_structured(context->session) || tree->toggled.count ||
                    tree->unfolded.count || tree->walked.depth;
    int rows = explored ? MORE_THAN_ANY_SCREEN : count_rows(tree, MORE_THAN_ANY_SCREEN);
    return rows < MORE_THAN_ANY_SCREEN ? MAX(rows, 1) : INT16_MAX;
}

/* ---- Keys and the mouse ---- */

static void choose(Tree *tree, Selection *selection, const Row *row) {
    if (!tree_unfold(tree, row) && !tree_fold(tree, row, &selection->node))
        select_instruction(selection, row->node.instruction);
}

/* Unfolds whatever hides the selected node. */
static void reveal(Tree *tree, const Selection *selection) {
    ss_path path = selection->node;
    for (path.depth = 1; path.depth < selection->node.depth; path.depth++) {
        Row row;
        if (tree_find(tree, &path, &row) && !row.open)
            tree_toggle(tree, &path);
    }
}

static void use_cursor(Tree *tree, const Context *context, Action action) {
    Selection *selection = context->selection;
    Row row;
    if (!tree_find(tree, &selection->node, &row))
        return;
    int rows = rows_moved(action, context->area.height);
    while (action_goes_up(action) && rows-- && tree_previous(tree, &row))
        continue;
    while (action_goes_down(action) && rows-- && tree_next(tree, &row))
        continue;
    if (action == DO_TOP)
        tree_find(tree, &(ss_path){0}, &row);
    if (action == DO_BOTTOM)
        tree_last(tree, &row);
    if (action == DO_RIGHT && !tree_unfold(tree, &row) && row.open)
        tree_next(tree, &row);
    select_node(selection, &row.path);
    if (action == DO_LEFT && !tree_fold(tree, &row, &selection->node) && row.path.depth > 1)
        selection->node.depth--;
    if (action == DO_CHOOSE)
        choose(tree, selection, &row);
}

static Request act(void *state, const Context *context, Action action) {
    Sets *sets = state;
    if (action == DO_SHOW_ALL)
        sets->shows_all = !sets->shows_all;
    else if (action == DO_REVEAL)
        reveal(refresh(sets, context), context->selection);
    else if (action_moves_cursor(action))
        use_cursor(refresh(sets, context), context, action);
    else
        return IGNORED;
    refresh(sets, context);
    return DONE;
}

/* A click on the arrow folds, and so does a second click on the row. */
static Request click(void *state, const Context *context, int column, int y) {
    Tree *tree = refresh(state, context);
    Row row;
    bool found = y + 1 == context->area.height && find_stranded_root(tree, y + 1, &row);
    if (!found)
        for (found = tree_find(tree, &tree->top, &row); found && y--;)
            found = tree_next(tree, &row);
    if (!found)
        return DONE;
    bool again = tree->cursor && same_path(tree->cursor, &row.path);
    select_node(context->selection, &row.path);
    if (again || column <= indent_of(&row) + 1)
        choose(tree, context->selection, &row);
    return DONE;
}

static void free_sets(void *state) {
    tree_free(&((Sets *)state)->tree);
}

const Pane sets_pane = {
    .name = "Sets",
    .state_size = sizeof(Sets),
    .has_gutter = true,
    .selects_nodes = true,
    .hints = {{DO_CHOOSE, "fold"}, {DO_WATCH, "watch"}, {DO_LAST_WRITE, "last write"}},
    .rows_wanted = rows_wanted,
    .draw = draw,
    .act = act,
    .click = click,
    .free = free_sets};
