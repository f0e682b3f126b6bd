/*
 * The next step, before it is taken: where its pointers lead. This follows them as access.c will,
 * but changes nothing, and stops wherever the way depends on input or on loaded code.
 */
#include "languages/s5/scene/scene.h"

#include "languages/s5/machine/access.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/view.h"

enum { MOST_FORESEEN = 64 };

static Set base_of(const S5 *s5, const Address *address) {
    if (s5_is_port(address))
        return NO_SET;
    Set root = s5->world.roots[s5_is_in_c(address) ? ROOT_C : ROOT_U];
    if (!root || (address->base != AT_U_SLOT && address->base != AT_C_SLOT))
        return root;
    return address->index < set_length(root) ? set_at(root, address->index) : NO_SET;
}

/* Adds a link. Gives what is in its slot, or NO_SET if the chain can be followed no further. */
static Set hop(S5 *s5, Set pointer, Chain *chain, Route *route) {
    Set u = s5->world.roots[ROOT_U];
    uint64_t slot = set_value(&s5->store, pointer), number = chain->count;
    if (number > MOST_FORESEEN) {
        route->ending = GOES_FURTHER;
        return NO_SET;
    }
    if (slot >= set_length(u)) {
        chain->links[chain->count++] = (Link){number, SS_UNSET, pointer, false, true};
        return NO_SET;
    }
    chain->links[chain->count++] = (Link){number, slot, set_at(u, slot), false, false};
    return set_at(u, slot);
}

/* Gives the operand, or NO_SET. For a wrap, any set with its value and its length will do. */
static Set follow(S5 *s5, const Address *address, Route *route) {
    Set value = base_of(s5, address);
    Chain *chain = &route->chains[route->count];
    chain->address = address;
    chain->links[0] =
        (Link){.slot = address->base == AT_U_SLOT ? address->index : SS_UNSET, .value = value};
    chain->count = 1;
    for (size_t layer = 0; value && layer <= address->wraps; layer++) {
        if (layer)
            value = set_length(value) ? SET_ZERO : SET_ONE;
        for (Integer hops = s5_hops(&s5->program, address, layer); value && hops; hops--)
            value = hop(s5, value, chain, route);
    }
    route->count += chain->count > 1;
    s5_close_chain(chain);
    return value;
}

static void follow_call(S5 *s5, const Instruction *call, Route *route) {
    Set condition = call->b.base == AT_NOTHING ? SET_ONE : follow(s5, &call->b, route);
    if (!condition)
        return;
    if (!set_length(condition)) {
        route->ending = IS_SKIPPED;
        return;
    }
    size_t before = route->count;
    Set target = follow(s5, &call->a, route);
    if (target && !set_is_subroutine(target) && route->count > before)
        route->ending = FINDS_NO_SUBROUTINE;
}

/* Whether the operation will come to write its result in this same step. */
static bool follow_operands(S5 *s5, const Instruction *instruction, Route *route) {
    const Address *addresses[] = {&instruction->a, &instruction->b};
    for (size_t i = 0; i < (instruction->copies ? 1U : 2U); i++) {
        if (s5_is_bare_port(addresses[i]))
            continue;
        Set operand = follow(s5, addresses[i], route);
        if (operand && s5_has_code_to_run(s5, operand))
            route->count = 0;
        if (!operand || s5_has_code_to_run(s5, operand))
            return false;
    }
    return true;
}

void s5_foresee(const Drawing *drawing, Route *route) {
    S5 *s5 = drawing->s5;
    const Instruction *next = drawing->instruction;
    route->count = 0;
    route->ending = LANDS;
    /* The pointers that the compiler makes for an array are not the author's concern. */
    if (!next || next->reads_code || s5->world.stage != OPERANDS_UNREAD ||
        listing_origin(&s5->machine->listing, s5->machine->next) == FROM_COMPILER)
        return;
    if (next->op == OP_CALL) {
        follow_call(s5, next, route);
    } else if (next->op == OP_SELECT) {
        if (next->b.base != AT_NUMBER && s5->world.roots[ROOT_C])
            follow(s5, &next->b, route);
    } else if ((next->op == OP_DEFINE || follow_operands(s5, next, route)) &&
               s5_hops(&s5->program, &next->d, next->d.wraps)) {
        follow(s5, &next->d, route);
    }
}

static const char *deed_of(const Instruction *instruction, const Chain *chain) {
    if (chain->address == &instruction->d)
        return "write";
    return instruction->op == OP_CALL && chain->address == &instruction->a ? "call" : "read";
}

void s5_tell_route(const Drawing *drawing, const Route *route) {
    const Chain *chain = &route->chains[route->count - 1];
    const char *deed = deed_of(drawing->instruction, chain);
    unsigned long long slot = chain->last.slot;
    ss_text *caption = drawing->caption;
    if (chain->last.strays) {
        ss_text_format(caption, SS_BAD, "The %s would fail: U has no slot ", deed);
        s5_describe_worth(chain->last.value, SCENE_VALUE_WIDTH, caption);
        ss_text_add(caption, SS_BAD, ".");
    } else if (route->ending == FINDS_NO_SUBROUTINE) {
        ss_text_format(caption, SS_BAD, "The call would fail: slot %llu holds no subroutine.",
                       slot);
    } else if (route->ending == IS_SKIPPED) {
        ss_text_format(caption, SS_PLAIN, "The call would be skipped: slot %llu is empty.", slot);
    } else if (route->ending == GOES_FURTHER) {
        ss_text_format(caption, SS_PLAIN, "The %s would take more than %d hops.", deed,
                       MOST_FORESEEN);
    } else {
        const char *name =
            name_of_node(&drawing->s5->machine->listing.names, (uint64_t[]){ROOT_U, slot}, 2);
        ss_text_format(caption, SS_PLAIN, "The next %s would land in slot %llu%s%s.", deed, slot,
                       name ? ", " : "", name ? name : "");
    }
}

void s5_mark_landing(const Route *route, ss_shape *box) {
    if (!box || box->figure == SS_GHOST_BOX || route->ending == GOES_FURTHER)
        return;
    box->emphasis = route->ending == FINDS_NO_SUBROUTINE ? SS_BAD : SS_GOOD;
    if (route->ending != FINDS_NO_SUBROUTINE)
        return;
    /* A pinned number has blanks round it, and its box must not grow. */
    ss_text padded = box->content;
    Slice value = slice_trim((Slice){ss_text_string(&padded), padded.length});
    box->content = text_like(&padded);
    ss_text_format(&box->content, SS_BAD, "%.*s ✗", (int)value.size, value.at);
    ss_text_free(&padded);
}

void s5_draw_route(const Drawing *drawing) {
    Route route;
    s5_foresee(drawing, &route);
    if (!route.count)
        return;
    ss_shape *end = NULL;
    for (size_t i = drawing->scene->detail.scope < SS_BRIEF ? 0 : route.count - 1; i < route.count;
         i++)
        end = s5_draw_links(drawing, &route.chains[i], 0);
    s5_mark_landing(&route, end);
    s5_tell_route(drawing, &route);
}

/* ---- While a question is open ---- */

static const Instruction *end_of_statement(const Drawing *drawing) {
    Machine *machine = drawing->s5->machine;
    ss_phrase phrase = s5_phrase_of(machine, machine->next);
    if (!phrase.statement)
        return drawing->instruction;
    return &drawing->s5->program.instructions.items[phrase.first + phrase.count - 1];
}

const Instruction *s5_asked_pointers(const Drawing *drawing) {
    Machine *machine = drawing->s5->machine;
    if (!drawing->instruction || listing_origin(&machine->listing, machine->next) == FROM_COMPILER)
        return NULL;
    const Instruction *last = end_of_statement(drawing);
    const Address *addresses[] = {&last->a, &last->b, &last->d};
    for (size_t i = 0; i < COUNT_OF(addresses); i++)
        for (size_t layer = 0; layer < s5_suffix_count(&drawing->s5->program, addresses[i]);
             layer++)
            if (s5_hops(&drawing->s5->program, addresses[i], layer))
                return last;
    return NULL;
}

bool s5_asks_inside(const Drawing *drawing, const char *ask) {
    return drawing->instruction->op == OP_CALL && (strcmp(ask, "output") == 0 || is_choice(ask));
}

/* The slots on the way are hidden among as many others as there is room for, and at least one. */
static void choose_givens(const Drawing *drawing, const Instruction *asked, Slots *slots) {
    enum { FURTHEST = 256 };
    S5 *s5 = drawing->s5;
    Set u = s5->world.roots[ROOT_U];
    const Address *addresses[] = {&asked->a, &asked->b, &asked->d};
    for (size_t i = 0; i < COUNT_OF(addresses); i++) {
        Route route = {.count = 0};
        if (addresses[i]->base >= AT_U)
            follow(s5, addresses[i], &route);
        for (size_t j = 0; route.count && j < route.chains[0].count; j++)
            if (route.chains[0].links[j].slot != SS_UNSET)
                s5_want_slot(slots, route.chains[0].links[j].slot, route.chains[0].links[j].value);
    }
    size_t most = MAX(drawing->scene->detail.slots, slots->count + 1);
    uint64_t picked = drawing->scene->detail.part;
    if (picked < set_length(u))
        s5_want_slot(slots, picked, set_at(u, picked));
    for (int takes_empty = 0; takes_empty < 2; takes_empty++)
        for (uint64_t slot = 0; slot < MIN(set_length(u), FURTHEST) && slots->count < most; slot++)
            if (takes_empty || set_length(set_at(u, slot)))
                s5_want_slot(slots, slot, set_at(u, slot));
}

/* Every slot is drawn alike. The part that the walk has come to is the slot that is picked. */
static void draw_slots_alike(const Drawing *drawing, const Instruction *asked, const char *ask) {
    Scene *scene = drawing->scene;
    Slots slots = {0};
    choose_givens(drawing, asked, &slots);
    bool opens = s5_asks_inside(drawing, ask);
    if (opens)
        scene->detail.depth = MAX(scene->detail.depth, 2);
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    if (s5_reads_c(&drawing->s5->program, asked) && asked == drawing->instruction)
        s5_draw_cell(drawing, row, (uint64_t[]){ROOT_C}, 1);
    for (size_t i = 0; i < slots.count; i++) {
        uint64_t slot = slots.at[i].index;
        ss_shape *box = s5_draw_cell(drawing, row, (uint64_t[]){ROOT_U, slot}, 2);
        if (opens)
            s5_draw_body(drawing, box, slots.at[i].value);
        if (strcmp(ask, "value") == 0 && set_is_subroutine(slots.at[i].value)) {
            ss_text_add(&box->content, SS_PLAIN, " ");
            s5_describe_worth(slots.at[i].value, SCENE_VALUE_WIDTH, &box->content);
        }
        if (slot == scene->detail.part)
            scene_embolden(box, SS_FOCUS);
    }
    ss_text_add(drawing->caption, SS_FAINT, GIVENS_CAPTION);
}

/* Whether the next step only passes on what the last one wrote, whose picture has the answer. */
static bool passes_on_result(const Drawing *drawing) {
    const S5 *s5 = drawing->s5;
    const Instruction *next = drawing->instruction;
    return next && next->copies && s5_last_write(s5) && base_of(s5, &next->a) &&
           base_of(s5, &next->a) == s5->trace.touches[s5->trace.count - 1].value;
}

static void draw_operand_alone(const Drawing *drawing) {
    Scene *scene = drawing->scene;
    S5 *s5 = drawing->s5;
    Address source = drawing->instruction->a;
    source.wraps = 0;
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    Nest nest = {base_of(s5, &source), scene->detail.depth, SS_UNSET, 0};
    s5_label_address(drawing, &source, &s5_draw_set(drawing, row, nest)->label);
    ss_text_add(drawing->caption, SS_FAINT, "This is the set that the next step takes.");
}

void s5_draw_givens(const Drawing *drawing, const char *ask) {
    const Instruction *asked = s5_asked_pointers(drawing);
    if (asked)
        draw_slots_alike(drawing, asked, ask);
    else if (!is_choice(ask) && passes_on_result(drawing))
        draw_operand_alone(drawing);
}
