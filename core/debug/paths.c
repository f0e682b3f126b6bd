/* Paths into the state as people write them, and the names that stand for them. */
#include "debug/session.h"

#include <ctype.h>
#include <string.h>

void ss_describe_path(ss_session *session, const ss_path *path, ss_text *text) {
    if (path->depth)
        ss_describe_node(session, &(ss_path){1, {path->at[0]}}, SS_LABEL, NAME_SIZE, text);
    for (size_t i = 1; i < path->depth; i++)
        ss_text_format(text, SS_ADDRESS, "[%llu]", (unsigned long long)path->at[i]);
}

bool ss_parse_path(ss_session *session, const char *string, ss_path *path) {
    Environment environment = session_environment(session, scope_chosen(session));
    environment.sees_every_local = true; /* a node is worth watching from anywhere */
    Formula formula;
    ss_text why = {0};
    bool is_path = formula_parse(&formula, &environment, string, &why) &&
                   formula_path(&formula, &environment, 0, path) == formula.terms.count;
    formula_free(&formula);
    ss_text_free(&why);
    return is_path;
}

const char *ss_give_name(ss_session *session, const char *string, const ss_path *path) {
    size_t size = 0;
    while (string[size] == '_' || (!(string[size] & 0x80) && isalnum(string[size])))
        size++;
    if (!size || string[size] || isdigit(string[0]) || size >= NAME_SIZE)
        return session_refuse(session,
                              "a name is up to %d letters, digits and _, and starts with no digit",
                              NAME_SIZE - 1);
    if (!path->depth || path->depth > NAME_DEPTH)
        return session_refuse(session, "a name can reach %d levels into the state", NAME_DEPTH);
    Slice word = {string, size};
    const Editing *editing = session->language->editing;
    if (find_root(&session->machine, session->language, word) != SS_UNSET ||
        (editing && editing->allows_name && !editing->allows_name(string)))
        return session_refuse(session, "%s already means something", string);
    Name name = {.path.depth = path->depth, .given = true};
    memcpy(name.name, string, size);
    memcpy(name.path.at, path->at, path->depth * sizeof *path->at);
    return names_add(session->machine.listing.memory, &session->machine.listing.names, name)
               ? NULL
               : NO_MEMORY_LEFT;
}

const char *ss_name_of(const ss_session *session, const ss_path *path) {
    return name_of_node(&session->machine.listing.names, path->at, path->depth);
}

const char *ss_name_at(const ss_session *session, size_t index, ss_path *path) {
    const Listing *listing = &session->machine.listing;
    if (index >= listing->names.count)
        return NULL;
    const Name *name = &listing->names.items[index];
    path->depth = name->path.depth;
    memcpy(path->at, name->path.at, sizeof name->path.at);
    return name->name;
}
