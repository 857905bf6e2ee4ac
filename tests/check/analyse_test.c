/* An analysis as a whole, on the packages in fixtures/ and on bad input that is written here.
 *
 * A line that must have findings ends in `//=` and lists them in the order of their columns, as in
 * `//= warning argument-type, refused return-type`; "refused" is an error that PHP itself raises.
 * Every other line must have none. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check/analyse.h"
#include "support/fixture.h"

/* ---- Findings as text ---- */

/* What the other groups find is tested with them. */
static rule_set tested_rules(void) {
    rule_set rules = 0;
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        if (php_rule_group(rule) == GROUP_CONTRACTS || php_rule_group(rule) == GROUP_READING)
            rules |= rule_bit(rule);
    return rules;
}

static php_analysis *analyse(const char *path, unsigned threads) {
    php_analysis *result = NULL;
    phlat_error error;
    php_request request = {{&path, 1}, threads, .rules = tested_rules(), .wants_sites = true};
    if (php_analyse(fixture_store, &request, &result, &error) != PHLAT_OK)
        fail_msg("%s: %s", path, error.message);
    phlat_session_set_world(fixture_session, result->world);
    return result;
}

static void release(php_analysis *result) {
    phlat_session_set_world(fixture_session, NULL);
    php_analysis_free(result);
}

static void add_finding(text *out, php_verdict verdict, php_rule rule) {
    static const char *const WORDS[] = {"", "note", "warning", "error"};
    if (verdict.severity != PHP_FINE)
        text_format(out, "%s%s %s", out->length ? ", " : "",
                    verdict.php_refuses ? "refused" : WORDS[verdict.severity], php_rule_name(rule));
}

static const char *findings_at(const php_analysis *result, uint32_t file, uint32_t line,
                               text *out) {
    text_clear(out);
    for (const php_remark *r = result->remarks; r < result->remarks + result->remark_count; r++)
        if (r->place.file == file && r->place.line == line)
            add_finding(out, r->verdict, r->rule);
    return text_terminated(out);
}

static size_t count_mismatches(const php_analysis *result, uint32_t index) {
    const char *path = result->files[index].path;
    FILE *source = fopen(path, "r");
    assert_non_null(source);
    char *line = NULL;
    size_t room = 0, mismatches = 0;
    text found = {0};
    for (uint32_t number = 1; getline(&line, &room, source) > 0; number++) {
        line[strcspn(line, "\r\n")] = '\0';
        const char *mark = strstr(line, "//= "), *expected = mark ? mark + 4 : "";
        if (strcmp(findings_at(result, index, number, &found), expected) != 0) {
            print_error("%s:%u: expected \"%s\", found \"%s\"\n", path, number, expected,
                        text_terminated(&found));
            mismatches++;
        }
    }
    free(line);
    text_free(&found);
    (void)fclose(source);
    return mismatches;
}

static size_t mismatches_in(const char *path) {
    php_analysis *result = analyse(path, 2);
    size_t mismatches = 0;
    assert_true(result->file_count > 0);
    for (uint32_t i = 0; i < result->file_count; i++)
        mismatches += count_mismatches(result, i);
    release(result);
    return mismatches;
}

static void fixtures_have_the_marked_findings(void **state) {
    (void)state;
    glob_t found;
    size_t mismatches = 0;
    assert_int_equal(glob("tests/check/fixtures/*/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        mismatches += mismatches_in(found.gl_pathv[i]);
    globfree(&found);
    assert_int_equal(mismatches, 0);
}

static void any_number_of_threads_finds_the_same(void **state) {
    (void)state;
    php_analysis *one = analyse("tests/check/rules", 1), *many = analyse("tests/check/rules", 8);
    assert_true(one->site_count > 300);
    assert_int_equal(one->site_count, many->site_count);
    assert_int_equal(one->counts.sites_unknown, many->counts.sites_unknown);
    assert_int_equal(one->remark_count, many->remark_count);
    assert_memory_equal(one->sites, many->sites, one->site_count * sizeof *one->sites);
    for (size_t i = 0; i < one->remark_count; i++)
        assert_string_equal(one->remarks[i].message, many->remarks[i].message);
    release(one);
    release(many);
}

/* ---- Input that is written here ---- */

static char folder[64];
static text made; /* The paths in it, each with a NUL after it. */

static int make_folder(void **state) {
    (void)state;
    (void)snprintf(folder, sizeof folder, "/tmp/phlat-php-XXXXXX");
    return mkdtemp(folder) ? 0 : -1;
}

static int remove_folder(void **state) {
    (void)state;
    while (made.length > 0) {
        const char *before = memrchr(made.bytes, '\0', made.length - 1);
        made.length = before ? (size_t)(before + 1 - made.bytes) : 0;
        (void)remove(made.bytes + made.length);
    }
    text_free(&made);
    made = (text){0};
    return rmdir(folder);
}

/* Valid until the next call. */
static const char *new_path(const char *name) {
    size_t start = made.length;
    text_format(&made, "%s/%s", folder, name);
    text_put(&made, '\0');
    return made.bytes + start;
}

static void write_bytes(const char *name, const char *bytes, size_t length) {
    FILE *file = fopen(new_path(name), "w");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
}

static void write_file(const char *name, const char *content) {
    write_bytes(name, content, strlen(content));
}

#define FAULT "strlen([]); //= refused argument-type"

static void encodings_and_line_ends_do_no_harm(void **state) {
    (void)state;
    write_file("bom.php",
               "\xEF\xBB\xBF<?php declare(strict_types=1);\nstrlen(1); //= refused argument-type");
    write_file("crlf.php", "<?php\r\n/**\r\n * @param int $a\r\n */\r\nfunction crlf($a) {}\r\n"
                           "$s = <<<T\r\n  text\r\n  T;\r\ncrlf([]); //= error argument-type\r\n");
    write_file("latin1.php", "<?php // caf\xE9\n$caf\xE9 = ['\xE9'];\nfunction f\xE9(int $a) {}\n"
                             "f\xE9($caf\xE9); //= refused argument-type\n");
    write_file("empty.php", "");
    assert_int_equal(mismatches_in(folder), 0);
}

static void lone_carriage_returns_end_lines(void **state) {
    (void)state;
    write_file("mac.php", "<?php // a comment\r\rstrlen([]);\r");
    php_analysis *result = analyse(folder, 1);
    assert_int_equal(result->site_count, 1);
    assert_int_equal(result->sites[0].place.line, 3);
    release(result);
}

static void utf16_gets_a_note_that_names_it(void **state) {
    (void)state;
    write_bytes("a.php", "\xFF\xFE<\0?\0p\0h\0p\0", 12);
    write_bytes("b.php", "\0<\0?\0p\0h\0p", 10);
    write_file("c.php", "<?php " FAULT);
    php_analysis *result = analyse(folder, 1);
    assert_int_equal(result->remark_count, 3);
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(result->remarks[i].rule, PHP_RULE_UNREADABLE_FILE);
        assert_non_null(strstr(result->remarks[i].message, "UTF-16"));
    }
    assert_int_equal(result->site_count, 1);
    release(result);
}

static void links_are_followed_once(void **state) {
    (void)state;
    assert_int_equal(mkdir(new_path("src"), 0700), 0);
    write_file("src/z.php", "<?php " FAULT);
    assert_int_equal(symlink("..", new_path("src/up")), 0);
    assert_int_equal(symlink("..", new_path("outside")), 0);
    assert_int_equal(symlink("self.php", new_path("self.php")), 0);
    assert_int_equal(symlink("src/z.php", new_path("a.php")), 0);
    assert_int_equal(symlink("missing.php", new_path("dangling.php")), 0);
    assert_int_equal(mkfifo(new_path("pipe.php"), 0600), 0);
    php_analysis *result = analyse(folder, 1);
    assert_int_equal(result->file_count, 1);
    assert_non_null(strstr(result->files[0].path, "/src/z.php"));
    release(result);
}

static void write_nested(const char *name, const char *open, const char *core, const char *close,
                         int depth) {
    text code = {0};
    text_add(&code, "<?php\nfunction deep($a) { ");
    for (int i = 0; i < depth; i++)
        text_add(&code, open);
    text_add(&code, core);
    for (int i = 0; i < depth; i++)
        text_add(&code, close);
    text_format(&code, "; }%s\n" FAULT, depth > 4000 ? " //= note syntax" : "");
    write_file(name, text_terminated(&code));
    text_free(&code);
}

static void deep_code_does_not_overflow_the_stack(void **state) {
    (void)state;
    write_nested("brackets.php", "[", "1", "]", 20000);
    write_nested("chain.php", "", "$a", "->f()", 20000);
    write_nested("sum.php", "", "1", " . $a", 3900);
    write_nested("arrays.php", "[", "1", "]", 1900);
    write_nested("not.php", "!", "$a", "", 3900);
    write_nested("closures.php", "fn() => ", "1", "", 1900);
    write_nested("ifs.php", "if ($a) {", "1;", "}", 1300);
    assert_int_equal(mismatches_in(folder), 0);
}

static void a_missing_path_is_named(void **state) {
    (void)state;
    const char *path = "tests/check/none";
    php_analysis *result = NULL;
    phlat_error error;
    assert_int_equal(php_analyse(fixture_store, &(php_request){{&path, 1}, 1}, &result, &error),
                     PHLAT_ERR_IO);
    assert_string_equal(error.message, "tests/check/none: No such file or directory");
}

static void a_part_of_a_package_sees_the_whole(void **state) {
    (void)state;
    assert_int_equal(mismatches_in("tests/check/fixtures/packages/composer/app"), 0);
}

static void a_finding_has_its_place_and_message(void **state) {
    (void)state;
    write_file("a.php", "<?php\nfunction f(int $id, string $name) {}\n  f([], $given);\n"
                        "f(1, ''); /* phlat-ignore argument-type */\n");
    php_analysis *result = analyse(folder, 1);
    const php_site *site = &result->sites[0];
    assert_memory_equal(&site->place, (&(php_place){0, 3, 5, 2}), sizeof site->place);
    assert_int_equal(result->site_count, 3);
    assert_int_equal(result->counts.sites_unknown, 1);
    assert_string_equal(result->remarks[0].message,
                        "argument 1 ($id) of f() must be int, but is array{}: PHP refuses it");
    assert_int_equal(result->ignore_count, 1);
    assert_true(result->ignores[0].first_line == 4 && result->ignores[0].last_line == 4);
    assert_true(result->ignores[0].rules == rule_bit(PHP_RULE_ARGUMENT_TYPE));
    release(result);
}

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, make_folder, remove_folder)

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fixtures_have_the_marked_findings),
        cmocka_unit_test(any_number_of_threads_finds_the_same),
        cmocka_unit_test(a_missing_path_is_named),
        cmocka_unit_test(a_part_of_a_package_sees_the_whole),
        IN_FOLDER(encodings_and_line_ends_do_no_harm),
        IN_FOLDER(lone_carriage_returns_end_lines),
        IN_FOLDER(utf16_gets_a_note_that_names_it),
        IN_FOLDER(links_are_followed_once),
        IN_FOLDER(deep_code_does_not_overflow_the_stack),
        IN_FOLDER(a_finding_has_its_place_and_message),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
