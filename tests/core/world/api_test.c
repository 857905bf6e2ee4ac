/* Worlds from the public builder and from a callback. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/world/builder.h"
#include "support/fixture.h"

enum { NUMBERED = 2000, THREADS = 8 };

static phlat_status find_class(phlat_session *s, const char *name, const class_info **out) {
    SESSION_TRY(s);
    *out = world_class(s, name_fold(s, make_name(s, name)));
    return SESSION_DONE(s);
}

static const class_info *class_of(const char *name) {
    const class_info *info = NULL;
    assert_ok(find_class(fixture_session, name, &info));
    return info;
}

static ref name_of(const char *name) {
    return make_name(fixture_session, name);
}

/* ---- The builder ---- */

static void the_builder_makes_what_a_file_does(void **state) {
    (void)state;
    phlat_world_builder *builder = phlat_world_builder_new(fixture_session);
    assert_ok(phlat_world_add_class(builder, "Seq", PHLAT_CLASS_KIND_CLASS, PHLAT_CLASS_ABSTRACT));
    assert_ok(phlat_world_add_parent(builder, "Traversable<int, T>"));
    assert_ok(phlat_world_add_template(builder, "T", PHLAT_COVARIANT, "scalar", "int"));
    assert_ok(phlat_world_add_inheritor(builder, "Names"));
    assert_ok(phlat_world_add_method(builder, "first"));
    assert_ok(phlat_world_add_property(builder, "head", "T"));
    assert_ok(phlat_world_add_alias(builder, "Id", "int"));
    assert_ok(phlat_world_add_class_constant(builder, "MAX", "10"));
    assert_ok(phlat_world_add_class_alias(builder, "Row", "list<T>"));
    assert_ok(phlat_world_add_class(builder, "Status", PHLAT_CLASS_KIND_ENUM, 0));
    assert_ok(phlat_world_add_backing(builder, "string"));
    assert_ok(phlat_world_add_case(builder, "Gone", "'g'"));
    assert_ok(phlat_world_add_constant(builder, "EOL", "string"));
    phlat_world *built = NULL;
    assert_ok(phlat_world_build(builder, &built));
    phlat_world_builder_free(builder);

    fixture_world("{\"classes\": [{\"name\": \"Seq\", \"kind\": \"class\", \"abstract\": true,"
                  "\"parents\": [\"Traversable<int, T>\"], \"templates\": [{\"name\": \"T\","
                  "\"variance\": \"covariant\", \"bound\": \"scalar\", \"default\": \"int\"}],"
                  "\"sealed\": [\"Names\"], \"methods\": [\"first\"],"
                  "\"properties\": {\"head\": \"T\"}, \"constants\": {\"MAX\": \"10\"},"
                  "\"aliases\": {\"Row\": \"list<T>\"}}, {\"name\": \"Status\", \"kind\": \"enum\","
                  "\"backing\": \"string\", \"cases\": {\"Gone\": \"'g'\"}}],"
                  "\"aliases\": {\"Id\": \"int\"}, \"constants\": {\"EOL\": \"string\"}}");
    world_digest digests[2];
    assert_true(world_fingerprint(fixture_session, built, &digests[0]));
    assert_true(world_fingerprint(fixture_session, fixture_session->world, &digests[1]));
    assert_memory_equal(&digests[0], &digests[1], sizeof *digests);
    assert_int_not_equal(built->serial, fixture_session->world->serial);
    fixture_adopt_world(built);
    assert_true(world_alias(fixture_session, name_of("Id")) == PHLAT_INT);
    assert_true(world_constant(fixture_session, name_of("Id")) == 0);
}

static void many_members_are_all_found(void **state) {
    (void)state;
    phlat_world_builder *builder = phlat_world_builder_new(fixture_session);
    assert_ok(phlat_world_add_class(builder, "Wide", PHLAT_CLASS_KIND_CLASS, 0));
    char name[16];
    for (int i = 0; i < NUMBERED; i++) {
        (void)snprintf(name, sizeof name, "m%d", i);
        assert_ok(phlat_world_add_property(builder, name, name + 1));
        if (i % 2)
            assert_ok(phlat_world_add_method(builder, name));
    }
    phlat_world *world = NULL;
    assert_ok(phlat_world_build(builder, &world));
    phlat_world_builder_free(builder);
    fixture_adopt_world(world);
    for (int i = 0; i < NUMBERED; i++) {
        (void)snprintf(name, sizeof name, "m%d", i);
        const class_info *wide = class_of("Wide");
        assert_true(class_property(fixture_session, wide, name_of(name), NULL)->type ==
                    make_int(fixture_session, i));
        assert_int_equal(class_has_method(fixture_session, wide, name_of(name)), i % 2);
    }
}

static void a_builder_outlives_its_errors(void **state) {
    (void)state;
    phlat_world_builder *builder = phlat_world_builder_new(fixture_session);
    phlat_world *world = NULL;
    assert_fails(phlat_world_add_method(builder, "f"), PHLAT_ERR_ARGUMENT,
                 "methods: no class has been started");
    assert_fails(phlat_world_add_class(builder, NULL, PHLAT_CLASS_KIND_CLASS, 0),
                 PHLAT_ERR_ARGUMENT, "a name is NULL");
    assert_fails(phlat_world_add_alias(builder, "Id", "int|"), PHLAT_ERR_SYNTAX,
                 "aliases.Id, column 5: expected a type after 'int|'");
    assert_ok(phlat_world_add_class(builder, "A", PHLAT_CLASS_KIND_CLASS, 0));
    assert_ok(phlat_world_add_class(builder, "A", PHLAT_CLASS_KIND_CLASS, 0));
    assert_fails(phlat_world_build(builder, &world), PHLAT_ERR_WORLD,
                 "class A, name: declared twice");
    assert_ok(phlat_world_build(builder, &world));
    assert_int_equal(world_declared_count(world), 0);
    phlat_world_free(world);
    phlat_world_builder_free(builder);
}

/* ---- The callback ---- */

typedef struct {
    int calls;
    bool failing;
} code_base;

/* N0 is the root, and the parent of every other is the one with half its number. */
static phlat_status describe_numbered(phlat_world_builder *builder, long number) {
    char name[32];
    (void)snprintf(name, sizeof name, "N%ld", number);
    phlat_status status = phlat_world_add_class(builder, name, PHLAT_CLASS_KIND_CLASS, 0);
    (void)snprintf(name, sizeof name, "N%ld", number / 2);
    return status != PHLAT_OK || number == 0 ? status : phlat_world_add_parent(builder, name);
}

static phlat_status describe_class(const code_base *code, const char *name,
                                   phlat_world_builder *builder) {
    static const struct {
        const char *name, *parent, *inheritor;
        uint32_t flags;
    } CLASSES[] = {{"Kid", "Flaky"},
                   {"Flaky", "Lost"},
                   {"Shape", NULL, "Circle"},
                   {"Circle", "Shape"},
                   {"Stray", "Shape"},
                   {"Liar", NULL, "Circle"},
                   {"Last", .flags = PHLAT_CLASS_FINAL},
                   {"After", "Last"}};
    const class_info *info = NULL;
    if (strcmp(name, "nosy") == 0)
        return find_class(fixture_session, "Other", &info);
    if (code->failing && strcmp(name, "flaky") == 0)
        return PHLAT_ERR_IO;
    if (name[0] == 'n')
        return describe_numbered(builder, strtol(name + 1, NULL, 10));
    for (size_t i = 0; i < sizeof CLASSES / sizeof *CLASSES; i++) {
        if (strcasecmp(name, CLASSES[i].name) != 0)
            continue;
        assert_ok(phlat_world_add_class(builder, CLASSES[i].name, PHLAT_CLASS_KIND_CLASS,
                                        CLASSES[i].flags));
        if (CLASSES[i].parent)
            assert_ok(phlat_world_add_parent(builder, CLASSES[i].parent));
        if (CLASSES[i].inheritor)
            assert_ok(phlat_world_add_inheritor(builder, CLASSES[i].inheritor));
    }
    return PHLAT_OK;
}

static phlat_status describe(void *user, phlat_description what, const char *name,
                             phlat_world_builder *builder) {
    code_base *code = user;
    code->calls++;
    if (what == PHLAT_DESCRIBE_CLASS)
        return describe_class(code, name, builder);
    return what == PHLAT_DESCRIBE_ALIAS ? phlat_world_add_alias(builder, "Id", "int")
                                        : phlat_world_add_constant(builder, "EOL", "string");
}

static phlat_world *use_callback(code_base *code) {
    phlat_world *world = NULL;
    assert_ok(phlat_world_from_callback(fixture_session, describe, code, &world));
    fixture_adopt_world(world);
    code->calls = 0;
    return world;
}

static void each_name_is_asked_for_once(void **state) {
    (void)state;
    code_base code = {0};
    phlat_world *world = use_callback(&code);
    for (int round = 0; round < 2; round++) {
        assert_non_null(class_ancestor(class_of("KID"), name_of("lost")));
        assert_true(class_of("flaky")->name == name_of("Flaky"));
        assert_null(class_of("Lost"));
        assert_true(world_alias(fixture_session, name_of("Id")) == PHLAT_INT);
        assert_true(world_alias(fixture_session, name_of("Other")) == 0);
        assert_true(world_constant(fixture_session, name_of("EOL")) == PHLAT_STRING);
        assert_int_equal(world_constants(fixture_session).count, 1);
        assert_int_equal(code.calls, 7);
    }
    assert_int_equal(class_of("Traversable")->template_count, 2);
    assert_false(world_fingerprint(fixture_session, world, &(world_digest){0}));
}

static bool refines(const char *a, const char *b) {
    bool holds = false;
    assert_ok(
        phlat_refines(fixture_session, fixture_parse(a), fixture_parse(b), NULL, NULL, &holds));
    return holds;
}

static void the_lattice_answers_in_a_callback_world(void **state) {
    (void)state;
    code_base code = {0};
    use_callback(&code);
    assert_true(refines("list<N12>", "list<n3>"));
    assert_false(refines("N12", "N2"));
    assert_true(refines("Kid", "Lost"));
    assert_false(refines("Lost", "Kid"));
    assert_true(refines("Kid::class", "class-like-string<Lost>"));
    assert_true(refines("Id|EOL", "array-key"));
}

static void a_failed_description_is_asked_for_again(void **state) {
    (void)state;
    code_base code = {.failing = true};
    use_callback(&code);
    const class_info *info = NULL;
    assert_fails(find_class(fixture_session, "Kid", &info), PHLAT_ERR_IO,
                 "the world's callback failed to describe 'flaky'");
    assert_fails(find_class(fixture_session, "Nosy", &info), PHLAT_ERR_ARGUMENT,
                 "a world's callback asked a question of that world");
    code.failing = false;
    assert_int_equal(class_of("Kid")->ancestor_count, 3);
}

static void contradictions_are_faults_in_any_order(void **state) {
    (void)state;
    static const char *const FAULTS[][2] = {
        {"Stray", "class Stray: Stray descends from Shape, which is sealed without it"},
        {"Liar", "class Liar: Liar lists the inheritor Circle, which does not name it as a parent"},
        {"After", "class After: After extends Last, which is final"}};
    for (size_t first = 0; first < 3; first++) {
        code_base code = {0};
        use_callback(&code);
        for (size_t i = first; i < first + 3; i++) {
            const class_info *info = NULL;
            assert_fails(find_class(fixture_session, FAULTS[i % 3][0], &info), PHLAT_ERR_WORLD,
                         FAULTS[i % 3][1]);
        }
        assert_int_equal(class_of("Shape")->inheritor_count, 1);
        assert_ptr_equal(class_of("Shape")->inheritors[0], class_of("Circle"));
        assert_true(class_of("Last")->flags & CLASS_FINAL);
    }
}

typedef struct {
    pthread_t thread;
    const phlat_world *world;
    int stride, right;
} reader;

static void *read_numbered(void *argument) {
    reader *self = argument;
    phlat_session *s = phlat_session_new(fixture_store);
    phlat_session_set_world(s, self->world);
    ref root = make_name(s, "n0");
    for (int i = 0; i < NUMBERED; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "N%d", i * self->stride % NUMBERED);
        const class_info *info = NULL;
        self->right += find_class(s, name, &info) == PHLAT_OK && info &&
                       class_ancestor(info, root) && info->name == make_name(s, name);
    }
    phlat_session_free(s);
    return NULL;
}

static void threads_share_a_callback_world(void **state) {
    (void)state;
    code_base code = {0};
    const phlat_world *world = use_callback(&code);
    reader readers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        readers[i] = (reader){.world = world, .stride = 10 * i + 1};
        assert_int_equal(pthread_create(&readers[i].thread, NULL, read_numbered, &readers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(readers[i].thread, NULL), 0);
        assert_int_equal(readers[i].right, NUMBERED);
    }
    assert_int_equal(code.calls, NUMBERED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_builder_makes_what_a_file_does),
        cmocka_unit_test(many_members_are_all_found),
        cmocka_unit_test(a_builder_outlives_its_errors),
        cmocka_unit_test(each_name_is_asked_for_once),
        cmocka_unit_test(the_lattice_answers_in_a_callback_world),
        cmocka_unit_test(a_failed_description_is_asked_for_again),
        cmocka_unit_test(contradictions_are_faults_in_any_order),
        cmocka_unit_test(threads_share_a_callback_world),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
