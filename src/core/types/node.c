/* Hash-consing of the three layouts of node: elements, string literals and unions. A look-up tries
 * the session's recent nodes, then the interner; only a new node is summarized. */
#include "core/types/node.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

/* A node in pieces: the payload if it has one, then the tail of parts, bytes or members. */
typedef struct {
    interner_request request;
    const payload *is;
    const void *tail;
    size_t tail_size;
    uint32_t count;
    node head; /* Set only before an insert. */
} draft;

static bool element_matches(const interner_request *request, const void *record) {
    const draft *wanted = (const draft *)request;
    const element *found = record;
    return found->head.count == wanted->count &&
           memcmp(&found->is, wanted->is, sizeof found->is) == 0 &&
           (wanted->tail_size == 0 || memcmp(found->parts, wanted->tail, wanted->tail_size) == 0);
}

static void element_fill(const interner_request *request, void *record, uint32_t handle) {
    const draft *made = (const draft *)request;
    element *out = record;
    out->head = made->head;
    out->head.self = handle;
    out->is = *made->is;
    if (made->tail_size > 0)
        memcpy(out->parts, made->tail, made->tail_size);
    if (request->size > sizeof *out + made->tail_size)
        ((char *)out->parts)[made->tail_size] = '\0';
}

static bool union_matches(const interner_request *request, const void *record) {
    const draft *wanted = (const draft *)request;
    const union_node *found = record;
    if (found->head.count != wanted->count)
        return false;
    const ref *members = wanted->tail;
    for (uint32_t i = 0; i < wanted->count; i++)
        if (found->members[i] != members[i])
            return false;
    return true;
}

static void union_fill(const interner_request *request, void *record, uint32_t handle) {
    const draft *made = (const draft *)request;
    union_node *out = record;
    out->head = made->head;
    out->head.self = handle;
    memcpy(out->members, made->tail, made->tail_size);
}

static ref remember(phlat_session *s, uint32_t hash, ref found) {
    s->recent[hash % SESSION_RECENT_NODES] = (uint64_t)hash << 32 | found;
    return found;
}

static inline ref find(phlat_session *s, const draft *wanted) {
    const interner_request *request = &wanted->request;
    uint64_t recent = s->recent[request->hash % SESSION_RECENT_NODES];
    if (recent >> 32 == request->hash && kind_of((ref)recent) == request->kind &&
        request->matches(request, node_of(s, (ref)recent)))
        return (ref)recent;
    ref found = interner_find(s->store->nodes, request);
    return found ? remember(s, request->hash, found) : 0;
}

static ref insert(phlat_session *s, draft *wanted, node head) {
    wanted->head = head;
    ref made = 0;
    switch (interner_insert(s->store->nodes, &s->writer, &wanted->request, &made)) {
    case INTERNER_NO_MEMORY:
        session_fail_memory(s);
    case INTERNER_NO_SLOTS:
        session_fail(s, PHLAT_ERR_LIMIT, "the store is full: types of one kind may take 1 GiB");
    default:
        return remember(s, wanted->request.hash, made);
    }
}

ref node_intern_element(phlat_session *s, phlat_kind kind, const payload *is, const part *parts,
                        uint32_t count) {
    uint64_t hash = hash_step((uint64_t)kind << 32 | is->flags, (uint64_t)is->lo);
    hash = hash_step(hash_step(hash, (uint64_t)is->hi), (uint64_t)is->name << 32 | is->member);
    for (uint32_t i = 0; i < count; i++)
        hash = hash_step(hash + parts[i].flags, (uint64_t)parts[i].key << 32 | parts[i].type);

    size_t tail_size = sizeof *parts * count;
    draft wanted = {
        {hash_finish(hash), kind, sizeof(element) + tail_size, element_matches, element_fill},
        is,
        parts,
        tail_size,
        count};
    ref found = find(s, &wanted);
    return found ? found : insert(s, &wanted, summarize_element(s, kind, is, parts, count));
}

ref make_string(phlat_session *s, const char *bytes, size_t length) {
    uint32_t hash = (uint32_t)XXH3_64bits(bytes, length);
    payload is = {.flags = PHLAT_HAS_VALUE, .lo = (int64_t)length};
    draft wanted = {
        {hash, PHLAT_KIND_STRING, sizeof(element) + length + 1, element_matches, element_fill},
        &is,
        bytes,
        length,
        0};
    ref found = find(s, &wanted);
    return found ? found : insert(s, &wanted, summarize_string(bytes, length, hash));
}

ref make_sorted_union(phlat_session *s, const ref *members, uint32_t count) {
    if (count < 2)
        return count ? members[0] : PHLAT_NEVER;
    uint64_t hash = count;
    for (uint32_t i = 0; i + 1 < count; i += 2)
        hash = hash_step(hash, (uint64_t)members[i] << 32 | members[i + 1]);
    hash = hash_step(hash, members[count - 1]);

    size_t tail_size = sizeof *members * count;
    draft wanted = {
        {hash_finish(hash), KIND_UNION, sizeof(union_node) + tail_size, union_matches, union_fill},
        NULL,
        members,
        tail_size,
        count};
    ref found = find(s, &wanted);
    return found ? found : insert(s, &wanted, summarize_union(s, members, count));
}
