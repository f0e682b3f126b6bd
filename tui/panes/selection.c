#include "panes/selection.h"

Selection selection_at_start(void) {
    return (Selection){.node.depth = 1, .element = SS_UNSET, .touch = SS_NONE};
}

/* The last write; in a step that wrote nothing, the first read. */
static void follow_touches(Selection *selection, const ss_session *session) {
    ss_access access;
    ss_path path;
    if (!ss_steps(session) || ss_last_instruction(session) != SS_NONE)
        selection->node = (ss_path){.depth = 1};
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++)
        if (access == SS_WRITE || !i)
            selection->node = path;
    if (selection->touch != SS_NONE)
        ss_touch_at(session, selection->touch, &access, &selection->node);
}

void selection_follow(Selection *selection, ss_session *session) {
    size_t present = ss_next_instruction(session);
    if (present == SS_NONE)
        present = ss_last_instruction(session);
    if (!selection->instruction_chosen && present != SS_NONE)
        selection->instruction = present;
    selection->instruction =
        MIN(selection->instruction, MAX(ss_program_of(session).instructions, 1) - 1);
    if (!selection->node_chosen)
        follow_touches(selection, session);
}

void select_instruction(Selection *selection, size_t instruction) {
    if (instruction == SS_NONE)
        return;
    selection->instruction = instruction;
    selection->instruction_chosen = true;
}

void select_node(Selection *selection, const ss_path *node) {
    selection->node = *node;
    selection->node_chosen = true;
    selection->element = SS_UNSET;
    selection->touch = SS_NONE;
}

void selection_release(Selection *selection) {
    selection->instruction_chosen = false;
    selection->element = SS_UNSET;
    selection->touch = SS_NONE;
}
