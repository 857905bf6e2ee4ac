#include "batch/flat/class_ranks.h"

#include "core/world/world.h"

enum { FIRST_CAPACITY = 256 };

void class_ranks_free(class_ranks *table) {
    handle_map_free(&table->ranks);
    for (uint32_t i = 0; i < table->block_count; i++)
        mem_free(table->blocks[i]);
    pthread_mutex_destroy(&table->lock);
}

static void grow(phlat_session *s, class_ranks *table) {
    uint32_t capacity = table->capacity ? 4 * table->capacity : FIRST_CAPACITY;
    lineage *lineages = mem_zalloc_lines(capacity * (sizeof(lineage) + sizeof(ranked_class)));
    if (!lineages)
        session_fail_memory(s);
    ranked_class *classes = (ranked_class *)(lineages + capacity);
    if (table->capacity > 0) {
        memcpy(lineages, class_lineages(table), table->capacity * sizeof *lineages);
        memcpy(classes, class_ranked(table, 0), table->capacity * sizeof *classes);
    }
    table->blocks[table->block_count++] = lineages;
    table->capacity = capacity;
    atomic_store_explicit(&table->classes, classes, memory_order_release);
    atomic_store_explicit(&table->lineages, lineages, memory_order_release);
}

static uint16_t rank_of(phlat_session *s, class_ranks *table, ref type) {
    uint32_t rank = handle_map_get(&table->ranks, type);
    if (rank)
        return (uint16_t)rank;
    if (table->last + 1 >= table->capacity)
        grow(s, table);
    handle_map_put(s, &table->ranks, type, table->last + 1);
    return (uint16_t)++table->last;
}

static bool has_plain_ancestry(const phlat_session *s, const class_info *info) {
    return info && !(info->flags & (CLASS_INCOMPLETE | CLASS_UNDER_SEALED)) &&
           info->kinds != PHLAT_NAMES_ENUM && (!info->firm_base || info->firm_base == info) &&
           info->ancestor_count < LINEAGE_LENGTH &&
           !class_ancestor(info, s->world->known[KNOWN_UNIT_ENUM]);
}

/* Whether each argument is one type that somebody chose, and leaves the class its instances. */
static bool has_plain_arguments(const phlat_session *s, const class_info *info,
                                const element *atom) {
    if (atom->head.count != info->template_count || atom->is.flags)
        return false;
    for (uint32_t i = 0; i < atom->head.count; i++)
        if (atom->parts[i].flags || atom->parts[i].flow ||
            ((info->flags & CLASS_HAS_PROPERTIES) && !node_of(s, atom->parts[i].type)->some))
            return false;
    return atom->head.count > 0 || atom->head.self == info->type;
}

static uint16_t traits_of(const class_info *info) {
    unsigned traits = info->flags & CLASS_FINAL ? 0
                      : info->firm_base         ? RANKED_OPEN
                                                : RANKED_OPEN | RANKED_MIXES;
    traits |= (info->template_count ? RANKED_GENERIC : 0) |
              (info->flags & CLASS_HAS_PROPERTIES ? RANKED_PROPERTIES : 0);
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        traits |= info->ancestors[i].arguments ? RANKED_PASSES : 0;
    return (uint16_t)traits;
}

/* With the lock held. What a rank says is written once, before any thread is told of it. */
static uint32_t add_class(phlat_session *s, class_ranks *table, ref type, const class_info *info) {
    uint32_t known = handle_map_get(&table->ranks, type);
    if (known && class_ranked(table, known)->type)
        return known;
    if (table->last + 1 + LINEAGE_LENGTH >= UINT16_MAX)
        return 0;
    lineage line = {{rank_of(s, table, type)}};
    uint32_t first = info->template_count > 0;
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        line.ranks[first + i] = rank_of(s, table, info->ancestors[i].info->type);
    uint32_t rank = line.ranks[0];
    atomic_load_explicit(&table->lineages, memory_order_relaxed)[rank] = line;
    atomic_load_explicit(&table->classes, memory_order_relaxed)[rank] =
        (ranked_class){type, line.ranks[first], traits_of(info)};
    return rank;
}

static phlat_status try_add(phlat_session *s, class_ranks *table, ref type, const class_info *info,
                            uint32_t *rank) {
    SESSION_TRY(s);
    *rank = add_class(s, table, type, info);
    return SESSION_DONE(s);
}

uint32_t class_rank(phlat_session *s, class_ranks *table, ref type) {
    const element *atom = element_of(s, type);
    const class_info *info = world_class(s, atom->is.folded);
    if (!has_plain_ancestry(s, info) || !has_plain_arguments(s, info, atom))
        return 0;
    uint32_t rank = 0;
    pthread_mutex_lock(&table->lock);
    phlat_status status = try_add(s, table, type, info, &rank);
    pthread_mutex_unlock(&table->lock);
    if (status != PHLAT_OK)
        session_fail_again(s);
    return rank;
}
