#include "check/model/display.h"

#include "check/model/class_header.h"
#include "check/model/lineage.h"
#include "check/types/arrays.h"
#include "core/inspect/inspect.h"
#include "core/inspect/rewrite.h"
#include "io/notation/notation.h"

enum { MAX_NAMES_COMPARED = 64 };

typedef struct {
    rewriter base;
    worker *w;
    ref_list names; /* Of the classes in a message. */
} presenter;

static ref renamed(phlat_session *s, ref type, ref name) {
    const element *is = element_of(s, type);
    payload other = {.flags = is->is.flags, .name = name, .member = is->is.member};
    return make_element(s, kind_of(type), other, is->parts, is->head.count);
}

static ref present_class(presenter *p, ref type) {
    worker *w = p->w;
    const class_decl *decl = class_of_type(w, type);
    if (!decl || !(is_trait(decl) || (decl->flags & (IS_ANONYMOUS | IS_SHADOWED))))
        return type;
    if (decl->flags & IS_SHADOWED)
        return is_trait(decl) ? PHLAT_OBJECT : renamed(w->s, type, decl->written_name);
    ref all = PHLAT_MIXED;
    for (uint32_t i = 0; i < decl->parent_count && !is_trait(decl); i++)
        if (decl->parents[i].how != BY_TRAIT_USE)
            all = make_both(w->s, all, make_object(w->s, decl->parents[i].name, NULL, 0));
    return all == PHLAT_MIXED ? PHLAT_OBJECT : all;
}

static ref present_range(phlat_session *s, ref type) {
    const payload *is = &element_of(s, type)->is;
    if (is->lo == is->hi)
        return type;
    return make_int_range(s, is->lo <= -COUNTING_LIMIT / 2 ? INT64_MIN : is->lo,
                          is->hi >= COUNTING_LIMIT / 2 ? INT64_MAX : is->hi);
}

/* An entry that is known to be absent from a sealed shape says nothing. */
static ref present_array(phlat_session *s, ref type) {
    const element *array = element_of(s, type);
    part *parts = copy_parts(s, array, 0);
    uint32_t count = PART_FIRST_ENTRY;
    EACH_ENTRY(entry, array)
    if (entry->type != PHLAT_NEVER || !entry->flags || !array_is_sealed(array))
        parts[count++] = *entry;
    return remake_element(s, type, parts, count);
}

static ref present_element(rewriter *self, ref type) {
    if (kind_of(type) == PHLAT_KIND_NEGATED) {
        ref presented = rewrite_parts(self, type);
        return presented == type || !type_has(self->s, type, HAS_CLASS) ? type : PHLAT_MIXED;
    }
    type = rewrite_parts(self, type);
    if (kind_of(type) == PHLAT_KIND_INT)
        return present_range(self->s, type);
    if (is_array_kind(type))
        return present_array(self->s, type);
    return is_class_kind(type) ? present_class((presenter *)self, type) : type;
}

ref presentable_type(worker *w, ref type) {
    return rewrite_type(&(presenter){{w->s, present_element}, w}.base, type);
}

static const char *printed(phlat_session *s, ref type) {
    text_clear(&s->printed);
    notation_print(s, type, &s->printed);
    return pool_copy(s, &s->scratch, notation_lend(s), s->printed.length + 1);
}

const char *type_text(worker *w, ref type) {
    return printed(w->s, presentable_type(w, type));
}

static bool names_class(const phlat_session *s, ref type) {
    return is_class_kind(type) ||
           (kind_of(type) == PHLAT_KIND_CLASS_STRING && element_of(s, type)->is.name);
}

static bool collect_name(void *state, phlat_element type) {
    presenter *p = state;
    if (names_class(p->w->s, type))
        ref_list_push(p->w->s, &p->names, element_of(p->w->s, type)->is.name);
    return p->names.count > MAX_NAMES_COMPARED;
}

static ref shorten_element(rewriter *self, ref type) {
    presenter *p = (presenter *)self;
    phlat_session *s = self->s;
    if (kind_of(type) == PHLAT_KIND_TEMPLATE)
        return make_object(s, element_of(s, type)->is.name, NULL, 0);
    type = rewrite_parts(self, type);
    if (kind_of(type) == KIND_UNION || !names_class(s, type))
        return type;
    ref name = element_of(s, type)->is.name;
    slice own = short_name(name_slice(s, name));
    for (uint32_t i = 0; i < p->names.count; i++)
        if (p->names.at[i] != name && slice_equal(own, short_name(name_slice(s, p->names.at[i]))))
            return type;
    return renamed(s, type, slice_name(s, own));
}

/* Where the notation is more exact than docblocks are, a message uses the docblock's word. */
static const char *in_common_words(phlat_session *s, const char *written) {
    static const char *const WORDS[][2] = {{"class-like-string", "class-string"},
                                           {"array<array-key, mixed>", "array"},
                                           {"open-resource", "resource"}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        for (const char *found; (found = strstr(written, WORDS[i][0]));)
            written = pool_format(s, &s->scratch, "%.*s%s%s", (int)(found - written), written,
                                  WORDS[i][1], found + strlen(WORDS[i][0]));
    return written;
}

const char *short_type_text(worker *w, ref type, ref beside) {
    presenter p = {{w->s, shorten_element}, w};
    type = presentable_type(w, type);
    inspect_any(w->s, type, 0, collect_name, &p);
    if (beside)
        inspect_any(w->s, beside, 0, collect_name, &p);
    return in_common_words(w->s, printed(w->s, rewrite_type(&p.base, type)));
}

const char *class_title(worker *w, const class_decl *decl) {
    return decl->written_name ? short_name(name_slice(w->s, decl->written_name)).at
                              : "an anonymous class";
}

const char *member_title(worker *w, const member *declared) {
    const class_decl *owner = declared->declaring;
    bool callable = declared->kind == M_METHOD || declared->kind == M_FUNCTION;
    const char *prefix = owner && !owner->written_name ? "class@anonymous"
                         : owner                       ? class_title(w, owner)
                                                       : "";
    return pool_format(w->s, &w->s->scratch, "%s%s%s%s%s", prefix, owner ? "::" : "",
                       declared->kind == M_PROPERTY ? "$" : "",
                       short_name(name_slice(w->s, declared->name)).at, callable ? "()" : "");
}
