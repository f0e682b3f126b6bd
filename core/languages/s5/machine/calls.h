/* What a frame is to the program's author. */
#ifndef SETSCOPE_S5_MACHINE_CALLS_H
#define SETSCOPE_S5_MACHINE_CALLS_H

#include "languages/s5/machine/state.h"

/* The head of the sub, proc or loaded code that an instruction is in; or RETURN. */
HOT uint32_t s5_routine_around(const S5 *s5, size_t index) {
    const Listing *listing = &s5->machine->listing;
    const MapStatement *statement = listing_statement(listing, index);
    if (listing->map.is_structured && statement && statement->kind != MAP_RUNTIME)
        return statement->routine ? listing->map.routines.items[statement->routine].head : RETURN;
    const Instruction *instruction = &s5->program.instructions.items[index];
    return instruction->op == OP_LOADED ? (uint32_t)index : instruction->owner;
}

/* Of a frame that was made at this instruction. */
HOT ss_call_kind s5_call_kind(const S5 *s5, size_t site) {
    Purpose purpose = s5->program.instructions.items[site].purpose;
    if (purpose == CALLS_RUNTIME || listing_in_runtime(&s5->machine->listing, site))
        return SS_CALL_RUNTIME;
    if (purpose == CALLS_LOOP)
        return SS_CALL_LOOP;
    return purpose == CALLS_ARM ? SS_CALL_BLOCK : SS_CALL_ROUTINE;
}

/* The frame that was made at `site`, and has got to the instruction `at`. */
HOT ss_call s5_call(const S5 *s5, size_t site, size_t at, uint64_t turns) {
    const Instruction *instructions = s5->program.instructions.items;
    ss_call call = {RETURN, site, turns, s5_call_kind(s5, site)};
    if (call.kind == SS_CALL_LOOP)
        call.routine = instructions[site].subject;
    else if (call.kind != SS_CALL_BLOCK)
        call.routine = s5_routine_around(s5, at);
    if (call.routine == RETURN)
        call.routine = instructions[at].owner;
    return call;
}

#endif
