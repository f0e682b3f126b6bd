/* However a file was saved, every command makes the same of it, in every language. */
#include "programs.h"
#include "shell.h"

#include <ctype.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *extension, *text, *output;
    bool positional; /* blanks and line ends are code, so a change of them is another program */
    bool converts;
} Sample;

static const Sample samples[] = {
    {"s5", "-- café\n" DOUBLE_U PRINT_2, "4\n", .converts = true},
    {"s5a", "-- café\nU = U | U\nC = 'A'\nbyte = C\n", "A", .converts = true},
    {"toi", "0 1 «\n<2 3> d\n", "<0 1 <2 3>>", .converts = false},
    {"set", "set a H > café\nset ! a\n[a=72] set ! I\n", "HI", .converts = false},
    {"hsl", "== café\ntwice = {#.#};\ntwice / 1 | [7]\n", "[(0.0);7]\n", .converts = false},
    {"5", "7    ²«\n", "", .positional = true},
    {"15", "7    ²«#\n", "490", .positional = true},
    {"35", "(café)7²\n«#`é`\n", "490é", .positional = true},
};

typedef struct {
    const char *way;
    const char *before;    /* put in front of the text */
    const char *old, *new; /* replaced throughout */
    const char *encoding;
    bool unended, moves_code;
} Saving;

#define MARK "\uFEFF"

static const Saving savings[] = {
    {"with a byte-order mark", .before = MARK},
    {"as UTF-16LE", .encoding = "UTF-16LE"},
    {"as UTF-16BE", .encoding = "UTF-16BE"},
    {"as UTF-16BE with a mark", MARK, .encoding = "UTF-16BE"},
    {"by PowerShell", MARK, "\n", "\r\n", .encoding = "UTF-16LE"},
    {"as Latin-1", .encoding = "ISO-8859-1"},
    {"as Windows-1252, with curly apostrophes", .old = "'", "’", .encoding = "WINDOWS-1252"},
    {"with CRLF", .old = "\n", "\r\n"},
    {"with CR", .old = "\n", "\r", .moves_code = true},
    {"with leading blanks", .before = " \t ", .moves_code = true},
    {"with leading blank lines", .before = "\n\r\n", .moves_code = true},
    {"with no last newline", .unended = true},
    {"with curly apostrophes", .old = "'", "’"},
    {"with no-break spaces", .old = " ", "\u00A0", .moves_code = true},
    {"as a script", .before = "#!/usr/bin/env -S setscope run\n"},
};

static void encode(const char *path, char *text, const char *encoding) {
    char bytes[2048];
    char *end = bytes;
    size_t left = strlen(text);
    size_t room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &text, &left, &end, &room), 0);
    iconv_close(converter);
    write_bytes(path, bytes, sizeof bytes - room);
}

static void save(const char *path, const char *clean, const Saving *saving) {
    char text[1024];
    char *end = stpcpy(text, saving->before ? saving->before : "");
    for (; *clean; clean++) {
        const char same[] = {*clean, '\0'};
        end = stpcpy(end, saving->old && *clean == *saving->old ? saving->new : same);
    }
    end[-saving->unended] = '\0';
    encode(path, text, saving->encoding ? saving->encoding : "UTF-8");
}

/* What each command makes of the file, less the places, which a line put in front may move. */
static char *treatment(const Sample *sample, const char *path) {
    const Result *result =
        shell("f='%s'; { setscope run \"$f\"; echo \" run $?\";"
              "setscope check \"$f\" 2>said; echo check $? $(grep warning: said | grep -vc UTF-8,);"
              "setscope trace --json \"$f\" | sed 's/\"file\".*\"gloss\"//';"
              "setscope snapshot --step 2 \"$f\" | grep -o -m 1 'step [0-9]*';"
              "if %s; then setscope convert --to s5b \"$f\" | od -An -tx1; fi; } 2>errors;"
              "sed '/is not UTF-8, so/,+3d' errors >&2",
              path, sample->converts ? "true" : "false");
    assert_string_equal(result->err, "");
    return strdup(result->out);
}

static void assert_treated_as(const char *clean, const Sample *sample, const char *path,
                              const char *way) {
    char *found = treatment(sample, path);
    if (strcmp(found, clean) != 0)
        fail_msg(".%s saved %s gives:\n%s\nand not:\n%s", sample->extension, way, found, clean);
    free(found);
}

static void assert_any_saving_will_do(const Sample *sample) {
    char path[64];
    snprintf(path, sizeof path, "program.%s", sample->extension);
    write_text(path, sample->text);
    char *clean = treatment(sample, path);
    char start[64];
    snprintf(start, sizeof start, "%s run 0\ncheck 0", sample->output);
    assert_contains(clean, start);
    assert_contains(clean, "{\"step\":2,");
    assert_contains(clean, "\nstep 2\n");

    for (const Saving *saving = savings; saving < savings + LENGTH(savings); saving++) {
        if (sample->positional && (saving->moves_code || saving->unended))
            continue;
        save(path, sample->text, saving);
        assert_treated_as(clean, sample, path, saving->way);
    }
    snprintf(path, sizeof path, "my café.%s", sample->extension);
    for (char *at = strchr(path, '.'); *at; at++)
        *at = (char)toupper(*at);
    write_text(path, sample->text);
    assert_treated_as(clean, sample, path, path);
    free(clean);
}

static void every_language_takes_every_way_of_saving(void **state) {
    (void)state;
    for (size_t i = 0; i < LENGTH(samples); i++)
        assert_any_saving_will_do(&samples[i]);
}

static void every_language_has_a_sample(void **state) {
    (void)state;
    for (size_t i = 0; ss_language_name(i); i++) {
        size_t found = 0;
        for (size_t j = 0; j < LENGTH(samples); j++)
            found += strcmp(samples[j].extension, ss_language_name(i)) == 0;
        assert_int_equal(found, 1);
    }
}

static void compile_and_pretty_take_every_way_of_saving(void **state) {
    (void)state;
    for (size_t i = 0; i < LENGTH(savings); i++) {
        save("saved", samples[0].text, &savings[i]);
        assert_output("setscope run -p <saved", DOUBLE_U PRINT_2);
        assert_output("setscope run -c saved && setscope run saved.s5b", "4\n");
    }
}

static void a_script_runs_by_its_first_line(void **state) {
    (void)state;
    write_text("body", PRINT_2);
    assert_output("{ echo \"#!$(command -v setscope) run\"; cat body; } >two; chmod +x two; ./two",
                  "2\n");
}

static void a_file_of_commands_takes_every_way_of_saving(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2 PRINT_2 PRINT_2);
    for (size_t i = 0; i < LENGTH(savings); i++) {
        /* A no-break space is refused, with the line's number. */
        if (savings[i].old && *savings[i].old == ' ')
            continue;
        save("work", "# café\n:name first U[0]\n:break 3\n:goto 1\n", &savings[i]);
        assert_output("rm -f kept; setscope snapshot --commands work --keys ':keep kept\\n' two.s5 "
                      ">screen; sed 1d kept",
                      ":name first U[0]\n:break 3\n:view watch\n:goto 1\n");
    }
    write_text("work", "# mixed\r:goto 2\r\n");
    assert_output("setscope snapshot --commands work two.s5 | grep -o -m 1 'step [0-9]*'",
                  "step 2\n");
    write_bytes("work", "\xFF\xFE:\0g", 5);
    assert_complains("setscope snapshot --commands work two.s5", 1, "damaged or cut short");
}

static void keep_knows_its_own_file_after_an_editor_saved_it(void **state) {
    (void)state;
    save("work", "# setscope commands, version 1.\n",
         &(Saving){.before = MARK, .encoding = "UTF-16LE"});
    assert_output("setscope snapshot --keys ':keep work\\n' s5/hello >screen; tail -n 1 work",
                  ":goto 0\n");
}

static void practice_takes_answers_after_a_byte_order_mark(void **state) {
    (void)state;
    write_text("answers", MARK "q\r\n1\r\n");
    assert_output("setscope practice --seed 1 <answers | grep -c '^> '", "1\n");
}

static void saving_elsewhere_keeps_the_paths_of_use_true(void **state) {
    (void)state;
    assert_output("mkdir -p work/lib work/old out/deep; ln -s out/deep link", "");
    write_text("work/lib/one.s5a", "proc one()\n  return 1\nend\n");
    write_text("two.s5a", "proc two()\n  return 2\nend\n");
    write_text("out/two.s5a", "proc two()\n  return 99\nend\n");
    write_text("work/main.s5a",
               MARK "-- use \"no.s5a\"\r\nvar n; use “lib/one.s5a” -- it's mine\r\n"
                    "print \"; use 'no.s5a' \", one(), \"\\n\"\r\n");
    static const char *const cases[][2] = {
        {"out/a.s5a", "use “../work/lib/one.s5a”\nuse \"../two.s5a\"\n"},
        {"link/a.s5a", "use “../../work/lib/one.s5a”\nuse \"../../two.s5a\"\n"},
        {"work/lib/a.s5a", "use “one.s5a”\nuse \"../../two.s5a\"\n"},
        {"work/main.s5a", "use “lib/one.s5a”\nuse \"../two.s5a\"\n"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        const char *path = cases[i][0];
        assert_contains(shell("setscope snapshot --keys 'iuse \"two.s5a\"\\nint := two()\\n:save "
                              "%s\\n' work/main.s5a",
                              path)
                            ->out,
                        "saved ");
        assert_string_equal(shell("setscope run %s", path)->out, "; use 'no.s5a' 1\n2\n");
        assert_string_equal(shell("grep -o -e 'use “.*”' -e '^use .*' %s", path)->out, cases[i][1]);
    }
}

static void a_file_that_is_used_back_is_saved_once(void **state) {
    (void)state;
    write_text("a.s5a", "use \"b.s5a\"\nprint \"a\"\n");
    write_text("b.s5a", "use \"a.s5a\"\nprint \"b\"\n");
    assert_output(
        "mkdir out; setscope snapshot --keys ':save out/a.s5a\\n' a.s5a | grep -c converted;"
        "setscope run out/a.s5a",
        "1\nba");
    assert_output(
        "setscope snapshot --keys 'iprint \"c\"\\n:save\\n' a.s5a >screen; setscope run a.s5a",
        "bac");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_language_takes_every_way_of_saving),
        cmocka_unit_test(every_language_has_a_sample),
        SHELL_TEST(compile_and_pretty_take_every_way_of_saving),
        SHELL_TEST(a_script_runs_by_its_first_line),
        SHELL_TEST(a_file_of_commands_takes_every_way_of_saving),
        SHELL_TEST(keep_knows_its_own_file_after_an_editor_saved_it),
        SHELL_TEST(practice_takes_answers_after_a_byte_order_mark),
        SHELL_TEST(saving_elsewhere_keeps_the_paths_of_use_true),
        SHELL_TEST(a_file_that_is_used_back_is_saved_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
