/* What the rules for flat operands answer must be what the lattice answers, to the byte: on unions
 * drawn from a list of awkward members, and on the oracle's random worlds and types.
 * For a longer run: rules_test ROUNDS [FIRST_SEED]. */
#include <stdlib.h>

#include "batch/flat/rules.h"
#include "core/generics/expand.h"
#include "core/lattice/pairs.h"
#include "io/notation/notation.h"
#include "support/fixture.h"

static const char WORLD[] =
    "{\"classes\": [{\"name\": \"I\", \"kind\": \"interface\"},"
    "{\"name\": \"J\", \"kind\": \"interface\"},"
    "{\"name\": \"K\", \"kind\": \"interface\", \"parents\": [\"I\", \"J\"]},"
    "{\"name\": \"L\", \"kind\": \"interface\", \"parents\": [\"I\"]},"
    "{\"name\": \"M\", \"kind\": \"interface\", \"properties\": {\"p\": \"string\"}},"
    "{\"name\": \"A\", \"kind\": \"class\"}, {\"name\": \"Free\"},"
    "{\"name\": \"B\", \"kind\": \"class\", \"parents\": [\"A\", \"I\"]},"
    "{\"name\": \"C\", \"kind\": \"class\", \"parents\": [\"B\", \"K\"], \"final\": true},"
    "{\"name\": \"D\", \"kind\": \"class\", \"parents\": [\"A\"], \"properties\": {\"p\": "
    "\"int\"}},"
    "{\"name\": \"E\", \"kind\": \"class\", \"parents\": [\"J\"], \"abstract\": true},"
    "{\"name\": \"F\", \"kind\": \"class\", \"final\": true}, {\"name\": \"T\", \"kind\": "
    "\"trait\"},"
    "{\"name\": \"Lost\", \"kind\": \"class\", \"parents\": [\"Unknown\"]},"
    "{\"name\": \"Suit\", \"kind\": \"enum\", \"parents\": [\"I\"], \"cases\": [\"One\", \"Two\"]},"
    "{\"name\": \"Feed\", \"kind\": \"interface\", \"parents\": [\"J\"],"
    " \"templates\": [{\"name\": \"V\", \"variance\": \"covariant\"}]},"
    "{\"name\": \"Ints\", \"kind\": \"class\", \"parents\": [\"Feed<int>\"]},"
    "{\"name\": \"Box\", \"kind\": \"class\", \"templates\": [{\"name\": \"V\"}]},"
    "{\"name\": \"Bag\", \"kind\": \"class\", \"parents\": [\"A\"], \"properties\": {\"p\": \"V\"},"
    " \"templates\": [{\"name\": \"V\", \"variance\": \"covariant\"}]}],"
    "\"aliases\": {\"Id\": \"int<1, max>|'none'|I\"}}";

/* Each list is of one family, with a space between members. */
static const char *const FAMILIES[] = {
    "null true false bool void never mixed scalar numeric array-key resource non-null-mixed Id",
    "int 0 1 2 -1 7 int<0,max> int<min,-1> int<min,0> int<1,max> int<1,5> int<3,9> int<-4,1> "
    "9223372036854775807 int<8,9223372036854775806> literal-int",
    "float 0.0 -0.0 1.5 2.5 non-zero-float string '' '0' '1' '1e3' 'a' 'b' 'A' 'Ab' '_' "
    "non-empty-string numeric-string truthy-string lowercase-string uppercase-string class-string",
    "object I J K L M A B C D E F T Free Lost Suit Suit::One Closure a",
    "I J A B Feed<int> Feed<1> Feed<float> Feed Ints Box<int> Box<1> Box<*> Bag<int> Bag<1> "
    "Bag<never>",
    "array list array{} non-empty-array array<int|string,mixed> list<int> list<1> list<float> "
    "non-empty-list<int> array<string,A> array<string,B> array<string,I> array{a:int} list{1,2} "
    "array{a:1|2,b?:string} array{a:1}|array{a:2} array{a:int<1,2>,b?:string} iterable callable "
    "array{a:Box<int>} non-empty-list<Feed<1>> list{Bag<never>}"};

enum { FAMILY_COUNT = sizeof FAMILIES / sizeof *FAMILIES, PAIRS_PER_ROUND = 100 };

static uint64_t rounds = 60;
static uint64_t dice = 1;
static flat_rules rules;
static uint64_t asked, answered[OP_COUNT];

static uint32_t roll(uint32_t sides) {
    dice = dice * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(dice >> 33) % sides;
}

static void add_member(text *out, uint32_t favourite) {
    const char *list = FAMILIES[roll(2) ? favourite : roll(FAMILY_COUNT)];
    uint32_t count = 1;
    for (const char *at = list; *at; at++)
        count += *at == ' ';
    for (uint32_t skipped = roll(count); skipped > 0; skipped--)
        list = strchr(list, ' ') + 1;
    text_add(out, out->length > 0 ? "|" : "");
    text_append(out, list, strcspn(list, " "));
}

static query_form any_form(query_op op) {
    query_form form = form_of(op);
    form.options.php_runtime_coerce = roll(2);
    form.options.exact = roll(2);
    form.options.ignore_null = !roll(4);
    form.options.ignore_false = !roll(4);
    form.options.merge_list_element_types = roll(4);
    form.options.merge_keyed_array_params = roll(4);
    if (!roll(8))
        form.options.int_literal_collapse_threshold = roll(4);
    if (!roll(8))
        form.options.string_literal_collapse_threshold = roll(5);
    return form;
}

static batch_answer ask_rules(const query_form *form, const operand **pair, bool for_report) {
    flat_result made;
    if (form->op == OP_REFINES)
        return (batch_answer){flat_refines(&rules, form, pair[0], pair[1], for_report)};
    if (form->op == OP_OVERLAPS)
        return (batch_answer){flat_overlaps(&rules, pair[0], pair[1])};
    if (!flat_operate(&rules, form, pair[0], pair[1], &made))
        return (batch_answer){0};
    ref type = make_union(rules.s, made.at, made.count);
    assert_int_equal(made.count, type == PHLAT_NEVER ? 0 : members_of(rules.s, type).count);
    return (batch_answer){OUTCOME_TYPE, type};
}

static void show_difference(const query_form *form, const char *a, const char *b, batch_answer own,
                            batch_answer wanted) {
    print_error("%s of %s and %s, exact %d, coercion %d:\n", op_name(form->op), a, b,
                form->options.exact, form->options.php_runtime_coerce);
    print_error("  %u %s\n", own.code, own.type ? fixture_print(type_handle(own.type)) : "");
    print_error("  %u %s\n", wanted.code,
                wanted.type ? fixture_print(type_handle(wanted.type)) : "");
}

static phlat_status compare(phlat_session *s, const char *a, const char *b, int *differences) {
    static const query_op OPS[] = {OP_REFINES, OP_REFINES,  OP_OVERLAPS, OP_MEET,
                                   OP_JOIN,    OP_SUBTRACT, OP_NARROW};
    SESSION_TRY(s);
    type_cell written[] = {notation_parse(s, a, strlen(a)), notation_parse(s, b, strlen(b))};
    const operand *pair[2];
    operands_begin(s, &rules.operands, NULL, 1);
    operands_find(s, &rules.operands, written, 2, pair);
    asked++;
    for (size_t i = 0; i < sizeof OPS / sizeof *OPS; i++) {
        query_form form = any_form(OPS[i]);
        batch_answer own = ask_rules(&form, pair, i == 1);
        if (!own.code)
            continue;
        answered[form.op]++;
        batch_answer wanted = evaluate_query(s, &form, expand_operand(s, written[0]),
                                             expand_operand(s, written[1]), i == 1);
        if ((own.code != wanted.code || own.type != wanted.type) && ++*differences < 20)
            show_difference(&form, a, b, own, wanted);
    }
    return SESSION_DONE(s);
}

static void enter(const char *world) {
    flat_forget(&rules);
    rules.s = fixture_session;
    fixture_world(world);
}

static void expect_a_share_answered(uint64_t one_in) {
    for (query_op op = OP_MEET; op <= OP_NARROW; op++)
        assert_true(answered[op] * one_in > asked);
    assert_true(answered[OP_REFINES] * one_in > 2 * asked &&
                answered[OP_OVERLAPS] * one_in > asked);
    memset(answered, 0, sizeof answered);
    asked = 0;
    flat_forget(&rules);
}

static void awkward_unions_get_the_same_answers(void **state) {
    (void)state;
    int differences = 0;
    text sides[2] = {{0}};
    enter(WORLD);
    for (uint64_t i = 0; i < 10 * rounds * PAIRS_PER_ROUND; i++) {
        uint32_t favourite = roll(FAMILY_COUNT);
        for (int side = 0; side < 2; side++) {
            text_clear(&sides[side]);
            if (side && !roll(6))
                text_append(&sides[1], sides[0].bytes, sides[0].length);
            for (uint32_t left = 1 + roll(1 + roll(6)); left > 0; left--)
                add_member(&sides[side], favourite);
        }
        uint32_t first = roll(2);
        assert_ok(compare(fixture_session, text_terminated(&sides[first]),
                          text_terminated(&sides[!first]), &differences));
    }
    text_free(&sides[0]);
    text_free(&sides[1]);
    assert_int_equal(differences, 0);
    expect_a_share_answered(4);
}

static void random_worlds_get_the_same_answers(void **state) {
    (void)state;
    int differences = 0;
    for (uint64_t round = 0; round < 5 * rounds; round++) {
        const char *world = random_world(roll(UINT32_MAX));
        enter(world);
        int before = differences;
        for (int i = 0; i < PAIRS_PER_ROUND; i++) {
            const char *a = NULL;
            const char *b = NULL;
            random_pair(&a, &b);
            assert_ok(compare(fixture_session, a, b, &differences));
        }
        if (differences > before && before < 20)
            print_error("  in %s\n", world);
    }
    assert_int_equal(differences, 0);
    expect_a_share_answered(50);
}

int main(int argc, char **argv) {
    rounds = argc > 1 ? strtoull(argv[1], NULL, 10) : rounds;
    dice = argc > 2 ? strtoull(argv[2], NULL, 10) : dice;
    const struct CMUnitTest tests[] = {cmocka_unit_test(awkward_unions_get_the_same_answers),
                                       cmocka_unit_test(random_worlds_get_the_same_answers)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
