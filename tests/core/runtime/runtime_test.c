/* The forms of answers for general types; php_runtime_test.py checks values against PHP itself. */
#include "core/generics/checks.h"

static void casts_keep_what_they_can(void **state) {
    (void)state;
    static const struct {
        const char *input;
        phlat_cast_target target;
        const char *expected;
    } rows[] = {
        {"0", PHLAT_CAST_BOOL, "false"},
        {"1", PHLAT_CAST_BOOL, "true"},
        {"int", PHLAT_CAST_BOOL, "bool"},
        {"int<min, -1>|int<1, max>", PHLAT_CAST_BOOL, "true"},
        {"int", PHLAT_CAST_FLOAT, "float"},
        {"int<1, 9>", PHLAT_CAST_FLOAT, "non-zero-float"},
        {"int<5, 9>|null", PHLAT_CAST_INT, "0|int<5, 9>"},
        {"array", PHLAT_CAST_INT, "int<0, 1>"},
        {"(T@f() of int)", PHLAT_CAST_INT, "(T@f() of int)"},
        {"mixed", PHLAT_CAST_INT, "int"},
        {"placeholder", PHLAT_CAST_INT, "int"},
        {"never", PHLAT_CAST_INT, "never"},
        {"int", PHLAT_CAST_STRING, "numeric-string"},
        {"?bool", PHLAT_CAST_STRING, "''|'1'"},
        {"Cat", PHLAT_CAST_STRING, "never"},
        {"Animal", PHLAT_CAST_STRING, "string"},
        {"?list<int>", PHLAT_CAST_ARRAY, "list<int>"},
        {"int", PHLAT_CAST_ARRAY, "list{int}"},
        {"mixed", PHLAT_CAST_ARRAY, "array"},
        {"Cat|int", PHLAT_CAST_OBJECT, "Cat|stdClass"},
        {"mixed", PHLAT_CAST_OBJECT, "object"},
    };
    phlat_type result = 0;
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_ok(
            phlat_cast(fixture_session, fixture_parse(rows[i].input), rows[i].target, &result));
        expect_form(rows[i].input, result, rows[i].expected);
    }
    assert_fails(phlat_cast(fixture_session, result, 0, &result), PHLAT_ERR_ARGUMENT,
                 "unknown target of a cast: 0");
}

static void compatibility_is_overlap_or_coercion(void **state) {
    (void)state;
    static const struct {
        const char *a, *b;
        bool expected;
    } rows[] = {
        {"int", "float", true},
        {"numeric-string", "int", true},
        {"int", "bool", true},
        {"Cat", "class-string<Cat>", true},
        {"Cat::class", "Animal", true},
        {"Box<int>", "Box<string>", true},
        {"?int", "?Cat", true},
        {"1", "'1'", true},
        {"1", "2", false},
        {"1", "'2'", false},
        {"'a'", "int", false},
        {"1.0E+30", "int", false},
        {"null", "int", false},
        {"array", "string", false},
        {"Cat", "string", false},
        {"Cat", "class-string<Dog>", false},
        {"never", "mixed", false},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        bool got = false;
        assert_ok(phlat_compatible(fixture_session, fixture_parse(rows[i].a),
                                   fixture_parse(rows[i].b), &got));
        if (got != rows[i].expected)
            fail_msg("%s is compatible with %s: %d", rows[i].a, rows[i].b, got);
    }
}

static void a_call_checks_only_what_php_can_declare(void **state) {
    (void)state;
    static const struct {
        const char *value, *declared;
        phlat_acceptance weak, strict;
    } rows[] = {
        {"list<string>", "list<int>", PHLAT_ACCEPTS_ALWAYS, PHLAT_ACCEPTS_ALWAYS},
        {"Box<int>", "Box<string>", PHLAT_ACCEPTS_ALWAYS, PHLAT_ACCEPTS_ALWAYS},
        {"'-1'", "int<1, max>", PHLAT_ACCEPTS_ALWAYS, PHLAT_ACCEPTS_NEVER},
        {"int", "(T@f() of string)", PHLAT_ACCEPTS_ALWAYS, PHLAT_ACCEPTS_NEVER},
        {"(T@f() of '1'|'2')", "int", PHLAT_ACCEPTS_ALWAYS, PHLAT_ACCEPTS_NEVER},
        {"Animal", "Cat", PHLAT_ACCEPTS_SOMETIMES, PHLAT_ACCEPTS_SOMETIMES},
        {"Animal", "string", PHLAT_ACCEPTS_SOMETIMES, PHLAT_ACCEPTS_NEVER},
        {"never", "int", PHLAT_ACCEPTS_ALWAYS, PHLAT_ACCEPTS_ALWAYS},
        {"int", "never", PHLAT_ACCEPTS_NEVER, PHLAT_ACCEPTS_NEVER},
    };
    for (size_t i = 0; i < 2 * COUNT(rows); i++) {
        bool strict = i % 2;
        phlat_acceptance got = PHLAT_ACCEPTS_NEVER;
        assert_ok(phlat_accepts(fixture_session, fixture_parse(rows[i / 2].value),
                                fixture_parse(rows[i / 2].declared), strict, &got));
        if (got != (strict ? rows[i / 2].strict : rows[i / 2].weak))
            fail_msg("%s for %s, strict %d: %d", rows[i / 2].value, rows[i / 2].declared, strict,
                     got);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(casts_keep_what_they_can),
        cmocka_unit_test(compatibility_is_overlap_or_coercion),
        cmocka_unit_test(a_call_checks_only_what_php_can_declare),
    };
    return cmocka_run_group_tests(tests, generic_world_setup, fixture_teardown);
}
