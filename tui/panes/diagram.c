/*
 * The Diagram pane. It stacks up to three scenes: the last step or a chosen node, the pointers that
 * the next step will follow, and the pinned row. The lower ones have the first claim on the room.
 */
#include "diagram/fit.h"
#include "panes/pane.h"

#include <string.h>

enum { MOST_PLAYED = 12, MOST_SPOTS = 1024 };

typedef enum { PICTURE, AHEAD, PINS, LAYERS } Layer;

/* A shape that stands for something, and where it was drawn. */
typedef struct {
    Rect box;
    uint64_t part, root, index;
} Spot;

typedef struct {
    uint64_t walked; /* 1 more than the part of the step that the walk has come to; 0 for none */
    Plan plan;
    Spot spots[MOST_SPOTS]; /* each comes after any that holds it */
    size_t spot_count;
} Diagram;

/* One drawing of the pane. It points into itself. */
typedef struct {
    Diagram *diagram;
    const Context *context;
    Surface *surface;
    ss_staging stagings[LAYERS];
    Subject subjects[LAYERS];
    bool looks_ahead;    /* there is something to show of the next step */
    bool looks_back;     /* the picture is shown */
    bool tells_row;      /* the words are of a whole row, and the picture is of what that set */
    ss_text back, ahead; /* the captions */
} Drawing;

static Subject step_or_node(const Diagram *diagram, const Context *context) {
    const Selection *selection = context->selection;
    return (Subject){context->session, selection->node_chosen ? &selection->node : NULL,
                     selection->node_chosen ? selection->element : diagram->walked - 1,
                     context->ascii, NULL};
}

static uint64_t count_parts(const Diagram *diagram, const Context *context) {
    Subject subject = step_or_node(diagram, context);
    const ss_scene *scene = barest_scene(&subject);
    return scene ? scene->parts : 0;
}

static bool has_shapes(const Subject *subject) {
    const ss_scene *scene = barest_scene(subject);
    return scene && scene->shape_count;
}

static void choose_subjects(Drawing *drawing) {
    const Diagram *diagram = drawing->diagram;
    const Context *context = drawing->context;
    static const ss_topic topics[LAYERS] = {SS_LAST_STATEMENT, SS_NEXT_STEP, SS_PINS};
    const Selection *selection = context->selection;
    const char *ask = context->narrating ? context->quiz->ask : NULL;
    bool is_picking = ask && strcmp(ask, "slot") == 0 && selection->node_chosen &&
                      selection->node.depth <= 2 && !selection->node.at[0];
    uint64_t picked = selection->node.depth == 2 ? selection->node.at[1] : selection->element;
    for (Layer layer = PICTURE; layer < LAYERS; layer++) {
        drawing->stagings[layer] =
            (ss_staging){topics[layer], ask, selection->pinned, selection->pinned_count};
        drawing->subjects[layer] = (Subject){context->session, NULL, is_picking ? picked : SS_UNSET,
                                             context->ascii, &drawing->stagings[layer]};
    }
    bool explores = selection->node_chosen || diagram->walked;
    /* A slot that is picked may be about to be set, so the arrows stay in view. */
    bool is_on_slot = !ask && selection->node_chosen && selection->node.depth == 2 &&
                      selection->element == SS_UNSET;
    drawing->looks_ahead = !context->tried && (!explores || is_picking || is_on_slot) &&
                           has_shapes(&drawing->subjects[AHEAD]);
    bool has_step = ss_last_instruction(context->session) != SS_NONE;
    bool has_statement = !explores && has_shapes(&drawing->subjects[PICTURE]);
    if (drawing->looks_ahead)
        drawing->looks_back = !ask && (has_step || explores);
    else
        drawing->looks_back = has_step || has_statement || explores || !selection->pinned_count;
    if (!has_statement)
        drawing->subjects[PICTURE] = step_or_node(diagram, context);
    drawing->tells_row = !explores && selection->row_taken != SS_NONE;
    if (drawing->tells_row && find_row_target(selection, context->session, &(ss_path){0}))
        drawing->subjects[PICTURE].node = &selection->node;
}

/* ---- Drawing ---- */

/* The sentence on the last step gives way to that on the next, where `rows` will not hold both. */
static ss_text compose_caption(const Drawing *drawing, int rows) {
    const Context *context = drawing->context;
    const ss_text *ahead = &drawing->ahead;
    ss_text prose = context_text(context), text = prose;
    if (has_failed(context->session) && !context->selection->node_chosen) {
        ss_problem failure = with_advice(ss_failure(context->session));
        ss_text_quote(&prose, SS_BAD, failure.message, strlen(failure.message));
    } else if (context->entry) {
        ss_describe_instruction(context->session, ss_next_instruction(context->session), SS_PHRASE,
                                context_width(context) / 2, &prose);
        ss_text_add(&prose, SS_FAINT, "    waits for input");
    } else if (context->selection->node_chosen || !describe_edits_here(context->session, &prose)) {
        append_text(&prose, &drawing->back);
    }
    ss_text_add(&prose, SS_PLAIN, prose.length && ahead->length ? " " : "");
    append_text(&prose, ahead);
    ss_text_wrap(&text, &prose, context_width(context));
    if (ahead->length && text_lines(&text) > rows) {
        ss_text_clear(&text);
        ss_text_wrap(&text, ahead, context_width(context));
    }
    ss_text_free(&prose);
    return text;
}

static void describe_next(const Context *context, size_t next, size_t width, ss_text *text) {
    ss_session *session = context->session;
    ss_phrase phrase = ss_phrase_of(session, next);
    /* The compiler's routines count as part of its setup, which is over once one is called. */
    bool is_statement = phrase.statement && !(phrase.is_setup && ss_depth(session));
    if (context->selection->row_taken != SS_NONE)
        ss_describe_row(session, ss_row_of(session, next), SS_ROW_TEXT, width, text);
    else
        ss_describe_instruction(session, next, is_statement ? SS_PHRASE : SS_GLOSS, width, text);
    if (is_statement && next > phrase.first && !ss_begins_statement(session, next))
        ss_text_format(text, SS_FAINT, "  %zu/%zu", next - phrase.first, phrase.count);
}

static void draw_statement(const Context *context, Canvas *canvas, Rect row) {
    size_t next = ss_next_instruction(context->session);
    ss_text text = context_text(context);
    if (context->entry) {
        ss_text_format(&text, SS_PLAIN, "Type %s: ", ss_input_wanted(context->session));
        editor_draw(context->entry, ss_text_string(&text), canvas, row);
        ss_text_free(&text);
        return;
    }
    if (context->tried) {
        ss_text_add(&text, SS_CAUTION, "only tried  ");
        ss_text_quote(&text, SS_STRONG, context->tried, strlen(context->tried));
    } else if (next == SS_NONE) {
        ss_text_add(&text, SS_FAINT, "The program is over.");
    } else {
        bool failed = has_failed(context->session);
        ss_text_add(&text, failed ? SS_BAD : SS_GOOD, failed ? "✗ " : "▶ ");
        ss_text_add(&text, SS_FAINT, failed ? "" : "next  ");
        describe_next(context, next, room_in(&text, (size_t)row.width), &text);
    }
    canvas_print(canvas, row, &text);
}

/* The latest lines that fit, on the bottom border. */
static void draw_output(const Context *context, Canvas *canvas, Rect border) {
    size_t size, room = (size_t)MAX(border.width - 12, 1);
    const char *output = ss_output(context->session, &size);
    size -= size && output[size - 1] == '\n';
    size_t start = size - MIN(size, room);
    while (start < size && (output[start] & 0xC0) == 0x80)
        start++;
    if (start == size)
        return;
    ss_text text = context_text(context);
    ss_text_add(&text, SS_FAINT, start ? " out: …" : " out: ");
    for (size_t at = start, end; at < size; at = end + 1) {
        const char *newline = memchr(output + at, '\n', size - at);
        end = newline ? (size_t)(newline - output) : size;
        ss_text_quote(&text, SS_STRONG, output + at, end - at);
        ss_text_add(&text, SS_FAINT, newline ? "·" : "");
    }
    ss_text_add(&text, SS_PLAIN, " ");
    canvas_print(canvas, border, &text);
}

static bool has_beads(const ss_scene *scene) {
    for (size_t i = 0; i < scene->shape_count; i++)
        if (strstr(ss_text_string(&scene->shapes[i].content), "○") ||
            strstr(ss_text_string(&scene->shapes[i].content), "●"))
            return true;
    return false;
}

/* False if it does not fit, or has nothing to show. Its plan is left in the diagram. */
static bool paint_layer(Drawing *drawing, Layer layer, Rect room) {
    Diagram *diagram = drawing->diagram;
    const Subject *subject = &drawing->subjects[layer];
    const ss_scene *scene = (layer == PICTURE ? fit_scene : fit_row)(subject, room, &diagram->plan);
    if (!scene || (!scene->shape_count && layer != PICTURE))
        return false;
    if (layer == PINS) {
        plan_sink(&diagram->plan, scene, room);
        drawing->looks_ahead &= !scene->caption.length;
    }
    paint_scene(drawing->surface->canvas, scene, &diagram->plan);
    for (size_t i = 0; i < scene->shape_count && diagram->spot_count < MOST_SPOTS; i++) {
        const ss_shape *shape = &scene->shapes[i];
        if (shape->part != SS_UNSET || shape->root != SS_UNSET)
            diagram->spots[diagram->spot_count++] =
                (Spot){diagram->plan.places[i].box, shape->part, shape->root, shape->index};
    }
    if (!drawing->context->narrating && !drawing->surface->footer.length && has_beads(scene))
        ss_text_add(&drawing->surface->footer, SS_FAINT, "○ is ∅, ● any other");
    if (layer == PICTURE && drawing->back.length && !drawing->tells_row) {
        ss_text_clear(&drawing->back);
        append_text(&drawing->back, &scene->caption);
    }
    return true;
}

/* False if nothing fitted. The pinned row may show all that the next step's would. */
static bool paint_layers(Drawing *drawing, Rect room) {
    Plan *plan = &drawing->diagram->plan;
    drawing->diagram->spot_count = 0;
    bool has_pins = paint_layer(drawing, PINS, room);
    room.height -= has_pins ? plan->height : 0;

    int row =
        drawing->looks_ahead && fit_row(&drawing->subjects[AHEAD], room, plan) ? plan->height : 0;
    Rect above = {room.x, room.y, room.width, room.height - row};
    bool has_picture = drawing->looks_back && paint_layer(drawing, PICTURE, above);
    if (has_picture) {
        int taken = (above.height + plan->height + 1) / 2;
        room = (Rect){room.x, room.y + taken, room.width, room.height - taken};
    }
    if (row)
        paint_layer(drawing, AHEAD, room);
    return has_pins || has_picture || row;
}

/* These come from the barest scenes, since the room for the others depends on them. */
static void gather_words(Drawing *drawing) {
    const Context *context = drawing->context;
    ss_text *title = &drawing->surface->title;
    const ss_scene *scene = drawing->looks_back ? barest_scene(&drawing->subjects[PICTURE]) : NULL;
    if (scene && drawing->tells_row) {
        ss_text_add(title, SS_FAINT, " of ");
        ss_describe_row(context->session, context->selection->row_taken, SS_ROW_TEXT,
                        context_width(context) / 2, title);
        describe_row_taken(context->selection, context->session, context_width(context) / 2,
                           &drawing->back);
    } else if (scene) {
        ss_text_add(title, SS_FAINT, scene->title.length ? " of " : "");
        append_text(title, &scene->title);
        append_text(&drawing->back, &scene->caption);
    }
    if (!drawing->looks_back && drawing->looks_ahead)
        ss_text_add(title, SS_FAINT, " of what comes next");
    scene = drawing->looks_ahead ? barest_scene(&drawing->subjects[AHEAD]) : NULL;
    if (scene)
        append_text(&drawing->ahead, &scene->caption);
}

/* A steady number of rows for the caption keeps the picture still, and the pinned row too. */
static int count_caption_rows(const Drawing *drawing) {
    enum { ROOMY = 12, LEAST_FOR_PICTURE = 7, USUAL = 2 };
    const Context *context = drawing->context;
    int height = context->area.height;
    ss_text caption = compose_caption(drawing, USUAL);
    int rows = count_lines(&caption);
    if (context->selection->pinned_count && !has_failed(context->session))
        rows = USUAL;
    else if (height >= ROOMY)
        rows = MAX(rows, USUAL);
    return clamp(height - 1 - LEAST_FOR_PICTURE, MIN(rows, height > 4), rows);
}

static void draw(void *state, const Context *context, Surface *surface) {
    Diagram *diagram = state;
    Rect area = context->area;
    if (diagram->walked > count_parts(diagram, context) && !context->selection->node_chosen)
        diagram->walked = 0;
    Drawing drawing = {diagram, context, surface, .back = context_text(context),
                       .ahead = context_text(context)};
    choose_subjects(&drawing);
    gather_words(&drawing);

    int rows = count_caption_rows(&drawing);
    if (!paint_layers(&drawing, (Rect){area.x, area.y, area.width, area.height - 1 - rows}))
        rows = area.height - 1;
    ss_text caption = compose_caption(&drawing, rows);
    ss_text_free(&drawing.back);
    ss_text_free(&drawing.ahead);
    canvas_print(surface->canvas, (Rect){area.x, area.y + area.height - 1 - rows, area.width, rows},
                 &caption);
    draw_statement(context, surface->canvas, rect_row(area, area.height - 1));
    draw_output(context, surface->canvas,
                (Rect){area.x - 1, area.y + area.height, area.width + 2, 1});
}

/* ---- Acting ---- */

static Request walk(Diagram *diagram, const Context *context, bool forward) {
    Selection *selection = context->selection;
    uint64_t parts = count_parts(diagram, context);
    if (!parts)
        return (Request){REQUEST_SAY, .words = "there is nothing here to walk through"};
    if (selection->node_chosen)
        selection->element = walk_on(selection->element, parts, forward);
    else
        diagram->walked = walk_on(diagram->walked - 1, parts, forward) + 1;
    return DONE;
}

static Request go_in(const Context *context) {
    Selection *selection = context->selection;
    ss_path path = selection->node;
    ss_node node;
    if (selection->node_chosen && path.depth < SS_PATH_DEPTH)
        path.at[path.depth++] = selection->element == SS_UNSET ? 0 : selection->element;
    if (!ss_node_at(context->session, &path, &node))
        return (Request){REQUEST_SAY, .words = "there is nothing inside it"};
    select_node(selection, &path);
    return DONE;
}

static Request go_out(Selection *selection) {
    if (selection->node_chosen && selection->node.depth > 1) {
        selection->element = selection->node.at[--selection->node.depth];
    } else {
        selection->node_chosen = false;
        selection->element = SS_UNSET;
    }
    return DONE;
}

static void select_slot(Selection *selection, uint64_t root, uint64_t index) {
    select_node(selection, &(ss_path){index == SS_UNSET ? 1 : 2, {root, index}});
}

/* The slot that a walk through the step's hops has come to becomes the selected node. */
static Request select_walked(const Diagram *diagram, const Context *context) {
    Subject subject = step_or_node(diagram, context);
    const ss_scene *scene = subject.node ? NULL : barest_scene(&subject);
    for (size_t i = 0; scene && i < scene->shape_count; i++)
        if (scene->shapes[i].emphasis == SS_FOCUS && scene->shapes[i].root != SS_UNSET)
            select_slot(context->selection, scene->shapes[i].root, scene->shapes[i].index);
    return DONE;
}

/* Play shows a step's first parts one to a beat, and then the whole of it. */
static Request take_beat(Diagram *diagram, const Context *context) {
    uint64_t parts = context->selection->node_chosen ? 0 : count_parts(diagram, context);
    if (!diagram->walked || !parts)
        return IGNORED;
    diagram->walked = diagram->walked < MIN(parts, MOST_PLAYED) ? diagram->walked + 1 : 0;
    return DONE;
}

static Request act(void *state, const Context *context, Action action) {
    Diagram *diagram = state;
    switch (action) {
    case DO_FOLLOW:
    case DO_ESCAPE:
        diagram->walked = action == DO_FOLLOW && context->playing;
        return DONE;
    case DO_LEFT:
    case DO_RIGHT:
        return walk(diagram, context, action == DO_RIGHT);
    case DO_DOWN:
    case DO_CHOOSE:
        return go_in(context);
    case DO_UP:
        return go_out(context->selection);
    case DO_SET:
        return select_walked(diagram, context);
    case DO_BEAT:
        return take_beat(diagram, context);
    default:
        return action == DO_REVEAL ? DONE : IGNORED;
    }
}

static Request click(void *state, const Context *context, int column, int row) {
    Diagram *diagram = state;
    Selection *selection = context->selection;
    const Spot *spot = NULL;
    for (size_t i = 0; i < diagram->spot_count; i++)
        if (rect_holds(diagram->spots[i].box, context->area.x + column, context->area.y + row))
            spot = &diagram->spots[i];
    if (!spot)
        return DONE;
    if (spot->part == SS_UNSET)
        select_slot(selection, spot->root, spot->index);
    else if (!selection->node_chosen)
        diagram->walked = spot->part + 1;
    else if (spot->part == selection->element)
        return go_in(context);
    else
        selection->element = spot->part;
    return DONE;
}

static void free_diagram(void *state) {
    plan_free(&((Diagram *)state)->plan);
}

const Pane diagram_pane = {
    .name = "Diagram",
    .state_size = sizeof(Diagram),
    .hints = {{DO_RIGHT, "walk"}, {DO_DOWN, "look inside"}, {DO_UP, "out"}, {DO_SET, "what if"}},
    .draw = draw,
    .act = act,
    .click = click,
    .free = free_diagram};
