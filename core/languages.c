/* The language table. */
#include "base/language.h"

#if __has_include("five/five.h")
#include "five/five.h"
#endif
#if __has_include("hsl/hsl.h")
#include "hsl/hsl.h"
#endif
#if __has_include("s5/s5.h")
#include "s5/s5.h"
#endif
#if __has_include("set/set.h")
#include "set/set.h"
#endif
#if __has_include("toi/toi.h")
#include "toi/toi.h"
#endif

static const Dialect dialects[] = {
#if __has_include("s5/s5.h")
    {"s5", "S₅", {".s5", ".s5b"}, &s5_language},
    {"s5a", "S₅", {".s5a"}, &s5_language},
#endif
#if __has_include("toi/toi.h")
    {"toi", "Toi", {".toi"}, &toi_language},
#endif
#if __has_include("set/set.h")
    {"set", "Set", {".set"}, &set_language},
#endif
#if __has_include("five/five.h")
    {"5", "5", {".5", ".five"}, &five_language},
    {"15", "15", {".15", ".55"}, &five_language},
    {"35", "35", {".35"}, &five_language},
#endif
#if __has_include("hsl/hsl.h")
    {"hsl", "Hyper Set Language", {".hsl"}, &hsl_language},
#endif
    {0},
};

const Dialect *dialect_at(size_t index) {
    return index < COUNT_OF(dialects) && dialects[index].name ? &dialects[index] : NULL;
}
