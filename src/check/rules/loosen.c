/* A value is not held to more than is known of it: `array` may be given for `list<int>`, and a
 * class with an unknown parent for any other. The expected type is widened to match. */
#include "check/rules/sites.h"
#include "core/generics/specialise.h"
#include "core/inspect/rewrite.h"

static uint32_t own_vagueness(worker *w, ref type) {
    const element *is = element_of(w->s, type);
    switch (kind_of(type)) {
    case PHLAT_KIND_MIXED:
        return VAGUE_CONTENTS;
    case PHLAT_KIND_STRING:
        return is->is.flags & PHLAT_HAS_VALUE ? VAGUE_NAMES : 0;
    case PHLAT_KIND_CLASS_STRING:
        return is->is.name && own_vagueness(w, class_type(w, w->file, is->is.name)) & VAGUE_CLASSES
                   ? VAGUE_SCALARS
                   : 0;
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
    case PHLAT_KIND_ITERABLE:
        /* Values of the type `array-key` were the keys of some `Foo[]`. */
        return (is_any_key(w, is->parts[PART_KEY].type) ? VAGUE_KEYS : 0) |
               (is->parts[PART_VALUE].type == PHLAT_ARRAY_KEY ? VAGUE_CONTENTS : 0);
    case PHLAT_KIND_INTERSECTED:
        for (uint32_t i = 0; i < is->head.count; i++)
            if (kind_of(is->parts[i].type) == PHLAT_KIND_ITERABLE)
                return VAGUE_MEMBERS;
        return 0;
    case PHLAT_KIND_CALLABLE:
        return is->is.flags & PHLAT_CALLABLE_SIGNATURE ? 0 : VAGUE_CALLABLES;
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_ENUM: {
        const class_decl *decl = declaration_in(w, w->file, type);
        if (!decl || decl->incomplete)
            return VAGUE_CLASSES | VAGUE_CALLABLES | VAGUE_CONTENTS;
        /* What a class without templates gives to a generic ancestor is often left unsaid. */
        bool unsaid = decl->templates.count > is->head.count || decl->leaves_arguments_unsaid;
        return VAGUE_CALLABLES | (unsaid ? VAGUE_ARGUMENTS : 0);
    }
    default:
        return kind_of(type) == PHLAT_KIND_OBJECT_ANY ? VAGUE_CALLABLES : 0;
    }
}

static ref find_vagueness(worker *w, ref type, ref unused) {
    (void)unused;
    uint32_t found = 0;
    if (kind_of(type) == KIND_UNION) {
        ref_span members = members_of(w->s, type);
        for (uint32_t i = 0; i < members.count; i++)
            found |= vagueness_of(w, members.at[i]);
        return found;
    }
    const element *is = element_of(w->s, type);
    for (uint32_t i = 0; i < is->head.count; i++)
        if (!part_is_implied(is, i))
            found |= vagueness_of(w, is->parts[i].type);
    if (kind_of(type) == PHLAT_KIND_CALLABLE)
        found &= ~(uint32_t)VAGUE_CALLABLES;
    return found | own_vagueness(w, type);
}

uint32_t vagueness_of(worker *w, ref given) {
    return recall(w, RECALL_VAGUENESS, given, 0, find_vagueness);
}

typedef struct {
    rewriter base;
    worker *w;
    uint32_t vague;
} loosener;

/* Whether the parts of a type, which cannot be widened in place, are too vague to hold anyone to.
 */
static bool has_vague_parts(worker *w, const element *is) {
    for (uint32_t i = 0; i < is->head.count; i++)
        if (!part_is_implied(is, i) &&
            (vagueness_of(w, is->parts[i].type) & ~(uint32_t)(VAGUE_CALLABLES | VAGUE_NAMES)))
            return true;
    return false;
}

static ref loosen_class(loosener *l, ref type) {
    const class_decl *decl = declaration_in(l->w, l->w->file, type);
    if (!decl || decl->shadowed || decl->kinds == PHLAT_NAMES_TRAIT || (l->vague & VAGUE_CLASSES))
        return PHLAT_OBJECT;
    const element *is = element_of(l->base.s, type);
    bool bare =
        (l->vague & (VAGUE_CONTENTS | VAGUE_ARGUMENTS | VAGUE_KEYS)) || has_vague_parts(l->w, is);
    return bare && is->head.count > 0 ? decl->type : type;
}

/* A shape allows more keys than it lists, in any order. */
static ref loosen_array(loosener *l, ref type) {
    phlat_session *s = l->base.s;
    if (l->vague & VAGUE_CONTENTS)
        return PHLAT_ARRAY;
    type = rewrite_parts(&l->base, type);
    const element *is = element_of(s, type);
    bool shape = is->head.count > PART_FIRST_ENTRY;
    if (shape && (l->vague & VAGUE_KEYS))
        return PHLAT_ARRAY;
    if (!shape && (array_is_sealed(is) || !(l->vague & (VAGUE_KEYS | VAGUE_SCALARS))))
        return type;
    part *parts = copy_parts(s, is, 0);
    if (array_is_sealed(is))
        parts[PART_VALUE].type = PHLAT_MIXED;
    if (shape || (l->vague & VAGUE_KEYS) || kind_of(type) == PHLAT_KIND_LIST)
        parts[PART_KEY].type = PHLAT_ARRAY_KEY;
    return make_element(s, PHLAT_KIND_ARRAY, (payload){0}, parts, is->head.count);
}

static ref loosen_iterable(loosener *l, ref type) {
    phlat_session *s = l->base.s;
    if (l->vague & VAGUE_CLASSES)
        return make_either(s, PHLAT_ARRAY, PHLAT_OBJECT);
    if (l->vague & (VAGUE_CONTENTS | VAGUE_ARGUMENTS))
        return PHLAT_ITERABLE;
    const element *is = element_of(s, rewrite_parts(&l->base, type));
    ref key = l->vague & VAGUE_KEYS ? PHLAT_MIXED : is->parts[PART_KEY].type;
    return make_collection(s, PHLAT_KIND_ITERABLE, 0, key, is->parts[PART_VALUE].type);
}

/* Whether a string or an array names a function is not followed, nor is purity. Whoever expects
 * `void` ignores the result. */
static ref loosen_callable(loosener *l, ref type) {
    phlat_session *s = l->base.s;
    const element *is = element_of(s, type);
    payload flags = {.flags = is->is.flags & (PHLAT_CALLABLE_CLOSURE | PHLAT_CALLABLE_SIGNATURE)};
    if (is->head.count == 0 || (l->vague & (VAGUE_CONTENTS | VAGUE_CALLABLES | VAGUE_KEYS)) ||
        has_vague_parts(l->w, is)) {
        type = make_flagged(s, PHLAT_KIND_CALLABLE, flags.flags & PHLAT_CALLABLE_CLOSURE);
    } else {
        part *parts = copy_parts(s, is, 0);
        ref result = parts[PART_RETURN].type;
        parts[PART_RETURN].type =
            result == PHLAT_VOID ? PHLAT_MIXED : loosen_expected(l->w, result, VAGUE_SCALARS);
        type = make_element(s, PHLAT_KIND_CALLABLE, flags, parts, is->head.count);
    }
    if (flags.flags & PHLAT_CALLABLE_CLOSURE)
        return type;
    ref any[] = {type, PHLAT_STRING, PHLAT_ARRAY, PHLAT_OBJECT};
    return make_union(s, any, l->vague & VAGUE_CALLABLES ? 4 : 3);
}

static ref loosen_scalar(loosener *l, ref type) {
    phlat_session *s = l->base.s;
    bool coarse = l->vague & VAGUE_SCALARS;
    switch (kind_of(type)) {
    case PHLAT_KIND_INT:
        return coarse ? PHLAT_INT : type;
    case PHLAT_KIND_FLOAT:
        return make_either(s, PHLAT_INT, coarse ? PHLAT_FLOAT : type);
    case PHLAT_KIND_NUMERIC:
        return coarse ? make_either(s, type, PHLAT_STRING) : type;
    case PHLAT_KIND_STRING:
        return coarse || (element_of(s, type)->is.flags & PHLAT_STRING_CALLABLE) ? PHLAT_STRING
                                                                                 : type;
    case PHLAT_KIND_CLASS_STRING:
        return l->vague & (VAGUE_SCALARS | VAGUE_NAMES | VAGUE_CLASSES)
                   ? PHLAT_STRING
                   : rewrite_parts(&l->base, type);
    case PHLAT_KIND_RESOURCE:
        return PHLAT_RESOURCE;
    default:
        return type;
    }
}

static ref loosen_element(rewriter *self, ref type) {
    loosener *l = (loosener *)self;
    if (is_class_kind(type))
        return loosen_class(l, type);
    if (kind_of(type) == PHLAT_KIND_INTERSECTED)
        return rewrite_parts(self, type);
    if (l->vague & ONLY_CLASSES)
        return kind_of(type) == PHLAT_KIND_ITERABLE ? loosen_iterable(l, type) : type;
    switch (kind_of(type)) {
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
        return loosen_array(l, type);
    case PHLAT_KIND_ITERABLE:
        return loosen_iterable(l, type);
    case PHLAT_KIND_CALLABLE:
        return loosen_callable(l, type);
    case PHLAT_KIND_OBJECT_SHAPE:
    case PHLAT_KIND_HAS_METHOD:
    case PHLAT_KIND_HAS_PROPERTY:
        return PHLAT_OBJECT;
    default:
        return loosen_scalar(l, type);
    }
}

static ref loosen(worker *w, ref expected, ref vagueness) {
    loosener l = {{w->s, loosen_element}, w, vagueness};
    return rewrite_type(&l.base, expected);
}

ref loosen_expected(worker *w, ref expected, uint32_t vagueness) {
    return recall(w, RECALL_LOOSENED, expected, vagueness, loosen);
}

static bool clashes_with(worker *w, ref given, ref generic) {
    const element *wanted = element_of(w->s, generic);
    const class_info *info = world_class(w->s, wanted->is.folded);
    if (!info)
        return false;
    binding_span chosen = specialise_class(w->s, given, info);
    for (uint32_t i = 0; i < chosen.count && i < wanted->head.count; i++) {
        ref argument = chosen.at[i].type;
        uint32_t vague = vagueness_of(w, argument) | VAGUE_ARGUMENTS | VAGUE_SCALARS;
        if (!(chosen.at[i].flow & PHLAT_FLOW_TEMPLATE_DEFAULT) && argument != PHLAT_NEVER &&
            !overlaps(w, argument, loosen_expected(w, wanted->parts[i].type, vague)))
            return true;
    }
    return false;
}

bool arguments_clash(worker *w, ref given, ref expected) {
    if (kind_of(given) != PHLAT_KIND_OBJECT)
        return false;
    ref_span options = members_of(w->s, expected);
    for (uint32_t i = 0; i < options.count; i++)
        if (kind_of(options.at[i]) == PHLAT_KIND_OBJECT &&
            node_of(w->s, options.at[i])->count > 0 && clashes_with(w, given, options.at[i]))
            return true;
    return false;
}
