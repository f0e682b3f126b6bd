/* A page of text over the whole screen: the help, the list of breakpoints, or a long error. */
#ifndef APP_PAGE_H
#define APP_PAGE_H

#include "input/bindings.h"
#include "screen/canvas.h"

/* A line of a page that leads to an instruction. */
typedef struct {
    int line;
    size_t instruction;
} Link;

typedef struct {
    const char *title; /* NULL when there is none */
    ss_text text;      /* empty for the help, which depends on the width */
    int top, height;
    Link *links; /* in order of line; a page that has any is not wrapped */
    size_t link_count, cursor;
} Page;

void page_open(Page *page, const char *title);

/* Makes a link of the line that has this many before it. */
void page_link(Page *page, int line, size_t instruction);

/* False if the action is not a way of scrolling. */
bool page_scroll(Page *page, Action action);

/* `text` is already wrapped, and is freed. */
void page_draw(Page *page, Canvas *canvas, Rect box, ss_text *text);

#endif
