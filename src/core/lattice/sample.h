/* A concrete PHP value, as the solver finds one. It lives in scratch memory. */
#ifndef PHLAT_CORE_LATTICE_SAMPLE_H
#define PHLAT_CORE_LATTICE_SAMPLE_H

#include "core/types/types.h"

typedef enum {
    SAMPLE_LITERAL, /* `literal` is null, a boolean, number, string or case, or a stream's state. */
    SAMPLE_ARRAY,   /* `entries`, in order. */
    SAMPLE_INSTANCE,  /* Of the class `literal`, with these very template arguments. */
    SAMPLE_ANONYMOUS, /* Of a new class with `parents`, `methods`, and `entries` as properties. */
    SAMPLE_CLOSURE    /* It takes anything and returns `result`. */
} sample_kind;

typedef struct sample sample;

typedef struct {
    ref key;
    const sample *value;
} sample_entry;

struct sample {
    sample_kind kind;
    ref literal;
    uint32_t entry_count;
    sample_entry *entries;
    ref_list parents, methods;
    const sample *result;
};

static inline sample *sample_new(phlat_session *s, sample_kind kind, ref literal) {
    sample *made = SCRATCH(s, sample, 1);
    *made = (sample){.kind = kind, .literal = literal};
    return made;
}

static inline bool sample_is_list(const phlat_session *s, const sample *array) {
    for (uint32_t i = 0; i < array->entry_count; i++)
        if (kind_of(array->entries[i].key) != PHLAT_KIND_INT ||
            element_of(s, array->entries[i].key)->is.lo != i)
            return false;
    return true;
}

#endif
