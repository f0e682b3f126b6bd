/* A change of S as a picture: the set before, and the set after. */
#ifndef SETSCOPE_TOI_SCENE_H
#define SETSCOPE_TOI_SCENE_H

#include "base/machine.h"
#include "base/scene.h"

bool toi_draw(Machine *machine, const ss_path *node, Scene *scene);

#endif
