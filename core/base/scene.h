/* Building a scene. Nothing here fails: past the last shape there is a spare that no one sees. */
#ifndef BASE_SCENE_H
#define BASE_SCENE_H

#include "base/text.h"

#include <setscope/scene.h>

enum { MOST_SHAPES = 1024, MOST_ARROWS = 64, MOST_BREADTH = 128 };

/* For a shape inside a set: the elements [from, to) that it stands for. */
typedef struct {
    uint64_t set, from, to; /* `set` is the first of them */
    size_t level;
    bool elided; /* they are not alike, and are only counted */
} SceneItem;

typedef struct {
    ss_scene seen;
    ss_detail detail;
    const ss_path *edited; /* the node that the user last set at this step, or NULL */
    bool overflowed;
    ss_shape shapes[MOST_SHAPES + 1];
    ss_arrow arrows[MOST_ARROWS + 1];
    SceneItem items[MOST_SHAPES + 1];
} Scene;

/* A scene starts as zeros. It keeps its texts' room from one use to the next. */
void scene_begin(Scene *scene, const ss_detail *detail);
void scene_free(Scene *scene);

/* `parent` is NULL for a row. */
ss_shape *scene_add(Scene *scene, const ss_shape *parent, ss_figure figure);
ss_shape *scene_add_words(Scene *scene, const ss_shape *row, ss_style style, const char *words);
ss_arrow *scene_add_arrow(Scene *scene, const ss_shape *from, const ss_shape *to, ss_style style);

static inline size_t scene_index(const Scene *scene, const ss_shape *shape) {
    return (size_t)(shape - scene->shapes);
}

static inline const SceneItem *scene_item(const Scene *scene, const ss_shape *shape) {
    return &scene->items[scene_index(scene, shape)];
}

/* The shape's first child after `child`, or with NULL its first of all. NULL if there is none. */
ss_shape *scene_next_child(Scene *scene, const ss_shape *parent, const ss_shape *child);

/* Gives it this emphasis, and a bold border if it has a plain one. It may be NULL. */
void scene_embolden(ss_shape *shape, ss_style emphasis);

/* Makes a set's elements the parts of the walk from `first` on. */
void scene_walk(Scene *scene, const ss_shape *box, uint64_t first);

/* Claims the next `count` parts of the walk, and gives the first. */
static inline uint64_t scene_claim_parts(Scene *scene, uint64_t count) {
    uint64_t first = scene->seen.parts;
    scene->seen.parts += count < INT64_MAX - first ? count : INT64_MAX - first;
    return first;
}

#endif
