#include "base/text.h"

#include <utf8proc.h>

size_t ss_utf8_decode(const char *bytes, size_t size, uint32_t *character) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (!size)
        return 0;
    uint32_t c = (unsigned char)bytes[0];
    if (c < 0x80) {
        *character = c;
        return 1;
    }
    size_t needed = 2U + (c >= 0xE0) + (c >= 0xF0);
    if (c < 0xC0 || c > 0xF4 || size < needed)
        return 0;
    c &= 0x7FU >> needed;
    for (size_t i = 1; i < needed; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        c = c << 6 | (uint32_t)(bytes[i] & 0x3F);
    }
    if (c < least[needed] || c > 0x10FFFF || (c >= 0xD800 && c < 0xE000))
        return 0;
    *character = c;
    return needed;
}

size_t ss_utf8_encode(uint32_t character, char bytes[4]) {
    static const unsigned char lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (size_t i = size - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(lead[size] | character);
    return size;
}

size_t ss_character_width(uint32_t character) {
    if (character < 0x300 || character > 0x10FFFF)
        return 1;
    /* Terminals give a spacing mark its column, and join a Hangul syllable's later letters to it.
     */
    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)character);
    if (property->category == UTF8PROC_CATEGORY_MC)
        return MAX((size_t)property->charwidth, 1);
    if (property->boundclass == UTF8PROC_BOUNDCLASS_V ||
        property->boundclass == UTF8PROC_BOUNDCLASS_T)
        return 0;
    return property->charwidth;
}
