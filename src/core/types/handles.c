/* The public view of handles and elements. */
#include "core/types/types.h"

enum { FLAGS_SHIFT = 16, META_SHIFT = 8 };

phlat_kind phlat_element_kind(phlat_element handle) {
    return (phlat_kind)kind_of(handle);
}

phlat_type phlat_type_of(phlat_element handle) {
    return type_handle(handle);
}

uint16_t phlat_type_flags(phlat_type type) {
    return (uint16_t)(type >> FLAGS_SHIFT);
}

phlat_type phlat_type_with_flags(phlat_type type, uint16_t flags) {
    return (type & ~((phlat_type)UINT16_MAX << FLAGS_SHIFT)) | (phlat_type)flags << FLAGS_SHIFT;
}

uint8_t phlat_type_meta(phlat_type type) {
    return (uint8_t)(type >> META_SHIFT);
}

phlat_type phlat_type_with_meta(phlat_type type, uint8_t meta) {
    return (type & ~((phlat_type)UINT8_MAX << META_SHIFT)) | (phlat_type)meta << META_SHIFT;
}

bool phlat_type_same_content(phlat_type a, phlat_type b) {
    return ref_of(a) == ref_of(b);
}

static bool is_element(const phlat_session *s, ref handle) {
    return kind_of(handle) != KIND_UNION && is_handle(s, handle);
}

const phlat_element *phlat_type_elements(const phlat_session *s, phlat_type type, size_t *count) {
    ref_span members = is_handle(s, ref_of(type)) ? members_of(s, ref_of(type)) : (ref_span){0};
    *count = members.count;
    return members.at;
}

void phlat_element_describe(const phlat_session *s, phlat_element handle, phlat_element_info *out) {
    *out = (phlat_element_info){0};
    if (!is_element(s, handle))
        return;
    const element *found = element_of(s, handle);
    out->kind = (phlat_kind)kind_of(handle);
    out->flags = found->is.flags;
    out->part_count = found->head.count;
    ref name = is_string_literal(s, handle) ? handle : found->is.name;
    if (name) {
        out->name = string_bytes(s, name).at;
        out->name_length = string_bytes(s, name).length;
    }
    if (found->is.member) {
        out->member = string_bytes(s, found->is.member).at;
        out->member_length = string_bytes(s, found->is.member).length;
    }
    if (out->kind == PHLAT_KIND_INT) {
        out->min = found->is.lo;
        out->max = found->is.hi;
    }
    if (is_float_literal(s, handle))
        out->real = float_value(found);
}

phlat_part phlat_element_part(const phlat_session *s, phlat_element handle, size_t index) {
    if (!is_element(s, handle) || index >= node_of(s, handle)->count)
        return (phlat_part){0};
    const part *found = &element_of(s, handle)->parts[index];
    return (phlat_part){phlat_type_with_flags(type_handle(found->type), found->flow), found->key,
                        found->flags};
}
