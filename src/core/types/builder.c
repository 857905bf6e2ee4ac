/* Unions put together by the caller, at once or element by element. */
#include "core/base/memory.h"
#include "core/types/types.h"
#include "simd/scan.h"

struct phlat_builder {
    phlat_session *session;
    ref *elements;
    size_t count, capacity;
    uint16_t flags;
};

phlat_status phlat_type_union(phlat_session *s, const phlat_element *elements, size_t count,
                              phlat_type *out) {
    SESSION_TRY(s);
    if (count > TYPE_MAX_SIZE)
        session_fail(s, PHLAT_ERR_LIMIT, "the type has more than %d elements", TYPE_MAX_SIZE);
    for (size_t i = 0; i < count; i++)
        (void)ref_checked(s, type_handle(elements[i]));
    *out = type_handle(make_union(s, elements, (uint32_t)count));
    return SESSION_DONE(s);
}

static void append(phlat_builder *builder, const ref *elements, size_t count) {
    if (count > builder->capacity - builder->count) {
        size_t capacity = (builder->count + count) * 2;
        ref *grown = mem_realloc(builder->elements, sizeof *grown * capacity);
        if (!grown)
            session_fail_memory(builder->session);
        builder->elements = grown;
        builder->capacity = capacity;
    }
    for (size_t i = 0; i < count; i++)
        builder->elements[builder->count++] = elements[i];
}

phlat_builder *phlat_builder_new(phlat_session *s, phlat_type origin) {
    phlat_builder *builder = mem_zalloc(sizeof *builder);
    if (!builder)
        return NULL;
    builder->session = s;
    builder->flags = phlat_type_flags(origin);
    if (origin && phlat_builder_extend(builder, origin) != PHLAT_OK) {
        phlat_builder_free(builder);
        return NULL;
    }
    return builder;
}

void phlat_builder_free(phlat_builder *builder) {
    if (builder)
        mem_free(builder->elements);
    mem_free(builder);
}

void phlat_builder_clear(phlat_builder *builder) {
    builder->count = 0;
    builder->flags = 0;
}

phlat_status phlat_builder_push(phlat_builder *builder, phlat_element handle) {
    return phlat_builder_extend(builder, type_handle(handle));
}

phlat_status phlat_builder_extend(phlat_builder *builder, phlat_type type) {
    phlat_session *s = builder->session;
    SESSION_TRY(s);
    ref_span members = members_of(s, ref_checked(s, type));
    append(builder, members.at, members.count);
    return SESSION_DONE(s);
}

bool phlat_builder_contains(const phlat_builder *builder, phlat_element handle) {
    return scan_contains(builder->elements, builder->count, handle);
}

bool phlat_builder_remove(phlat_builder *builder, phlat_element handle) {
    size_t at = scan_position(builder->elements, builder->count, handle);
    if (at == builder->count)
        return false;
    builder->count--;
    memmove(builder->elements + at, builder->elements + at + 1,
            sizeof *builder->elements * (builder->count - at));
    return true;
}

bool phlat_builder_replace(phlat_builder *builder, phlat_element from, phlat_element to) {
    size_t at = scan_position(builder->elements, builder->count, from);
    if (at == builder->count)
        return false;
    builder->elements[at] = to;
    return true;
}

phlat_status phlat_builder_map(phlat_builder *builder, phlat_type (*map)(void *, phlat_element),
                               void *user) {
    phlat_session *s = builder->session;
    SESSION_TRY(s);
    ref_list mapped = {0};
    for (size_t i = 0; i < builder->count; i++) {
        phlat_type next = map(user, builder->elements[i]);
        if (next)
            ref_list_push_members(s, &mapped, ref_checked(s, next));
    }
    /* Appended first and then moved down, so that a failure leaves the builder as it was. */
    size_t before = builder->count;
    append(builder, mapped.at, mapped.count);
    if (mapped.count > 0)
        memmove(builder->elements, builder->elements + before, sizeof(ref) * mapped.count);
    builder->count = mapped.count;
    return SESSION_DONE(s);
}

void phlat_builder_set_flags(phlat_builder *builder, uint16_t flags) {
    builder->flags = flags;
}

phlat_status phlat_builder_build(phlat_builder *builder, phlat_type *out) {
    phlat_type built = 0;
    phlat_status status =
        phlat_type_union(builder->session, builder->elements, builder->count, &built);
    if (status == PHLAT_OK)
        *out = phlat_type_with_flags(built, builder->flags);
    return status;
}
