/* All of the setscope library. session.h is the place to start reading. */
#ifndef SETSCOPE_H
#define SETSCOPE_H

#include "debug.h"
#include "history.h"
#include "profile.h"
#include "rows.h"
#include "scene.h"
#include "session.h"
#include "text.h"
#include "tools.h"
#include "view.h"
#include <setscope/lesson.h>

#endif
