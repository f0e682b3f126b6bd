/* The commands typed after ":". */
#ifndef APP_COMMANDS_H
#define APP_COMMANDS_H

#include "app/app.h"

void app_command(App *app, const char *line);

/* Their names, from 0 until NULL. */
const char *command_name(size_t index);

/* Whether what follows this command's name is a file's. */
bool command_takes_file(const char *name, size_t size);

void describe_commands(ss_text *text);

/* Whether a file of commands may hold this line. If not, says why in the empty text. */
bool command_suits_file(const char *line, ss_text *refusal);

#endif
