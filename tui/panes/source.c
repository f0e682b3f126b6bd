/* The Source pane: a row for each instruction or phrase, under its comments. */
#include "panes/listing.h"
#include "panes/pane.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MARKS_WIDTH = 2, FOLD_WIDTH = 2, SIDEWAYS = 8, ANY_WIDTH = 400, DEEPEST_INDENT = 8 };

typedef enum { SHOW_BOTH, SHOW_CODE, SHOW_GLOSS, SHOW_KINDS } Showing;

typedef struct {
    Listing listing;
    ListingRow top;
    bool placed;     /* `top` has been set */
    bool on_heading; /* the cursor is on an open phrase's row, not on its first instruction's */
    int left;
    Showing showing;
    /* These only grow, so that the text does not jump about. */
    int number_width;
    size_t gloss_width;
} Source;

/* One drawing of the pane. */
typedef struct {
    Source *source;
    const Listing *listing;
    const Context *context;
    Canvas *canvas;
    int counts_width; /* 0 when they are off */
    size_t gloss_width, text_width;
    int code_balance;     /* rows whose code fits, less those whose code does not */
    char remark_lead[16]; /* two blanks, and the language's comment mark */
} Drawing;

static const Listing *listing_of(Source *source, const Context *context) {
    source->listing.session = context->session;
    source->listing.has_phrases = source->showing != SHOW_CODE;
    source->listing.has_comments = source->showing != SHOW_CODE && !context->narrating;
    return &source->listing;
}

static size_t instruction_count(const Context *context) {
    return ss_program_of(context->session).instructions;
}

static ListingRow cursor_row(const Source *source, const Context *context) {
    ListingRow row = listing_row_of(&source->listing, context->selection->instruction);
    row.line &= !(source->on_heading && context->selection->instruction_chosen);
    return row;
}

/* The instructions that a row stands for just now: none, if they have rows of their own. */
static ss_phrase covered_by(const Listing *listing, ListingRow row) {
    if (!listing_is_heading(listing, row))
        return (ss_phrase){.first = row.instruction, .count = 1, .entry = row.instruction};
    ss_phrase phrase = listing_phrase(listing, row.instruction);
    phrase.count = listing_is_open(listing, phrase) ? 0 : phrase.count;
    return phrase;
}

static bool covers(ss_phrase phrase, size_t instruction) {
    return instruction - phrase.first < phrase.count;
}

/* ---- Scrolling ---- */

static void scroll_to(Source *source, ListingRow target, int height) {
    source->top = listing_scroll(&source->listing, source->top, target, height);
}

/* The head of the body that the cursor is in is worth seeing, if it is near. */
static void scroll_to_head(Source *source, const Context *context, ListingRow row) {
    size_t indent = ss_place_of(context->session, row.instruction).indent;
    for (int rows = context->area.height; indent && rows--;) {
        if (!listing_previous(&source->listing, &row))
            return;
        if (!row.line && ss_place_of(context->session, row.instruction).indent < indent) {
            scroll_to(source, row, context->area.height);
            return;
        }
    }
}

static bool is_on_page(const Source *source, ListingRow wanted, int height) {
    ListingRow row = listing_scroll(&source->listing, source->top, wanted, height);
    return row.instruction == source->top.instruction && row.line == source->top.line;
}

/* Keeps a row of context on each side of the cursor, and the last instruction where it can. */
static void scroll_to_cursor(Source *source, const Context *context) {
    const Listing *listing = &source->listing;
    int height = context->area.height;
    bool following = !context->selection->instruction_chosen;
    ListingRow cursor = cursor_row(source, context), above = cursor, below = cursor;
    if (!source->placed)
        source->top = (ListingRow){0, INT16_MIN};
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

typedef struct {
    char string[48];
} Number;

/* Blank for the instructions that one statement stands for. */
static Number number_of(const Listing *listing, ListingRow row) {
    Number number = {""};
    ss_place place = ss_place_of(listing->session, row.instruction);
    ss_place before = ss_place_of(listing->session, listing_before(listing, row.instruction));
    bool same_line = before.file == place.file && before.line == place.line;
    ss_phrase phrase = listing_phrase(listing, row.instruction);
    if ((row.line && phrase.statement) || phrase.is_setup)
        return number;
    if (!same_line)
        snprintf(number.string, sizeof number.string, "%zu", place.line);
    else if (before.column != place.column)
        snprintf(number.string, sizeof number.string, ":%zu", place.column);
    return number;
}

static bool find_breakpoint(ss_session *session, ss_phrase covered, ss_stop *stop) {
    for (size_t i = 0; ss_stop_at(session, i, stop, NULL); i++)
        if (covers(covered, stop->instruction))
            return true;
    return false;
}

/* SS_NONE unless the user has chosen a caller. */
static size_t chosen_position(ss_session *session) {
    if (!ss_chosen_frame(session))
        return SS_NONE;
    ss_text unused = {0};
    size_t position = ss_describe_frame(session, ss_chosen_frame(session), 0, &unused).instruction;
    ss_text_free(&unused);
    return position;
}

static void describe_marks(ss_session *session, ss_phrase covered, ss_text *text) {
    ss_stop stop;
    if (find_breakpoint(session, covered, &stop))
        ss_text_add(text, SS_BAD, stop.conditional ? "◆" : "●");
    ss_text_pad(text, 1);
    if (covers(covered, chosen_position(session)))
        ss_text_add(text, SS_CAUTION, "▷");
    else if (!covers(covered, ss_next_instruction(session)))
        ss_text_add(text, SS_STRONG, covers(covered, ss_last_instruction(session)) ? "·" : " ");
    else if (has_failed(session))
        ss_text_add(text, SS_BAD, "✗");
    else
        ss_text_add(text, SS_GOOD, "▶");
}

static int indent_of(const ss_session *session, size_t instruction) {
    return 2 * (int)MIN(ss_place_of(session, instruction).indent, DEEPEST_INDENT);
}

static ss_form form_for(const Drawing *drawing, ListingRow row) {
    if (listing_is_heading(drawing->listing, row))
        return SS_PHRASE;
    if (drawing->source->showing == SHOW_CODE)
        return SS_CODE;
    bool expanded = listing_phrase(drawing->listing, row.instruction).statement;
    return drawing->source->showing == SHOW_GLOSS || expanded ? SS_GLOSS : SS_AUTHORED;
}

static void add_if_any(const Drawing *drawing, size_t instruction, ss_form form, const char *lead,
                       ss_text *text) {
    ss_text words = context_text(drawing->context);
    ss_describe_instruction(drawing->context->session, instruction, form, ANY_WIDTH, &words);
    if (words.length) {
        ss_text_add(text, SS_COMMENT, lead);
        append_text(text, &words);
    }
    ss_text_free(&words);
}

/* Returns where its own words end, before any name or remark. */
static size_t describe_row(const Drawing *drawing, ListingRow row, ss_text *text) {
    ss_session *session = drawing->context->session;
    ss_phrase phrase = listing_phrase(drawing->listing, row.instruction);
    bool heading = listing_is_heading(drawing->listing, row);
    ss_text_pad(text, (size_t)indent_of(session, row.instruction));
    /* Every structured statement folds, so an arrow on each would be noise. */
    bool has_arrow = !phrase.compiled || phrase.is_setup ||
                     covers(phrase, drawing->context->selection->instruction);
    if (heading)
        ss_text_add(text, SS_FAINT,
                    listing_is_open(drawing->listing, phrase) ? "▾ "
                    : has_arrow                               ? "▸ "
                                                              : "  ");
    else
        ss_text_add(text, SS_FAINT, phrase_folds(phrase) ? "  │ " : "  ");
    ss_describe_instruction(session, row.instruction, form_for(drawing, row),
                            room_in(text, drawing->text_width), text);
    size_t end = text->length;
    if (drawing->source->showing != SHOW_CODE)
        add_if_any(drawing, row.instruction, SS_DEFINED_NAME, " ", text);
    if (!row.line)
        add_if_any(drawing, row.instruction, SS_REMARK, drawing->remark_lead, text);
    return end;
}

typedef enum { CODE_NEEDLESS, CODE_FITS, CODE_TOO_LONG } CodeFit;

/* Code is shown whole or not at all, and not where it would only repeat the gloss. */
static CodeFit add_code(const Drawing *drawing, ListingRow row, size_t gloss_end, ss_text *text) {
    if (drawing->source->showing != SHOW_BOTH || listing_is_heading(drawing->listing, row))
        return CODE_NEEDLESS;
    size_t column = MAX(text->column, drawing->gloss_width) + 2;
    ss_text code = context_text(drawing->context);
    ss_describe_instruction(drawing->context->session, row.instruction, SS_CODE,
                            drawing->text_width, &code);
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

/* The instruction that a row means, for a breakpoint or a count. */
static size_t instruction_of(const Listing *listing, ListingRow row) {
    return listing_is_heading(listing, row) ? listing_phrase(listing, row.instruction).entry
                                            : row.instruction;
}

/* A structured "else", "end" or proc's head is no statement that runs, so it has no count. */
static uint64_t runs_of(const Listing *listing, ListingRow row) {
    uint64_t runs = ss_run_count(listing->session, instruction_of(listing, row));
    ss_phrase phrase = listing_phrase(listing, row.instruction);
    bool is_joint =
        listing_is_heading(listing, row) && phrase.compiled && !phrase.is_setup &&
        !(covers(phrase, phrase.entry) && ss_begins_statement(listing->session, phrase.entry));
    return is_joint && runs != SS_UNSET ? 0 : runs;
}

static int gutter_width(const Drawing *drawing) {
    return MARKS_WIDTH + drawing->source->number_width + drawing->counts_width;
}

static void draw_gutter(const Drawing *drawing, ListingRow row, Rect line) {
    const Context *context = drawing->context;
    int number_width = drawing->source->number_width;
    ss_text text = context_text(context);
    describe_marks(context->session, covered_by(drawing->listing, row), &text);
    ss_text_format(&text, SS_FAINT, "%*s", number_width, number_of(drawing->listing, row).string);
    uint64_t runs = runs_of(drawing->listing, row);
    if (drawing->counts_width && runs)
        ss_text_format(&text, SS_CAUTION, " %*s×", drawing->counts_width - 2,
                       ss_grouped(runs).digits);
    canvas_print(drawing->canvas, line, &text);
    ListingRow cursor = cursor_row(drawing->source, context);
    if (row.instruction == cursor.instruction && row.line == cursor.line &&
        (context->selection->instruction_chosen || context->focused))
        canvas_select(drawing->canvas, (Rect){line.x + MARKS_WIDTH, line.y, number_width, 1});
}

/* A folded row that the run is inside says how many of its instructions have run. */
static void describe_progress(const Drawing *drawing, ListingRow row, ss_text *text) {
    ss_phrase covered = covered_by(drawing->listing, row);
    size_t next = ss_next_instruction(drawing->context->session);
    if (covers(covered, next) && next != covered.entry && next != covered.first &&
        !(covered.compiled && has_failed(drawing->context->session)))
        ss_text_format(text, SS_GOOD, "  %zu/%zu", next - covered.first, covered.count);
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
    int lines = listing_preamble(drawing->listing, row.instruction, &text);
    line = rect_from(line, gutter_width(drawing) + FOLD_WIDTH +
                               indent_of(drawing->context->session, row.instruction));
    bool is_file_name = lines + row.line == 0 && text.length && text.styles[0] == SS_FAINT;
    if (!is_file_name) {
        const char *mark = ss_comment_mark(drawing->context->session);
        canvas_put(drawing->canvas, line, SS_COMMENT, mark);
        line = rect_from(line, (int)strlen(mark));
    }
    canvas_draw(drawing->canvas, line, &text, lines + row.line, drawing->source->left);
    ss_text_free(&text);
}

static void measure_gutter(Drawing *drawing, ListingRow row) {
    uint64_t runs = runs_of(drawing->listing, row);
    int number_width = MAX((int)strlen(number_of(drawing->listing, row).string), 2);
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
    drawing->code_balance += (fit == CODE_FITS) - (fit == CODE_TOO_LONG);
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

static void draw(void *state, const Context *context, Surface *surface) {
    Source *source = state;
    Rect area = context->area;
    if (!instruction_count(context)) {
        canvas_put(surface->canvas, rect_from(area, 1), SS_FAINT,
                   ss_program_of(context->session).live ? "An empty program: i adds to it."
                                                        : "An empty program.");
        return;
    }
    Drawing drawing = {source, listing_of(source, context), context, surface->canvas, 0, 0, 0, 0,
                       ""};
    snprintf(drawing.remark_lead, sizeof drawing.remark_lead, "  %s",
             ss_comment_mark(context->session));
    scroll_to_cursor(source, context);
    describe_title(context, &surface->title);
    measure_gutter(&drawing, listing_last_row(drawing.listing));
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
    if (context->sought)
        canvas_highlight(surface->canvas, rect_from(area, gutter_width(&drawing)), context->sought);
}

static int rows_wanted(void *state, const Context *context) {
    enum { MORE_THAN_ANY_SCREEN = 120 };
    if (!instruction_count(context))
        return 1;
    const Listing *listing = listing_of(state, context);
    ListingRow first = {0, 0}, last = first;
    int rows = 1;
    while (listing_previous(listing, &first))
        rows++;
    while (rows < MORE_THAN_ANY_SCREEN && listing_next(listing, &last))
        rows++;
    return rows < MORE_THAN_ANY_SCREEN ? rows : INT16_MAX;
}

/* ---- Keys and the mouse ---- */

/* On a folded row that shows a breakpoint, that is the instruction meant. */
static void place_cursor(Source *source, const Context *context, ListingRow row) {
    ss_stop stop;
    bool marked = find_breakpoint(context->session, covered_by(&source->listing, row), &stop);
    ss_phrase covered = covered_by(&source->listing, row);
    size_t meant = covers(covered, covered.entry) ? covered.entry : row.instruction;
    select_instruction(context->selection, marked ? stop.instruction : meant);
    source->on_heading = listing_is_heading(&source->listing, row);
}

static void move_cursor(Source *source, const Context *context, Action action) {
    const Listing *listing = &source->listing;
    bool (*advance)(const Listing *, ListingRow *) =
        action_goes_up(action) ? listing_previous : listing_next;
    ListingRow cursor = cursor_row(source, context), row = cursor;
    int wanted = rows_moved(action, context->area.height), moved = 0;
    while (moved < wanted && advance(listing, &row)) {
        if (row.line >= 0) {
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
    ss_phrase phrase = listing_phrase(&source->listing, context->selection->instruction);
    if (!phrase_folds(phrase) || listing_is_open(&source->listing, phrase) == open)
        return false;
    listing_set_open(&source->listing, phrase, open);
    place_cursor(source, context, (ListingRow){phrase.first, 0});
    return true;
}

static void use_cursor(Source *source, const Context *context, Action action) {
    const Listing *listing = &source->listing;
    select_instruction(context->selection, context->selection->instruction);
    if (action == DO_TOP)
        place_cursor(source, context, (ListingRow){0, 0});
    else if (action == DO_BOTTOM)
        place_cursor(source, context, listing_last_row(listing));
    else if (!action_walks(action))
        move_cursor(source, context, action);
    else if (action == DO_CHOOSE && !set_open(source, context, true))
        set_open(source, context, false);
    else if (action == DO_RIGHT && !set_open(source, context, true))
        source->left += SIDEWAYS;
    else if (action == DO_LEFT && (source->left || !set_open(source, context, false)))
        source->left = MAX(source->left - SIDEWAYS, 0);
}

static Request act(void *state, const Context *context, Action action) {
    Source *source = state;
    listing_of(source, context);
    if (action == DO_SOURCE_VIEW) {
        source->showing = (source->showing + 1) % SHOW_KINDS;
        source->gloss_width = 0;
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
    if (!found || row.line < 0)
        return DONE;
    bool again = context->selection->instruction_chosen && cursor.instruction == row.instruction;
    place_cursor(source, context, row);
    column -= MARKS_WIDTH + source->number_width;
    if (column < 0)
        return (Request){.kind = REQUEST_BREAKPOINT};
    if (source->on_heading &&
        (again || column < indent_of(context->session, row.instruction) + FOLD_WIDTH))
        use_cursor(source, context, DO_CHOOSE);
    return DONE;
}

/* ---- Searching ---- */

static uint64_t search_range(void *state, const Context *context, uint64_t *cursor) {
    (void)state;
    *cursor = ss_rank_of(context->session, context->selection->instruction);
    return instruction_count(context);
}

static bool form_holds(const Context *context, size_t instruction, ss_form form, bool ascii) {
    enum { WHOLE_WIDTH = 2000 };
    ss_text text = {.ascii = ascii};
    ss_describe_instruction(context->session, instruction, form, WHOLE_WIDTH, &text);
    return text_holds(&text, context->sought);
}

/* Glosses are tried in ASCII, since that is what a keyboard types. */
static bool search_at(void *state, const Context *context, uint64_t place) {
    Source *source = state;
    size_t instruction = ss_instruction_at(context->session, (size_t)place);
    ss_phrase phrase = listing_phrase(listing_of(source, context), instruction);
    bool in_heading =
        phrase.first == instruction && (form_holds(context, instruction, SS_PHRASE, true) ||
                                        form_holds(context, instruction, SS_DEFINED_NAME, true) ||
                                        form_holds(context, instruction, SS_REMARK, false) ||
                                        form_holds(context, instruction, SS_PREAMBLE, false));
    bool found = in_heading;
    for (ss_form form = SS_GLOSS; form <= SS_CODE && !found; form++)
        found = form_holds(context, instruction, form, form == SS_GLOSS);
    if (!found)
        return false;
    if (!in_heading && phrase_folds(phrase))
        listing_set_open(&source->listing, phrase, true);
    select_instruction(context->selection, instruction);
    source->on_heading = in_heading;
    return true;
}

static void free_source(void *state) {
    free(((Source *)state)->listing.opened);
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
