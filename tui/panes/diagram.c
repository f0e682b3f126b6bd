/* The Diagram pane: the last step or a chosen node as a picture, and what runs next. */
#include "diagram/fit.h"
#include "panes/pane.h"

#include <string.h>

enum { MOST_PLAYED = 12 };

typedef struct {
    uint64_t walked; /* 1 more than the part of the step that the walk has come to; 0 for none */
    Plan plan;
    Rect room; /* that the plan was last made for */
} Diagram;

static Subject subject_of(const Diagram *diagram, const Context *context) {
    const Selection *selection = context->selection;
    return (Subject){context->session, selection->node_chosen ? &selection->node : NULL,
                     selection->node_chosen ? selection->element : diagram->walked - 1,
                     context->ascii};
}

static uint64_t count_parts(const Diagram *diagram, const Context *context) {
    Subject subject = subject_of(diagram, context);
    const ss_scene *scene = barest_scene(&subject);
    return scene ? scene->parts : 0;
}

/* ---- Drawing ---- */

static ss_text compose_caption(const Context *context, const ss_scene *scene) {
    ss_text prose = context_text(context), text = prose;
    if (has_failed(context->session) && !context->selection->node_chosen) {
        ss_problem failure = with_advice(ss_failure(context->session));
        ss_text_quote(&prose, SS_BAD, failure.message, strlen(failure.message));
    } else if (scene) {
        append_text(&prose, &scene->caption);
    }
    ss_text_wrap(&text, &prose, context_width(context));
    ss_text_free(&prose);
    return text;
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
    if (next == SS_NONE) {
        ss_text_add(&text, SS_FAINT, "The program is over.");
    } else {
        ss_phrase phrase = ss_phrase_of(context->session, next);
        bool failed = has_failed(context->session);
        ss_text_add(&text, failed ? SS_BAD : SS_GOOD, failed ? "✗ " : "▶ ");
        ss_text_add(&text, SS_FAINT, failed ? "" : "next  ");
        ss_describe_instruction(context->session, next, phrase.statement ? SS_PHRASE : SS_GLOSS,
                                room_in(&text, (size_t)row.width), &text);
        if (phrase.statement && next > phrase.first)
            ss_text_format(&text, SS_FAINT, "  %zu/%zu", next - phrase.first, phrase.count);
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

static void draw(void *state, const Context *context, Surface *surface) {
    enum { ROOMY = 12, LEAST_FOR_PICTURE = 7 };
    Diagram *diagram = state;
    Rect area = context->area;
    if (diagram->walked > count_parts(diagram, context) && !context->selection->node_chosen)
        diagram->walked = 0;
    Subject subject = subject_of(diagram, context);
    const ss_scene *scene = barest_scene(&subject);
    ss_text_add(&surface->title, SS_FAINT, scene && scene->title.length ? " of " : "");
    if (scene)
        append_text(&surface->title, &scene->title);

    /* A steady number of rows for the caption keeps the picture still. */
    ss_text caption = compose_caption(context, scene);
    int rows = area.height >= ROOMY ? MAX(text_lines(&caption), 2) : text_lines(&caption);
    rows = clamp(area.height - 1 - LEAST_FOR_PICTURE, MIN(rows, area.height > 4), rows);
    diagram->room = (Rect){area.x, area.y, area.width, area.height - 1 - rows};
    scene = fit_scene(&subject, diagram->room, &diagram->plan);
    if (scene) {
        paint_scene(surface->canvas, scene, &diagram->plan);
        ss_text_free(&caption);
        caption = compose_caption(context, scene);
    } else {
        rows = area.height - 1;
    }
    if (scene && !context->narrating && has_beads(scene))
        ss_text_add(&surface->footer, SS_FAINT, "○ is ∅, ● any other");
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
    case DO_BEAT:
        return take_beat(diagram, context);
    default:
        return action == DO_REVEAL ? DONE : IGNORED;
    }
}

/* The innermost shape there that stands for something. */
static Request click(void *state, const Context *context, int column, int row) {
    Diagram *diagram = state;
    Subject subject = subject_of(diagram, context);
    const ss_scene *scene = fit_scene(&subject, diagram->room, &diagram->plan);
    for (size_t i = scene ? scene->shape_count : 0; i--;) {
        const ss_shape *shape = &scene->shapes[i];
        if (!rect_holds(diagram->plan.places[i].box, context->area.x + column,
                        context->area.y + row))
            continue;
        if (shape->part != SS_UNSET && subject.node && shape->part == subject.part)
            return go_in(context);
        if (shape->part != SS_UNSET && subject.node)
            context->selection->element = shape->part;
        else if (shape->part != SS_UNSET)
            diagram->walked = shape->part + 1;
        else if (shape->root != SS_UNSET)
            select_node(context->selection,
                        &(ss_path){shape->index == SS_UNSET ? 1 : 2, {shape->root, shape->index}});
        else
            continue;
        break;
    }
    return DONE;
}

static void free_diagram(void *state) {
    plan_free(&((Diagram *)state)->plan);
}

const Pane diagram_pane = {.name = "Diagram",
                           .state_size = sizeof(Diagram),
                           .hints = {{DO_RIGHT, "walk"}, {DO_DOWN, "look inside"}, {DO_UP, "out"}},
                           .draw = draw,
                           .act = act,
                           .click = click,
                           .free = free_diagram};
