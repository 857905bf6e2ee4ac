/* Three ways to a union: a builder keeps its members as given, a join tidies as it goes, and a
 * builder with an origin adds to a type that exists. */
#include "recipe.h"

static phlat_type build(phlat_type origin, const phlat_element *elements, size_t count) {
    phlat_builder *builder = phlat_builder_new(session, origin);
    if (!builder)
        stop("out of memory");
    for (size_t i = 0; i < count; i++)
        check(phlat_builder_push(builder, elements[i]));
    phlat_type built = 0;
    check(phlat_builder_build(builder, &built));
    phlat_builder_free(builder);
    return built;
}

static phlat_type join_all(const phlat_type *types, size_t count) {
    phlat_type all = PHLAT_TYPE(PHLAT_NEVER);
    for (size_t i = 0; i < count; i++)
        check(phlat_join(session, all, types[i], NULL, NULL, &all));
    return all;
}

static phlat_type nullable(phlat_type type) {
    if (phlat_test(session, type, PHLAT_CONTAINS_NULL))
        return type;
    return build(type, &(phlat_element){PHLAT_NULL}, 1);
}

int main(void) {
    start("{\"classes\": [{\"name\": \"Invoice\", \"parents\": [\"Document\"]}]}");
    show("built", build(0, (phlat_element[]){PHLAT_STRING, PHLAT_INT, PHLAT_STRING}, 3));
    show("arms of a match", join_all((phlat_type[]){parse("'a'"), parse("'b'"), parse("'c'")}, 3));
    show("nullable", nullable(nullable(parse("int"))));

    phlat_element classes[2];
    check(phlat_element_object(session, "Invoice", NULL, 0, &classes[0]));
    check(phlat_element_object(session, "Document", NULL, 0, &classes[1]));
    phlat_type both = build(0, classes, 2);
    show("classes", both);
    check(phlat_canonical(session, both, NULL, NULL, &both));
    show("canonical", both);
    return finish();
}
