/* setscope/rows.h, and where the run is among the rows. */
#include "debug/session.h"

#include <setscope/rows.h>

const SourceMap *session_lifted(ss_session *session) {
    static const SourceMap none;
    const Lifting *lifting = session->language->lifting;
    const SourceMap *map = lifting ? lifting->lift(&session->machine) : NULL;
    return map ? map : &none;
}

size_t ss_row_count(ss_session *session) {
    return session_lifted(session)->rows.count;
}

static size_t or_none(uint32_t instruction) {
    return instruction == UNMAPPED ? SS_NONE : instruction;
}

ss_row ss_row_at(ss_session *session, size_t row) {
    const SourceMap *map = session_lifted(session);
    if (row >= map->rows.count)
        return (ss_row){.entry = SS_NONE, .again = SS_NONE, .slot = SS_UNSET};
    const MapRow *own = &map->rows.items[row];
    ss_row result = {own->indent,         0,        or_none(own->entry),
                     or_none(own->again), SS_UNSET, own->only_links};
    for (size_t i = own->first; i < own->end; i++) {
        const MapStatement *statement = &map->statements.items[i];
        result.count += statement->count;
        if (statement->sets.root == 0)
            result.slot = statement->sets.index;
    }
    return result;
}

size_t ss_row_instruction(ss_session *session, size_t row, size_t index) {
    const SourceMap *map = session_lifted(session);
    if (row >= map->rows.count)
        return SS_NONE;
    for (size_t i = map->rows.items[row].first; i < map->rows.items[row].end; i++) {
        if (index < map->statements.items[i].count)
            return map->statements.items[i].first + index;
        index -= map->statements.items[i].count;
    }
    return SS_NONE;
}

size_t ss_row_of(ss_session *session, size_t instruction) {
    const MapStatement *statement = map_lifted(session_lifted(session), instruction);
    return statement ? statement->row : SS_NONE;
}

bool ss_is_left_unsaid(ss_session *session, size_t instruction) {
    const MapStatement *statement = map_lifted(session_lifted(session), instruction);
    return statement && statement->kind == MAP_JOINT;
}

void ss_describe_row(ss_session *session, size_t row, ss_row_part part, size_t width,
                     ss_text *text) {
    if (row < ss_row_count(session))
        session->language->lifting->describe_row(&session->machine, row, part, width, text);
}

void ss_describe_assumptions(ss_session *session, ss_text *text) {
    if (ss_row_count(session))
        session->language->lifting->describe_assumptions(&session->machine, text);
}

void ss_describe_surprise(ss_session *session, ss_text *text) {
    if (session->language->lifting)
        session->language->lifting->describe_surprise(&session->machine, text);
}

RowPosition session_row_position(ss_session *session) {
    const Machine *machine = &session->machine;
    const SourceMap *map = session_lifted(session);
    const MapStatement *next = map_lifted(map, machine->next);
    /* If the rows are lost on the way, every instruction is one. */
    if (!next)
        return (RowPosition){.begins_row = true};
    const MapRow *row = &map->rows.items[next->row];
    bool is_at_start = machine->next == row->entry || machine->next == row->again;
    RowPosition position = {is_at_start && !row->only_links, next->routine, machine->depth, false};
    /* A block's frame is no longer one once it has tail-called another routine. */
    for (; position.depth; position.depth--) {
        size_t site = ss_call_at(session, position.depth - 1, NULL).site;
        position.is_called = (PartKind)map_part(map, site).kind != PART_CALLS_BLOCK;
        if (position.is_called || map_lifted(map, site)->routine != position.routine)
            break;
    }
    return position;
}
