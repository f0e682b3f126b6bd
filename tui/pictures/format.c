#include "pictures/format.h"

#include <strings.h>

extern const PictureFormat text_format, svg_format;

static const PictureFormat *const formats[] = {&text_format, &svg_format};

/* Files with these extensions are opened by programs that expect something else in them. */
static const char *const foreign[] = {".png",  ".jpg", ".jpeg", ".gif", ".bmp",   ".webp", ".avif",
                                      ".heic", ".tif", ".tiff", ".ico", ".apng",  ".svgz", ".eps",
                                      ".ps",   ".pdf", ".html", ".htm", ".xhtml", ".xml",  ".json",
                                      ".cast", ".mp4", ".webm", ".mov", ".doc",   ".docx", ".odt",
                                      ".rtf",  ".ppt", ".pptx", ".odp", ".tex",   ".zip",  ".gz"};

const PictureFormat *picture_format_for(const char *path) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (strcasecmp(extension_of(path), formats[i]->extension) == 0)
            return formats[i];
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (strcasecmp(extension_of(path), foreign[i]) == 0)
            return NULL;
    return formats[0];
}

void describe_picture_formats(ss_text *text) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (i)
            ss_text_add(text, SS_PLAIN, i + 1 < COUNT_OF(formats) ? ", " : " or ");
        ss_text_add(text, SS_PLAIN, formats[i]->extension);
    }
}
