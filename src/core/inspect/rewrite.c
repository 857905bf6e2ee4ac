#include "core/inspect/rewrite.h"

/* Walking a smaller type again costs less than remembering it. */
enum { WORTH_REMEMBERING = 32 };

static part *copy_parts(phlat_session *s, const element *original) {
    part *copy = SCRATCH(s, part, original->head.count);
    for (uint32_t i = 0; i < original->head.count; i++)
        copy[i] = original->parts[i];
    return copy;
}

ref rewrite_members(rewriter *self, ref type) {
    ref_span members = members_of(self->s, type);
    ref *results = SCRATCH(self->s, ref, members.count);
    bool changed = false;
    for (uint32_t i = 0; i < members.count; i++) {
        results[i] = rewrite_type(self, members.at[i]);
        changed |= results[i] != members.at[i];
    }
    return changed ? make_union(self->s, results, members.count) : type;
}

ref rewrite_parts(rewriter *self, ref type) {
    const element *original = element_of(self->s, type);
    part *parts = NULL;
    for (uint32_t i = 0; i < original->head.count; i++) {
        if (part_is_implied(original, i))
            continue;
        const part *from = &original->parts[i];
        part to = *from;
        to.type = rewrite_type(self, from->type);
        if (self->part)
            self->part(self, from, &to);
        if (to.type == from->type && to.key == from->key && to.flow == from->flow)
            continue;
        if (!parts)
            parts = copy_parts(self->s, original);
        parts[i] = to;
    }
    return parts ? remake_element(self->s, type, parts, original->head.count) : type;
}

static ref rewrite_anew(rewriter *self, ref type) {
    if (kind_of(type) != KIND_UNION)
        return self->element(self, type);
    return self->members ? self->members(self, type) : rewrite_members(self, type);
}

ref rewrite_type(rewriter *self, ref type) {
    const node *head = node_of(self->s, type);
    if (self->traits && !(head->traits & self->traits))
        return type;
    if (head->size < WORTH_REMEMBERING || self->every_time)
        return rewrite_anew(self, type);
    ref result = ref_map_get(&self->done, type);
    if (!result) {
        result = rewrite_anew(self, type);
        ref_map_put(self->s, &self->done, type, result);
    }
    return result;
}
