/* What linking makes of a world's declarations. */
#include <stdio.h>

#include "core/world/builder.h"
#include "io/notation/notation.h"
#include "support/fixture.h"

/* JSON with ` for ", which is easier to read in C. */
static phlat_status parse_world(const char *written, phlat_world **out) {
    text json = {0};
    for (const char *at = written; *at; at++)
        text_put(&json, (char)(*at == '`' ? '"' : *at));
    phlat_status status = phlat_world_parse(fixture_session, json.bytes, json.length, out);
    text_free(&json);
    return status;
}

static void set_classes(const char *classes) {
    text json = {0};
    text_format(&json, "{`classes`: [%s]}", classes);
    phlat_world *world = NULL;
    assert_ok(parse_world(text_terminated(&json), &world));
    fixture_adopt_world(world);
    text_free(&json);
}

static ref name(const char *spelling) {
    return make_name(fixture_session, spelling);
}

static ref folded(const char *spelling) {
    return name_fold(fixture_session, name(spelling));
}

static phlat_status try_class(const char *spelling, const class_info **out) {
    SESSION_TRY(fixture_session);
    *out = world_class(fixture_session, folded(spelling));
    return SESSION_DONE(fixture_session);
}

static const class_info *class_of(const char *spelling) {
    const class_info *info = NULL;
    assert_ok(try_class(spelling, &info));
    return info;
}

static bool descends(const char *child, const char *ancestor) {
    return class_ancestor(class_of(child), folded(ancestor)) != NULL;
}

static bool has_method(const char *owner, const char *method) {
    return class_has_method(fixture_session, class_of(owner), folded(method));
}

/* The ancestor with the arguments that the child gives it. */
static void assert_inherits(const char *child, const char *ancestor, const char *expected) {
    const ancestor_info *found = class_ancestor(class_of(child), folded(ancestor));
    assert_non_null(found);
    ref type =
        make_element(fixture_session, PHLAT_KIND_REFERENCE, (payload){.name = found->info->name},
                     found->arguments, found->info->template_count);
    assert_prints(type_handle(type), expected);
}

static void assert_fault(const char *spelling, const char *message) {
    const class_info *info = NULL;
    assert_fails(try_class(spelling, &info), PHLAT_ERR_WORLD, message);
}

static void names_ignore_case_and_order(void **state) {
    (void)state;
    set_classes(
        "{`name`: `\\\\App\\\\Kid`, `parents`: [`app\\\\BASE`, `Lost`, `Number`, `Scalar<1>`]},"
        "{`name`: `App\\\\Base`, `kind`: `class`, `parents`: [`Root`], `abstract`: true},"
        "{`name`: `Root`, `kind`: `class`}");
    assert_true(class_of("APP\\kid")->name == name("App\\Kid"));
    assert_true(descends("App\\Kid", "root") && descends("App\\Kid", "Number"));
    assert_true(descends("App\\Kid", "Scalar"));
    assert_true(class_of("Root")->type == make_object(fixture_session, name("Root"), NULL, 0));
    assert_false(descends("Root", "App\\Kid"));
    assert_ptr_equal(class_of("App\\Kid")->base, class_of("App\\Base"));
    assert_true(class_of("App\\Kid")->lineage & class_of("Root")->bit);
    assert_int_equal(class_of("App\\Base")->flags, CLASS_ABSTRACT | CLASS_DECLARED);
    assert_int_equal(class_of("Lost")->flags, CLASS_INCOMPLETE);
    assert_int_equal(class_of("Lost")->kinds, PHLAT_NAMES_ANY);
    assert_null(class_of("Never"));
    assert_false(world_has_hollow_classes(fixture_session));
}

static void arguments_compose(void **state) {
    (void)state;
    set_classes("{`name`: `Names`, `parents`: [`Seq<string>`]},"
                "{`name`: `Seq`, `parents`: [`Traversable<int, list<T>>`],"
                " `templates`: [{`name`: `T`}]},"
                "{`name`: `Map`, `templates`: [{`name`: `K`, `bound`: `array-key`},"
                " {`name`: `V`, `default`: `list<K>`}]},"
                "{`name`: `Half`, `parents`: [`Map<int>`]}, {`name`: `Bare`, `parents`: [`Map`]},"
                "{`name`: `Pass`, `templates`: [{`name`: `U`}], `parents`: [`Map<self, U>`]},"
                "{`name`: `Lazy`, `parents`: [`Pass`, `Seq`]}, {`name`: `Keen`, `parents`: [`Seq`, "
                "`Names`]}");
    assert_inherits("Seq", "Seq", "Seq<T@Seq>");
    assert_inherits("Seq", "Traversable", "Traversable<int, list<T@Seq>>");
    assert_inherits("Names", "Traversable", "Traversable<int, list<string>>");
    assert_inherits("Half", "Map", "Map<int, * = list<int>>");
    assert_inherits("Bare", "Map", "Map<* = array-key, * = list<array-key>>");
    assert_inherits("Lazy", "Map", "Map<Pass, ?>");
    assert_inherits("Lazy", "Traversable", "Traversable<int, * = list<mixed>>");
    assert_inherits("Keen", "Traversable", "Traversable<int, list<string>>");
    const element *variable = element_of(fixture_session, ref_of(fixture_parse("K@map")));
    assert_true(world_template(fixture_session, variable)->bound == PHLAT_ARRAY_KEY);
}

static void two_paths_are_reconciled(void **state) {
    (void)state;
    set_classes(
        "{`name`: `G`, `templates`: [{`name`: `O`, `variance`: `covariant`},"
        " {`name`: `I`, `variance`: `contravariant`}, {`name`: `S`}]},"
        "{`name`: `P`, `parents`: [`G<A, A, A>`]}, {`name`: `Q`, `parents`: [`G<B, B, B>`]},"
        "{`name`: `Raw`, `parents`: [`G`]}, {`name`: `PQ`, `parents`: [`P`, `Q`]},"
        "{`name`: `RawFirst`, `parents`: [`Raw`, `G`, `Q`]},"
        "{`name`: `RawLast`, `parents`: [`P`, `Raw`]}");
    assert_inherits("PQ", "G", "G<A&B, A|B, A>");
    assert_inherits("RawFirst", "G", "G<B, B, B>");
    assert_inherits("RawLast", "G", "G<A, A, A>");
    assert_int_equal(class_of("PQ")->ancestor_count, 4);
}

static void the_nearest_member_wins(void **state) {
    (void)state;
    set_classes("{`name`: `I`, `constants`: {`X`: `1`}, `methods`: [`Run`]},"
                "{`name`: `B`, `parents`: [`I`], `constants`: {`X`: `2`}, `aliases`: {`Id`: `int`},"
                " `templates`: [{`name`: `T`}], `properties`: {`p`: `int`,"
                " `p`: `array{self::X: T, a: Id, b: static, c: self::class}`}},"
                "{`name`: `C`, `parents`: [`I`, `B<int>`]}");
    const class_info *owner = NULL;
    const class_info *child = class_of("C");
    assert_prints(type_handle(class_constant(fixture_session, child, name("X"), &owner)->type),
                  "2");
    assert_ptr_equal(owner, class_of("B"));
    assert_prints(type_handle(class_property(fixture_session, child, name("p"), NULL)->type),
                  "array{a: B::Id, b: static(B), c: B::class, B::X: T@B}");
    assert_int_equal(class_own_properties(class_of("B")).count, 1);
    assert_non_null(class_alias(fixture_session, child, name("Id"), NULL));
    assert_null(class_constant(fixture_session, child, name("x"), NULL));
    assert_true(has_method("C", "RUN"));
    assert_false(has_method("C", "walk"));
}

static void php_completes_its_own_types(void **state) {
    (void)state;
    set_classes("{`name`: `Closure`, `kind`: `interface`},"
                "{`name`: `Traversable`, `templates`: [{`name`: `K`}, {`name`: `V`}]},"
                "{`name`: `Suit`, `kind`: `enum`, `cases`: {`A`: null}},"
                "{`name`: `Code`, `kind`: `enum`, `backing`: `int`},"
                "{`name`: `Text`, `methods`: [`__TOSTRING`]}");
    const class_info *closure = world_closure(fixture_session);
    assert_true(closure->kinds == PHLAT_NAMES_CLASS && (closure->flags & CLASS_FINAL));
    assert_true(has_method("Closure", "__invoke") && has_method("Closure", "bindTo"));
    assert_inherits("Traversable", "Traversable", "Traversable<K@Traversable, V@Traversable>");
    assert_int_equal(world_traversable(fixture_session)->templates[0].variance, VARIANCE_COVARIANT);
    assert_true(descends("Suit", "UnitEnum") && !descends("Suit", "BackedEnum"));
    assert_true(has_method("Suit", "cases") && !has_method("Suit", "from"));
    assert_true(descends("Code", "UnitEnum") && has_method("Code", "tryFrom"));
    assert_non_null(class_case(class_of("Suit"), name("A")));
    assert_int_equal(class_of("Code")->flags, CLASS_FINAL | CLASS_DECLARED);
    assert_true(descends("Text", "Stringable"));
}

static void sealed_and_final_types_are_mended(void **state) {
    (void)state;
    set_classes("{`name`: `S`, `kind`: `interface`, `sealed`: [`Quiet`, `Named`]},"
                "{`name`: `Quiet`, `kind`: `class`, `final`: true},"
                "{`name`: `Under`, `kind`: `class`, `parents`: [`S`, `Quiet`]},"
                "{`name`: `Marker`, `kind`: `interface`, `parents`: [`S`]},"
                "{`name`: `StrayKid`, `kind`: `class`, `parents`: [`S`, `Stray`]},"
                "{`name`: `Stray`, `kind`: `class`, `parents`: [`Marker`]}");
    const class_info *sealed = class_of("S");
    assert_int_equal(sealed->inheritor_count, 3);
    assert_ptr_equal(sealed->inheritors[0], class_of("Quiet"));
    assert_ptr_equal(sealed->inheritors[1], class_of("Named"));
    assert_ptr_equal(sealed->inheritors[2], class_of("Stray"));
    assert_true(descends("Named", "S"));
    assert_int_equal(class_of("Quiet")->flags, CLASS_UNDER_SEALED | CLASS_DECLARED);
    assert_false(world_has_hollow_classes(fixture_session));
}

static void hollow_classes_are_noticed(void **state) {
    (void)state;
    static const char *const HOLLOW[] = {
        "{`name`: `E`, `kind`: `enum`, `cases`: {}}",
        "{`name`: `S`, `kind`: `interface`, `sealed`: []}", "{`name`: `A`, `parents`: [`A`]}",
        ("{`name`: `S`, `kind`: `interface`, `sealed`: [`F`]}, {`name`: `F`, `final`: true},"
         "{`name`: `I`, `kind`: `interface`, `parents`: [`S`]}")};
    for (size_t i = 0; i < sizeof HOLLOW / sizeof *HOLLOW; i++) {
        set_classes(HOLLOW[i]);
        assert_true(world_has_hollow_classes(fixture_session));
    }
    set_classes("{`name`: `E`, `kind`: `enum`}, {`name`: `C`, `kind`: `class`, `sealed`: []}");
    assert_false(world_has_hollow_classes(fixture_session));
}

static void a_cycle_spares_the_rest(void **state) {
    (void)state;
    set_classes("{`name`: `Kid`, `parents`: [`Fine`, `C`]}, {`name`: `Fine`, `parents`: [`Top`]},"
                "{`name`: `A`, `parents`: [`B`, `Top`]}, {`name`: `B`, `parents`: [`C`]},"
                "{`name`: `C`, `parents`: [`A`]}");
    assert_fault("A", "class A: a cycle of parents: A -> B -> C -> A");
    assert_fault("C", "class C: a cycle of parents: A -> B -> C -> A");
    assert_fault("Kid", "class Kid: a cycle of parents: A -> B -> C -> A");
    assert_true(descends("Fine", "Top"));
}

/* C0 has no parent, and each other has the one before. The children come first. */
static void set_chain(int length, const char *arguments) {
    text classes = {0};
    for (int i = length - 1; i > 0; i--)
        text_format(&classes,
                    "{`name`: `C%d`, `templates`: [{`name`: `T`}], `parents`: [`C%d%s`]},", i,
                    i - 1, arguments);
    text_add(&classes, "{`name`: `C0`, `templates`: [{`name`: `T`}]}");
    set_classes(text_terminated(&classes));
    text_free(&classes);
}

static void long_chains_stop_at_the_limit(void **state) {
    (void)state;
    set_chain(50000, "");
    for (int child = 0; child < WORLD_MAX_ANCESTORS; child += 1 + child / 2) {
        char names[2][16];
        (void)snprintf(names[0], sizeof names[0], "C%d", child);
        for (int other = 0; other < WORLD_MAX_ANCESTORS; other++) {
            (void)snprintf(names[1], sizeof names[1], "C%d", other);
            assert_int_equal(descends(names[0], names[1]), other <= child);
        }
    }
    assert_true(descends("C2047", "C0"));
    assert_fault("C49999",
                 "class C49999: the parents of C2048 pass a limit: more than 2047 ancestors");

    set_chain(TYPE_MAX_DEPTH + 10, "<list<T>>");
    assert_inherits("C2", "C0", "C0<list<list<T@C2>>>");
    const class_info *info = NULL;
    assert_int_equal(try_class("C260", &info), PHLAT_ERR_WORLD);
}

static void errors_name_class_and_key(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"{`name`: `A`}, {`name`: `a`}", "class a, name: declared twice"},
        {"{`name`: `A`, `kind`: `struct`}",
         "class A, kind: expected 'class', 'interface', 'enum' or 'trait'"},
        {"{`name`: `A`, `properties`: {`p`: `list<int`}}",
         "class A, properties.p, column 9: expected '>' after 'list<int'"},
        {"{`name`: `A`, `parents`: [`int`]}",
         "class A, parents: expected the name of a class-like, with or without arguments"},
        {"{`name`: `A`, `backing`: `float`}", "class A, backing: expected 'int' or 'string'"},
        {"{`name`: `A`, `kind`: `class`, `cases`: {`B`: null}}",
         "class A, cases: only an enum has this"},
        {"{`name`: `A`, `templates`: [{`name`: `T`}, {`name`: `T`}]}",
         "class A, templates: two have the same name"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        char json[256];
        (void)snprintf(json, sizeof json, "{`classes`: [%s]}", CASES[i][0]);
        phlat_world *world = NULL;
        assert_int_not_equal(parse_world(json, &world), PHLAT_OK);
        assert_string_equal(phlat_session_error(fixture_session)->message, CASES[i][1]);
    }
}

/* In a store of its own, in which `first` was interned before anything else. */
static uint64_t fingerprint(const char *first, const char *json) {
    phlat_session *shared = fixture_session;
    phlat_store *store = phlat_store_new();
    fixture_session = phlat_session_new(store);
    (void)fixture_parse(first);
    phlat_world *world = NULL;
    assert_ok(parse_world(json, &world));
    world_digest digest = {0};
    assert_true(world_fingerprint(fixture_session, world, &digest));
    phlat_world_free(world);
    phlat_session_free(fixture_session);
    phlat_store_free(store);
    fixture_session = shared;
    return digest.low ^ digest.high;
}

static void the_fingerprint_follows_content(void **state) {
    (void)state;
    static const char *const WORLDS[] = {
        "{`classes`: [{`name`: `A`, `properties`: {`p`: `B|C`}}]}",
        "{`classes`: [{`name`: `A`, `constants`: {`p`: `B|C`}}]}",
        "{`classes`: [{`name`: `A`, `properties`: {`p`: `B|D`}}]}",
        "{`classes`: [{`name`: `A`, `properties`: {`p`: `B|C`}, `final`: true}]}",
        "{`classes`: [{`name`: `a`, `properties`: {`p`: `B|C`}}]}",
        "{`aliases`: {`p`: `B|C`}}",
        "{`constants`: {`p`: `B|C`}}"};
    assert_int_equal(
        fingerprint("B", WORLDS[0]),
        fingerprint("C|'p'", "{`classes`: [{`properties`: {`p`: `C|B`}, `name`: `A`}]}"));
    for (size_t i = 0; i < sizeof WORLDS / sizeof *WORLDS; i++)
        for (size_t j = 0; j < i; j++)
            assert_int_not_equal(fingerprint("B", WORLDS[i]), fingerprint("B", WORLDS[j]));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_ignore_case_and_order),
        cmocka_unit_test(arguments_compose),
        cmocka_unit_test(two_paths_are_reconciled),
        cmocka_unit_test(the_nearest_member_wins),
        cmocka_unit_test(php_completes_its_own_types),
        cmocka_unit_test(sealed_and_final_types_are_mended),
        cmocka_unit_test(hollow_classes_are_noticed),
        cmocka_unit_test(a_cycle_spares_the_rest),
        cmocka_unit_test(long_chains_stop_at_the_limit),
        cmocka_unit_test(errors_name_class_and_key),
        cmocka_unit_test(the_fingerprint_follows_content),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
