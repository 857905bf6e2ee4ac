/* A world's declarations from text, and so the public builder. */
#include "io/notation/world_text.h"

#include <stdio.h>

#include "io/notation/keywords.h"
#include "io/notation/notation.h"

/* By phlat_class_kind. */
static const char *const KIND_WORDS[] = {NULL, "class", "interface", "enum", "trait"};
static const uint8_t KIND_BITS[] = {PHLAT_NAMES_ANY, PHLAT_NAMES_CLASS, PHLAT_NAMES_INTERFACE,
                                    PHLAT_NAMES_ENUM, PHLAT_NAMES_TRAIT};
static const char *const VARIANCE_WORDS[] = {"invariant", "covariant", "contravariant"};

_Static_assert((int)PHLAT_COVARIANT == VARIANCE_COVARIANT &&
                   (int)PHLAT_CONTRAVARIANT == VARIANCE_CONTRAVARIANT,
               "the public variances are the core's");

/* ---- Texts ---- */

static _Noreturn void fail_in(phlat_session *s, world_place place, phlat_error cause,
                              bool has_column) {
    char column[32] = "";
    if (has_column)
        (void)snprintf(column, sizeof column, ", column %zu", cause.offset + 1);
    session_fail_at(s, cause.status, cause.offset, "%s%s%s%s%s%s%s: %s",
                    place.class_name ? "class " : "",
                    place.class_name ? string_bytes(s, place.class_name).at : "",
                    place.class_name ? ", " : "", place.key, place.member ? "." : "",
                    place.member ? string_bytes(s, place.member).at : "", column, cause.message);
}

/* A parent can only be a class, so there `Number` is a name and not a keyword. */
static ref read_parent(phlat_session *s, const char *bytes, size_t length) {
    token name = {bytes, name_length(bytes, length, false)};
    keyword found = {0};
    bool reserved =
        name.length == 0 || (!memchr(bytes, '\\', name.length) && keyword_find(name, &found));
    if (name.length == length && (!reserved || found.soft))
        return make_string(s, bytes, length);
    if (!found.soft)
        return notation_parse(s, bytes, length);
    char *qualified = scratch_alloc(s, length + 1);
    qualified[0] = '\\';
    memcpy(qualified + 1, bytes, length);
    return notation_parse(s, qualified, length + 1);
}

static phlat_status try_read_type(phlat_session *s, bool parent, token written, ref *out) {
    SESSION_TRY(s);
    *out = (parent ? read_parent : notation_parse)(s, written.at, written.length);
    return SESSION_DONE(s);
}

ref world_read_type(phlat_session *s, world_place place, const char *bytes, size_t length) {
    bool parent = strcmp(place.key, MEMBER_LIST_KEYS[LIST_PARENTS]) == 0;
    ref type = 0;
    if (try_read_type(s, parent, (token){bytes, length}, &type) != PHLAT_OK)
        fail_in(s, place, s->error, s->error.status != PHLAT_ERR_MEMORY);
    return type;
}

uint8_t world_read_kind(phlat_session *s, world_place place, const char *bytes, size_t length) {
    for (size_t i = PHLAT_CLASS_KIND_CLASS; i <= PHLAT_CLASS_KIND_TRAIT; i++)
        if (token_is((token){bytes, length}, KIND_WORDS[i]))
            return KIND_BITS[i];
    fail_in(s, place,
            (phlat_error){PHLAT_ERR_SYNTAX, 0, "expected 'class', 'interface', 'enum' or 'trait'"},
            false);
}

variance world_read_variance(phlat_session *s, world_place place, const char *bytes,
                             size_t length) {
    for (variance direction = 0; direction <= VARIANCE_CONTRAVARIANT; direction++)
        if (token_is((token){bytes, length}, VARIANCE_WORDS[direction]))
            return direction;
    fail_in(
        s, place,
        (phlat_error){PHLAT_ERR_SYNTAX, 0, "expected 'invariant', 'covariant' or 'contravariant'"},
        false);
}

const char *world_kind_word(uint8_t kinds) {
    for (size_t i = 0; i <= PHLAT_CLASS_KIND_TRAIT; i++)
        if (KIND_BITS[i] == kinds)
            return KIND_WORDS[i];
    return NULL;
}

const char *world_variance_word(variance direction) {
    return VARIANCE_WORDS[direction];
}

/* ---- The public builder ---- */

static void require(phlat_session *s, bool holds, const char *fault) {
    if (!holds)
        session_fail(s, PHLAT_ERR_ARGUMENT, "%s", fault);
}

static ref read_name(phlat_session *s, const char *name) {
    require(s, name != NULL, "a name is NULL");
    return make_name(s, name);
}

static ref read_type(phlat_session *s, world_place place, const char *type) {
    require(s, type != NULL, "a type is NULL");
    return world_read_type(s, place, type, strlen(type));
}

phlat_status phlat_world_add_class(phlat_world_builder *builder, const char *name,
                                   phlat_class_kind kind, uint32_t flags) {
    enum { FLAGS = CLASS_FINAL | CLASS_SEALED | CLASS_CASES_KNOWN | CLASS_ABSTRACT };
    phlat_session *s = world_builder_session(builder);
    SESSION_TRY(s);
    require(s, (unsigned)kind <= PHLAT_CLASS_KIND_TRAIT, "unknown kind of class");
    require(s, !(flags & ~(uint32_t)FLAGS), "unknown flag of a class");
    world_begin_class(builder, read_name(s, name), KIND_BITS[kind], (uint8_t)flags);
    return SESSION_DONE(s);
}

phlat_status phlat_world_add_template(phlat_world_builder *builder, const char *name,
                                      phlat_variance direction, const char *bound,
                                      const char *fallback) {
    phlat_session *s = world_builder_session(builder);
    SESSION_TRY(s);
    require(s, (unsigned)direction <= PHLAT_CONTRAVARIANT, "unknown variance");
    world_place place = {world_builder_class(builder), "templates", read_name(s, name)};
    ref bound_type = bound ? read_type(s, place, bound) : 0;
    world_add_template(builder, place.member, (variance)direction, bound_type,
                       fallback ? read_type(s, place, fallback) : 0);
    return SESSION_DONE(s);
}

phlat_status phlat_world_add_backing(phlat_world_builder *builder, const char *type) {
    phlat_session *s = world_builder_session(builder);
    SESSION_TRY(s);
    world_place place = {world_builder_class(builder), "backing"};
    world_set_backing(builder, read_type(s, place, type));
    return SESSION_DONE(s);
}

static phlat_status add_member(phlat_world_builder *builder, member_list list, const char *name,
                               const char *type) {
    phlat_session *s = world_builder_session(builder);
    SESSION_TRY(s);
    world_place place = {world_builder_class(builder), MEMBER_LIST_KEYS[list],
                         list == LIST_PARENTS ? 0 : read_name(s, name)};
    bool untyped = list == LIST_INHERITORS || list == LIST_METHODS || (list == LIST_CASES && !type);
    world_add_member(builder, list, place.member, untyped ? 0 : read_type(s, place, type));
    return SESSION_DONE(s);
}

static phlat_status add_global(phlat_world_builder *builder, member_list list, const char *name,
                               const char *type) {
    phlat_session *s = world_builder_session(builder);
    SESSION_TRY(s);
    world_place place = {0, MEMBER_LIST_KEYS[list], read_name(s, name)};
    world_add_global(builder, list, place.member, read_type(s, place, type));
    return SESSION_DONE(s);
}

phlat_status phlat_world_add_parent(phlat_world_builder *builder, const char *type) {
    return add_member(builder, LIST_PARENTS, NULL, type);
}

phlat_status phlat_world_add_inheritor(phlat_world_builder *builder, const char *name) {
    return add_member(builder, LIST_INHERITORS, name, NULL);
}

phlat_status phlat_world_add_method(phlat_world_builder *builder, const char *name) {
    return add_member(builder, LIST_METHODS, name, NULL);
}

phlat_status phlat_world_add_property(phlat_world_builder *builder, const char *name,
                                      const char *type) {
    return add_member(builder, LIST_PROPERTIES, name, type);
}

phlat_status phlat_world_add_class_constant(phlat_world_builder *builder, const char *name,
                                            const char *type) {
    return add_member(builder, LIST_CONSTANTS, name, type);
}

phlat_status phlat_world_add_class_alias(phlat_world_builder *builder, const char *name,
                                         const char *type) {
    return add_member(builder, LIST_ALIASES, name, type);
}

phlat_status phlat_world_add_case(phlat_world_builder *builder, const char *name,
                                  const char *value) {
    return add_member(builder, LIST_CASES, name, value);
}

phlat_status phlat_world_add_alias(phlat_world_builder *builder, const char *name,
                                   const char *type) {
    return add_global(builder, LIST_ALIASES, name, type);
}

phlat_status phlat_world_add_constant(phlat_world_builder *builder, const char *name,
                                      const char *type) {
    return add_global(builder, LIST_CONSTANTS, name, type);
}
