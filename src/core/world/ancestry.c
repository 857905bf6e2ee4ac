/* A class-like's ancestors, with what it supplies to their templates, from those of its parents. */
#include "core/inspect/substitute.h"
#include "core/world/making.h"
#include "simd/scan.h"

enum { MOST_SCANNED = 64 }; /* More ancestors get a hash table, which follows their names. */

typedef struct {
    linker *link;
    phlat_session *s;
    class_record *record;
    uint32_t count; /* Of link->gathered. */
} gathering;

static part *keep_parts(const gathering *g, uint32_t count) {
    return KEEP(g->s, &g->link->world->memory, part, count);
}

/* A parent's `covariant A` or `*` does not say which argument it is, either. */
static bool is_unchosen(const part *argument) {
    return (argument->flow & PHLAT_FLOW_TEMPLATE_DEFAULT) || argument->flags;
}

/* ---- Template arguments ---- */

/* What a child gives to its parent's templates. A missing argument is the default or else the
 * bound, in which earlier templates have their arguments and later ones are `mixed`. */
static const binding *bind_parent(phlat_session *s, const class_edge *edge) {
    const class_info *parent = &edge->to->info;
    uint32_t count = parent->template_count;
    binding *bindings = SCRATCH(s, binding, count);
    for (uint32_t i = 0; i < count; i++) {
        bool given = edge->written && i < edge->written->head.count &&
                     !is_unchosen(&edge->written->parts[i]);
        bindings[i] = (binding){.name = parent->templates[i].name,
                                .owner = parent->folded,
                                .type = given ? edge->written->parts[i].type : PHLAT_MIXED,
                                .flow = given ? 0 : PHLAT_FLOW_TEMPLATE_DEFAULT};
    }
    for (uint32_t i = 0; i < count; i++) {
        const template_info *declared = &parent->templates[i];
        if (bindings[i].flow)
            bindings[i].type = substitute_type(
                s, declared->fallback ? declared->fallback : declared->bound, bindings, count);
    }
    return bindings;
}

static bool mentions_unchosen(phlat_session *s, ref type, binding_span bindings) {
    for (const binding *at = bindings.at; at < bindings.at + bindings.count; at++)
        if (at->flow && substitute_type(s, type, at, 1) != type)
            return true;
    return false;
}

/* An ancestor's arguments, put from the parent's terms into the child's. One that is built on an
 * argument that nobody chose is not exact, and counts as unchosen too. */
static const part *compose(const gathering *g, const ancestor_info *ancestor,
                           binding_span bindings) {
    uint32_t count = ancestor->info->template_count;
    bool depends = false;
    for (uint32_t i = 0; i < count && bindings.count > 0; i++)
        depends = depends || type_has(g->s, ancestor->arguments[i].type, HAS_TEMPLATE);
    if (!depends)
        return ancestor->arguments;
    part *composed = keep_parts(g, count);
    for (uint32_t i = 0; i < count; i++) {
        part argument = ancestor->arguments[i];
        if (mentions_unchosen(g->s, argument.type, bindings))
            argument.flow |= PHLAT_FLOW_TEMPLATE_DEFAULT;
        argument.type = substitute_type(g->s, argument.type, bindings.at, bindings.count);
        composed[i] = argument;
    }
    return composed;
}

/* Both paths hold, so a covariant argument is within both, and a contravariant one holds both. */
static part reconcile(phlat_session *s, part first, part second, variance direction) {
    if (is_unchosen(&second))
        return first;
    if (is_unchosen(&first))
        return second;
    if (direction == VARIANCE_COVARIANT)
        first.type = make_both(s, first.type, second.type);
    else if (direction == VARIANCE_CONTRAVARIANT)
        first.type = make_either(s, first.type, second.type);
    return first;
}

static void add_second_path(const gathering *g, ancestor_info *known, const part *arguments) {
    const class_info *info = known->info;
    if (!arguments || arguments == known->arguments)
        return;
    part *both = keep_parts(g, info->template_count);
    for (uint32_t i = 0; i < info->template_count; i++)
        both[i] = reconcile(g->s, known->arguments[i], arguments[i], info->templates[i].variance);
    known->arguments = both;
}

/* ---- Gathering ---- */

/* The slot that holds the name's place, or the free one that would. */
static uint16_t *slot_of(const gathering *g, ref name) {
    gathered_ancestors *so_far = g->link->gathered;
    for (uint32_t probe = name_hash(name);; probe++) {
        uint16_t *slot = &so_far->places[probe % (2 * WORLD_MAX_ANCESTORS)];
        if (*slot == 0 || so_far->names[*slot - 1] == name)
            return slot;
    }
}

static void add_ancestor(gathering *g, ref name, ancestor_info ancestor) {
    gathered_ancestors *so_far = g->link->gathered;
    uint16_t *slot = slot_of(g, name);
    if (*slot != 0) {
        add_second_path(g, &so_far->ancestors[*slot - 1], ancestor.arguments);
        return;
    }
    if (g->count == WORLD_MAX_ANCESTORS)
        session_fail(g->s, PHLAT_ERR_LIMIT, "more than %d ancestors", WORLD_MAX_ANCESTORS - 1);
    so_far->names[g->count] = name;
    so_far->ancestors[g->count] = ancestor;
    so_far->used[g->count] = slot;
    *slot = (uint16_t)++g->count;
}

static void add_parent(gathering *g, const class_edge *edge) {
    const class_info *parent = &edge->to->info;
    if (!edge->written && *slot_of(g, parent->folded) != 0)
        return;
    binding_span bindings = {bind_parent(g->s, edge), parent->template_count};
    for (uint32_t i = 0; i < parent->ancestor_count; i++) {
        ancestor_info ancestor = parent->ancestors[i];
        if (ancestor.arguments)
            ancestor.arguments = compose(g, &ancestor, bindings);
        add_ancestor(g, parent->ancestor_names[i], ancestor);
    }
}

static phlat_status gather_parents(gathering *g) {
    SESSION_TRY(g->s);
    for (const class_edge *edge = g->record->parents; edge; edge = edge->next)
        add_parent(g, edge);
    return SESSION_DONE(g->s);
}

/* ---- The lasting form ---- */

static uint32_t index_capacity(uint32_t count) {
    return count > MOST_SCANNED ? 4U << (31 - __builtin_clz(count)) : 0;
}

const ancestor_info *class_ancestor_among_many(const class_info *descendant, ref folded) {
    uint32_t count = descendant->ancestor_count;
    if (count <= MOST_SCANNED) {
        size_t place = scan_position(descendant->ancestor_names, count, folded);
        return place < count ? &descendant->ancestors[place] : NULL;
    }
    const uint16_t *index = (const void *)(descendant->ancestor_names + count);
    for (uint32_t probe = name_hash(folded);; probe++) {
        uint32_t place = index[probe & (index_capacity(count) - 1)];
        if (place == 0)
            return NULL;
        if (descendant->ancestor_names[place - 1] == folded)
            return &descendant->ancestors[place - 1];
    }
}

static void keep_ancestors(const gathering *g) {
    class_info *info = &g->record->info;
    arena *memory = &g->link->world->memory;
    uint32_t capacity = index_capacity(g->count);
    ref *names = arena_zeroed(g->s, memory, g->count * sizeof(ref) + capacity * sizeof(uint16_t));
    uint16_t *index = (void *)(names + g->count);
    ancestor_info *ancestors = KEEP(g->s, memory, ancestor_info, g->count);
    memcpy(names, g->link->gathered->names, g->count * sizeof *names);
    memcpy(ancestors, g->link->gathered->ancestors, g->count * sizeof *ancestors);
    for (uint32_t i = 0; capacity > 0 && i < g->count; i++) {
        uint32_t probe = name_hash(names[i]);
        while (index[probe & (capacity - 1)] != 0)
            probe++;
        index[probe & (capacity - 1)] = (uint16_t)(i + 1);
    }
    info->ancestor_count = g->count;
    info->ancestor_names = names;
    info->ancestors = ancestors;
}

static const class_info *nearer(const class_info *known, const class_info *other) {
    return other && (!known || class_ancestor(other, known->folded)) ? other : known;
}

/* What a class-like sums up of its ancestors, each parent has summed up of its own. */
static void summarize_ancestors(const phlat_world *world, class_record *record) {
    class_info *info = &record->info;
    info->lineage = info->bit;
    info->sieve = sieve_bit(info->folded);
    info->flags |= info->flags & CLASS_SEALED ? CLASS_UNDER_SEALED : 0;
    info->flags |= info->flags & CLASS_DECLARED ? 0 : CLASS_INCOMPLETE;
    info->flags |= class_own_properties(info).count > 0 ? CLASS_HAS_PROPERTIES : 0;
    for (const class_edge *edge = record->parents; edge && !info->fault; edge = edge->next) {
        const class_info *parent = &edge->to->info;
        info->lineage |= parent->lineage;
        info->sieve |= parent->sieve;
        info->flags |=
            parent->flags & (CLASS_UNDER_SEALED | CLASS_INCOMPLETE | CLASS_HAS_PROPERTIES);
        info->base = nearer(info->base, parent->base);
        info->firm_base = nearer(info->firm_base, parent->firm_base);
    }
    if (info->kinds == PHLAT_NAMES_CLASS || info->kinds == PHLAT_NAMES_ENUM)
        info->base = info;
    /* Only enums implement UnitEnum, so it heads a line of its own. */
    bool heads_line = info->base == info || info->folded == world->known[KNOWN_UNIT_ENUM];
    if (heads_line && !(info->flags & CLASS_INCOMPLETE))
        info->firm_base = info;
}

/* A limit that is passed here is the fault of this class-like, and spares the rest. */
void link_ancestry(linker *self, class_record *record) {
    gathering g = {self, self->s, record};
    class_info *info = &record->info;
    part *own = info->template_count > 0 ? keep_parts(&g, info->template_count) : NULL;
    for (uint32_t i = 0; i < info->template_count; i++)
        own[i].type = info->templates[i].type;
    add_ancestor(&g, info->folded, (ancestor_info){info, own});

    phlat_status status = info->fault || !record->parents ? PHLAT_OK : gather_parents(&g);
    for (uint32_t i = 0; i < g.count; i++)
        *self->gathered->used[i] = 0;
    if (status == PHLAT_ERR_LIMIT) {
        info->fault = linker_fault(self, "the parents of %s pass a limit: %s",
                                   name_text(self->s, info->name), self->s->error.message);
        g.count = 1;
    } else if (status != PHLAT_OK) {
        session_fail_again(self->s);
    }
    self->ancestor_count += g.count;
    if (self->ancestor_count > WORLD_MAX_ALL_ANCESTORS)
        session_fail(self->s, PHLAT_ERR_LIMIT, "the classes have more than %d ancestors in all",
                     WORLD_MAX_ALL_ANCESTORS);
    keep_ancestors(&g);
    summarize_ancestors(self->world, record);
}
