#include "check/model/tidy_type.h"

#include <fnmatch.h>

#include "check/model/constants.h"
#include "check/model/lineage.h"
#include "check/model/property_shapes.h"
#include "check/model/tags.h"
#include "check/types/algebra.h"
#include "core/inspect/rewrite.h"

typedef struct {
    rewriter base;
    const lexical *here;
    slice source;
    complaint **complaints;
} tidier;

static void complain(const tidier *t, complaint added) {
    added.source = place_in(t->source, short_name(name_slice(t->base.s, added.name)));
    add_complaint(t->here, t->complaints, added);
}

/* Arguments that the class has no templates for are dropped. A collection's only argument is its
 * value, whatever else it takes. */
static ref fit_arguments(tidier *t, ref type) {
    worker *w = t->here->w;
    const element *object = element_of(w->s, type);
    const class_decl *decl = find_class(w, object->is.name);
    uint32_t given = object->head.count, wanted = decl ? decl->templates.count : 0;
    if (decl && given != wanted && (lineage_of(w, decl)->marks & MARK_ANY_ARGUMENTS) &&
        (given > wanted || !descends_from_name(w, decl, "Traversable")))
        return remake_element(w->s, type, object->parts, given < wanted ? given : wanted);
    bool keyed = wanted > 0 && is_builtin(decl->file) &&
                 slice_is(name_slice(w->s, decl->templates.at->name), "K");
    bool collects = decl && given < wanted && (keyed || !decl->templates.at[given].has_default) &&
                    descends_from_name(w, decl, "Traversable");
    if (collects && given == 1)
        return remake_element(
            w->s, type,
            (part[]){{PHLAT_MIXED, .flow = PHLAT_FLOW_TEMPLATE_DEFAULT}, object->parts[0]}, 2);
    if (decl && (given > wanted || (given < wanted && !decl->templates.at[given].has_default &&
                                    !(collects && is_builtin(decl->file)))))
        complain(t, (complaint){COMPLAINT_ARGUMENT_COUNT, .name = decl->name, .count = given});
    if (given > wanted && wanted == 0 && decl && given <= 2 &&
        descends_from_name(w, decl, "Traversable")) {
        ref key = given == 2 ? object->parts[0].type : PHLAT_MIXED;
        return make_both(
            w->s, remake_element(w->s, type, NULL, 0),
            make_collection(w->s, PHLAT_KIND_ITERABLE, 0, key, object->parts[given - 1].type));
    }
    return given > wanted ? remake_element(w->s, type, NULL, 0) : type;
}

/* `Collection|Foo[]` is written both for a collection of Foo and for either of the two. */
static ref with_arrays(const tidier *t, ref collection) {
    phlat_session *s = t->base.s;
    const element *both = element_of(s, collection);
    for (uint32_t i = 0; i < both->head.count && !slice_find(t->source, "&"); i++) {
        if (kind_of(both->parts[i].type) != PHLAT_KIND_ITERABLE)
            continue;
        ref item = element_of(s, both->parts[i].type)->parts[PART_VALUE].type;
        return make_either(s, collection,
                           make_collection(s, PHLAT_KIND_ARRAY, 0, PHLAT_ARRAY_KEY, item));
    }
    return collection;
}

/* `string[string]` is an old spelling of a map, and not an entry of a string. */
static bool indexes_no_array(const phlat_session *s, ref type) {
    const element *is = element_of(s, type);
    return kind_of(type) == PHLAT_KIND_DERIVED && is->is.flags == PHLAT_DERIVE_INDEX &&
           !is_array_kind(is->parts[0].type) && kind_of(is->parts[0].type) != KIND_UNION &&
           !type_has(s, is->parts[0].type, HAS_UNRESOLVED | HAS_TEMPLATE);
}

/* Why an operand, such as that of `key-of<int>`, makes no sense; or NULL. */
static const char *operand_fault(worker *w, ref type) {
    static const struct {
        cells needed;
        const char *fault;
    } NEEDS[PHLAT_DERIVE_INT_RANGE + 1] = {
        [0] = {CELL_OBJECT | CELLS_STRING, "class-string needs a class"},
        [PHLAT_DERIVE_KEY_OF] = {CELLS_ARRAY | CELL_OBJECT, "key-of needs an array"},
        [PHLAT_DERIVE_VALUE_OF] = {CELLS_ARRAY | CELL_OBJECT, "value-of needs an array or an enum"},
        [PHLAT_DERIVE_PROPERTIES_OF] = {CELL_OBJECT, "properties-of needs a class"},
        [PHLAT_DERIVE_INT_MASK] = {CELLS_INT, "int-mask needs integers"},
        [PHLAT_DERIVE_INT_MASK_OF] = {CELLS_INT | CELLS_ARRAY, "int-mask-of needs integers"},
        [PHLAT_DERIVE_INT_RANGE] = {CELLS_INT, "a range needs integers"}};
    const element *is = element_of(w->s, type);
    if (kind_of(type) != PHLAT_KIND_DERIVED && kind_of(type) != PHLAT_KIND_CLASS_STRING)
        return NULL;
    uint32_t row = kind_of(type) == PHLAT_KIND_DERIVED ? is->is.flags : 0;
    for (uint32_t i = 0; NEEDS[row].fault && i < is->head.count; i++) {
        ref operand = is->parts[i].type;
        if (operand == PHLAT_NEVER || type_has(w->s, operand, HAS_UNRESOLVED | HAS_TEMPLATE))
            continue;
        if (!may_be(w, operand, NEEDS[row].needed))
            return NEEDS[row].fault;
        const class_decl *decl = row == PHLAT_DERIVE_VALUE_OF ? class_of_type(w, operand) : NULL;
        if (decl && is_enum(decl) && !decl->backing)
            return "the cases of this enum have no values";
    }
    return NULL;
}

/* ---- Constants ---- */

static ref constant_as_type(worker *w, const member *constant) {
    return constant->kind == M_CASE ? make_enum(w->s, constant->owner->name, constant->name)
                                    : constant_initial_type(w, constant);
}

static void match_constants(worker *w, const member *first, ref pattern, ref_list *found) {
    for (const member *each = first; each; each = each->next)
        if ((each->kind == M_CONSTANT || each->kind == M_CASE) &&
            fnmatch(name_text(w->s, pattern), name_text(w->s, each->name), 0) == 0)
            ref_list_push(w->s, found, constant_as_type(w, each));
}

static ref resolve_member(tidier *t, ref type) {
    worker *w = t->here->w;
    const payload *is = &element_of(w->s, type)->is;
    const class_decl *decl = find_class(w, is->name);
    if (slice_is(name_slice(w->s, is->member), "class"))
        return decl ? class_name_type(w, decl->name) : make_class_string(w->s, 0);
    if (!decl) {
        if (!class_exists(w, is->name) && !is_relative_class(name_slice(w->s, is->name)))
            complain(t, (complaint){COMPLAINT_UNKNOWN_CLASS, .name = is->name});
        return PHLAT_MIXED;
    }
    const class_lineage *lineage = lineage_of(w, decl);
    const member *exact = find_real_member(w, decl, M_CONSTANT, is->member);
    ref_list found = {0};
    for (uint32_t i = 0; !exact && i < lineage->ancestor_count; i++)
        match_constants(w, lineage->ancestors[i]->first_member, is->member, &found);
    if (exact || found.count > 0)
        return exact ? constant_as_type(w, exact) : make_union(w->s, found.at, found.count);
    for (uint32_t i = 0; i < decl->alias_count; i++)
        if (decl->aliases[i] == is->member)
            return make_element(w->s, PHLAT_KIND_ALIAS,
                                (payload){.name = decl->name, .member = is->member}, NULL, 0);
    if (!lineage->unknown_members)
        complain(t, (complaint){COMPLAINT_UNKNOWN_CONSTANT,
                                .name = make_name(w->s, pool_format(w->s, &w->s->scratch, "%s::%s",
                                                                    name_text(w->s, decl->name),
                                                                    name_text(w->s, is->member)))});
    return PHLAT_MIXED;
}

static ref resolve_global(const tidier *t, ref type) {
    worker *w = t->here->w;
    const member *constant = find_named(w, M_CONSTANT, element_of(w->s, type)->is.name);
    return constant ? constant_initial_type(w, constant) : PHLAT_MIXED;
}

/* ---- The walk ---- */

/* Where a value came from is not followed, so `literal-string` is `string`. */
static ref without_origin(phlat_session *s, ref type) {
    payload is = element_of(s, type)->is;
    if (!(is.flags & PHLAT_FROM_LITERAL) || (is.flags & PHLAT_HAS_VALUE))
        return type;
    is.flags &= ~(uint32_t)PHLAT_FROM_LITERAL;
    return make_element(s, kind_of(type), is, NULL, 0);
}

static ref tidy_element(rewriter *self, ref type) {
    tidier *t = (tidier *)self;
    switch (kind_of(type)) {
    case PHLAT_KIND_PLACEHOLDER:
        return PHLAT_MIXED;
    case PHLAT_KIND_INT:
    case PHLAT_KIND_FLOAT:
    case PHLAT_KIND_STRING:
        return without_origin(self->s, type);
    case PHLAT_KIND_MEMBER_REFERENCE:
        return resolve_member(t, type);
    case PHLAT_KIND_GLOBAL_REFERENCE:
        return resolve_global(t, type);
    default:
        type = rewrite_parts(self, type);
    }
    if (kind_of(type) == PHLAT_KIND_OBJECT && node_of(self->s, type)->count > 0)
        return fit_arguments(t, type);
    if (kind_of(type) == PHLAT_KIND_DERIVED && indexes_no_array(self->s, type))
        return PHLAT_MIXED;
    if (type_has(self->s, type, HAS_UNRESOLVED) || kind_of(type) == PHLAT_KIND_CLASS_STRING) {
        const char *fault = operand_fault(t->here->w, type);
        if (fault) {
            add_complaint(t->here, t->complaints,
                          (complaint){COMPLAINT_MALFORMED, t->source, fault});
            return PHLAT_MIXED;
        }
    }
    if (kind_of(type) == PHLAT_KIND_DERIVED &&
        element_of(self->s, type)->is.flags == PHLAT_DERIVE_PROPERTIES_OF)
        return mark_properties_of(self->s, type, t->source);
    /* What a docblock says of one kind of class-like, it takes any class's name for. */
    if (kind_of(type) == PHLAT_KIND_CLASS_STRING && !element_of(self->s, type)->is.name) {
        const element *is = element_of(self->s, type);
        return make_class_string(self->s, is->head.count ? is->parts[0].type : 0);
    }
    return kind_of(type) == PHLAT_KIND_INTERSECTED ? with_arrays(t, type) : type;
}

static void tidy_key(rewriter *self, const part *from, part *to) {
    if (!from->key || !type_has(self->s, from->key, HAS_UNRESOLVED))
        return;
    ref key = rewrite_type(self, from->key);
    if (literal_string(self->s, key) || is_int_literal(self->s, key))
        to->key = literal_string(self->s, key) ? literal_string(self->s, key) : key;
}

static ref tidy_members(rewriter *self, ref type) {
    type = rewrite_members(self, type);
    ref_span members = members_of(self->s, type);
    for (uint32_t i = 0; i < members.count; i++)
        if (members.at[i] == PHLAT_MIXED)
            return PHLAT_MIXED;
    return type;
}

ref tidy_type(const lexical *here, ref parsed, slice source, complaint **complaints) {
    tidier t = {{here->w->s, tidy_element, tidy_key, tidy_members}, here, source, complaints};
    return rewrite_type(&t.base, parsed);
}
