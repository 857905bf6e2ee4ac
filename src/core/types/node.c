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

static inline bool is_same_element(const element *found, const payload *is, uint32_t count,
                                   const void *tail, size_t tail_size) {
    if (found->head.count != count || memcmp(&found->is, is, sizeof *is) != 0)
        return false;
    if (count == 0)
        return tail_size == 0 || memcmp(found->parts, tail, tail_size) == 0;
    for (uint32_t i = 0; i < count; i++)
        if (memcmp(&found->parts[i], (const part *)tail + i, sizeof(part)) != 0)
            return false;
    return true;
}

static bool element_matches(const interner_request *request, const void *record) {
    const draft *wanted = (const draft *)request;
    return is_same_element(record, wanted->is, wanted->count, wanted->tail, wanted->tail_size);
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

static inline bool is_same_union(const union_node *found, const ref *members, uint32_t count) {
    if (found->head.count != count)
        return false;
    ref difference = 0;
    for (uint32_t i = 0; i < count; i++)
        difference |= found->members[i] ^ members[i];
    return difference == 0;
}

static bool union_matches(const interner_request *request, const void *record) {
    const draft *wanted = (const draft *)request;
    return is_same_union(record, wanted->tail, wanted->count);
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

/* The recent node with this hash and kind, which the caller still has to compare; or 0. */
static inline ref recall(const phlat_session *s, uint32_t hash, uint32_t kind) {
    uint64_t recent = s->recent[hash % SESSION_RECENT_NODES];
    return recent >> 32 == hash && kind_of((ref)recent) == kind ? (ref)recent : 0;
}

static ref find(phlat_session *s, const draft *wanted) {
    ref found = interner_find(s->store->nodes, &wanted->request);
    return found ? remember(s, wanted->request.hash, found) : 0;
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
    ref recent = recall(s, hash_finish(hash), kind);
    if (recent && is_same_element(element_of(s, recent), is, count, parts, tail_size))
        return recent;
    draft wanted = {
        {hash_finish(hash), kind, sizeof(element) + tail_size, element_matches, element_fill},
        is,
        parts,
        tail_size,
        count};
    ref found = find(s, &wanted);
    return found ? found : insert(s, &wanted, summarize_element(s, kind, is, parts, count));
}

static ref intern_string(phlat_session *s, const char *bytes, size_t length) {
    uint32_t hash = (uint32_t)XXH3_64bits(bytes, length);
    payload is = {.flags = PHLAT_HAS_VALUE, .lo = (int64_t)length};
    ref recent = recall(s, hash, PHLAT_KIND_STRING);
    if (recent && is_same_element(element_of(s, recent), &is, 0, bytes, length))
        return recent;
    draft wanted = {
        {hash, PHLAT_KIND_STRING, sizeof(element) + length + 1, element_matches, element_fill},
        &is,
        bytes,
        length,
        0};
    ref found = find(s, &wanted);
    return found ? found : insert(s, &wanted, summarize_string(bytes, length, hash));
}

static inline uint64_t load_word(const char *at, size_t size) {
    uint64_t word = 0;
    memcpy(&word, at, size);
    return word;
}

/* The loads may overlap, and together they cover every byte. */
static inline short_string short_string_of(const char *bytes, size_t length) {
    short_string key = {.length = (uint32_t)length};
    if (length >= 8) {
        key.words[0] = load_word(bytes, 8);
        key.words[1] = load_word(bytes + (length - 8) / 2, 8);
        key.words[2] = load_word(bytes + length - 8, 8);
    } else if (length >= 4) {
        key.words[0] = load_word(bytes, 4) << 32 | load_word(bytes + length - 4, 4);
    } else {
        key.words[0] = (uint64_t)(uint8_t)bytes[0] << 16 |
                       (uint64_t)(uint8_t)bytes[length / 2] << 8 | (uint8_t)bytes[length - 1];
    }
    return key;
}

ref make_string(phlat_session *s, const char *bytes, size_t length) {
    if (length == 0 || length > sizeof s->short_strings->words)
        return intern_string(s, bytes, length);
    short_string key = short_string_of(bytes, length);
    uint32_t hash = hash_finish(hash_step(key.words[0], length) + key.words[1] * 31 + key.words[2]);
    short_string *slot = &s->short_strings[hash / (UINT32_MAX / SESSION_SHORT_STRINGS + 1)];
    if (slot->length != key.length || slot->words[0] != key.words[0] ||
        slot->words[1] != key.words[1] || slot->words[2] != key.words[2]) {
        key.handle = intern_string(s, bytes, length);
        *slot = key;
    }
    return slot->handle;
}

ref make_sorted_union(phlat_session *s, const ref *members, uint32_t count) {
    if (count < 2)
        return count ? members[0] : PHLAT_NEVER;
    uint64_t hash = count;
    for (uint32_t i = 0; i + 1 < count; i += 2)
        hash = hash_step(hash, (uint64_t)members[i] << 32 | members[i + 1]);
    hash = hash_step(hash, members[count - 1]);

    ref recent = recall(s, hash_finish(hash), KIND_UNION);
    if (recent && is_same_union((const union_node *)node_of(s, recent), members, count))
        return recent;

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
