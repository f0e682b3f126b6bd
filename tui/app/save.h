/* Saving the program with what was typed. Only `overwrite` writes over what it has not seen. */
#ifndef APP_SAVE_H
#define APP_SAVE_H

#include "app/document.h"

/* An empty path means the usual one. */
void document_save(Document *document, Player *player, const char *asked, bool overwrite);

#endif
