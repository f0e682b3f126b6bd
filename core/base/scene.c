#include "base/scene.h"

#include <stddef.h>

static ss_text emptied(const Scene *scene, ss_text text) {
    ss_text_clear(&text);
    text.ascii = scene->detail.ascii;
    return text;
}

void scene_begin(Scene *scene, const ss_detail *detail) {
    scene->detail = *detail;
    scene->detail.breadth = MAX(MIN(detail->breadth, MOST_BREADTH), 3);
    scene->overflowed = false;
    scene->seen = (ss_scene){.shapes = scene->shapes,
                             .arrows = scene->arrows,
                             .title = emptied(scene, scene->seen.title),
                             .caption = emptied(scene, scene->seen.caption)};
}

void scene_free(Scene *scene) {
    for (ss_shape *shape = scene->shapes; shape <= &scene->shapes[MOST_SHAPES]; shape++) {
        ss_text_free(&shape->label);
        ss_text_free(&shape->content);
        ss_text_free(&shape->tag);
        ss_text_free(&shape->notes);
    }
    for (size_t i = 0; i <= MOST_ARROWS; i++)
        ss_text_free(&scene->arrows[i].label);
    ss_text_free(&scene->seen.title);
    ss_text_free(&scene->seen.caption);
}

ss_shape *scene_add(Scene *scene, const ss_shape *parent, ss_figure figure) {
    ss_shape *shape = &scene->shapes[scene->seen.shape_count];
    scene->overflowed |= scene->seen.shape_count == MOST_SHAPES;
    scene->seen.shape_count += !scene->overflowed;
    *shape = (ss_shape){.figure = figure,
                        .parent = parent ? scene_index(scene, parent) : SS_NONE,
                        .emphasis = SS_FAINT,
                        .label = emptied(scene, shape->label),
                        .content = emptied(scene, shape->content),
                        .tag = emptied(scene, shape->tag),
                        .notes = emptied(scene, shape->notes),
                        .part = SS_UNSET,
                        .root = SS_UNSET,
                        .index = SS_UNSET};
    return shape;
}

ss_shape *scene_add_words(Scene *scene, const ss_shape *row, ss_style style, const char *words) {
    ss_shape *shape = scene_add(scene, row, SS_WORDS);
    ss_text_add(&shape->content, style, words);
    return shape;
}

ss_arrow *scene_add_arrow(Scene *scene, const ss_shape *from, const ss_shape *to, ss_style style) {
    ss_arrow *arrow = &scene->arrows[scene->seen.arrow_count];
    scene->overflowed |= scene->seen.arrow_count == MOST_ARROWS;
    scene->seen.arrow_count += !scene->overflowed;
    *arrow = (ss_arrow){.from = scene_index(scene, from),
                        .to = scene_index(scene, to),
                        .emphasis = style,
                        .label = emptied(scene, arrow->label)};
    return arrow;
}

ss_shape *scene_next_child(Scene *scene, const ss_shape *parent, const ss_shape *child) {
    for (size_t i = scene_index(scene, child ? child : parent) + 1; i < scene->seen.shape_count;
         i++)
        if (scene->shapes[i].parent == scene_index(scene, parent))
            return &scene->shapes[i];
    return NULL;
}

void scene_embolden(ss_shape *shape, ss_style emphasis) {
    if (!shape)
        return;
    shape->emphasis = emphasis;
    if (shape->figure == SS_BOX)
        shape->figure = SS_BOLD_BOX;
}

void scene_walk(Scene *scene, const ss_shape *box, uint64_t first) {
    for (ss_shape *child = NULL; (child = scene_next_child(scene, box, child));) {
        child->part = first + scene_item(scene, child)->from;
        if (child->part == scene->detail.part)
            scene_embolden(child, SS_FOCUS);
    }
}
