/* The language table. */
#include "base/language.h"

#include "five/five.h"
#include "hsl/hsl.h"
#include "s5/s5.h"
#include "set/set.h"
#include "toi/toi.h"

static const Dialect dialects[] = {
    {"s5", "S₅", {".s5", ".s5b"}, &s5_language},
    {"s5a", "S₅", {".s5a"}, &s5_language},
    {"toi", "Toi", {".toi"}, &toi_language},
    {"set", "Set", {".set"}, &set_language},
    {"5", "5", {".5", ".five"}, &five_language},
    {"15", "15", {".15", ".55"}, &five_language},
    {"35", "35", {".35"}, &five_language},
    {"hsl", "Hyper Set Language", {".hsl"}, &hsl_language},
};

const Dialect *dialect_at(size_t index) {
    return index < COUNT_OF(dialects) ? &dialects[index] : NULL;
}
