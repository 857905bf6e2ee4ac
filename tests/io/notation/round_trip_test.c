/* Random types of every kind, with awkward names, come back from their text and their bytes. */
#include <math.h>
#include <stdio.h>

#include "io/notation/literal.h"
#include "support/fixture.h"

enum { ROUNDS = 20000, MOST_PARTS = 5 };

#define PICK(table) (table)[below(sizeof(table) / sizeof *(table))]

static uint64_t seed = 1;

static uint64_t next_random(void) {
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return seed ^ seed >> 29;
}

static uint32_t below(size_t limit) {
    return (uint32_t)((next_random() >> 16) % limit);
}

static ref random_name(void) {
    static const char *const NAMES[] = {
        "Foo",  "foo",    "App\\Bar",  "T",     "int",     "List",   "Resource", "is",  "not",
        "of",   "throws", "covariant", "class", "this",    "truthy", "numeric",  "INF", "min",
        "a b",  "a-b",    "A-b",       "7",     "it's",    "a\\",    "Caf\xE9",  "é",   "\n",
        "x::y", "f()",    "A::f()",    "a,b}",  "Closure", "$"};
    return make_name(fixture_session, PICK(NAMES));
}

static ref random_string(void) {
    static const char BYTES[] = "a0 \\\\'\"$\n\0\x7F\xC3\xA9\xC2\x85{<,";
    char bytes[4];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = PICK(BYTES);
    return make_string(fixture_session, bytes, below(sizeof bytes + 1));
}

static int64_t random_int(void) {
    static const int64_t INTS[] = {INT64_MIN, -1, 0, 1, 2, 10, INT64_MAX};
    return PICK(INTS);
}

static ref random_flagged(void) {
    static const phlat_kind KINDS[] = {PHLAT_KIND_MIXED, PHLAT_KIND_STRING, PHLAT_KIND_FLOAT,
                                       PHLAT_KIND_INT};
    static const uint32_t MASKS[] = {0x0F, 0xFE, 0x0A, 0x02};
    uint32_t which = below(4);
    return make_flagged(fixture_session, KINDS[which], below(256) & MASKS[which]);
}

static ref random_named(phlat_kind kind, uint32_t flags, bool member, const part *parts,
                        uint32_t count) {
    payload is = {flags, random_name()};
    is.member = member ? random_name() : 0;
    return make_element(fixture_session, kind, is, parts, count);
}

static ref random_leaf(void) {
    phlat_session *s = fixture_session;
    uint64_t bits = next_random();
    double real = 0;
    memcpy(&real, &bits, sizeof real);
    int64_t lo = random_int();
    switch (below(12)) {
    case 0:
        return PHLAT_PRELUDE(PHLAT_KIND_NEVER + below(PHLAT_KIND_STRING), 0);
    case 1:
        return make_int_range(s, lo, random_int());
    case 2:
        return make_float(s, below(2) ? real : (double)lo / 8);
    case 3:
        return random_string();
    case 4:
        return random_named(PHLAT_KIND_RESOURCE, below(3), false, NULL, 0);
    case 5:
        return random_named(PHLAT_KIND_HAS_METHOD + below(2), 0, false, NULL, 0);
    case 6:
        return random_named(PHLAT_KIND_MEMBER_REFERENCE, 0, true, NULL, 0);
    case 7:
        return random_named(PHLAT_KIND_CLASS_STRING, 0, false, NULL, 0);
    case 8:
        return random_named(PHLAT_KIND_VARIABLE, 0, false, NULL, 0);
    default:
        return random_flagged();
    }
}

static ref random_key(phlat_kind kind, uint32_t index) {
    if (kind == PHLAT_KIND_LIST)
        return make_int(fixture_session, index + below(8) / 7);
    if (kind == PHLAT_KIND_ARRAY && below(4) == 0)
        return random_named(PHLAT_KIND_MEMBER_REFERENCE, 0, true, NULL, 0);
    if (below(4) == 0)
        return make_int(fixture_session, random_int());
    return below(2) ? random_name() : random_string();
}

static ref random_shape(phlat_kind kind, part *parts, uint32_t count) {
    bool array = kind != PHLAT_KIND_OBJECT_SHAPE;
    uint32_t first = array ? PART_FIRST_ENTRY : 0;
    if (array && below(2))
        parts[PART_VALUE].type = PHLAT_NEVER;
    for (uint32_t i = first; i < count; i++) {
        parts[i].key = random_key(kind, i - first);
        parts[i].flags = below(3) == 0 ? PHLAT_PART_OPTIONAL : 0;
    }
    uint32_t flags = below(2) * (array ? PHLAT_NON_EMPTY : PHLAT_SHAPE_SEALED);
    return make_element(fixture_session, kind, (payload){flags}, parts, count);
}

static ref random_callable(part *parts, uint32_t count) {
    if (below(2))
        parts[PART_THROWS].type = PHLAT_MIXED;
    for (uint32_t i = PART_FIRST_PARAMETER; i < count; i++) {
        parts[i].key = below(2) ? random_name() : 0;
        parts[i].flags = (uint16_t)below(8);
    }
    return make_element(fixture_session, PHLAT_KIND_CALLABLE,
                        (payload){below(8) | PHLAT_CALLABLE_SIGNATURE}, parts, count);
}

static ref random_derived(const part *parts) {
    static const uint32_t OPERANDS[] = {1, 1, 2, 1, 4, 1, 1, 3};
    uint32_t which = below(PHLAT_DERIVE_TEMPLATE_TYPE);
    return make_element(fixture_session, PHLAT_KIND_DERIVED, (payload){PHLAT_DERIVE_KEY_OF + which},
                        parts, OPERANDS[which]);
}

/* Any type that the parser could give. */
static ref random_type(unsigned depth) {
    phlat_session *s = fixture_session;
    if (depth == 0 || below(4) == 0)
        return random_leaf();
    part parts[MOST_PARTS];
    for (size_t i = 0; i < MOST_PARTS; i++)
        parts[i] = (part){random_type(i < 2 ? depth - 1 : depth / 2)};
    uint32_t count = 2 + below(MOST_PARTS - 1);
    switch (below(14)) {
    case 0:
        return make_not(s, parts[0].type);
    case 1:
        return make_element(s, PHLAT_KIND_INTERSECTED, (payload){0}, parts, count);
    case 2:
        return random_shape(PHLAT_KIND_ARRAY + below(2), parts, count);
    case 3:
        return random_shape(PHLAT_KIND_OBJECT_SHAPE, parts, count - 2);
    case 4:
        return random_callable(parts, count);
    case 5:
        parts[below(2)].flow = (uint16_t)below(2);
        return random_named(PHLAT_KIND_REFERENCE, 0, false, parts, count - 2);
    case 6:
        return random_named(PHLAT_KIND_OBJECT, 1 + below(2), false, parts, count - 2);
    case 7:
        return random_named(PHLAT_KIND_TEMPLATE, 0, true, parts, below(2));
    case 8:
        return make_element(s, PHLAT_KIND_CONDITIONAL, (payload){0}, parts, 4);
    case 9:
        return random_derived(parts);
    case 10:
        return make_element(s, PHLAT_KIND_CLASS_STRING, (payload){1U << below(4)}, parts, 1);
    case 11:
        return make_element(s, PHLAT_KIND_ITERABLE, (payload){0}, parts, 2);
    default:
        return make_union(s, (ref[]){parts[0].type, parts[1].type, parts[2].type}, 3);
    }
}

static void text_reads_back(void **state) {
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        phlat_type type = type_handle(random_type(3));
        const char *printed = fixture_print(type);
        assert_true(all_printable(printed, strlen(printed)));
        if (fixture_parse(printed) != type)
            fail_msg("%s reads as another type", printed);
        assert_ok(phlat_type_print_multiline(fixture_session, type, below(60), 2, &printed));
        if (fixture_parse(printed) != type)
            fail_msg("%s reads as another type", printed);
    }
}

/* The other store interns in another order, and must still write the same bytes. */
static void bytes_cross_stores(void **state) {
    (void)state;
    phlat_store *store = phlat_store_new();
    phlat_session *other = phlat_session_new(store);
    for (int round = 0; round < ROUNDS / 4; round++) {
        phlat_type type = phlat_type_with_meta(type_handle(random_type(3)), (uint8_t)round);
        type = phlat_type_with_flags(type, (uint16_t)(round * 77));
        const char *bytes[2];
        size_t lengths[2];
        phlat_type copy = 0;
        assert_ok(phlat_type_serialize(fixture_session, type, &bytes[0], &lengths[0]));
        assert_int_equal(phlat_type_deserialize(other, bytes[0], lengths[0], &copy), PHLAT_OK);
        assert_int_equal(phlat_type_serialize(other, copy, &bytes[1], &lengths[1]), PHLAT_OK);
        assert_int_equal(lengths[0], lengths[1]);
        assert_memory_equal(bytes[0], bytes[1], lengths[0]);
        assert_ok(phlat_type_deserialize(fixture_session, bytes[1], lengths[1], &copy));
        assert_true(copy == type);
    }
    phlat_session_free(other);
    phlat_store_free(store);
}

static size_t read_fixture(char *bytes, size_t room) {
    FILE *file = fopen("tests/fixtures/v1/type.msgpack", "rb");
    assert_non_null(file);
    size_t length = fread(bytes, 1, room, file);
    assert_int_equal(fclose(file), 0);
    return length;
}

static void version_1_is_read(void **state) {
    (void)state;
    char bytes[1024];
    size_t length = read_fixture(bytes, sizeof bytes);
    phlat_type type = 0;
    assert_ok(phlat_type_deserialize(fixture_session, bytes, length, &type));
    assert_prints(type, "Box<?, int<-3, max>>|array{id?: -1.5}|Closure(T@Box &$a): \"\\xFF\"|null");
    assert_int_equal(phlat_type_flags(type), PHLAT_FLOW_EXPLICITLY_NULLABLE);
    assert_int_equal(phlat_type_meta(type), 200);
}

static void damaged_bytes_are_refused(void **state) {
    (void)state;
    char bytes[1024];
    size_t length = read_fixture(bytes, sizeof bytes);
    phlat_type type = 0;
    for (size_t cut = 0; cut < length; cut++)
        assert_int_equal(phlat_type_deserialize(fixture_session, bytes, cut, &type),
                         PHLAT_ERR_SYNTAX);
    for (size_t change = 0; change < length * 256; change++) {
        char *byte = &bytes[change / 256];
        char before = *byte;
        *byte = (char)change;
        phlat_status status = phlat_type_deserialize(fixture_session, bytes, length, &type);
        if (status == PHLAT_OK)
            assert_true(strlen(fixture_print(type)) > 0);
        else
            assert_true(status == PHLAT_ERR_SYNTAX || status == PHLAT_ERR_LIMIT);
        *byte = before;
    }
    bytes[sizeof "phlat-type" + 1] = 2;
    assert_fails(phlat_type_deserialize(fixture_session, bytes, length, &type), PHLAT_ERR_SYNTAX,
                 "the type is in format 2, and this release reads 1");
}

static void floats_print_as_in_php(void **state) {
    (void)state;
    static const struct {
        double value;
        const char *printed;
    } CASES[] = {{0.1 + 0.2, "0.30000000000000004"},
                 {1e16, "10000000000000000.0"},
                 {1e17, "1.0E+17"},
                 {5e-324, "5.0E-324"},
                 {0x1p-44, "5.684341886080802E-14"},
                 {1e23, "1.0E+23"},
                 {-123.456, "-123.456"},
                 {0.00012, "0.00012"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        assert_prints(type_handle(make_float(fixture_session, CASES[i].value)), CASES[i].printed);
}

static void hovers_break_what_does_not_fit(void **state) {
    (void)state;
    phlat_type type = fixture_parse("array<int, array{id: int, tags: list{'a, b', 'c'}, "
                                    "on: callable(non-empty-string, list<int>): void}>|null");
    const char *printed = NULL;
    assert_ok(phlat_type_print_multiline(fixture_session, type, 30, 2, &printed));
    assert_string_equal(printed, "array<int, array{\n"
                                 "  id: int,\n"
                                 "  on: callable(\n"
                                 "    non-empty-string,\n"
                                 "    list<int>,\n"
                                 "  ): void,\n"
                                 "  tags: list{'a, b', 'c'},\n"
                                 "}>|null");
    assert_ok(phlat_type_print_multiline(fixture_session, type, 200, 2, &printed));
    assert_null(strchr(printed, '\n'));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_reads_back),        cmocka_unit_test(bytes_cross_stores),
        cmocka_unit_test(version_1_is_read),      cmocka_unit_test(damaged_bytes_are_refused),
        cmocka_unit_test(floats_print_as_in_php), cmocka_unit_test(hovers_break_what_does_not_fit),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
