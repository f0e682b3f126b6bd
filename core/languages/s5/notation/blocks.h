/* Adding statements to the tree, and matching each block with its end. */
#ifndef S5_NOTATION_BLOCKS_H
#define S5_NOTATION_BLOCKS_H

#include "languages/s5/notation/reader.h"

/* Checks that the statement being read ends here, and settles its span. */
bool s5_finish(Reader *reader);

/* Adds a statement, which opens, divides or closes a block if its kind says so. */
bool s5_add_statement(Reader *reader, Statement statement);

/* Finishes the statement being read, and adds it. */
bool s5_conclude(Reader *reader, Statement statement);

/* An unfinished error, unless every block has been closed. */
bool s5_check_closed(Reader *reader);

#endif
