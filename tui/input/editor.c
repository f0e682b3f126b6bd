#include "input/editor.h"

#include <ctype.h>
#include <string.h>

const char *editor_line(const Editor *editor) {
    return editor->line.at ? editor->line.at : "";
}

void editor_set(Editor *editor, const char *line) {
    bytes_set(&editor->line, line, strlen(line));
    editor->cursor = editor->line.size;
}

/* ---- Places that the cursor can move to ---- */

/* A combining mark goes with the letter before it. */
static bool starts_character(const Editor *editor, size_t at) {
    uint32_t character;
    if (!at || at == editor->line.size)
        return true;
    if (ss_utf8_decode(editor->line.at + at, editor->line.size - at, &character))
        return ss_character_width(character) > 0;
    return (editor->line.at[at] & 0xC0) != 0x80;
}

static size_t character_before(const Editor *editor, size_t at) {
    while (at && !starts_character(editor, --at))
        continue;
    return at;
}

static size_t character_after(const Editor *editor, size_t at) {
    while (at < editor->line.size && !starts_character(editor, ++at))
        continue;
    return at;
}

static bool is_in_word(char byte) {
    return byte & 0x80 || isalnum((unsigned char)byte);
}

static bool is_not_blank(char byte) {
    return byte != ' ' && byte != '\t';
}

static size_t start_of(const Editor *editor, bool (*belongs)(char byte)) {
    size_t at = editor->cursor;
    while (at && !belongs(editor->line.at[at - 1]))
        at--;
    while (at && belongs(editor->line.at[at - 1]))
        at--;
    return at;
}

static size_t end_of_word(const Editor *editor) {
    size_t at = editor->cursor;
    while (at < editor->line.size && !is_in_word(editor->line.at[at]))
        at++;
    while (at < editor->line.size && is_in_word(editor->line.at[at]))
        at++;
    return at;
}

typedef enum {
    PREVIOUS_CHARACTER,
    NEXT_CHARACTER,
    PREVIOUS_WORD,
    NEXT_WORD,
    PREVIOUS_BLANK,
    LINE_START,
    LINE_END
} Place;

static size_t offset_of(const Editor *editor, Place place) {
    switch (place) {
    case PREVIOUS_CHARACTER:
        return character_before(editor, editor->cursor);
    case NEXT_CHARACTER:
        return character_after(editor, editor->cursor);
    case PREVIOUS_WORD:
        return start_of(editor, is_in_word);
    case NEXT_WORD:
        return end_of_word(editor);
    case PREVIOUS_BLANK:
        return start_of(editor, is_not_blank);
    case LINE_START:
        return 0;
    default:
        return editor->line.size;
    }
}

/* ---- Changing the line ---- */

void editor_insert(Editor *editor, const char *text, size_t size) {
    bytes_insert(&editor->line, editor->cursor, text, size);
    editor->cursor += size;
}

static void erase_to(Editor *editor, size_t other) {
    size_t from = MIN(editor->cursor, other);
    bytes_remove(&editor->line, from, MAX(editor->cursor, other) - from);
    editor->cursor = from;
}

static void kill_to(Editor *editor, size_t other, bool joins) {
    size_t from = MIN(editor->cursor, other), size = MAX(editor->cursor, other) - from;
    if (!size)
        return;
    if (!joins)
        editor->killed->size = 0;
    bytes_insert(editor->killed, other < editor->cursor ? 0 : editor->killed->size,
                 editor->line.at + from, size);
    erase_to(editor, other);
}

static void transpose(Editor *editor) {
    size_t end = character_after(editor, editor->cursor);
    size_t middle = character_before(editor, end), start = character_before(editor, middle);
    if (!editor->cursor || start == middle)
        return;
    Bytes first = {0};
    bytes_add(&first, editor->line.at + start, middle - start);
    bytes_insert(&editor->line, end, first.at, first.size);
    bytes_remove(&editor->line, start, first.size);
    editor->cursor = end;
    bytes_free(&first);
}

static void recall(Editor *editor, bool earlier) {
    const char *past = editor->past.at;
    size_t at = editor->recalled;
    if (earlier ? !at : at == editor->past.size)
        return;
    if (at == editor->past.size)
        bytes_set(&editor->draft, editor_line(editor), editor->line.size);
    if (earlier)
        for (at--; at && past[at - 1];)
            at--;
    else
        at += strlen(past + at) + 1;
    editor->recalled = at;
    editor_set(editor, at == editor->past.size ? editor->draft.at : past + at);
}

typedef enum { MOVE, ERASE, KILL, YANK, TRANSPOSE, EARLIER, LATER } Edit;

static const struct {
    uint32_t code;
    bool alt;
    Edit edit;
    Place place;
} edits[] = {
    {KEY_ARROW_LEFT, false, MOVE, PREVIOUS_CHARACTER},
    {CONTROL('B'), false, MOVE, PREVIOUS_CHARACTER},
    {KEY_ARROW_RIGHT, false, MOVE, NEXT_CHARACTER},
    {CONTROL('F'), false, MOVE, NEXT_CHARACTER},
    {KEY_ARROW_LEFT, true, MOVE, PREVIOUS_WORD},
    {'b', true, MOVE, PREVIOUS_WORD},
    {KEY_ARROW_RIGHT, true, MOVE, NEXT_WORD},
    {'f', true, MOVE, NEXT_WORD},
    {KEY_FIRST, false, MOVE, LINE_START},
    {CONTROL('A'), false, MOVE, LINE_START},
    {KEY_LAST, false, MOVE, LINE_END},
    {CONTROL('E'), false, MOVE, LINE_END},
    {KEY_RUB_OUT, false, ERASE, PREVIOUS_CHARACTER},
    {KEY_DELETE, false, ERASE, NEXT_CHARACTER},
    {CONTROL('D'), false, ERASE, NEXT_CHARACTER},
    {KEY_RUB_OUT, true, KILL, PREVIOUS_WORD},
    {KEY_DELETE, true, KILL, NEXT_WORD},
    {'d', true, KILL, NEXT_WORD},
    {CONTROL('W'), false, KILL, PREVIOUS_BLANK},
    {CONTROL('U'), false, KILL, LINE_START},
    {CONTROL('K'), false, KILL, LINE_END},
    {.code = CONTROL('Y'), .edit = YANK},
    {.code = CONTROL('T'), .edit = TRANSPOSE},
    {.code = KEY_ARROW_UP, .edit = EARLIER},
    {.code = CONTROL('P'), .edit = EARLIER},
    {.code = KEY_ARROW_DOWN, .edit = LATER},
    {.code = CONTROL('N'), .edit = LATER},
};

static void perform(Editor *editor, Edit edit, size_t other, bool after_kill) {
    if (edit == MOVE)
        editor->cursor = other;
    else if (edit == ERASE)
        erase_to(editor, other);
    else if (edit == KILL)
        kill_to(editor, other, after_kill);
    else if (edit == YANK)
        editor_insert(editor, editor->killed->at, editor->killed->size);
    else if (edit == TRANSPOSE)
        transpose(editor);
    else
        recall(editor, edit == EARLIER);
    editor->killing = edit == KILL;
}

void editor_press(Editor *editor, Key key) {
    bool after_kill = editor->killing;
    editor->killing = false;
    if (key_is_printable(key)) {
        char bytes[4];
        editor_insert(editor, bytes, ss_utf8_encode(key.code, bytes));
        return;
    }
    for (size_t i = 0; i < COUNT_OF(edits); i++)
        if (edits[i].code == key.code && edits[i].alt == key.alt)
            perform(editor, edits[i].edit, offset_of(editor, edits[i].place), after_kill);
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
    /* A pasted line may be megabytes long, and only the part around the cursor can show. */
    size_t reach = (size_t)row.width * 16;
    size_t from = character_before(editor, editor->cursor - MIN(editor->cursor, reach));
    const char *line = editor_line(editor);
    ss_text text = canvas_text(canvas);
    ss_text_add(&text, SS_CAUTION, label);
    ss_text_quote(&text, SS_PLAIN, line + from, editor->cursor - from);
    int cursor = (int)text.column;
    ss_text_quote(&text, SS_PLAIN, line + editor->cursor,
                  MIN(editor->line.size - editor->cursor, reach));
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
    bytes_free(&editor->draft);
}
