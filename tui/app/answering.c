/* The prompt for an answer, where a slot can also be picked with the arrows or the mouse. */
#include "app/app.h"

#include <string.h>

static const Exercise *question_of(const App *app) {
    return tutor_question(&app->tutor);
}

static bool asks(const App *app, const char *ask) {
    return question_of(app) && strcmp(question_of(app)->ask, ask) == 0;
}

static bool is_picking(const App *app) {
    return app->prompts.open == PROMPT_ANSWER && asks(app, "slot");
}

bool answering_begin(App *app) {
    app_pause(app);
    app_update_desk(app);
    if (!app->tutor.quiz.question.length)
        return false;
    app->desk.narrating = true;
    app->prompts.open = question_of(app) ? PROMPT_ANSWER : PROMPT_LIVE;
    editor_set(&app->prompts.answer, "");
    if (app->prompts.open == PROMPT_LIVE)
        tutor_enter_task(&app->tutor);
    if (is_picking(app))
        select_node(&app->desk.selection, &(ss_path){.depth = 1});
    return true;
}

void answering_end(App *app) {
    if (is_picking(app)) {
        app->desk.selection.node_chosen = false;
        app->desk.selection.element = SS_UNSET;
    }
}

void answering_notice_pick(App *app) {
    const Selection *selection = &app->desk.selection;
    uint64_t slot = selection->node.depth > 1 ? selection->node.at[1] : selection->element;
    if (!is_picking(app) || !selection->node_chosen || selection->node.at[0] || slot == SS_UNSET)
        return;
    ss_text words = {0};
    ss_describe_path(app->player.session, &(ss_path){2, {0, slot}}, &words);
    editor_set(&app->prompts.answer, ss_text_string(&words));
    ss_text_free(&words);
}

/* The Lesson pane wraps its text as it likes, so the choice is read off the screen: "b) words". */
bool answering_click(App *app, Key click) {
    const Canvas *canvas = &app->canvas;
    if (!asks(app, "") || (app->prompts.open && app->prompts.open != PROMPT_ANSWER) ||
        !rect_holds((Rect){0, 0, canvas->width - 1, canvas->height}, click.x, click.y))
        return false;
    const Cell *row = canvas_cell(canvas, 0, click.y);
    for (int x = click.x; x >= 0 && row[x].style != SS_FAINT; x--) {
        if (row[x].style == SS_KEYWORD && row[x + 1].character == ')' &&
            row[x].character - 'a' < question_of(app)->choice_count && answering_begin(app)) {
            editor_set(&app->prompts.answer, (char[]){(char)row[x].character, '\0'});
            return true;
        }
    }
    return false;
}

bool answering_press(App *app, Key key) {
    Selection *selection = &app->desk.selection;
    ss_path root = {.depth = 1};
    ss_node node;
    if (!is_picking(app) || (key.code != KEY_ARROW_LEFT && key.code != KEY_ARROW_RIGHT) ||
        !ss_node_at(app->player.session, &root, &node))
        return false;
    uint64_t slot = walk_on(selection->element, node.children, key.code == KEY_ARROW_RIGHT);
    select_node(selection, &root);
    selection->element = slot;
    editor_set(&app->prompts.answer, "");
    answering_notice_pick(app);
    return true;
}

const char *answering_advice(const App *app) {
    if (asks(app, "slot"))
        return "type a slot, or pick it with ← → or a click";
    if (asks(app, "set"))
        return "a set, such as {{}, {{}}}; {} is ∅";
    if (asks(app, ""))
        return "the letter of a choice, or several";
    if (asks(app, "call"))
        return "yes or no";
    return asks(app, "output") ? "what it prints" : "a number";
}
