/* Reading on after an error, so that one pass finds them all. */
#ifndef S5_NOTATION_RECOVERY_H
#define S5_NOTATION_RECOVERY_H

#include "languages/s5/notation/reader.h"

/* Reads a statement. An error in it is kept in the machine's list; false means stop reading. */
bool s5_read_or_recover(Reader *reader);

#endif
