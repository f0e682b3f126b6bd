/* An operation or a select: its sets and its result, with letters that trace each element. */
#include "languages/s5/scene/scene.h"

#include "languages/s5/syntax/gloss.h"

enum { LETTERS = 26 };

typedef struct {
    const Drawing *drawing;
    const Set *sets; /* A, B and the result */
    uint64_t first_part, focus;
    Set lettered[LETTERS]; /* the keys that have been given letters */
    size_t letters;
} Operation;

static bool sifts(const Drawing *drawing) {
    return drawing->instruction->op != OP_UNION && !s5_is_move(drawing->s5, drawing->instruction);
}

uint64_t s5_operation_parts(const Drawing *drawing) {
    const Set *sets = drawing->s5->trace.operands;
    Set walked = sets[sifts(drawing) ? OPERAND_A : OPERAND_D];
    return s5_has_use_as_number(drawing, walked) ? set_length(walked) : 0;
}

static void add_sign(const Drawing *drawing, const ss_shape *row, const char *sign) {
    scene_add_words(drawing->scene, row, SS_OPERATOR, sign);
}

static ss_shape *draw_operand(const Drawing *drawing, const ss_shape *row, Operand operand,
                              uint64_t focus, bool matters) {
    const Address *address = operand ? &drawing->instruction->b : &drawing->instruction->a;
    const ss_detail *detail = &drawing->scene->detail;
    Set set = drawing->s5->trace.operands[operand];
    if (s5_is_bare_port(address)) {
        s5_draw_port(drawing, row, address, set, false);
        add_sign(drawing, row, "→");
    }
    size_t depth = matters || detail->scope < SS_BRIEF ? detail->depth : 0;
    ss_shape *box = s5_draw_set(drawing, row, (Nest){set, depth, focus, 0});
    if (!s5_is_bare_port(address))
        s5_label_address(drawing, address, &box->label);
    return box;
}

static ss_shape *draw_result(const Drawing *drawing, const ss_shape *row, Nest nest) {
    const Address *address = &drawing->instruction->d;
    const Touch *write = s5_last_write(drawing->s5);
    ss_shape *box = s5_draw_set(drawing, row, nest);
    box->emphasis = SS_GOOD;
    if (s5_is_bare_port(address)) {
        add_sign(drawing, row, "→");
        s5_draw_port(drawing, row, address, nest.set, true);
    } else if (write) {
        s5_describe_slot(drawing->s5, write->slot, &box->label);
        box->root = write->slot.root;
        box->index = write->slot.index;
    }
    return box;
}

static void tell_value(const Operation *operation, const ss_shape *box) {
    ss_text *caption = operation->drawing->caption;
    Set set = operation->sets[OPERAND_D];
    if (is_memory(box)) {
        ss_text_format(caption, SS_PLAIN, ". U has %s slot%s.", ss_grouped(set_length(set)).digits,
                       plural(set_length(set)));
        return;
    }
    if (s5_has_use_as_number(operation->drawing, set)) {
        ss_text_add(caption, SS_PLAIN, ". The set is worth ");
        s5_describe_worth(set, SCENE_VALUE_WIDTH, caption);
    }
    ss_text_add(caption, SS_PLAIN, ".");
}

/* ---- Moves ---- */

static const char *move_words(const Drawing *drawing) {
    static const char *const words[STEP_COPIES + 1] = {
        [STEP_BUFFERS] = "Written to buffer 0, to be read back",
        [STEP_READS_BACK] = "Read back, in the canonical order",
        [STEP_READS] = "Read in",
        [STEP_WRITES] = "Written out",
        [STEP_WRAPS] = "Wrapped in a new set",
        [STEP_COPIES] = "A copy"};
    const char *own = words[s5_classify_step(drawing->s5, drawing->instruction)];
    assert(own);
    return own;
}

static void draw_move(Operation *operation) {
    const Drawing *drawing = operation->drawing;
    const Address *source = &drawing->instruction->a;
    const ss_shape *row = scene_add(drawing->scene, NULL, SS_ROW);
    Set set = operation->sets[OPERAND_D];
    bool is_read = s5_is_bare_port(source), is_write = s5_is_bare_port(&drawing->instruction->d);
    if (is_read)
        s5_draw_port(drawing, row, source, operation->sets[OPERAND_A], false);
    else if (!is_write)
        s5_label_address(drawing, source, &scene_add(drawing->scene, row, SS_WORDS)->content);
    if (is_read || !is_write)
        add_sign(drawing, row, "→");
    ss_shape *box =
        draw_result(drawing, row, (Nest){set, drawing->scene->detail.depth, operation->focus, 0});
    if (is_write && !is_read)
        s5_label_address(drawing, source, &box->label);
    if (is_read && source->base != AT_CODE && set_is_canonical(set))
        s5_tag_digits(drawing, box, set);
    s5_draw_working(drawing, box, set, operation->first_part);
    if (!drawing->caption->length) {
        ss_text_add(drawing->caption, SS_PLAIN, move_words(drawing));
        tell_value(operation, box);
    }
}

/* ---- Unions ---- */

/* `offset` is where the box's elements begin in the result. Past z, they only say which side. */
static void tag_origins(const Operation *operation, const ss_shape *box, uint64_t offset) {
    Scene *scene = operation->drawing->scene;
    uint64_t split = set_length(operation->sets[OPERAND_A]);
    /* One element on the end needs no tracing. */
    bool appends = set_length(operation->sets[OPERAND_B]) == 1 && split != 1;
    bool lettered = set_length(operation->sets[OPERAND_D]) <= LETTERS;
    for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));) {
        const SceneItem *item = scene_item(scene, child);
        uint64_t index = offset + item->from;
        bool is_new = index >= split;
        if (item->elided && !is_new && offset + item->to > split)
            continue;
        if (appends)
            ss_text_add(&child->tag, SS_CAUTION, is_new ? "▲" : "");
        else
            ss_text_format(&child->tag, is_new ? SS_CAUTION : SS_FAINT, "%c",
                           lettered ? (char)('a' + index) : "AB"[is_new]);
        child->emphasis = is_new ? SS_CAUTION : child->emphasis;
        if (index == operation->focus)
            scene_embolden(child, SS_FOCUS);
    }
}

static void draw_union(Operation *operation) {
    const Drawing *drawing = operation->drawing;
    Scene *scene = drawing->scene;
    const Set *sets = operation->sets;
    uint64_t split = set_length(sets[OPERAND_A]), focus = operation->focus;
    bool has_operands = scene->detail.scope < SS_BAREST;
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    if (has_operands) {
        tag_origins(operation, draw_operand(drawing, row, OPERAND_A, focus, false), 0);
        add_sign(drawing, row, "∪");
        uint64_t in_b = focus >= split && focus != SS_UNSET ? focus - split : SS_UNSET;
        tag_origins(operation, draw_operand(drawing, row, OPERAND_B, in_b, false), split);
        row = scene_add(scene, NULL, SS_SEQUEL);
        add_sign(drawing, row, "=");
    }
    ss_shape *box =
        draw_result(drawing, row, (Nest){sets[OPERAND_D], scene->detail.depth, focus, split});
    tag_origins(operation, box, 0);
    for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));) {
        bool is_new = scene_item(scene, child)->from >= split;
        if (is_new)
            scene_embolden(child, child->emphasis);
        if (scene->detail.scope >= SS_BRIEF && child->tag.length) {
            ss_text_clear(&child->tag);
            ss_text_add(&child->tag, SS_CAUTION, is_new ? "▲" : "");
        }
    }
    s5_draw_working(drawing, box, sets[OPERAND_D], operation->first_part);
    if (drawing->caption->length)
        return;
    uint64_t added = set_length(sets[OPERAND_B]);
    ss_text_format(drawing->caption, SS_PLAIN, "%s more element%s on the end%s",
                   ss_grouped(added).digits, plural(added),
                   scene->detail.scope >= SS_BRIEF && !box->content.length ? " (▲)" : "");
    tell_value(operation, box);
}

/* ---- Intersections and differences ---- */

/* Where B first has this element; SS_UNSET if nowhere. False if B is too long to tell. */
static bool find_match(const Operation *operation, Set element, uint64_t *match) {
    enum { MOST_RUNS = 16384 };
    S5 *s5 = operation->drawing->s5;
    Trace *trace = &s5->trace;
    Set b = operation->sets[OPERAND_B];
    for (uint64_t first; trace->matched < set_length(b) && trace->runs_matched < MOST_RUNS;
         trace->runs_matched++) {
        Set key = set_key(set_at(b, trace->matched));
        if (!table_find(&trace->matches, key) &&
            !table_put(&s5->machine->memory, &trace->matches, key, trace->matched))
            break;
        set_find_run(b, trace->matched, &first, &trace->matched);
    }
    const uint64_t *found = table_find(&trace->matches, set_key(element));
    *match = found ? *found : SS_UNSET;
    return found || trace->matched == set_length(b);
}

static bool is_kept(const Operation *operation, uint64_t match) {
    return (match != SS_UNSET) == (operation->drawing->instruction->op == OP_INTERSECTION);
}

static void add_letter(Operation *operation, Set element, ss_style style, ss_text *tag) {
    size_t letter = 0;
    while (letter < operation->letters && operation->lettered[letter] != set_key(element))
        letter++;
    if (letter == LETTERS)
        return;
    operation->lettered[letter] = set_key(element);
    operation->letters = MAX(operation->letters, letter + 1);
    ss_text_format(tag, style, "%c", (char)('a' + letter));
}

/* Equal elements get one letter, so a match can be seen. */
static void tag_matches(Operation *operation, const ss_shape *box, Operand operand) {
    Scene *scene = operation->drawing->scene;
    uint64_t focus = operation->focus, match;
    Set sought = focus == SS_UNSET ? NO_SET : set_key(set_at(operation->sets[OPERAND_A], focus));
    for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));) {
        const SceneItem *item = scene_item(scene, child);
        if (item->elided)
            continue;
        ss_style style = SS_FAINT;
        if (operand == OPERAND_A && find_match(operation, item->set, &match)) {
            bool pending = s5_is_pending(operation->drawing, operation->first_part + item->from);
            const char *verdict = "?";
            if (!pending) {
                style = is_kept(operation, match) ? SS_GOOD : SS_BAD;
                verdict = style == SS_GOOD ? "✓" : "✗";
            }
            ss_text_add(&child->tag, style, verdict);
            child->emphasis = style;
        }
        add_letter(operation, item->set, style, &child->tag);
        if (operand == OPERAND_B && set_key(item->set) == sought)
            scene_embolden(child, SS_FOCUS);
    }
}

static void tell_sifting(const Operation *operation) {
    const Drawing *drawing = operation->drawing;
    const Set *sets = operation->sets;
    ss_text *caption = drawing->caption;
    uint64_t match, kept = set_length(sets[OPERAND_D]);
    if (operation->focus != SS_UNSET &&
        find_match(operation, set_at(sets[OPERAND_A], operation->focus), &match)) {
        ss_text_format(caption, SS_PLAIN, "Element %s ", ss_grouped(operation->focus).digits);
        if (match == SS_UNSET)
            ss_text_add(caption, SS_PLAIN, "is not in the second set");
        else
            ss_text_format(caption, SS_PLAIN, "matches the second set's element %s",
                           ss_grouped(match).digits);
        ss_text_add(caption, SS_PLAIN, is_kept(operation, match) ? ": kept." : ": dropped.");
    } else if (s5_is_comparison(drawing->s5, drawing->instruction)) {
        s5_tell_verdict(drawing->s5, caption);
    } else {
        ss_text_format(caption, SS_PLAIN, "%s kept (✓), %s dropped (✗).", ss_grouped(kept).digits,
                       ss_grouped(set_length(sets[OPERAND_A]) - kept).digits);
        ss_text_add(caption, SS_FAINT, " Equal sets share a letter.");
    }
}

static void draw_sifting(Operation *operation) {
    const Drawing *drawing = operation->drawing;
    Scene *scene = drawing->scene;
    const Set *sets = operation->sets;
    uint64_t match = SS_UNSET;
    if (operation->focus != SS_UNSET)
        find_match(operation, set_at(sets[OPERAND_A], operation->focus), &match);
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    ss_shape *box = draw_operand(drawing, row, OPERAND_A, operation->focus, true);
    tag_matches(operation, box, OPERAND_A);
    scene_walk(drawing->scene, box, operation->first_part);
    add_sign(drawing, row, drawing->instruction->op == OP_INTERSECTION ? "∩" : "∖");
    tag_matches(operation, draw_operand(drawing, row, OPERAND_B, match, true), OPERAND_B);

    row = scene_add(scene, NULL, SS_SEQUEL);
    add_sign(drawing, row, "=");
    size_t depth = scene->detail.scope < SS_BAREST ? scene->detail.depth : 0;
    box = draw_result(drawing, row, (Nest){sets[OPERAND_D], depth, SS_UNSET, 0});
    tag_matches(operation, box, OPERAND_D);
    if (!s5_is_comparison(drawing->s5, drawing->instruction) && !is_memory(box)) {
        s5_label_value(drawing, box, sets[OPERAND_D]);
        if (scene->detail.scope < SS_BRIEF)
            s5_draw_totals(drawing, box, sets[OPERAND_D], SS_UNSET);
    }
    tell_sifting(operation);
}

void s5_draw_operation(const Drawing *drawing, uint64_t first_part) {
    Operation operation = {.drawing = drawing,
                           .sets = drawing->s5->trace.operands,
                           .first_part = first_part,
                           .focus =
                               s5_part_among(drawing, first_part, s5_operation_parts(drawing))};
    if (s5_is_move(drawing->s5, drawing->instruction))
        draw_move(&operation);
    else if (sifts(drawing))
        draw_sifting(&operation);
    else
        draw_union(&operation);
}

void s5_draw_select(const Drawing *drawing) {
    S5 *s5 = drawing->s5;
    Scene *scene = drawing->scene;
    Set before = s5->trace.overwritten, after = s5->world.roots[ROOT_C];
    uint64_t index = s5->trace.selected;
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    ss_shape *box = s5_draw_set(drawing, row, (Nest){before, scene->detail.depth, index, 0});
    ss_text_add(&box->label, SS_ADDRESS, "C");
    for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));) {
        const SceneItem *item = scene_item(scene, child);
        if (!item->elided)
            ss_text_format(&child->tag, item->from == index ? SS_CAUTION : SS_FAINT, "%llu",
                           (unsigned long long)item->from);
        if (item->from == index) {
            ss_text_add(&child->notes, SS_CAUTION, "▲");
            scene_embolden(child, SS_CAUTION);
        }
    }
    row = scene_add(scene, NULL, SS_SEQUEL);
    add_sign(drawing, row, "→");
    size_t depth = scene->detail.scope < SS_BRIEF ? scene->detail.depth : 0;
    s5_label_value(drawing, draw_result(drawing, row, (Nest){after, depth, SS_UNSET, 0}), after);
    ss_text_format(drawing->caption, SS_PLAIN, "C becomes its own element %s, counting from 0.",
                   ss_grouped(index).digits);
}
