#include "core/inspect/substitute.h"

#include "core/inspect/rewrite.h"
#include "core/inspect/template_index.h"

typedef struct {
    rewriter walk;
    binding_span bindings;
} substitution;

binding binding_for(phlat_session *s, ref variable, ref type) {
    if (!is_bindable(variable))
        session_fail(s, PHLAT_ERR_ARGUMENT, "only a template, such as T@Box, can be bound");
    const payload *is = &element_of(s, variable)->is;
    return (binding){.name = is->name, .owner = is->folded, .type = type};
}

binding_span bindings_indexed(phlat_session *s, binding_span bindings) {
    if (bindings.index || bindings.count <= TEMPLATES_SCANNED)
        return bindings;
    template_index *index = template_index_new(s, &s->scratch, bindings.count);
    for (uint32_t i = bindings.count; i-- > 0;)
        template_index_put(index, bindings.at[i].name, bindings.at[i].owner, i);
    bindings.index = index;
    return bindings;
}

const binding *binding_find(const phlat_session *s, binding_span bindings, ref type) {
    if (!is_bindable(type))
        return NULL;
    const payload *is = &element_of(s, type)->is;
    bool is_skolem = is->lo != 0;
    for (const binding_span *span = &bindings; span && !is_skolem; span = span->outer) {
        uint32_t i = span->index ? template_index_get(span->index, is->name, is->folded) : 0;
        for (; i < span->count; i++)
            if (span->at[i].name == is->name && span->at[i].owner == is->folded)
                return &span->at[i];
    }
    return NULL;
}

phlat_type handle_bound(const phlat_session *s, phlat_type original, ref result,
                        binding_span bindings) {
    phlat_type handle = handle_like(original, result);
    const binding *found = binding_find(s, bindings, ref_of(original));
    return found ? phlat_type_with_flags(handle, phlat_type_flags(handle) | found->flow) : handle;
}

static ref substitute_element(rewriter *walk, ref type) {
    const binding *found = binding_find(walk->s, ((substitution *)walk)->bindings, type);
    if (!found)
        return rewrite_parts(walk, type);
    const element *variable = element_of(walk->s, type);
    if (variable->head.count == 0 || found->unbounded)
        return found->type;
    return make_both(walk->s, found->type, rewrite_type(walk, variable->parts[0].type));
}

static void carry_flow(rewriter *walk, const part *from, part *to) {
    const binding *found = binding_find(walk->s, ((substitution *)walk)->bindings, from->type);
    if (found)
        to->flow |= found->flow;
}

ref substitute_type(phlat_session *s, ref type, const binding *bindings, uint32_t count) {
    if (!type_has(s, type, HAS_TEMPLATE))
        return type;
    arena_mark mark = arena_save(&s->scratch);
    substitution state = {{s, substitute_element, carry_flow, .traits = HAS_TEMPLATE},
                          {bindings, count}};
    ref result = rewrite_type(&state.walk, type);
    arena_restore(&s->scratch, mark);
    return result;
}
