/* Paths into the state as people write them, and the names that stand for them. */
#include "debug/scope.h"
#include "debug/session.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

bool ss_path_within(const ss_path *inner, const ss_path *outer) {
    return inner->depth >= outer->depth &&
           memcmp(inner->at, outer->at, outer->depth * sizeof *outer->at) == 0;
}

static void describe_root(ss_session *session, uint64_t root, ss_text *text) {
    ss_path path = {1, {root}};
    ss_describe_node(session, &path, SS_LABEL, NAME_SIZE, text);
}

void ss_describe_path(ss_session *session, const ss_path *path, ss_text *text) {
    if (path->depth)
        describe_root(session, path->at[0], text);
    for (size_t i = 1; i < path->depth; i++)
        ss_text_format(text, SS_ADDRESS, "[%llu]", (unsigned long long)path->at[i]);
}

static bool find_root(ss_session *session, Slice label, ss_path *path) {
    ss_node top;
    path->depth = 0;
    ss_node_at(session, path, &top);
    ss_text text = {0};
    for (uint64_t root = 0; root < top.children && !path->depth; root++) {
        ss_text_clear(&text);
        describe_root(session, root, &text);
        if (label.size && text.length == label.size &&
            memcmp(text.bytes, label.at, label.size) == 0)
            path->at[path->depth++] = root;
    }
    ss_text_free(&text);
    return path->depth;
}

static void path_of_name(const Name *name, ss_path *path) {
    path->depth = name->depth;
    memcpy(path->at, name->at, sizeof name->at);
}

/* A node is worth watching from anywhere, so a local need not be in scope. */
static const Label *find_label(const Names *names, Slice word) {
    const Label *label = label_named(names, word);
    return label || names_find(names, word) ? label : labels_find_any_local(names->labels, word);
}

bool session_parse_path(ss_session *session, Slice words, ss_path *path) {
    words = slice_trim(words);
    const char *end = words.at + words.size;
    const char *at = memchr(words.at, '[', words.size);
    at = at ? at : end;
    Slice head = {words.at, (size_t)(at - words.at)};
    const Name *name = names_find(&session->machine.listing.names, head);
    const Label *label = find_label(&session->machine.listing.names, head);
    if (label)
        path_of_name(&(Name){.depth = 2, .at = {0, label->slot}}, path);
    else if (name)
        path_of_name(name, path);
    else if (!find_root(session, head, path))
        return false;
    bool wants_index = label && label->length;
    if (wants_index && (at == end || (end - at == 2 && at[1] == ']'))) {
        const Label *whole = session->machine.listing.names.labels->items;
        while (whole->elements != label->slot)
            whole++;
        path->at[1] = whole->slot;
        return true;
    }
    while (at < end && *at == '[' && path->depth < SS_PATH_DEPTH) {
        const char *digits = ++at;
        uint64_t index = 0;
        for (; at < end && isdigit((unsigned char)*at) && index < UINT64_MAX / 10; at++)
            index = index * 10 + (uint64_t)(*at - '0');
        if (at == digits || at == end || *at++ != ']')
            return false;
        if (wants_index && index >= label->length)
            return false;
        if (wants_index)
            path->at[1] += index;
        else
            path->at[path->depth++] = index;
        wants_index = false;
    }
    return at == end && !wants_index;
}

bool ss_parse_path(ss_session *session, const char *string, ss_path *path) {
    scope_enter(session, SS_NONE);
    return session_parse_path(session, (Slice){string, strlen(string)}, path);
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
    ss_path root;
    Slice word = {string, size};
    if (find_root(session, word, &root) ||
        (session->language->allows_name && !session->language->allows_name(string)))
        return session_refuse(session, "%s already means something", string);
    Name name = {.depth = path->depth, .given = true};
    memcpy(name.name, string, size);
    memcpy(name.at, path->at, path->depth * sizeof *path->at);
    return names_add(session->machine.listing.memory, &session->machine.listing.names, name)
               ? NULL
               : "there is no memory left for it";
}

const char *ss_name_of(const ss_session *session, const ss_path *path) {
    return name_of_node(&session->machine.listing.names, path->at, path->depth);
}

const char *ss_name_at(const ss_session *session, size_t index, ss_path *path) {
    const Listing *listing = &session->machine.listing;
    if (index >= listing->names.count)
        return NULL;
    path_of_name(&listing->names.items[index], path);
    return listing->names.items[index].name;
}
