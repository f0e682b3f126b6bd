/* The Source pane: the rows of listing.h, with their marks and a cursor. */
#include "base/structured.h"
#include "panes/listing.h"
#include "panes/pane.h"

#include <stdlib.h>
#include <string.h>

enum { MARKS_WIDTH = 2, FOLD_WIDTH = 2, SIDEWAYS = 8, ANY_WIDTH = 400, ASIDE_COLUMN = 36 };

typedef enum { SHOW_BOTH, SHOW_CODE, SHOW_GLOSS, SHOW_KINDS } Showing;

typedef struct {
    Listing listing;
    ListingRow top;
    bool placed; /* `top` has been set */
    int left;
    Showing showing;
    /* These only grow, so that the text does not jump about. */
    int number_width;
    size_t gloss_width;

    size_t *order; /* of the instructions, as they are shown, for a search */
    Bytes alias;   /* the name of the node that is sought by its path, or the other way round */
} Source;

/* One drawing of the pane. */
typedef struct {
    Source *source;
    const Listing *listing;
    const Context *context;
    Canvas *canvas;
    int counts_width; /* 0 when they are off */
    size_t gloss_width, text_width;
    int code_balance; /* rows whose code fits, less those whose code does not */
} Drawing;

static const Listing *listing_of(Source *source, const Context *context) {
    source->listing.session = context->session;
    source->listing.lifts = source->showing == SHOW_BOTH;
    source->listing.has_statements = source->showing != SHOW_CODE;
    source->listing.has_comments = source->showing != SHOW_CODE && !context->narrating;
    return &source->listing;
}

static size_t instruction_count(const Context *context) {
    return ss_program_of(context->session).instructions;
}

static ListingRow cursor_row(const Source *source, const Context *context) {
    ListingRow row = listing_row_of(&source->listing, context->selection->instruction);
    if (context->selection->on_group)
        row.member = 0;
    return row;
}

/* An open group stands for none of its instructions, since they have rows of their own. */
static bool covers(const Listing *listing, ListingRow row, size_t instruction) {
    if (row.member)
        return listing_instruction(listing, row) == instruction;
    Group group = listing_group(listing, row.key);
    return group_holds(listing, &group, instruction) && !group_is_open(listing, &group);
}

/* ---- Scrolling ---- */

static void scroll_to(Source *source, ListingRow target, int height) {
    source->top = listing_scroll(&source->listing, source->top, target, height);
}

/* The head of the body that the cursor is in is worth seeing, if it is near. */
static void scroll_to_head(Source *source, const Context *context, ListingRow row) {
    size_t indent = listing_indent(&source->listing, row);
    for (int rows = context->area.height; indent && rows--;) {
        if (!listing_previous(&source->listing, &row))
            return;
        if (!row.line && listing_indent(&source->listing, row) < indent) {
            scroll_to(source, row, context->area.height);
            return;
        }
    }
}

static bool is_on_page(const Source *source, ListingRow wanted, int height) {
    return same_row(listing_scroll(&source->listing, source->top, wanted, height), source->top);
}

/* Keeps a row of context on each side of the cursor, and the last instruction where it can. */
static void scroll_to_cursor(Source *source, const Context *context) {
    const Listing *listing = &source->listing;
    int height = context->area.height;
    bool following = !context->selection->instruction_chosen;
    ListingRow cursor = cursor_row(source, context), above = cursor, below = cursor;
    if (!source->placed)
        source->top = listing_first(listing);
    source->placed = true;
    /* After a jump, and in a lesson, what is coming gets the room. */
    bool jumped = following && !is_on_page(source, cursor, height);
    int ahead = following && (context->narrating || jumped) ? height - 2 : height > 2;
    while (ahead-- > 0 && listing_next(listing, &below))
        continue;
    size_t last = ss_last_instruction(context->session);
    if (following && !jumped && last < instruction_count(context))
        scroll_to(source, listing_row_of(listing, last), height);
    scroll_to(source, below, height);
    if (jumped && !context->narrating) {
        scroll_to_head(source, context, cursor);
        below = cursor;
        listing_next(listing, &below);
        scroll_to(source, below, height);
    }
    if (height > 2 && listing_previous(listing, &above))
        scroll_to(source, above, height);
    scroll_to(source, cursor, height);
}

/* ---- Drawing ---- */

static bool find_breakpoint(const Listing *listing, ListingRow row, ss_stop *stop) {
    for (size_t i = 0; ss_stop_at(listing->session, i, stop, NULL); i++)
        if (covers(listing, row, stop->instruction))
            return true;
    return false;
}

/* SS_NONE unless the user has chosen a caller. */
static size_t chosen_position(ss_session *session) {
    if (!ss_chosen_frame(session))
        return SS_NONE;
    return waiting_position(session, ss_chosen_frame(session));
}

static void describe_marks(const Listing *listing, ListingRow row, ss_text *text) {
    ss_session *session = listing->session;
    ss_stop stop;
    if (find_breakpoint(listing, row, &stop))
        ss_text_add(text, SS_BAD, stop.conditional ? "◆" : "●");
    ss_text_pad(text, 1);
    if (covers(listing, row, chosen_position(session)))
        ss_text_add(text, SS_CAUTION, "▷");
    else if (!covers(listing, row, ss_next_instruction(session)))
        ss_text_add(text, SS_STRONG,
                    covers(listing, row, ss_last_instruction(session)) ? "·" : " ");
    else if (has_failed(session))
        ss_text_add(text, SS_BAD, "✗");
    else
        ss_text_add(text, SS_GOOD, "▶");
}

/* Nearly every lifted row and structured statement folds, so an arrow on each would be noise. */
static const char *fold_mark(const Drawing *drawing, ListingRow row) {
    const Listing *listing = drawing->listing;
    Group group = listing_group(listing, row.key);
    if (row.member)
        return "  │ ";
    if (group_is_open(listing, &group))
        return "▾ ";
    bool is_quiet = (group.is_lifted || group.is_compiled) && !group.is_setup &&
                    !group_holds(listing, &group, drawing->context->selection->instruction);
    return !is_quiet && group_can_open(listing, &group) ? "▸ " : "  ";
}

/* Returns where its own words end, before any name or remark. */
static size_t describe_row(const Drawing *drawing, ListingRow row, ss_text *text) {
    static const ss_form forms[] = {
        [SHOW_BOTH] = SS_AUTHORED, [SHOW_CODE] = SS_CODE, [SHOW_GLOSS] = SS_GLOSS};
    ss_text_pad(text, listing_indent(drawing->listing, row));
    ss_text_add(text, SS_FAINT, fold_mark(drawing, row));
    listing_describe(drawing->listing, row, forms[drawing->source->showing],
                     room_in(text, drawing->text_width), text);
    size_t end = text->length;
    listing_describe_notes(drawing->listing, row, MIN(ASIDE_COLUMN, drawing->text_width / 2),
                           drawing->text_width, text);
    return end;
}

typedef enum { CODE_NEEDLESS, CODE_FITS, CODE_TOO_LONG } CodeFit;

/* Code is shown whole or not at all, and not where it would only repeat the gloss. */
static CodeFit add_code(const Drawing *drawing, ListingRow row, size_t gloss_end, ss_text *text) {
    Group group = listing_group(drawing->listing, row.key);
    if (drawing->source->showing != SHOW_BOTH || !group.count ||
        (!row.member && group_hides_instructions(&group)))
        return CODE_NEEDLESS;
    size_t column = MAX(text->column, drawing->gloss_width) + 2;
    ss_text code = context_text(drawing->context);
    ss_describe_instruction(drawing->context->session, listing_instruction(drawing->listing, row),
                            SS_CODE, drawing->text_width, &code);
    CodeFit fit = column + code.column <= drawing->text_width ? CODE_FITS : CODE_TOO_LONG;
    if (!code.length ||
        (code.length <= gloss_end &&
         memcmp(code.bytes, text->bytes + gloss_end - code.length, code.length) == 0))
        fit = CODE_NEEDLESS;
    if (fit == CODE_FITS) {
        ss_text_pad(text, column);
        append_text(text, &code);
    }
    ss_text_free(&code);
    return fit;
}

/*
 * A loop's row counts each time that its test is made. An "else", an "end" or a proc's head is
 * no statement that runs, so it has no count.
 */
static uint64_t runs_of(const Listing *listing, ListingRow row) {
    Group group = listing_group(listing, row.key);
    uint64_t runs = ss_run_count(listing->session, listing_instruction(listing, row));
    if (runs == SS_UNSET || row.member)
        return runs;
    if (group.again != SS_NONE)
        return runs + ss_run_count(listing->session, group.again);
    bool is_joint = group.is_compiled && !group.is_setup &&
                    !(group_holds(listing, &group, group.entry) &&
                      ss_begins_statement(listing->session, group.entry));
    return is_joint || group.only_links ? 0 : runs;
}

static int gutter_width(const Drawing *drawing) {
    return MARKS_WIDTH + drawing->source->number_width + drawing->counts_width;
}

static void draw_gutter(const Drawing *drawing, ListingRow row, Rect line) {
    const Context *context = drawing->context;
    int number_width = drawing->source->number_width;
    ss_text text = context_text(context);
    describe_marks(drawing->listing, row, &text);
    ss_text_format(&text, SS_FAINT, "%*s", number_width,
                   listing_number(drawing->listing, row).string);
    uint64_t runs = runs_of(drawing->listing, row);
    if (drawing->counts_width && runs)
        ss_text_format(&text, SS_CAUTION, " %*s×", drawing->counts_width - 2,
                       ss_grouped(runs).digits);
    canvas_print(drawing->canvas, line, &text);
    if (same_row(row, cursor_row(drawing->source, context)) &&
        (context->selection->instruction_chosen || context->focused))
        canvas_select(drawing->canvas, (Rect){line.x + MARKS_WIDTH, line.y, number_width, 1});
}

/* A folded row that the run is inside says how many of its instructions have run. */
static void describe_progress(const Drawing *drawing, ListingRow row, ss_text *text) {
    const Listing *listing = drawing->listing;
    Group group = listing_group(listing, row.key);
    size_t next = ss_next_instruction(listing->session);
    if (!row.member && covers(listing, row, next) && next != group.entry && next != group.again &&
        next != group.first && !(group.is_compiled && has_failed(listing->session)))
        ss_text_format(text, SS_GOOD, "  %zu/%zu", group_index_of(listing, &group, next),
                       group.count);
}

static void draw_instruction(const Drawing *drawing, ListingRow row, Rect line) {
    draw_gutter(drawing, row, line);
    line = rect_from(line, gutter_width(drawing));
    ss_text text = context_text(drawing->context), progress = text;
    size_t gloss_end = describe_row(drawing, row, &text);
    if (drawing->code_balance > 0)
        add_code(drawing, row, gloss_end, &text);
    describe_progress(drawing, row, &progress);
    int width =
        clamp((int)text.column - drawing->source->left, 0, line.width - (int)progress.column);
    canvas_draw(drawing->canvas, (Rect){line.x, line.y, width, 1}, &text, 0, drawing->source->left);
    canvas_print(drawing->canvas, rect_from(line, width), &progress);
    ss_text_free(&text);
}

static void draw_comment(const Drawing *drawing, ListingRow row, Rect line) {
    ss_text text = context_text(drawing->context);
    listing_describe_comment(drawing->listing, row, &text);
    line = rect_from(line, gutter_width(drawing) + FOLD_WIDTH +
                               (int)listing_indent(drawing->listing, row));
    canvas_draw(drawing->canvas, line, &text, 0, drawing->source->left);
    ss_text_free(&text);
}

static void measure_gutter(Drawing *drawing, ListingRow row) {
    uint64_t runs = runs_of(drawing->listing, row);
    int number_width = MAX((int)strlen(listing_number(drawing->listing, row).string), 2);
    drawing->source->number_width = MAX(drawing->source->number_width, number_width);
    if (runs != SS_UNSET)
        drawing->counts_width =
            MAX(drawing->counts_width, (int)strlen(ss_grouped(runs).digits) + 2);
}

/* The code lines up after the longest gloss that leaves it some room. */
static void measure_gloss(Drawing *drawing, ListingRow row) {
    enum { WIDEST_GLOSS = 56, LEAST_CODE = 8 };
    size_t widest = MIN(drawing->text_width - MIN(drawing->text_width, LEAST_CODE), WIDEST_GLOSS);
    ss_text text = context_text(drawing->context);
    describe_row(drawing, row, &text);
    if (text.column <= widest)
        drawing->source->gloss_width = MAX(drawing->source->gloss_width, text.column);
    drawing->gloss_width = MIN(drawing->source->gloss_width, widest);
    ss_text_free(&text);
}

/* A column of code that is mostly gaps would be only clutter. */
static void measure_code(Drawing *drawing, ListingRow row) {
    ss_text text = context_text(drawing->context);
    CodeFit fit = add_code(drawing, row, describe_row(drawing, row, &text), &text);
    Group group = listing_group(drawing->listing, row.key);
    bool is_gap = fit == CODE_TOO_LONG ||
                  (group.is_lifted && group.count > 1 && !group_is_open(drawing->listing, &group));
    drawing->code_balance += (fit == CODE_FITS) - is_gap;
    ss_text_free(&text);
}

static void measure_rows(Drawing *drawing, void (*measure)(Drawing *drawing, ListingRow row)) {
    ListingRow row = drawing->source->top;
    bool more = true;
    for (int y = 0; y < drawing->context->area.height && more; y++) {
        if (row.line >= 0)
            measure(drawing, row);
        more = listing_next(drawing->listing, &row);
    }
}

static void describe_title(const Context *context, ss_text *title) {
    size_t cursor = context->selection->instruction;
    ss_text name = context_text(context);
    ss_describe_instruction(context->session, cursor, SS_ENCLOSING_NAME, ANY_WIDTH, &name);
    if (name.length) {
        ss_text_add(title, SS_PLAIN, " in ");
        append_text(title, &name);
    }
    if (ss_program_of(context->session).files > 1) {
        const char *file = base_name(ss_place_of(context->session, cursor).file);
        ss_text_add(title, SS_PLAIN, name.length ? ", " : " in ");
        ss_text_quote(title, SS_PLAIN, file, strlen(file));
    }
    ss_text_free(&name);
}

static void describe_footer(const Listing *listing, size_t width, ss_text *footer) {
    enum { BESIDE_FOOTER = 26 };
    ss_text assumed = {.ascii = footer->ascii};
    if (listing_is_lifted(listing))
        ss_describe_assumptions(listing->session, &assumed);
    if (assumed.length && assumed.column + BESIDE_FOOTER <= width)
        ss_text_format(footer, SS_FAINT, "assumes %s", ss_text_string(&assumed));
    else if (assumed.length)
        ss_text_add(footer, SS_FAINT, "assumptions in :outline");
    ss_text_free(&assumed);
}

static void draw(void *state, const Context *context, Surface *surface) {
    Source *source = state;
    Rect area = context->area;
    if (!instruction_count(context)) {
        canvas_put(surface->canvas, rect_from(area, 1), SS_FAINT,
                   ss_program_of(context->session).live ? "An empty program: i adds to it."
                                                        : "An empty program.");
        return;
    }
    Drawing drawing = {source, listing_of(source, context), context, surface->canvas, 0, 0, 0, 0};
    scroll_to_cursor(source, context);
    describe_title(context, &surface->title);
    describe_footer(drawing.listing, context_width(context), &surface->footer);
    measure_gutter(&drawing, listing_last(drawing.listing));
    measure_rows(&drawing, measure_gutter);
    drawing.text_width = (size_t)MAX(area.width - gutter_width(&drawing), 1) + (size_t)source->left;
    measure_rows(&drawing, measure_gloss);
    measure_rows(&drawing, measure_code);
    ListingRow row = source->top;
    surface->has_more = true;
    for (int y = 0; y < area.height && surface->has_more; y++) {
        (row.line < 0 ? draw_comment : draw_instruction)(&drawing, row, rect_row(area, y));
        surface->has_more = listing_next(drawing.listing, &row);
    }
    Rect words = rect_from(area, gutter_width(&drawing));
    if (context->sought)
        canvas_highlight(surface->canvas, words, context->sought, false);
    if (context->sought && source->alias.size)
        canvas_highlight(surface->canvas, words, source->alias.at, true);
}

static int rows_wanted(void *state, const Context *context) {
    enum { MORE_THAN_ANY_SCREEN = 120 };
    if (!instruction_count(context))
        return 1;
    const Listing *listing = listing_of(state, context);
    ListingRow last = listing_first(listing);
    int rows = 1;
    while (rows < MORE_THAN_ANY_SCREEN && listing_next(listing, &last))
        rows++;
    return rows < MORE_THAN_ANY_SCREEN ? rows : INT16_MAX;
}

/* ---- Keys and the mouse ---- */

/* On a folded row that shows a breakpoint, that is the instruction meant. */
static void place_cursor(Source *source, const Context *context, ListingRow row) {
    ss_stop stop;
    bool marked = find_breakpoint(&source->listing, row, &stop);
    select_instruction(context->selection,
                       marked ? stop.instruction : listing_instruction(&source->listing, row));
    context->selection->on_group = !row.member;
}

static void move_cursor(Source *source, const Context *context, Action action) {
    const Listing *listing = &source->listing;
    bool (*advance)(const Listing *, ListingRow *) =
        action_goes_up(action) ? listing_previous : listing_next;
    ListingRow cursor = cursor_row(source, context), row = cursor;
    int wanted = rows_moved(action, context->area.height), moved = 0;
    while (moved < wanted && advance(listing, &row)) {
        if (listing_instruction(listing, row) != SS_NONE) {
            cursor = row;
            moved++;
        }
    }
    place_cursor(source, context, cursor);
    /* At either end, the view goes on through the comments there. */
    if (!moved && source->placed)
        advance(listing, &source->top);
}

static bool set_open(Source *source, const Context *context, bool open) {
    Listing *listing = &source->listing;
    Group group = listing_group_of(listing, context->selection->instruction);
    if (!group_can_open(listing, &group) || group_is_open(listing, &group) == open)
        return false;
    group_set_open(listing, &group, open);
    place_cursor(source, context, (ListingRow){group.key, 0, 0});
    return true;
}

static void go_to_end(Source *source, const Context *context, bool is_top) {
    const Listing *listing = &source->listing;
    ListingRow row = is_top ? listing_first(listing) : listing_last(listing);
    while (listing_instruction(listing, row) == SS_NONE)
        (is_top ? listing_next : listing_previous)(listing, &row);
    place_cursor(source, context, row);
}

static void use_cursor(Source *source, const Context *context, Action action) {
    context->selection->instruction_chosen = true;
    if (action == DO_TOP || action == DO_BOTTOM)
        go_to_end(source, context, action == DO_TOP);
    else if (!action_walks(action))
        move_cursor(source, context, action);
    else if (action == DO_CHOOSE && !set_open(source, context, true))
        set_open(source, context, false);
    else if (action == DO_RIGHT && !set_open(source, context, true))
        source->left += SIDEWAYS;
    else if (action == DO_LEFT && (source->left || !set_open(source, context, false)))
        source->left = MAX(source->left - SIDEWAYS, 0);
}

/* The rows are numbered afresh, so the top one is found again by its instruction. */
static void show_next_form(Source *source, const Context *context) {
    ListingRow top = source->top;
    size_t instruction = SS_NONE;
    for (bool more = source->placed; more && instruction == SS_NONE;) {
        instruction = listing_instruction(&source->listing, top);
        more = listing_next(&source->listing, &top);
    }
    source->placed = instruction < instruction_count(context) &&
                     !same_row(source->top, listing_first(&source->listing));
    source->showing = (source->showing + 1) % SHOW_KINDS;
    source->gloss_width = 0;
    if (source->placed)
        source->top = listing_row_of(listing_of(source, context), instruction);
}

static Request act(void *state, const Context *context, Action action) {
    Source *source = state;
    listing_of(source, context);
    if (action == DO_SOURCE_VIEW) {
        show_next_form(source, context);
        return DONE;
    }
    if (!action_moves_cursor(action))
        return IGNORED;
    if (instruction_count(context))
        use_cursor(source, context, action);
    return DONE;
}

/* A click on the number sets a breakpoint, and one on the arrow folds, as does a second click. */
static Request click(void *state, const Context *context, int column, int y) {
    Source *source = state;
    const Listing *listing = listing_of(source, context);
    ListingRow row = source->top, cursor = cursor_row(source, context);
    bool found = instruction_count(context) > 0;
    while (found && y--)
        found = listing_next(listing, &row);
    if (!found || listing_instruction(listing, row) == SS_NONE)
        return DONE;
    bool again = context->selection->instruction_chosen && same_row(cursor, row);
    place_cursor(source, context, row);
    column -= MARKS_WIDTH + source->number_width;
    if (column < 0)
        return (Request){.kind = REQUEST_BREAKPOINT};
    if (!row.member && (again || column < (int)listing_indent(listing, row) + FOLD_WIDTH))
        use_cursor(source, context, DO_CHOOSE);
    return DONE;
}

/* ---- Searching ---- */

static void find_alias(Source *source, const Context *context) {
    ss_path path;
    ss_text words = {0};
    if (ss_parse_path(context->session, context->sought, &path)) {
        const char *name = ss_name_of(context->session, &path);
        if (name && strcmp(name, context->sought) != 0)
            ss_text_add(&words, SS_PLAIN, name);
        else if (name)
            ss_describe_path(context->session, &path, &words);
    }
    bytes_set(&source->alias, ss_text_string(&words), words.length);
    ss_text_free(&words);
}

/* The places are the instructions, in the order that they would have if every group were open. */
static uint64_t search_range(void *state, const Context *context, uint64_t *cursor) {
    Source *source = state;
    const Listing *listing = listing_of(source, context);
    size_t count = instruction_count(context);
    find_alias(source, context);
    source->order = resize(source->order, count + 1, sizeof *source->order);
    *cursor = 0;
    for (size_t key = 0, place = 0; place < count;) {
        Group group = listing_group(listing, key);
        if (group_holds(listing, &group, context->selection->instruction))
            *cursor = place + MAX(cursor_row(source, context).member, 1) - 1;
        for (size_t i = 0; i < group.count; i++)
            source->order[place++] = group_instruction(listing, &group, i);
        key = group_next_key(listing, &group);
    }
    return count;
}

/* Frees the text. */
static bool is_sought(const Source *source, const Context *context, ss_text *text) {
    bool has_alias = source->alias.size && text_holds_word(text, source->alias.at);
    return text_holds(text, context->sought) || has_alias;
}

enum { WHOLE_WIDTH = 2000 };

/* A row is also tried in ASCII, since that is what a keyboard types. */
static bool group_is_sought(const Source *source, const Context *context, const Group *group) {
    ListingRow row = {group->key, 0, 0};
    Listing listing = source->listing;
    listing.has_comments = true;
    ss_text text = {0}, in_ascii = {.ascii = true};
    listing_preamble(&listing, row, &text);
    ss_text_add(&text, SS_PLAIN, "\n");
    listing_describe(&listing, row, SS_AUTHORED, WHOLE_WIDTH, &text);
    listing_describe_notes(&listing, row, 0, SIZE_MAX, &text);
    listing_describe(&listing, row, SS_AUTHORED, WHOLE_WIDTH, &in_ascii);
    bool found = is_sought(source, context, &text);
    return is_sought(source, context, &in_ascii) || found;
}

static bool instruction_is_sought(const Source *source, const Context *context,
                                  size_t instruction) {
    bool found = false;
    for (ss_form form = SS_GLOSS; form <= SS_CODE && !found; form++) {
        ss_text text = {.ascii = form == SS_GLOSS};
        ss_describe_instruction(context->session, instruction, form, WHOLE_WIDTH, &text);
        found = is_sought(source, context, &text);
    }
    return found;
}

/* A lifted row is opened for a match only if its own words have none. */
static bool search_at(void *state, const Context *context, uint64_t place) {
    Source *source = state;
    const Listing *listing = listing_of(source, context);
    size_t instruction = source->order[place];
    Group group = listing_group_of(listing, instruction);
    bool in_group = group.first == instruction && group_is_sought(source, context, &group);
    if (!in_group && (!instruction_is_sought(source, context, instruction) ||
                      (group.is_lifted && !group_is_open(listing, &group) &&
                       group_is_sought(source, context, &group))))
        return false;
    if (!in_group && group_can_open(listing, &group))
        group_set_open(&source->listing, &group, true);
    select_instruction(context->selection, in_group ? group.entry : instruction);
    context->selection->on_group = in_group;
    return true;
}

static void free_source(void *state) {
    Source *source = state;
    free(source->listing.opened);
    free(source->order);
    bytes_free(&source->alias);
}

const Pane source_pane = {.name = "Source",
                          .state_size = sizeof(Source),
                          .has_gutter = true,
                          .hints = {{DO_CONTINUE, "continue"},
                                    {DO_BREAK, "break"},
                                    {DO_CHOOSE, "unfold"},
                                    {DO_OVER, "over"}},
                          .rows_wanted = rows_wanted,
                          .draw = draw,
                          .act = act,
                          .click = click,
                          .search_range = search_range,
                          .search_at = search_at,
                          .free = free_source};
