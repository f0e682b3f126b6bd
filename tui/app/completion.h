/* Tab at a prompt: commands, names and files. */
#ifndef APP_COMPLETION_H
#define APP_COMPLETION_H

#include "input/editor.h"

/* Adds as much as is certain to the word at the cursor. If that is nothing, lists the choices. */
void complete(Editor *editor, ss_session *session, bool is_command, ss_text *message);

#endif
