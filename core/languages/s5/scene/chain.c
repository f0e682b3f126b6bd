/* A dispatch: the slots on the way, and an arrow for each hop. */
#include "languages/s5/scene/scene.h"

#include "languages/s5/syntax/gloss.h"

/* Cuts the chain where it first comes back to a slot, if from there it only goes round. */
void s5_close_chain(Chain *chain) {
    const Link *links = chain->links;
    chain->last = links[chain->count - 1];
    chain->period = 0;
    for (size_t again = 1; again < chain->count && links[again].hop == again; again++) {
        size_t first = 0;
        while (links[first].slot != links[again].slot)
            first++;
        if (first == again || links[again].strays)
            continue;
        for (size_t i = again; i < chain->count; i++)
            if (links[i].slot != links[first + (links[i].hop - first) % (again - first)].slot)
                return;
        chain->period = again - first;
        chain->count = again + 1;
        return;
    }
}

static void read_chain(const Drawing *drawing, Operand operand, Chain *chain) {
    const Trace *trace = &drawing->s5->trace;
    const Instruction *instruction = drawing->instruction;
    const Address *addresses[] = {&instruction->a, &instruction->b, &instruction->d};
    chain->address = addresses[operand];
    chain->links[0] = (Link){.slot = SS_UNSET};
    chain->count = 1;
    for (size_t i = 0; i < trace->count; i++) {
        const Touch *touch = &drawing->s5->machine->record.touches[i];
        Link link = {trace->touches[i].hop,
                     touch->slot.root == ROOT_U ? touch->slot.index : SS_UNSET,
                     trace->touches[i].value, touch->access == SS_WRITE, false};
        if (trace->touches[i].operand == operand && (link.hop || !link.written))
            chain->links[link.hop ? chain->count++ : 0] = link;
    }
    if (trace->fault.kind == HOP_OUT_OF_BOUNDS && trace->operand == operand)
        chain->links[chain->count++] =
            (Link){trace->hops, SS_UNSET, trace->fault.culprit, false, true};
    s5_close_chain(chain);
}

uint64_t s5_chain_parts(const Drawing *drawing, Operand operand) {
    Chain chain;
    read_chain(drawing, operand, &chain);
    return operand == OPERAND_B && drawing->instruction->copies ? 0 : chain.count - 1;
}

/* Keeps the start, the hop in focus and the end. Gives how many links that is. */
static size_t choose_links(const Chain *chain, size_t most, uint64_t focus, size_t *chosen) {
    most = MIN(MAX(most, 3) + (chain->period > 0), MOST_SLOTS);
    size_t head = most - 1, count = 0;
    if (focus != SS_UNSET && focus + 1 >= head && focus + 2 < chain->count)
        head = MAX(head, 3) - 2;
    for (size_t i = 0; i < chain->count; i++)
        if (chain->count <= most || i < head || i + 1 == chain->count ||
            (focus != SS_UNSET && i - focus < 2))
            chosen[count++] = i;
    return count;
}

static void describe_link(const Drawing *drawing, const Chain *chain, const Link *link,
                          ss_text *text) {
    Address base = *chain->address;
    base.wraps = 0;
    base.has_suffix = s5_is_port(&base) && base.has_suffix;
    if (link->slot != SS_UNSET)
        s5_describe_slot(drawing->s5, (Slot){ROOT_U, link->slot}, text);
    else
        s5_label_address(drawing, &base, text);
}

static bool was_wrapped(const Drawing *drawing, const Link *from, const Link *to) {
    uint64_t index = to->strays ? set_value(&drawing->s5->store, to->value) : to->slot;
    return from->value && set_value(&drawing->s5->store, from->value) != index;
}

static void describe_index(const Link *link, ss_text *text) {
    if (link->strays)
        s5_describe_worth(link->value, SCENE_VALUE_WIDTH, text);
    else
        ss_text_format(text, SS_LITERAL, "%llu", (unsigned long long)link->slot);
}

static void tell_hop(const Drawing *drawing, const Chain *chain, size_t index) {
    ss_text *caption = drawing->caption;
    const Link *to = &chain->links[index], *from = to - 1;
    if (to->hop > from->hop + 1) {
        ss_text_format(caption, SS_PLAIN, "%s hops later, it comes to slot ",
                       ss_grouped(to->hop - from->hop).digits);
    } else {
        ss_text_format(caption, SS_PLAIN, "Hop %s: ", ss_grouped(to->hop).digits);
        describe_link(drawing, chain, from, caption);
        ss_text_add(caption, SS_PLAIN,
                    was_wrapped(drawing, from, to) ? ", wrapped, is worth " : " is worth ");
        describe_index(to, caption);
        ss_text_add(caption, SS_PLAIN, to->strays ? ", but U has no slot " : ", so go to slot ");
    }
    describe_index(to, caption);
    ss_text_add(caption, SS_PLAIN, ".");
}

static void tell_chain(const Drawing *drawing, const Chain *chain, Operand operand) {
    ss_text *caption = drawing->caption;
    const Link *last = &chain->last;
    if (last->strays) {
        tell_hop(drawing, chain, chain->count - 1);
        return;
    }
    bool calls = operand == OPERAND_A && drawing->instruction->op == OP_CALL;
    ss_text_format(caption, SS_PLAIN, "After %s hop%s", ss_grouped(last->hop).digits,
                   plural(last->hop));
    if (chain->period)
        ss_text_format(caption, SS_PLAIN, ", round a cycle of %u", (unsigned)chain->period);
    const char *access = last->written ? "write" : "read";
    ss_text_format(caption, SS_PLAIN, ", the %s lands in slot %llu.", calls ? "call" : access,
                   (unsigned long long)last->slot);
}

static ss_shape *draw_start(const Drawing *drawing, const ss_shape *row, const Chain *chain) {
    const Link *start = &chain->links[0];
    if (start->slot != SS_UNSET)
        return NULL;
    ss_shape *box =
        s5_draw_slot(drawing, row, SS_UNSET, SS_UNSET, start->value ? start->value : EMPTY_SET);
    describe_link(drawing, chain, start, &box->label);
    if (!start->value) {
        ss_text_clear(&box->content);
        ss_text_add(&box->content, SS_PORT, "input");
    }
    return box;
}

static ss_shape *draw_beyond(const Drawing *drawing, const ss_shape *row, const Link *link) {
    scene_add_words(drawing->scene, row, SS_BAD, "│\n│\n│");
    ss_shape *box = scene_add(drawing->scene, row, SS_GHOST_BOX);
    box->emphasis = SS_BAD;
    ss_text_add(&box->label, SS_BAD, "[");
    describe_index(link, &box->label);
    ss_text_add(&box->label, SS_BAD, "]");
    ss_text_add(&box->content, SS_BAD, "✗");
    ss_text_add(&box->notes, SS_BAD, "past the end");
    return box;
}

static void label_arrow(const Drawing *drawing, const Link *from, const Link *to, ss_text *label) {
    if (to->hop > from->hop + 1) {
        ss_text_format(label, SS_FAINT, "%s hops", ss_grouped(to->hop - from->hop).digits);
        return;
    }
    ss_text_add(label, SS_FAINT, was_wrapped(drawing, from, to) ? "{} " : "");
    describe_index(to, label);
}

ss_shape *s5_draw_links(const Drawing *drawing, const Chain *chain, uint64_t first_part) {
    Scene *scene = drawing->scene;
    uint64_t focus = s5_part_among(drawing, first_part, chain->count - 1);
    size_t chosen[MOST_SLOTS + 2];
    size_t count = choose_links(chain, scene->detail.slots, focus, chosen);

    Slots slots = {0};
    if (!chain->last.strays)
        s5_want_slot(&slots, chain->last.slot, chain->last.value);
    for (size_t i = 0; i < count; i++)
        if (chain->links[chosen[i]].slot != SS_UNSET)
            s5_want_slot(&slots, chain->links[chosen[i]].slot, chain->links[chosen[i]].value);
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    ss_shape *from = draw_start(drawing, row, chain);
    s5_draw_slots(drawing, row, &slots);
    from = from ? from : s5_box_of_slot(&slots, chain->links[0].slot);
    ss_shape *end = chain->last.strays ? draw_beyond(drawing, row, &chain->last)
                                       : s5_box_of_slot(&slots, chain->last.slot);

    if (end && !chain->last.strays)
        s5_draw_body(drawing, end, chain->last.value);
    for (size_t i = 1; from && i < count; i++) {
        const Link *link = &chain->links[chosen[i]];
        ss_shape *to = link->strays ? end : s5_box_of_slot(&slots, link->slot);
        uint64_t part = first_part + chosen[i] - 1;
        if (!to)
            break;
        ss_arrow *arrow = scene_add_arrow(scene, from, to, link->strays ? SS_BAD : SS_DISPATCH);
        label_arrow(drawing, &chain->links[chosen[i - 1]], link, &arrow->label);
        arrow->foreseen = drawing->looks_ahead;
        arrow->pending = s5_is_pending(drawing, part);
        from->emphasis = from->emphasis == SS_FAINT && !arrow->pending ? SS_PLAIN : from->emphasis;
        if (part == scene->detail.part)
            scene_embolden(to, SS_FOCUS);
        from = to;
    }
    return end;
}

void s5_draw_chain(const Drawing *drawing, Operand operand, uint64_t first_part) {
    Chain chain;
    read_chain(drawing, operand, &chain);
    uint64_t focus = s5_part_among(drawing, first_part, chain.count - 1);
    ss_shape *end = s5_draw_links(drawing, &chain, first_part);
    if (end && end->figure == SS_BOX && focus == SS_UNSET && !s5_is_pending(drawing, first_part))
        scene_embolden(end, SS_GOOD);
    if (focus == SS_UNSET)
        tell_chain(drawing, &chain, operand);
    else
        tell_hop(drawing, &chain, (size_t)focus + 1);
}
