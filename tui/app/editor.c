#include "app/editor.h"

#include <string.h>

const char *editor_line(const Editor *editor) {
    return editor->line.at ? editor->line.at : "";
}

void editor_set(Editor *editor, const char *line) {
    editor->line.size = 0;
    bytes_add(&editor->line, line, strlen(line));
    editor->cursor = editor->line.size;
}

static size_t character_before(const Editor *editor) {
    size_t at = editor->cursor;
    while (at && (editor->line.at[--at] & 0xC0) == 0x80)
        continue;
    return at;
}

static size_t character_after(const Editor *editor) {
    size_t at = editor->cursor;
    while (at < editor->line.size && (editor->line.at[++at] & 0xC0) == 0x80)
        continue;
    return at;
}

static size_t word_before(const Editor *editor) {
    size_t at = editor->cursor;
    while (at && editor->line.at[at - 1] == ' ')
        at--;
    while (at && editor->line.at[at - 1] != ' ')
        at--;
    return at;
}

static void cut(Editor *editor, size_t from, size_t to) {
    if (from < to)
        memmove(editor->line.at + from, editor->line.at + to, editor->line.size - to + 1);
    editor->line.size -= to - from;
    editor->cursor = from;
}

static void insert(Editor *editor, uint32_t character) {
    char bytes[4];
    size_t size = ss_utf8_encode(character, bytes);
    size_t after = editor->line.size - editor->cursor;
    bytes_add(&editor->line, bytes, size);
    char *at = editor->line.at + editor->cursor;
    memmove(at + size, at, after);
    memcpy(at, bytes, size);
    editor->cursor += size;
}

static void recall(Editor *editor, bool earlier) {
    const char *past = editor->past.at;
    size_t at = editor->recalled;
    if (earlier ? !at : at == editor->past.size)
        return;
    if (earlier)
        for (at--; at && past[at - 1];)
            at--;
    else
        at += strlen(past + at) + 1;
    editor->recalled = at;
    editor_set(editor, past + at);
}

void editor_key(Editor *editor, uint32_t code) {
    if (code == KEY_ARROW_LEFT || code == KEY_ARROW_RIGHT)
        editor->cursor =
            code == KEY_ARROW_LEFT ? character_before(editor) : character_after(editor);
    else if (code == KEY_FIRST || code == CONTROL('A'))
        editor->cursor = 0;
    else if (code == KEY_LAST || code == CONTROL('E'))
        editor->cursor = editor->line.size;
    else if (code == KEY_ARROW_UP || code == KEY_ARROW_DOWN)
        recall(editor, code == KEY_ARROW_UP);
    else if (code == KEY_RUB_OUT || code == CONTROL('W'))
        cut(editor, code == KEY_RUB_OUT ? character_before(editor) : word_before(editor),
            editor->cursor);
    else if (code == KEY_DELETE || code == CONTROL('K'))
        cut(editor, editor->cursor,
            code == KEY_DELETE ? character_after(editor) : editor->line.size);
    else if (code == CONTROL('U'))
        cut(editor, 0, editor->cursor);
    else if ((code >= ' ' || code == '\t') && code < KEY_ARROW_UP)
        insert(editor, code);
}

char *editor_take(Editor *editor) {
    char *line = duplicate(editor_line(editor));
    if (*line)
        bytes_add(&editor->past, line, strlen(line) + 1);
    editor->recalled = editor->past.size;
    editor_set(editor, "");
    return line;
}

void editor_draw(const Editor *editor, const char *label, Canvas *canvas, Rect row) {
    if (row.width <= 0 || row.height <= 0)
        return;
    const char *line = editor_line(editor);
    ss_text text = canvas_text(canvas);
    ss_text_add(&text, SS_CAUTION, label);
    ss_text_quote(&text, SS_PLAIN, line, editor->cursor);
    int cursor = (int)text.column;
    ss_text_quote(&text, SS_PLAIN, line + editor->cursor, editor->line.size - editor->cursor);
    int left = MAX(cursor - row.width + 2, 0);
    canvas_clear(canvas, row);
    canvas_draw(canvas, row, &text, 0, left);
    canvas->cursor_x = MAX(row.x + cursor - left, 0);
    canvas->cursor_y = row.y;
    ss_text_free(&text);
}

void editor_free(Editor *editor) {
    bytes_free(&editor->line);
    bytes_free(&editor->past);
}
