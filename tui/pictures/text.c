/* A canvas as plain text. */
#include "pictures/format.h"

static void write_text(const Canvas *canvas, Theme theme, Bytes *file) {
    (void)theme;
    for (int y = 0; y < canvas->height; y++) {
        int end = canvas->width;
        while (end && canvas_cell(canvas, end - 1, y)->character == ' ')
            end--;
        for (int x = 0; x < end; x++)
            cell_spell(canvas_cell(canvas, x, y), file);
        bytes_add(file, "\n", 1);
    }
}

const PictureFormat text_format = {.extension = ".txt", .write = write_text};
