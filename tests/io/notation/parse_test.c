/* Each spelling of the notation, what it prints as, and the errors. */
#include <stdlib.h>

#include "io/notation/notation.h"
#include "support/fixture.h"

#define COUNT(table) (sizeof(table) / sizeof *(table))

/* These print as they are written. */
static const char *const PRINTED[] = {
    "never", "mixed", "null", "void", "placeholder", "non-null-mixed", "truthy-mixed",
    "falsy-mixed", "isset-from-loop-mixed", "non-null-isset-from-loop-mixed", "bool", "true",
    "false", "scalar", "numeric", "array-key", "int", "7", "-7", "int<0, 10>", "int<min, -1>",
    "literal-int", "-9223372036854775808", "9223372036854775807", "float", "1.5", "-0.0", "1.0E+25",
    "1.0E-5", "0.0001", "INF", "-INF", "NAN", "non-zero-float", "literal-float", "string", "'foo'",
    "'it\\'s'", "'App\\Foo'", "'é'", "\"a\\n\\x00\\xFF\\$é\"", "truthy-lowercase-string",
    "non-empty-literal-string", "numeric-string", "callable-string", "class-like-string",
    "class-string<Foo>", "interface-string", "enum-string<Foo>", "trait-string", "Foo::class",
    "object", "App\\Foo", "Box<int>", "Box<*, int>", "Box<?, int>", "int<A::B, max>",
    "int<0, (!A)>", "int<(Min), (A|1)>", "int<-1, C>", "A::B<int>", "Box<* = int, int>",
    "static(Foo)", "$this(Box<int>)", "self", "static", "$this", "parent", "self::class",
    "Status::Active", "has-method<save>", "has-property<'a b'>", "object{a: int, b?: string}",
    "sealed-object{}", "array<int, string>", "non-empty-array<int, string>", "array{}",
    "array{3: bool, a: int, 'b c'?: string}", "array{a: int, ...<string, int>}",
    "array{a: int, ...}", "non-empty-array{a?: int}", "array{0: int, 1: string}",
    "array{Foo::BAR: int}", "array{Foo::class: int}", "array{[E_ALL]: int}", "list<int>",
    "non-empty-list<int>", "list{int, string}", "list{0: int, 1?: string}", "list{int, ...<bool>}",
    "list{int, ...}", "iterable<int, string>", "callable", "pure-callable", "pure-Closure",
    "callable(int, string=, bool...): void", "Closure(int &$a, int&, 7...): mixed",
    "pure-callable(): (int|string)", "callable(): int throws (A|B)",
    "callable(): (callable(): int) throws E", "resource", "open-resource<curl>",
    "closed-resource<'gd image'>", "!int", "!(int|string)", "A&(B|C)", "(A&B)|null", "T@Box",
    "T@Box::map()", "T@App\\id()", "(T@Box of Foo|null)", "Foo::BAR_*", "Foo::*", "E_*", "$x",
    "($x)&A", "(A is B ? X : Y)", "($x is int ? 1 : 2)", "key-of<A>", "value-of<A>", "A[K]",
    "(A|B)['k']", "properties-of<A>", "int-mask<1, 2, 4>", "int-mask-of<A::*>", "new<A>",
    "template-type<A, Box, 'T'>", "\\Resource", "\\int", "\\NAN", "OCI-Lob", "\\\"Caf\\xE9\"",
    "\\'class@anonymous'::'a b'",
    /* The order of members. */
    "int|string", "int|null", "bool|float|string", "int<min, -1>|int<1, max>", "0.0|-0.0",
    "-1.5|0.5|INF|NAN", "''|'0'", "'a'|'a b'|'B'", "-2|9|10", "string&!'foo'", "int&!2&!10",
    "Foo&!Bar", "T@x&Foo", "apple|Banana|list<int>|int|false|null", "array{2: 1, 10: 1, a: 1}"};

static const char *const SYNONYMS[][2] = {
    {" INT | Null ", "int|null"},
    {"?int", "int|null"},
    {"integer", "int"},
    {"double", "float"},
    {"boolean", "bool"},
    {"no-return", "never"},
    {"never-returns", "never"},
    {"number", "int|float"},
    {"empty", "falsy-mixed"},
    {"non-empty-mixed", "truthy-mixed"},
    {"non-null mixed", "non-null-mixed"},
    {"truthy lowercase non-empty-string", "truthy-lowercase-string"},
    {"lowercase-non-falsy-string", "truthy-lowercase-string"},
    {"positive-int", "int<1, max>"},
    {"negative-int", "int<min, -1>"},
    {"non-zero-int", "int<min, -1>|int<1, max>"},
    {"int(7)", "7"},
    {"float(3)", "3.0"},
    {"string('a')", "'a'"},
    {"int<-∞, 0>", "int<min, 0>"},
    {"int<0, ∞>", "int<0, max>"},
    {"int<min, max>", "int"},
    {"int<0, PHP_INT_MAX>", "int<0, max>"},
    {"int<2, 1>", "never"},
    {"0x1F", "31"},
    {"-0b11", "-3"},
    {"0o17", "15"},
    {"017", "15"},
    {"+1_000", "1000"},
    {"1e3", "1000.0"},
    {".5", "0.5"},
    {"1_0.2_5e-1", "1.025"},
    {"1e99999999999999999999", "INF"},
    {"\"a\"", "'a'"},
    {"\"\\x41\\101\\u{20AC}\\q\"", "'AA€\\q'"},
    {"'a\\\\b\\\\'", "'a\\b\\\\'"},
    {"\\'\\\\\\\\\\\\a#'", "\\'a#'"},
    {"\\App\\Foo", "App\\Foo"},
    {"array", "array<array-key, mixed>"},
    {"array<int>", "array<array-key, int>"},
    {"array<*, int>", "array<array-key, int>"},
    {"int[][]", "array<array-key, array<array-key, int>>"},
    {"list", "list<mixed>"},
    {"iterable", "iterable<mixed, mixed>"},
    {"iterable<int>", "iterable<mixed, int>"},
    {"array{int, string,}", "list{int, string}"},
    {"array{5: int, string}", "array{5: int, 6: string}"},
    {"array{'1': int, bool}", "array{1: int, 2: bool}"},
    {"list{}", "array{}"},
    {"array{...}", "array<array-key, mixed>"},
    {"array{'a', Foo::BAR}", "list{'a', Foo::BAR}"},
    {"array{a: int, // why\n ...<int>,}", "array{a: int, ...<array-key, int>}"},
    {"object{a: int, ...}", "object{a: int}"},
    {"callable-object", "object&callable"},
    {"callable-array", "array<array-key, mixed>&callable"},
    {"__benevolent<int|false>", "int|false"},
    {"class-string-map<T of Foo, list<T>>", "array<class-like-string<Foo>, list<Foo>>"},
    {"arraylike-object<int, V>", "ArrayAccess<int, V>&Countable&Traversable<int, V>"},
    {"Box<covariant Foo, contravariant int,>", "Box<covariant Foo, contravariant int>"},
    {"Box<covariant>", "Box<covariant>"},
    {"callable(int,)", "callable(int): mixed"},
    {"\\closure(): ?int", "Closure(): (int|null)"},
    {"callable(): int|null", "callable(): int|null"},
    {"callable(...int)", "callable(int...): mixed"},
    {"callable(A&B &...$x=): A", "callable(A&B &...$x=): A"},
    {"Closure<T of A>(T): list<T>", "Closure((T@callable() of A)): list<(T@callable() of A)>"},
    {"T extends U ? X : Y", "(T is U ? X : Y)"},
    {"(A is not B ? X : Y)", "(A is B ? Y : X)"},
    {"numeric is int ? 1 : A is B ? 2 : 3", "(numeric is int ? 1 : (A is B ? 2 : 3))"},
    {"!!int", "int"},
    {"!A&B|C", "C|(B&!A)"},
    {"(T@Box as mixed)", "(T@Box of mixed)"},
    {"resource (closed)", "closed-resource"},
    /* Reading neither merges nor widens. */
    {"true|false|1|2|int", "true|int|1|2|false"}};

static const struct {
    const char *text;
    size_t offset;
    const char *message;
} ERRORS[] = {
    {"", 0, "expected a type"},
    {"list<int", 8, "expected '>' after 'list<int'"},
    {"int|", 4, "expected a type after 'int|'"},
    {"int string", 4, "expected the end of the type after 'int'"},
    {"array{a: int b: int}", 13, "expected '}' after 'array{a: int'"},
    {"list<int, int>", 0, "too many arguments in 'list<int, int>'"},
    {"list{a: int}", 5, "expected an index from 0 as the key of a list after 'list{'"},
    {"int<0>", 5, "expected ',' after 'int<0'"},
    {"int<0, 1.5>", 7, "expected an integer after 'int<0,'"},
    {"int<'a', 1>", 4, "expected an integer, a constant, 'min' or 'max' after 'int<'"},
    {"1|9223372036854775808", 2, "the integer '9223372036854775808' does not fit in 64 bits"},
    {"08", 0, "'08' is not an octal number"},
    {"1|'a\\'", 2, "the string that starts here has no closing quote"},
    {"\"\\u{110000}\"", 1, "'\\u{110000' does not start a code point such as \\u{20AC}"},
    {"non-empty-strng", 0, "unknown type 'non-empty-strng'"},
    {"key-of", 6, "expected '<' after 'key-of'"},
    {"template-type<A, B>", 18, "expected ',' after 'template-type<A, B'"},
    {"Foo::", 5, "expected the name of a constant, case or alias after 'Foo::'"},
    {"\\''", 1, "a name cannot be empty"},
    {"object{int}", 7, "expected a property such as 'name: int' after 'object{'"},
    {"(A is B ? X)", 11, "expected ':' after '(A is B ? X'"},
    {"Caf\xE9|\n", 6, "expected a type after 'Caf?|'"},
    {"array{first_name: string, last_name: string, age: int", 53,
     "expected '}' after '...ame: string, last_name: string, age: int'"}};

static void printed_forms_stay(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(PRINTED); i++)
        assert_prints(fixture_parse(PRINTED[i]), PRINTED[i]);
}

static void other_spellings_are_read(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(SYNONYMS); i++) {
        assert_prints(fixture_parse(SYNONYMS[i][0]), SYNONYMS[i][1]);
        assert_true(
            phlat_type_same_content(fixture_parse(SYNONYMS[i][0]), fixture_parse(SYNONYMS[i][1])));
    }
}

static void names_stay_unresolved(void **state) {
    (void)state;
    assert_int_equal(kind_of(ref_of(fixture_parse("Closure"))), PHLAT_KIND_REFERENCE);
    assert_int_equal(kind_of(ref_of(fixture_parse("$this"))), PHLAT_KIND_REFERENCE);
    assert_int_equal(kind_of(ref_of(fixture_parse("A::B"))), PHLAT_KIND_MEMBER_REFERENCE);
    assert_int_equal(kind_of(ref_of(fixture_parse("E_*"))), PHLAT_KIND_GLOBAL_REFERENCE);
    assert_int_equal(kind_of(ref_of(fixture_parse("static(A)"))), PHLAT_KIND_OBJECT);
}

static void flow_flags_are_set(void **state) {
    (void)state;
    assert_int_equal(phlat_type_flags(fixture_parse(" ?int")), PHLAT_FLOW_EXPLICITLY_NULLABLE);
    assert_int_equal(phlat_type_flags(fixture_parse("int|null")), 0);
    phlat_part wildcard = phlat_element_part(fixture_session, ref_of(fixture_parse("Box<?>")), 0);
    assert_true(wildcard.type ==
                phlat_type_with_flags(PHLAT_TYPE(PHLAT_MIXED), PHLAT_FLOW_TEMPLATE_DEFAULT));

    phlat_type arguments[] = {PHLAT_TYPE(PHLAT_INT), wildcard.type};
    phlat_element box = 0;
    assert_ok(phlat_element_object(fixture_session, "Box", arguments, 2, &box));
    assert_prints(PHLAT_TYPE(box), "Box<int>");
}

static void errors_name_place_and_cause(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(ERRORS); i++) {
        phlat_type type = 0;
        assert_fails(
            phlat_type_parse(fixture_session, ERRORS[i].text, strlen(ERRORS[i].text), &type),
            PHLAT_ERR_SYNTAX, ERRORS[i].message);
        assert_int_equal(phlat_session_error(fixture_session)->offset, ERRORS[i].offset);
    }
}

/* Each prefix lies in a block of its own size, so that a sanitizer sees any read past the end. */
static void cut_texts_are_read_within_their_length(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(PRINTED) + COUNT(SYNONYMS); i++) {
        const char *whole = i < COUNT(PRINTED) ? PRINTED[i] : SYNONYMS[i - COUNT(PRINTED)][0];
        for (size_t length = 1; length < strlen(whole); length++) {
            char *cut = malloc(length);
            assert_non_null(cut);
            memcpy(cut, whole, length);
            phlat_type type = 0;
            if (phlat_type_parse(fixture_session, cut, length, &type) != PHLAT_OK)
                assert_in_range(phlat_session_error(fixture_session)->offset, 0, length);
            free(cut);
        }
    }
}

static phlat_status parse_repeated(const char *before, const char *after, size_t times,
                                   phlat_type *out) {
    text source = {0};
    for (size_t i = 0; i < times; i++)
        text_add(&source, before);
    text_add(&source, "int");
    for (size_t i = 0; i < times; i++)
        text_add(&source, after);
    phlat_status status = phlat_type_parse(fixture_session, source.bytes, source.length, out);
    text_free(&source);
    return status;
}

static void deep_nesting_is_refused(void **state) {
    (void)state;
    static const char *const WRAPPERS[][2] = {{"list<", ">"},
                                              {"(", ")"},
                                              {"?", ""},
                                              {"array{a: ", "}"},
                                              {"", "[]"},
                                              {"callable(): ", ""},
                                              {"A is B ? 1 : ", ""},
                                              {"static(A<", ">)"},
                                              {"A[", "]"},
                                              {"class-string-map<T, ", ">"}};
    phlat_type type = 0;
    for (size_t i = 0; i < COUNT(WRAPPERS); i++) {
        assert_int_equal(parse_repeated(WRAPPERS[i][0], WRAPPERS[i][1], 200000, &type),
                         PHLAT_ERR_LIMIT);
        assert_true(phlat_session_error(fixture_session)->offset > 0);
    }
    assert_ok(parse_repeated("!", "", 1000001, &type));
    assert_prints(type, "!int");
}

static void the_deepest_type_reads_back(void **state) {
    (void)state;
    phlat_type type = 0;
    assert_ok(parse_repeated("callable(): ", "", TYPE_MAX_DEPTH - 1, &type));
    assert_true(fixture_parse(fixture_print(type)) == type);
}

static void a_wide_union_keeps_its_members(void **state) {
    (void)state;
    text source = {0};
    for (int i = 0; i < 50000; i++)
        text_format(&source, "%s%d", i > 0 ? "|" : "", i - 100);
    assert_prints(fixture_parse(text_terminated(&source)), source.bytes);
    text_free(&source);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printed_forms_stay),
        cmocka_unit_test(other_spellings_are_read),
        cmocka_unit_test(names_stay_unresolved),
        cmocka_unit_test(flow_flags_are_set),
        cmocka_unit_test(errors_name_place_and_cause),
        cmocka_unit_test(cut_texts_are_read_within_their_length),
        cmocka_unit_test(deep_nesting_is_refused),
        cmocka_unit_test(the_deepest_type_reads_back),
        cmocka_unit_test(a_wide_union_keeps_its_members),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
