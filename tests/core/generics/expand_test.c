#include "core/generics/checks.h"

static int setup(void **state) {
    int status = fixture_setup(state);
    fixture_world(
        "{\"classes\": ["
        "{\"name\": \"Base\", \"kind\": \"class\", \"properties\": {\"id\": \"int\"},"
        " \"constants\": {\"MODE_READ\": \"1\", \"MODE_WRITE\": \"2\", \"NAME\": \"'base'\"}},"
        "{\"name\": \"Child\", \"kind\": \"class\", \"parents\": [\"Base\"],"
        " \"properties\": {\"tag\": \"?string\"}, \"aliases\": {\"Row\": \"array{id: UserId}\"},"
        " \"constants\": {\"MODE_WRITE\": \"8\", \"SAME\": \"self::NAME\", \"ANY\": \"int\"}},"
        "{\"name\": \"Box\", \"kind\": \"class\", \"templates\": [{\"name\": \"T\"}],"
        " \"properties\": {\"item\": \"T\"}, \"aliases\": {\"Items\": \"list<T>\"}},"
        "{\"name\": \"IntBox\", \"kind\": \"class\", \"parents\": [\"Box<int>\"]},"
        "{\"name\": \"Names\", \"kind\": \"class\", \"parents\": [\"Traversable<int, string>\"]},"
        "{\"name\": \"ArrayAccess\", \"kind\": \"interface\","
        " \"templates\": [{\"name\": \"K\"}, {\"name\": \"V\"}]},"
        "{\"name\": \"Status\", \"kind\": \"enum\", \"backing\": \"string\","
        " \"cases\": {\"Active\": \"'a'\", \"Away\": \"'w'\", \"Gone\": \"'g'\"}},"
        "{\"name\": \"Suit\", \"kind\": \"enum\", \"cases\": {\"Hearts\": null}},"
        "{\"name\": \"Level\", \"kind\": \"enum\", \"backing\": \"int\"}],"
        "\"aliases\": {\"UserId\": \"int<1, max>\", \"Owner\": \"UserId\", \"Author\": \"Owner\","
        " \"Shape\": \"array{a: int, b: string}\", \"Keys\": \"key-of<Shape>\","
        " \"Few\": \"1|2|3|int<2, 4>\"},"
        "\"constants\": {\"PHP_EOL\": \"non-empty-string\", \"E_ERROR\": \"1\", \"E_PARSE\": "
        "\"4\"}}");
    return status;
}

static phlat_type expanded_in(const char *type, const phlat_scope *scope) {
    phlat_type once = 0, twice = 0;
    assert_ok(phlat_expand(fixture_session, fixture_parse(type), scope, &once));
    assert_ok(phlat_expand(fixture_session, once, scope, &twice));
    assert_true(once == twice);
    return once;
}

static void check_forms(const type_row *rows, size_t count, const phlat_scope *scope) {
    for (size_t i = 0; i < count; i++) {
        phlat_type result = expanded_in(rows[i].input, scope);
        expect_form(rows[i].input, result, rows[i].expected);
        assert_true(phlat_test(fixture_session, result, PHLAT_IS_FULLY_RESOLVED));
    }
}

static void check_sets(const type_row *rows, size_t count, const phlat_scope *scope) {
    for (size_t i = 0; i < count; i++)
        expect_set(rows[i].input, expanded_in(rows[i].input, scope), rows[i].expected);
}

static void resolves_aliases_and_constants(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"UserId", "int<1, max>"},
        {"list<Author>", "list<int<1, max>>"},
        {"Keys", "'a'|'b'"},
        {"Few|4", "1|2|3|int<2, 4>|4"},
        {"Child::Row", "array{id: int<1, max>}"},
        {"Box::Items", "list<T@Box>"},
        {"IntBox::Items", "list<int>"},
        {"child::MODE_READ", "1"},
        {"Child::SAME", "'base'"},
        {"Base::MODE_*", "1|2"},
        {"Child::MODE_*", "1|8"},
        {"Base::*", "1|2|'base'"},
        {"Base::*_R*D", "1"},
        {"PHP_EOL", "non-empty-string"},
        {"E_*", "1|4"},
        {"array{Base::NAME: int, Base::MODE_READ?: bool}", "array{base: int, 1?: bool}"},
        {"array{base::class: int}", "array{Base: int}"},
    };
    check_forms(rows, COUNT(rows), NULL);
}

static void resolves_classes_as_the_world_spells_them(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"\\bOX<userid>", "Box<userid>"},
        {"Box", "Box"},
        {"Box<int, string>", "Box<int>"},
        {"Nowhere<int, UserId>", "Nowhere<int, int<1, max>>"},
        {"status::Active", "Status::Active"},
        {"Status::A*", "Status::Active|Status::Away"},
        {"level::Anything", "Level::Anything"},
        {"Level::*", "Level"},
        {"static(child)", "static(Child)"},
        {"child::class", "Child::class"},
        {"list{T@box, U@box::map(), V@box()}", "list{T@Box, U@Box::map(), V@box()}"},
    };
    check_forms(rows, COUNT(rows), NULL);
    assert_int_equal(kind_of(fixture_ref("Status")), PHLAT_KIND_ENUM);
    assert_int_equal(kind_of(fixture_ref("Nowhere")), PHLAT_KIND_OBJECT);

    phlat_element made = 0;
    phlat_type result = 0;
    assert_ok(phlat_element_object(fixture_session, "STATUS", NULL, 0, &made));
    assert_ok(phlat_expand(fixture_session, phlat_type_of(made), NULL, &result));
    assert_true(result == expanded("Status"));
}

static void names_what_it_cannot_find(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"Nowhere::X", "unknown class Nowhere in Nowhere::X"},
        {"status::Lost", "Status has no case, constant or alias Lost"},
        {"Base::Z_*", "Base has no case, constant or alias Z_*"},
        {"Z_*", "unknown constant Z_*"},
        {"array{Child::ANY: int}", "the key Child::ANY is not one integer or one string"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        assert_fails(
            phlat_expand(fixture_session, fixture_parse(rows[i].input), NULL, &(phlat_type){0}),
            PHLAT_ERR_WORLD, rows[i].expected);
}

static void resolves_self_static_and_parent(void **state) {
    (void)state;
    phlat_scope scope = {.self = fixture_parse("Child"), .parent = fixture_parse("Base")};
    static const type_row inside[] = {
        {"list{self, parent}", "list{Child, Base}"},
        {"list{static, $this}", "list{static(Child), $this(Child)}"},
        {"self::MODE_WRITE|parent::MODE_WRITE", "2|8"},
        {"self::class", "Child::class"},
        {"static::class", "class-like-string<Child>"},
    };
    check_forms(inside, COUNT(inside), &scope);

    scope = (phlat_scope){.self = fixture_parse("Box"), .receiver = fixture_parse("IntBox")};
    static const type_row called[] = {
        {"list{static, $this, static(Box), self}", "list{IntBox, IntBox, IntBox, Box}"},
        {"self<string>", "Box<string>"},
        {"static<string>", "Box<string>"},
        {"static(Box<string>)", "Box<string>"},
    };
    check_forms(called, COUNT(called), &scope);
}

static void decides_conditionals(void **state) {
    (void)state;
    static const type_row free_rows[] = {
        {"(7 is UserId ? 'y' : 'n')", "'y'"},
        {"(7 is not int ? 'y' : 'n')", "'n'"},
        {"(int is float ? 'y' : 'n')", "'n'"},
        {"(int|string is int ? 'y' : 'n')", "'y'|'n'"},
        {"(T@f() is int ? 'y' : 'n')", "'y'|'n'"},
        {"((T@f() of UserId) is int ? 'y' : 'n')", "'y'"},
        {"($flag is true ? 'y' : 'n')", "'y'|'n'"},
        {"(1 is int ? 'y' : Nowhere::X)", "'y'"},
    };
    check_forms(free_rows, COUNT(free_rows), NULL);

    phlat_binding bindings[] = {bound_to("A@f()", "7"), bound_to("B@f()", "bool"),
                                bound_to("C@f()", "int|null"), bound_to("T@Box", "UserId")};
    static const type_row bound_rows[] = {
        {"(A@f() is int ? string : bool)", "string"},
        {"(B@f() is int ? string : bool)", "bool"},
        {"(C@f() is null ? false : list<C@f()>)", "false|list<int>"},
        {"Box::Items", "list<int<1, max>>"},
    };
    check_forms(bound_rows, COUNT(bound_rows), &(phlat_scope){bindings, COUNT(bindings)});
}

static void binds_inference_variables(void **state) {
    (void)state;
    phlat_type conditional = fixture_parse("($flag is true ? 'y' : 'n')"), result = 0;
    phlat_type subject = phlat_element_part(fixture_session, ref_of(conditional), 0).type;
    phlat_binding flag = {ref_of(subject), PHLAT_TYPE(PHLAT_TRUE)};
    assert_ok(phlat_expand(fixture_session, conditional, &(phlat_scope){&flag, 1}, &result));
    assert_prints(result, "'y'");
}

static void derives_keys_and_values(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"key-of<Shape>", "'a'|'b'"},
        {"key-of<array{a: int, ...}>", "array-key"},
        {"key-of<list<Base>|null>", "int<0, max>"},
        {"key-of<list{int, int}>", "0|1"},
        {"key-of<array{}>", "never"},
        {"key-of<Names>", "int"},
        {"key-of<Child>", "'id'|'tag'"},
        {"key-of<Base&object{x: int}>", "'id'|'x'"},
        {"key-of<Status>", "'Active'|'Away'|'Gone'"},
        {"value-of<Shape>", "int|string"},
        {"value-of<iterable<int, Base>>", "Base"},
        {"value-of<Names&Countable>", "string"},
        {"value-of<list<array-key>&list<numeric>>", "int|numeric-string"},
        {"value-of<Status>", "'a'|'w'|'g'"},
        {"value-of<Status::Gone>", "'g'"},
        {"value-of<Level>", "int"},
        {"value-of<Suit>", "never"},
        {"value-of<BackedEnum>", "int|string"},
        {"Shape['a']", "int"},
        {"Shape[string]", "int|string"},
        {"Shape['z']", "never"},
        {"array{a: 1, ...<string, 2>}['a']", "1"},
        {"array{a: 1, ...<string, 2>}['a'|'b']", "1|2"},
        {"list{1, 2}['1']", "2"},
        {"list<Base>[3]", "Base"},
        {"ArrayAccess<int, Base>[3]", "Base"},
        {"Child['tag']", "?string"},
    };
    check_sets(rows, COUNT(rows), NULL);
}

static void derives_from_classes(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"properties-of<Child>", "array{id: int, tag: ?string}"},
        {"properties-of<IntBox>", "array{item: int}"},
        {"properties-of<Status::Gone>", "array{name: 'Gone', value: 'g'}"},
        {"properties-of<object{a?: int}>", "array{a?: int}"},
        {"properties-of<Nowhere>", "array<string, mixed>"},
        {"new<class-string<Base>>", "Base"},
        {"new<child::class|'Box'>", "Child|Box"},
        {"new<class-string>", "object"},
        {"new<int>", "never"},
        {"template-type<IntBox, Box, 'T'>", "int"},
        {"template-type<Box<UserId>, Box::class, 'T'>", "int<1, max>"},
        {"template-type<IntBox, Nowhere, 'T'>", "mixed"},
    };
    check_sets(rows, COUNT(rows), NULL);
}

static void derives_masks(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"int-mask<1, 2, 4>", "int<0, 7>"},
        {"int-mask<10, 20>", "0|10|20|30"},
        {"int-mask<1, 6>", "0|1|6|7"},
        {"int-mask<1, 2, 6>", "0|1|2|3|6|7"},
        {"int-mask<1, 5>", "0|1|5"},
        {"int-mask<-2, 1>", "-2|-1|0|1"},
        {"int-mask-of<Child::MODE_*>", "0|1|8|9"},
        {"int-mask-of<int<4, 5>>", "0|4|5"},
        {"int-mask-of<UserId>", "int<0, max>"},
        {"int-mask-of<int>", "int"},
        {"int-mask-of<never>", "0"},
    };
    check_sets(rows, COUNT(rows), NULL);
}

static void loses_no_value_while_a_template_is_free(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"key-of<(T@f() of Shape)>", "'a'|'b'"},
        {"key-of<T@f()>", "mixed"},
        {"value-of<(T@f() of list<U@f()>)>", "U@f()"},
        {"Shape[K@f()]", "int|string"},
        {"properties-of<(T@f() of Base)>", "array{id: int, ...<string, mixed>}"},
        {"new<class-string<T@f()>>", "T@f()"},
        {"int-mask-of<T@f()>", "int"},
        {"string&!key-of<(T@f() of Shape)>", "string"},
        {"string&!key-of<Shape>", "string&!('a'|'b')"},
    };
    check_sets(rows, COUNT(rows), NULL);
}

static void expands_by_kind(void **state) {
    (void)state;
    static const char all[] = "list{Owner, base, E_ERROR, (Owner is int ? Few : 0), key-of<Shape>}";
    static const struct {
        uint32_t kinds;
        const char *expected;
    } rows[] = {
        {PHLAT_EXPAND_ALIASES, "list{int<1, max>, base, E_ERROR, (int<1, max> is int ? "
                               "1|2|3|int<2, 4> : 0), key-of<array{a: int, b: string}>}"},
        {PHLAT_EXPAND_CLASSES,
         "list{Owner, Base, E_ERROR, (Owner is int ? Few : 0), key-of<Shape>}"},
        {PHLAT_EXPAND_CONSTANTS, "list{Owner, base, 1, (Owner is int ? Few : 0), key-of<Shape>}"},
        {PHLAT_EXPAND_CONDITIONALS, "list{Owner, base, E_ERROR, Few, key-of<Shape>}"},
        {PHLAT_EXPAND_DERIVED, "list{Owner, base, E_ERROR, (Owner is int ? Few : 0), 'a'|'b'}"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        expect_form(all, expanded_in(all, &(phlat_scope){.kinds = rows[i].kinds}),
                    rows[i].expected);
    phlat_scope aliases = {.kinds = PHLAT_EXPAND_ALIASES};
    expect_form("members", expanded_in("IntBox::Items|Base::NAME|Nowhere::X", &aliases),
                "list<int>|Base::NAME|Nowhere::X");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resolves_aliases_and_constants),
        cmocka_unit_test(resolves_classes_as_the_world_spells_them),
        cmocka_unit_test(names_what_it_cannot_find),
        cmocka_unit_test(resolves_self_static_and_parent),
        cmocka_unit_test(decides_conditionals),
        cmocka_unit_test(binds_inference_variables),
        cmocka_unit_test(derives_keys_and_values),
        cmocka_unit_test(derives_from_classes),
        cmocka_unit_test(derives_masks),
        cmocka_unit_test(loses_no_value_while_a_template_is_free),
        cmocka_unit_test(expands_by_kind),
    };
    return cmocka_run_group_tests(tests, setup, fixture_teardown);
}
