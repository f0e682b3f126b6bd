/* setscope practice: made-up questions, a line at a time. */
#include "cli/commands.h"
#include "teaching/drill.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TRIES = 2, RIGHT_FOR_A_LEVEL = 4, WIDEST = 80 };

typedef enum { AT_ONCE, IN_THE_END, MISSED, QUIT } Outcome;

static void print_prose(ss_text *prose) {
    ss_text text = console_text();
    ss_text_wrap(&text, prose, MIN(console_width(), WIDEST));
    ss_text_add(&text, SS_PLAIN, "\n");
    console_print(STDOUT_FILENO, &text);
    ss_text_free(prose);
}

/* Runs the drill's program to its end. */
static ss_session *run_drill(const Drill *drill) {
    ss_file files[] = {{"setup", drill->setup.at, drill->setup.size, "s5a"},
                       {"question", drill->last.at, drill->last.size, "s5a"}};
    ss_problem problem;
    ss_session *session = ss_open(files, COUNT_OF(files), NULL, &problem);
    if (!session)
        console_fail(&problem);
    while (ss_step(session) == SS_PAUSED)
        continue;
    return session;
}

/* Gives the next line with its blanks trimmed, or NULL to stop. */
static const char *read_answer(Bytes *line) {
    char *raw = NULL;
    size_t capacity = 0;
    console_write(STDOUT_FILENO, "> ", 2);
    ssize_t size = console_is_broken() ? -1 : getline(&raw, &capacity, stdin);
    bytes_set(line, "", 0);
    if (size > 0)
        ss_decode_text(raw, (size_t)size, bytes_collect, line);
    free(raw);
    bytes_trim_end(line);
    if (size < 0 || !isatty(STDIN_FILENO))
        console_write(STDOUT_FILENO, "\n", 1);
    const char *answer = size < 0 ? "q" : line->at + strspn(line->at, " \t");
    return strcmp(answer, "q") == 0 || strcmp(answer, "quit") == 0 ? NULL : answer;
}

static void give_answer(ss_session *session, const char *ask) {
    ss_text text = console_text();
    ss_text_add(&text, SS_PLAIN, "The answer is ");
    ss_judge(session, ask, 0, NULL, &text);
    ss_text_add(&text, SS_PLAIN, ".");
    print_prose(&text);
}

static Outcome take_answers(ss_session *session, const char *ask) {
    Bytes line = {0};
    Outcome outcome = MISSED;
    for (int wrong = 0; wrong < TRIES && outcome == MISSED;) {
        const char *answer = read_answer(&line);
        if (!answer || !*answer) {
            outcome = answer ? MISSED : QUIT;
            break;
        }
        ss_text text = console_text(), reply = text;
        ss_verdict verdict = ss_judge(session, ask, 0, answer, &reply);
        if (verdict == SS_RIGHT) {
            ss_text_add(&text, SS_GOOD, "✓ Right.");
            outcome = wrong ? IN_THE_END : AT_ONCE;
            append_text(&text, &reply);
        } else {
            describe_wrong_answer(verdict, answer, &reply, &text);
            wrong += verdict == SS_WRONG;
        }
        ss_text_free(&reply);
        print_prose(&text);
    }
    if (outcome == MISSED)
        give_answer(session, ask);
    bytes_free(&line);
    return outcome;
}

void command_practice(const Options *options) {
    if (options->operands.count)
        usage_error("practice takes no file");
    uint64_t seed = options->seed;
    ss_text text = console_text();
    ss_text_format(
        &text, SS_FAINT,
        "Practice, with --seed %llu. An empty line shows the answer, and q stops. Type a set in "
        "braces, with {} for ∅; or type o for each ∅ in it and x for each other element.",
        (unsigned long long)seed);
    print_prose(&text);
    Drill drill = {0};
    unsigned asked = 0, right = 0;
    for (Outcome outcome = MISSED; outcome != QUIT && asked < options->count;
         asked += outcome != QUIT) {
        /* It grows harder for everyone, and faster for those who are right. */
        unsigned level = (asked + 3 * right) / (4 * RIGHT_FOR_A_LEVEL);
        if (!drill_make(&drill, &seed, options->topic == SS_NONE ? asked % TOPICS : options->topic,
                        level))
            break;
        ss_session *session = run_drill(&drill);
        ss_text_format(&text, SS_FAINT, "\n%u. (level %u) ", asked + 1, level + 1);
        ss_text_add(&text, SS_STRONG, drill.words.at);
        print_prose(&text);
        outcome = take_answers(session, drill.ask);
        right += outcome == AT_ONCE;
        ss_close(session);
    }
    ss_text_format(&text, SS_PLAIN, "%u of %u right at the first try.", right, asked);
    print_prose(&text);
    drill_free(&drill);
}
