#ifndef S5_S5_H
#define S5_S5_H

#include "base/language.h"

extern const Language s5_language;

#endif
