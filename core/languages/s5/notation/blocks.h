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

/* Fails, for an "end" that has no block. */
bool s5_refuse_end(Reader *reader);

/*
 * Keeps the error that the innermost block has no "end", and closes it. `outside` is the first line
 * that is not indented as part of it, or NULL.
 */
bool s5_abandon_block(Reader *reader, const Scanner *outside);

/* The same for each block that is still open. */
bool s5_check_closed(Reader *reader);

/* These stand in for a head or an "end" that has failed. */
bool s5_open_failed_block(Reader *reader, bool is_proc, bool needs_end);
bool s5_close_failed_block(Reader *reader);

/* ---- indentation.c ---- */

/* Before each statement. It may report a missing "end", or report and skip one too many. */
bool s5_follow_indentation(Reader *reader);

/* Whether the statement is level with the innermost block's head, whose body was not. */
bool s5_is_level_with_head(const Reader *reader);
bool s5_next_line_is_deeper(const Reader *reader, const Scanner *statement);

/* Whether "end" is next, or what stands for it in another language. */
bool s5_looks_like_end(const Scanner *scanner);

#endif
