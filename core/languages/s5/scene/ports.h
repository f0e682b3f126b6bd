/* What goes through a port: digits or bytes turning into a set, or back. */
#ifndef SETSCOPE_S5_SCENE_PORTS_H
#define SETSCOPE_S5_SCENE_PORTS_H

#include "languages/s5/scene/sets.h"

/* Whether the address is a port and no more, so that its set is just what went through. */
/* The text or the bytes that stand for this value at this port. */
void s5_draw_port(const Drawing *drawing, const ss_shape *row, const Address *port, Set value,
                  bool is_output);

/* Tags the elements of a canonical set with the binary digits that they spell. */
void s5_tag_digits(const Drawing *drawing, const ss_shape *box, Set set);

#endif
