/*
 * Parsing a program, and finding what each name means.
 *
 *   program = { name "=" expr ";" } [ expr [ ";" ] ]
 */
#include "languages/hsl/syntax.h"

#include <string.h>

static const char predefined[] = "not={[#]&[0]};"
                                 "reverse={>#.<#};"
                                 "element_of={[<#]&>#;[@]&[0];[@]&[0]};";

typedef struct {
    Store *store;
    Machine *machine;
    Program *program;
    Tokens lexed;
    size_t comments_listed;
    Table meanings; /* from a name, as a text in the store, to its definition */
} Loader;

static size_t meaning_of(Loader *loader, Slice name) {
    Set key = finite_text(loader->store, name);
    const uint64_t *found = key ? table_find(&loader->meanings, key) : NULL;
    return found ? (size_t)*found : SS_NONE;
}

static bool define(Loader *loader, const Token *token) {
    Slice name = hsl_text(loader->program, token->extent);
    size_t earlier = meaning_of(loader, name);
    if (earlier != SS_NONE && earlier >= PREDEFINED)
        return machine_error_at(
            loader->machine, token->span, "\"%s\" is defined already, at %s", quoted(name).string,
            listing_where(&loader->machine->listing, earlier - PREDEFINED).string);
    Set key = finite_text(loader->store, name);
    return key && table_put(&loader->machine->memory, &loader->meanings, key,
                            loader->program->definitions.count);
}

static bool list_comments_before(Loader *loader, size_t offset) {
    while (loader->comments_listed < loader->lexed.comments.count) {
        Span comment = loader->lexed.comments.items[loader->comments_listed];
        if (comment.offset > offset)
            break;
        if (!listing_add_comment(&loader->machine->listing, comment))
            return false;
        loader->comments_listed++;
    }
    return true;
}

/* So that a breakpoint can be set by its name. */
static bool map_definition(Loader *loader, Extent name) {
    Listing *listing = &loader->machine->listing;
    Slice word = hsl_text(loader->program, name);
    uint32_t row = (uint32_t)listing->entries.count - 1;
    MapRoutine routine = {.is_proc = true, .head = row, .entry = row};
    if (!word.size || word.size >= NAME_SIZE)
        return true;
    memcpy(routine.name, word.at, word.size);
    return LIST_PUSH(listing->memory, listing->map.routines, routine);
}

static bool add_definition(Loader *loader, Definition definition, const Token *first,
                           const Token *last) {
    Span span = span_of(0, first->span.offset, last->span.offset + last->span.size);
    definition.whole = (Extent){first->extent.from, last->extent.to};
    if (loader->program->definitions.count >= PREDEFINED &&
        (!list_comments_before(loader, span.offset) ||
         !listing_add(&loader->machine->listing, span, 0, true) ||
         !map_definition(loader, definition.name)))
        return false;
    return LIST_PUSH(&loader->machine->memory, loader->program->definitions, definition);
}

static bool begins_definition(const Token *token) {
    return token->kind == TOKEN_NAME && token[1].kind == '=';
}

static const Token *next_definition(const Token *token) {
    while (token->kind != TOKEN_END && !begins_definition(token))
        token++;
    return token;
}

/* A character that was rejected explains any error in its definition. */
static bool recover(Loader *loader, const Token *first, const Token *end) {
    while (first < end && first->kind != TOKEN_REJECTED)
        first++;
    return first < end ? machine_dismiss(loader->machine) : machine_recover(loader->machine);
}

static bool parse_body(Loader *loader, const Token **token, ExprId *body) {
    return hsl_parse_expression(loader->store, loader->program, token, body) &&
           ((*token)->kind == ';' ||
            hsl_unexpected(loader->machine, *token, "an operator, or \";\" to end the definition"));
}

/* One that fails still defines its name, and reading goes on at the next. */
static bool parse_definition(Loader *loader, const Token **token) {
    const Token *first = *token;
    Definition definition = {.name = first->extent};
    *token += 2;
    if (!define(loader, first) && !machine_recover(loader->machine))
        return false;
    if (parse_body(loader, token, &definition.body))
        return add_definition(loader, definition, first, (*token)++ - 1);
    *token = next_definition(first + 2);
    return recover(loader, first, *token) && add_definition(loader, definition, first, first);
}

static bool parse_closing_expression(Loader *loader, const Token *first) {
    const Token *token = first;
    Definition definition = {.name = {first->extent.from, first->extent.from}};
    if (!hsl_parse_expression(loader->store, loader->program, &token, &definition.body))
        return false;
    if (token->kind != ';' && token->kind != TOKEN_END)
        return hsl_unexpected(loader->machine, token, "an operator or the end of the program");
    if (token->kind == ';' && token[1].kind != TOKEN_END) {
        hsl_unexpected(loader->machine, token + 1, "the end of the program");
        return machine_hint(loader->machine,
                            "an expression that is not part of a definition must come last");
    }
    loader->program->entry = loader->program->definitions.count;
    return add_definition(loader, definition, first, token - 1);
}

static bool parse_source(Loader *loader, Slice source, size_t start) {
    loader->lexed.tokens.count = 0;
    if (!hsl_tokenize(loader->machine, source, start, &loader->program->text, &loader->lexed))
        return false;
    const Token *token = loader->lexed.tokens.items;
    while (token->kind != TOKEN_END) {
        const Token *first = token;
        if (begins_definition(token)) {
            if (!parse_definition(loader, &token))
                return false;
            continue;
        }
        if (parse_closing_expression(loader, first))
            break;
        token = next_definition(first + 1);
        if (!recover(loader, first, token))
            return false;
        /* It may be a definition that lacks its "=". */
        Slice name = hsl_text(loader->program, first->extent);
        if (first->kind == TOKEN_NAME && meaning_of(loader, name) == SS_NONE &&
            !(define(loader, first) &&
              add_definition(loader, (Definition){.name = first->extent}, first, first)))
            return false;
    }
    return list_comments_before(loader, SIZE_MAX);
}

static bool report_unknown(Loader *loader, Extent name) {
    const Program *program = loader->program;
    const char *known[256];
    size_t count = MIN(program->definitions.count - (program->entry != SS_NONE), COUNT_OF(known));
    for (size_t i = 0; i < count; i++) {
        Set text =
            finite_text(loader->store, hsl_text(program, program->definitions.items[i].name));
        known[i] = finite_text_of(loader->store, text).at;
    }
    const Token *token = loader->lexed.tokens.items;
    while (token->extent.from != name.from)
        token++;
    Quoted typed = quoted(hsl_text(program, name));
    const char *likely = ss_suggest(typed.string, known, count);
    machine_error_at(loader->machine, token->span, "\"%s\" is not defined", typed.string);
    if (likely)
        machine_hint(loader->machine, "did you mean \"%s\"?", likely);
    return false;
}

static bool resolve_names(Loader *loader) {
    Program *program = loader->program;
    for (size_t i = 0; i < program->exprs.count; i++) {
        Expr *expr = &program->exprs.items[i];
        if (expr->kind != EXPR_NAME)
            continue;
        expr->index = meaning_of(loader, hsl_text(program, expr->extent));
        if (expr->index != SS_NONE)
            continue;
        /* It is given some meaning, so that it is reported only once. */
        Set key = finite_text(loader->store, hsl_text(program, expr->extent));
        if (loader->store->failed ||
            (!report_unknown(loader, expr->extent) && !machine_recover(loader->machine)) ||
            !table_put(&loader->machine->memory, &loader->meanings, key, 0))
            return false;
    }
    program->main = meaning_of(loader, (Slice){"main", strlen("main")});
    if (program->entry == SS_NONE)
        program->entry = program->main;
    return !loader->store->failed;
}

bool hsl_parse(Store *store, Program *program) {
    Machine *machine = store->machine;
    Loader loader = {.store = store, .machine = machine, .program = program};
    program->entry = SS_NONE;
    const Source *source = &machine->listing.sources.items[0];
    bool parsed = parse_source(&loader, slice_of(predefined), 0) &&
                  parse_source(&loader, (Slice){source->text, source->size}, source->start) &&
                  resolve_names(&loader) && !machine->errors.count;
    LIST_FREE(&machine->memory, loader.lexed.tokens);
    LIST_FREE(&machine->memory, loader.lexed.comments);
    table_free(&machine->memory, &loader.meanings);
    return parsed;
}

bool hsl_is_mentioned(const Program *program, size_t definition) {
    for (size_t i = 0; i < program->exprs.count; i++)
        if (program->exprs.items[i].kind == EXPR_NAME &&
            program->exprs.items[i].index == definition)
            return true;
    return false;
}
