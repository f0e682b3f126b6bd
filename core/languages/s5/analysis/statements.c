#include "languages/s5/analysis/statements.h"

#include <string.h>

size_t list_reads(const Analysis *analysis, LiftedStatement *statement, uint32_t **reads) {
    size_t count = 0;
    if (statement->condition != NOTHING)
        reads[count++] = &statement->condition;
    if (statement->callee != NOTHING)
        reads[count++] = &statement->callee;
    for (size_t i = 0; i < statement->argument_count; i++)
        reads[count++] = &statement->arguments[i].value;
    for (size_t i = 0; statement->action != CALLS && i < statement->target_count; i++) {
        reads[count++] = &statement->targets[i].value;
        if (value_at(analysis, statement->targets[i].target)->kind == VALUE_POINTED)
            reads[count++] = &statement->targets[i].target;
    }
    return count;
}

Reads reads_of(const Analysis *analysis, LiftedStatement *statement, uint32_t place) {
    uint32_t *reads[MOST_READS];
    Reads all = {0};
    for (size_t i = list_reads(analysis, statement, reads); i--;) {
        /* A target's last hop reads nothing. */
        bool is_target = reads[i] == &statement->targets[0].target;
        uint32_t value = is_target ? value_at(analysis, *reads[i])->a : *reads[i];
        all.count += value_reads(analysis, value, place);
        all.port |= value_at(analysis, value)->reads_port;
        all.may_point_to_it |=
            place >= FIRST_SLOT_PLACE &&
            value_may_point_to(analysis, value, analysis->places.items[place].slot);
    }
    return all;
}

bool replace_reads(Analysis *analysis, LiftedStatement *statement, uint32_t place, uint32_t with) {
    LiftedStatement changed = *statement;
    uint32_t *reads[MOST_READS];
    for (size_t i = list_reads(analysis, &changed, reads); i--;) {
        *reads[i] = with == NOTHING ? value_fold_reads(analysis, *reads[i], place)
                                    : value_substitute(analysis, *reads[i], place, with);
        if (*reads[i] == NOTHING)
            return false;
    }
    *statement = changed;
    return true;
}

bool enlist(uint32_t *places, uint8_t *count, size_t most, uint32_t place) {
    size_t at = 0;
    while (at < *count && places[at] < place)
        at++;
    if (at < *count && places[at] == place)
        return true;
    if (*count == most)
        return false;
    memmove(places + at + 1, places + at, ((*count)++ - at) * sizeof *places);
    places[at] = place;
    return true;
}

Body *callee_of(const Analysis *analysis, const LiftedStatement *statement) {
    uint32_t body = statement->action == CALLS ? analysis->sites[statement->key].body : NOTHING;
    if (body == NOTHING || is_indirect(instruction_at(analysis, statement->key)))
        return NULL;
    return &analysis->bodies.items[body];
}

bool is_jump(const Analysis *analysis, const LiftedStatement *statement) {
    const Body *callee = callee_of(analysis, statement);
    return callee && (callee->is_inlined || analysis->sites[statement->key].loops);
}

bool has_target(const Analysis *analysis, const LiftedStatement *statement, uint32_t place) {
    for (size_t i = 0; i < statement->target_count; i++)
        if (value_place(analysis, statement->targets[i].target) == place)
            return true;
    return false;
}

bool is_kept_apart(const Analysis *analysis, const LiftedStatement *earlier) {
    const Listing *listing = &analysis->s5->machine->listing;
    return analysis->sites[earlier->end].follows_edit ||
           listing_has_comment(listing, earlier->end, false) ||
           listing_has_comment(listing, earlier->end - 1, true) ||
           listing_location(listing, earlier->first)->span.source !=
               listing_location(listing, earlier->end)->span.source;
}
