#include "pictures/format.h"

#include <string.h>
#include <strings.h>

extern const PictureFormat text_format, svg_format;

static const PictureFormat *const formats[] = {&text_format, &svg_format};

/* Files with these extensions are opened by programs that expect something else in them. */
static bool is_foreign(const char *extension) {
    static const char known[] =
        " png jpg jpeg gif bmp webp avif heic tif tiff ico apng svgz eps ps "
        "pdf html htm xhtml xml json cast mp4 webm mov doc docx odt rtf ppt "
        "pptx odp tex zip gz ";
    for (const char *at = known; (at = strchr(at, ' ')) && at[1]; at++)
        if (strncasecmp(at + 1, extension, strlen(extension)) == 0 &&
            at[1 + strlen(extension)] == ' ')
            return true;
    return false;
}

const PictureFormat *picture_format_for(const char *path) {
    const char *dot = path ? strrchr(base_name(path), '.') : NULL;
    for (size_t i = 0; dot && i < COUNT_OF(formats); i++)
        for (const char *const *extension = formats[i]->extensions; *extension; extension++)
            if (strcasecmp(dot, *extension) == 0)
                return formats[i];
    return dot && is_foreign(dot + 1) ? NULL : formats[0];
}

void describe_picture_formats(ss_text *text) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (i)
            ss_text_add(text, SS_PLAIN, i + 1 < COUNT_OF(formats) ? ", " : " or ");
        ss_text_add(text, SS_PLAIN, formats[i]->extensions[0]);
    }
}
