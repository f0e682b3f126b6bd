/* From a host's files to the sources that a language can load. */
#ifndef DEBUG_FILES_H
#define DEBUG_FILES_H

#include "languages/table.h"

/* Decodes the files into the machine's listing, and gives their language. NULL on failure. */
const Dialect *add_files(Machine *machine, const ss_file *files, size_t count);

#endif
