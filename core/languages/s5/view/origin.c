/* Where a part of the set that the recorded step wrote had been before. */
#include "languages/s5/view/describe.h"

#include <assert.h>

/*
 * Which of A's elements became this one of the result of ∩ or ∖; SS_UNSET if that is slow to find.
 * Equal elements are all kept or all dropped, so a run of A was kept just if it equals the first
 * element of the result that is not yet accounted for.
 */
static uint64_t index_before_sifting(Set a, Set result, uint64_t index) {
    enum { MOST_RUNS = 1 << 16 };
    if (set_length(a) == set_length(result))
        return index;
    uint64_t at = 0, kept = 0;
    for (size_t runs = 0; runs < MOST_RUNS; runs++) {
        assert(at < set_length(a) && kept <= index);
        uint64_t start, end;
        set_find_run(a, at, &start, &end);
        if (set_key(set_at(a, at)) == set_key(set_at(result, kept))) {
            if (index - kept < end - at)
                return at + (index - kept);
            kept += end - at;
        }
        at = end;
    }
    return SS_UNSET;
}

/* The last node that the operand read. */
static ss_path node_of(const S5 *s5, Operand operand) {
    ss_path node = {0};
    for (size_t i = 0; i < s5->trace.count; i++) {
        const Touch *touch = &s5->machine->record.touches[i];
        if (s5->trace.touches[i].operand == operand && touch->access != SS_WRITE)
            node = slot_path(touch->slot);
    }
    return node;
}

/* How many wraps went round what the address last read. */
static size_t outer_wraps(const Program *program, const Address *address) {
    size_t layer = address->wraps;
    while (layer && !s5_hops(program, address, layer))
        layer--;
    return address->wraps - layer;
}

static void go_down(PartOrigin *origin, uint64_t index) {
    if (origin->relation != IS_NODE || !origin->node.depth)
        return;
    if (index == SS_UNSET || origin->node.depth == SS_PATH_DEPTH)
        origin->relation = IS_INSIDE_NODE;
    else
        origin->node.at[origin->node.depth++] = index;
}

PartOrigin s5_origin_of_part(const S5 *s5, const Instruction *instruction, const uint64_t *indexes,
                             size_t count) {
    assert(count && instruction->op <= OP_SELECT);
    const Set *operands = s5->trace.operands;
    PartOrigin origin = {.operand = OPERAND_A};
    uint64_t first = indexes[0];
    if (instruction->op == OP_UNION && first >= set_length(operands[OPERAND_A])) {
        origin.operand = OPERAND_B;
        first -= set_length(operands[OPERAND_A]);
    } else if (instruction->op == OP_INTERSECTION || instruction->op == OP_DIFFERENCE) {
        first = index_before_sifting(set_plain(operands[OPERAND_A]), operands[OPERAND_D], first);
    }
    origin.node = node_of(s5, origin.operand);
    if (instruction->op == OP_SELECT)
        go_down(&origin, s5->trace.selected);
    /* Each index takes off a wrap, for as long as there are any. */
    size_t wraps =
        outer_wraps(&s5->program, origin.operand == OPERAND_A ? &instruction->a : &instruction->b);
    for (size_t i = wraps; i < count; i++)
        go_down(&origin, i ? indexes[i] : first);
    if (wraps > count)
        origin.relation = WRAPS_NODE;
    return origin;
}
