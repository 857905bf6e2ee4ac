/* What the masks settle must be what the lattice says, for every pair of many types, under every
 * option that bears on it, in a world with hollow classes and in one without. */
#include <stdio.h>

#include "batch/answers/evaluate.h"
#include "batch/answers/mask_rules.h"
#include "support/fixture.h"

static const char *const TYPES[] = {"never",
                                    "mixed",
                                    "null",
                                    "void",
                                    "false",
                                    "bool",
                                    "?bool",
                                    "placeholder",
                                    "truthy-mixed",
                                    "0",
                                    "int",
                                    "int<1, 5>",
                                    "literal-int",
                                    "float",
                                    "1.5",
                                    "float&!1.5",
                                    "int&float",
                                    "numeric",
                                    "scalar",
                                    "array-key",
                                    "string",
                                    "'12'",
                                    "'a'",
                                    "numeric-string",
                                    "literal-string",
                                    "class-string<A>",
                                    "callable-string",
                                    "resource",
                                    "array{}",
                                    "array",
                                    "list<int>",
                                    "non-empty-list<int>",
                                    "non-empty-list<int&float>",
                                    "non-empty-list<Hollow>",
                                    "list{float}",
                                    "array{a: int}",
                                    "iterable",
                                    "iterable<int, float>",
                                    "callable",
                                    "callable(int): float",
                                    "Closure(int, int): int",
                                    "object",
                                    "A",
                                    "static(A)",
                                    "Box",
                                    "Box<int>",
                                    "Box<float>",
                                    "Hollow",
                                    "object{a: int}",
                                    "object{a: int&float}",
                                    "T@Box",
                                    "(T@f() of int)",
                                    "!int",
                                    "!A",
                                    "!null",
                                    "int|string|null",
                                    "A|false"};

enum { TYPE_COUNT = sizeof TYPES / sizeof *TYPES };

static size_t count_settled(const query_form *form, bool for_report, const ref *types) {
    phlat_session *s = fixture_session;
    mask_rule rule = mask_rule_for(form, for_report);
    size_t settled = 0;
    mask_record records[TYPE_COUNT];
    const void *all[TYPE_COUNT];
    for (size_t i = 0; i < TYPE_COUNT; i++) {
        records[i] = mask_record_of(s, types[i]);
        all[i] = &records[i];
    }
    for (size_t i = 0; i < TYPE_COUNT; i++) {
        const void *same[TYPE_COUNT];
        for (size_t k = 0; k < TYPE_COUNT; k++)
            same[k] = &records[i];
        uint32_t codes[TYPE_COUNT], plain_codes[TYPE_COUNT];
        const mask_columns queries = {same, all, (uint32_t[TYPE_COUNT]){0}, &rule};
        settle_masks(&queries, TYPE_COUNT, codes);
        plain_settle_masks(&queries, TYPE_COUNT, plain_codes);
        assert_memory_equal(codes, plain_codes, sizeof codes);
        for (size_t k = 0; k < TYPE_COUNT; k++) {
            uint32_t code = codes[k];
            if (code && code != evaluate_query(s, form, types[i], types[k], for_report).code)
                fail_msg("%s: %s against %s", op_name(form->op), TYPES[i], TYPES[k]);
            settled += code != 0;
        }
    }
    return settled;
}

static void check_world(const char *hollow_cases) {
    char world[256];
    (void)snprintf(
        world, sizeof world,
        "{\"classes\": [{\"name\": \"Box\", \"templates\": [{\"name\": \"T\", \"variance\":"
        "\"covariant\"}]}, {\"name\": \"Hollow\", \"kind\": \"enum\", \"cases\": {%s}}]}",
        hollow_cases);
    fixture_world(world);
    ref types[TYPE_COUNT];
    for (size_t i = 0; i < TYPE_COUNT; i++)
        types[i] = fixture_ref(TYPES[i]);
    for (unsigned bits = 0; bits < 32; bits++) {
        for (query_op op = OP_REFINES; op <= OP_EQUIVALENT; op++) {
            query_form form = {{bits & 1, bits & 2, bits & 4, .exact = bits & 8}, (uint8_t)op};
            size_t settled = count_settled(&form, bits & 16, types);
            assert_true(op == OP_EQUIVALENT ? settled == 0 : settled > TYPE_COUNT * TYPE_COUNT / 4);
        }
    }
}

static void masks_agree_with_the_lattice(void **state) {
    (void)state;
    check_world("");
    check_world("\"One\": null");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(masks_agree_with_the_lattice)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
