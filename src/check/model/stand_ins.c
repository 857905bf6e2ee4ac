#include "check/model/stand_ins.h"

#include "check/model/lineage.h"
#include "check/model/tags.h"

static bool holds_items(const phlat_session *s, ref type, ref item) {
    const element *is = element_of(s, type);
    if (kind_of(type) == PHLAT_KIND_OBJECT)
        return is->head.count > 0 && is->parts[is->head.count - 1].type == item;
    for (uint32_t i = 0; kind_of(type) == PHLAT_KIND_INTERSECTED && i < is->head.count; i++)
        if (kind_of(is->parts[i].type) == PHLAT_KIND_ITERABLE)
            return true;
    return false;
}

static bool is_narrower_class(worker *w, ref type, ref other) {
    const class_decl *base = kind_of(other) == PHLAT_KIND_OBJECT ? class_of_type(w, other) : NULL;
    const class_decl *decl = base ? class_of_type(w, type) : NULL;
    return decl && decl != base && descends_from(w, decl, base);
}

/* Some unions are hints for an editor, and a member may never come: `Collection|Foo[]` mostly means
 * just the collection, and `Child|Base` mostly the child. */
static uint32_t is_hint(worker *w, ref type, ref unused) {
    enum { MOST_COMPARED = 4 };
    (void)unused;
    ref_span members = members_of(w->s, type);
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        ref item = is_array_kind(each) ? element_of(w->s, each)->parts[PART_VALUE].type : 0;
        for (uint32_t k = 0; (item || members.count <= MOST_COMPARED) && k < members.count; k++)
            if (item ? holds_items(w->s, members.at[k], item)
                     : is_narrower_class(w, members.at[k], each))
                return true;
    }
    return false;
}

/* An intersection such as `Foo&MockObject` says all that there is to say. */
static uint32_t names_stand_in(worker *w, ref type, ref unused) {
    ref_span members = members_of(w->s, type);
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        bool is_object = kind_of(each) == PHLAT_KIND_OBJECT;
        const class_decl *decl = is_object ? class_of_type(w, each) : NULL;
        if (decl && (decl->marks & MARK_STAND_IN))
            return true;
        const element *is = element_of(w->s, each);
        for (uint32_t k = 0; (is_object || is_array_kind(each)) && k < is->head.count; k++)
            if (is->parts[k].type && names_stand_in(w, is->parts[k].type, unused))
                return true;
    }
    return false;
}

/* In a map from the names of classes to objects, each object mostly is of its key's class. */
static bool is_class_map(worker *w, ref type) {
    const part *rest = kind_of(type) == PHLAT_KIND_ARRAY ? element_of(w->s, type)->parts : NULL;
    return rest && kind_of(rest[PART_KEY].type) == PHLAT_KIND_CLASS_STRING &&
           node_of(w->s, rest[PART_KEY].type)->count > 0 &&
           element_of(w->s, rest[PART_KEY].type)->parts[0].type == rest[PART_VALUE].type;
}

bool is_written_loosely(worker *w, ref type, bool is_documented) {
    if (!type_has(w->s, type, HAS_CLASS))
        return false;
    return is_class_map(w, type) ||
           (is_documented && kind_of(type) == KIND_UNION && memoised(w, is_hint, type, 0)) ||
           (w->index->stubs.count > 0 && memoised(w, names_stand_in, type, 0));
}
