/* Paths, and the facts about them. */
#include "check/flow/flow.h"

/* Further paths are not followed, and a function whose states take more memory is given up. */
enum { MAX_PATHS = 2048, MAX_STATE_BYTES = 96 << 20 };

typedef struct {
    uint16_t parent;
    uint8_t kind;
    bool untracked;
    bool shared; /* It lies in an object or a class, where other code can change it. */
    ref name;
} path_info;

struct path_table {
    key_map by_key;
    size_t state_bytes;
    uint32_t count;
    path_info at[MAX_PATHS];
};

flow flow_new(const lexical *here) {
    phlat_session *s = here->w->s;
    path_table *paths = SCRATCH(s, path_table, 1);
    paths->by_key = (key_map){0};
    paths->state_bytes = 0;
    paths->count = 1;
    paths->at[0] = (path_info){0};
    return (flow){here->w, s, *here, &here->file->tree, .paths = paths};
}

/* ---- Paths ---- */

path path_step(flow *f, path parent, path_kind kind, ref name, bool create) {
    path_table *paths = f->paths;
    uint64_t key = (uint64_t)parent << 40 | (uint64_t)kind << 32 | name;
    if (!name || (!parent && kind != PATH_VARIABLE && kind != PATH_CLASS))
        return 0;
    const path_info *found = map_get(&paths->by_key, key);
    if (found || !create || paths->count == MAX_PATHS)
        return found ? (path)(found - paths->at) : 0;
    const path_info *above = &paths->at[parent];
    paths->at[paths->count] = (path_info){(uint16_t)parent, (uint8_t)kind, above->untracked,
                                          above->shared || kind == PATH_PROPERTY, name};
    *map_place(f->s, &f->s->scratch, &paths->by_key, key) = &paths->at[paths->count];
    return paths->count++;
}

path variable_path(flow *f, ref name) {
    return path_step(f, 0, PATH_VARIABLE, name, true);
}

static path entry_path(flow *f, const syntax *at, bool create) {
    const syntax *key = child_at(at, 1);
    path base = key ? path_of(f, at + 1, create) : 0;
    if (!base)
        return 0;
    if (key->kind == N_STRING || key->kind == N_INTERPOLATED || key->kind == N_INT ||
        key->kind == N_CLASS_CONSTANT)
        return path_step(f, base, PATH_ENTRY, slice_name(f->s, text_at(f, key)), create);
    return path_step(f, base, PATH_VARIABLE_ENTRY, path_of(f, key, create), create);
}

path path_of(flow *f, const syntax *at, bool create) {
    switch (at->kind) {
    case N_VARIABLE:
        return path_step(f, 0, PATH_VARIABLE, variable_name(f->s, f->tree, at), create);
    case N_CONSTANT:
    case N_MAGIC_CONSTANT:
    case N_NAME: {
        if (is_simple_literal(f->tree, at))
            return 0;
        slice name = text_at(f, at);
        ref root = fold_slice(f->s, slice_is(name, "static") ? slice_of("self") : name);
        return path_step(f, 0, PATH_CLASS, root, create);
    }
    case N_INDEX:
        return entry_path(f, at, create);
    case N_CALL:
        return path_step(f, path_of(f, at + 1, create), PATH_RESULT, PHLAT_EMPTY_STRING, create);
    case N_PROPERTY:
    case N_STATIC_PROPERTY:
    case N_METHOD_CALL:
    case N_STATIC_CALL: {
        path base = path_of(f, at + 1, create);
        bool calls = at->kind == N_METHOD_CALL || at->kind == N_STATIC_CALL;
        return base ? path_step(f, base, calls ? PATH_RESULT : PATH_PROPERTY, member_name(f, at),
                                create)
                    : 0;
    }
    default:
        return 0;
    }
}

static bool depends_on(const path_table *paths, path inner, path outer) {
    for (; inner > outer; inner = paths->at[inner].parent)
        if (paths->at[inner].kind == PATH_VARIABLE_ENTRY && paths->at[inner].name == outer)
            return true;
    return inner == outer;
}

void untrack(flow *f, path target) {
    for (path i = target; target && i < f->paths->count; i++)
        f->paths->at[i].untracked |= depends_on(f->paths, i, target);
}

/* ---- Facts ---- */

static void resize(flow *f, state *in, uint32_t capacity) {
    f->paths->state_bytes += capacity * sizeof(value);
    if (f->paths->state_bytes > MAX_STATE_BYTES)
        session_fail(f->s, PHLAT_ERR_LIMIT, "it has too many branches and variables");
    value *facts = SCRATCH(f->s, value, capacity);
    if (in->count > 0)
        memcpy(facts, in->facts, in->count * sizeof *facts);
    in->facts = facts;
    in->capacity = capacity;
}

static value fact_in(const state *in, path at) {
    return at < in->count ? in->facts[at] : UNKNOWN;
}

value read_path(const flow *f, path at, value declared) {
    value fact = fact_in(&f->now, at);
    if (fact.type)
        return fact;
    return declared.type ? (value){declared.type, declared.flags | fact.flags} : UNKNOWN;
}

void set_fact(flow *f, state *in, path at, value fact) {
    const path_info *info = &f->paths->at[at];
    if (!at || info->kind == PATH_CLASS)
        return;
    /* A second call need not give what the first did. */
    if (!fact.type || info->untracked || info->kind == PATH_RESULT)
        fact = DOUBTED;
    if (at >= in->capacity)
        resize(f, in, f->paths->count + 4);
    while (in->count <= at)
        in->facts[in->count++] = UNKNOWN;
    in->facts[at] = fact;
}

void write_path(flow *f, path at, value written) {
    for (path i = at + 1; at && i < f->now.count; i++)
        if (f->now.facts[i].type && depends_on(f->paths, i, at))
            f->now.facts[i] = DOUBTED;
    set_fact(f, &f->now, at, written);
}

void doubt_path(flow *f, state *in, path at) {
    value fact = fact_in(in, at);
    fact.flags |= V_LOOSE;
    set_fact(f, in, at, fact);
}

static bool passes_property(const path_table *paths, path at, ref name) {
    for (; at; at = paths->at[at].parent)
        if (paths->at[at].kind == PATH_PROPERTY && paths->at[at].name == name)
            return true;
    return false;
}

void forget_objects(flow *f, ref property) {
    for (path i = 1; i < f->now.count; i++)
        if (f->now.facts[i].type && f->paths->at[i].shared &&
            (!property || passes_property(f->paths, i, property)))
            f->now.facts[i] = DOUBTED;
}

void forget_everything(flow *f) {
    path self = path_step(f, 0, PATH_VARIABLE, make_name(f->s, "this"), false);
    for (path i = 1; i < f->now.count; i++)
        if (f->now.facts[i].type && i != self)
            f->now.facts[i] = DOUBTED;
}

state copy_state(flow *f, const state *from) {
    state copy = *from;
    resize(f, &copy, copy.count);
    return copy;
}

/* With no fact on one side, the declared type holds, and is doubted if the other side doubts. */
static value join_facts(flow *f, value a, value b) {
    if (a.type && b.type) {
        value both = join_values(f->w, a, b);
        return both.type ? both : DOUBTED;
    }
    return (a.flags | b.flags) & V_LOOSE ? DOUBTED : UNKNOWN;
}

void merge_state(flow *f, state *into, state other) {
    if (into->unreachable || other.unreachable) {
        *into = other.unreachable ? *into : other;
        return;
    }
    into->foreign = other.foreign = into->foreign < other.foreign ? into->foreign : other.foreign;
    if (other.count > into->count) {
        state shorter = *into;
        *into = other;
        other = shorter;
    }
    for (path i = 1; i < into->count; i++) {
        value a = into->facts[i], b = fact_in(&other, i);
        if (a.type != b.type || a.flags != b.flags)
            into->facts[i] = join_facts(f, a, b);
    }
}

state merged(flow *f, state into, state other) {
    merge_state(f, &into, other);
    return into;
}
