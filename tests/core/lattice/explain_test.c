/* The words and witnesses of a failed `refines`. That witnesses are right is the oracle's to check.
 */
#include "support/fixture.h"

static const char WORLD[] =
    "{\"classes\": ["
    "{\"name\": \"Cell\", \"kind\": \"class\", \"templates\": [{\"name\": \"T\"}], \"properties\": "
    "{\"held\": \"T\"}},"
    "{\"name\": \"Feed\", \"kind\": \"interface\", \"templates\": [{\"name\": \"T\", \"variance\": "
    "\"covariant\"}]},"
    "{\"name\": \"Drain\", \"kind\": \"interface\", \"templates\": [{\"name\": \"T\", "
    "\"variance\": \"contravariant\"}]},"
    "{\"name\": \"Slot\", \"kind\": \"interface\", \"templates\": [{\"name\": \"T\"}]},"
    "{\"name\": \"Bin\", \"kind\": \"interface\", \"templates\": [{\"name\": \"T\"}], \"parents\": "
    "[\"Slot<T@Bin>\"]},"
    "{\"name\": \"Tray\", \"kind\": \"class\", \"parents\": [\"Slot<int>\"]},"
    "{\"name\": \"Stray\", \"kind\": \"class\", \"final\": true, \"parents\": [\"Lost\"]},"
    "{\"name\": \"Level\", \"kind\": \"enum\", \"cases\": {\"Low\": null, \"High\": null}}],"
    "\"aliases\": {\"Nest\": \"int|list<Nest>\", \"Even\": \"int|list<list<Even>>\","
    "\"Deep\": \"array{a: Deep}|array{b: list<Deep>}\"}}";

static const struct {
    const char *a, *b, *why, *witness;
} CASES[] = {
    {"int|null", "int", "null does not refine int", "null"},
    {"int<min, 5>", "int<-9223372036854775807, max>",
     "int<min, 5> does not refine int<-9223372036854775807, max>", "PHP_INT_MIN"},
    {"Level", "Level::Low", "Level does not refine Level::Low", "Level::High"},
    {"array{id: int, tags: list<string|null>}", "array{id: int, tags: list<string>}",
     "$value['tags'][*]: null does not refine string", "['id' => 1, 'tags' => [null]]"},
    {"array{id?: int}", "array{id: int}", "$value['id'] may be missing", "[]"},
    {"array{id: int, x: int}", "array{id: int}", "$value['x'] is not allowed",
     "['id' => 1, 'x' => 1]"},
    {"array<string, int>", "array<int, int>", "$value[key]: string does not refine int",
     "['a' => 1]"},
    {"array{0: int, 1: int}", "list<int>", "$value may not be a list", "[1 => 1, 0 => 1]"},
    {"list<int>", "non-empty-list<int>", "$value may be empty", "[]"},
    {"Cell<int>", "Cell<int|null>", "$value<T@Cell>: int is not the same as int|null",
     "new Cell/*<int>*/()"},
    {"Feed<int|null>", "Feed<int>|false", "$value<T@Feed>: null does not refine int",
     "new class implements Feed/*<int|null>*/ {}"},
    {"Drain<1>", "Drain<int>", "$value<T@Drain>: 1 does not accept all of int",
     "new class implements Drain/*<1>*/ {}"},
    {"Cell<int>", "object{held: string}", "$value->held: int does not refine string",
     "new class extends Cell/*<int>*/ { public $held = 1; }"},
    /* `Bin<mixed>` would give `Slot` a second argument. */
    {"Tray", "!Bin", "Tray does not refine !Bin", NULL},
    {"callable(): int", "callable(): string", "$value(): int does not refine string", "fn () => 1"},
    {"Closure(int): void", "callable(int|string): void",
     "$value(#1): int does not accept all of int|string", NULL},
    {"int", "T@f()", "int does not refine T@f()", NULL},
    {"Nest", "Even", "$value[*]: int does not refine list<Even>", "[1]"},
    {"list{list{null}}", "Nest", "$value[0][0]: null does not refine Nest", "[[null]]"},
    {"Deep", "int", "array{b: list<Deep>} does not refine int", "['b' => []]"},
    {"Slot<covariant int>", "Slot<covariant 1>", "$value<T@Slot>: int does not refine 1",
     "new class implements Slot/*<int>*/ {}"},
    {"Slot<1>", "Slot<contravariant int>", "$value<T@Slot>: 1 does not accept all of int",
     "new class implements Slot/*<1>*/ {}"},
    {"Stray", "Level", "Stray does not refine Level", "new Stray()"},
    {"Stray", "Feed", "Stray does not refine Feed", NULL},
    {"Stray", "has-method<run>", "Stray does not refine has-method<run>", NULL},
    {"Lost", "int", "Lost does not refine int", NULL},
};

static void each_mismatch_has_its_path_and_witness(void **state) {
    (void)state;
    fixture_world(WORLD);
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        phlat_explanation said;
        assert_ok(phlat_explain_refines(fixture_session, fixture_parse(CASES[i].a),
                                        fixture_parse(CASES[i].b), NULL, &said));
        assert_string_equal(said.why, CASES[i].why);
        assert_string_equal(said.witness ? said.witness : "none",
                            CASES[i].witness ? CASES[i].witness : "none");
    }
}

static void what_an_option_allows_is_not_the_mismatch(void **state) {
    (void)state;
    phlat_explanation said;
    phlat_type given = fixture_parse("list{int, null}");
    assert_ok(phlat_explain_refines(fixture_session, given, fixture_parse("list{float, float}"),
                                    NULL, &said));
    assert_string_equal(said.why, "$value[1]: null does not refine float");
    assert_ok(phlat_explain_refines(fixture_session, given, fixture_parse("list{float, null}"),
                                    NULL, &said));
    assert_null(said.why);
    assert_null(said.witness);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_mismatch_has_its_path_and_witness),
                                       cmocka_unit_test(what_an_option_allows_is_not_the_mismatch)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
