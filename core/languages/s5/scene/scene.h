/* Choosing the picture for a step or a node. */
#ifndef SETSCOPE_S5_SCENE_SCENE_H
#define SETSCOPE_S5_SCENE_SCENE_H

#include "base/machine.h"
#include "base/scene.h"

bool s5_draw(Machine *machine, const ss_path *node, Scene *scene);

#endif
