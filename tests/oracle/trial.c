#include "trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void tell(const Trial *trial, const char *format, ...) {
    if (!trial->plan->is_told)
        return;
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "  at %llu: ", (unsigned long long)ss_steps(trial->session));
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

static const char *generate(Writer *writer) {
    static const struct {
        const char *name;
        void (*generate)(Writer *writer);
        unsigned share;
    } kinds[] = {{"made.s5a", generate_instructions, 10},
                 {"made.s5a", generate_idioms, 5},
                 {"made.s5a", generate_structured, 4},
                 {"made.toi", generate_toi, 1},
                 {"made.set", generate_set, 1},
                 {"made.35", generate_thirty_five, 1},
                 {"made.15", generate_five, 1},
                 {"made.5", generate_five, 1},
                 {"made.hsl", generate_hsl, 1}};
    size_t kind = 0;
    for (unsigned choice = below(writer, 25); choice >= kinds[kind].share; kind++)
        choice -= kinds[kind].share;
    kinds[kind].generate(writer);
    return kinds[kind].name;
}

/* Only plain S₅ is lifted, so some programs are spelled out, to be asked Why in rows. */
static void spell_out(Trial *trial) {
    ss_problem problem;
    ss_text plain = {0};
    ss_session *session = ss_open(trial->subject.files, 1, NULL, &problem);
    ss_text_add(&plain, SS_PLAIN, "-- buffer: 64\n");
    if (session && !session->machine.listing.map.is_structured &&
        ss_convert(session, "s5", &(ss_sink){&plain, collect_text, NULL}, &problem)) {
        ss_text swapped = trial->source;
        trial->source = plain;
        plain = swapped;
        trial->subject.files[0] =
            (ss_file){"made.s5", trial->source.bytes, trial->source.length, NULL};
    }
    ss_close(session);
    ss_text_free(&plain);
}

static void make_source(Trial *trial) {
    const Plan *plan = trial->plan;
    Writer writer = {.seed = random_below(&trial->dice.seed, UINT64_MAX)};
    const char *name = plan->path ? plan->path : generate(&writer);
    char *file = plan->path ? read_file(plan->path, NULL) : NULL;
    EXPECT(file || !plan->path);
    const char *line = file ? file : writer.text.bytes;
    for (size_t number = 0; *line; number++) {
        int size = (int)strcspn(line, "\n");
        if (number >= MOST_LINES || !plan->skips_line[number])
            ss_text_format(&trial->source, SS_PLAIN, "%.*s\n", size, line);
        line += size + (line[size] == '\n');
    }
    ss_text_free(&writer.text);
    free(file);
    trial->subject.files[0] =
        (ss_file){name, ss_text_string(&trial->source), trial->source.length, NULL};
    trial->subject.file_count = 1;
    if (strcmp(name, "made.s5a") == 0 && plan->seed % 4 == 3)
        spell_out(trial);
    generate_input(&trial->dice);
    trial->input = trial->dice.text;
    trial->dice.text = (ss_text){0};
    trial->subject.input = (Slice){trial->input.bytes, trial->input.length};
}

/* The first node that the next steps use which is a subroutine, or has one for a child. */
static void find_subroutine(Trial *trial, ss_session *scout, ss_path *found) {
    ss_access access;
    ss_path path;
    ss_node node;
    for (int steps = 0; steps < 300 && ss_step(scout) == SS_PAUSED; steps++) {
        if (!ss_touch_at(scout, 0, &access, &path) || path.depth != 2)
            continue;
        if (one_in(&trial->dice, 2))
            path.at[path.depth++] = below(&trial->dice, 3);
        if (ss_node_at(scout, &path, &node) && node.children && node.instruction != SS_NONE) {
            *found = path;
            return;
        }
    }
}

/* A node that the last step used, or one near it. Another language's may be any root. */
static void choose_node(Trial *trial, ss_session *scout, Node *node) {
    Writer *dice = &trial->dice;
    ss_path path = {0};
    ss_node top;
    ss_access access;
    ss_node_at(scout, &path, &top);
    path = (ss_path){1, {below(dice, (unsigned)top.children)}};
    for (size_t i = 0; ss_touch_at(scout, i, &access, &path) && !one_in(dice, 3);)
        i++;
    if (!one_in(dice, 4))
        ss_variable_at(scout, below(dice, 6), &path);
    /* Most locals are in scope only briefly, so they are also chosen from outside. */
    const Labels *labels = scout->machine.listing.names.labels;
    if (labels && labels->variables.count && one_in(dice, 2)) {
        const Label *label =
            labels->variables.items[below(dice, (unsigned)labels->variables.count)];
        path = (ss_path){2, {0, label->elements ? label->elements : label->slot}};
    }
    if (one_in(dice, 6))
        path.at[path.depth++] = below(dice, 3);
    if (node == trial->nodes && !labels && scout->language->stores_routines)
        find_subroutine(trial, scout, &path);
    const char *name = ss_name_of(scout, &path);
    /* A global's name means a local wherever one hides it. */
    if (name && labels_find_any_local(labels, (Slice){name, strcspn(name, "[")}, NULL))
        name = NULL;
    ss_text words = {0};
    if (name && *name != '$' && !strstr(name, "[]"))
        ss_text_add(&words, SS_PLAIN, name);
    else if (!name || *name == '$')
        ss_describe_path(scout, &path, &words);
    snprintf(node->words, sizeof node->words, "%s", ss_text_string(&words));
    ss_text_free(&words);
}

static bool choose_nodes(Trial *trial) {
    ss_session *scout = open_plain(&trial->subject);
    for (size_t i = 0; scout && i < NODES; i++) {
        ss_seek(scout, ss_steps(scout) + 1 + below(&trial->dice, 150));
        settle(scout);
        choose_node(trial, scout, &trial->nodes[i]);
    }
    ss_close(scout);
    return scout;
}

/* Moving on is no write to a program counter, and a search is only shown in part. */
static bool changes_unwritten(const ss_session *session, const Node *node) {
    return strcmp(node->words, "pc") == 0 || strcmp(node->words, "?") == 0 ||
           (strcmp(session->dialect->name, "hsl") == 0 && node->path.at[0]);
}

bool trial_rewrite(Trial *trial) {
    ss_session *plain = open_plain(&trial->subject);
    if (!plain)
        return false;
    if (trial->chronicle.session)
        chronicle_free(&trial->chronicle);
    for (Node *node = trial->nodes; node < trial->nodes + NODES; node++) {
        if (!ss_parse_path(plain, node->words, &node->path))
            node->path.depth = 0;
        node->is_unknown = !node->path.depth || changes_unwritten(plain, node);
    }
    chronicle_write(&trial->chronicle, &trial->subject, plain, trial->nodes);
    return true;
}

static void take_output(void *user, int stream, const void *bytes, size_t size) {
    (void)stream;
    (void)bytes;
    ((Trial *)user)->delivered += size;
}

static bool is_interrupted(void *user) {
    Trial *trial = user;
    bool interrupts = trial->interruptions && one_in(&trial->dice, 4);
    trial->interruptions -= interrupts;
    return interrupts;
}

void trial_adopt(Trial *trial, ss_session *session) {
    static const unsigned intervals[] = {12, 50, 200, 200, 1000, CHECKPOINT_COST};
    trial->session = session;
    raise_memory_limit(session);
    trial->sought = SS_NONE;
    /* Short slices stand for long runs. But users have long ones, which have faults of their own.
     */
    bool is_as_shipped = one_in(&trial->dice, 3);
    session->history.interval = is_as_shipped ? CHECKPOINT_COST : PICK(&trial->dice, intervals);
    session->history.unsaved = 0;
    session->machine.effort_slice = is_as_shipped ? EFFORT_SLICE : PICK(&trial->dice, intervals);
}

ss_status trial_settle(Trial *trial) {
    for (;;) {
        ss_status status = ss_work(trial->session);
        if (status != SS_RUNNING && status != SS_INTERRUPTED && status != SS_NEEDS_INPUT)
            return status;
        if (status != SS_NEEDS_INPUT)
            continue;
        EXPECT(*ss_input_wanted(trial->session));
        size_t size = 1 + below(&trial->dice, 12), given;
        bool ended;
        ss_given_input(trial->session, &given, &ended);
        size = MIN(size, trial->input.length - given);
        if (!size)
            ss_end_input(trial->session);
        else if (!ss_give_input(trial->session, trial->input.bytes + given, size))
            return SS_LIMIT;
    }
}

static void open_debugger(Trial *trial) {
    ss_options options = trial->subject.options;
    options.history = true;
    options.max_memory *= 2; /* a program that has loaded must still do so beside a history */
    options.user = trial;
    options.output = take_output;
    options.interrupted = is_interrupted;
    ss_problem problem;
    ss_session *session = ss_open(trial->subject.files, 1, &options, &problem);
    EXPECT(session);
    trial_adopt(trial, session);
    if (one_in(&trial->dice, 2)) {
        ss_give_input(session, trial->input.bytes, trial->input.length);
        ss_end_input(session);
    }
}

static void run_script(Trial *trial, Totals *totals) {
    Writer dice = {.seed = hash_word(trial->plan->seed)};
    check_rows(&trial->subject, &dice, trial->plan->is_told);
    open_debugger(trial);
    for (size_t i = 0; i < ACTIONS; i++) {
        /* Each action has dice of its own, so that leaving one out does not change the rest. */
        trial->dice.seed = hash_word(trial->plan->seed * ACTIONS + i);
        if (trial->plan->skips_action[i])
            continue;
        trial->interruptions = one_in(&trial->dice, 3) ? 5 : 0;
        take_action(trial);
        check_present(trial);
        totals->checks++;
    }
    check_claims(trial);
    /* A profile is of a run with no edits. */
    while (trial->subject.edit_count) {
        unset_node(trial);
        check_state(trial);
    }
    check_profile(trial);
    tell(trial, "the run ends at step %llu: %s", (unsigned long long)trial->chronicle.steps,
         trial->chronicle.ending >= SS_ERROR ? ss_failure(trial->chronicle.session)->message
                                             : "done");
    ss_close(trial->session);
    totals->loaded++;
    totals->steps += trial->chronicle.steps;
    chronicle_free(&trial->chronicle);
}

void run_trial(const Plan *plan, Totals *totals) {
    Trial trial = {.plan = plan, .dice.seed = plan->seed, .memory.limit = SIZE_MAX};
    make_source(&trial);
    ss_options *options = &trial.subject.options;
    *options = ss_default_options();
    options->max_steps = 100 + below(&trial.dice, one_in(&trial.dice, 10) ? 10000 : 1500);
    options->max_memory = LIMIT_AT_OPENING;
    options->fuel = 100 + below(&trial.dice, 3000);
    if (plan->path)
        options->buffers[0] = 256;
    if (plan->is_told)
        fprintf(stderr, "%s:\n%s\ninput:\n%s\nscript, with a limit of %llu steps:\n",
                trial.subject.files[0].name, plan->path ? "" : ss_text_string(&trial.source),
                trial.input.bytes, (unsigned long long)options->max_steps);
    if (choose_nodes(&trial) && trial_rewrite(&trial))
        run_script(&trial, totals);
    ss_text_free(&trial.source);
    ss_text_free(&trial.typed);
    ss_text_free(&trial.input);
    ss_text_free(&trial.dice.text);
    LIST_FREE(&trial.memory, trial.claims);
}
