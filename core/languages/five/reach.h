/* Which positions the counter can ever land on, with the 1 = 5 rule and without it. */
#ifndef FIVE_REACH_H
#define FIVE_REACH_H

#include "languages/five/program.h"

/* Fills in Cell.reached and Row.entrance, taking every "!" to go both ways. */
bool five_find_reach(Memory *memory, FiveProgram *program);

#endif
