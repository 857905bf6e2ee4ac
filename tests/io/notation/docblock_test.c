/* The docblock dialect: where a type ends, what it means, and how its names are resolved. */
#include "io/notation/notation.h"
#include "support/fixture.h"

static bool is_named(const char *name, size_t length, const char *wanted) {
    return strlen(wanted) == length && memcmp(name, wanted, length) == 0;
}

/* As in `namespace App; use Lib\Resource;`, in a method of `Box<T>` with a parameter `$flag`. */
static name_meaning resolve(void *user, name_role role, const char *name, size_t length) {
    phlat_session *s = user;
    if (role == NAME_OF_PARAMETER)
        return (name_meaning){.type = ref_of(fixture_parse("flag@f()"))};
    if (is_named(name, length, "Resource"))
        return (name_meaning){make_name(s, "Lib\\Resource")};
    if (is_named(name, length, "T"))
        return (name_meaning){.type = ref_of(fixture_parse("T@Box"))};
    if (is_named(name, length, "static") || is_named(name, length, "$this"))
        return (name_meaning){.type = ref_of(fixture_parse("static(Box)"))};
    if (role == NAME_LIKE_KEYWORD || name[0] == '\\')
        return (name_meaning){0};
    text full = {0};
    text_format(&full, "App\\%.*s", (int)length, name);
    ref resolved = make_string(s, full.bytes, full.length);
    text_free(&full);
    return (name_meaning){resolved};
}

static bool is_collection(void *user, ref name) {
    return name == make_name(user, "Collection");
}

static phlat_status try_read(const char *tag, docblock_options options, ref *type, size_t *used) {
    SESSION_TRY(fixture_session);
    options.user = fixture_session;
    *type = notation_parse_docblock(fixture_session, tag, strlen(tag), &options, used);
    return SESSION_DONE(fixture_session);
}

static void assert_reads(const char *tag, docblock_options options, const char *printed,
                         const char *rest) {
    ref type = 0;
    size_t used = 0;
    assert_ok(try_read(tag, options, &type, &used));
    assert_prints(type_handle(type), printed);
    assert_string_equal(tag + used, rest);
}

static void a_type_ends_where_prose_begins(void **state) {
    (void)state;
    static const char *const CASES[][3] = {
        {"int $count how many", "int", " $count how many"},
        {"Foo &$out", "Foo", " &$out"},
        {"int ...$rest", "int", " ...$rest"},
        {"int | null if unknown", "int|null", " if unknown"},
        {"int is the count", "int", " is the count"},
        {"numeric string or not", "numeric", " string or not"},
        {"int [optional]", "int", " [optional]"},
        {"int <= 5", "int", " <= 5"},
        {"Foo <b>bold</b>", "Foo", " <b>bold</b>"},
        {"array <int, A> list", "array<int, A>", " list"},
        {"array {@see f()}", "array<array-key, mixed>", " {@see f()}"},
        {"callable (optional) hook", "callable", " (optional) hook"},
        {"callable (int): int throws often", "callable(int): int", " throws often"},
        {"Closure<T of '>'>(T): int hook", "Closure((T@callable() of '>')): int", " hook"},
        {"Closure<'> ('> hook", "Closure<'> ('>", " hook"},
        {"callable (user's) hook", "callable", " (user's) hook"},
        {"bool- whether", "bool", "- whether"},
        {"Foo::A*/", "Foo::A", "*/"},
        {"array{\r\n * a: int, // one\n * b?: Box<\n * *>\n * } $x", "array{a: int, b?: Box<*>}",
         " $x"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        assert_reads(CASES[i][0], (docblock_options){0}, CASES[i][1], CASES[i][2]);
}

static void a_parameter_is_no_type(void **state) {
    (void)state;
    ref type = 0;
    size_t used = 0;
    assert_fails(try_read("$name is the name", (docblock_options){0}, &type, &used),
                 PHLAT_ERR_SYNTAX, "expected a type, not '$name'");
}

static void types_mean_what_analysers_mean(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"class-string<A>", "class-like-string<A>"},
        {"\\Generator<A>", "Generator<?, A>"},
        {"iterator<int, A>", "iterator<int, A>"},
        {"array{a: int, c?: A}&array{b: int, c: B}", "array{a: int, b: int, c: A&B}"},
        {"array{a: int}&array<string, int>", "array{a: int, ...<string, int>}"},
        {"Collection|A[]|null", "(Collection&iterable<mixed, A>)|null"},
        {"A|A[]", "A|array<array-key, A>"},
        {"Collection|A[]|int", "Collection|array<array-key, A>|int"},
        {"callable(int): void", "callable(int): mixed"},
        {"Box<covariant A>", "Box<covariant A>"},
        {"list<int, A>", "list<A>"},
        {"int<0, self::MAX>", "int<0, self::MAX>"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        assert_reads(CASES[i][0], (docblock_options){.is_collection = is_collection}, CASES[i][1],
                     "");
    assert_reads("array{a: list{int}, b: array{}}", (docblock_options){.open_shapes = true},
                 "array{a: list{int, ...}, b: array{}, ...}", "");
}

static void names_go_through_the_resolver(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"Foo<T, \\Bar>", "App\\Foo<T@Box, Bar>"},
        {"Resource|Scalar", "Lib\\Resource|scalar"},
        {"array{key: Foo::A_*, Foo::B: Foo::class}",
         "array{key: App\\Foo::A_*, App\\Foo::B: App\\Foo::class}"},
        {"T::class", "class-like-string<T@Box>"},
        {"static<int>|$this", "static(Box)|static(Box<int>)"},
        {"static::A", "Box::A"},
        {"($flag is true ? T : null)", "(flag@f() is true ? T@Box : null)"},
        {"Closure<T>(T): Foo", "Closure(T@callable()): App\\Foo"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        assert_reads(CASES[i][0], (docblock_options){resolve}, CASES[i][1], "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_type_ends_where_prose_begins),
        cmocka_unit_test(a_parameter_is_no_type),
        cmocka_unit_test(types_mean_what_analysers_mean),
        cmocka_unit_test(names_go_through_the_resolver),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
