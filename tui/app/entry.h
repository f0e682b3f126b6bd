/* Input typed or pasted for the program. What it is not yet asking for waits until it does. */
#ifndef APP_ENTRY_H
#define APP_ENTRY_H

#include "app/player.h"
#include "input/editor.h"

typedef struct {
    Editor editor;
    Bytes ahead;
    bool held;       /* a line was refused, and what is ahead waits until it has been mended */
    double typed_at; /* of the last key, while the user is still typing; else 0 */
} Entry;

/* Whether the key is more of the same typing, though the program is busy and not asking. */
bool entry_takes_ahead(const Entry *entry, const Player *player, Key key);
void entry_type_ahead(Entry *entry, Key key);

/* A key, while the program is asking. */
void entry_press(Entry *entry, Player *player, Key key);
void entry_paste(Entry *entry, Key paste);

/* Answers the program from what is ahead, if it is asking. Returns whether it did. */
bool entry_feed(Entry *entry, Player *player);

/* Brings back the line that was refused, to be mended. */
void entry_ask_again(Entry *entry);

/* A lone key that followed a line, and that no more typing followed, was meant as a command. */
bool entry_take_command(Entry *entry, const Player *player, Key *key);

void entry_free(Entry *entry);

/* ---- In completion.c ---- */

/* Adds as much as is certain to the word at the cursor. If that is nothing, lists the choices. */
void complete(Editor *editor, ss_session *session, bool is_command, ss_text *message);

#endif
