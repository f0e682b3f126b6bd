/*
 * A set gives way by stages. A run of equal elements becomes one with a count; then the middle
 * becomes a count alone, sparing the element in focus; and below the depth asked for, a set is one
 * line. Boxes are opened breadth first, with the scene's own list as the queue.
 */
#include "base/nesting.h"

#include "base/number.h"

#include <assert.h>
#include <string.h>

enum { ALWAYS_FOLDED = 12, FOLDED_AT_NEED = 4, ELEMENT_WIDTH = 14 };

typedef struct {
    uint64_t from, to;
    bool elided;
} Piece;

typedef struct {
    const SetSource *source;
    Nest nest;
    uint64_t length;
    size_t breadth, count;
    Piece *pieces;
} Cutting;

void describe_count(uint64_t count, ss_style style, ss_text *text) {
    if (count < 10000000)
        ss_text_add(text, style, ss_grouped(count).digits);
    else
        number_describe_roughly(text, style, (double)count, 0);
}

static void cut_at(Piece *piece, uint64_t cut, uint64_t index) {
    if (cut > piece->from && cut < piece->to)
        *(index < cut ? &piece->to : &piece->from) = cut;
}

static Piece piece_at(const Cutting *cutting, uint64_t index) {
    Piece piece = {index, index + 1, false}, run = piece;
    const SetSource *source = cutting->source;
    if (source->find_run)
        source->find_run(source->user, cutting->nest.set, index, &run.from, &run.to);
    cut_at(&run, cutting->nest.split, index);
    cut_at(&run, cutting->nest.focus, index);
    cut_at(&run, cutting->nest.focus + 1, index);
    uint64_t shortest = cutting->length > cutting->breadth ? FOLDED_AT_NEED : ALWAYS_FOLDED;
    return run.to - run.from >= shortest ? run : piece;
}

static uint64_t cut_so_far(const Cutting *cutting) {
    return cutting->count ? cutting->pieces[cutting->count - 1].to : 0;
}

/* Takes up to `most` pieces from `from` on, after a count of any that were passed over. */
static void take(Cutting *cutting, uint64_t from, size_t most) {
    uint64_t at = cut_so_far(cutting);
    if (from > at)
        cutting->pieces[cutting->count++] = (Piece){at, from, from - at > 1};
    while (most-- && cut_so_far(cutting) < cutting->length) {
        Piece piece = piece_at(cutting, cut_so_far(cutting));
        cutting->pieces[cutting->count++] = piece;
    }
}

static uint64_t start_of_last(const Cutting *cutting, size_t pieces) {
    uint64_t start = cutting->length;
    while (pieces-- && start)
        start = piece_at(cutting, start - 1).from;
    return start;
}

static void cut(Cutting *cutting) {
    size_t breadth = cutting->breadth, head = (breadth - 1) / 2, tail = breadth - 1 - head;
    uint64_t focus = cutting->nest.focus;
    take(cutting, 0, breadth);
    if (cut_so_far(cutting) == cutting->length)
        return;
    assert(head && cutting->count == breadth);
    cutting->count = head;
    if (focus >= cut_so_far(cutting) && focus < start_of_last(cutting, tail)) {
        cutting->count = head - 1;
        take(cutting, focus, 1);
        tail--;
    }
    take(cutting, start_of_last(cutting, tail), tail);
    assert(cut_so_far(cutting) == cutting->length && cutting->count <= breadth + 1);
}

static void add_piece(Scene *scene, const ss_shape *box, const Cutting *cutting, Piece piece) {
    const SetSource *source = cutting->source;
    uint64_t count = piece.to - piece.from;
    uint64_t element = source->element(source->user, cutting->nest.set, piece.from);
    size_t level = scene->items[scene_index(scene, box)].level + 1;
    bool has_inside = !piece.elided && source->length(source->user, element);
    bool opens = has_inside && level < cutting->nest.depth;
    ss_shape *shape = scene_add(scene, box, opens ? SS_BOX : SS_WORDS);
    scene->items[scene_index(scene, shape)] =
        (SceneItem){element, piece.from, piece.to, level, piece.elided};
    scene->seen.deeper |= has_inside && !opens;

    ss_text *text = opens ? &shape->label : &shape->content;
    if (opens && source->label)
        source->label(source->user, element, text);
    else if (!opens && !piece.elided)
        source->describe(source->user, element, MIN(scene->detail.width, ELEMENT_WIDTH), true,
                         text);
    /* Words side by side would run together. */
    bool is_wordy = !opens && strchr(ss_text_string(text), ' ');
    shape->figure = is_wordy && level < cutting->nest.depth ? SS_BOX : shape->figure;
    scene->seen.deeper |= is_wordy && shape->figure != SS_BOX;
    if (count > 1) {
        ss_text_add(text, SS_FAINT, piece.elided ? "…" : "×");
        describe_count(count, SS_FAINT, text);
        ss_text_add(text, SS_FAINT, piece.elided ? "…" : "");
    }
}

static void open_box(Scene *scene, const ss_shape *box, const SetSource *source, Nest nest) {
    Piece pieces[MOST_BREADTH + 1] = {{0}};
    Cutting cutting = {
        .source = source, .nest = nest, .breadth = scene->detail.breadth, .pieces = pieces};
    cutting.length = source->length(source->user, nest.set);
    cut(&cutting);
    for (size_t i = 0; i < cutting.count; i++)
        add_piece(scene, box, &cutting, cutting.pieces[i]);
}

ss_shape *scene_add_set(Scene *scene, const ss_shape *row, const SetSource *source, Nest nest) {
    enum { NARROWEST = 8 };
    ss_shape *top = scene_add(scene, row, SS_BOX);
    size_t first = scene_index(scene, top);
    top->emphasis = SS_PLAIN;
    scene->items[first].level = 0;
    if (!nest.depth || !source->length(source->user, nest.set)) {
        scene->seen.deeper |= !scene->detail.depth && source->length(source->user, nest.set);
        source->describe(source->user, nest.set,
                         MAX(MAX(scene->detail.width, scene->detail.breadth), NARROWEST), false,
                         &top->content);
        return top;
    }
    open_box(scene, top, source, nest);
    for (size_t i = first + 1; i < scene->seen.shape_count && !scene->overflowed; i++)
        if (scene->shapes[i].figure == SS_BOX && !scene->shapes[i].content.length)
            open_box(scene, &scene->shapes[i], source,
                     (Nest){scene->items[i].set, nest.depth, SS_UNSET, 0});
    return top;
}
