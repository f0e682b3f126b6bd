/* Tab at a prompt: commands, names and files. */

#include "app/app.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *word; /* the part that has been typed */
    size_t size;
    Bytes common; /* what every choice so far begins with */
    size_t count;
    ss_text list;
} Choices;

/* `ending` follows the choice if it turns out to be the only one. */
static void offer(Choices *choices, const char *choice, const char *ending) {
    enum { MOST_LISTED = 40 };
    if (strncmp(choice, choices->word, choices->size) != 0)
        return;
    Bytes *common = &choices->common;
    if (!choices->count++)
        bytes_format(common, "%s%s", choice, ending);
    size_t shared = 0;
    while (shared < common->size && common->at[shared] == choice[shared])
        shared++;
    while (shared > choices->size && (choice[shared] & 0xC0) == 0x80)
        shared--;
    if (choices->count > 1)
        common->size = shared;
    if (choices->count <= MOST_LISTED)
        ss_text_quote(&choices->list, SS_PLAIN, choice, strlen(choice));
    if (choices->count <= MOST_LISTED)
        ss_text_add(&choices->list, SS_PLAIN, choices->count < MOST_LISTED ? "  " : "  …");
}

static void offer_commands(Choices *choices) {
    for (size_t i = 0; command_name(i); i++)
        offer(choices, command_name(i), " ");
}

static void offer_names(Choices *choices, ss_session *session) {
    ss_path path = {0};
    ss_node top;
    ss_node_at(session, &path, &top);
    for (path.depth = 1; path.at[0] < top.children; path.at[0]++) {
        ss_text label = {0};
        ss_describe_path(session, &path, &label);
        offer(choices, ss_text_string(&label), "");
        ss_text_free(&label);
    }
    for (size_t i = 0; ss_name_at(session, i, &path); i++)
        offer(choices, ss_name_at(session, i, &path), "");
}

static void offer_files(Choices *choices) {
    Bytes typed = {0}, path = {0};
    bytes_set(&typed, choices->word, choices->size);
    size_t folder_size = (size_t)(base_name(typed.at) - typed.at);
    choices->word += folder_size;
    choices->size -= folder_size;
    typed.at[folder_size] = '\0';
    char *folder = expand_home(folder_size ? typed.at : ".");
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        struct stat status;
        path.size = 0;
        bytes_format(&path, "%s/%s", folder, name);
        if (name[0] != '.' || (choices->size && strspn(name, ".") < strlen(name)))
            offer(choices, name, stat(path.at, &status) == 0 && S_ISDIR(status.st_mode) ? "/" : "");
        free(entries[i]);
    }
    if (count >= 0)
        free(entries);
    free(folder);
    bytes_free(&typed);
    bytes_free(&path);
}

void complete(Editor *editor, ss_session *session, bool is_command, ss_text *message) {
    const char *line = editor_line(editor), *cursor = line + editor->cursor;
    const char *command = line + strspn(line, " :");
    const char *operands = command + strcspn(command, " ");
    Choices choices = {.word = cursor, .list.ascii = message->ascii};
    bool of_command = is_command && cursor <= operands;
    bool of_file = is_command && !of_command && command_takes_file(command);
    if (of_command || of_file)
        choices.word = MIN(cursor, of_file ? operands + strspn(operands, " ") : command);
    else
        while (choices.word > line && is_in_name((unsigned char)choices.word[-1]))
            choices.word--;
    choices.size = (size_t)(cursor - choices.word);
    if (of_command)
        offer_commands(&choices);
    else if (of_file)
        offer_files(&choices);
    else
        offer_names(&choices, session);
    if (choices.common.size > choices.size)
        editor_insert(editor, choices.common.at + choices.size, choices.common.size - choices.size);
    else if (choices.count > 1)
        append_text(message, &choices.list);
    bytes_free(&choices.common);
    ss_text_free(&choices.list);
}
