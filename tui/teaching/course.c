/* Reading a lesson's directives into exercises, and finding where in a run each is due. */
#include "teaching/course.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_key(const char *key, const char *wanted) {
    return strcmp(key, wanted) == 0;
}

const Clause *next_clause(const Exercise *exercise, const char *key, const Clause *after) {
    const Clause *end = exercise->clauses + exercise->clause_count;
    for (const Clause *at = after ? after + 1 : exercise->clauses; at < end; at++)
        if (is_key(at->key, key))
            return at;
    return NULL;
}

bool course_is_homework(const Course *course) {
    /* The bundled lessons have such tests too, but are a tour that is taken with "]". */
    const ss_file *twin = course->count ? bundled_twin(course->files) : NULL;
    if (twin)
        return strstr(twin->name, "homework");
    for (size_t i = 0; i < course->count; i++)
        if (!course->exercises[i].is_movable && !is_key(course->exercises[i].clauses->key, "ask"))
            return true;
    return false;
}

bool next_item(const char **words, Bytes *item) {
    const char *start = *words + strspn(*words, ", \t"), *end = start;
    for (int braces = 0; *end && (*end != ',' || braces > 0); end++)
        braces += (*end == '{') - (*end == '}');
    *words = end;
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    bytes_set(item, start, (size_t)(end - start));
    return item->size;
}

const char *printed_words(const char *test) {
    static const char prints[] = "prints ";
    return strncmp(test, prints, strlen(prints)) == 0 ? test + strlen(prints) : NULL;
}

uint64_t task_limit(const Exercise *task) {
    uint64_t most = SS_UNSET;
    for (const Clause *at = NULL; (at = next_clause(task, "within", at));)
        if (!parse_count(at->words, &most))
            most = SS_UNSET;
    return most;
}

ConstructName construct_name(const char *construct) {
    static const char *const nouns[][2] = {{"loop", "a loop"},
                                           {"hop", "a hop"},
                                           {"number", "a number"},
                                           {"constant", "a constant"},
                                           {"union", "a union"},
                                           {"intersection", "an intersection"},
                                           {"difference", "a difference"}};
    ConstructName name;
    snprintf(name.string, sizeof name.string, *construct == '"' ? "%s" : "\"%s\"", construct);
    for (size_t i = 0; i < COUNT_OF(nouns); i++)
        if (is_key(construct, nouns[i][0]))
            snprintf(name.string, sizeof name.string, "%s", nouns[i][1]);
    return name;
}

static void describe_demand(const Exercise *task, const char *key, const char *lead,
                            const char *joint, ss_text *text) {
    for (const Clause *at = NULL; (at = next_clause(task, key, at)); lead = joint)
        ss_text_format(text, SS_PLAIN, "%s%s", lead, construct_name(at->words).string);
    ss_text_add(text, SS_PLAIN, next_clause(task, key, NULL) ? "." : "");
}

void describe_note(const Course *course, const Exercise *exercise, bool after, ss_text *text) {
    const Clause *clause = &exercise->clauses[after ? exercise->clause_count - 1 : 0];
    ss_describe_note(course->session, clause->cursor, after, text);
}

void describe_task(const Exercise *task, ss_text *text) {
    ss_text_add(text, SS_STRONG, task->words);
    if (task_limit(task) != SS_UNSET && !strstr(task->words, "instruction"))
        ss_text_format(text, SS_PLAIN, " Use at most %s instruction%s.",
                       ss_grouped(task_limit(task)).digits, task_limit(task) == 1 ? "" : "s");
    describe_demand(task, "uses", " Use ", " and ", text);
    describe_demand(task, "avoids", " Do not use ", " or ", text);
}

/* ---- Places ---- */

static size_t phrase_end(ss_session *session, size_t instruction) {
    ss_phrase phrase = ss_phrase_of(session, instruction);
    return phrase.statement ? phrase.first + phrase.count : instruction + 1;
}

size_t statement_end(ss_session *session, size_t first) {
    size_t count = ss_program_of(session).instructions, end = phrase_end(session, first);
    size_t indent = ss_place_of(session, first).indent;
    while (end < count && ss_place_of(session, end).indent >= indent) {
        bool is_inside = ss_place_of(session, end).indent > indent;
        bool closes = !is_inside && ss_uses(session, end, "end");
        if (!is_inside && !closes && !ss_uses(session, end, "else"))
            break;
        end = phrase_end(session, end);
        if (closes)
            break;
    }
    return end;
}

/* The setup and a proc are not statements that run. */
size_t entry_after(ss_session *session, size_t before) {
    for (size_t at = before; at < ss_program_of(session).instructions;) {
        ss_phrase phrase = ss_phrase_of(session, at);
        if (!phrase.compiled)
            return at;
        if (phrase.is_setup)
            at = phrase.first + phrase.count;
        else if (ss_uses(session, at, "proc") && phrase.entry >= phrase.first + phrase.count)
            at = statement_end(session, at);
        else
            return phrase.entry;
    }
    return SS_NONE;
}

static bool begins_exercise(const char *key, const char *earlier) {
    if (is_key(key, "question") || is_key(key, "ask"))
        return !is_key(earlier, "question");
    return is_key(key, "task");
}

void course_place(Course *course, ss_session *session) {
    for (size_t i = 0; i < course->count; i++)
        course->exercises[i].instruction = course->exercises[i].is_at_end ? SS_NONE : NOWHERE;
    ss_directive directive;
    ss_problem place, own;
    const char *earlier = "";
    for (size_t cursor = 0; ss_next_directive(session, &cursor, &directive);
         earlier = directive.key) {
        if (!begins_exercise(directive.key, earlier))
            continue;
        ss_locate_directive(session, cursor, &place);
        for (Exercise *at = course->exercises; at && at < course->exercises + course->count; at++) {
            if (at->line != place.line || at->is_at_end)
                continue;
            ss_locate_directive(course->session, at->clauses->cursor, &own);
            if (own.column == place.column && strcmp(own.file, place.file) == 0)
                at->instruction = entry_after(session, directive.before);
        }
    }
}

bool exercise_is_due(const Exercise *exercise, ss_session *session) {
    size_t next = ss_next_instruction(session);
    if (next == SS_NONE)
        return exercise->instruction == SS_NONE && exercise->kind != EXERCISE_ASK;
    if (!ss_steps(session) && ss_phrase_of(session, next).is_setup)
        next = entry_after(session, next);
    return ss_state(session) == SS_PAUSED && next != SS_NONE && exercise->instruction == next;
}

/* ---- Versions. They are stored in hand-ins, so what goes into them must not change. ---- */

static uint64_t hash_words(uint64_t hash, const char *words) {
    for (; *words; words++)
        if (*words != ' ' && *words != '\t')
            hash = hash_on(hash, words, 1);
    return hash_on(hash, "", 1);
}

/* Notes, hints and solutions are left out, so a teacher can reword them or hand out less. */
static uint64_t hash_test(uint64_t hash, const Clause *clause) {
    if (is_key(clause->key, "choice"))
        return hash_on(hash, clause->is_right ? "x" : "o", 1);
    if (is_key(clause->key, "hint") || is_key(clause->key, "solution"))
        return hash;
    return hash_words(hash_words(hash, clause->key), clause->words);
}

static uint64_t hash_what_is_asked(const Course *course) {
    enum { ANY_WIDTH = 1 << 20 };
    uint64_t hash = 0;
    ss_text code = {0};
    for (size_t i = 0; i < ss_program_of(course->session).instructions; i++) {
        ss_text_clear(&code);
        ss_describe_instruction(course->session, i, SS_CODE, ANY_WIDTH, &code);
        hash = hash_words(hash, ss_text_string(&code));
    }
    ss_text_free(&code);
    for (const Exercise *at = course->exercises; at < course->exercises + course->count; at++) {
        char place[32];
        snprintf(place, sizeof place, "%zu", at->before);
        hash = hash_words(hash_words(hash_words(hash, place), at->words), at->ask);
        for (size_t i = 0; i < at->choice_count; i++)
            hash = hash_words(hash, at->choices[i].words);
    }
    return hash;
}

static uint32_t version_of(uint64_t hash) {
    return (uint32_t)(hash ^ hash >> 32);
}

/* ---- Reading ---- */

/* "[x] words -- feedback" */
static void take_choice_apart(Clause *choice) {
    char *words = choice->words;
    if (words[0] == '[' && words[1] && strchr("xX ", words[1]) && words[2] == ']') {
        choice->is_right = words[1] != ' ';
        const char *rest = words + 3 + strspn(words + 3, " \t");
        memmove(words, rest, strlen(rest) + 1);
    }
    char *dash = strstr(words, " -- "), *end = dash ? dash : words + strlen(words);
    choice->feedback = dash ? dash + 4 + strspn(dash + 4, " \t") : "";
    while (end > words && end[-1] == ' ')
        end--;
    *end = '\0';
}

static void add_clause(Exercise *exercise, Clause clause) {
    exercise->clauses = resize(exercise->clauses, exercise->clause_count + 1, sizeof clause);
    exercise->clauses[exercise->clause_count++] = clause;
}

static void add_items(Exercise *exercise, Clause list) {
    Bytes item = {0};
    for (const char *rest = list.words; next_item(&rest, &item);)
        add_clause(exercise,
                   (Clause){.key = list.key, .words = duplicate(item.at), .cursor = list.cursor});
    bytes_free(&item);
    free(list.words);
}

static void read_directives(Course *course) {
    ss_directive directive;
    const char *earlier = "";
    uint64_t tests = 0;
    for (size_t cursor = 0; ss_next_directive(course->session, &cursor, &directive);
         earlier = directive.key) {
        if (begins_exercise(directive.key, earlier)) {
            course->exercises = resize(course->exercises, course->count + 1, sizeof(Exercise));
            course->exercises[course->count++] = (Exercise){.before = directive.before, .ask = ""};
        }
        if (is_key(directive.key, "view") && !course->view)
            course->view = strndup(directive.words, directive.size);
        if (!course->count || is_key(directive.key, "view") || is_key(directive.key, "pin"))
            continue;
        Exercise *exercise = &course->exercises[course->count - 1];
        Bytes words = {0};
        bytes_add(&words, directive.words, directive.size);
        Clause clause = {.key = directive.key, .words = words.at, .cursor = cursor};
        if (is_key(clause.key, "choice")) {
            take_choice_apart(&clause);
            exercise->choice_count++;
        }
        tests = hash_test(tests, &clause);
        if (is_key(clause.key, "uses") || is_key(clause.key, "avoids"))
            add_items(exercise, clause);
        else
            add_clause(exercise, clause);
    }
    course->tests_version = version_of(tests);
}

/* A task can interrupt the lesson only where what comes before it is a whole program. */
static void place_task(Course *course, Exercise *task, const ss_problem *place) {
    ss_session *session = course->session;
    task->is_movable = !next_clause(task, "given", NULL) && !next_clause(task, "uses", NULL) &&
                       !next_clause(task, "avoids", NULL);
    if (task->is_at_end)
        return;
    bool is_first = entry_after(session, task->before) == entry_after(session, 0);
    bool is_in_block = ss_place_of(session, task->before).indent ||
                       ss_uses(session, task->before, "end") ||
                       ss_uses(session, task->before, "else");
    task->is_at_end = !ss_program_of(session).live || is_in_block ||
                      (is_first && task->is_movable) ||
                      strcmp(place->file, course->files->items[course->files->count - 1].name) != 0;
    task->cut = task->is_at_end ? 0 : task->line;
    for (const Exercise *other = course->exercises; task->cut && other < task; other++)
        if (other->cut && other->before == task->before)
            task->cut = other->cut;
}

static void finish_exercise(Course *course, Exercise *exercise) {
    const Clause *ask = next_clause(exercise, "ask", NULL);
    const char *head = is_key(exercise->clauses->key, "task") ? "task" : "question";
    Bytes words = {0};
    bytes_add(&words, "", 0);
    for (const Clause *at = NULL; (at = next_clause(exercise, head, at));)
        bytes_format(&words, "%s%s", words.size ? " " : "", at->words);
    exercise->words = words.at;
    ss_problem place;
    ss_locate_directive(course->session, exercise->clauses->cursor, &place);
    exercise->line = place.line;
    exercise->is_at_end = entry_after(course->session, exercise->before) == SS_NONE;
    if (ask) {
        exercise->ask = ask->words;
    } else if (is_key(head, "question")) {
        exercise->kind = EXERCISE_CHOICE;
        exercise->choices = next_clause(exercise, "choice", NULL);
    } else {
        exercise->kind = EXERCISE_TASK;
        place_task(course, exercise, &place);
    }
}

static const char *read_and_keep(void *user, ss_file *file) {
    const char *refusal = read_used_file(NULL, file);
    if (!refusal)
        files_add(user, file->name, file->bytes, file->size, NULL);
    return refusal;
}

bool course_open(Course *course, const Files *files, const ss_options *options,
                 ss_problem *problem) {
    *course = (Course){.files = files, .options = *options};
    course->options.output = NULL;
    course->options.interrupted = NULL;
    course->session = ss_load(NULL, files->items, files->count, &course->options,
                              &(ss_monitor){.user = &course->used, .read = read_and_keep}, problem);
    if (!course->session)
        return false;
    read_directives(course);
    for (size_t i = 0; i < course->count; i++)
        finish_exercise(course, &course->exercises[i]);
    if (course->count)
        course->version = version_of(hash_what_is_asked(course));
    course_place(course, course->session);
    return true;
}

void course_free(Course *course) {
    for (Exercise *at = course->exercises; at && at < course->exercises + course->count; at++) {
        for (size_t i = 0; i < at->clause_count; i++)
            free(at->clauses[i].words);
        free(at->clauses);
        free(at->words);
    }
    free(course->exercises);
    free(course->view);
    files_free(&course->used);
    ss_close(course->session);
    memset(course, 0, sizeof *course);
}
