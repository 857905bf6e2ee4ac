/* The elements with fixed handles. Each takes eight slots, in the order of its kind's indexes in
 * the public header, and comes after whatever it contains. */
#include "core/types/node.h"

enum { SLOTS_EACH = 8 };

static const struct {
    ref handle;
    uint32_t flags;
    int64_t lo, hi;
    ref key, value;
} PRELUDE[] = {
    {PHLAT_NEVER},
    {PHLAT_PLACEHOLDER},
    {PHLAT_MIXED},
    {PHLAT_NON_NULL_MIXED, PHLAT_MIXED_NON_NULL},
    {PHLAT_TRUTHY_MIXED, PHLAT_MIXED_TRUTHY},
    {PHLAT_FALSY_MIXED, PHLAT_MIXED_FALSY},
    {PHLAT_NULL},
    {PHLAT_VOID},
    {PHLAT_BOOL},
    {PHLAT_TRUE},
    {PHLAT_FALSE},
    {PHLAT_SCALAR},
    {PHLAT_NUMERIC},
    {PHLAT_ARRAY_KEY},
    {PHLAT_INT, .lo = INT64_MIN, .hi = INT64_MAX},
    {PHLAT_INT_ZERO},
    {PHLAT_NON_NEGATIVE_INT, .hi = INT64_MAX},
    {PHLAT_FLOAT},
    {PHLAT_STRING},
    {PHLAT_NON_EMPTY_STRING, PHLAT_NON_EMPTY},
    {PHLAT_NUMERIC_STRING, PHLAT_STRING_NUMERIC},
    {PHLAT_EMPTY_STRING},
    {PHLAT_RESOURCE},
    {PHLAT_OPEN_RESOURCE, PHLAT_RESOURCE_OPEN},
    {PHLAT_CLOSED_RESOURCE, PHLAT_RESOURCE_CLOSED},
    {PHLAT_ARRAY, .key = PHLAT_ARRAY_KEY, .value = PHLAT_MIXED},
    {PHLAT_EMPTY_ARRAY, .key = PHLAT_NEVER, .value = PHLAT_NEVER},
    {PHLAT_LIST, .key = PHLAT_NON_NEGATIVE_INT, .value = PHLAT_MIXED},
    {PHLAT_ITERABLE, .key = PHLAT_MIXED, .value = PHLAT_MIXED},
    {PHLAT_CALLABLE},
    {PHLAT_OBJECT},
};

void prelude_intern(phlat_session *s) {
    for (size_t i = 0; i < sizeof PRELUDE / sizeof *PRELUDE; i++) {
        phlat_kind kind = (phlat_kind)kind_of(PRELUDE[i].handle);
        payload is = {.flags = PRELUDE[i].flags, .lo = PRELUDE[i].lo, .hi = PRELUDE[i].hi};
        part parts[] = {{PRELUDE[i].key}, {PRELUDE[i].value}};
        interner_align(&s->writer, kind, SLOTS_EACH);
        if (PRELUDE[i].handle == PHLAT_EMPTY_STRING)
            (void)make_name(s, "");
        else
            (void)node_intern_element(s, kind, &is, parts, PRELUDE[i].key ? 2 : 0);
    }
}
