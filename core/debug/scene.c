/* setscope/scene.h. A language may draw its own scenes; these are made from any one's tree. */
#include "base/nesting.h"
#include "debug/session.h"

#include <stdlib.h>
#include <string.h>

enum { SLOT_WIDTH = 12, NUMBER_WIDTH = 40, CAPTION_WIDTH = 2000 };

/* A node is told by its place in `nodes`, where the first is `top`. */
typedef struct {
    ss_session *session;
    Scene *scene;
    ss_path top;
    size_t count;
    struct {
        size_t parent;
        uint64_t index;
    } nodes[MOST_SHAPES + 1];
} Tree;

static ss_path path_of(const Tree *tree, uint64_t node) {
    ss_path path = tree->top;
    for (size_t at = (size_t)node; at; at = tree->nodes[at].parent)
        path.depth++;
    for (size_t at = (size_t)node, depth = path.depth; at; at = tree->nodes[at].parent)
        path.at[--depth] = tree->nodes[at].index;
    return path;
}

static uint64_t children_of(ss_session *session, const ss_path *path) {
    ss_node node;
    return path->depth < SS_PATH_DEPTH && ss_node_at(session, path, &node) ? node.children : 0;
}

static uint64_t length_of(void *user, uint64_t node) {
    ss_path path = path_of(user, node);
    return children_of(((Tree *)user)->session, &path);
}

static uint64_t element_of(void *user, uint64_t node, uint64_t index) {
    Tree *tree = user;
    if (tree->count == MOST_SHAPES) {
        tree->scene->overflowed = true;
        return 0;
    }
    tree->nodes[++tree->count].parent = (size_t)node;
    tree->nodes[tree->count].index = index;
    return tree->count;
}

static void label_node(void *user, uint64_t node, ss_text *text) {
    ss_path path = path_of(user, node);
    ss_describe_node(((Tree *)user)->session, &path, SS_NUMBER, SLOT_WIDTH, text);
}

static void describe_node(void *user, uint64_t node, size_t width, bool is_element, ss_text *text) {
    ss_path path = path_of(user, node);
    /* A number with a box to itself has room for its digits. */
    bool is_cramped = is_element || ((Tree *)user)->scene->detail.width == 1;
    ss_describe_node(((Tree *)user)->session, &path, SS_NUMBER,
                     is_cramped ? SLOT_WIDTH : NUMBER_WIDTH, text);
    if (text->length)
        return;
    if (width > 1 || !is_element)
        ss_describe_node(((Tree *)user)->session, &path, SS_SUMMARY, width, text);
    else
        ss_text_add(text, SS_OPERATOR, "●");
}

/* SS_NONE if the last step left it alone; else its write, or failing that a read. */
static size_t touch_of(const ss_session *session, uint64_t root) {
    size_t found = SS_NONE;
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++)
        if (path.at[0] == root && (access == SS_WRITE || found == SS_NONE))
            found = i;
    return found;
}

static void mark_touch(ss_session *session, ss_shape *box, bool is_number) {
    size_t touch = touch_of(session, box->root);
    if (touch == SS_NONE)
        return;
    if (session->machine.record.touches[touch].access != SS_WRITE) {
        box->emphasis = SS_ADDRESS;
        ss_text_add(&box->notes, SS_FAINT, "read");
        return;
    }
    scene_embolden(box, SS_GOOD);
    ss_text_add(&box->notes, SS_FAINT, is_number ? "was " : "changed");
    if (is_number)
        ss_describe_touch(session, touch, SS_FORMER, MAX(box->content.column + 2, SLOT_WIDTH),
                          &box->notes);
}

static ss_shape *add_node(ss_session *session, const ss_shape *row, const ss_path *path,
                          uint64_t focus) {
    Scene *scene = session->scene;
    Tree tree = {.session = session, .scene = scene, .top = *path};
    SetSource source = {&tree, length_of, element_of, NULL, describe_node, label_node};
    ss_shape *box = scene_add_set(scene, row, &source, (Nest){0, scene->detail.depth, focus, 0});
    ss_describe_path(session, path, &box->label);
    size_t named = box->label.length;
    ss_text_add(&box->label, SS_FAINT, " = ");
    size_t marked = box->label.length;
    if (!box->content.length)
        label_node(&tree, 0, &box->label);
    if (box->label.length == marked)
        text_truncate(&box->label, named);
    box->root = path->depth == 1 ? path->at[0] : SS_UNSET;
    return box;
}

/* The first lines of an explanation, run together, less any that only repeats the title. */
static void make_caption(Scene *scene, size_t lines) {
    ss_text whole = scene->seen.caption, *caption = &scene->seen.caption;
    *caption = text_like(&whole);
    for (size_t at = 0, size; at < whole.length && lines; at += size + 1) {
        size = strcspn(whole.bytes + at, "\n");
        if (slice_is((Slice){whole.bytes + at, size}, ss_text_string(&scene->seen.title)))
            continue;
        Slice line = slice_trim((Slice){whole.bytes + at, size});
        if (caption->length && line.size)
            ss_text_add(caption, SS_FAINT,
                        strchr(".?:", caption->bytes[caption->length - 1]) ? " " : "; ");
        ss_text_quote(caption, SS_PLAIN, line.at, line.size);
        lines--;
    }
    ss_text_free(&whole);
}

static void show_node(ss_session *session, const ss_path *path) {
    Scene *scene = session->scene;
    uint64_t part = scene->detail.part;
    ss_shape *box = add_node(session, scene_add(scene, NULL, SS_ROW), path, part);
    scene_walk(scene, box, scene_claim_parts(scene, children_of(session, path)));
    ss_explain_node(session, path, part, CAPTION_WIDTH, &scene->seen.caption);
    make_caption(scene, 1);
}

/* ---- A step ---- */

static ss_shape *add_instruction(ss_session *session, const ss_shape *row, size_t instruction) {
    Scene *scene = session->scene;
    bool exists = instruction < session->machine.shown;
    ss_shape *box = scene_add(scene, row, exists ? SS_BOX : SS_GHOST_BOX);
    ss_text gloss = text_like(&box->content);
    ss_text_add(&box->label, SS_FAINT,
                exists ? listing_where(&session->machine.listing, instruction).string : "");
    if (exists)
        ss_describe_instruction(session, instruction, SS_GLOSS, CAPTION_WIDTH, &gloss);
    else
        ss_text_add(&gloss, SS_FAINT, "the end");
    text_excerpt(&box->content, SS_PLAIN, (Slice){gloss.bytes, gloss.length},
                 MAX(scene->detail.width, SLOT_WIDTH));
    ss_text_free(&gloss);
    return box;
}

/* False if the step just went on to the next instruction. */
static bool add_jump(ss_session *session) {
    Scene *scene = session->scene;
    const Machine *machine = &session->machine;
    size_t from = machine->record.instruction;
    size_t to = MIN(ss_next_instruction(session), machine->shown);
    if (from == SS_NONE || machine->record.failed || to == from + 1 ||
        (to == from && machine->midway))
        return false;
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    size_t low = MIN(from, to), high = MAX(from, to);
    ss_shape *first = add_instruction(session, row, low);
    if (high - low > 1)
        scene_add_words(scene, row, SS_FAINT, "···");
    ss_shape *last = high > low ? add_instruction(session, row, high) : first;
    ss_shape *target = to == low ? first : last;
    scene_embolden(target, SS_GOOD);
    ss_arrow *arrow = scene_add_arrow(scene, to == low ? last : first, target, SS_DISPATCH);
    ss_text_add(&arrow->label, SS_DISPATCH, to > from ? "jumps" : "jumps back");
    return true;
}

/* A language greys the label of a node that its program never uses. */
static bool is_idle(ss_session *session, const ss_path *path) {
    ss_text label = {0};
    ss_describe_node(session, path, SS_LABEL, SLOT_WIDTH, &label);
    bool idle = label.length && label.styles[0] == SS_FAINT;
    ss_text_free(&label);
    return idle;
}

/* The roots that the step touched always show, and the others as far as there is room. */
static void add_roots(ss_session *session) {
    Scene *scene = session->scene;
    ss_path path = {0};
    uint64_t roots = children_of(session, &path);
    size_t spare = scene->detail.scope < SS_BRIEF ? scene->detail.slots : 0;
    spare = MAX(spare, !session->machine.record.count || ss_last_instruction(session) == SS_NONE);
    size_t touches = ss_last_instruction(session) == SS_NONE ? 0 : session->machine.record.count;
    bool first = true;
    for (path.depth = 1; path.at[0] < roots; path.at[0]++) {
        size_t touch = touch_of(session, path.at[0]);
        if (touch == SS_NONE ? !spare || is_idle(session, &path)
                             : scene->detail.scope == SS_BAREST && touch + 1 < touches)
            continue;
        spare -= touch == SS_NONE;
        ss_shape *box =
            add_node(session, scene_add(scene, NULL, first ? SS_ROW : SS_SEQUEL), &path, SS_UNSET);
        mpz_t number;
        mpz_init(number);
        mark_touch(session, box,
                   session->language->number_at(&session->machine, &path, number) != NOT_A_NUMBER);
        mpz_clear(number);
        first = false;
    }
}

static void show_step(ss_session *session) {
    Scene *scene = session->scene;
    bool jumped = !session->machine.listing.has_calls && add_jump(session);
    if (!jumped || scene->detail.scope < SS_BAREST)
        add_roots(session);
    ss_explain_step(session, SS_NONE, CAPTION_WIDTH, &scene->seen.caption);
    make_caption(scene, 2);
}

/* A box whose number is its content or its tag shows the old one beside it. */
static void mark_edit(ss_shape *box, const Edit *edit) {
    scene_embolden(box, box->emphasis == SS_BAD ? SS_BAD : SS_CAUTION);
    bool in_tag = strncmp(ss_text_string(&box->tag), "= ", 2) == 0;
    ss_text *number = in_tag ? &box->tag : &box->content;
    Slice shown = slice_trim((Slice){ss_text_string(number), number->length});
    if (edit->node.depth > 2 || (!in_tag && !slice_is(shown, edit->after)))
        return;
    ss_text_clear(number);
    ss_text_format(number, SS_FAINT, in_tag ? "%s → " : "%s→", edit->before);
    ss_text_add(number, SS_CAUTION, edit->after);
}

/* Those of the present step, from 0 for the latest until NULL. */
static const Edit *edit_here(ss_session *session, size_t index) {
    for (size_t i = session->edits.made; i--;) {
        const Edit *edit = &session->edits.list.items[i];
        bool is_in_view = edit->level == session->machine.chosen.level || !edit->saved_for;
        if (edit->step == ss_steps(session) && edit->fate == EDIT_APPLIES && is_in_view && !index--)
            return edit;
    }
    return NULL;
}

/* Marks what the user has set. The latest goes first, as its value is the one in the box. */
static const ss_scene *finish(ss_session *session) {
    Scene *scene = session->scene;
    const Edit *edit;
    for (size_t i = 0; (edit = edit_here(session, i)); i++) {
        Slot slot = slot_around(&edit->node);
        for (ss_shape *box = scene->shapes; box < scene->shapes + scene->seen.shape_count; box++)
            if (box->root == slot.root && box->index == slot.index)
                mark_edit(box, edit);
    }
    return scene->overflowed ? NULL : &scene->seen;
}

static Scene *begin(ss_session *session, const ss_detail *detail) {
    if (!session->scene && !(session->scene = calloc(1, sizeof *session->scene)))
        return NULL;
    scene_begin(session->scene, detail);
    const Edit *edit = edit_here(session, 0);
    session->scene->edited = edit ? &edit->node : NULL;
    session_note_trail(session);
    return session->scene;
}

const ss_scene *ss_scene_of(ss_session *session, const ss_path *node, const ss_detail *detail) {
    Scene *scene = begin(session, detail);
    if (!scene)
        return NULL;
    ss_node found;
    if (node)
        ss_describe_path(session, node, &scene->seen.title);
    else
        ss_describe_instruction(session, ss_last_instruction(session), SS_GLOSS, CAPTION_WIDTH,
                                &scene->seen.title);
    const Language *language = session->language;
    if (node && (!node->depth || !ss_node_at(session, node, &found)))
        ss_text_add(&scene->seen.caption, SS_FAINT, "It does not exist at this step.");
    else if (language->draw && language->draw(&session->machine, node, scene))
        return finish(session);
    else if (node)
        show_node(session, node);
    else
        show_step(session);
    return finish(session);
}

/* ---- Pins ---- */

enum { MOST_PINS = 32 };

/* Those that have a place in the row, and how many have not. */
typedef struct {
    ss_path shown[MOST_PINS];
    size_t count;
    uint64_t left_out;
} PinRow;

static bool stands_for_slots(const ss_session *session, const ss_path *pin) {
    return pin->depth == 1 && pin->at[0] < 64 && session->language->slotted_roots >> pin->at[0] & 1;
}

/* False, with nothing added, if it would leave no room to count the rest. */
static bool list_pin(ss_session *session, const ss_path *pin, ss_text *list) {
    enum { COLUMNS_FOR_A_SHAPE = 3, COUNT_WIDTH = 12 };
    size_t start = list->length;
    ss_text_add(list, SS_FAINT, start ? ", " : "");
    if (ss_name_of(session, pin))
        ss_text_add(list, SS_ADDRESS, ss_name_of(session, pin));
    else
        ss_describe_path(session, pin, list);
    ss_text_add(list, SS_FAINT, " = ");
    size_t named = list->length;
    ss_describe_node(session, pin, SS_TELLING_NUMBER, SLOT_WIDTH, list);
    if (list->length == named)
        ss_describe_node(session, pin, SS_PICTURE, SLOT_WIDTH, list);
    ss_text_add(list, SS_FAINT, list->length == named ? "-" : "");
    if (list->column + COUNT_WIDTH <= COLUMNS_FOR_A_SHAPE * session->scene->detail.breadth)
        return true;
    text_truncate(list, start);
    return false;
}

/* A pin with no room for a box is listed in words. One of them could answer an open question. */
static void choose_pins(ss_session *session, const ss_staging *staging, PinRow *row,
                        ss_text *list) {
    size_t most = MIN(session->scene->detail.slots, MOST_PINS);
    for (const ss_path *pin = staging->pins; pin < staging->pins + staging->pin_count; pin++) {
        if (stands_for_slots(session, pin)) {
            uint64_t slots = children_of(session, pin), slot = 0;
            for (; slot < slots && row->count < most; slot++)
                row->shown[row->count++] = (ss_path){2, {pin->at[0], slot}};
            row->left_out += slots - slot;
        } else if (row->count < most) {
            row->shown[row->count] = *pin;
            row->count += pin->depth > 0;
        } else if (staging->ask || !list_pin(session, pin, list)) {
            row->left_out++;
        }
    }
}

static void add_pins(ss_session *session, const PinRow *pins) {
    Scene *scene = session->scene;
    const ss_shape *row = scene_add(scene, NULL, SS_ROW);
    scene->detail.depth = 0;
    for (const ss_path *path = pins->shown; path < pins->shown + pins->count; path++) {
        ss_node node;
        if (ss_node_at(session, path, &node))
            add_node(session, row, path, SS_UNSET);
        else
            ss_describe_path(session, path, &scene_add(scene, row, SS_GHOST_BOX)->label);
    }
}

static void show_pins(ss_session *session, const ss_staging *staging) {
    Scene *scene = session->scene;
    PinRow row = {.count = 0};
    ss_text rest = text_like(&scene->seen.caption);
    choose_pins(session, staging, &row, &rest);
    if (row.count && session->language->stage)
        session->language->stage(&session->machine,
                                 &(ss_staging){SS_PINS, staging->ask, row.shown, row.count}, scene);
    else if (row.count)
        add_pins(session, &row);
    if (row.left_out) {
        ss_text_add(&rest, SS_FAINT, rest.length ? " and " : "and ");
        describe_count(row.left_out, SS_FAINT, &rest);
        ss_text_add(&rest, SS_FAINT, " more");
    }
    if (rest.length)
        text_append(&scene_add(scene, scene_add(scene, NULL, SS_ROW), SS_WORDS)->content, &rest);
    ss_text_free(&rest);
}

const ss_scene *ss_scene_for(ss_session *session, const ss_staging *staging,
                             const ss_detail *detail) {
    Scene *scene = begin(session, detail);
    if (!scene)
        return NULL;
    if (staging->topic == SS_PINS)
        show_pins(session, staging);
    else if (session->language->stage)
        session->language->stage(&session->machine, staging, scene);
    return finish(session);
}
