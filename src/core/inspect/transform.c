/* The public transforms: the rebuilding walk with a caller's rule. */
#include "core/inspect/rewrite.h"

/* One of the callbacks is set. */
typedef struct {
    rewriter walk;
    phlat_element_map *map, *filter_map;
    phlat_element_flat_map *flat_map;
    phlat_element_test *keep;
    void *user;
} transform;

static phlat_type apply(const transform *rule, ref type) {
    if (rule->flat_map)
        return rule->flat_map(rule->user, type);
    if (rule->keep)
        return rule->keep(rule->user, type) ? type_handle(type) : 0;
    return type_handle((rule->map ? rule->map : rule->filter_map)(rule->user, type));
}

/* An element with new parts may come to a union, as `!A` does when A becomes `!(int|null)`. */
static ref transform_element(rewriter *walk, ref type) {
    const transform *rule = (transform *)walk;
    ref_span rebuilt = members_of(walk->s, rewrite_parts(walk, type));
    ref *results = SCRATCH(walk->s, ref, rebuilt.count);
    for (uint32_t i = 0; i < rebuilt.count; i++) {
        phlat_type result = apply(rule, rebuilt.at[i]);
        results[i] = result || rule->map ? ref_checked(walk->s, result) : PHLAT_NEVER;
    }
    return rebuilt.count == 1 ? results[0] : make_union(walk->s, results, rebuilt.count);
}

static phlat_status run(phlat_session *s, phlat_type type, transform *rule, phlat_type *out) {
    SESSION_TRY(s);
    rule->walk = (rewriter){s, transform_element, .every_time = true};
    *out = handle_like(type, rewrite_type(&rule->walk, ref_checked(s, type)));
    return SESSION_DONE(s);
}

phlat_status phlat_map(phlat_session *session, phlat_type type, phlat_element_map *map, void *user,
                       phlat_type *out) {
    return run(session, type, &(transform){.map = map, .user = user}, out);
}

phlat_status phlat_flat_map(phlat_session *session, phlat_type type, phlat_element_flat_map *map,
                            void *user, phlat_type *out) {
    return run(session, type, &(transform){.flat_map = map, .user = user}, out);
}

phlat_status phlat_filter_map(phlat_session *session, phlat_type type, phlat_element_map *map,
                              void *user, phlat_type *out) {
    return run(session, type, &(transform){.filter_map = map, .user = user}, out);
}

phlat_status phlat_filter(phlat_session *session, phlat_type type, phlat_element_test *keep,
                          void *user, phlat_type *out) {
    return run(session, type, &(transform){.keep = keep, .user = user}, out);
}
