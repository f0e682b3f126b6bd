#include "languages/s5/scene/scene.h"

#include "languages/s5/analysis/locations.h"

static void label_node(const Drawing *drawing, const ss_path *path, ss_shape *box) {
    s5_describe_place(drawing->s5, path->at, MIN(path->depth, NAME_DEPTH), SS_ADDRESS, &box->label);
    ss_text_add(&box->label, SS_FAINT, path->depth > NAME_DEPTH ? "…" : "");
}

static void draw_node(const Drawing *drawing, const ss_path *path, Set set) {
    Scene *scene = drawing->scene;
    ss_text *caption = drawing->caption;
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    const Label *label = label_of_node(&drawing->s5->machine->listing.names, path);
    if (!set || set_is_subroutine(set)) {
        ss_shape *box = s5_draw_slot(drawing, row, SS_UNSET, SS_UNSET, set);
        label_node(drawing, path, box);
        s5_draw_body(drawing, box, set);
        ss_text_add(caption, SS_PLAIN,
                    set ? "A subroutine." : "C has no set until one is written to it.");
        return;
    }
    uint64_t length = set_length(set);
    if (label && label->elements) {
        s5_draw_cell(drawing, row, path->at, 2);
        ss_text_format(caption, SS_PLAIN, "An array of %s element%s.", ss_grouped(length).digits,
                       plural(length));
        return;
    }
    uint64_t focus = s5_part_among(drawing, scene_claim_parts(scene, length), length);
    ss_shape *box = s5_draw_set(drawing, row, (Nest){set, scene->detail.depth, focus, 0});
    box->root = path->depth == 1 && path->at[0] == ROOT_U ? ROOT_U : SS_UNSET;
    label_node(drawing, path, box);
    s5_draw_working(drawing, box, set, 0);
    if (is_memory(box))
        ss_text_format(caption, SS_PLAIN, "U has %s slot%s.", ss_grouped(length).digits,
                       plural(length));
    else if (!caption->length)
        ss_text_format(caption, SS_PLAIN, "%s element%s%s.", ss_grouped(length).digits,
                       plural(length), set_is_canonical(set) ? ", in the canonical order" : "");
    box->root = SS_UNSET;
}

/* ---- A step is drawn in sections, in the order in which things happened ---- */

typedef struct {
    enum { CHAIN, DEED, RETURNING } kind;
    Operand operand; /* of a chain */
    uint64_t first_part, parts;
} Section;

typedef struct {
    Section at[5];
    size_t count, main;
} Sections;

static void add_section(const Drawing *drawing, Sections *sections, Section section) {
    section.first_part = scene_claim_parts(drawing->scene, section.parts);
    sections->at[sections->count++] = section;
}

static void add_chain(const Drawing *drawing, Sections *sections, Operand operand) {
    uint64_t parts = s5_chain_parts(drawing, operand);
    if (parts)
        add_section(drawing, sections, (Section){CHAIN, operand, 0, parts});
}

/* The main section is the one being walked; or else the last chain, or the deed itself. */
static Sections plan_sections(const Drawing *drawing) {
    Op op = drawing->instruction->op;
    bool failed = drawing->s5->machine->record.failed;
    Sections sections = {0};
    add_chain(drawing, &sections, op == OP_CALL ? OPERAND_B : OPERAND_A);
    add_chain(drawing, &sections, op == OP_CALL ? OPERAND_A : OPERAND_B);
    if (!failed || op == OP_CALL)
        add_section(drawing, &sections,
                    (Section){DEED, .parts = op <= OP_DIFFERENCE
                                                 ? s5_operation_parts(drawing)
                                                 : op == OP_CALL && sections.count});
    add_chain(drawing, &sections, OPERAND_D);
    if (op != OP_CALL && s5_has_returned(drawing))
        add_section(drawing, &sections, (Section){RETURNING, .parts = 1});

    for (size_t i = 0; i < sections.count; i++)
        if (sections.at[i].kind == CHAIN)
            sections.main = i;
    for (size_t i = 0; i < sections.count; i++)
        if (s5_part_among(drawing, sections.at[i].first_part, sections.at[i].parts) != SS_UNSET)
            sections.main = i;
    return sections;
}

static void draw_definition(const Drawing *drawing) {
    const Touch *write = s5_last_write(drawing->s5);
    Slot slot = write ? write->slot : (Slot){SS_UNSET, SS_UNSET};
    Set subroutine = drawing->s5->trace.operands[OPERAND_D];
    ss_shape *box = s5_draw_slot(drawing, scene_add(drawing->scene, NULL, SS_ROW), slot.root,
                                 slot.index, subroutine);
    s5_draw_body(drawing, box, subroutine);
    scene_embolden(box, SS_GOOD);
    ss_text_add(drawing->caption, SS_PLAIN,
                write ? "A subroutine is stored, and not run." : "A subroutine is written out.");
}

static void draw_section(const Drawing *drawing, const Section *section) {
    Op op = drawing->instruction->op;
    if (section->kind == CHAIN)
        s5_draw_chain(drawing, section->operand, section->first_part);
    else if (section->kind == RETURNING)
        s5_draw_return(drawing);
    else if (op <= OP_DIFFERENCE)
        s5_draw_operation(drawing, section->first_part);
    else if (op == OP_SELECT)
        s5_draw_select(drawing);
    else if (op == OP_CALL)
        s5_draw_call(drawing);
    else
        draw_definition(drawing);
}

static void draw_step(const Drawing *drawing) {
    const ss_detail *detail = &drawing->scene->detail;
    Sections sections = plan_sections(drawing);
    bool has_chain = false;
    for (size_t i = 0; i < sections.count; i++) {
        ss_text unused = text_like(drawing->caption);
        Drawing aside = *drawing;
        aside.caption = &unused;
        has_chain |= sections.at[i].kind == CHAIN;
        if (i == sections.main || detail->scope < SS_BRIEF)
            draw_section(i == sections.main ? drawing : &aside, &sections.at[i]);
        ss_text_free(&unused);
    }
    if (!sections.count || (!has_chain && detail->scope == SS_WITH_CONTEXT))
        s5_draw_memory(drawing);
    if (detail->part == SS_UNSET && sections.count &&
        sections.at[sections.count - 1].kind == RETURNING)
        ss_text_add(drawing->caption, SS_FAINT, " Then it returns.");
    if (!set_length(drawing->s5->world.roots[ROOT_U]))
        ss_text_add(drawing->caption, SS_CAUTION, " U is empty, so the program halts.");
}

bool s5_draw(Machine *machine, const ss_path *node, Scene *scene) {
    S5 *s5 = machine->state;
    size_t last = machine->record.instruction;
    Drawing drawing = {s5, scene, last == SS_NONE ? NULL : &s5->program.instructions.items[last],
                       &scene->seen.caption, false};
    if (node)
        draw_node(&drawing, node, s5_set_at(s5, node->at, node->depth));
    else if (drawing.instruction)
        draw_step(&drawing);
    else
        s5_draw_memory(&drawing);
    return true;
}

static void draw_statement(const Drawing *drawing) {
    Scene *scene = drawing->scene;
    const Label *edited =
        scene->edited ? label_of_node(&drawing->s5->machine->listing.names, scene->edited) : NULL;
    uint64_t written;
    if (edited && edited->kind <= LABEL_LOCAL)
        written = scene->edited->at[1];
    else if (!s5_tell_statement(drawing->s5, &scene->seen.title, drawing->caption, &written))
        return;
    if (drawing->s5->machine->depth && scene->detail.scope < SS_BRIEF)
        s5_draw_stack(drawing, SS_ROW);
    s5_draw_variables(drawing, written);
}

void s5_stage(Machine *machine, const ss_staging *staging, Scene *scene) {
    S5 *s5 = machine->state;
    bool has_failed = machine->record.instruction != SS_NONE && machine->record.failed;
    bool has_next = machine->next != SS_NONE && !has_failed;
    Drawing drawing = {s5, scene, has_next ? &s5->program.instructions.items[machine->next] : NULL,
                       &scene->seen.caption, true};
    if (staging->topic == SS_LAST_STATEMENT)
        draw_statement(&drawing);
    else if (staging->topic == SS_PINS)
        s5_draw_pins(&drawing, staging);
    else if (staging->ask)
        s5_draw_givens(&drawing, staging->ask);
    else
        s5_draw_route(&drawing);
}
