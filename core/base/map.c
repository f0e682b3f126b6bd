#include "base/map.h"

bool map_mention(Memory *memory, SourceMap *map, uint32_t variable) {
    enum { MOST_MENTIONS = 8 };
    MapStatement *statement = &LIST_LAST(map->statements);
    assert(statement->first_mention + statement->mention_count == map->mentions.count);
    for (size_t i = statement->first_mention; i < map->mentions.count; i++)
        if (map->mentions.items[i] == variable)
            return true;
    if (statement->mention_count == MOST_MENTIONS)
        return true;
    if (!LIST_PUSH(memory, map->mentions, variable))
        return false;
    statement->mention_count++;
    return true;
}

bool map_add_part(Memory *memory, SourceMap *map, size_t instruction, PartKind kind,
                  size_t subject) {
    enum { MOST = (1 << SUBJECT_BITS) - 1 };
    assert(instruction >= map->parts.count);
    while (map->parts.count < instruction)
        if (!LIST_PUSH(memory, map->parts, (MapPart){0}))
            return false;
    MapPart part = {(unsigned)kind & 15U, (unsigned)subject & MOST};
    return subject <= MOST && LIST_PUSH(memory, map->parts, part);
}

uint64_t map_local_bit(const SourceMap *map, Scope scope, const Label *label) {
    if (!label || !label->routine || label->routine != scope.routine)
        return 0;
    uint64_t slot = label->length ? label->header : label->slot;
    return local_bit(slot - map->routines.items[scope.routine].first_local);
}

const MapResult *map_result(const SourceMap *map, size_t instruction) {
    const MapResult *all = map->results.items;
    size_t at;
    BISECT(at, map->results.count, all[at].instruction < instruction);
    return at < map->results.count && all[at].instruction == instruction ? &all[at] : NULL;
}

const MapRoutine *map_find_proc(const SourceMap *map, Slice name) {
    for (size_t i = 0; i < map->routines.count; i++) {
        const MapRoutine *routine = &map->routines.items[i];
        if (routine->is_proc && slice_is(name, routine->name))
            return routine;
    }
    return NULL;
}

const MapConstant *map_find_constant(const SourceMap *map, uint32_t routine, Slice name) {
    const MapConstant *global = NULL;
    for (size_t i = 0; i < map->constants.count; i++) {
        const MapConstant *constant = &map->constants.items[i];
        if (!slice_is(name, constant->name))
            continue;
        if (constant->routine == routine)
            return constant;
        if (!constant->routine)
            global = constant;
    }
    return global;
}

void map_free(Memory *memory, SourceMap *map) {
    for (size_t i = 0; i < map->constants.count; i++)
        memory_free(memory, map->constants.items[i].digits);
    LIST_FREE(memory, map->constants);
    LIST_FREE(memory, map->statements);
    LIST_FREE(memory, map->rows);
    LIST_FREE(memory, map->statement_of);
    LIST_FREE(memory, map->mentions);
    LIST_FREE(memory, map->routines);
    LIST_FREE(memory, map->parts);
    LIST_FREE(memory, map->results);
    LIST_FREE(memory, map->order);
    *map = (SourceMap){0};
}
