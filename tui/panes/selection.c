#include "panes/selection.h"
#include "base/structured.h"

#include <stdio.h>
#include <string.h>

Selection selection_at_start(void) {
    return (Selection){
        .node.depth = 1, .row_taken = SS_NONE, .element = SS_UNSET, .touch = SS_NONE};
}

/* The last write; in a step that wrote nothing, the first read. */
static void follow_touches(Selection *selection, const ss_session *session) {
    ss_access access;
    ss_path path;
    if (!ss_steps(session) || ss_last_instruction(session) != SS_NONE)
        selection->node = (ss_path){.depth = 1};
    ss_edit edit;
    for (size_t i = 0; ss_edit_at(session, i, &edit); i++)
        if (edit.step == ss_steps(session) && edit.path.depth)
            selection->node = edit.path;
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++)
        if (access == SS_WRITE || !i)
            selection->node = path;
    if (selection->touch != SS_NONE)
        ss_touch_at(session, selection->touch, &access, &selection->node);
}

/* Of the variables in scope, the first that the run has lately used; or else the first. */
static void follow_variable(Selection *selection, ss_session *session) {
    enum { MOST_VARIABLES = 64 };
    ss_path used, variable;
    ss_variable_at(session, 0, &selection->node);
    for (size_t i = 0; ss_recent_at(session, i, &used); i++) {
        for (size_t j = 0; j < MOST_VARIABLES && ss_variable_at(session, j, &variable); j++) {
            if (same_path(&used, &variable)) {
                selection->node = used;
                return;
            }
        }
    }
}

/* False if there is no room for it. */
static bool set_pin(Selection *selection, const ss_path *path, bool pins) {
    ss_path *pinned = selection->pinned;
    size_t at = find_path(pinned, selection->pinned_count, path);
    if (at < selection->pinned_count && !pins)
        memmove(&pinned[at], &pinned[at + 1], (--selection->pinned_count - at) * sizeof *pinned);
    else if (at == MOST_PINNED)
        return !pins;
    else if (at == selection->pinned_count && pins)
        pinned[selection->pinned_count++] = *path;
    return true;
}

const char *selection_pin(Selection *selection, ss_session *session, const char *list, bool pins) {
    while (*(list += strspn(list, ", "))) {
        char word[128];
        size_t size = strcspn(list, ", ");
        snprintf(word, sizeof word, "%.*s", (int)size, list);
        ss_path path = {.depth = 2};
        if ((!parse_count(word, &path.at[1]) && !ss_parse_path(session, word, &path)) ||
            !set_pin(selection, &path, pins))
            return list;
        list += size;
    }
    return NULL;
}

/* A lesson's pins are those of the latest "pin:" that its main program has come to. */
static void follow_pins(Selection *selection, ss_session *session) {
    size_t reached = frame_at(session, ss_depth(session)).instruction;
    char list[512] = "";
    ss_directive directive;
    for (size_t cursor = 0; ss_next_directive(session, &cursor, &directive);)
        if (strcmp(directive.key, "pin") == 0 && directive.before <= reached)
            snprintf(list, sizeof list, "%.*s", (int)directive.size, directive.words);
    selection->pinned_count = 0;
    selection_pin(selection, session, list, true);
}

bool find_row_target(const Selection *selection, ss_session *session, ss_path *target) {
    if (selection->row_taken == SS_NONE || selection->touch != SS_NONE)
        return false;
    uint64_t slot = ss_row_at(session, selection->row_taken).slot;
    if (slot != SS_UNSET)
        *target = (ss_path){2, {0, slot}};
    return slot != SS_UNSET;
}

void selection_follow(Selection *selection, ss_session *session) {
    if (!selection->pins_chosen && ss_program_of(session).lesson)
        follow_pins(selection, session);
    size_t present = ss_next_instruction(session);
    if (present == SS_NONE)
        present = ss_last_instruction(session);
    if (!selection->instruction_chosen && present != SS_NONE)
        selection->instruction = present;
    selection->instruction =
        MIN(selection->instruction, MAX(ss_program_of(session).instructions, 1) - 1);
    if (selection->node_chosen)
        return;
    follow_touches(selection, session);
    find_row_target(selection, session, &selection->node);
    if (selection->touch == SS_NONE && is_between_statements(session) &&
        (selection->node.depth < 2 || ss_chosen_frame(session) ||
         is_compilers_node(session, &selection->node)))
        follow_variable(selection, session);
}

void describe_row_taken(const Selection *selection, ss_session *session, size_t width,
                        ss_text *text) {
    enum { VALUE_WIDTH = 20 };
    ss_path target;
    ss_describe_row(session, selection->row_taken, SS_ROW_TEXT, width, text);
    if (!find_row_target(selection, session, &target))
        return;
    ss_text_add(text, SS_PLAIN, "    ");
    describe_by_name(session, &target, text);
    ss_text_add(text, SS_PLAIN, " is now ");
    size_t before = text->length;
    ss_describe_node(session, &target, SS_TELLING_NUMBER, VALUE_WIDTH, text);
    if (text->length == before)
        ss_describe_node(session, &target, SS_PICTURE, VALUE_WIDTH, text);
}

ss_path selection_attended(const Selection *selection) {
    ss_path path = selection->node;
    if (selection->element != SS_UNSET && path.depth < SS_PATH_DEPTH)
        path.at[path.depth++] = selection->element;
    return path;
}

void select_instruction(Selection *selection, size_t instruction) {
    if (instruction == SS_NONE)
        return;
    selection->instruction = instruction;
    selection->instruction_chosen = true;
    selection->on_group = false;
}

void select_node(Selection *selection, const ss_path *node) {
    selection->node = *node;
    selection->node_chosen = true;
    selection->element = SS_UNSET;
    selection->touch = SS_NONE;
}

void select_frame(Selection *selection, ss_session *session, size_t level) {
    size_t instruction = waiting_position(session, level);
    /* The innermost row may stand for blocks inside it. */
    if (ss_choose_frame(session, level > level_outside_blocks(session, 0) ? level : 0))
        select_instruction(selection, instruction);
}

void selection_release(Selection *selection) {
    selection->instruction_chosen = selection->on_group = false;
    selection->row_taken = SS_NONE;
    selection->element = SS_UNSET;
    selection->touch = SS_NONE;
}
