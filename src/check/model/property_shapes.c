#include "check/model/property_shapes.h"

#include "check/model/lineage.h"
#include "check/types/arrays.h"
#include "core/inspect/rewrite.h"

/* The mark is a test for a property of such a name, beside the operand. */
static const struct {
    const char *spelling;
    uint32_t visibility;
} KINDS[] = {{"public-properties-of", IS_PUBLIC},
             {"protected-properties-of", IS_PROTECTED},
             {"private-properties-of", IS_PRIVATE},
             {"properties-of", IS_VISIBILITY}};

static ref mark_of(phlat_session *s, size_t kind) {
    payload is = {.name = make_name(s, KINDS[kind].spelling)};
    return make_element(s, PHLAT_KIND_HAS_PROPERTY, is, NULL, 0);
}

static bool is_properties_of(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_DERIVED &&
           element_of(s, type)->is.flags == PHLAT_DERIVE_PROPERTIES_OF;
}

static ref any_properties(phlat_session *s) {
    return make_collection(s, PHLAT_KIND_ARRAY, 0, PHLAT_STRING, PHLAT_MIXED);
}

/* The parser keeps no visibility, so a type that names the word twice tells nothing. */
ref mark_properties_of(phlat_session *s, ref derived, slice source) {
    const char *first = slice_find(source, "properties-of");
    ref operand = element_of(s, derived)->parts[0].type;
    if (!first || slice_find(slice_between(first + 1, slice_end(source)), "properties-of") ||
        kind_of(operand) == KIND_UNION)
        return any_properties(s);
    size_t kind = 0;
    while (!slice_find(source, KINDS[kind].spelling))
        kind++;
    return remake_element(s, derived, &(part){make_both(s, operand, mark_of(s, kind))}, 1);
}

static ref blur_element(rewriter *self, ref type) {
    return is_properties_of(self->s, type) ? any_properties(self->s) : rewrite_parts(self, type);
}

/* A property's own type may be such a shape, which is not followed further. */
static ref type_of_property(worker *w, const member *property, ref instance) {
    ref type = expand_in(w->s, written_property_type(w, property),
                         &(expand_scope){.kinds = PHLAT_EXPAND_ALIASES});
    type = rewrite_type(&(rewriter){w->s, blur_element, .traits = HAS_UNRESOLVED}, type);
    return written_in_use(w, type, &(use_context){instance}, NULL);
}

static void add_properties(worker *w, const member *first, ref instance, uint32_t visibility,
                           ref_list *names, ref_list *types) {
    for (const member *each = first; each; each = each->next)
        if (each->kind == M_PROPERTY && (each->flags & visibility) &&
            !(each->flags & (IS_STATIC | IS_MAGIC)) &&
            find_real_member(w, class_of_type(w, instance), M_PROPERTY, each->key) == each) {
            ref_list_push(w->s, names, each->name);
            ref_list_push(w->s, types, type_of_property(w, each, instance));
        }
}

/* A descendant may have more properties. */
static ref shape_of(worker *w, ref instance, uint32_t visibility) {
    const class_decl *decl = class_of_type(w, instance);
    if (!decl || kind_of(instance) != PHLAT_KIND_OBJECT || lineage_of(w, decl)->unknown_members)
        return any_properties(w->s);
    ref_list names = {0}, types = {0};
    for (const class_decl *each = decl; each; each = lineage_of(w, each)->parent) {
        add_properties(w, each->first_member, instance, visibility, &names, &types);
        add_properties(w, lineage_of(w, each)->first_imported, instance, visibility, &names,
                       &types);
    }
    bool closed = decl->flags & IS_FINAL;
    part *parts = TEMPORARY(w->s, part, PART_FIRST_ENTRY + names.count);
    parts[PART_KEY].type = closed ? PHLAT_NEVER : PHLAT_STRING;
    parts[PART_VALUE].type = closed ? PHLAT_NEVER : PHLAT_MIXED;
    for (uint32_t i = 0; i < names.count; i++)
        parts[PART_FIRST_ENTRY + i] = (part){types.at[i], names.at[i]};
    return make_element(w->s, PHLAT_KIND_ARRAY, (payload){0}, parts,
                        PART_FIRST_ENTRY + names.count);
}

typedef struct {
    rewriter base;
    worker *w;
    binding_span bindings;
} shaper;

static ref shape_element(rewriter *self, ref type) {
    const shaper *job = (shaper *)self;
    if (!is_properties_of(self->s, type))
        return rewrite_parts(self, type);
    const element *marked = element_of(self->s, element_of(self->s, type)->parts[0].type);
    bool is_pair = kind_of(marked->head.self) == PHLAT_KIND_INTERSECTED && marked->head.count == 2;
    for (uint32_t i = 0; is_pair && i < 2; i++)
        for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++)
            if (marked->parts[i].type == mark_of(self->s, kind))
                return shape_of(
                    job->w, expand_substituting(self->s, marked->parts[1 - i].type, job->bindings),
                    KINDS[kind].visibility);
    return any_properties(self->s);
}

ref with_property_shapes(worker *w, ref type, binding_span bindings) {
    shaper job = {{w->s, shape_element, .traits = HAS_UNRESOLVED}, w, bindings};
    return rewrite_type(&job.base, type);
}
