/* The forms that a program can be written in. */
#ifndef S5_TOOLS_FORMS_H
#define S5_TOOLS_FORMS_H

#include "languages/s5/syntax/program.h"

typedef struct {
    const char *name;
    bool (*write)(Machine *machine, const Program *program, Buffer *out);
    bool is_for_reference; /* the reference interpreter runs it, so it has no comments */
    bool unlisted; /* it is not a kind of file, and nothing is lost that is worth a warning */
} Form;

/* NULL, with an error left in the machine, if there is none of that name. */
const Form *s5_find_form(Machine *machine, const char *name);

/* As ss_conversion_name. */
const char *s5_form_name(size_t index);

#endif
