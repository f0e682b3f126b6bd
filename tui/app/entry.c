#include "app/entry.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* In seconds. A longer gap ends a spell of typing. */
#define TYPING_GAP 0.7

static bool is_mid_line(const Entry *entry) {
    return entry->ahead.size && entry->ahead.at[entry->ahead.size - 1] != '\n';
}

bool entry_takes_ahead(const Entry *entry, const Player *player, Key key) {
    if (entry->typed_at == 0 || key.time - entry->typed_at > TYPING_GAP)
        return false;
    if (key.code == KEY_RUB_OUT)
        return is_mid_line(entry);
    bool busy = player->moving || player->playing > 0;
    return (key_is_printable(key) || key.code == '\n') &&
           (busy || key.in_rush || is_mid_line(entry));
}

void entry_type_ahead(Entry *entry, Key key) {
    char bytes[4];
    size_t start = entry->ahead.size;
    entry->typed_at = key.time;
    if (key.code != KEY_RUB_OUT) {
        bytes_add(&entry->ahead, bytes, ss_utf8_encode(key.code, bytes));
        return;
    }
    while (start && (entry->ahead.at[--start] & 0xC0) == 0x80)
        continue;
    bytes_remove(&entry->ahead, start, entry->ahead.size - start);
}

/* As on a terminal, Enter sends the line with its newline, and Ctrl-D sends it without. */
static void send_line(Entry *entry, Player *player, bool ends_input) {
    char *line = editor_take(&entry->editor);
    size_t size = strlen(line);
    line[size] = '\n';
    player_give_input(player, line, size + !ends_input);
    if (ends_input)
        player_end_input(player);
    entry->held = false;
    free(line);
}

void entry_press(Entry *entry, Player *player, Key key) {
    bool same_rush = key.time > 0 && key.time == entry->typed_at;
    if (entry->held && same_rush && (key_is_printable(key) || key.code == '\n')) {
        entry_type_ahead(entry, key);
    } else if (!key.alt && (key.code == '\n' || key.code == CONTROL('D'))) {
        send_line(entry, player, key.code != '\n');
        entry->typed_at = key.code == '\n' ? key.time : 0;
    } else {
        editor_press(&entry->editor, key);
    }
}

void entry_paste(Entry *entry, Key paste) {
    size_t first_line = strcspn(paste.text, "\n");
    bool mends = entry->held && first_line == paste.size;
    if (mends)
        editor_insert(&entry->editor, paste.text, paste.size);
    else
        bytes_insert(&entry->ahead, entry->held ? 0 : entry->ahead.size, paste.text, paste.size);
    entry->held = mends;
    entry->typed_at = 0;
}

/* A number may be refused, and so goes a line at a time. Text cannot be, so it all goes at once. */
bool entry_feed(Entry *entry, Player *player) {
    Bytes *ahead = &entry->ahead;
    if (!ahead->size || entry->held || !player_wants_typing(player))
        return false;
    size_t size = strcspn(ahead->at, "\n");
    editor_insert(&entry->editor, ahead->at, size);
    if (size < ahead->size) {
        send_line(entry, player, false);
        size_t start = ++size;
        if (strcmp(ss_input_wanted(player->session), "text") == 0)
            size = (size_t)(strrchr(ahead->at, '\n') + 1 - ahead->at);
        player_give_input(player, ahead->at + start, size - start);
    }
    bytes_remove(ahead, 0, size);
    return true;
}

void entry_ask_again(Entry *entry) {
    editor_press(&entry->editor, (Key){.code = KEY_ARROW_UP});
    entry->held = true;
}

bool entry_take_command(Entry *entry, const Player *player, Key *key) {
    if (entry->typed_at == 0 || now() - entry->typed_at <= TYPING_GAP)
        return false;
    entry->typed_at = 0;
    unsigned char only = entry->ahead.size == 1 ? (unsigned char)entry->ahead.at[0] : 0;
    if (!isprint(only) || isdigit(only) || player_wants_typing(player))
        return false;
    bytes_remove(&entry->ahead, 0, 1);
    *key = (Key){.code = only};
    return true;
}

void entry_free(Entry *entry) {
    editor_free(&entry->editor);
    bytes_free(&entry->ahead);
}
