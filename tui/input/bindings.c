#include "input/bindings.h"

/* A row pairs an action with its opposite, where it has one. A row with no action is a heading. */
static const struct {
    struct {
        Action action;
        uint32_t keys[2];
    } bindings[2];
    const char *help;
} rows[] = {
    {.help = "Run (capitals go backwards)"},
    {{{DO_STEP, {'s'}}, {DO_STEP_BACK, {'S'}}}, "one step, into calls"},
    {{{DO_OVER, {'n'}}, {DO_OVER_BACK, {'N'}}}, "step over a call"},
    {{{DO_ROW, {'x'}}, {DO_ROW_BACK, {'X'}}}, "one row of Source"},
    {{{DO_OUT, {'f'}}, {DO_OUT_BACK, {'F'}}}, "step out of a call or loop"},
    {{{DO_CONTINUE, {'c'}}, {DO_CONTINUE_BACK, {'C'}}}, "continue"},
    {{{DO_PLAY, {' ', 'p'}}, {DO_PLAY_BACK, {'P'}}}, "play or pause"},
    {{{DO_FASTER, {'+', '='}}, {DO_SLOWER, {'-', '_'}}}, "faster, slower"},
    {{{DO_RESTART, {'r'}}}, "restart: back to step 0"},
    {{{DO_RUN_AHEAD, {'e'}}}, "run ahead, and come back"},
    {{{DO_COME_BACK, {KEY_RUB_OUT, CONTROL('O')}}}, "come back from a jump"},
    {{{DO_ESCAPE, {KEY_ESCAPE}}}, "pause; release a cursor"},
    {{{DO_INTERRUPT, {CONTROL('C')}}}, "pause; quit if paused"},
    {.help = "Ask"},
    {{{DO_BREAK, {'b'}}, {DO_BREAK_IF, {'B'}}}, "breakpoint; with condition"},
    {{{DO_WATCH, {'w'}}}, "watch this node"},
    {{{DO_LAST_WRITE, {'W'}}}, "go to its last write"},
    {{{DO_WHY, {'y'}}}, "why is this value here?"},
    {{{DO_SET, {'E'}}}, "edit it: what if it were…"},
    {{{DO_DEFINITION, {'d'}}}, "show its definition"},
    {{{DO_COUNTS, {'#'}}}, "how often each line ran"},
    {{{DO_SEARCH, {'/'}}}, "search Source or I/O"},
    {{{DO_FIND_NEXT, {'.'}}, {DO_FIND_PREVIOUS, {','}}}, "next, previous match"},
    {{{DO_COMMAND, {':'}}}, "command (see below)"},
    {{{DO_HELP, {'?'}}, {DO_QUIT, {'q'}}}, "help, quit"},
    {.help = "Look"},
    {{{DO_WATCH_VIEW, {'1'}}, {DO_STAGE_VIEW, {'2'}}}, "the Watch view, the Stage"},
    {{{DO_RUN_VIEW, {'3'}}}, "the whole run"},
    {{{DO_CLOSER, {'>'}}, {DO_FURTHER, {'<'}}}, "there, zoom in, out"},
    {{{DO_NEXT_PANE, {'\t'}}, {DO_PREVIOUS_PANE, {KEY_BACK_TAB}}}, "next, previous pane"},
    {{{DO_ZOOM, {'z'}}}, "zoom the pane"},
    {{{DO_DOWN, {'j', KEY_ARROW_DOWN}}, {DO_UP, {'k', KEY_ARROW_UP}}}, "down, up (or arrows)"},
    {{{DO_LEFT, {'h', KEY_ARROW_LEFT}}, {DO_RIGHT, {'l', KEY_ARROW_RIGHT}}},
     "fold, unfold; or walk"},
    {{{DO_PAGE_UP, {KEY_PAGE_UP, CONTROL('B')}}, {DO_PAGE_DOWN, {KEY_PAGE_DOWN, CONTROL('F')}}},
     "a page up, down"},
    {{{DO_TOP, {'g', KEY_FIRST}}, {DO_BOTTOM, {'G', KEY_LAST}}}, "top, bottom"},
    {{{DO_CHOOSE, {'\n'}}}, "fold or unfold; go there"},
    {{{DO_SHOW_ALL, {'a'}}}, "all slots; in I/O, all events"},
    {{{DO_SOURCE_VIEW, {'v'}}}, "gloss, tokens, or both"},
    {{{DO_OUTPUT_VIEW, {'o'}}}, "the output as plain text"},
    {{{DO_NARRATION, {'t'}}}, "comments as narration"},
    {{{DO_MOUSE, {'m'}}}, "mouse off or on"},
    {.help = "Programs"},
    {{{DO_ANSWER, {'A'}}, {DO_HINT, {'H'}}}, "answer a lesson; get a hint"},
    {{{DO_LIVE, {'i'}}}, "type instructions live"},
    {{{DO_UNDO, {'u'}}}, "undo the last one typed"},
    {{{DO_RELOAD, {'R'}}}, "reload from disk"},
    {{{DO_LIST, {'L'}}}, "list lessons and examples"},
    {{{DO_NEXT_EXAMPLE, {']'}}, {DO_PREVIOUS_EXAMPLE, {'['}}}, "next, previous lesson"},
};

Action action_of_key(Key key) {
    uint32_t code = key.code;
    for (size_t row = 0; code && !key.alt && row < COUNT_OF(rows); row++)
        for (size_t i = 0; i < 2; i++)
            if (rows[row].bindings[i].keys[0] == code || rows[row].bindings[i].keys[1] == code)
                return rows[row].bindings[i].action;
    return DO_NOTHING;
}

static void name_key(uint32_t code, ss_text *text) {
    static const struct {
        uint32_t code;
        const char *name;
    } names[] = {{' ', "Space"},          {'\t', "Tab"},           {'\n', "Enter"},
                 {KEY_ESCAPE, "Esc"},     {KEY_BACK_TAB, "S-Tab"}, {KEY_PAGE_UP, "PgUp"},
                 {KEY_PAGE_DOWN, "PgDn"}, {KEY_RUB_OUT, "Bksp"}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].code == code) {
            ss_text_add(text, SS_STRONG, names[i].name);
            return;
        }
    }
    if (code < ' ')
        ss_text_format(text, SS_STRONG, "Ctrl-%c", (char)(code + '@'));
    else
        ss_text_format(text, SS_STRONG, "%c", (char)code);
}

void describe_key(Action action, ss_text *text) {
    for (size_t row = 0; row < COUNT_OF(rows); row++)
        for (size_t i = 0; i < 2; i++)
            if (rows[row].bindings[i].action == action)
                name_key(rows[row].bindings[i].keys[0], text);
}

static void describe_row(size_t row, ss_text *text) {
    enum { KEYS_WIDTH = 11 };
    size_t start = text->column;
    for (size_t i = 0; i < 2 && rows[row].bindings[i].action; i++) {
        ss_text_add(text, SS_PLAIN, " ");
        name_key(rows[row].bindings[i].keys[0], text);
    }
    bool heading = text->column == start;
    ss_text_pad(text, heading ? start : start + KEYS_WIDTH);
    ss_text_add(text, heading ? SS_KEYWORD : SS_PLAIN, rows[row].help);
}

void describe_keys(size_t width, ss_text *text) {
    enum { COLUMN_WIDTH = 39 };
    size_t split = COUNT_OF(rows);
    if (width + 2 >= (size_t)2 * COLUMN_WIDTH)
        for (split /= 2; rows[split].bindings[0].action;)
            split++;
    for (size_t row = 0; row < split; row++) {
        describe_row(row, text);
        if (split + row < COUNT_OF(rows)) {
            ss_text_pad(text, COLUMN_WIDTH);
            describe_row(split + row, text);
        }
        ss_text_add(text, SS_PLAIN, "\n");
    }
}
